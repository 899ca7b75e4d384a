//! What to draw, as plain data.

use std::ops::{Range, RangeInclusive};

use crate::pipeline::{Level, Scripted, Style};

/// The states and edges of one figure.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub states: Vec<State>,
    pub edges: Vec<Edge>,
    /// The subexpressions of a Thompson automaton, each before the one around it. They decide the layout.
    pub groups: Vec<Group>,
    /// In a series, it is laid out as it would be alone, and the others make do.
    pub is_lead: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    /// Identifies the state across the diagrams of a series. Never shown.
    pub key: String,
    pub name: String,
    /// Shown in place of the name.
    pub label: Option<Scripted>,
    pub is_start: bool,
    pub is_final: bool,
    /// A trap is put aside, and its edges are drawn lightly.
    pub is_trap: bool,
    pub pin: Option<Pin>,
    pub mark: Mark,
    pub style: Style,
    /// States of one class get the same tint and hatching.
    pub class: Option<usize>,
}

/// A position in grid units, y growing upward. Neighbours lie one unit apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pin {
    pub x: f64,
    pub y: f64,
}

/// One arrow. Its ends are indices into [`Diagram::states`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Everything that the arrow reads, such as `a, b`. May be empty.
    pub label: String,
    /// The alternatives in the label, in its order. Without any, the label is one.
    pub readings: Vec<Reading>,
    pub line: Line,
    pub mark: Mark,
    pub style: Style,
}

/// One of the things that an arrow reads: a symbol, a word, or a run such as `a–z`.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// Where it stands in the label.
    pub bytes: Range<usize>,
    pub is_lit: bool,
}

/// States that are numbered in a row, of which only the first and the last have edges to others.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub states: RangeInclusive<usize>,
    pub parent: Option<usize>,
    /// Its children lie above one another, between its first state and its last.
    pub is_choice: bool,
    /// Whether a box is drawn around it. A series keeps room for every box that it draws.
    pub is_boxed: bool,
    /// Stands at the top of the box. May be empty.
    pub title: String,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Line {
    #[default]
    Plain,
    Bold,
    /// A link that is no transition: it has little say in where states go.
    Dashed,
}

/// Emphasis. Marks never change the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    Highlighted,
    Faded,
    /// Not settled yet, and drawn with a broken line.
    Temporary,
    /// Not drawn, though its room is kept. A hidden state hides its edges.
    Hidden,
}

impl Diagram {
    /// Adds a state and returns its index.
    pub fn add_state(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }
}

impl State {
    /// A plain state whose name is also its key.
    pub fn named(name: impl Into<String>) -> Self {
        let name = name.into();
        Self { key: name.clone(), name, ..Self::default() }
    }

    /// What is written in it.
    pub fn spans(&self) -> impl Iterator<Item = (Level, &str)> {
        let name = self.label.is_none().then_some((Level::Base, self.name.as_str()));
        self.label.iter().flat_map(Scripted::spans).chain(name)
    }
}

impl Edge {
    /// The label in pieces: the readings, each with whether it is lit, and what lies around them.
    /// If the label was cut short, the readings that no longer fit are left out.
    pub fn spans(&self) -> Vec<(&str, bool)> {
        let (mut spans, mut done) = (Vec::new(), 0);
        for Reading { bytes, is_lit } in &self.readings {
            let Some((before, text)) = self.label.get(done..bytes.start).zip(self.label.get(bytes.clone())) else {
                break;
            };
            spans.extend([(before, false), (text, *is_lit)]);
            done = bytes.end;
        }
        spans.push((&self.label[done..], false));
        spans
    }

    pub fn new(from: usize, to: usize, label: impl Into<String>) -> Self {
        Self { from, to, label: label.into(), ..Self::default() }
    }
}
