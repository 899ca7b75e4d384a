//! Reads the JSON in which the web editors Automatarium and automatonsimulator.com save an automaton.

use hashbrown::HashSet;
use serde_json::Value;

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Interner, NfaState, find_nondeterminism};
use crate::pipeline::{Block, Body};
use crate::read::lookalikes::is_epsilon_letter;
use crate::read::names::{add_unique_name, resolve_start_states};
use crate::read::pins::pins_from_points;
use crate::read::{NfaBuilder, ReadContext};
use crate::source::{Code, Problem, SourceText, message, set};

/// Whether a JSON text that `has_key` comes from one of the two editors. Only its beginning may be known.
pub fn is_saved_by_editor(has_key: impl Fn(&str) -> bool) -> bool {
    (has_key("states") && has_key("isFinal") && has_key("id"))
        || (has_key("type") && has_key("transitions") && ["dfa", "nfa", "pda"].into_iter().any(&has_key))
}

/// Reads `object` as a block without a name. `None` if neither editor has saved it.
pub fn read(source: &SourceText, object: &Value, context: &mut ReadContext) -> Result<Option<Block>, Problem> {
    let mut drawing = Drawing::default();
    let simulated = object["type"].as_str().map(|kind| (kind, &object[kind.to_lowercase()]));
    if let Some((kind, machine)) = simulated.filter(|(_, machine)| machine.is_object()) {
        refuse_other_machines(kind)?;
        drawing.read_automatonsimulator(object, machine, context)?;
    } else if object["alphabet"].is_null() && object["states"][0]["id"].is_number() {
        refuse_other_machines(object["config"]["type"].as_str().or(object["projectType"].as_str()).unwrap_or("FSA"))?;
        drawing.read_automatarium(object, context)?;
    } else {
        return Ok(None);
    }
    for warning in drawing.warnings.drain(..) {
        context.report(warning.in_file(&source.name));
    }
    drawing.finish(context).map(Some)
}

fn refuse_other_machines(kind: &str) -> Result<(), Problem> {
    let machine = match &*kind.to_uppercase() {
        "FSA" | "DFA" | "NFA" => return Ok(()),
        "PDA" => "a pushdown automaton".into(),
        "TM" => "a Turing machine".into(),
        _ => format!("a machine of the type {}", cited(kind)),
    };
    Err(Problem::error(Code::Unsupported, format!("this file holds {machine}, not a finite acceptor")))
}

/// The error for a value under `key` that is missing or has the wrong type.
fn shape_error(key: &str) -> Problem {
    Problem::error(Code::Syntax, format!("`{key}` is missing here, or is not as the editor saves it"))
        .help("save the file from the editor again")
}

/// The parts of the automaton that have been read.
#[derive(Default)]
struct Drawing {
    /// The identifier of each state in the file.
    ids: Interner,
    names: Interner,
    finals: Vec<bool>,
    points: Vec<Option<(f64, f64)>>,
    start: Option<NfaState>,
    edges: NfaBuilder,
    warnings: Vec<Problem>,
}

impl Drawing {
    /// The state with `id`, which is added under `name` if it is new. `y` grows downwards.
    fn state(&mut self, id: &str, name: &str, x: &Value, y: &Value) -> NfaState {
        let state = self.ids.intern(id);
        if state == self.finals.len() {
            add_unique_name(&mut self.names, name, id);
            self.finals.push(false);
            self.points.push(x.as_f64().zip(y.as_f64().map(|y| -y)));
        }
        NfaState::new(state)
    }

    /// Adds an edge on `symbol`, or on ε if that is empty.
    fn add_edge(&mut self, from: NfaState, symbol: &str, to: NfaState, context: &ReadContext) -> Result<(), Problem> {
        if symbol.parse().is_ok_and(is_epsilon_letter) && self.edges.symbols().get(symbol).is_none() {
            let message = format!("`{symbol}` is read as a letter, as the editor reads it, and not as the empty word");
            self.warnings.push(Problem::warning(Code::EpsilonSpelling, message).help("for ε, leave the label empty"));
        }
        let label = self.edges.label((!symbol.is_empty()).then(|| nfc(symbol)));
        Ok(self.edges.add_edge(from, label, to, context.limits())?)
    }

    /// `machine` maps each state and symbol to a target, or in an NFA to a list of them. `file` has the drawing.
    fn read_automatonsimulator(&mut self, file: &Value, machine: &Value, context: &ReadContext) -> Result<(), Problem> {
        let state = |drawing: &mut Self, id: &str| {
            let drawn = &file["states"][id];
            drawing.state(id, drawn["displayId"].as_str().unwrap_or(id), &drawn["left"], &drawn["top"])
        };
        self.start = machine["startState"].as_str().map(|id| state(self, id));
        for id in file["states"].as_object().into_iter().flat_map(|states| states.keys()) {
            state(self, id);
        }
        for id in machine["acceptStates"].as_array().ok_or_else(|| shape_error("acceptStates"))? {
            let accepting = state(self, id.as_str().ok_or_else(|| shape_error("acceptStates"))?);
            self.finals[accepting.index()] = true;
        }
        let malformed = || shape_error("transitions");
        for (from, row) in machine["transitions"].as_object().ok_or_else(malformed)? {
            for (symbol, targets) in row.as_object().ok_or_else(malformed)? {
                let targets = targets.as_array().map_or(std::slice::from_ref(targets), Vec::as_slice);
                for to in targets.iter().filter(|to| !to.is_null()) {
                    let (from, to) = (state(self, from), state(self, to.as_str().ok_or_else(malformed)?));
                    self.add_edge(from, symbol, to, context)?;
                }
            }
        }
        Ok(())
    }

