//! What the router draws.

use kurbo::Size;

use crate::figure::graph::{Frames, Graph};

/// A link or a start arrow.
pub struct Wire {
    pub from: usize,
    pub to: usize,
    pub role: Role,
    pub label: Option<Size>,
    pub is_faint: bool,
    pub frames: Frames,
}

impl Wire {
    /// How much its looks count. A dashed link or an edge into a trap gives way to the others.
    pub fn weight(&self) -> f64 {
        if self.is_faint { 0.4 } else { 1.0 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Single,
    /// One of two like edges between the same states, which bend apart.
    Twin,
    Loop,
    Start,
}

/// A wire per link, in the links' order, and then the start arrows.
pub fn wires_of(graph: &Graph) -> Vec<Wire> {
    let links = graph.links.iter().map(|link| {
        let mut others =
            graph.links.iter().filter(|other| other.is_dashed == link.is_dashed && other.frames.meet(link.frames));
        let role = match link.is_loop() {
            true => Role::Loop,
            false if others.any(|other| (other.to, other.from) == (link.from, link.to)) => Role::Twin,
            false => Role::Single,
        };
        Wire {
            from: link.from,
            to: link.to,
            role,
            label: link.label_size(),
            is_faint: link.is_dashed || graph.nodes[link.to].is_trap,
            frames: link.frames,
        }
    });
    let starts = graph.nodes.iter().enumerate().filter(|(_, node)| node.is_start);
    let arrows = starts.map(|(index, node)| Wire {
        from: index,
        to: index,
        role: Role::Start,
        label: None,
        is_faint: false,
        frames: node.frames,
    });
    links.chain(arrows).collect()
}
