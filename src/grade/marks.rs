//! Partial credit, by the rules that `docs/grading.md` states.

use super::agreement::agreement;
use super::{Requirement, shortcomings};
use crate::automaton::show::counted;
use crate::automaton::{Dfa, EpsilonNfa, Limits, Stopped, choices, monitor};
use crate::pipeline::Block;
use crate::repair::{Form, Found, Goal, Repair, repair};

choices! {
    /// What a wrong language is measured by.
    pub enum Credit {
        /// The share of words on which it agrees with the reference
        Words = "words",
        /// The fewest edits that make it right
        Edits = "edits",
    }
    default Words
}

/// Keeps a wrong language from full marks. It may differ only in words longer than those that are counted, or in very
/// few.
const MAX_FOR_A_WRONG_LANGUAGE: f64 = 0.9;

/// Divided by the states of the reference, this is what an edit costs. With five states, one edit then keeps 76% of the
/// points. Three keep 28%, and an unrelated automaton of that size is hardly ever nearer.
const EDIT_COST_TIMES_STATES: f64 = 1.2;

/// How points are given.
#[derive(Clone, Debug, Default)]
pub struct Scheme {
    /// `None` if none are given.
    pub points: Option<f64>,
    pub credit: Credit,
    /// The share of the points that one edit costs, if the teacher has set it.
    pub edit_cost: Option<f64>,
    /// The teacher's value for [`MAX_FOR_A_WRONG_LANGUAGE`].
    pub wrong_factor: Option<f64>,
    /// The teacher's factors for missed requirements. The last one for a requirement counts.
    pub factors: Vec<(Requirement, f64)>,
    /// Points are rounded up to a multiple of this.
    pub round: Option<f64>,
}

/// The points that a submission earns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marks {
    /// Rounded down to hundredths, and then up if the grader [rounds](crate::Grader::round). They are all the points only
    /// if the verdict is `correct`, or a factor has been set to 1.
    pub points: f64,
    /// How they came about, such as `10 × 0.75 (not minimal) = 7.5`.
    pub working: String,
}

/// A submission, and what is wrong with it.
pub struct Faults<'a> {
    pub block: &'a Block,
    pub is_right_language: bool,
    pub missed: Vec<Requirement>,
}

/// A number that the points are multiplied by, and its cause.
type Factor = (f64, String);

impl Scheme {
    /// The marks, if points are given. A repair has the given `form`. It fails only if the work is cancelled.
    pub fn marks(&self, mut faults: Faults, goal: &Goal, form: Form, limits: Limits) -> Result<Option<Marks>, Stopped> {
        let Some(all) = self.points else { return Ok(None) };
        let mut factors = match self.credit {
            _ if faults.is_right_language => Vec::new(),
            Credit::Words => self.by_words(faults.block, goal, limits),
            Credit::Edits => self.by_edits(&mut faults, goal, form, limits),
        };
        monitor::checkpoint()?;
        factors.extend(faults.missed.iter().map(|&requirement| self.for_missing(requirement)));
        if factors.is_empty() {
            return Ok(Some(Marks { points: all, working: all.to_string() }));
        }
        let exact = if product(&factors) == 1.0 { all } else { rounded_down(all * product(&factors)) };
        let steps: String = factors.iter().map(|(factor, cause)| format!(" × {factor} ({cause})")).collect();
        let points = self.round.map_or(exact, |unit| rounded_up(exact, unit, all));
        let rounding = if points == exact { String::new() } else { format!(", rounded to {points}") };
        Ok(Some(Marks { points, working: format!("{all}{steps} = {exact}{rounding}") }))
    }

    fn for_missing(&self, requirement: Requirement) -> Factor {
        let (usual, cause) = match requirement {
            Requirement::Dfa => (0.5, "not a DFA"),
            Requirement::Minimal => (0.75, "not minimal"),
            Requirement::Complete => (0.9, "not complete"),
        };
        (self.factors.iter().rfind(|it| it.0 == requirement).map_or(usual, |it| it.1), cause.into())
    }

    fn most_for_a_wrong_language(&self) -> f64 {
        self.wrong_factor.unwrap_or(MAX_FOR_A_WRONG_LANGUAGE)
    }

    fn by_words(&self, block: &Block, goal: &Goal, limits: Limits) -> Vec<Factor> {
        let agreement = agreement_with(block, goal, limits).unwrap_or(0.0);
        vec![(self.most_for_a_wrong_language(), "wrong language".into()), (agreement, "agreement".into())]
    }

