//! The union of all diagrams of a series, with the sizes of its states and labels.
//!
//! The union is laid out once, so nothing moves from one diagram to the next. Its vertices are called *nodes* and
//! its edges *links*, to tell them from the states and edges of a single diagram. Lengths are in points.

use std::collections::BTreeMap;

use kurbo::{Point, Size, Vec2};

use super::diagram::{Diagram, DiagramEdge, DiagramState, LineStyle};
use super::geometry::RING_GAP;
use super::text::{Fonts, TextBlock};
use crate::pipeline::Level;

/// The radius of a state with a short name.
pub const RADIUS: f64 = 16.0;
/// The length of one grid unit in a figure with pins, unless names and labels need more.
pub const PIN_UNIT: f64 = 80.0;
/// All circles grow together, up to this radius, to fit the longest name. A state that needs more becomes an oval,
/// so that one long name does not inflate the whole figure.
const MAX_RADIUS: f64 = 21.0;
/// The widths from which state names, edge labels and box titles are broken into lines.
const NAME_WIDTH: f64 = 104.0;
const LABEL_WIDTH: f64 = 130.0;
pub const TITLE_WIDTH: f64 = 400.0;

/// The diagrams of a series in which a node or link appears, as a bit set. Two things that never appear in the same
/// diagram may overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DiagramSet(u128);

