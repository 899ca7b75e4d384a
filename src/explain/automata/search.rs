//! Running a word by searching the configurations with a stack or a queue.

use hashbrown::HashSet;

use super::task::{Query, by_label, present, progress, turn_away};
use crate::automaton::{SourceNfa, StateId, Symbol};
use crate::explain::draft::{Draft, Series};
use crate::explain::ledger::Ledger;
use crate::explain::notation::{all_of, first_of, joined, pair, path, position, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::{Order, Request};
use crate::explain::table::{Fit, Table, Tone, cell, marked_if, toned};
use crate::explain::text::Style;
use crate::explain::views::{self, lit, state_name};
use crate::figure::Diagram;
use crate::pipeline::{Block, Body, Machine, Stage, Staged};
use crate::source::Problem;
use crate::textbook::agenda::{Agenda, Configuration, Discipline, Outcome, Round, Rules, search};

const MOST_SHOWN: usize = 8;

pub fn teach(block: &Block, discipline: Discipline, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let usual = if matches!(block.body, Body::Graph(_)) { Stage::Source } else { Stage::Min };
    let staged = block.at(request.options.stage.unwrap_or(usual), request.stage_options)?;
    request.limits().check_transitions(staged.transition_count() as usize)?;
    let query = Query::new(staged.alphabet(), request.word.unwrap_or_default());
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
        _ => (by_label(&staged), say!("search.order-labels")),
    };
    let skipping = if request.options.duplicates { say!("search.skips-none") } else { say!("search.skips") };
    present(task, block, &staged, recorder);
    let symbols = match query.symbols() {
        Ok(symbols) => symbols,
        Err(verdict) => {
            turn_away(verdict, &staged, recorder);
            return Ok(());
        }
    };

    let story = Story { staged: &staged, word: symbols, discipline, diagram: views::diagram(&staged) };
    let code = if request.options.duplicates { say!("search.code-plain", adding) } else { say!("search.code", adding) };
    if let Some(page) = recorder.method(say!("search.idea").then(agenda), code) {
        page.paragraph(order.clone().then(skipping.clone())).figure(Series::Input, story.diagram.clone());
    }
    let mut trace = Ledger::new(vec![say!("column.step"), say!("column.taken"), say!("column.position")]);
    let mut record = Ledger::new(vec![say!("column.taken"), say!("column.position"), say!("column.agenda")]);
    let rules = Rules { discipline, skips_repeats: !request.options.duplicates };
    let (outcome, agenda) = search(&nfa, symbols, rules, request.limits(), |round, agenda| {
        let columns = || [story.shown(&round.taken), position(staged.alphabet(), symbols, round.taken.read)];
        trace.record(recorder, || [&[round.number.into()], &columns()[..]].concat());
        record.record(recorder, || [&columns()[..], &[story.listed(agenda)]].concat());
        let lines: &[usize] = if round.accepts {
            &[2, 3]
        } else if round.is_dead_end() {
            &[2]
        } else {
            &[2, 4]
        };
        if let Some(page) = recorder.step(lines) {
            story.describe(round, agenda, page);
            page.table(story.drawn(round, agenda)).table(trace.latest());
        }
    })?;

    let (verdict, reason, figure) = story.conclusion(outcome, &agenda);
    if let Some(page) = recorder.result(verdict.clone()) {
        page.paragraph(reason.clone()).figure(Series::Input, figure).table(record.whole());
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.run.title")) {
        form.ask(say!("sheet.search").then(order).then(skipping)).table(record.whole(), 0);
        form.ask(say!("sheet.verdict-path")).words(verdict.then(reason), 2);
    }
    Ok(())
}

/// Without the edges that are written twice.
fn as_written(nfa: &SourceNfa) -> SourceNfa {
    let (mut once, mut seen) = (nfa.clone(), HashSet::new());
    once.graph.edges.retain(|edge| seen.insert((edge.from, nfa.word(&edge.label).to_vec(), edge.to)));
    once
}

/// A figure sorts its labels, so the order has to be spelled out.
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

struct Story<'a> {
    staged: &'a Staged,
    word: &'a [Symbol],
    discipline: Discipline,
    diagram: Option<Diagram>,
}

