//! Lays out a lesson's figures, or puts tables in their place.

use std::collections::BTreeSet;

use super::choices::Medium;
use super::draft::{Draft, Fallback, Item, PendingFigure, Series};
use super::language::with_empty_word_letter;
use super::notation::{joined, name};
use super::phrase::{Phrase, say};
use super::request::Request;
use super::table::{Table, cell, marked_if};
use super::text::Style;
use super::views::state_markers;
use crate::automaton::Stopped;
use crate::figure::{Diagram, DiagramEdge, Figure, Fonts, LayoutError, Mark, layout_series};

/// The most arrows in one figure. With more, a reader can no longer follow them.
const MAX_ARROWS: usize = 120;
/// The most different states in all figures of a series together, since they share one layout.
const MAX_STATES_IN_SERIES: usize = 64;
/// The greatest width or height in points. A larger figure is illegible once it is scaled to a page.
const MAX_SIDE: f64 = 1600.0;

/// Replaces every pending figure with a laid-out figure or with its fallback. The first figure that is missing for its
/// size gets a remark.
pub fn illustrate(drafts: &mut [Draft], request: &Request) -> Result<(), Stopped> {
    if request.medium == Medium::Pictures {
        for series in [Series::Input, Series::SecondInput, Series::Alone] {
            lay_out_figures(drafts, series, None, request)?;
        }
        let work = lay_out_figures(drafts, Series::Work, None, request)?;
        lay_out_figures(drafts, Series::LikeWork, work.as_ref(), request)?;
    }
    let has_figures = drafts.iter().flat_map(|draft| &draft.items).any(|item| matches!(item, Item::Figure(..)));
    let mut has_said_so = false;
    for draft in drafts {
        draft.items.retain(|item| has_figures || !matches!(item, Item::Legend(_)));
        for item in std::mem::take(&mut draft.items) {
            let Item::PendingFigure(PendingFigure { diagram, fallback, caption, .. }) = item else {
                draft.items.push(item);
                continue;
            };
            let is_needed = !matches!(fallback, Fallback::Nothing);
            let table = match fallback {
                Fallback::Nothing => None,
                Fallback::EdgeTable => diagram.as_ref().map(edge_table),
                Fallback::Table(table) => Some(table),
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

/// Lays out those pending figures of `series` that are small enough to read. The others stay pending. The
/// states that `model` has are pinned to their places in it. Gives the first figure.
fn lay_out_figures(
    drafts: &mut [Draft],
    series: Series,
    model: Option<&Figure>,
    request: &Request,
) -> Result<Option<Figure>, Stopped> {
    let (mut keys, epsilon) = (BTreeSet::new(), request.plain_text(&say!("letter.empty-word")));
    let (mut places, mut diagrams) = (Vec::new(), Vec::new());
    for item in drafts.iter_mut().flat_map(|draft| &mut draft.items) {
        let Item::PendingFigure(PendingFigure { diagram: Some(diagram), series: own, caption, .. }) = item else {
            continue;
        };
        let new: Vec<String> =
            diagram.states.iter().map(|state| state.key.clone()).filter(|key| !keys.contains(key)).collect();
        if *own == series && diagram.edges.len() <= MAX_ARROWS && keys.len() + new.len() <= MAX_STATES_IN_SERIES {
            keys.extend(new.into_iter().filter(|_| series != Series::Alone));
            diagrams.push(with_own_epsilon(diagram.clone(), &epsilon));
            places.push((caption.clone(), item));
        }
    }
    if let Some(model) = model {
        for state in diagrams.iter_mut().flat_map(|diagram| &mut diagram.states) {
            let shape = model.states.iter().find(|shape| shape.key == state.key);
            state.pin = shape.map(|shape| model.pin_at(shape.outline.centre));
        }
    }
    let figures = match series {
        Series::Alone | Series::LikeWork => lay_out_separately(&diagrams, request.fonts)?,
        _ => lay_out_together(&diagrams, request.fonts)?,
    };
    let first = figures.first().cloned().flatten();
    for ((caption, item), figure) in places.into_iter().zip(figures) {
        if let Some(figure) = figure.filter(|figure| figure.size.max_side() <= MAX_SIDE) {
            *item = Item::Figure(Figure { language: request.options.lang, ..figure }, caption);
        }
    }
    Ok(first)
}

/// Writes the course's `letter` for the empty word in all names and labels.
fn with_own_epsilon(mut diagram: Diagram, letter: &str) -> Diagram {
    for state in &mut diagram.states {
        state.name = with_empty_word_letter(&state.name, letter);
    }
    for DiagramEdge { label, label_parts, .. } in &mut diagram.edges {
        // The letter may have another length in bytes than ε, which moves the parts of a label that can be highlighted.
        let moved =
            |byte: usize| label.get(..byte).map_or(usize::MAX, |before| with_empty_word_letter(before, letter).len());
        for reading in label_parts {
            reading.bytes = moved(reading.bytes.start)..moved(reading.bytes.end);
        }
        *label = with_empty_word_letter(label, letter);
    }
    diagram
}

/// One layout for all `diagrams`. If that fails, none of them gets a figure.
fn lay_out_together(diagrams: &[Diagram], fonts: &Fonts) -> Result<Vec<Option<Figure>>, Stopped> {
    if diagrams.is_empty() {
        return Ok(Vec::new());
    }
    match layout_series(diagrams, fonts) {
        Ok(figures) => Ok(figures.into_iter().map(Some).collect()),
        Err(LayoutError::Stopped(stopped)) => Err(stopped),
        Err(_) => Ok(vec![None; diagrams.len()]),
    }
}

fn lay_out_separately(diagrams: &[Diagram], fonts: &Fonts) -> Result<Vec<Option<Figure>>, Stopped> {
    diagrams.chunks(1).map(|one| Ok(lay_out_together(one, fonts)?.remove(0))).collect()
}

/// A row for each state, with its edges. Faded states and edges have just been removed, so they are left out.
fn edge_table(diagram: &Diagram) -> Table<Phrase> {
    let arrow = |edge: &DiagramEdge| {
        let style = if edge.mark == Mark::Highlighted { Style::Marked } else { Style::Name };
        Phrase::Literal(style, format!("{} → {}", edge.label, diagram.states[edge.to].name))
    };
    let is_there = |mark: Mark| !matches!(mark, Mark::Faded | Mark::Hidden);
    let states = diagram.states.iter().enumerate().filter(|(_, state)| is_there(state.mark));
    let rows = states.map(|(index, state)| {
        let arrows = diagram.edges.iter().filter(|edge| edge.from == index && is_there(edge.mark));
        vec![
            cell(state_markers(state.is_start, state.is_final)),
            marked_if(state.mark == Mark::Highlighted, name(&state.name)),
            cell(joined(arrows.map(arrow), "; ")),
        ]
    });
    Table::new(vec!["".into(), say!("column.state"), say!("column.transitions")], rows.collect()).with_key_columns(2)
}
