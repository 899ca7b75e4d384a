//! The values that settings can take, so that no host lists them itself.

use fsac::settings::{Formats, Grading, Group, Lessons, Lowering, Outputs};
use fsac::{Algorithm, Emit, LessonFormat};
use serde::Serialize;

use crate::call::{Call, Outcome};

/// The choices of each setting that the playground has a menu for.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Menus {
    stage: Vec<Choice>,
    epsilon: Vec<Choice>,
    names: Vec<Choice>,
    from: Vec<Choice>,
    theme: Vec<Choice>,
    lang: Vec<Choice>,
    require: Vec<Choice>,
    style: Vec<Choice>,
    order: Vec<Choice>,
    emit: Vec<EmitChoice>,
    lesson_format: Vec<LessonFormatChoice>,
    algorithm: Vec<AlgorithmChoice>,
}

/// One entry of a menu.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Choice {
    name: &'static str,
    about: &'static str,
}

/// An output format of automata.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EmitChoice {
    #[serde(flatten)]
    choice: Choice,
    is_picture: bool,
    has_styles: bool,
}

/// An output format of lessons.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct LessonFormatChoice {
    #[serde(flatten)]
    choice: Choice,
    is_of_one_step: bool,
}

/// An algorithm that has a lesson.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct AlgorithmChoice {
    #[serde(flatten)]
    choice: Choice,
    runs_word: bool,
}

pub fn all(_: &mut Call) -> Outcome<Menus> {
    let mut lesson_format = with_details(|choice, format| {
        let is_of_one_step = matches!(format, LessonFormat::Svg | LessonFormat::Png | LessonFormat::Tikz);
        LessonFormatChoice { choice, is_of_one_step }
    });
    // The variants of JSON are for programs that typeset a lesson.
    lesson_format.retain(|format| !format.choice.name.starts_with("json-"));
    Ok(Menus {
        stage: menu::<Lowering>("stage"),
        epsilon: menu::<Lowering>("epsilon"),
        names: menu::<Lowering>("names"),
        from: menu::<Formats>("from"),
        theme: menu::<Lessons>("theme"),
        lang: menu::<Lessons>("lang"),
        require: menu::<Grading>("require"),
        style: menu::<Outputs>("style"),
        order: menu::<Lessons>("order"),
        emit: with_details(|choice, emit: Emit| EmitChoice {
            choice,
            is_picture: emit.is_picture(),
            has_styles: emit.has_styles(),
        }),
        lesson_format,
        algorithm: with_details(|choice, it: Algorithm| AlgorithmChoice { choice, runs_word: it.runs_a_word() }),
    })
}

/// The choices of the setting `name` in the group `G`.
fn menu<G: Group>(name: &str) -> Vec<Choice> {
    let setting = G::settings().into_iter().find(|setting| setting.name == name).expect("the group has this setting");
    setting.kind.choices().iter().map(|choice| Choice { name: choice.names[0], about: choice.about }).collect()
}

/// An entry for each value of `C`.
fn with_details<C: fsac::Choice, T>(entry: impl Fn(Choice, C) -> T) -> Vec<T> {
    C::ALL.iter().map(|&value| entry(Choice { name: value.name(), about: value.about() }, value)).collect()
}
