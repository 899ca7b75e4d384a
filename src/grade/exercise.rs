//! From a submission as it was read to its verdict.

use std::sync::Arc;

use super::{Faults, Marks, Relation, Requirement, Scheme, compare, lint_comparison, shortcomings};
use crate::automaton::show::cited;
use crate::automaton::{EpsilonNfa, Limit, Limits, Stopped, choices};
use crate::compare::Side;
use crate::load::{Loaded, select_block};
use crate::pipeline::{Block, Language, UnicodeReading, Written};
use crate::read::{IncludePolicy, ReadContext, ReadOptions, WantedBlocks};
use crate::regex::Notation;
use crate::repair::{Form, Goal};
use crate::source::{Code, Message, Problem, Severity, SourceText, Spelling, setting};
use crate::spec::read_expression;

choices! {
    /// How a submission did.
    pub enum Verdict {
        /// It has the right language, and meets every requirement
        Correct = "correct",
        /// It has another language, or misses a requirement
        Wrong = "wrong",
        /// It has errors, is no automaton, or goes past the limits
        Unreadable = "unreadable",
    }
}

/// What a submission is held against.
#[derive(Debug)]
pub struct Exercise {
    /// The name of the reference's block, which picks the block of a submission that has several.
    pub name: String,
    reference: Language,
    reference_reading: Option<Arc<UnicodeReading>>,
    pub required: Vec<Requirement>,
    /// The reference's minimal DFA and the ignored words. It is there if points are given or words are ignored.
    pub goal: Option<Goal>,
    /// What the reference suggests about the kind of an answer.
    expected: Form,
    pub scheme: Scheme,
    /// For reading a submission.
    pub options: ReadOptions,
}

/// The result of grading one submission.
pub struct Assessment {
    pub verdict: Verdict,
    pub reason: String,
    pub marks: Option<Marks>,
    pub warnings: Vec<Problem>,
}

impl Exercise {
    /// `block` is the reference, which was read from `bytes` bytes with `options`. The limits for a submission are
    /// scaled to its size, except for those that the caller has `given`.
    pub fn new(block: &Block, bytes: u64, options: &ReadOptions, given: &[(Limit, usize)]) -> Result<Self, Stopped> {
        let reference = block.language(options.limits)?;
        let mut limits = submission_limits(&reference, usize::try_from(bytes).unwrap_or(usize::MAX));
        for &(limit, value) in given {
            limits.set(limit, value);
        }
        let wanted = WantedBlocks::Named(block.name.clone());
        let options = ReadOptions {
            limits,
            wanted,
            skips_assertions: true,
            exercise_alphabet: Some(reference.alphabet()),
            ..options.clone()
        };
        Ok(Self {
            name: block.name.clone(),
            reference,
            reference_reading: block.unicode_reading.clone(),
            required: Vec::new(),
            goal: None,
            expected: Form::like(block),
            scheme: Scheme::default(),
            options,
        })
    }

    /// Grades a submission. It fails only if the work is cancelled.
    pub fn assess(&self, submission: Loaded, spelling: Spelling) -> Result<Assessment, Stopped> {
        let (warnings, errors): (Vec<Problem>, Vec<Problem>) =
            submission.problems.into_iter().partition(|problem| problem.severity() < Severity::Error);
        let mut warnings = if errors.is_empty() { warnings } else { Vec::new() };
        let name = (submission.blocks.len() > 1).then_some(&*self.name);
        let block = errors.into_iter().next().map_or_else(|| select_block(submission.blocks, name), Err);
        let (verdict, reason, marks) = match block.and_then(|block| Ok(self.faults_and_marks(&block, &mut warnings)?)) {
            Ok((faults, marks)) if faults.is_empty() => (Verdict::Correct, String::new(), marks),
            Ok((faults, marks)) => (Verdict::Wrong, faults.join("; "), marks),
            Err(problem) if problem.code() == Code::Cancelled => return Err(Stopped::Cancelled),
            Err(problem) => (Verdict::Unreadable, in_one_line(problem, spelling), self.no_marks()),
        };
        Ok(Assessment { verdict, reason, marks, warnings })
    }

    /// Zero points, if points are given.
    pub fn no_marks(&self) -> Option<Marks> {
        self.scheme.points.map(|_| Marks { points: 0.0, working: "0".into() })
    }

    /// The form of a repair that also makes an automaton a DFA, or a complete one, where that is required.
    pub fn required_form(&self) -> Form {
        let form = self.kept_form();
        Form { is_dfa: form.stays_dfa, is_complete: form.stays_complete, ..form }
    }

    /// The form of the repair that marks count. It only keeps what is required, since a missed requirement has a factor
    /// of its own.
    fn kept_form(&self) -> Form {
        let asks = |requirement| self.required.contains(&requirement);
        let stays_dfa = asks(Requirement::Dfa) || asks(Requirement::Minimal);
        Form { stays_dfa, stays_complete: asks(Requirement::Complete), ..self.expected }
    }

