//! Reads the `.mata` files of the Mata library and their forerunner `.vtf`, as a stream.
//!
//! A file has a header such as `@NFA-explicit`, key lines such as `%Initial q0`, and transitions `source symbol
//! target`. In `@NFA-bits`, a Boolean formula takes the place of the symbol. Benchmark files have millions of
//! transitions, so those of the usual form take a fast path that neither tokenizes nor allocates.

mod formula;
mod state_set;
mod tokens;

use std::sync::Arc;

use self::formula::{FormulaError, FormulaParser};
use self::state_set::StateSetSyntax;
use self::tokens::{MataToken, tokens};
use super::ReadContext;
use super::numbered_names::NameInterner;
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Edge, Limits, NfaGraph, NfaState, SourceLabel, Symbol, natural_order};
use crate::lower::formulas::{Formula, FormulaNfa};
use crate::pipeline::{Body, NamedNfa, StateOrder};
use crate::source::{Code, Problem, TextDecoder, message, setting};

/// Reads the file's one automaton.
pub fn read(decoder: &mut TextDecoder, context: &mut ReadContext) -> Result<Body, Problem> {
    let mut file = MataReader { limits: context.limits(), ..MataReader::default() };
    // The beginning of a line that is continued with a backslash.
    let mut continued = String::new();
    while decoder.advance()? {
        for (offset, line) in decoder.lines().enumerate() {
            let at_piece = |(problem, piece)| decoder.locate(problem, piece, "");
            if continued.is_empty() && file.try_fast_transition(line).map_err(at_piece)? {
                continue;
            }
            let locate = |problem: Problem| {
                problem.at(&decoder.source_of(decoder.first_line() + offset, line), 0..line.len(), "")
            };
            if let Some(beginning) = line.trim_end().strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#'))
            {
                continued.extend([beginning, " "]);
            } else {
                file.read_line(&(std::mem::take(&mut continued) + line)).map_err(locate)?;
            }
        }
        context.limits().check_states(file.states.interner.len())?;
        context.limits().check_transitions(file.edges.len() + file.formula_edges.len())?;
    }
    file.read_line(&continued)?;
    if let Some(name) = file.suspected_state_list() {
        let problem = Problem::warning(
            Code::Notation,
            format!("{} is read as the name of one state, which has no transition", cited(name)),
        );
        context.report(problem.help("separate states by spaces, without commas"));
    }
    if file.initial.has_conjunction || file.finals.has_conjunction {
        let problem = Problem::warning(Code::Notation, "states joined by `&` are read as a list, as Mata reads them");
        context.report(
            problem
                .help("one start state and one final state are enough for a run; to say so, separate them by spaces"),
        );
    }
    file.finish()
}

/// What has been read of a file so far.
#[derive(Default)]
struct MataReader {
    /// `None` until the header is read.
    kind: Option<LabelKind>,
    limits: Limits,
    states: NameInterner,
    /// The symbols, numbered in the order of first use. `finish` sorts and renumbers them.
    symbols: NameInterner,
    /// The symbols that `%Alphabet` lists, in its order.
    declared: Vec<u32>,
    /// The symbols that `%Epsilon` declares to mean ε.
    epsilons: Vec<u32>,
    initial: StateSetSyntax,
    finals: StateSetSyntax,
    /// The edges, if they carry symbols.
    edges: Vec<Edge<SourceLabel>>,
    formulas: FormulaParser,
    /// The edges, if they carry formulas.
    formula_edges: Vec<Edge<Formula>>,
}

/// What the edges carry, according to the header.
#[derive(Clone, Copy, PartialEq)]
enum LabelKind {
    Symbols,
    Formulas,
}

