//! Collects the pages of a lesson. An algorithm runs to its end, but only the pages that the edition
//! and the range of steps ask for are worded.

use super::draft::{Draft, Item};
use super::form::Form;
use super::illustrate::illustrate;
use super::language::Phrasebook;
use super::lesson::{Controls, Lesson, PageKind};
use super::notation::{code, name, prose};
use super::phrase::{Phrase, say};
use super::request::{Edition, Request};
use super::steps::Steps;
use crate::automaton::Choice;
use crate::automaton::show::counted;
use crate::source::{Code, Problem, message, set, setting};

pub struct Writer {
    edition: Edition,
    shown: Steps,
    /// The teacher's own words for the task.
    task: Option<Phrase>,
    /// The steps so far, shown or not.
    count: usize,
    chapter: Option<Phrase>,
    /// The pseudocode that the steps follow.
    code: Option<Phrase>,
    /// A line that every page shows, such as the expression.
    input: Option<Phrase>,
    drafts: Vec<Draft>,
    /// The places in `drafts` that stand for steps that are not shown, each with the first of those.
    gaps: Vec<(usize, usize)>,
}

impl Writer {
    pub fn new(request: &Request, input: Option<Phrase>) -> Self {
        Self {
            edition: request.edition,
            shown: request.steps,
            task: request.options.task.as_deref().map(prose),
            count: 0,
            chapter: None,
            code: None,
            input,
            drafts: Vec::new(),
            gaps: Vec::new(),
        }
    }

    /// The first page of every edition.
    pub fn task(&mut self, task: Phrase) -> &mut Draft {
        let (task, input) = (self.task.take().unwrap_or(task), self.input.clone());
        self.open(PageKind::Task, say!("task")).paragraph(task).input(input)
    }

    /// Heads the pages that follow.
    pub fn chapter(&mut self, heading: Phrase) {
        self.chapter = Some(heading);
    }

    /// The pseudocode of the steps that follow, if a page has shown it already.
    pub fn follow(&mut self, code: Phrase) {
        self.code = Some(code);
    }

    /// A page with an algorithm's idea and the pseudocode of the steps that follow.
    pub fn method(&mut self, idea: Phrase, code: Phrase) -> Option<&mut Draft> {
        self.follow(code.clone());
        // A later chapter's method is of no use if none of its steps is shown.
        if self.edition != Edition::Steps || self.count >= self.shown.last {
            return None;
        }
        let input = self.input.clone();
        let page = self.open(PageKind::Method, say!("method")).input(input);
        Some(page.paragraph(idea).add(Item::Code(code, Vec::new())))
    }

    /// Counts a step that carries out those `lines` of the pseudocode, and gives its page if it is shown.
    pub fn step(&mut self, lines: &[usize]) -> Option<&mut Draft> {
        self.count += 1;
        if self.edition != Edition::Steps {
            return None;
        }
        if !self.shown.contains(self.count) {
            if self.count == 1 || self.count - 1 == self.shown.last {
                self.gaps.push((self.drafts.len(), self.count));
                self.drafts.push(Draft::default());
            }
            return None;
        }
        let (number, input, code) = (self.count, self.input.clone(), self.code.clone());
        let page = self.open(PageKind::Step(number), Phrase::default()).input(input);
        page.label = Some(say!("step", number));
        page.items.extend(code.filter(|_| !lines.is_empty()).map(|code| Item::Code(code, lines.to_vec())));
        Some(page)
    }

    /// Adds a remark on the figures to the last step, if that is shown.
    pub fn add_legend(&mut self, legend: Phrase) {
        if let Some(page) = self.drafts.last_mut().filter(|page| page.kind == PageKind::Step(self.count)) {
            page.legend(legend);
        }
    }

    /// Whether one of the next `steps` steps is shown.
    pub fn shows_within(&self, steps: usize) -> bool {
        self.edition == Edition::Steps && self.count < self.shown.last && self.count + steps >= self.shown.first
    }

    /// Says why some steps are missing.
    pub fn omission(&mut self, title: Phrase, reason: Phrase) {
        if self.edition == Edition::Steps {
            self.open(PageKind::Gap, title).remark(reason);
        }
    }

    /// The page after the steps.
    pub fn result(&mut self, conclusion: Phrase) -> Option<&mut Draft> {
        self.chapter = None;
        let input = self.input.clone();
        let is_shown = self.edition == Edition::Steps;
        is_shown.then(|| self.open(PageKind::Result, say!("result")).input(input).add(Item::Conclusion(conclusion)))
    }

    /// A part of the sheet and of its solution.
    pub fn exercise(&mut self, title: Phrase) -> Option<Form<'_>> {
        let is_blank = self.edition == Edition::Sheet;
        (self.edition != Edition::Steps).then(|| Form { page: self.open(PageKind::Exercise, title), is_blank })
    }

    fn open(&mut self, kind: PageKind, title: Phrase) -> &mut Draft {
        let chapter = self.chapter.clone().filter(|_| self.edition == Edition::Steps);
        self.drafts.push(Draft { kind, chapter, title, ..Draft::default() });
        let last = self.drafts.len() - 1;
        &mut self.drafts[last]
    }

    pub fn finish(mut self, title: Phrase, block: &str, request: &Request) -> Result<Lesson, Problem> {
        if self.edition == Edition::Steps && self.shown.first > self.count.max(1) {
            let problem = Problem::error(Code::Usage, format!("this lesson has only {}", counted(self.count, "step")));
            return Err(problem.help(message!["choose an earlier range with ", setting("steps")]));
        }
        self.explain_gaps(request);
        if self.edition != Edition::Steps && self.drafts.len() > 2 {
            for (number, part) in (1..).zip(&mut self.drafts[1..]) {
                part.label = Some(say!("part", number));
            }
        }
        illustrate(&mut self.drafts, request)?;
        let book = Phrasebook::of(request.options.lang, request.options.terms.as_ref());
        let label = |phrase: Phrase| book.text(&phrase).plain();
        let block = name(block);
        let subtitle = if self.edition == Edition::Sheet { say!("sheet", block) } else { say!("solution", block) };
        Ok(Lesson {
            language: request.options.lang.name(),
            title: book.text(&request.options.title.as_deref().map_or(title, prose)),
            subtitle: book.text(&subtitle),
            fields: fields(request).iter().map(|field| book.text(field)).collect(),
            edition: self.edition,
            pages: self.drafts.into_iter().map(|draft| draft.into_page(&book)).collect(),
            controls: Controls {
                back: label(say!("control.back")),
                forward: label(say!("control.forward")),
                show_all: label(say!("control.show-all")),
                position: label(say!("control.position")),
            },
            fonts: request.fonts.clone(),
        })
    }

    fn explain_gaps(&mut self, request: &Request) {
        for &(place, first) in &self.gaps {
            let last = if first < self.shown.first { self.shown.first - 1 } else { self.count };
            let end = if first == last { String::new() } else { format!("-{}", last.min(first + Steps::USUAL - 1)) };
            let flag = code(&(request.spelling)(&set("steps", format!("{first}{end}"))));
            let title = if first == last { say!("gap.one", first) } else { say!("gap.several", first, last) };
            self.drafts[place].title(title).remark(say!("gap.advice", total = self.count, flag));
        }
    }
}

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