    /// If words are ignored, the reference's language with those words treated as `block` treats them.
    fn adjusted_reference(&self, block: &Block) -> Result<Option<Language>, Stopped> {
        let Some(goal) = self.goal.as_ref().filter(|goal| goal.ignores_words()) else { return Ok(None) };
        Ok(Some(Language::Symbols(EpsilonNfa::from(&*goal.nearest_to(&block.nfa(self.options.limits)?)))))
    }

    /// A hint, if `block` is an expression that would be right in another notation or over the exercise's alphabet.
    fn notation_remark(&self, block: &Block) -> Option<&'static str> {
        let Some(Written::Expression(expression)) = &block.written else { return None };
        let (notation, remark) = match expression.notation {
            Notation::Match => (Notation::Textbook, OTHER_NOTATION),
            Notation::Pattern if block.unicode_reading.is_some() => (Notation::Pattern, OTHER_ALPHABET),
            _ => return None,
        };
        let (source, limits) = (SourceText::new("", expression.regex.text().to_owned()), self.options.limits);
        let mut reading = ReadContext::new(&self.options, IncludePolicy::Refused);
        // The exercise says what `Σ` and `.` are.
        let other = read_expression(&source, notation, "", Some(self.reference.alphabet()), &mut reading)?;
        let adjusted = self.adjusted_reference(&other).ok()?;
        let sides = [adjusted.as_ref().unwrap_or(&self.reference), &other.language(limits).ok()?];
        compare(sides, limits).ok()?.is_none().then_some(remark)
    }

    /// A sentence for each thing that is wrong with `block`, and its marks. A warning about the comparison is put first
    /// in `warnings`.
    fn faults_and_marks(
        &self,
        block: &Block,
        warnings: &mut Vec<Problem>,
    ) -> Result<(Vec<String>, Option<Marks>), Stopped> {
        let limits = self.options.limits;
        let mut faults = Vec::new();
        let language = block.language(limits)?;
        let adjusted = self.adjusted_reference(block)?;
        let reference = adjusted.as_ref().unwrap_or(&self.reference);
        let difference = compare([reference, &language], limits)?;
        // The reading over Unicode knows nothing of ignored words.
        let reading = self.reference_reading.as_deref().filter(|_| adjusted.is_none());
        let sides = [(reference, reading), (&language, block.unicode_reading.as_deref())];
        let warning = lint_comparison(Relation::Equivalence, sides, difference.as_ref(), limits)?;
        warnings.splice(..0, warning.map(|(_, warning)| warning));
        if let Some(difference) = difference {
            let word =
                if difference.word.is_empty() { "the empty word ε".into() } else { quoted_word(&difference.shown) };
            faults.push(match difference.accepted_by {
                Side::First => format!("wrongly rejects {word}"),
                Side::Second => format!("wrongly accepts {word}"),
            });
            faults.extend(difference.remark().map(str::to_owned));
            faults.extend(self.notation_remark(block).map(String::from));
        }
        let is_right_language = faults.is_empty();
        let (missed, reasons): (Vec<_>, Vec<_>) =
            shortcomings(block, &self.required, &self.reference.alphabet()).into_iter().unzip();
        faults.extend(reasons);
        let Some(goal) = &self.goal else { return Ok((faults, None)) };
        let marks = self.scheme.marks(Faults { block, is_right_language, missed }, goal, self.kept_form(), limits)?;
        Ok((faults, marks))
    }
}

const OTHER_NOTATION: &str =
    "the expression would be right in a textbook's notation: write `textbook` in place of `match`";
const OTHER_ALPHABET: &str =
    "the pattern would be right if `.` and `[^…]` kept to the exercise's symbols: declare them with `alphabet`";

/// Limits that stop a submission with an exponential blow-up within a moment, yet lie far above any sensible answer.
fn submission_limits(reference: &Language, bytes: usize) -> Limits {
    let (states, edges) = reference.size();
    let usual = Limits::default();
    let scaled = |size: usize, least: usize, most: usize| size.saturating_mul(10).max(least).min(most);
    Limits {
        states: scaled(states, 100_000, usual.states),
        subsets: scaled(states, 100_000, usual.subsets),
        transitions: scaled(edges, 2_000_000, usual.transitions),
        input: scaled(bytes, 4_000_000, usual.input),
        document: scaled(bytes, 4_000_000, usual.document),
    }
}

/// A counterexample in backticks. It is shown whole so that a student can try it, unless it is too long for a table's
/// cell.
fn quoted_word(word: &str) -> String {
    const LONGEST: usize = 1000;
    if word.len() <= LONGEST { format!("`{word}`") } else { cited(word) }
}

/// A problem as one line for a table of grades.
pub fn in_one_line(problem: Problem, spelling: Spelling) -> String {
    const MAX_CHARS: usize = 300;
    let problem = problem.spelled(spelling);
    let place = problem.position().map(|(line, column)| format!("line {line}, column {column}: ")).unwrap_or_default();
    // Raising a limit is up to the teacher; any other advice is for the student.
    let limit = problem.limit().map(|limit| Message::from(setting(limit.setting())).spelled(spelling));
    let advice = limit.or(problem.advice()).map(|advice| format!(" ({advice})")).unwrap_or_default();
    format!("{place}{}{advice}", problem.message()).chars().take(MAX_CHARS).collect()
}