impl MataReader {
    /// The fast path: adds `line` if it is a transition of the usual form, and returns whether it was. Other lines are
    /// left to [`Self::read_line`].
    #[inline]
    fn try_fast_transition<'a>(&mut self, line: &'a str) -> Result<bool, FormulaError<'a>> {
        match self.kind {
            Some(LabelKind::Symbols) => Ok(self.try_fast_symbol_edge(line)),
            Some(LabelKind::Formulas) => self.try_fast_formula_edge(line),
            None => Ok(false),
        }
    }

    /// The fast path for two names of ASCII letters, digits and `_`, with a formula between them that has no quote or
    /// comment.
    #[inline]
    fn try_fast_formula_edge<'a>(&mut self, line: &'a str) -> Result<bool, FormulaError<'a>> {
        let (line, is_plain) = (line.trim_ascii(), |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_');
        let from = &line[..line.bytes().take_while(is_plain).count()];
        let to = &line[line.len() - line.bytes().rev().take_while(is_plain).count()..];
        let middle = line.get(from.len()..line.len() - to.len()).unwrap_or_default();
        let is_apart = middle.starts_with([' ', '\t']) && middle.ends_with([' ', '\t']);
        let formula = middle.trim_ascii();
        if !is_apart || formula.is_empty() || memchr::memchr2(b'#', b'"', formula.as_bytes()).is_some() {
            return Ok(false);
        }
        self.add_formula_edge(from, formula, to).map(|()| true)
    }

    #[inline]
    fn add_formula_edge<'a>(&mut self, from: &str, formula: &'a str, to: &str) -> Result<(), FormulaError<'a>> {
        let label = self.formulas.get(formula, self.limits)?;
        self.formula_edges.push(Edge { from: NfaState(self.states.id(from)), label, to: NfaState(self.states.id(to)) });
        Ok(())
    }

    /// The fast path for three tokens of ASCII letters, digits and `_`, with single spaces between them.
    #[inline]
    fn try_fast_symbol_edge(&mut self, line: &str) -> bool {
        let (mut spaces, mut count) = ([0; 2], 0);
        for (at, byte) in line.bytes().enumerate() {
            if byte.is_ascii_alphanumeric() || byte == b'_' {
                continue;
            }
            if byte != b' ' || count == 2 {
                return false;
            }
            spaces[count] = at;
            count += 1;
        }
        let is_plain = count == 2 && 0 < spaces[0] && spaces[0] + 1 < spaces[1] && spaces[1] + 1 < line.len();
        if !is_plain {
            return false;
        }
        let label = SourceLabel::Symbol(Symbol(self.symbols.id(&line[spaces[0] + 1..spaces[1]])));
        self.add_edge(&line[..spaces[0]], label, &line[spaces[1] + 1..]);
        true
    }

    #[inline]
    fn add_edge(&mut self, from: &str, label: SourceLabel, to: &str) {
        let (from, to) = (NfaState(self.states.id(from)), NfaState(self.states.id(to)));
        self.edges.push(Edge { from, label, to });
    }

    /// The general path: tokenizes a line, and reads it as a header, a key line or a transition.
    fn read_line(&mut self, line: &str) -> Result<(), Problem> {
        match &tokens(line)?[..] {
            [] => {}
            [(header, false), ..] if header.starts_with('@') => self.read_header(header)?,
            _ if self.kind.is_none() => return Err(missing_header_error()),
            [(key, false), values @ ..] if key.starts_with('%') => self.read_key(key, values)?,
            [(from, _), formula @ .., (to, _)] if self.kind == Some(LabelKind::Formulas) && !formula.is_empty() => {
                let formula: Vec<&str> = formula.iter().map(|(text, _)| &**text).collect();
                self.add_formula_edge(from, &formula.join(" "), to).map_err(|(problem, _)| problem)?;
            }
            [(from, _), (symbol, quoted), (to, _)] => {
                let is_epsilon = symbol.is_empty() || (symbol == "()" && !quoted);
                let label = if is_epsilon {
                    SourceLabel::Epsilon
                } else {
                    SourceLabel::Symbol(Symbol(self.symbols.id(symbol)))
                };
                self.add_edge(from, label, to);
            }
            other => {
                let problem = Problem::error(
                    Code::Syntax,
                    format!("a transition has three parts, but this line has {}", other.len()),
                );
                return Err(problem.help("write `source symbol target`, with quotes around a part that holds a space"));
            }
        }
        Ok(())
    }

    fn read_header(&mut self, header: &str) -> Result<(), Problem> {
        let kind = match header {
            "@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit" => LabelKind::Symbols,
            "@NFA-bits" | "@DFA-bits" => LabelKind::Formulas,
            _ => {
                let problem =
                    Problem::error(Code::Unsupported, format!("{} automata are not supported", cited(header)));
                return Err(problem.help("fsac reads `@NFA-explicit`, `@NFA` and `@NFA-bits`"));
            }
        };
        if self.kind.replace(kind).is_some() {
            return Err(Problem::error(Code::Unsupported, "a second automaton begins here")
                .help("put each automaton in a file of its own"));
        }
        Ok(())
    }

    /// Reads a line that begins with a key such as `%Initial`.
    fn read_key(&mut self, key: &str, values: &[MataToken]) -> Result<(), Problem> {
        let texts = values.iter().map(|(text, _)| &**text).filter(|text| !text.is_empty());
        match key {
            "%Initial" => self.initial.add(values, &mut self.states)?,
            "%Final" => self.finals.add(values, &mut self.states)?,
            "%Epsilon" if self.kind == Some(LabelKind::Formulas) => {
                return Err(Problem::error(Code::Unsupported, "`@NFA-bits` has no ε edges").help("use `@NFA-explicit`"));
            }
            "%Alphabet" | "%Alphabet-enum" if self.kind == Some(LabelKind::Formulas) => {
                for variable in texts {
                    self.formulas.declare(variable)?;
                }
            }
            "%Epsilon" => self.epsilons.extend(texts.map(|symbol| self.symbols.id(symbol))),
            "%Alphabet" | "%Alphabet-enum" => self.declared.extend(texts.map(|symbol| self.symbols.id(symbol))),
            "%States" | "%States-enum" => {
                for state in texts {
                    self.states.id(state);
                }
            }
            // Variants such as `%Alphabet-auto` say nothing that the transitions do not.
            _ if key.starts_with("%Alphabet") || key.starts_with("%States") => {}
            // Other keys are free-form notes, but a typo in one of these three would change the language.
            _ => {
                if let Some(meant) = crate::source::closest_match(key, ["%Initial", "%Final", "%Epsilon"]) {
                    return Err(Problem::error(Code::Syntax, format!("unknown key {}", cited(key)))
                        .help(format!("did you mean `{meant}`?")));
                }
            }
        }
        Ok(())
    }

    /// The name of a start or final state that has a comma and is on no edge. It was probably meant as a list.
    fn suspected_state_list(&self) -> Option<&str> {
        let name = |state: u32| &self.states.interner.strings()[state as usize];
        let listed = self.initial.listed.iter().chain(&self.finals.listed).copied();
        let mut suspects: std::collections::BTreeSet<u32> = listed.filter(|&state| name(state).contains(',')).collect();
        suspects.first()?;
        let ends = self.edges.iter().map(|edge| [edge.from, edge.to]);
        for state in ends.chain(self.formula_edges.iter().map(|edge| [edge.from, edge.to])).flatten() {
            suspects.remove(&state.0);
        }
        suspects.first().map(|&state| name(state))
    }

    /// Builds the automaton, once all lines are read.
    fn finish(mut self) -> Result<Body, Problem> {
        let kind = self.kind.ok_or_else(missing_header_error)?;
        let (alphabet, labels) = self.alphabet();
        for edge in &mut self.edges {
            if let SourceLabel::Symbol(provisional) = edge.label {
                edge.label = labels[provisional.index()];
            }
        }
        let (mut finals, is_start) = (self.finals.members(&self.states), self.initial.members(&self.states));
        let mut names = self.states.interner;
        let mut starts: Vec<NfaState> = (0..names.len()).filter(|&state| is_start[state]).map(NfaState::new).collect();
        // The format allows no start state at all. A new state without edges gives the same empty language.
        if starts.is_empty() {
            starts.push(NfaState::new(names.add_distinct("start".into())));
            finals.push(false);
        }
        let (graph, names) =
            (NfaGraph { alphabet: Arc::new(alphabet), starts, finals, edges: self.edges }, names.into_strings());
        Ok(match kind {
            LabelKind::Symbols => {
                Body::Graph(NamedNfa { nfa: graph.into(), names, order: StateOrder::Natural, is_dfa: false })
            }
            LabelKind::Formulas => {
                let FormulaParser { diagram, variables, .. } = self.formulas;
                let nfa = FormulaNfa { diagram, variables, graph: graph.with_edges(self.formula_edges) };
                Body::Formulas { nfa: Arc::new(nfa), names }
            }
        })
    }

    /// The alphabet, with the declared symbols first and the others in natural order, and the final label for each
    /// provisional symbol number.
    fn alphabet(&self) -> (Alphabet, Vec<SourceLabel>) {
        let provisional = self.symbols.interner.strings();
        let mut is_epsilon = vec![false; provisional.len()];
        for &symbol in &self.epsilons {
            is_epsilon[symbol as usize] = true;
        }
        let mut others: Vec<usize> = (0..provisional.len()).collect();
        others.sort_by(|&a, &b| natural_order(&provisional[a], &provisional[b]));
        let in_order = self.declared.iter().map(|&symbol| symbol as usize).chain(others);
        let mut alphabet = Alphabet::declared(
            in_order.filter(|&symbol| !is_epsilon[symbol]).map(|symbol| &provisional[symbol]).collect(),
        );
        if self.declared.is_empty() && !alphabet.has_long_symbols() {
            alphabet = Alphabet::of_chars(alphabet.texts().flat_map(str::chars));
        }
        let labels = provisional
            .iter()
            .map(|text| alphabet.get(text).map_or(SourceLabel::Epsilon, SourceLabel::Symbol))
            .collect();
        (alphabet, labels)
    }
}

fn missing_header_error() -> Problem {
    Problem::error(Code::Syntax, "expected the header `@NFA-explicit` or `@NFA` first")
        .help(message!["add it, or name the file's format with ", setting("from")])
}
