//! Lays out a lesson's figures, or puts tables in their stead.

use std::collections::BTreeSet;

use super::draft::{Draft, Item, Series, Sketch, StandIn};
use super::language::respelled;
use super::notation::{joined, name};
use super::phrase::{Phrase, say};
use super::request::{Medium, Request};
use super::table::{Table, cell, marked_if};
use super::text::Style;
use super::views::roles;
use crate::automaton::Stopped;
use crate::figure::{Diagram, Edge, Figure, Fonts, LayoutError, Mark, layout_series};

/// Past these, nobody would find their way in a figure.
const MOST_ARROWS: usize = 120;
const MOST_STATES_IN_SERIES: usize = 64;
const LONGEST_SIDE: f64 = 1600.0;

/// Replaces every sketch.
pub fn illustrate(drafts: &mut [Draft], request: &Request) -> Result<(), Stopped> {
    if request.medium == Medium::Pictures {
        for series in [Series::Input, Series::SecondInput, Series::Work, Series::Alone, Series::Stretching] {
            draw(drafts, series, request)?;
        }
    }
    let has_figures = drafts.iter().flat_map(|draft| &draft.items).any(|item| matches!(item, Item::Figure(..)));
    let mut has_said_so = false;
    for draft in drafts {
        draft.items.retain(|item| has_figures || !matches!(item, Item::Legend(_)));
        for item in std::mem::take(&mut draft.items) {
            let Item::Sketch(Sketch { diagram, stand_in, caption, .. }) = item else {
                draft.items.push(item);
                continue;
            };
            let is_needed = !matches!(stand_in, StandIn::Nothing);
            let table = match stand_in {
                StandIn::Nothing => None,
                StandIn::Arrows => diagram.as_ref().map(arrow_table),
                StandIn::Table(table) => Some(table),
            };
            let is_missed = request.medium == Medium::Pictures || (is_needed && table.is_none());
            if is_missed && !std::mem::replace(&mut has_said_so, true) {
                draft.remark(say!("figure.too-large"));
            }
            draft.items.extend(caption.filter(|_| table.is_some()).map(Item::Paragraph));
            draft.items.extend(table.map(Item::Table));
        }
    }
    Ok(())
}

/// Puts a figure in place of each sketch of `series` that can be read.
fn draw(drafts: &mut [Draft], series: Series, request: &Request) -> Result<(), Stopped> {
    let (mut keys, epsilon) = (BTreeSet::new(), request.spell(&say!("letter.empty-word")));
    let (mut places, mut diagrams) = (Vec::new(), Vec::new());
    for item in drafts.iter_mut().flat_map(|draft| &mut draft.items) {
        let Item::Sketch(Sketch { diagram: Some(diagram), series: own, caption, .. }) = item else { continue };
        let new: Vec<String> =
            diagram.states.iter().map(|state| state.key.clone()).filter(|key| !keys.contains(key)).collect();
        if *own == series && diagram.edges.len() <= MOST_ARROWS && keys.len() + new.len() <= MOST_STATES_IN_SERIES {
            keys.extend(new.into_iter().filter(|_| series != Series::Alone));
            diagrams.push(with_own_epsilon(diagram.clone(), &epsilon));
            places.push((caption.clone(), item));
        }
    }
    let figures = match series {
        Series::Alone => one_by_one(&diagrams, request.fonts)?,
        Series::Stretching => stretching(diagrams, request.fonts)?,
        _ => together(&diagrams, request.fonts)?,
    };
    for ((caption, item), figure) in places.into_iter().zip(figures) {
        if let Some(figure) = figure.filter(|figure| figure.size.max_side() <= LONGEST_SIDE) {
            *item = Item::Figure(Figure { language: request.options.lang, ..figure }, caption);
        }
    }
    Ok(())
}

fn with_own_epsilon(mut diagram: Diagram, letter: &str) -> Diagram {
    for state in &mut diagram.states {
        state.name = respelled(&state.name, letter);
    }
    for Edge { label, readings, .. } in &mut diagram.edges {
        let moved = |byte: usize| label.get(..byte).map_or(usize::MAX, |before| respelled(before, letter).len());
        for reading in readings {
            reading.bytes = moved(reading.bytes.start)..moved(reading.bytes.end);
        }
        *label = respelled(label, letter);
    }
    diagram
}

fn together(diagrams: &[Diagram], fonts: &Fonts) -> Result<Vec<Option<Figure>>, Stopped> {
    if diagrams.is_empty() {
        return Ok(Vec::new());
    }
    match layout_series(diagrams, fonts) {
        Ok(figures) => Ok(figures.into_iter().map(Some).collect()),
        Err(LayoutError::Stopped(stopped)) => Err(stopped),
        Err(_) => Ok(vec![None; diagrams.len()]),
    }
}

fn one_by_one(diagrams: &[Diagram], fonts: &Fonts) -> Result<Vec<Option<Figure>>, Stopped> {
    diagrams.chunks(1).map(|one| Ok(together(one, fonts)?.remove(0))).collect()
}

fn stretching(mut diagrams: Vec<Diagram>, fonts: &Fonts) -> Result<Vec<Option<Figure>>, Stopped> {
    if diagrams.is_empty() {
        return Ok(Vec::new());
    }
    let position = diagrams.iter().position(|diagram| diagram.is_lead).unwrap_or(0);
    let lead = together(&[diagrams.remove(position)], fonts)?.remove(0);
    for state in diagrams.iter_mut().flat_map(|diagram| &mut diagram.states) {
        state.pin = lead.as_ref().and_then(|figure| {
            Some(figure.pin_at(figure.states.iter().find(|shape| shape.key == state.key)?.outline.centre))
        });
    }
    let mut figures = one_by_one(&diagrams, fonts)?;
    figures.insert(position, lead);
    Ok(figures)
}

/// A row per state with its arrows. What is faded has just been removed, and is left out.
fn arrow_table(diagram: &Diagram) -> Table<Phrase> {
    let arrow = |edge: &Edge| {
        let style = if edge.mark == Mark::Highlighted { Style::Marked } else { Style::Name };
        Phrase::Literal(style, format!("{} → {}", edge.label, diagram.states[edge.to].name))
    };
    let is_there = |mark: Mark| !matches!(mark, Mark::Faded | Mark::Hidden);
    let states = diagram.states.iter().enumerate().filter(|(_, state)| is_there(state.mark));
    let rows = states.map(|(index, state)| {
        let arrows = diagram.edges.iter().filter(|edge| edge.from == index && is_there(edge.mark));
        vec![
            cell(roles(state.is_start, state.is_final)),
            marked_if(state.mark == Mark::Highlighted, name(&state.name)),
            cell(joined(arrows.map(arrow), "; ")),
        ]
    });
    Table::new(vec!["".into(), say!("column.state"), say!("column.transitions")], rows.collect()).with_keys(2)
}
