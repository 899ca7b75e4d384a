//! The attributes of DOT nodes and edges that matter for reading an automaton. All others are skipped.

use super::labels::EXACT_ATTRIBUTE;
use super::text::DotString;
use crate::source::Span;

/// An index into a graph's list of attribute values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueId(pub u32);

/// The text of an attribute, and where it stands in the file.
pub struct AttributeValue {
    pub text: DotString,
    pub span: Span,
}

/// The `shape` of a node, as far as it matters here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum NodeShape {
    /// Any shape with a single outline.
    Outlined,
    /// A shape with two or more outlines, such as `doublecircle`.
    Doubled,
    /// A point, or text without an outline.
    Bare,
}

/// A flag for each end of an edge. In Graphviz's terms, `a -> b` has the tail `a` and the head `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeEnds {
    pub tail: bool,
    pub head: bool,
}

/// The words of a `style` attribute that matter here.
#[derive(Clone, Copy, Debug, Default)]
pub struct StyleFlags {
    pub is_invisible: bool,
    pub is_bold: bool,
    pub is_filled: bool,
    /// This and `is_accepting` are styles of TikZ, which reach DOT files through dot2tex.
    pub is_initial: bool,
    pub is_accepting: bool,
}

/// The attributes of a node or an edge, or the defaults for them.
///
/// The type is small and `Copy`, since each scope and each node copies the defaults. A field is `None` if the attribute
/// is not given. `Some(None)` is an empty or invalid value, which still overrides a default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes {
    /// `label`, and then its substitutes on an edge: `xlabel`, `taillabel` and `headlabel`.
    pub labels: [Option<ValueId>; 4],
    /// The attribute in which fsac lists an edge's words exactly, where the label would be ambiguous.
    pub exact: Option<ValueId>,
    /// Edges between the same nodes with the same `key` are one edge.
    pub key: Option<ValueId>,
    /// The attribute `initial`, by which some tools mark a start state.
    pub is_initial: Option<bool>,
    /// `pos`.
    position: Option<Option<(f32, f32)>>,
    shape: Option<NodeShape>,
    /// `peripheries`, the number of outlines.
    outlines: Option<Option<u8>>,
    style: Option<StyleFlags>,
    /// `dir`: the ends at which an arrowhead may be drawn.
    direction: Option<EdgeEnds>,
    has_arrowhead: Option<bool>,
    has_arrowtail: Option<bool>,
}

impl Attributes {
    /// Sets the attribute `key`. A value whose text is needed later is appended to `values`.
    pub fn set(&mut self, key: &str, value: AttributeValue, values: &mut Vec<AttributeValue>) {
        let slot = match key {
            "label" => &mut self.labels[0],
            "xlabel" => &mut self.labels[1],
            "taillabel" => &mut self.labels[2],
            "headlabel" => &mut self.labels[3],
            "key" => &mut self.key,
            EXACT_ATTRIBUTE => &mut self.exact,
            _ => return self.set_appearance(key, &value.text.raw.trim().to_lowercase()),
        };
        *slot = Some(ValueId(values.len() as u32));
        values.push(value);
    }

    /// Sets an attribute whose value is parsed at once. `text` is in lower case.
    fn set_appearance(&mut self, key: &str, text: &str) {
        match (key, text) {
            ("shape", "point" | "none" | "plaintext" | "plain") => self.shape = Some(NodeShape::Bare),
            ("shape", "doublecircle" | "doubleoctagon" | "tripleoctagon") => self.shape = Some(NodeShape::Doubled),
            ("shape", _) => self.shape = Some(NodeShape::Outlined),
            ("peripheries", _) => self.outlines = Some(text.parse::<f32>().ok().map(|count| count as u8)),
            ("style", _) => {
                let has = |words: &[&str]| text.split([',', ' ']).any(|word| words.contains(&word));
                self.style = Some(StyleFlags {
                    is_invisible: has(&["invis", "invisible"]),
                    is_bold: has(&["bold"]),
                    is_filled: has(&["filled"]),
                    is_initial: has(&["initial"]),
                    is_accepting: has(&["accepting"]),
                });
            }
            ("dir", _) => {
                self.direction =
                    Some(EdgeEnds { tail: matches!(text, "back" | "both"), head: !matches!(text, "back" | "none") })
            }
            ("arrowhead", _) => self.has_arrowhead = Some(text != "none"),
            ("arrowtail", _) => self.has_arrowtail = Some(text != "none"),
            ("initial", _) => self.is_initial = Some(text == "true"),
            ("pos", _) => {
                let coordinates = text.trim_end_matches('!').split_once(',');
                self.position = Some(coordinates.and_then(|(x, y)| x.trim().parse().ok().zip(y.trim().parse().ok())));
            }
            _ => {}
        }
    }

    /// These attributes, with `earlier` ones filling in those that are not given. A `key` is never inherited.
    pub fn overriding(self, earlier: Self) -> Self {
        Self {
            labels: std::array::from_fn(|at| self.labels[at].or(earlier.labels[at])),
            exact: self.exact.or(earlier.exact),
            key: self.key,
            is_initial: self.is_initial.or(earlier.is_initial),
            position: self.position.or(earlier.position),
            shape: self.shape.or(earlier.shape),
            outlines: self.outlines.or(earlier.outlines),
            style: self.style.or(earlier.style),
            direction: self.direction.or(earlier.direction),
            has_arrowhead: self.has_arrowhead.or(earlier.has_arrowhead),
            has_arrowtail: self.has_arrowtail.or(earlier.has_arrowtail),
        }
    }

    pub fn style(&self) -> StyleFlags {
        self.style.unwrap_or_default()
    }

    pub fn position(&self) -> Option<(f32, f32)> {
        self.position.flatten()
    }

    /// Whether the node is drawn as a final state: with several outlines, or in the style `accepting`.
    pub fn is_final(&self) -> bool {
        self.style().is_accepting
            || self.outlines.flatten().map_or(self.shape == Some(NodeShape::Doubled), |outlines| outlines > 1)
    }

    /// Whether the node is invisible, a point, or text without an outline.
    pub fn lacks_outline(&self) -> bool {
        self.shape == Some(NodeShape::Bare) || self.outlines == Some(Some(0)) || self.style().is_invisible
    }

    /// The ends of the edge at which an arrowhead is drawn.
    pub fn arrowheads(&self) -> EdgeEnds {
        let EdgeEnds { tail, head } = self.direction.unwrap_or(EdgeEnds { tail: false, head: true });
        EdgeEnds { tail: tail && self.has_arrowtail != Some(false), head: head && self.has_arrowhead != Some(false) }
    }

    /// The ends that the edge leads to: those with an arrowhead, or the head if there is none.
    pub fn target_ends(&self) -> EdgeEnds {
        let EdgeEnds { tail, head } = self.arrowheads();
        EdgeEnds { tail, head: head || !tail }
    }
}
