//! A lesson on A4 pages. Each part of the lesson becomes boxes, which then fill the pages from top to bottom.
//! Lengths are in points.

use std::io::{self, Write};

use kurbo::{Line, Point, Size};

use super::table;
use super::typesetter::Typesetter;
use crate::emit::lesson::colours::PageColour;
use crate::emit::lesson::measured_table::MeasuredTable;
use crate::emit::picture::{Pen, Role, Scene, Theme, write_pdf};
use crate::explain::{Edition, Fit, Lesson, Page, Part, Style, Text, lines_to_quote};
use crate::figure::Figure;

const PAGE_SIZE: Size = Size::new(595.28, 841.89);
const MARGIN: f64 = 54.0;
/// The width of the area within the margins.
const WIDTH: f64 = PAGE_SIZE.width - 2.0 * MARGIN;
const HEIGHT: f64 = PAGE_SIZE.height - 2.0 * MARGIN;
/// The font size of tables.
const TABLE_FONT_SIZE: f64 = 9.0;
/// Brings a figure's text to about the size of the running text.
const FIGURE_SCALE: f64 = 0.68;
/// The unit of the vertical gaps between boxes.
const GAP: f64 = 5.0;
/// The gap between figures and tables that stand side by side.
const GUTTER: f64 = 20.0;

/// The gap above a box, which is dropped at the top of a page, and the box.
type SpacedBox = (f64, Scene);

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let body = Typesetter::new(&lesson.fonts, theme, 10.0);
    // An infinite height in use makes the first box open the first page.
    let mut paginator = Paginator { pages: Vec::new(), used: f64::INFINITY, theme };
    paginator.add(&(0.0, Typesetter { size: 18.0, ..body }.heading(1, None, &lesson.title, WIDTH)));
    paginator
        .add(&(0.0, Typesetter { size: 11.0, colour: PageColour::Quiet, ..body }.paragraph(&lesson.subtitle, WIDTH)));
    if let [first, others @ ..] = &lesson.fields[..] {
        let mut line = body.paragraph(first, WIDTH);
        for field in others {
            line.element(Role::Paragraph, |line| body.line(field, Point::new(WIDTH - body.width(field), 0.0), line));
        }
        paginator.add(&(if lesson.edition == Edition::Sheet { 3.0 * GAP } else { 0.0 }, line));
    }
    for (page, chapter) in lesson.pages_with_chapter_headings() {
        paginator.add_together(&typeset(page, chapter, body, paginator.height_to_fill()));
    }
    let (count, small) = (paginator.pages.len(), Typesetter { size: 8.0, colour: PageColour::Quiet, ..body });
    for (number, page) in (1..).zip(&mut paginator.pages) {
        let page_number = Text::of(Style::Prose, &format!("{number} / {count}"));
        let corner = Point::new((PAGE_SIZE.width - small.width(&page_number)) / 2.0, PAGE_SIZE.height - 0.7 * MARGIN);
        page.element(Role::Pagination, |page| small.line(&page_number, corner, page));
    }
    write_pdf(
        &paginator.pages,
        Some(&format!("{} – {}", lesson.title, lesson.subtitle)),
        lesson.language,
        &lesson.fonts,
        out,
    )
}

/// The boxes for one page of the lesson. The first holds the headings and the beginning of the text, so that no
/// page break parts them. A table to fill in by hand begins within the `available` height of the current page, if
/// that is enough, to stay with the text that it belongs to.
fn typeset(page: &Page, chapter: Option<&Text>, body: Typesetter, available: f64) -> Vec<SpacedBox> {
    let mut boxes: Vec<SpacedBox> = chapter.map(|chapter| (0.0, chapter_heading(chapter, body))).into_iter().collect();
    let level = if page.chapter.is_some() { 3 } else { 2 };
    boxes.push((GAP, Typesetter { size: 11.5, ..body }.heading(level, page.label.as_ref(), &page.title, WIDTH)));
    let opening = boxes.len() + 1;
    for run in page.parts.chunk_by(|a, b| a.is_table_or_figure() && b.is_table_or_figure()) {
        match &run[0] {
            Part::Code(lines) => boxes.push((GAP, body.code(&lines_to_quote(lines), WIDTH))),
            Part::Lines(count) => boxes.extend((0..*count).map(|_| (0.0, ruled_line(body)))),
            Part::Canvas => boxes.push((1.5 * GAP, body.canvas(Size::new(WIDTH, 165.0)))),
            Part::Table(_) | Part::Figure { .. } => {
                let rows = split_handwriting_table(run, available - height(&boxes) - 4.2 * GAP, body)
                    .unwrap_or_else(|| display_rows(run, body));
                boxes.extend(rows.into_iter().map(|row| (GAP, row)));
            }
            prose => boxes.extend(body.part(prose, WIDTH).into_iter().map(|paragraph| (0.8 * GAP, paragraph))),
        }
    }
    let rest = boxes.split_off(opening.min(boxes.len()));
    let above = if chapter.is_some() { 4.0 * GAP } else { 2.6 * GAP };
    [(above, stacked(&boxes, WIDTH))].into_iter().chain(rest).collect()
}

