//! Builds one automaton from the lines of AT&T text.
//!
//! The dialects differ on whether `0` is ε, whether a fourth field is a label or a weight, and which state is the
//! start. A file does not name its dialect, so the builder gathers evidence, and decides at the end. By then the lines
//! are gone, so it prepares each located warning in advance and drops those that do not apply.

use hashbrown::HashMap;

use super::labels::{self, IMPLICIT_EPSILON, LabelMeaning};
use super::line::{ArcFields, parse_weight};
use super::symbols::SymbolTable;
use crate::automaton::show::cited;
use crate::automaton::{Limits, NfaState, Strings};
use crate::pipeline::NamedNfa;
use crate::read::names::resolve_start_states;
use crate::read::nfa_builder::NfaBuilder;
use crate::read::{ReadContext, Zero};
use crate::source::{Code, Problem, message, set};

/// Attaches the position of a slice of the current line to a problem.
type Locate<'a> = &'a dyn Fn(Problem, &str) -> Problem;

/// One automaton under construction, with the evidence on its dialect.
#[derive(Default)]
pub struct AttBuilder {
    /// The state for each number that the file uses.
    states: HashMap<u64, NfaState>,
    /// The file's number for each state, in the order of first mention. OpenFst starts in the first.
    numbers: Vec<u64>,
    finals: Vec<bool>,
    /// The arcs, with their labels still as written.
    arcs: NfaBuilder,
    fourth_field: FourthFieldEvidence,
    /// The warning for the first weight that is dropped.
    weight_warning: Option<Problem>,
    /// The warning to give if the label `0` is read as ε by a guess.
    zero_warning: Option<Problem>,
    /// The warning for a label such as `eps`, which is read as a symbol.
    epsilon_name_warning: Option<Problem>,
    /// The warning for the first arc without a label.
    empty_label_warning: Option<Problem>,
    /// Whether something other than the labels has shown that foma or HFST wrote the file.
    is_from_foma_or_hfst: bool,
    /// Whether the first state is known to be the start, so that no warning about a guess is needed.
    knows_start: bool,
}

/// The evidence on whether a fourth field is an output label or a weight.
#[derive(Default)]
struct FourthFieldEvidence {
    /// For the first arc whose third and fourth fields differ: the error if the fourth is an output label, and the
    /// warning if it is a weight.
    unequal: Option<(Problem, Problem)>,
    /// Whether some arc certainly has two labels.
    has_pairs: bool,
    /// Whether some arc certainly has just one label.
    has_single_labels: bool,
}

impl AttBuilder {
    pub(super) fn state_count(&self) -> usize {
        self.numbers.len()
    }

    /// Returns the automaton that ends at a separator line, and resets `self` for the next one. Only HFST writes
    /// several automata in a file, so both are in its dialect.
    pub(super) fn take_at_separator(&mut self) -> Self {
        let next = Self { is_from_foma_or_hfst: true, ..Self::default() };
        Self { is_from_foma_or_hfst: true, ..std::mem::replace(self, next) }
    }

    /// Adds an ε arc for a line without a label, with a warning, since it could also be a final state and its weight.
    pub(super) fn add_unlabelled(
        &mut self,
        ends: [u64; 2],
        line: &str,
        limits: Limits,
        locate: Locate,
    ) -> Result<(), Problem> {
        self.empty_label_warning.get_or_insert_with(|| {
            let problem =
                Problem::warning(Code::EpsilonSpelling, "this line is read as an arc with an empty label, which is ε");
            locate(
                problem
                    .help("write `@0@` to say so; if it is a final state and its weight, remove the tabs at its end"),
                line,
            )
        });
        self.add_arc(ends, (IMPLICIT_EPSILON, Some(IMPLICIT_EPSILON), None), limits, locate)
    }

    /// A builder for input whose start state and dialect are known, as those of a DOT drawing are.
    pub fn starting_at(start: u64, is_from_foma_or_hfst: bool) -> Self {
        let mut section = Self { is_from_foma_or_hfst, knows_start: true, ..Self::default() };
        section.intern_state(start);
        section
    }

