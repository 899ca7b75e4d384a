//! Lessons, as data for the host to typeset, or as a file.

use fsac::{Choice, Emit, LessonFormat, Theme};
use fsac_settings::{Named, Value as Setting};
use serde_json::json;

use crate::job::{Job, Outcome};

/// The library's JSON of a lesson. Each figure is attached to the reply in the format `emit`.
pub fn pages(job: &mut Job) -> Outcome {
    let (Named::<Emit>(emit), Named::<Theme>(theme)) = (job.required("emit")?, job.required("theme")?);
    job.settings.set("theme", Setting::Text(theme.name().into()));
    let options = job.settings.lesson()?;
    let lesson = job.block()?.explain(options)?;
    let pages = lesson.json_with_picture_data(|figure| Ok(job.attach(&figure.emit(emit)?)))?;
    Ok(json!(pages))
}

/// The lesson as one attached file in the format `emit`.
pub fn emit(job: &mut Job) -> Outcome {
    let Named::<LessonFormat>(format) = job.required("emit")?;
    let options = job.settings.lesson()?;
    let output = job.block()?.explain(options)?.emit(format)?;
    Ok(json!({ "data": job.attach(&output), "extension": format.extension() }))
}

/// A random spec on which to practise an algorithm.
pub fn exercise(job: &mut Job) -> Outcome {
    let (Named(algorithm), seed): (_, usize) = (job.required("algorithm")?, job.required("seed")?);
    Ok(job.bare_compiler().exercise(algorithm, seed as u64)?.into())
}
