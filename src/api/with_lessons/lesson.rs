//! Lessons, sheets and solutions.

use std::fmt;
use std::io::Write;

use super::page::Page;
use crate::api::settings::{Group, LessonContext, Lessons};
use crate::api::{Block, Error, Figure, LessonOptions, Output, Problem};
use crate::automaton::OnceCache;
use crate::emit::Emit;
use crate::emit::lesson::{self, Format, JsonLesson};
use crate::emit::picture::Theme;
use crate::explain::{self, Edition, Medium, Recording, Request, Steps};
use crate::pipeline::StageOptions;
use crate::source::{self, Code, Severity, message, set};

/// An algorithm worked through on a block, page by page. Needs the feature `lessons`.
pub struct Lesson {
    block: Block,
    options: LessonOptions,
    /// The one run of the algorithm, from which every format is made.
    recording: Recording,
    /// The lesson with its figures. Laying them out takes most of the time, so it waits until a format needs them.
    illustrated: OnceCache<explain::Lesson>,
}

/// # Lessons
impl Block {
    /// Works through an algorithm on this block. Needs the feature `lessons`.
    ///
    /// # Errors
    /// If the algorithm does not fit the block or the other options, or a limit is reached.
    pub fn explain(&self, options: impl Into<LessonOptions>) -> Result<Lesson, Error> {
        let options = options.into();
        let mut misplaced = self.misplaced_lesson_settings(&options, None).into_iter();
        if let Some(refusal) = misplaced.find(|problem| problem.severity() == Severity::Error) {
            return Err(refusal.in_file(&self.origin().name).into());
        }
        let request = self.request(&options);
        let recording = self.job(|block| explain::explain(block, &request))?;
        Ok(Lesson { block: self.clone(), options, recording, illustrated: OnceCache::new() })
    }

    /// An error or a warning for each of `options` that does not apply to this lesson, or to its `format`.
    fn misplaced_lesson_settings(&self, options: &LessonOptions, format: Option<Format>) -> Vec<Problem> {
        let problems = Lessons::misplaced(options, &LessonContext { block: self.clone(), format });
        self.compiler().problems(problems.into_iter().map(|problem| problem.0))
    }

    /// The request for `options` in a format without figures, with the defaults that depend on this block filled in.
    fn request<'a>(&'a self, options: &'a LessonOptions) -> Request<'a> {
        let mut request = Request {
            options,
            word: options.word.as_deref().map(|typed| self.clean_part(typed)),
            stage_options: StageOptions {
                subscripts: options.subscripts,
                limits: self.limits(),
                ..StageOptions::default()
            },
            steps: options.steps.unwrap_or_default(),
            edition: options.edition.unwrap_or_default(),
            fonts: &self.compiler().fonts,
            medium: Medium::Text,
            spelling: self.compiler().speller(),
        };
        request.stage_options.epsilon = options.epsilon.unwrap_or_else(|| request.usual_epsilon(self.inner()));
        request
    }
}

impl Lesson {
    /// What it is about.
    pub fn title(&self) -> String {
        self.recording.cover.title.plain()
    }

    /// The lines under the title: whether it is a sheet or a solution and for which block, a blank for the
    /// student's name, and the points.
    pub fn subtitles(&self) -> Vec<String> {
        self.recording.cover.subtitles()
    }

    /// The pages, to step through or to typeset in another format.
    ///
    /// # Errors
    /// If the compiler's monitor cancels while the figures are laid out.
    pub fn pages(&self) -> Result<Vec<Page>, Error> {
        Ok(self.illustrated()?.pages.iter().map(|page| Page::of(page, self.theme(), &self.block)).collect())
    }

    /// The whole lesson as one document, or in a picture format the figure of the one step that was asked for.
    ///
    /// # Errors
    /// As for [`pages`](Self::pages), and if a picture format is not given one step that has a figure.
    pub fn emit(&self, format: Format) -> Result<Output, Error> {
        Output::of(|out| self.write(format, false, out))
    }