fn chapter_heading(title: &Text, body: Typesetter) -> Scene {
    let mut scene = Typesetter { size: 14.0, ..body.with_colour(PageColour::Name) }.heading(2, None, title, WIDTH);
    let below = scene.size.height + 1.0;
    scene.stroke(&Line::new((0.0, below), (WIDTH, below)), Pen::solid(PageColour::Name.of(body.theme), 0.5));
    scene.size.height += 4.0;
    scene
}

/// A line to write an answer on.
fn ruled_line(body: Typesetter) -> Scene {
    const PITCH: f64 = 23.0;
    let mut scene = Scene::new(Size::new(WIDTH, PITCH));
    scene.stroke(&Line::new((0.0, PITCH), (WIDTH, PITCH)), body.hairline());
    scene
}

/// The height of the boxes with the gaps between them.
fn height(boxes: &[SpacedBox]) -> f64 {
    boxes.iter().map(|(above, scene)| above + scene.size.height).sum::<f64>()
        - boxes.first().map_or(0.0, |first| first.0)
}

/// One box of `width` with the boxes below each other, each centred.
fn stacked(boxes: &[SpacedBox], width: f64) -> Scene {
    let mut stack = Scene::new(Size::new(width, height(boxes)));
    for (index, (_, scene)) in boxes.iter().enumerate() {
        stack.place(
            scene,
            Point::new((width - scene.size.width) / 2.0, height(&boxes[..=index]) - scene.size.height),
            1.0,
        );
    }
    stack
}

/// A figure below its caption. Nobody flips through the steps on paper, so the figure is cropped to what it shows,
/// and not to the frame of its series.
fn figure_box(figure: &Figure, caption: Option<&Text>, body: Typesetter) -> Scene {
    let drawing = Scene::of_figure(&figure.cropped(figure.bounds()), body.theme);
    let scale = FIGURE_SCALE.min(WIDTH / drawing.size.width).min(0.45 * HEIGHT / drawing.size.height);
    let mut scaled = Scene::new(drawing.size * scale);
    scaled.place(&drawing, Point::ZERO, scale);
    let caption = caption.map(|caption| body.block(Role::Caption, caption, WIDTH.min(body.width(caption) + 1.0)));
    let width = caption.iter().fold(scaled.size.width, |width, caption| width.max(caption.size.width));
    stacked(&caption.into_iter().chain([scaled]).map(|scene| (0.0, scene)).collect::<Vec<_>>(), width)
}

/// Fits a single table to fill in by hand into the `available` height: slightly shrunk if that is enough, and else
/// cut in two where the page ends. `None` if `parts` is anything else, if the table fits as it is, or if hardly any
/// of it would.
fn split_handwriting_table(parts: &[Part], available: f64, body: Typesetter) -> Option<Vec<Scene>> {
    const MIN_ROWS: usize = 3;
    const MIN_SCALE: f64 = 0.88;
    let [Part::Table(table)] = parts else { return None };
    let grid = MeasuredTable::new(table, WIDTH / TABLE_FONT_SIZE, body.fonts);
    let (rows, count) = (grid.rows_within(available / TABLE_FONT_SIZE), table.rows.len());
    let is_plain = table.fit == Fit::Handwriting && grid.width() * TABLE_FONT_SIZE <= WIDTH + 1e-3;
    let centred =
        |grid: &MeasuredTable, size: f64| stacked(&[(0.0, table::typeset(grid, Typesetter { size, ..body }))], WIDTH);
    match available / (grid.height() * TABLE_FONT_SIZE) {
        _ if !is_plain || rows < MIN_ROWS || rows >= count => None,
        scale @ MIN_SCALE.. => Some(vec![centred(&grid, scale * TABLE_FONT_SIZE)]),
        _ => Some(grid.split_at(rows.min(count - 2)).iter().map(|half| centred(half, TABLE_FONT_SIZE)).collect()),
    }
}

