//! The lessons that run a word on an NFA by depth-first or breadth-first search over its configurations.

use hashbrown::HashSet;

use super::task::{InputWord, present_task, progress_line, reject_foreign_word, sorted_by_label, stage_given};
use crate::automaton::{SourceNfa, StateId, Symbol};
use crate::explain::choices::Order;
use crate::explain::draft::{Draft, Series};
use crate::explain::notation::{enumeration, joined, pair, path, position, spelled, truncated_list, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Fit, Table, Tone, cell, marked_if, toned};
use crate::explain::text::Style;
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{self, state_name, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::{Block, Machine, Staged};
use crate::source::Problem;
use crate::textbook::agenda::{Agenda, Configuration, Discipline, Outcome, Round, SearchOptions, search};

/// The most configurations shown of the agenda, so that it fits beside the figure.
const MAX_SHOWN: usize = 8;

pub fn teach(block: &Block, discipline: Discipline, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = request.automaton(block, stage_given(block, request.options))?;
    request.limits().check_transitions(staged.transition_count())?;
    let query = InputWord::new(staged.alphabet(), request.word.unwrap_or_default());
    let word = query.shown(staged.alphabet());
    let (task, agenda, adding) = match discipline {
        Discipline::Stack => (say!("dfs.task", word), say!("dfs.agenda"), say!("dfs.adding")),
        Discipline::Queue => (say!("bfs.task", word), say!("bfs.agenda"), say!("bfs.adding")),
    };
    let (nfa, order) = match (&staged.machine, request.options.order) {
        (Machine::Nfa { nfa, .. }, Order::Written) => {
            let nfa = as_written(nfa);
            let order =
                say!("search.order-written").then(say!("search.order-given", edges = listed_edges(&nfa, &staged)));
            (nfa, order)
        }
        _ => (sorted_by_label(&staged), say!("search.order-labels")),
    };
    let skipping = if request.options.duplicates { say!("search.skips-none") } else { say!("search.skips") };
    present_task(task, block, &staged, recorder);
    let symbols = match query.symbols() {
        Ok(symbols) => symbols,
        Err(verdict) => {
            reject_foreign_word(verdict, &staged, recorder);
            return Ok(());
        }
    };

    let narrator = SearchNarrator { staged: &staged, word: symbols, discipline, diagram: views::diagram(&staged) };
    let code = if request.options.duplicates { say!("search.code-plain", adding) } else { say!("search.code", adding) };
    if let Some(page) = recorder.method(say!("search.idea").then(agenda), code) {
        page.paragraph(order.clone().then(skipping.clone())).figure(Series::Input, narrator.diagram.clone());
    }
    let mut trace = TraceTable::new(vec![say!("column.step"), say!("column.taken"), say!("column.position")]);
    let mut record = TraceTable::new(vec![say!("column.taken"), say!("column.position"), say!("column.agenda")]);
    let rules = SearchOptions { discipline, skips_repeats: !request.options.duplicates };
    let (outcome, agenda) = search(&nfa, symbols, rules, request.limits(), |round, agenda| {
        let columns = || [narrator.shown(&round.taken), position(staged.alphabet(), symbols, round.taken.read)];
        trace.record(recorder, || [&[round.number.into()], &columns()[..]].concat());
        record.record(recorder, || [&columns()[..], &[narrator.agenda_text(agenda)]].concat());
        let lines: &[usize] = if round.accepts {
            &[2, 3]
        } else if round.is_dead_end() {
            &[2]
        } else {
            &[2, 4]
        };
        if let Some(page) = recorder.step(lines) {
            narrator.describe(round, agenda, page);
            page.table(narrator.agenda_table(round, agenda)).table(trace.latest());
        }
    })?;

    let (verdict, reason, figure) = narrator.conclusion(outcome, &agenda);
    if let Some(page) = recorder.result(verdict.clone()) {
        page.paragraph(reason.clone()).figure(Series::Input, figure).table(record.full());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.run.title")) {
        exercise.ask(say!("sheet.search").then(order).then(skipping)).table(record.full(), 0);
        exercise.ask(say!("sheet.verdict-path")).written_answer(verdict.then(reason), 2);
    }
    Ok(())
}

/// The automaton with its edges in the spec's order, and each repeated edge only once.
fn as_written(nfa: &SourceNfa) -> SourceNfa {
    let (mut once, mut seen) = (nfa.clone(), HashSet::new());
    once.graph.edges.retain(|edge| seen.insert((edge.from, nfa.word(&edge.label).to_vec(), edge.to)));
    once
}

/// Lists each state's edges in the order in which they are tried. A figure cannot show that, since it sorts its labels.
fn listed_edges(nfa: &SourceNfa, staged: &Staged) -> Phrase {
    let outgoing = nfa.graph.outgoing();
    let of_state = |state: StateId| {
        let labels = outgoing[state.index()]
            .iter()
            .map(|(label, to)| word(staged.alphabet(), nfa.word(label)) + "→" + state_name(staged, *to));
        state_name(staged, state) + ": " + joined(labels, ", ")
    };
    joined(staged.states().filter(|state| !outgoing[state.index()].is_empty()).map(of_state), "; ")
}

/// Describes the rounds of one search.
struct SearchNarrator<'a> {
    staged: &'a Staged,
    word: &'a [Symbol],
    discipline: Discipline,
    diagram: Option<Diagram>,
}

