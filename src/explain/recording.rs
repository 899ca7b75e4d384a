//! One run of a lesson's algorithm, from which the lesson is made in any edition and medium.

use super::choices::Edition;
use super::draft::Draft;
use super::illustrate::illustrate;
use super::lesson::{Controls, Lesson, PageKind};
use super::notation::{code, name, prose};
use super::phrase::{Phrase, say};
use super::recorder::Recorder;
use super::request::Request;
use super::steps::Steps;
use crate::automaton::Choice;
use crate::automaton::show::counted;
use crate::source::{Code, Problem, message, set, setting};

/// All pages that a [`Recorder`] kept, in no language yet and with no figure laid out.
pub struct Recording {
    /// The lesson without its pages. Its title and subtitles are the same in every output format.
    pub cover: Lesson,
    drafts: Vec<Draft>,
    /// The number of steps that the algorithm took, whether kept or not.
    step_count: usize,
}

impl Recording {
    /// Fails if the request asks only for steps after the last one.
    pub(super) fn new(recorder: Recorder, title: Phrase, block: &str, request: &Request) -> Result<Self, Problem> {
        let (drafts, step_count) = recorder.finish();
        if request.edition == Edition::Steps && request.steps.first > step_count.max(1) {
            let problem = Problem::error(Code::Usage, format!("this lesson has only {}", counted(step_count, "step")));
            return Err(problem.help(message!["choose an earlier range with ", setting("steps")]));
        }
        Ok(Self { cover: cover(title, block, request), drafts, step_count })
    }

    /// Selects the pages that `request` asks for, lays out their figures and puts them into its language.
    /// The request must have the options that the recording was made with.
    pub fn lesson(&self, request: &Request) -> Result<Lesson, Problem> {
        let mut drafts = if request.edition == Edition::Steps { self.step_pages(request) } else { self.sheet_pages() };
        illustrate(&mut drafts, request)?;
        let book = request.phrasebook();
        let pages = drafts.into_iter().map(|draft| draft.into_page(&book)).collect();
        Ok(Lesson { edition: request.edition, pages, ..self.cover.clone() })
    }

    /// The worked solution, with one notice in place of each run of steps that is not shown.
    fn step_pages(&self, request: &Request) -> Vec<Draft> {
        let shown = request.steps;
        let select = |draft: &Draft| match draft.kind {
            PageKind::Exercise => None,
            // A chapter's method is of no use if the shown steps end before that chapter.
            PageKind::Method if draft.step_count >= shown.last => None,
            PageKind::Step(number) if shown.is_first_of_gap(number) => Some(self.gap_notice(number, request)),
            PageKind::Step(number) if !shown.contains(number) => None,
            _ => Some(draft.clone()),
        };
        self.drafts.iter().filter_map(select).collect()
    }

    /// The page that says which steps are left out from `first` on, and how to see them.
    fn gap_notice(&self, first: usize, request: &Request) -> Draft {
        let last = if first < request.steps.first { request.steps.first - 1 } else { self.step_count };
        let end =
            if first == last { String::new() } else { format!("-{}", last.min(first + Steps::DEFAULT_COUNT - 1)) };
        let flag = code(&(request.spelling)(&set("steps", format!("{first}{end}"))));
        let title = if first == last { say!("gap.one", first) } else { say!("gap.several", first, last) };
        let mut notice = Draft { kind: PageKind::Gap, title, ..Draft::default() };
        notice.remark(say!("gap.advice", total = self.step_count, flag));
        notice
    }

    /// The task and the exercises, which are numbered if there are several.
    fn sheet_pages(&self) -> Vec<Draft> {
        let is_on_sheet = |draft: &&Draft| matches!(draft.kind, PageKind::Task | PageKind::Exercise);
        let mut drafts: Vec<Draft> = self.drafts.iter().filter(is_on_sheet).cloned().collect();
        if drafts.len() > 2 {
            for (number, part) in (1..).zip(&mut drafts[1..]) {
                part.label = Some(say!("part", number));
            }
        }
        drafts
    }
}

fn cover(title: Phrase, block: &str, request: &Request) -> Lesson {
    let book = request.phrasebook();
    let label = |phrase: Phrase| book.text(&phrase).plain();
    let block = name(block);
    // Beside the teacher's own title, the block's name would mean nothing to a reader.
    let subtitle = match (request.edition, &request.options.title) {
        (Edition::Sheet, None) => say!("sheet", block),
        (Edition::Sheet, Some(_)) => say!("sheet.titled"),
        (_, None) => say!("solution", block),
        (_, Some(_)) => say!("solution.titled"),
    };
    Lesson {
        language: request.options.lang.name(),
        title: book.text(&request.options.title.as_deref().map_or(title, prose)),
        subtitle: book.text(&subtitle),
        fields: fields(request).iter().map(|field| book.text(field)).collect(),
        edition: request.edition,
        pages: Vec::new(),
        controls: Controls {
            back: label(say!("control.back")),
            forward: label(say!("control.forward")),
            show_all: label(say!("control.show-all")),
            position: label(say!("control.position")),
        },
        fonts: request.fonts.clone(),
    }
}

/// The lines under the subtitle: on a sheet the blanks for a name and a score, otherwise the points.
fn fields(request: &Request) -> Vec<Phrase> {
    let points = request.options.points.map(|points| match points.to_string().split_once('.') {
        Some((whole, fraction)) => say!("decimal", whole, fraction),
        None => points.to_string().as_str().into(),
    });
    match request.edition {
        Edition::Sheet => {
            [say!("field.name")].into_iter().chain(points.map(|points| say!("field.score", points))).collect()
        }
        _ => points.map(|points| say!("field.points", points)).into_iter().collect(),
    }
}
