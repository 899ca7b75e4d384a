//! Lays a lesson out as slides, and says where everything on each slide goes. Lengths are in points.
//!
//! Each figure, each table, the running text and the pseudocode of a page become a [`Pane`]. Consecutive steps with
//! the same kinds of panes form a *run*. A run gets one `partition` of the slide into frames, so that nothing jumps
//! from step to step.
//!
//! No text is set smaller than [`MIN_FONT_SIZE`]. A step does without its pseudocode if that makes the rest much
//! easier to read. If that is not enough, it scrolls its table and crops its figure to the part that it works on. A page
//! that has to be seen whole goes on over further slides.

mod content;
mod figures;
mod pane;
mod partition;
mod prose;
mod run;
mod squeeze;
mod tables;

use kurbo::{Rect, Size};

pub use content::{ItemContent, SlideItem};

use super::measure::{LEADING, MIN_FONT_SIZE, MeasuredParagraph, text_width, width_in_sentence};
use crate::explain::{Lesson, Page, PageKind, Part, Style, Text};
use crate::figure::Fonts;
use pane::Pane;

/// The size of a slide in PDF and LaTeX: beamer's page of 160 × 90 mm.
pub const SLIDE_SIZE: Size = Size::new(453.543, 255.118);
/// The margin on the left and on the right.
pub const MARGIN: f64 = 11.0;
const TITLE_TOP: f64 = 6.5;
const TITLE_SIZE: f64 = 12.0;
/// Where the panes begin, from the top of the slide.
const BODY_TOP: f64 = 27.0;
/// Where the footer begins, from the bottom of the slide.
const FOOTER_HEIGHT: f64 = 12.5;
/// The cost of each slide that a page takes, on the scale of [`Pane::cost`]. It is more than the smallest type
/// costs, so type shrinks before a page is divided.
const SLIDE_COST: f64 = 5.0;

/// One finished slide.
pub struct Slide {
    /// Everything on it, the heading first.
    pub items: Vec<SlideItem>,
}

/// Lays out all pages of a lesson on slides of `size`, each with a heading, a footer and its number.
pub fn lay_out_slides(lesson: &Lesson, size: Size) -> Vec<Slide> {
    let pages = merge_gap_pages(lesson);
    let layout = SlideLayout { size, fonts: &lesson.fonts };
    let mut slides = Vec::new();
    for run in pages.chunk_by(|a, b| is_step(a) && is_step(b) && a.chapter == b.chapter && run::are_alike(a, b)) {
        for (page, mut items) in layout.lay_out_run(run) {
            let mut footer = lesson.title.clone();
            for chapter in page.chapter.iter().filter(|&chapter| *chapter != lesson.title) {
                footer.append(&Text::of(Style::Prose, " · "));
                footer.append(chapter);
            }
            items.push(layout.footer(&footer));
            slides.push(Slide { items });
        }
    }
    let count = slides.len();
    for (number, slide) in (1..).zip(&mut slides) {
        let slide_number = Text::of(Style::Prose, &format!("{number} / {count}"));
        let frame = Rect::new(
            size.width - MARGIN - 50.0,
            size.height - FOOTER_HEIGHT,
            size.width - MARGIN,
            size.height - FOOTER_HEIGHT + LEADING * MIN_FONT_SIZE,
        );
        slide.items.push(SlideItem {
            frame,
            size: MIN_FONT_SIZE,
            content: ItemContent::Footer { text: slide_number, is_right: true },
        });
    }
    slides
}

fn is_step(page: &Page) -> bool {
    matches!(page.kind, PageKind::Step(_))
}

/// The lesson's pages, with each page that only says what is left out turned into a remark on the next page. It
/// would be alone on its slide otherwise.
fn merge_gap_pages(lesson: &Lesson) -> Vec<Page> {
    let (mut pages, mut notes) = (Vec::new(), Vec::new());
    for page in &lesson.pages {
        if page.kind == PageKind::Gap {
            let mut note = page.title.clone();
            for text in page.parts.iter().flat_map(Part::texts) {
                note.append(&Text::of(Style::Prose, ". "));
                note.append(text);
            }
            notes.push(Part::Remark(note));
        } else {
            let mut page = page.clone();
            page.parts.append(&mut notes);
            pages.push(page);
        }
    }
    pages
}

