//! The bound on a search. It counts steps and not time, so that every machine finds the same repair.

/// The steps that a search may still take. A step is about one edge followed.
pub struct Steps(usize);

/// The error of a search that has no steps left.
pub struct OutOfSteps;

impl Steps {
    pub fn new(count: usize) -> Self {
        Self(count)
    }

    pub fn spend(&mut self, count: usize) -> Result<(), OutOfSteps> {
        let left = self.0.checked_sub(count);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(OutOfSteps)
    }
}