    /// A label is a choice of its characters, and one that begins with `!` reads all other symbols.
    fn read_automatarium(&mut self, project: &Value, context: &ReadContext) -> Result<(), Problem> {
        let prefix = project["config"]["statePrefix"].as_str().unwrap_or("q");
        for drawn in project["states"].as_array().into_iter().flatten() {
            let id = drawn["id"].as_number().ok_or_else(|| shape_error("id"))?.to_string();
            let name =
                drawn["name"].as_str().filter(|name| !name.is_empty()).map_or(format!("{prefix}{id}"), String::from);
            let state = self.state(&id, &name, &drawn["x"], &drawn["y"]);
            self.finals[state.index()] = drawn["isFinal"].as_bool().ok_or_else(|| shape_error("isFinal"))?;
        }
        self.start = self.ids.get(&project["initialState"].to_string()).map(NfaState::new);
        let mut exclusions = Vec::new();
        for transition in project["transitions"].as_array().ok_or_else(|| shape_error("transitions"))? {
            let end = |key: &str| {
                let id = transition[key].to_string();
                let unknown = || Problem::error(Code::UnknownState, format!("no state has the id {}", cited(&id)));
                self.ids.get(&id).map(NfaState::new).ok_or_else(unknown)
            };
            let (from, to) = (end("from")?, end("to")?);
            let label = transition["read"].as_str().ok_or_else(|| shape_error("read"))?.trim();
            if let Some(excluded) = label.strip_prefix('!').filter(|excluded| !excluded.is_empty()) {
                let listed = excluded.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
                let excluded = label_chars(&listed.map_or(excluded.to_owned(), |listed| listed.replace('&', "")));
                excluded.iter().for_each(|c| _ = self.edges.label([nfc(&c.to_string())]));
                exclusions.push((from, label, excluded.into_iter().collect::<HashSet<_>>(), to));
                continue;
            }
            self.lint_separator(label);
            if label.is_empty() {
                self.add_edge(from, "", to, context)?;
            }
            label_chars(label).into_iter().try_for_each(|c| self.add_edge(from, &c.to_string(), to, context))?;
        }
        let symbols: Vec<char> = self.edges.symbols().strings().iter().filter_map(|text| text.parse().ok()).collect();
        if let Some((_, label, ..)) = exclusions.first() {
            let message = format!("{} ranges over just the symbols that the labels mention", cited(label));
            self.warnings.push(Problem::warning(Code::ImpliedAlphabet, message).help("list the symbols that it reads"));
        }
        for (from, _, excluded, to) in exclusions {
            let mut others = symbols.iter().filter(|c| !excluded.contains(*c));
            others.try_for_each(|c| self.add_edge(from, &c.to_string(), to, context))?;
        }
        Ok(())
    }

    /// Warns of the first comma between two symbols, which Automatarium reads as a third.
    fn lint_separator(&mut self, label: &str) {
        let has_separator =
            label.split(',').count() > 1 && label.split(',').all(|part| part.trim().chars().count() == 1);
        if has_separator && self.edges.symbols().get(",").is_none() {
            let message = format!("the comma in {} is read as a symbol, as Automatarium reads it", cited(label));
            self.warnings.push(Problem::warning(Code::Notation, message).help("write the choices without a comma"));
        }
    }

    fn finish(self, context: &ReadContext) -> Result<Block, Problem> {
        context.limits().check_states(self.names.len())?;
        let starts = match &context.options.starts[..] {
            [] => Vec::from_iter(self.start),
            given => resolve_start_states(given, self.names.strings(), |id| self.ids.get(id).map(NfaState::new))?,
        };
        if starts.is_empty() {
            return Err(Problem::error(Code::NoStart, "the automaton has no start state")
                .help(message!["mark one in the editor, or name it with ", set("start", "STATE")]));
        }
        let pins = pins_from_points(self.names.strings(), &self.points);
        let mut graph = self.edges.finish(self.names.into_strings(), starts, self.finals);
        graph.is_dfa = find_nondeterminism(&graph.nfa).next().is_none();
        Ok(Block { pins, ..Block::new("", Body::Graph(graph)) })
    }
}

/// The characters that a label of Automatarium lists, without white space. A range such as `[a-Z]` follows the order of
/// digits, small letters and capitals.
fn label_chars(label: &str) -> Vec<char> {
    const ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let written: Vec<char> = nfc(label).chars().filter(|c| !c.is_whitespace()).collect();
    let (mut chars, mut rest) = (Vec::new(), &written[..]);
    while let [first, after @ ..] = rest {
        if let ['[', low, '-', high, ']', after @ ..] = rest
            && let Some((low, high)) = ORDER.find(*low).zip(ORDER.find(*high))
        {
            chars.extend(ORDER.get(low..=high).unwrap_or_default().chars());
            rest = after;
        } else {
            chars.push(*first);
            rest = after;
        }
    }
    let mut seen = HashSet::new();
    chars.retain(|&c| seen.insert(c));
    chars
}
