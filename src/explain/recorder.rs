//! Collects the pages of a lesson while its algorithm runs.
//!
//! The algorithm runs once, to its end. The recorder keeps every page that some output format can ask for
//! afterwards. For any other page its methods give `None`, so the work of wording that page is never done.

use super::choices::Edition;
use super::draft::{Draft, Item};
use super::exercise_part::ExercisePart;
use super::lesson::PageKind;
use super::notation::prose;
use super::phrase::{Phrase, say};
use super::request::Request;
use super::steps::Steps;

/// Which pages show a line of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    InTask,
    OnEveryPage,
}

/// The pages so far, and what the next pages share.
pub struct Recorder {
    /// The steps whose pages are kept. It is `None` if only a sheet or its solution is wanted.
    kept_steps: Option<Steps>,
    /// Whether the exercises are kept blank (`Sheet`), filled in (`Solution`) or not at all.
    exercise_edition: Option<Edition>,
    /// The teacher's own words for the task.
    task: Option<Phrase>,
    /// The number of steps so far, whether kept or not.
    step_count: usize,
    chapter: Option<Phrase>,
    /// The pseudocode that the steps follow.
    code: Option<Phrase>,
    /// A line that every page shows, such as the expression.
    input: Option<Phrase>,
    /// A line that the task shows.
    task_input: Option<Phrase>,
    drafts: Vec<Draft>,
}

impl Recorder {
    pub fn new(request: &Request) -> Self {
        let (kept_steps, exercise_edition) = match (request.options.edition, request.options.steps) {
            (Some(edition), _) => (None, Some(edition)),
            // The picture of a single step is laid out together with the steps around it.
            (None, Some(steps)) => (Some(steps.only().map_or(steps, Steps::up_to)), None),
            // The formats for paper show the solution, and the other formats show the steps.
            (None, None) => (Some(Steps::default()), Some(Edition::Solution)),
        };
        let task = request.options.task.as_deref().map(prose);
        Self {
            kept_steps,
            exercise_edition,
            task,
            step_count: 0,
            chapter: None,
            code: None,
            input: None,
            task_input: None,
            drafts: Vec::new(),
        }
    }

    /// Sets a line that shows what is given, for the pages that follow.
    pub fn set_input(&mut self, line: Phrase, shown: Shown) {
        self.input = (shown == Shown::OnEveryPage).then(|| line.clone());
        self.task_input = Some(line);
    }

    /// Adds the page that sets the task, which is the first page of every edition.
    pub fn task(&mut self, task: Phrase) -> &mut Draft {
        let (task, input) = (self.task.take().unwrap_or(task), self.task_input.take());
        self.add_page(PageKind::Task, say!("task")).paragraph(task).input(input)
    }

    /// Sets the chapter heading of the pages that follow.
    pub fn chapter(&mut self, heading: Phrase) {
        self.chapter = Some(heading);
    }

    /// Sets the pseudocode of the steps that follow, when an earlier page has introduced it.
    pub fn follow(&mut self, code: Phrase) {
        self.code = Some(code);
    }

    /// Adds a page with an algorithm's idea and the pseudocode of the steps that follow.
    pub fn method(&mut self, idea: Phrase, code: Phrase) -> Option<&mut Draft> {
        self.follow(code.clone());
        self.kept_steps.filter(|kept| self.step_count < kept.last)?;
        let input = self.input.clone();
        let page = self.add_page(PageKind::Method, say!("method")).input(input);
        Some(page.paragraph(idea).add(Item::Code(code, Vec::new())))
    }

    /// Counts a step that carries out the given `lines` of the pseudocode, and gives its page if that is kept.
    pub fn step(&mut self, lines: &[usize]) -> Option<&mut Draft> {
        self.step_count += 1;
        let (number, kept) = (self.step_count, self.kept_steps?);
        if !kept.contains(number) {
            // An empty page marks the place of the notice that steps are left out.
            if kept.is_first_of_gap(number) {
                self.add_page(PageKind::Step(number), Phrase::default());
            }
            return None;
        }
        let (input, code) = (self.input.clone(), self.code.clone());
        let page = self.add_page(PageKind::Step(number), Phrase::default()).input(input);
        page.label = Some(say!("step", number));
        page.items.extend(code.filter(|_| !lines.is_empty()).map(|code| Item::Code(code, lines.to_vec())));
        Some(page)
    }

    /// Adds a remark on the figures to the page of the latest step, if that is kept.
    pub fn add_legend(&mut self, legend: Phrase) {
        if let Some(page) = self.drafts.iter_mut().rfind(|page| page.kind == PageKind::Step(self.step_count)) {
            page.legend(legend);
        }
    }

    /// Whether one of the next `steps` steps is kept.
    pub fn shows_within(&self, steps: usize) -> bool {
        self.kept_steps.is_some_and(|kept| self.step_count < kept.last && self.step_count + steps >= kept.first)
    }

    /// Adds a page that says why the lesson skips a part of the algorithm.
    pub fn omission(&mut self, title: Phrase, reason: Phrase) {
        if self.kept_steps.is_some() {
            self.add_page(PageKind::Gap, title).remark(reason);
        }
    }

    /// Adds the page with the answer, which follows the steps.
    pub fn result(&mut self, conclusion: Phrase) -> Option<&mut Draft> {
        self.chapter = None;
        self.kept_steps?;
        let input = self.input.clone();
        Some(self.add_page(PageKind::Result, say!("result")).input(input).add(Item::Conclusion(conclusion)))
    }

    /// Adds a part of the sheet or of its solution.
    pub fn exercise(&mut self, title: Phrase) -> Option<ExercisePart<'_>> {
        let is_blank = self.exercise_edition? == Edition::Sheet;
        let page = self.add_page(PageKind::Exercise, title);
        page.chapter = None;
        Some(ExercisePart { page, is_blank })
    }

    fn add_page(&mut self, kind: PageKind, title: Phrase) -> &mut Draft {
        let (chapter, last) = (self.chapter.clone(), self.drafts.len());
        self.drafts.push(Draft { kind, chapter, title, step_count: self.step_count, ..Draft::default() });
        &mut self.drafts[last]
    }

    /// The pages, and the number of steps that the algorithm took.
    pub fn finish(self) -> (Vec<Draft>, usize) {
        (self.drafts, self.step_count)
    }
}
