//! The alt text of a figure, for readers who cannot see it. Its words are the `alt.` entries of the language files.

use std::collections::BTreeSet;

use super::diagram::Mark;
use super::geometry::{EdgeShape, Figure, StateShape};
use crate::pipeline::{Ink, Style};

/// The most items of one list. A longer list is too much to take in from a screen reader.
const MAX_LISTED: usize = 40;

impl Figure {
    /// The alt text: the states with their roles, then each arrow, then what is emphasized.
    pub fn description(&self) -> String {
        let file = self.language.file();
        let states: Vec<_> = self.shown_states().collect();
        let edges: Vec<_> = self.shown_edges().collect();
        let (state_count, arrow_count) = (states.len().to_string(), edges.len().to_string());
        let mut text = file.format("alt.size", &[("states", &state_count), ("arrows", &arrow_count)]);
        let mut list = |heading_key: &str, mut items: Vec<String>| {
            if items.len() > MAX_LISTED {
                let rest = (items.len() - MAX_LISTED).to_string();
                items.truncate(MAX_LISTED);
                items.push(file.format("alt.more", &[("count", &rest)]));
            }
            if !items.is_empty() {
                let heading = file.format(heading_key, &[]);
                text.push(' ');
                text += &file.format("alt.list", &[("heading", &heading), ("items", &items.join("; "))]);
            }
        };
        let names = |is_wanted: &dyn Fn(&StateShape) -> bool| {
            states.iter().filter(|state| is_wanted(state)).map(|state| state.title.clone()).collect::<Vec<_>>()
        };
        let arrows = |is_wanted: &dyn Fn(&EdgeShape) -> bool, only_lit: bool| {
            let arrow = |edge: &&EdgeShape| {
                let [from, to] = [edge.from, edge.to].map(|state| &self.states[state].title);
                let label =
                    edge.label.as_ref().map(|label| if only_lit { label.highlighted_text() } else { label.text() });
                match label {
                    Some(label) => file.format("alt.labelled-arrow", &[("from", from), ("to", to), ("label", &label)]),
                    None => file.format("alt.arrow", &[("from", from), ("to", to)]),
                }
            };
            edges.iter().filter(|edge| is_wanted(edge)).map(arrow).collect::<Vec<_>>()
        };
        list("alt.states", names(&|_| true));
        list("alt.start", names(&|state| state.start.is_some()));
        list("alt.final", names(&|state| state.is_final));
        list("alt.arrows", arrows(&|_| true, false));

        type Test = fn(Mark, Style) -> bool;
        let emphases: [(_, Test); 9] = [
            ("alt.highlighted", |mark, _| mark == Mark::Highlighted),
            ("alt.faded", |mark, _| mark == Mark::Faded),
            ("alt.dotted", |mark, _| mark == Mark::Temporary),
            ("alt.bold", |_, style| style.is_bold),
            ("alt.dashed", |_, style| style.is_dashed),
            ("alt.grey", |_, style| style.ink == Some(Ink::Grey)),
            ("alt.red", |_, style| style.ink == Some(Ink::Red)),
            ("alt.green", |_, style| style.ink == Some(Ink::Green)),
            ("alt.blue", |_, style| style.ink == Some(Ink::Blue)),
        ];
        for (heading, has) in emphases {
            let parts =
                [names(&|state| has(state.mark, state.style)), arrows(&|edge| has(edge.mark, edge.style), true)];
            list(heading, parts.concat());
        }
        let classes: BTreeSet<_> = states.iter().filter_map(|state| state.class).collect();
        let members = |&class: &usize| names(&|state| state.class == Some(class)).join(", ");
        list("alt.classes", classes.iter().map(members).collect());
        let titles = self.shown_boxes().filter_map(|shape| Some(shape.title.as_ref()?.text()));
        list("alt.boxes", titles.collect());
        text
    }
}
