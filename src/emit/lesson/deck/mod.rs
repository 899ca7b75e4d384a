//! Deals a lesson out to slides, and says where everything on each goes. Lengths are in points.
//!
//! A page's parts become `pane`s. Steps that follow each other with the same panes form a run, which
//! gets one `partition` of the slide, so nothing jumps from step to step. Nothing is set smaller than
//! [`SMALLEST`]: a step scrolls its table and crops its figure to the part at work, and a page that
//! has to be seen whole goes on over further slides.

mod content;
mod figures;
mod pane;
mod partition;
mod prose;
mod tables;

use kurbo::{Rect, Size};

pub use content::{Content, Placed};

use super::measure::{Flow, LEADING, SMALLEST, room_for, room_in_sentence};
use crate::explain::{Lesson, Page, PageKind, Part, Style, Text};
use crate::figure::Fonts;
use pane::Pane;

/// Beamer's page of 160 × 90 mm.
pub const SCREEN: Size = Size::new(453.543, 255.118);
pub const MARGIN: f64 = 11.0;
const TITLE_TOP: f64 = 6.5;
const TITLE_SIZE: f64 = 12.0;
const BODY_TOP: f64 = 27.0;
const FOOTER: f64 = 12.5;
/// What it costs to turn to another slide for the rest of a page, in the terms of [`Pane::cost`].
const FURTHER_SLIDE: f64 = 5.0;

pub struct Slide {
    /// The heading first.
    pub items: Vec<Placed>,
}

pub fn deal(lesson: &Lesson, size: Size) -> Vec<Slide> {
    let pages = without_gaps(lesson);
    let dealer = Dealer { size, fonts: &lesson.fonts };
    let mut slides = Vec::new();
    for run in pages.chunk_by(|a, b| is_step(a) && is_step(b) && a.chapter == b.chapter && pane::are_alike(a, b)) {
        for (page, mut items) in dealer.deal_run(run) {
            let mut footer = lesson.title.clone();
            for chapter in page.chapter.iter().filter(|&chapter| *chapter != lesson.title) {
                footer.append(&Text::of(Style::Prose, " · "));
                footer.append(chapter);
            }
            items.push(dealer.footer(&footer));
            slides.push(Slide { items });
        }
    }
    let count = slides.len();
    for (number, slide) in (1..).zip(&mut slides) {
        let folio = Text::of(Style::Prose, &format!("{number} / {count}"));
        let frame = Rect::new(
            size.width - MARGIN - 50.0,
            size.height - FOOTER,
            size.width - MARGIN,
            size.height - FOOTER + LEADING * SMALLEST,
        );
        slide.items.push(Placed { frame, size: SMALLEST, content: Content::Footer { text: folio, is_right: true } });
    }
    slides
}

fn is_step(page: &Page) -> bool {
    matches!(page.kind, PageKind::Step(_))
}

/// A note on what is left out would be alone on its slide, so it joins the next page.
fn without_gaps(lesson: &Lesson) -> Vec<Page> {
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

struct Dealer<'a> {
    size: Size,
    fonts: &'a Fonts,
}

