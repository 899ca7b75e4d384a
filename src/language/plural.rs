//! Plural rules: which form of a word goes with a number.
//!
//! A rule has a condition for each form but the last, separated by `|`. The conditions have the syntax of Unicode's
//! CLDR, restricted to whole numbers `n`, as in `n % 10 = 2..4 and n % 100 != 12..14 or n = 0,1`.

use std::ops::RangeInclusive;

/// The conditions of a language's plural forms, in order. The form after them is for all other numbers.
pub struct PluralRule(Vec<Condition>);

/// Alternatives joined by `or`, each made of relations joined by `and`.
struct Condition(Vec<Vec<Relation>>);

/// `n % modulus = ranges`, or the same with `!=`.
struct Relation {
    modulus: Option<u64>,
    is_negated: bool,
    ranges: Vec<RangeInclusive<u64>>,
}

impl PluralRule {
    pub fn parse(text: &str) -> Option<Self> {
        let alternative = |text: &str| text.split(" and ").map(Relation::parse).collect();
        let condition = |text: &str| text.split(" or ").map(alternative).collect::<Option<_>>().map(Condition);
        text.split('|').map(condition).collect::<Option<_>>().map(Self)
    }

    /// The index of the first form whose condition holds. `None`, which stands for a fraction, meets no condition.
    pub fn form_index(&self, number: Option<u64>) -> usize {
        let holds = |Condition(alternatives): &Condition| {
            number.is_some_and(|n| alternatives.iter().any(|all| all.iter().all(|relation| relation.holds(n))))
        };
        self.0.iter().position(holds).unwrap_or(self.0.len())
    }
}

impl Relation {
    fn parse(text: &str) -> Option<Self> {
        let text: String = text.split_whitespace().collect();
        let (left, ranges) = text.strip_prefix('n')?.split_once('=')?;
        let (modulus, is_negated) = left.strip_suffix('!').map_or((left, false), |left| (left, true));
        let modulus = match modulus {
            "" => None,
            _ => Some(modulus.strip_prefix('%')?.parse().ok().filter(|&modulus| modulus > 0)?),
        };
        let range = |text: &str| {
            let (first, last) = text.split_once("..").unwrap_or((text, text));
            Some(first.parse().ok()?..=last.parse().ok()?)
        };
        Some(Self { modulus, is_negated, ranges: ranges.split(',').map(range).collect::<Option<_>>()? })
    }

    fn holds(&self, number: u64) -> bool {
        let operand = self.modulus.map_or(number, |modulus| number % modulus);
        self.ranges.iter().any(|range| range.contains(&operand)) != self.is_negated
    }
}

#[cfg(test)]
mod tests {
    use super::PluralRule;

    #[test]
    fn conditions_choose_the_forms_of_french_and_russian() {
        let forms = |rule: &str| {
            let rule = PluralRule::parse(rule).unwrap();
            [0, 1, 2, 5, 11, 12, 21, 22, 111].map(|number| rule.form_index(Some(number)))
        };
        assert_eq!(forms("n = 0,1"), [0, 0, 1, 1, 1, 1, 1, 1, 1]);
        assert_eq!(forms("n = 0 or n = 1"), forms("n = 0,1"));
        let russian = "n % 10 = 1 and n % 100 != 11 | n % 10 = 2..4 and n % 100 != 12..14";
        assert_eq!(forms(russian), [2, 0, 1, 2, 2, 2, 0, 1, 2]);
    }

    #[test]
    fn a_malformed_rule_is_refused() {
        for rule in ["", "n", "m = 1", "n % 0 = 1", "n = 1 |", "n < 2", "n = 1.."] {
            assert!(PluralRule::parse(rule).is_none(), "{rule}");
        }
    }
}