impl Story<'_> {
    fn shown(&self, configuration: &Configuration) -> Phrase {
        pair(state_name(self.staged, configuration.state), Phrase::Literal(Style::Name, configuration.read.to_string()))
    }

    fn listed(&self, agenda: &Agenda) -> Phrase {
        match agenda.waiting().len() {
            0 => say!("search.empty"),
            _ => first_of(agenda.waiting().map(|waiting| self.shown(waiting)), MOST_SHOWN, " "),
        }
    }

    /// A stack stands upright with its top first, and a queue lies with its front to the left.
    fn drawn(&self, round: &Round, agenda: &Agenda) -> Table<Phrase> {
        let is_added = |waiting: &Configuration| waiting.origin.is_some_and(|(_, added_in)| added_in == round.number);
        let mut cells: Vec<_> = agenda
            .waiting()
            .take(MOST_SHOWN)
            .map(|waiting| marked_if(is_added(waiting), self.shown(waiting)))
            .collect();
        cells.extend((agenda.waiting().len() > MOST_SHOWN).then(|| cell("…")));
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
        Table { fit: Fit::Even, ..table.with_keys(0) }
    }

    fn describe(&self, round: &Round, agenda: &Agenda, page: &mut Draft) {
        let (alphabet, taken) = (self.staged.alphabet(), &round.taken);
        let (state, rest) = (state_name(self.staged, taken.state), word(alphabet, &self.word[taken.read..]));
        let is_used_up = taken.read == self.word.len();
        let mut sentences = Vec::new();
        let put_aside_in = taken.origin.map_or(0, |(_, round)| round);
        if self.discipline == Discipline::Stack && put_aside_in + 1 < round.number {
            sentences.push(if put_aside_in == 0 {
                say!("dfs.next-start")
            } else {
                say!("dfs.backtrack", step = put_aside_in)
            });
        }
        sentences.extend(round.is_circling.then(|| say!("search.again", configuration = self.shown(taken))));
        match (round.accepts, round.is_dead_end()) {
            (true, _) => sentences.push(say!("search.accepts", state)),
            (_, true) if is_used_up => sentences.push(say!("search.stuck-at-end", state)),
            (_, true) => sentences.push(say!("search.stuck", state, rest)),
            _ => {}
        }
        let added: Vec<&Configuration> = round.successors.iter().filter(|next| next.1).map(|next| &next.0).collect();
        if !added.is_empty() {
            let labels = all_of(added.iter().map(|next| word(alphabet, &self.word[taken.read..next.read])));
            let configurations = all_of(added.iter().map(|next| self.shown(next)));
            sentences.push(say!("search.add", labels, state, configurations, count = added.len()));
        }
        for next in round.skipped().take(MOST_SHOWN / 2) {
            let (edge, configuration) = (self.path(&[*taken, *next]), self.shown(next));
            let skip = say!("search.skip", edge, configuration);
            sentences.push(if agenda.closes_a_circle(*next) { skip.then(say!("search.would-circle")) } else { skip });
        }
        page.title(say!("search.take", configuration = self.shown(taken)))
            .input(progress(alphabet, self.word, taken.read));
        page.paragraph(sentences.into_iter().reduce(Phrase::then).unwrap_or_default());
        let edges =
            round.successors.iter().map(|(next, _)| (taken.state, &self.word[taken.read..next.read], next.state));
        page.figure(Series::Input, lit(self.staged, &self.diagram, [taken.state], edges));
    }

    fn path(&self, trail: &[Configuration]) -> Phrase {
        let label = |hop: &[Configuration]| spelled(self.staged.alphabet(), &self.word[hop[0].read..hop[1].read]);
        let hops = trail.windows(2).map(|hop| (label(hop), state_name(self.staged, hop[1].state)));
        path(state_name(self.staged, trail[0].state), hops)
    }

    /// The verdict, its reason, and the figure that shows it.
    fn conclusion(&self, outcome: Outcome, agenda: &Agenda) -> (Phrase, Phrase, Option<Diagram>) {
        let (alphabet, word) = (self.staged.alphabet(), word(self.staged.alphabet(), self.word));
        let along = |trail: &[Configuration]| {
            let edges = trail.windows(2).map(|hop| (hop[0].state, &self.word[hop[0].read..hop[1].read], hop[1].state));
            lit(self.staged, &self.diagram, trail.iter().map(|on| on.state), edges)
        };
        match outcome {
            Outcome::Accepted(last) => {
                let trail = agenda.trail(last);
                (say!("run.accepted", word), say!("search.path", path = self.path(&trail)), along(&trail))
            }
            Outcome::Endless(last) => {
                let trail = agenda.trail(last);
                let lap =
                    trail[..trail.len() - 1].iter().rposition(|on| (on.state, on.read) == (last.state, last.read));
                let circle = &trail[lap.unwrap_or(0)..];
                (say!("search.endless"), say!("search.circle", path = self.path(circle)), along(circle))
            }
            Outcome::Rejected => {
                let read = agenda.met.iter().map(|met| met.read).max().unwrap_or(0);
                let mut ends: Vec<_> = agenda.met.iter().filter(|met| met.read == read).map(|met| met.state).collect();
                let mut seen = HashSet::new();
                ends.retain(|&state| seen.insert(state));
                let states = all_of(ends.iter().map(|&state| state_name(self.staged, state)));
                let reason = match read == self.word.len() {
                    true => say!("search.no-final", states, count = ends.len()),
                    false => say!("search.no-edge", states, position = position(alphabet, self.word, read)),
                };
                (say!("run.rejected", word), reason, lit(self.staged, &self.diagram, ends, views::no_edges()))
            }
        }
    }
}