    /// Also drops the missed requirements that the edits put right, so that no slip costs twice.
    fn by_edits(&self, faults: &mut Faults, goal: &Goal, form: Form, limits: Limits) -> Vec<Factor> {
        let block = faults.block;
        if block.nfa(limits).is_ok_and(|nfa| takes_no_work(block, &nfa, &goal.reference, limits)) {
            return vec![(0.0, "accepts every word".into())];
        }
        let cost = self.edit_cost.unwrap_or(EDIT_COST_TIMES_STATES / goal.reference.state_count() as f64);
        let share = |edits: usize| rounded_down(1.0 - cost * edits as f64).clamp(0.0, self.most_for_a_wrong_language());
        // Further edits would earn nothing, so the search may stop there.
        let most = ((1.0 / cost) as usize).max(1);
        let Ok(found) = repair(block, goal, form, most, limits) else { return self.by_words(block, goal, limits) };
        let counted_edits = found.repaired.as_ref().map_or(found.at_least, |repair| repair.edits.len());
        let bound = if found.repaired.is_some() { "" } else { "at least " };
        let cause = format!("{bound}{}", counted(counted_edits, "edit"));
        let by_edits = vec![(if found.repaired.is_some() { share(counted_edits) } else { 0.0 }, cause.clone())];

        if !is_settled(block, &found, most) {
            let by_words = self.by_words(block, goal, limits);
            // An automaton earns no more than the fewest edits that may still do. Edits of an expression are just the
            // usual slips, so their number does not say as much.
            let cap = if block.is_regex || found.at_least <= 1 { 1.0 } else { share(found.at_least) };
            let capped = vec![(cap, format!("at least {}", counted(found.at_least, "edit")))];
            let fallback = if product(&by_words) <= cap { by_words } else { capped };
            if found.repaired.is_none() || product(&fallback) > product(&by_edits) {
                return fallback;
            }
        }
        if let Some(repaired) = found.repaired.and_then(|repair| repair.repaired) {
            let still_missed = shortcomings(&repaired, &faults.missed, goal.reference.alphabet());
            faults.missed.retain(|&missed| still_missed.iter().any(|it| it.0 == missed));
        }
        by_edits
    }
}

/// Whether the edits alone decide the marks, since the fewest are known or more than `most`, or the answer is a DFA.
fn is_settled(block: &Block, found: &Found<Repair>, most: usize) -> bool {
    !block.is_regex && (found.is_minimal() || found.at_least > most || found.is_for_dfa)
}

fn product(factors: &[Factor]) -> f64 {
    factors.iter().map(|factor| factor.0).product()
}

/// Whether `block`, whose automaton is `nfa`, is just `(a|b)*` or the state with a loop on every symbol.
fn takes_no_work(block: &Block, nfa: &EpsilonNfa, reference: &Dfa, limits: Limits) -> bool {
    nfa.edges.iter().filter(|edge| edge.label.is_some()).count() <= nfa.alphabet.len()
        && block.minimal(limits).is_ok_and(|dfa| accepts_every_word(&dfa, reference))
}

/// Whether the minimal DFA `dfa` accepts every word over the alphabet of `reference`.
fn accepts_every_word(dfa: &Dfa, reference: &Dfa) -> bool {
    let has_loop = |text| dfa.alphabet().get(text).and_then(|symbol| dfa.next(dfa.start(), symbol)).is_some();
    dfa.finals() == [true] && reference.alphabet().texts().all(has_loop)
}

/// From 0 to 1: how much of the goal's language `block` gets right.
fn agreement_with(block: &Block, goal: &Goal, limits: Limits) -> Result<f64, Stopped> {
    let submitted = block.minimal(limits)?;
    // Accepting every word takes no work, and would be right at each length that the reference fills.
    if accepts_every_word(&submitted, &goal.reference) {
        return Ok(0.0);
    }
    let reference = if goal.ignores_words() { goal.nearest_to(&block.nfa(limits)?) } else { goal.reference.clone() };
    let longest = (2 * goal.reference.state_count()).clamp(10, 100);
    Ok(rounded_down(agreement([&reference, &submitted], longest, limits)))
}

/// To hundredths. The small addend keeps 10 × 0.9 × 0.7 from falling to 6.29.
fn rounded_down(value: f64) -> f64 {
    (value * 100.0 + 1e-9).floor() / 100.0
}

/// To a multiple of `unit`, but down where that would give `all` points to an answer that has not earned them.
fn rounded_up(points: f64, unit: f64, all: f64) -> f64 {
    let units_for = |points: f64| (points / unit - 1e-9).ceil();
    let units = units_for(points).min(units_for(all) - 1.0);
    // Three times 0.1 must come out as 0.3.
    let rounded = (units * unit * 1e6).round() / 1e6;
    if points >= all {
        all
    } else if rounded > 0.0 {
        rounded
    } else {
        0.0
    }
}
