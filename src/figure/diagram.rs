//! The input of a layout: states and edges as plain data, without geometry.

use std::ops::{Range, RangeInclusive};

use crate::pipeline::{Level, ScriptedText, Style};

/// The states and edges of one figure.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub states: Vec<DiagramState>,
    pub edges: Vec<DiagramEdge>,
    /// The subexpressions of a Thompson automaton, each listed before the one that contains it. If there are any,
    /// the layout follows the expression's tree.
    pub groups: Vec<StateGroup>,
    /// Whether this is the lead diagram of its series: it is laid out as it would be alone, and the states that
    /// only other diagrams have are fitted around it.
    pub is_lead: bool,
}

/// One state of a diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DiagramState {
    /// Identifies the state across the diagrams of a series. Never shown.
    pub key: String,
    pub name: String,
    /// Shown in place of the name.
    pub label: Option<ScriptedText>,
    pub is_start: bool,
    pub is_final: bool,
    /// A trap state is placed away from the others, and the edges into it are drawn lightly.
    pub is_trap: bool,
    /// The position that the author fixed, if any.
    pub pin: Option<Pin>,
    /// The emphasis that fsac adds, such as for a step of a lesson.
    pub mark: Mark,
    /// The colour and line that the author asked for.
    pub style: Style,
    /// The number of its equivalence class. States of one class get the same tint and hatching.
    pub class: Option<usize>,
}

/// A fixed position in grid units, y growing upward. Neighbouring states lie one unit apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pin {
    pub x: f64,
    pub y: f64,
}

/// One arrow. Its ends are indices into [`Diagram::states`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DiagramEdge {
    pub from: usize,
    pub to: usize,
    /// Everything that the arrow reads, such as `a, b`. May be empty.
    pub label: String,
    /// The alternatives that the label lists, in its order. If there are none, the label counts as a whole.
    pub label_parts: Vec<LabelPart>,
    pub line: LineStyle,
    pub mark: Mark,
    pub style: Style,
}

/// One alternative in an edge's label: a symbol, a word, or a range such as `a–z`.
#[derive(Clone, Debug, PartialEq)]
pub struct LabelPart {
    /// Its byte range in the label.
    pub bytes: Range<usize>,
    /// Whether it stands out from the rest of the label.
    pub is_highlighted: bool,
}

/// The states of one subexpression of a Thompson automaton. They are numbered consecutively, and only the first and
/// the last have edges to states outside the group.
#[derive(Clone, Debug, PartialEq)]
pub struct StateGroup {
    pub states: RangeInclusive<usize>,
    /// The index in [`Diagram::groups`] of the group that directly contains this one.
    pub parent: Option<usize>,
    /// Whether it is an alternation. Its children then lie above one another, between its first and last state.
    pub is_choice: bool,
    /// Whether a box is drawn around it. All diagrams of a series leave space for a box that any of them draws.
    pub is_boxed: bool,
    /// The text at the top of the box. May be empty.
    pub title: String,
    pub mark: Mark,
}

/// The kind of line that an edge is drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineStyle {
    #[default]
    Plain,
    /// A transition that stands out, such as a solid edge of a subword graph.
    Bold,
    /// A link that is no transition, such as a suffix link. It has little influence on where states go.
    Dashed,
}

/// The emphasis of a state, an edge or a box. Marks never change the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    Highlighted,
    Faded,
    /// Not settled yet, and drawn with a dotted line.
    Temporary,
    /// Not drawn, though its space is kept free. A hidden state hides its edges.
    Hidden,
}

impl Diagram {
    /// Adds a state and returns its index.
    pub fn add_state(&mut self, state: DiagramState) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }
}

impl DiagramState {
    /// A plain state whose name is also its key.
    pub fn named(name: impl Into<String>) -> Self {
        let name = name.into();
        Self { key: name.clone(), name, ..Self::default() }
    }

    /// The text that is written in the state, as spans of normal, subscript or superscript text.
    pub fn spans(&self) -> impl Iterator<Item = (Level, &str)> {
        let name = self.label.is_none().then_some((Level::Base, self.name.as_str()));
        self.label.iter().flat_map(ScriptedText::spans).chain(name)
    }
}

impl DiagramEdge {
    /// Cuts the label into its alternatives and the text around them, each span with whether it is highlighted. If
    /// the label was shortened, the alternatives that no longer fit are left out.
    pub fn spans(&self) -> Vec<(&str, bool)> {
        let (mut spans, mut done) = (Vec::new(), 0);
        for LabelPart { bytes, is_highlighted } in &self.label_parts {
            let Some((before, text)) = self.label.get(done..bytes.start).zip(self.label.get(bytes.clone())) else {
                break;
            };
            spans.extend([(before, false), (text, *is_highlighted)]);
            done = bytes.end;
        }
        spans.push((&self.label[done..], false));
        spans
    }

    pub fn new(from: usize, to: usize, label: impl Into<String>) -> Self {
        Self { from, to, label: label.into(), ..Self::default() }
    }
}