/// Lays out pages on slides of one size.
struct SlideLayout<'a> {
    size: Size,
    fonts: &'a Fonts,
}

impl SlideLayout<'_> {
    /// The width between the margins.
    fn width(&self) -> f64 {
        self.size.width - 2.0 * MARGIN
    }

    /// The slides of a run without their footers, each with the page that it shows.
    fn lay_out_run<'p>(&self, run: &'p [Page]) -> Vec<(&'p Page, Vec<SlideItem>)> {
        let inputs: Vec<Option<Text>> = run.iter().map(|page| self.input_line(page)).collect();
        let title_width = |page: &Page| TITLE_SIZE * (width_in_sentence(&page.heading(), self.fonts) + 2.5);
        let input_width =
            |input: &Option<Text>| input.as_ref().map_or(0.0, |input| 10.0 * width_in_sentence(input, self.fonts));
        // The input line stands beside the title if it fits there on every page, and else in a strip below it.
        let is_beside_title =
            run.iter().zip(&inputs).all(|(page, input)| title_width(page) + input_width(input) <= self.width());
        let has_strip = !is_beside_title && inputs.iter().any(Option::is_some);
        let top = if has_strip { BODY_TOP + 11.0 } else { BODY_TOP };
        let body = Rect::new(MARGIN, top, self.size.width - MARGIN, self.size.height - FOOTER_HEIGHT - 2.0);

        let panes = run::panes(run, body.size(), self.fonts);
        let arrangement = self.arrange(&panes, run, body);
        let mut slides = Vec::new();
        for (position, (page, input)) in run.iter().zip(inputs).enumerate() {
            let mut header_items = vec![self.title(page)];
            header_items.extend(input.map(|input| self.input(&input, is_beside_title)));
            for group in &arrangement {
                let items_by_pane: Vec<Vec<Vec<SlideItem>>> =
                    group.iter().map(|&(pane, frame)| panes[pane].fill(position, frame)).collect();
                // A pane that needs several slides gets them here.
                for slide_index in 0..items_by_pane.iter().map(Vec::len).max().unwrap_or(1) {
                    // A pane that needs fewer slides stays visible while the others go on.
                    let shown = items_by_pane
                        .iter()
                        .filter_map(|pane_slides| pane_slides.get(slide_index).or(pane_slides.last()))
                        .flatten();
                    slides.push((page, header_items.iter().chain(shown).cloned().collect()));
                }
            }
        }
        slides
    }

    /// Decides which panes share a slide, and gives each a frame. A page that has to be seen whole, or a step that
    /// is like no other, may give a figure or a table a slide of its own.
    fn arrange(&self, panes: &[Box<dyn Pane + '_>], run: &[Page], body: Rect) -> Vec<Vec<(usize, Rect)>> {
        let kind = run[0].kind;
        let (displays, texts): (Vec<usize>, Vec<usize>) = (0..panes.len()).partition(|&pane| panes[pane].is_display());
        let best = |order: &[usize]| partition::best(panes, order, body);
        // Each choice lists, for each slide, its panes in the order that `partition` keeps.
        let mut choices: Vec<Vec<Vec<usize>>> = Vec::new();
        if let PageKind::Step(_) = kind {
            choices.push(vec![[&displays[..], &texts].concat()]);
            if let ([first, others @ ..], [prose, code]) = (&displays[..], &texts[..]) {
                choices.push(vec![[&[*first, *code], others, &[*prose]].concat()]);
                // This order lets a wide table run beneath a tall figure and the texts beside it.
                if !others.is_empty() {
                    choices.push(vec![[&[*first, *prose, *code], others].concat()]);
                }
            }
            // The optional panes are left out one after another, the last first.
            let mut kept = [&displays[..], &texts].concat();
            while let Some(position) = kept.iter().rposition(|&pane| panes[pane].cost_of_omission().is_some()) {
                kept.remove(position);
                choices.push(vec![kept.clone()]);
            }
        } else {
            choices.push(vec![[&texts[..], &displays].concat()]);
        }
        match kind {
            // The figure of a method's page only recalls the input, so it may be left out.
            PageKind::Method => choices.push(vec![texts.clone()]),
            _ if displays.len() > 1 && (run.len() == 1 || displays.iter().all(|&pane| !panes[pane].scrolls())) => {
                for &apart in &displays {
                    let rest = texts.iter().chain(displays.iter().filter(|&&other| other != apart));
                    choices.push(vec![rest.copied().collect(), vec![apart]]);
                }
            }
            _ => {}
        }
        let with_costs = choices.iter().map(|slides| {
            let partitions: Vec<(f64, Vec<(usize, Rect)>)> = slides.iter().map(|order| best(order)).collect();
            // The figure comes first among the displays, and should stay with the text.
            let lone_figures = slides.iter().filter(|order| order[..] == [0] && slides.len() > 1).count();
            let left_out = (0..panes.len()).filter(|pane| !slides.iter().any(|order| order.contains(pane)));
            let cost = partitions.iter().map(|partition| partition.0 + SLIDE_COST).sum::<f64>()
                + left_out.map(|pane| panes[pane].cost_of_omission().unwrap_or(SLIDE_COST)).sum::<f64>()
                + 2.0 * lone_figures as f64;
            (cost, partitions.into_iter().map(|partition| partition.1).collect())
        });
        with_costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|cheapest| cheapest.1).unwrap_or_default()
    }

    /// What the page says is given, joined into one line for the top of the slide. A task has none, since it shows
    /// its input in full among its text.
    fn input_line(&self, page: &Page) -> Option<Text> {
        let inputs = page.parts.iter().filter(|part| matches!(part, Part::Input(_)) && page.kind != PageKind::Task);
        inputs.flat_map(Part::texts).cloned().reduce(|mut line, next| {
            line.append(&Text::of(Style::Prose, "  ·  "));
            line.append(&next);
            line
        })
    }

    /// Places the input line beside or below the title, shortened if need be.
    fn input(&self, line: &Text, is_beside_title: bool) -> SlideItem {
        let (size, top) = if is_beside_title { (10.0, TITLE_TOP + 2.0) } else { (MIN_FONT_SIZE + 1.0, BODY_TOP - 3.5) };
        let text = line.shortened(self.width() / size, |text| width_in_sentence(text, self.fonts));
        let width = (size * (MeasuredParagraph::of_part(&Part::Input(text.clone()), self.fonts)[0].width() + 0.5))
            .min(self.width());
        let left = if is_beside_title { self.size.width - MARGIN - width } else { MARGIN };
        let frame = Rect::from_origin_size((left, top), (width, LEADING * size));
        SlideItem { frame, size, content: ItemContent::Input { text, is_right: is_beside_title } }
    }

    /// Places the heading, in smaller type and then shortened if it is too long.
    fn title(&self, page: &Page) -> SlideItem {
        // Bold letters are wider.
        let width = |text: &Text| 1.06 * width_in_sentence(text, self.fonts);
        let label = page.label.as_ref().map_or(0.0, |label| width(label) + 1.0);
        let size = (self.width() / (label + width(&page.title))).clamp(9.0, TITLE_SIZE);
        let title = page.title.shortened(self.width() / size - label + 1e-6, width);
        let frame = Rect::from_origin_size((MARGIN, TITLE_TOP + TITLE_SIZE - size), (self.width(), LEADING * size));
        SlideItem { frame, size, content: ItemContent::Heading { label: page.label.clone(), title } }
    }

    /// Places the left part of the footer, leaving space for the slide's number.
    fn footer(&self, text: &Text) -> SlideItem {
        let frame = Rect::from_origin_size(
            (MARGIN, self.size.height - FOOTER_HEIGHT),
            (self.width() - 50.0, LEADING * MIN_FONT_SIZE),
        );
        let text = text.shortened(frame.width() / MIN_FONT_SIZE - 1.0, |text| text_width(text, self.fonts));
        SlideItem { frame, size: MIN_FONT_SIZE, content: ItemContent::Footer { text, is_right: false } }
    }
}