    /// The state that the file calls `number`, which is added if it is new.
    fn intern_state(&mut self, number: u64) -> NfaState {
        *self.states.entry(number).or_insert_with(|| {
            self.numbers.push(number);
            self.finals.push(false);
            NfaState::new(self.numbers.len() - 1)
        })
    }

    /// Records what a weight shows about the dialect, and prepares the warning that it is dropped. Returns `false` for
    /// an infinite weight, which in the tropical semiring means that the arc is absent or the state not final.
    fn note_weight(&mut self, text: Option<&str>, locate: Locate) -> bool {
        let Some((text, value)) = text.and_then(|text| Some((text, parse_weight(text)?))) else { return true };
        // HFST always writes six decimals, whereas OpenFst writes no trailing zero.
        self.is_from_foma_or_hfst |=
            text.ends_with('0') && text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 6);
        if value != 0.0 && value != f64::INFINITY && self.weight_warning.is_none() {
            let problem = Problem::warning(Code::WeightsDropped, "weights are dropped")
                .help("fsac keeps only which words are accepted");
            self.weight_warning = Some(locate(problem, text));
        }
        value != f64::INFINITY
    }

    /// Makes a state final, unless its weight is infinite.
    pub fn add_final(&mut self, number: u64, weight: Option<&str>, locate: Locate) {
        let state = self.intern_state(number);
        self.finals[state.index()] = self.note_weight(weight, locate);
    }

    /// Adds an arc from `ends[0]` to `ends[1]`. Fails if it is certainly a transducer's, or has an unsupported label.
    pub fn add_arc(
        &mut self,
        ends: [u64; 2],
        (label, fourth, fifth): ArcFields,
        limits: Limits,
        locate: Locate,
    ) -> Result<(), Problem> {
        let [from, to] = ends.map(|number| self.intern_state(number));
        let mut exists = self.note_weight(fifth, locate);
        match fourth {
            None => self.fourth_field.has_single_labels = true,
            Some(output) if output == label || LabelMeaning::of(output) == LabelMeaning::of(label) => {
                self.fourth_field.has_pairs |= fifth.is_some() || parse_weight(output).is_none();
            }
            Some(output) => {
                self.fourth_field.add_unequal(label, output, fifth.is_some(), locate)?;
                exists = parse_weight(output) != Some(f64::INFINITY);
            }
        }
        if self.arcs.symbols().get(label).is_none() {
            self.check_label(label, locate)?;
        }
        let label = self.arcs.label([label]);
        Ok(if exists { self.arcs.add_edge(from, label, to, limits) } else { Ok(()) }?)
    }

    /// Examines a label at its first use: refuses an unsupported one, and prepares the warning for one that may mean ε.
    fn check_label(&mut self, label: &str, locate: Locate) -> Result<(), Problem> {
        if let LabelMeaning::Unsupported { what, help } = LabelMeaning::of(label) {
            let problem = Problem::error(
                Code::Unsupported,
                format!("{} is {what}, which a plain acceptor cannot hold", cited(label)),
            );
            return Err(locate(problem.help(help), label));
        }
        if label == "0" {
            let problem =
                Problem::warning(Code::EpsilonSpelling, "all labels are numbers, so `0` is read as ε, as in OpenFst");
            let help = message![
                "foma means the digit: say which with ",
                set("zero", "digit"),
                " or ",
                set("zero", "epsilon"),
                ", or name the symbols with ",
                set("symbols", "FILE")
            ];
            self.zero_warning = Some(locate(problem.help(help), label));
        } else if matches!(&*label.to_lowercase(), "ε" | "eps" | "epsilon") {
            let problem = Problem::warning(
                Code::EpsilonSpelling,
                format!("{} is read as a symbol, not as the empty word", cited(label)),
            );
            let help = message![
                "write `@0@` or `<eps>` for the empty word, or give it the number 0 in ",
                set("symbols", "FILE")
            ];
            self.epsilon_name_warning = Some(locate(problem.help(help), label));
        }
        Ok(())
    }

    /// Decides the dialect, interprets the labels accordingly or by `table`, and reports the warnings that apply.
    pub fn finish(mut self, table: Option<&SymbolTable>, context: &mut ReadContext) -> Result<NamedNfa, Problem> {
        let written = self.arcs.symbols().strings();
        let is_from_foma_or_hfst = self.is_from_foma_or_hfst || written.iter().any(labels::is_reserved);
        let are_numbers = written.iter().all(labels::is_number);
        let mut warnings = vec![
            self.fourth_field.decide(are_numbers, is_from_foma_or_hfst)?,
            self.weight_warning.take(),
            self.empty_label_warning.take(),
        ];
        if let Some(table) = table {
            table.apply(&mut self.arcs)?;
        } else {
            let is_zero_guessed = are_numbers && !is_from_foma_or_hfst && context.options.zero.is_none();
            let zero_is_epsilon = is_zero_guessed || context.options.zero == Some(Zero::Epsilon);
            warnings.push(self.zero_warning.take().filter(|_| is_zero_guessed));
            warnings.push(self.epsilon_name_warning.take().filter(|_| !is_from_foma_or_hfst));
            self.arcs.rename_symbols(|label| {
                LabelMeaning::of(label).symbol().filter(|_| !(zero_is_epsilon && label == "0"))
            });
        }
        if self.numbers.is_empty() {
            self.intern_state(0);
        }
        let (first, zero) = (self.numbers[0], self.states.get(&0).copied());
        let names: Strings = self.numbers.iter().map(u64::to_string).collect();
        let mut starts = resolve_start_states(&context.options.starts, &names, |_| None)?;
        if starts.is_empty() {
            // foma and HFST start in state 0, and OpenFst in the state of the first line.
            starts.push(zero.filter(|_| is_from_foma_or_hfst).unwrap_or(NfaState(0)));
            warnings.push(
                zero.filter(|_| first != 0 && !self.knows_start)
                    .map(|_| guessed_start_warning(first, is_from_foma_or_hfst)),
            );
        }
        warnings.into_iter().flatten().for_each(|warning| context.report(warning));
        Ok(self.arcs.finish(names, starts, self.finals))
    }
}

