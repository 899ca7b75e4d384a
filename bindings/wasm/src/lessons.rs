//! Lessons, as data for the host to typeset, or as a file.

use fsac::settings::{Exercises, Lessons, Named};
use fsac::{Emit, ExerciseOptions, Lesson, LessonFormat, LessonOptions};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use crate::call::{Call, Outcome, Output};

/// The library's JSON of a lesson, with each figure among the attachments.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Pages(#[cfg_attr(test, ts(type = "Lesson<Attachment>"))] Box<RawValue>);

fn lesson(call: &mut Call) -> Outcome<Lesson> {
    let options = call.settings.apply::<Lessons>(LessonOptions::new())?;
    Ok(call.block()?.explain(options)?)
}

/// The pages, with the figures in the picture format `emit`.
pub fn pages(call: &mut Call) -> Outcome<Pages> {
    let Named::<Emit>(emit) = call.required("emit")?;
    let lesson = lesson(call)?;
    let pages = lesson.json_with_picture_data(|figure| Ok(call.attach(&figure.emit(emit)?)))?;
    Ok(Pages(to_raw_value(&pages).expect("the keys of a lesson are strings")))
}

/// The lesson as one file in the format `emit`.
pub fn emit(call: &mut Call) -> Outcome<Output> {
    let Named::<LessonFormat>(format) = call.required("emit")?;
    let output = lesson(call)?.emit(format)?;
    Ok(Output { data: call.attach(&output), extension: format.extension() })
}

/// A random spec on which to practise an algorithm.
pub fn exercise(call: &mut Call) -> Outcome<String> {
    let (Named(algorithm), seed) = (call.required("algorithm")?, call.required("seed")?);
    let options = call.settings.apply::<Exercises>(ExerciseOptions::new())?;
    Ok(call.bare_compiler().exercise_with(algorithm, seed, options)?)
}