impl SearchNarrator<'_> {
    /// A configuration, as in `(q, 2)`.
    fn shown(&self, configuration: &Configuration) -> Phrase {
        pair(state_name(self.staged, configuration.state), Phrase::Literal(Style::Name, configuration.read.to_string()))
    }

    /// The agenda on one line, with the next configuration first.
    fn agenda_text(&self, agenda: &Agenda) -> Phrase {
        match agenda.waiting().len() {
            0 => say!("search.empty"),
            _ => truncated_list(agenda.waiting().map(|waiting| self.shown(waiting)), MAX_SHOWN, " "),
        }
    }

    /// The agenda as a column for a stack, top first, or as a row for a queue, front first. The configurations that
    /// `round` added are marked.
    fn agenda_table(&self, round: &Round, agenda: &Agenda) -> Table<Phrase> {
        let is_added = |waiting: &Configuration| waiting.origin.is_some_and(|(_, added_in)| added_in == round.number);
        let mut cells: Vec<_> =
            agenda.waiting().take(MAX_SHOWN).map(|waiting| marked_if(is_added(waiting), self.shown(waiting))).collect();
        cells.extend((agenda.waiting().len() > MAX_SHOWN).then(|| cell("…")));
        cells.extend(cells.is_empty().then(|| toned(Tone::Void, say!("search.empty"))));
        let table = match self.discipline {
            Discipline::Stack => {
                Table::new(vec![say!("column.stack")], cells.into_iter().map(|one| vec![one]).collect())
            }
            Discipline::Queue => {
                let header = [say!("column.queue")].into_iter().chain(cells[1..].iter().map(|_| Phrase::default()));
                Table::new(header.collect(), vec![cells])
            }
        };
        Table { fit: Fit::Even, ..table.with_key_columns(0) }
    }

    fn describe(&self, round: &Round, agenda: &Agenda, page: &mut Draft) {
        let (alphabet, taken) = (self.staged.alphabet(), &round.taken);
        let (state, rest) = (state_name(self.staged, taken.state), word(alphabet, &self.word[taken.read..]));
        let is_used_up = taken.read == self.word.len();
        let mut sentences = Vec::new();
        let added_in = taken.origin.map_or(0, |(_, round)| round);
        if self.discipline == Discipline::Stack && added_in + 1 < round.number {
            sentences.push(if added_in == 0 { say!("dfs.next-start") } else { say!("dfs.backtrack", step = added_in) });
        }
        sentences.extend(round.is_in_cycle.then(|| say!("search.again", configuration = self.shown(taken))));
        match (round.accepts, round.is_dead_end()) {
            (true, _) => sentences.push(say!("search.accepts", state)),
            (_, true) if is_used_up => sentences.push(say!("search.stuck-at-end", state)),
            (_, true) => sentences.push(say!("search.stuck", state, rest)),
            _ => {}
        }
        let added: Vec<&Configuration> = round.successors.iter().filter(|next| next.1).map(|next| &next.0).collect();
        if !added.is_empty() {
            let labels = enumeration(added.iter().map(|next| word(alphabet, &self.word[taken.read..next.read])));
            let configurations = enumeration(added.iter().map(|next| self.shown(next)));
            sentences.push(say!("search.add", labels, state, configurations, count = added.len()));
        }
        for next in round.skipped().take(MAX_SHOWN / 2) {
            let (edge, configuration) = (self.path(&[*taken, *next]), self.shown(next));
            let skip = say!("search.skip", edge, configuration);
            sentences.push(if agenda.closes_cycle(*next) { skip.then(say!("search.would-circle")) } else { skip });
        }
        page.title(say!("search.take", configuration = self.shown(taken)))
            .input(progress_line(alphabet, self.word, taken.read));
        page.paragraph(sentences.into_iter().reduce(Phrase::then).unwrap_or_default());
        let edges =
            round.successors.iter().map(|(next, _)| (taken.state, &self.word[taken.read..next.read], next.state));
        page.figure(Series::Input, with_highlights(self.staged, &self.diagram, [taken.state], edges));
    }

    /// The states of consecutive configurations, with the labels read between them.
    fn path(&self, configurations: &[Configuration]) -> Phrase {
        let label = |hop: &[Configuration]| spelled(self.staged.alphabet(), &self.word[hop[0].read..hop[1].read]);
        let hops = configurations.windows(2).map(|hop| (label(hop), state_name(self.staged, hop[1].state)));
        path(state_name(self.staged, configurations[0].state), hops)
    }

    /// The verdict, its reason, and the figure that shows it.
    fn conclusion(&self, outcome: Outcome, agenda: &Agenda) -> (Phrase, Phrase, Option<Diagram>) {
        let (alphabet, word) = (self.staged.alphabet(), word(self.staged.alphabet(), self.word));
        let along = |configurations: &[Configuration]| {
            let edges =
                configurations.windows(2).map(|hop| (hop[0].state, &self.word[hop[0].read..hop[1].read], hop[1].state));
            with_highlights(self.staged, &self.diagram, configurations.iter().map(|on| on.state), edges)
        };
        match outcome {
            Outcome::Accepted(last) => {
                let configurations = agenda.path_to(last);
                (
                    say!("run.accepted", word),
                    say!("search.path", path = self.path(&configurations)),
                    along(&configurations),
                )
            }
            Outcome::Endless(last) => {
                let configurations = agenda.path_to(last);
                let lap = configurations[..configurations.len() - 1]
                    .iter()
                    .rposition(|on| (on.state, on.read) == (last.state, last.read));
                let cycle = &configurations[lap.unwrap_or(0)..];
                (say!("search.endless"), say!("search.circle", path = self.path(cycle)), along(cycle))
            }
            Outcome::Rejected => {
                let read = agenda.generated.iter().map(|generated| generated.read).max().unwrap_or(0);
                let mut ends: Vec<_> = agenda
                    .generated
                    .iter()
                    .filter(|generated| generated.read == read)
                    .map(|generated| generated.state)
                    .collect();
                let mut seen = HashSet::new();
                ends.retain(|&state| seen.insert(state));
                let states = enumeration(ends.iter().map(|&state| state_name(self.staged, state)));
                let reason = match read == self.word.len() {
                    true => say!("search.no-final", states, count = ends.len()),
                    false => say!("search.no-edge", states, position = position(alphabet, self.word, read)),
                };
                (
                    say!("run.rejected", word),
                    reason,
                    with_highlights(self.staged, &self.diagram, ends, views::no_edges()),
                )
            }
        }
    }
}