/// Figures and tables in centred rows, side by side where they fit.
fn display_rows(parts: &[Part], body: Typesetter) -> Vec<Scene> {
    let setter = Typesetter { size: TABLE_FONT_SIZE, ..body };
    let mut scenes = Vec::new();
    for part in parts {
        match part {
            Part::Figure { figure, caption } => scenes.push(figure_box(figure, caption.as_ref(), body)),
            Part::Table(table) => {
                let pieces = MeasuredTable::new(table, WIDTH / TABLE_FONT_SIZE, body.fonts)
                    .pieces_for_page(WIDTH / TABLE_FONT_SIZE, body.fonts);
                scenes.extend(pieces.iter().map(|piece| table::typeset(piece, setter)));
            }
            _ => {}
        }
    }
    let width = |row: &[Scene]| row.iter().map(|scene| scene.size.width + GUTTER).sum::<f64>() - GUTTER;
    let mut rows: Vec<Vec<Scene>> = Vec::new();
    for scene in scenes {
        match rows.last_mut().filter(|row| width(row) + GUTTER + scene.size.width <= WIDTH) {
            Some(row) => row.push(scene),
            None => rows.push(vec![scene]),
        }
    }
    let centred = |row: &Vec<Scene>| {
        let tallest = row.iter().map(|scene| scene.size.height).fold(0.0, f64::max);
        let (mut line, mut x) = (Scene::new(Size::new(WIDTH, tallest + 3.0)), (WIDTH - width(row)) / 2.0);
        for scene in row {
            // The pieces of a table differ by a row at most, and their headers should be level.
            let slack = Some(tallest - scene.size.height).filter(|&slack| slack > 25.0).unwrap_or(0.0);
            line.place(scene, Point::new(x, 1.5 + slack / 2.0), 1.0);
            x += scene.size.width + GUTTER;
        }
        line
    };
    rows.iter().map(centred).collect()
}

/// Fills pages with boxes.
struct Paginator {
    pages: Vec<Scene>,
    /// How much of the last page's height is taken.
    used: f64,
    theme: Theme,
}

impl Paginator {
    /// Starts a new page.
    fn start_page(&mut self) {
        let mut page = Scene::new(PAGE_SIZE);
        page.fill(&PAGE_SIZE.to_rect(), PageColour::Paper.of(self.theme));
        self.pages.push(page);
        self.used = 0.0;
    }

    /// Adds a box, on a new page if it does not fit on the last. A box that is taller than a page is scaled down.
    fn add(&mut self, (above, scene): &SpacedBox) {
        if self.used > 0.0 && self.used + above + scene.size.height > HEIGHT {
            self.start_page();
        }
        self.used += if self.used > 0.0 { *above } else { 0.0 };
        let (scale, last) = ((HEIGHT / scene.size.height).min(1.0), self.pages.len() - 1);
        self.pages[last].place(scene, Point::new(MARGIN, MARGIN + self.used), scale);
        self.used += scene.size.height * scale;
    }

    /// The free height of the last page, if that is too much to leave empty, and otherwise zero.
    fn height_to_fill(&self) -> f64 {
        if self.used > 0.55 * HEIGHT { 0.0 } else { HEIGHT - self.used }
    }

    /// Adds boxes that should stay on one page. They start a new page if they fit there, unless that would leave
    /// much of the last page empty.
    fn add_together(&mut self, boxes: &[SpacedBox]) {
        let needed = height(boxes);
        if self.used + boxes[0].0 + needed > HEIGHT && needed <= HEIGHT && self.height_to_fill() == 0.0 {
            self.start_page();
        }
        for spaced in boxes {
            self.add(spaced);
        }
    }
}