impl DiagramSet {
    /// The set of just the diagram at `index`, in a series of `count`. Beyond 128 diagrams, neighbours share a bit,
    /// which can only make the layout more cautious.
    fn single(index: usize, count: usize) -> Self {
        Self(1 << (index * 128 / count.max(128)))
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn insert_all(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// A state of one or more diagrams. It is a start, final or trap state if it is one in any of them.
#[derive(Default)]
pub struct Node {
    /// Half the width and height of its outline.
    pub radii: Vec2,
    pub is_start: bool,
    pub is_final: bool,
    pub is_trap: bool,
    /// The first pin that a diagram gives it, in grid units, y growing downward.
    pub pin: Option<Point>,
    pub shown_in: DiagramSet,
}

/// An edge of one or more diagrams. Its ends are indices into [`LayoutGraph::nodes`].
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Option<TextBlock>,
    pub is_dashed: bool,
    pub shown_in: DiagramSet,
}

impl Link {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    pub fn label_size(&self) -> Option<Size> {
        self.label.as_ref().map(|block| block.size)
    }
}

/// Where one diagram's states and edges are found in the union.
#[derive(Default)]
pub struct DiagramMapping {
    /// The node of each state.
    pub nodes: Vec<usize>,
    /// The measured name of each state, which may differ between the diagrams that share a node.
    pub names: Vec<TextBlock>,
    /// The link of each edge.
    pub links: Vec<usize>,
}

/// The union of the diagrams of a series.
#[derive(Default)]
pub struct LayoutGraph {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// The radius of the states that are circles.
    pub radius: f64,
    /// The most edges that any one diagram has.
    pub max_diagram_edges: usize,
}

impl LayoutGraph {
    /// Merges states that have the same key, and edges that have the same ends and label and are both dashed or
    /// both not. Nodes and links are numbered in order of appearance. Also returns a mapping for each diagram.
    pub fn union_of(diagrams: &[&Diagram], fonts: &Fonts) -> (Self, Vec<DiagramMapping>) {
        let mut graph = Self::default();
        let (mut nodes, mut links) = (KeyNumbering::default(), KeyNumbering::default());
        let mut mappings = Vec::new();
        for (index, diagram) in diagrams.iter().enumerate() {
            let diagram_set = DiagramSet::single(index, diagrams.len());
            let mut mapping = DiagramMapping::default();
            for state in &diagram.states {
                let node = nodes.number_for(state.key.as_str(), index);
                graph.merge_state(node, state, diagram_set);
                mapping.nodes.push(node);
                mapping.names.push(TextBlock::wrapped(state.spans(), NAME_WIDTH, fonts));
            }
            for edge in &diagram.edges {
                let (from, to) = (mapping.nodes[edge.from], mapping.nodes[edge.to]);
                let is_dashed = edge.line == LineStyle::Dashed;
                let link = links.number_for((from, to, is_dashed, edge.label.as_str()), index);
                if link == graph.links.len() {
                    let label = label_of(edge, fonts);
                    graph.links.push(Link { from, to, label, is_dashed, shown_in: diagram_set });
                }
                graph.links[link].shown_in.insert_all(diagram_set);
                mapping.links.push(link);
            }
            mappings.push(mapping);
        }
        graph.max_diagram_edges = diagrams.iter().map(|diagram| diagram.edges.len()).max().unwrap_or(0);
        graph.size_nodes(&mappings);
        (graph, mappings)
    }

    /// Merges `state` into the node at `index`, which is added if it is new.
    fn merge_state(&mut self, index: usize, state: &DiagramState, diagram_set: DiagramSet) {
        if index == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        let node = &mut self.nodes[index];
        node.is_start |= state.is_start;
        node.is_final |= state.is_final;
        node.is_trap |= state.is_trap;
        let pin = state.pin.map(|pin| Point::new(pin.x, -pin.y));
        node.pin = node.pin.or(pin.filter(|pin| pin.is_finite()));
        node.shown_in.insert_all(diagram_set);
    }

    /// Gives each node an outline that holds its largest name: a circle of the common radius, or else an oval.
    fn size_nodes(&mut self, mappings: &[DiagramMapping]) {
        let mut names = vec![Size::ZERO; self.nodes.len()];
        for mapping in mappings {
            for (&node, name) in mapping.nodes.iter().zip(&mapping.names) {
                names[node] = names[node].max(name.size);
            }
        }
        let padding = |node: &Node| if node.is_final { 1.5 + RING_GAP } else { 2.5 };
        let circle = |node: &Node, name: Size| (name.to_vec2().hypot() / 2.0 + padding(node)).ceil();
        let circles = self.nodes.iter().zip(&names).map(|(node, &name)| circle(node, name));
        self.radius = circles.filter(|&radius| radius <= MAX_RADIUS).fold(RADIUS, f64::max);
        for (node, name) in self.nodes.iter_mut().zip(names) {
            node.radii = if circle(node, name) <= self.radius {
                Vec2::new(self.radius, self.radius)
            } else {
                let height = self.radius.max((0.72 * name.height + 5.0).ceil());
                // The oval is just wide enough for the corners of the name's box to lie within it.
                let share = name.height / 2.0 / (height - padding(node));
                let width = name.width / 2.0 / (1.0 - share * share).sqrt() + padding(node) + 1.5;
                Vec2::new(width.ceil().max(height), height)
            };
        }
    }

    pub fn has_dashed_links(&self) -> bool {
        self.links.iter().any(|link| link.is_dashed)
    }

    pub fn has_pins(&self) -> bool {
        self.nodes.iter().any(|node| node.pin.is_some())
    }
}

/// The edge's label, broken into lines and measured. `None` if it is empty.
pub fn label_of(edge: &DiagramEdge, fonts: &Fonts) -> Option<TextBlock> {
    let spans = edge.spans().into_iter().map(|(text, _)| (Level::Base, text));
    (!edge.label.is_empty()).then(|| TextBlock::wrapped(spans, LABEL_WIDTH, fonts))
}

/// Gives equal keys in different diagrams the same number. A key that occurs several times in one diagram gets a
/// different number each time.
struct KeyNumbering<Key> {
    /// For each key, its numbers, each with the last diagram that used it.
    known: BTreeMap<Key, Vec<(usize, usize)>>,
    count: usize,
}

impl<Key> Default for KeyNumbering<Key> {
    fn default() -> Self {
        Self { known: BTreeMap::new(), count: 0 }
    }
}

impl<Key: Ord> KeyNumbering<Key> {
    /// The number for the next occurrence of `key` in `diagram`. Diagrams must come in ascending order.
    fn number_for(&mut self, key: Key, diagram: usize) -> usize {
        let numbers = self.known.entry(key).or_default();
        if let Some((number, last)) = numbers.iter_mut().find(|(_, last)| *last != diagram) {
            *last = diagram;
            return *number;
        }
        numbers.push((self.count, diagram));
        self.count += 1;
        self.count - 1
    }
}
