//! The actions that show an automaton at one stage.

use fsac::settings::{Figures, FromValue, Lowering, Named};
use fsac::{Automaton, Emit, FigureOptions, Stage};
use serde::Serialize;

use crate::call::{Attachment, Call, Outcome, Output};

/// How large an automaton is.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Size {
    states: usize,
    #[cfg_attr(test, ts(type = "number"))]
    transitions: u64,
    symbols: usize,
    is_dfa: bool,
}

pub fn size(call: &mut Call) -> Outcome<Size> {
    let automaton = call.automaton()?;
    Ok(Size {
        states: automaton.state_count(),
        transitions: automaton.transition_count(),
        symbols: automaton.alphabet().len(),
        is_dfa: automaton.is_dfa(),
    })
}

/// A figure, and where its states lie. Lengths are in points.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Drawing {
    data: Attachment,
    width: f64,
    height: f64,
    alt: String,
    states: Vec<PlacedState>,
}

/// The oval of a state in a figure.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlacedState {
    name: String,
    centre: Point,
    radii: Point,
}

/// x and y, from the top left corner.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Point((f64, f64));

/// Draws the automaton in the picture format `emit`.
pub fn draw(call: &mut Call) -> Outcome<Drawing> {
    let (Named(emit), options) = (call.required("emit")?, call.settings.apply::<Figures>(FigureOptions::new())?);
    let figure = call.automaton()?.draw(&options)?;
    let placed = |state: fsac::PlacedState| PlacedState {
        name: state.name.into(),
        centre: Point(state.centre),
        radii: Point(state.radii),
    };
    let (width, height) = figure.size();
    let data = call.attach(&figure.emit(emit)?);
    Ok(Drawing { data, width, height, alt: figure.alt_text(), states: figure.states().map(placed).collect() })
}

/// Writes the automaton in the format `emit`.
pub fn emit(call: &mut Call) -> Outcome<Output> {
    let Named::<Emit>(emit) = call.required("emit")?;
    let style = call.settings.get("style").and_then(|style| Named::from_value(style.clone()).ok());
    let options = call.settings.emit(emit)?;
    let output = call.automaton()?.emit(options)?;
    let extension = emit.extension(style.map(|Named(style)| style).unwrap_or_default());
    Ok(Output { data: call.attach(&output), extension })
}

/// Whether each word is accepted, and the runs of one of them.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Runs {
    verdicts: Vec<bool>,
    moments: Option<Vec<Moment>>,
}

/// Where the runs of a word are after `symbol`, and the edges that they took, as positions of states.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Moment {
    symbol: String,
    states: Vec<ReachedState>,
    edges: Vec<(usize, usize)>,
}

/// A state that some run is in.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ReachedState {
    position: usize,
    name: String,
    is_final: bool,
}

/// Runs each of `words`, and traces the one at the position `follow`.
pub fn run(call: &mut Call) -> Outcome<Runs> {
    let (words, follow): (Vec<String>, Option<usize>) = (call.required("words")?, call.settings.take("follow")?);
    let stage = call.settings.apply::<Lowering>(Stage::Min.into())?;
    let block = call.block()?;
    let verdicts = words.iter().map(|word| block.accepts(&block.clean(word))).collect::<Result<_, _>>()?;
    let followed = follow.and_then(|position| words.get(position));
    let moments = followed.map(|word| moments(&block.at(stage)?, &block.clean(word))).transpose()?;
    Ok(Runs { verdicts, moments })
}

fn moments(automaton: &Automaton, word: &str) -> Outcome<Vec<Moment>> {
    let states: Vec<_> = automaton.states().collect();
    let reached = |position: usize| ReachedState {
        position,
        name: states[position].name.into(),
        is_final: states[position].is_final,
    };
    let moment = |moment: fsac::Moment| Moment {
        symbol: moment.symbol,
        states: moment.states.into_iter().map(reached).collect(),
        edges: moment.edges,
    };
    Ok(automaton.trace(word)?.into_iter().map(moment).collect())
}
