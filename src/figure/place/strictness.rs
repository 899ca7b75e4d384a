//! How hard a search tries to avoid crossings.

/// How much a crossing counts against size and regularity, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strictness {
    /// For the first search of most graphs. It gives the most regular pictures, which seldom have a crossing.
    Normal,
    /// For a graph that is not planar. Its picture will not be regular anyway, so fewer crossings are worth more.
    Raised,
    /// For a planar graph whose first picture has a crossing. Removing that is worth almost any detour.
    Planar,
    /// For a planar graph that keeps a crossing even so, since it has no picture without one in which the edges
    /// point right.
    PlanarInAnyDirection,
}

impl Strictness {
    /// The factor for the energy of a crossing, and of the faults that the search would otherwise trade one for: an
    /// edge through a state, and a start that is not on the left.
    pub fn fault_weight(self) -> f64 {
        match self {
            Self::Normal => 1.0,
            Self::Raised => 2.0,
            Self::Planar | Self::PlanarInAnyDirection => 6.0,
        }
    }

    /// The factor for the terms that make a picture read from left to right. It rises too, so that a strict search
    /// pays for fewer crossings with area and longer edges first.
    pub fn direction_weight(self) -> f64 {
        match self {
            Self::Normal => 1.0,
            Self::Raised | Self::Planar => 2.0,
            Self::PlanarInAnyDirection => 0.5,
        }
    }

    /// The factor for the temperatures, which must be higher for a search to get past heavier faults.
    pub fn temperature_factor(self) -> f64 {
        if self == Self::Normal { 1.0 } else { 1.6 }
    }
}
