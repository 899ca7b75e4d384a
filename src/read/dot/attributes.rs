//! The attributes of nodes and edges that bear on an automaton. All others are skipped.

use super::labels::EXACT_ATTRIBUTE;
use crate::source::Span;

/// A position among a graph's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueId(pub u32);

pub struct Value {
    /// Without its quotes or tags, but with its escapes.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Outlined,
    Doubled,
    /// A point, or text alone.
    Bare,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
    Both,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub is_invisible: bool,
    /// TikZ's words, which reach DOT files through dot2tex.
    pub is_initial: bool,
    pub is_accepting: bool,
}

/// Small and `Copy`, since each brace and each node takes over the defaults.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes {
    pub label: Option<ValueId>,
    /// Stands in for `label` on an edge that has none.
    pub side_label: Option<ValueId>,
    pub exact: Option<ValueId>,
    pub position: Option<(f32, f32)>,
    pub shape: Option<Shape>,
    pub outlines: Option<u8>,
    pub style: Option<Style>,
    pub direction: Option<Direction>,
    pub is_initial: Option<bool>,
}

impl Attributes {
    pub fn set(&mut self, key: &str, value: Value, values: &mut Vec<Value>) {
        let (text, id) = (value.text.trim().to_lowercase(), Some(ValueId(values.len() as u32)));
        match key {
            "label" => self.label = id,
            "xlabel" | "taillabel" | "headlabel" => self.side_label = id,
            EXACT_ATTRIBUTE => self.exact = id,
            _ => return self.set_look(key, &text),
        }
        values.push(value);
    }

    fn set_look(&mut self, key: &str, text: &str) {
        match (key, text) {
            ("shape", "point" | "none" | "plaintext" | "plain") => self.shape = Some(Shape::Bare),
            ("shape", "doublecircle" | "doubleoctagon") => self.shape = Some(Shape::Doubled),
            ("shape", _) => self.shape = Some(Shape::Outlined),
            ("peripheries", _) => self.outlines = text.parse().ok(),
            ("style", _) => {
                let has = |words: &[&str]| text.split([',', ' ']).any(|word| words.contains(&word));
                self.style = Some(Style {
                    is_invisible: has(&["invis", "invisible"]),
                    is_initial: has(&["initial"]),
                    is_accepting: has(&["accepting"]),
                });
            }
            ("dir", "back") => self.direction = Some(Direction::Back),
            ("dir", "both") => self.direction = Some(Direction::Both),
            ("dir", _) => self.direction = Some(Direction::Forward),
            ("initial", _) => self.is_initial = Some(text == "true"),
            ("pos", _) => {
                let coordinates = text.trim_end_matches('!').split_once(',');
                self.position = coordinates.and_then(|(x, y)| x.trim().parse().ok().zip(y.trim().parse().ok()));
            }
            _ => {}
        }
    }

    /// These, and `earlier` ones where these say nothing.
    pub fn over(self, earlier: Self) -> Self {
        Self {
            label: self.label.or(earlier.label),
            side_label: self.side_label.or(earlier.side_label),
            exact: self.exact.or(earlier.exact),
            position: self.position.or(earlier.position),
            shape: self.shape.or(earlier.shape),
            outlines: self.outlines.or(earlier.outlines),
            style: self.style.or(earlier.style),
            direction: self.direction.or(earlier.direction),
            is_initial: self.is_initial.or(earlier.is_initial),
        }
    }

    pub fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }

    pub fn is_final(&self) -> bool {
        self.style().is_accepting || self.outlines.map_or(self.shape == Some(Shape::Doubled), |outlines| outlines > 1)
    }
}
