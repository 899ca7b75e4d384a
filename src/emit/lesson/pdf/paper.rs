//! A4 pages. Each part becomes boxes, and the boxes are dealt out to pages.

use std::io::{self, Write};

use kurbo::{Line, Point, Size};

use super::table;
use super::typeface::Type;
use crate::emit::lesson::grid::Grid;
use crate::emit::lesson::ink::Ink;
use crate::emit::picture::{Pen, Scene, Theme, write_pdf};
use crate::explain::{Edition, Fit, Lesson, Page, Part, Style, Text, lines_to_quote};
use crate::figure::Figure;

const PAPER: Size = Size::new(595.28, 841.89);
const MARGIN: f64 = 54.0;
const WIDTH: f64 = PAPER.width - 2.0 * MARGIN;
const HEIGHT: f64 = PAPER.height - 2.0 * MARGIN;
const TABLE_SIZE: f64 = 9.0;
/// Brings a figure's text to about the size of the body's.
const FIGURE_SCALE: f64 = 0.68;
const GAP: f64 = 5.0;
const GUTTER: f64 = 20.0;

/// A box, and the space above it unless it opens a page.
type Spaced = (f64, Scene);

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let body = Type::new(&lesson.fonts, theme, 10.0);
    let mut sheets = Sheets { pages: Vec::new(), used: f64::INFINITY, theme };
    sheets.add(&(0.0, Type { size: 18.0, ..body.bold() }.paragraph(&lesson.title, WIDTH)));
    sheets.add(&(0.0, Type { size: 11.0, ink: Ink::Quiet, ..body }.paragraph(&lesson.subtitle, WIDTH)));
    if let [first, others @ ..] = &lesson.fields[..] {
        let mut line = body.paragraph(first, WIDTH);
        for field in others {
            body.line(field, Point::new(WIDTH - body.width(field), 0.0), &mut line);
        }
        sheets.add(&(if lesson.edition == Edition::Sheet { 3.0 * GAP } else { 0.0 }, line));
    }
    for (page, chapter) in lesson.pages_with_openings() {
        sheets.add_together(&typeset(page, chapter, body, sheets.room_to_fill()));
    }
    let (count, small) = (sheets.pages.len(), Type { size: 8.0, ink: Ink::Quiet, ..body });
    for (number, sheet) in (1..).zip(&mut sheets.pages) {
        let folio = Text::of(Style::Prose, &format!("{number} / {count}"));
        small.line(&folio, Point::new((PAPER.width - small.width(&folio)) / 2.0, PAPER.height - 0.7 * MARGIN), sheet);
    }
    write_pdf(&sheets.pages, Some(&format!("{} – {}", lesson.title, lesson.subtitle)), &lesson.fonts, out)
}

/// The headings come in the first box, with the beginning of the text. A table to fill in begins
/// within the `room` that this page has left, if much is, so as to stay with what it is about.
fn typeset(page: &Page, chapter: Option<&Text>, body: Type, room: f64) -> Vec<Spaced> {
    let mut boxes: Vec<Spaced> = chapter.map(|chapter| (0.0, chapter_heading(chapter, body))).into_iter().collect();
    boxes.push((GAP, Type { size: 11.5, ..body }.heading(page.label.as_ref(), &page.title, WIDTH)));
    let opening = boxes.len() + 1;
    for run in page.parts.chunk_by(|a, b| a.is_display() && b.is_display()) {
        match &run[0] {
            Part::Code(lines) => boxes.push((GAP, body.code(&lines_to_quote(lines), WIDTH))),
            Part::Lines(count) => boxes.extend((0..*count).map(|_| (0.0, ruled_line(body)))),
            Part::Canvas => boxes.push((1.5 * GAP, body.canvas(Size::new(WIDTH, 165.0)))),
            Part::Table(_) | Part::Figure { .. } => {
                let rows = divided(run, room - height(&boxes) - 4.2 * GAP, body).unwrap_or_else(|| displays(run, body));
                boxes.extend(rows.into_iter().map(|row| (GAP, row)));
            }
            prose => boxes.extend(body.part(prose, WIDTH).into_iter().map(|paragraph| (0.8 * GAP, paragraph))),
        }
    }
    let rest = boxes.split_off(opening.min(boxes.len()));
    let above = if chapter.is_some() { 4.0 * GAP } else { 2.6 * GAP };
    [(above, stacked(&boxes, WIDTH))].into_iter().chain(rest).collect()
}

fn chapter_heading(title: &Text, body: Type) -> Scene {
    let mut scene = Type { size: 14.0, ..body.bold().all_in(Ink::Name) }.paragraph(title, WIDTH);
    let below = scene.size.height + 1.0;
    scene.stroke(&Line::new((0.0, below), (WIDTH, below)), Pen::solid(Ink::Name.of(body.theme), 0.5));
    scene.size.height += 4.0;
    scene
}

