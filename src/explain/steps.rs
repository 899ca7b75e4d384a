//! Which steps of a lesson are shown.

use std::ops::RangeInclusive;
use std::str::FromStr;

/// The steps of a lesson to show, at most 500, counted from 1. It comes from a range such as `5..=12`, or is
/// parsed from text such as `7`, `5-12` or `61-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Steps {
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Steps {
    /// How many steps are shown by default: enough for an exercise of exam size, and still a short document.
    pub(crate) const DEFAULT_COUNT: usize = 60;
    /// The most steps in one document. More would be slow to lay out and too long to read.
    pub(crate) const MAX_COUNT: usize = 500;

    /// A range that includes `last` and as many steps before it as allowed. It also covers the default steps, so that
    /// all of those get the same layout.
    pub(crate) fn up_to(last: usize) -> Self {
        Self { first: last.saturating_sub(Self::MAX_COUNT) + 1, last: last.max(Self::DEFAULT_COUNT) }
    }

    /// The step, if the range has just one.
    pub(crate) fn only(self) -> Option<usize> {
        (self.first == self.last).then_some(self.first)
    }

    /// Whether `step` begins the run of steps that is left out before this range, or the run after it.
    pub(crate) fn is_first_of_gap(self, step: usize) -> bool {
        !self.contains(step) && (step == 1 || step - 1 == self.last)
    }

    pub(crate) fn contains(self, step: usize) -> bool {
        (self.first..=self.last).contains(&step)
    }
}

impl Default for Steps {
    fn default() -> Self {
        Self { first: 1, last: Self::DEFAULT_COUNT }
    }
}

/// A range that holds no step stands for the one at its start, or the first.
impl From<RangeInclusive<usize>> for Steps {
    fn from(range: RangeInclusive<usize>) -> Self {
        let first = (*range.start()).max(1);
        Self { first, last: (*range.end()).clamp(first, first.saturating_add(Self::MAX_COUNT - 1)) }
    }
}

impl FromStr for Steps {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse::<usize>().ok().filter(|&number| number > 0);
        let ends = match text.split_once(['-', '–']) {
            None => number(text).zip(number(text)),
            Some((first, "")) => number(first).zip(Some(usize::MAX)),
            Some((first, last)) => number(first).zip(number(last)),
        };
        let (first, last) =
            ends.filter(|(first, last)| first <= last).ok_or("expected a range such as 7, 5-12 or 61-")?;
        Ok((first..=last).into())
    }
}

#[cfg(test)]
mod tests {
    use super::Steps;

    #[test]
    fn ranges_count_from_one_and_are_bounded() {
        let ends = |text: &str| text.parse::<Steps>().ok().map(|steps| (steps.first, steps.last));
        assert_eq!(["7", "5-12", "61-", "1-9999"].map(ends), [(7, 7), (5, 12), (61, 560), (1, 500)].map(Some));
        assert_eq!(["0", "5-4", "-", "a", ""].map(ends), [None; 5]);
        assert_eq!([5..=12, 0..=0].map(|range| Ok(Steps::from(range))), ["5-12", "1"].map(str::parse));
    }
}