impl Dealer<'_> {
    fn width(&self) -> f64 {
        self.size.width - 2.0 * MARGIN
    }

    /// Each slide of the run, with its page.
    fn deal_run<'p>(&self, run: &'p [Page]) -> Vec<(&'p Page, Vec<Placed>)> {
        let inputs: Vec<Option<Text>> = run.iter().map(|page| self.input_line(page)).collect();
        let title_width = |page: &Page| TITLE_SIZE * (room_in_sentence(&page.heading(), self.fonts) + 2.5);
        let input_width =
            |input: &Option<Text>| input.as_ref().map_or(0.0, |input| 10.0 * room_in_sentence(input, self.fonts));
        let is_beside_title =
            run.iter().zip(&inputs).all(|(page, input)| title_width(page) + input_width(input) <= self.width());
        let has_strip = !is_beside_title && inputs.iter().any(Option::is_some);
        let top = if has_strip { BODY_TOP + 11.0 } else { BODY_TOP };
        let body = Rect::new(MARGIN, top, self.size.width - MARGIN, self.size.height - FOOTER - 2.0);

        let panes = pane::of_run(run, body.size(), self.fonts);
        let arrangement = self.arrange(&panes, run, body);
        let mut slides = Vec::new();
        for (position, (page, input)) in run.iter().zip(inputs).enumerate() {
            let mut heads = vec![self.title(page)];
            heads.extend(input.map(|input| self.input(&input, is_beside_title)));
            for group in &arrangement {
                let fillings: Vec<Vec<Vec<Placed>>> =
                    group.iter().map(|&(pane, frame)| panes[pane].fill(position, frame)).collect();
                for turn in 0..fillings.iter().map(Vec::len).max().unwrap_or(1) {
                    // A pane that is done stays up while the others go on.
                    let shown = fillings.iter().filter_map(|filling| filling.get(turn).or(filling.last())).flatten();
                    slides.push((page, heads.iter().chain(shown).cloned().collect()));
                }
            }
        }
        slides
    }

    /// The panes that share a slide, each with its frame. A page that has to be seen whole, or a
    /// step that is like no other, may give a figure or a table a slide of its own.
    fn arrange(&self, panes: &[Box<dyn Pane + '_>], run: &[Page], body: Rect) -> Vec<Vec<(usize, Rect)>> {
        let kind = run[0].kind;
        let (displays, notes): (Vec<usize>, Vec<usize>) = (0..panes.len()).partition(|&pane| panes[pane].is_display());
        let best = |order: &[usize]| partition::best(panes, order, body);
        let mut choices: Vec<Vec<Vec<usize>>> = Vec::new();
        if let PageKind::Step(_) = kind {
            choices.push(vec![[&displays[..], &notes].concat()]);
            if let ([first, others @ ..], [prose, code]) = (&displays[..], &notes[..]) {
                choices.push(vec![[&[*first, *code], others, &[*prose]].concat()]);
            }
        } else {
            choices.push(vec![[&notes[..], &displays].concat()]);
        }
        match kind {
            // Its figure is only a reminder.
            PageKind::Method => choices.push(vec![notes.clone()]),
            _ if displays.len() > 1 && (run.len() == 1 || displays.iter().all(|&pane| !panes[pane].scrolls())) => {
                for &apart in &displays {
                    let rest = notes.iter().chain(displays.iter().filter(|&&other| other != apart));
                    choices.push(vec![rest.copied().collect(), vec![apart]]);
                }
            }
            _ => {}
        }
        let priced = choices.iter().map(|slides| {
            let partitions: Vec<(f64, Vec<(usize, Rect)>)> = slides.iter().map(|order| best(order)).collect();
            // The figure comes first among the displays, and should stay with the text.
            let lone_figures = slides.iter().filter(|order| order[..] == [0] && slides.len() > 1).count();
            let left_out = panes.len() - slides.iter().map(Vec::len).sum::<usize>();
            let cost = partitions.iter().map(|partition| partition.0 + FURTHER_SLIDE).sum::<f64>()
                + FURTHER_SLIDE * left_out as f64
                + 2.0 * lone_figures as f64;
            (cost, partitions.into_iter().map(|partition| partition.1).collect())
        });
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|cheapest| cheapest.1).unwrap_or_default()
    }

    /// A task shows its input in full among its text.
    fn input_line(&self, page: &Page) -> Option<Text> {
        let inputs = page.parts.iter().filter(|part| matches!(part, Part::Input(_)) && page.kind != PageKind::Task);
        inputs.flat_map(Part::texts).cloned().reduce(|mut line, next| {
            line.append(&Text::of(Style::Prose, "  ·  "));
            line.append(&next);
            line
        })
    }

    fn input(&self, line: &Text, is_beside_title: bool) -> Placed {
        let (size, top) = if is_beside_title { (10.0, TITLE_TOP + 2.0) } else { (SMALLEST + 1.0, BODY_TOP - 3.5) };
        let text = line.shortened(self.width() / size, |text| room_in_sentence(text, self.fonts));
        let width = (size * (Flow::of_part(&Part::Input(text.clone()), self.fonts)[0].width() + 0.5)).min(self.width());
        let left = if is_beside_title { self.size.width - MARGIN - width } else { MARGIN };
        let frame = Rect::from_origin_size((left, top), (width, LEADING * size));
        Placed { frame, size, content: Content::Input { text, is_right: is_beside_title } }
    }

    fn title(&self, page: &Page) -> Placed {
        // Bold letters are wider.
        let width = |text: &Text| 1.06 * room_in_sentence(text, self.fonts);
        let label = page.label.as_ref().map_or(0.0, |label| width(label) + 1.0);
        let size = (self.width() / (label + width(&page.title))).clamp(9.0, TITLE_SIZE);
        let title = page.title.shortened(self.width() / size - label + 1e-6, width);
        let frame = Rect::from_origin_size((MARGIN, TITLE_TOP + TITLE_SIZE - size), (self.width(), LEADING * size));
        Placed { frame, size, content: Content::Heading { label: page.label.clone(), title } }
    }

    fn footer(&self, text: &Text) -> Placed {
        let frame =
            Rect::from_origin_size((MARGIN, self.size.height - FOOTER), (self.width() - 50.0, LEADING * SMALLEST));
        let text = text.shortened(frame.width() / SMALLEST - 1.0, |text| room_for(text, self.fonts));
        Placed { frame, size: SMALLEST, content: Content::Footer { text, is_right: false } }
    }
}
