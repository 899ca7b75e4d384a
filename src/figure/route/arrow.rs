//! The router's view of a graph: an arrow for each link and each start state.

use kurbo::Size;

use crate::figure::graph::{DiagramSet, LayoutGraph};

/// A link or a start arrow. A loop or start arrow has the same node at both ends.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub kind: ArrowKind,
    /// The size of its label, if it has one.
    pub label: Option<Size>,
    /// Whether it is a dashed link or an edge into a trap state.
    pub is_faint: bool,
    pub shown_in: DiagramSet,
}

impl Arrow {
    /// The factor for its costs. A faint arrow counts less, and so gives way to the others.
    pub fn weight(&self) -> f64 {
        if self.is_faint { 0.4 } else { 1.0 }
    }
}

/// The kind of an arrow, which decides the curves that it can take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArrowKind {
    /// An edge between two different states that has no opposite edge.
    Single,
    /// An edge that appears together with one in the other direction, both dashed or both not. The two bend apart.
    Opposite,
    Loop,
    Start,
}

/// An arrow for each link, in the links' order, and then the start arrows.
pub fn arrows_of(graph: &LayoutGraph) -> Vec<Arrow> {
    let links = graph.links.iter().map(|link| {
        let mut others = graph
            .links
            .iter()
            .filter(|other| other.is_dashed == link.is_dashed && other.shown_in.intersects(link.shown_in));
        let kind = match link.is_loop() {
            true => ArrowKind::Loop,
            false if others.any(|other| (other.to, other.from) == (link.from, link.to)) => ArrowKind::Opposite,
            false => ArrowKind::Single,
        };
        Arrow {
            from: link.from,
            to: link.to,
            kind,
            label: link.label_size(),
            is_faint: link.is_dashed || graph.nodes[link.to].is_trap,
            shown_in: link.shown_in,
        }
    });
    let starts = graph.nodes.iter().enumerate().filter(|(_, node)| node.is_start);
    let arrows = starts.map(|(index, node)| Arrow {
        from: index,
        to: index,
        kind: ArrowKind::Start,
        label: None,
        is_faint: false,
        shown_in: node.shown_in,
    });
    links.chain(arrows).collect()
}