    /// As [`emit`](Self::emit) with [`LessonFormat::Text`](Format::Text), in the colours of a terminal.
    ///
    /// # Errors
    /// As for [`pages`](Self::pages).
    pub fn emit_coloured(&self) -> Result<Output, Error> {
        Output::of(|out| self.write(Format::Text, true, out))
    }

    /// The data of [`LessonFormat::Json`](Format::Json), with what `data` gives in place of each figure's URL.
    /// It is for fsac's own WebAssembly module, which sends pictures beside the JSON, and may change in any release.
    ///
    /// # Errors
    /// As for [`pages`](Self::pages), and if `data` fails.
    #[doc(hidden)]
    pub fn json_with_picture_data<D: serde::Serialize>(
        &self,
        mut data: impl FnMut(&Figure) -> Result<D, Error>,
    ) -> Result<impl serde::Serialize, Error> {
        let theme = self.theme();
        JsonLesson::new(self.illustrated()?, Some(theme), |figure| data(&Figure::of_lesson(figure, theme, &self.block)))
    }

    /// The request for this lesson with its figures.
    fn request(&self) -> Request<'_> {
        Request { medium: Medium::Pictures, ..self.block.request(&self.options) }
    }

    /// Makes the pages that `request` asks for from the recording.
    fn make(&self, request: &Request) -> Result<explain::Lesson, Error> {
        self.block.job(|_| self.recording.lesson(request))
    }

    fn illustrated(&self) -> Result<&explain::Lesson, Error> {
        self.illustrated.get_or_try_init(|| self.make(&self.request()))
    }

    /// By default a sheet is black on white, since it gets photocopied.
    fn theme(&self) -> Theme {
        let is_sheet = self.recording.cover.edition == Edition::Sheet;
        self.options.theme.unwrap_or(if is_sheet { Theme::Print } else { Theme::Colour })
    }

    fn write(&self, format: Format, has_colour: bool, out: &mut dyn Write) -> Result<Vec<Problem>, Error> {
        let mut warnings = self.block.misplaced_lesson_settings(&self.options, Some(format));
        if let Some(emit) = format.picture() {
            warnings.extend(self.write_figure(emit, out)?);
            return Ok(warnings);
        }
        let other;
        let made = match format.medium() {
            Medium::Text => {
                other = self.make(&Request { medium: Medium::Text, ..self.request() })?;
                &other
            }
            _ if format.is_paper() && self.options.edition.is_none() && self.options.steps.is_none() => {
                other = self.make(&Request { edition: Edition::Solution, ..self.request() })?;
                &other
            }
            Medium::Pictures => self.illustrated()?,
        };
        lesson::write(made, format, self.theme(), has_colour, out).map_err(Error::unwritable)?;
        warnings.extend(self.block.compiler().problems(lesson::warnings(made, format)));
        Ok(warnings)
    }

    /// Writes the figure of the one step that the options name.
    fn write_figure(&self, emit: Emit, out: &mut dyn Write) -> Result<Vec<Problem>, Error> {
        let refusal = |problem| Error::from(self.block.compiler().problem(problem));
        let step =
            self.options.steps.filter(|_| self.options.edition.is_none()).and_then(Steps::only).ok_or_else(|| {
                let problem = source::Problem::error(Code::Usage, format!("`{emit}` holds the figure of one step"));
                refusal(problem.help(message![
                    "choose it, as with ",
                    set("steps", 3),
                    ", or use ",
                    set("emit", "slides")
                ]))
            })?;
        // The step is laid out with the steps around it, so that its states lie where they do in their pictures.
        let whole = self.make(&Request { steps: Steps::up_to(step), ..self.request() })?;
        let figure = lesson::figure_of_step(&whole, step).ok_or_else(|| {
            let problem = source::Problem::error(Code::Usage, format!("step {step} has no figure"));
            refusal(problem.help("it shows only a table, or its automaton is too large to draw"))
        })?;
        Figure::write_all(&[Figure::of_lesson(figure, self.theme(), &self.block)], emit, out)
    }
}

impl fmt::Debug for Lesson {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lesson").field("title", &self.title()).finish_non_exhaustive()
    }
}