/// The warning for a file whose first line is about the state `first` and not state 0, so that the dialects disagree on
/// the start.
fn guessed_start_warning(first: u64, starts_at_zero: bool) -> Problem {
    let (taken, tool, other) = if starts_at_zero { (0, "foma and HFST", first) } else { (first, "OpenFst", 0) };
    Problem::warning(
        Code::GuessedStart,
        format!("the first line is about state {first}; state {taken} is read as the start, as in {tool}"),
    )
    .help(message![format!("if it is state {other}, say so with "), set("start", other)])
}

impl FourthFieldEvidence {
    /// Records an arc whose fourth field differs from its label. Fails at once if that field cannot be a weight.
    fn add_unequal(&mut self, label: &str, fourth: &str, has_fifth: bool, locate: Locate) -> Result<(), Problem> {
        let transducer = || {
            let message = format!("this is a transducer: the arc reads {} but writes {}", cited(label), cited(fourth));
            let help = "fsac reads acceptors; keep one side with `fstproject`, `hfst-project` or foma's `upper-side`";
            locate(Problem::error(Code::Unsupported, message).help(help), fourth)
        };
        if has_fifth || parse_weight(fourth).is_none() {
            return Err(transducer());
        }
        // A number with a point or a sign is not the number of a label, so it is a weight.
        self.has_single_labels |= !labels::is_number(fourth);
        self.unequal.get_or_insert_with(|| {
            let warning =
                Problem::warning(Code::WeightsDropped, "the fourth field is read as a weight, and weights are dropped");
            (transducer(), locate(warning.help("if it is an output label, this is a transducer"), fourth))
        });
        Ok(())
    }

    /// Decides what the differing fourth fields are. Returns the warning if they are weights, and the error for a
    /// transducer if they are labels.
    fn decide(&mut self, are_numbers: bool, is_from_foma_or_hfst: bool) -> Result<Option<Problem>, Problem> {
        let Some((transducer, weights)) = self.unequal.take() else { return Ok(None) };
        let are_pairs = self.has_pairs || (!self.has_single_labels && (are_numbers || is_from_foma_or_hfst));
        if are_pairs { Err(transducer) } else { Ok(Some(weights)) }
    }
}
