//! Cuts a slide into a frame for each pane.
//!
//! The panes keep their order, and each cut runs right across the rectangle that it divides (a guillotine cut).
//! Dynamic programming over a coarse grid finds the cuts with the least sum of the panes' costs. For n panes and a
//! grid of u × u units there are O(n²u²) subproblems, each with O(nu) cuts to try.

use kurbo::{Rect, Size};

use super::pane::Pane;

/// The number of grid units on each side of the slide. A finer grid fits the panes more closely, but the time grows
/// with its cube.
const UNITS: usize = 40;
/// The gap between two panes that lie side by side, and between two that lie above each other.
const GAP: Size = Size::new(12.0, 6.0);

/// The cheapest partition of `body` among the panes whose indices `order` lists: its cost, and each pane's index
/// with its frame.
pub fn best(panes: &[Box<dyn Pane + '_>], order: &[usize], body: Rect) -> (f64, Vec<(usize, Rect)>) {
    // Every frame gives up half a gap on each side, so the body grows by as much.
    let padded = body.inflate(GAP.width / 2.0, GAP.height / 2.0);
    let (count, unit) = (order.len(), padded.size() / UNITS as f64);
    let mut search = PartitionSearch { panes, order, unit, memo: vec![None; (count + 1).pow(2) * (UNITS + 1).pow(2)] };
    let whole = Subproblem { first: 0, end: count, width: UNITS, height: UNITS };
    let cost = search.solve(whole).0;
    // Follow the best cuts down from the whole slide, to find the frames.
    let (mut frames, mut pending) = (Vec::new(), vec![(whole, padded.origin())]);
    while let Some((subproblem, origin)) = pending.pop() {
        match search.solve(subproblem).1.map(|cut| (subproblem.halves(cut), cut.is_beside)) {
            None => {
                let frame = Rect::from_origin_size(origin, search.size(subproblem))
                    .inflate(-GAP.width / 2.0, -GAP.height / 2.0);
                frames.push((order[subproblem.first], frame));
            }
            Some(([one, other], is_beside)) => {
                let passed = search.size(one);
                pending.extend([
                    (other, origin + if is_beside { (passed.width, 0.0) } else { (0.0, passed.height) }),
                    (one, origin),
                ]);
            }
        }
    }
    (cost, frames)
}

/// A rectangle to divide among the panes `order[first..end]`. Its size is in grid units.
#[derive(Clone, Copy)]
struct Subproblem {
    first: usize,
    end: usize,
    width: usize,
    height: usize,
}

/// A cut that gives the panes before `order[pane]` so many `units`: on the left if `is_beside`, and else at the
/// top.
#[derive(Clone, Copy)]
struct Cut {
    pane: usize,
    units: usize,
    is_beside: bool,
}

impl Subproblem {
    /// The subproblems on the two sides of a cut.
    fn halves(self, Cut { pane, units, is_beside }: Cut) -> [Self; 2] {
        let (one, other) = (Self { end: pane, ..self }, Self { first: pane, ..self });
        match is_beside {
            true => [Self { width: units, ..one }, Self { width: self.width - units, ..other }],
            false => [Self { height: units, ..one }, Self { height: self.height - units, ..other }],
        }
    }
}

/// The memoized search for the best cuts.
struct PartitionSearch<'a, 'p> {
    panes: &'a [Box<dyn Pane + 'p>],
    order: &'a [usize],
    /// The size of one grid unit.
    unit: Size,
    /// The results of [`solve`](Self::solve), in a flat array indexed by the fields of the subproblem.
    memo: Vec<Option<(f64, Option<Cut>)>>,
}

impl PartitionSearch<'_, '_> {
    fn size(&self, subproblem: Subproblem) -> Size {
        Size::new(self.unit.width * subproblem.width as f64, self.unit.height * subproblem.height as f64)
    }

    /// The least cost of a subproblem, and its first cut unless it has just one pane. The recursion is only as deep
    /// as there are panes.
    fn solve(&mut self, subproblem: Subproblem) -> (f64, Option<Cut>) {
        // A frame of less than a tenth of the slide is of no use.
        const MIN_UNITS: usize = 4;
        let index = ((subproblem.first * (self.order.len() + 1) + subproblem.end) * (UNITS + 1) + subproblem.width)
            * (UNITS + 1)
            + subproblem.height;
        if let Some(memo) = self.memo[index] {
            return memo;
        }
        let mut best = (f64::INFINITY, None);
        if subproblem.end - subproblem.first == 1 {
            best.0 = self.panes[self.order[subproblem.first]].cost(self.size(subproblem) - GAP);
        }
        for pane in subproblem.first + 1..subproblem.end {
            for (is_beside, length) in [(true, subproblem.width), (false, subproblem.height)] {
                for units in MIN_UNITS..=length.saturating_sub(MIN_UNITS) {
                    let cut = Cut { pane, units, is_beside };
                    let [one, other] = subproblem.halves(cut);
                    let first = self.solve(one).0;
                    if first < best.0 && first + self.solve(other).0 < best.0 {
                        best = (first + self.solve(other).0, Some(cut));
                    }
                }
            }
        }
        self.memo[index] = Some(best);
        best
    }
}