fn ruled_line(body: Type) -> Scene {
    const PITCH: f64 = 23.0;
    let mut scene = Scene::new(Size::new(WIDTH, PITCH));
    scene.stroke(&Line::new((0.0, PITCH), (WIDTH, PITCH)), body.hairline());
    scene
}

fn height(boxes: &[Spaced]) -> f64 {
    boxes.iter().map(|(above, scene)| above + scene.size.height).sum::<f64>()
        - boxes.first().map_or(0.0, |first| first.0)
}

/// Each centred.
fn stacked(boxes: &[Spaced], width: f64) -> Scene {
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

/// On paper no pages are flipped through, so the empty part of a series' frame is cut off.
fn figure_box(figure: &Figure, caption: Option<&Text>, body: Type) -> Scene {
    let drawing = Scene::of_figure(&figure.cropped(figure.bounds()), body.theme);
    let scale = FIGURE_SCALE.min(WIDTH / drawing.size.width).min(0.45 * HEIGHT / drawing.size.height);
    let mut scaled = Scene::new(drawing.size * scale);
    scaled.place(&drawing, Point::ZERO, scale);
    let caption = caption.map(|caption| body.paragraph(caption, WIDTH.min(body.width(caption) + 1.0)));
    let width = caption.iter().fold(scaled.size.width, |width, caption| width.max(caption.size.width));
    stacked(&caption.into_iter().chain([scaled]).map(|scene| (0.0, scene)).collect::<Vec<_>>(), width)
}

/// A lone table to fill in, cut where the `room` ends, or a little smaller if that spares the cut.
fn divided(parts: &[Part], room: f64, body: Type) -> Option<Vec<Scene>> {
    const FEWEST_ROWS: usize = 3;
    const LEAST_SCALE: f64 = 0.88;
    let [Part::Table(table)] = parts else { return None };
    let grid = Grid::new(table, WIDTH / TABLE_SIZE, body.fonts);
    let (rows, count) = (grid.rows_within(room / TABLE_SIZE), table.rows.len());
    let is_plain = table.fit == Fit::Handwriting && grid.width() * TABLE_SIZE <= WIDTH + 1e-3;
    let centred = |grid: &Grid, size: f64| stacked(&[(0.0, table::typeset(grid, Type { size, ..body }))], WIDTH);
    match room / (grid.height() * TABLE_SIZE) {
        _ if !is_plain || rows < FEWEST_ROWS || rows >= count => None,
        scale @ LEAST_SCALE.. => Some(vec![centred(&grid, scale * TABLE_SIZE)]),
        _ => Some(grid.split_at(rows.min(count - 2)).iter().map(|half| centred(half, TABLE_SIZE)).collect()),
    }
}

/// Figures and tables in centred rows, side by side where there is room.
fn displays(parts: &[Part], body: Type) -> Vec<Scene> {
    let font = Type { size: TABLE_SIZE, ..body };
    let mut scenes = Vec::new();
    for part in parts {
        match part {
            Part::Figure { figure, caption } => scenes.push(figure_box(figure, caption.as_ref(), body)),
            Part::Table(table) => {
                let pieces = Grid::new(table, WIDTH / TABLE_SIZE, body.fonts).on_paper(WIDTH / TABLE_SIZE, body.fonts);
                scenes.extend(pieces.iter().map(|piece| table::typeset(piece, font)));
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

struct Sheets {
    pages: Vec<Scene>,
    /// Of the last page's height.
    used: f64,
    theme: Theme,
}

impl Sheets {
    fn turn(&mut self) {
        let mut page = Scene::new(PAPER);
        page.fill(&PAPER.to_rect(), Ink::Paper.of(self.theme));
        self.pages.push(page);
        self.used = 0.0;
    }

    fn add(&mut self, (above, scene): &Spaced) {
        if self.used > 0.0 && self.used + above + scene.size.height > HEIGHT {
            self.turn();
        }
        self.used += if self.used > 0.0 { *above } else { 0.0 };
        let (scale, last) = ((HEIGHT / scene.size.height).min(1.0), self.pages.len() - 1);
        self.pages[last].place(scene, Point::new(MARGIN, MARGIN + self.used), scale);
        self.used += scene.size.height * scale;
    }

    /// What is left of the last page, if that is too much to leave empty.
    fn room_to_fill(&self) -> f64 {
        if self.used > 0.55 * HEIGHT { 0.0 } else { HEIGHT - self.used }
    }

    /// Keeps a part on one page, unless that would leave most of a page empty.
    fn add_together(&mut self, boxes: &[Spaced]) {
        let needed = height(boxes);
        if self.used + boxes[0].0 + needed > HEIGHT && needed <= HEIGHT && self.room_to_fill() == 0.0 {
            self.turn();
        }
        for spaced in boxes {
            self.add(spaced);
        }
    }
}
