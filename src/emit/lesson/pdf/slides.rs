//! A lesson as PDF slides of 160 × 90 mm: a title slide, and then what `deck` has laid out.

use std::io::{self, Write};

use kurbo::{Point, Rect};

use super::table;
use super::typesetter::Typesetter;
use crate::emit::lesson::colours::PageColour;
use crate::emit::lesson::deck::{ItemContent, SLIDE_SIZE, SlideItem, lay_out_slides};
use crate::emit::picture::{Role, Scene, Theme, write_pdf};
use crate::explain::{Lesson, Text};

pub fn write(lesson: &Lesson, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let setter = |size| Typesetter::new(&lesson.fonts, theme, size);
    let mut scenes = vec![title_slide(lesson, setter(22.0))];
    for slide in lay_out_slides(lesson, SLIDE_SIZE) {
        let mut scene = blank(theme);
        for item in &slide.items {
            draw(item, setter(item.size), &mut scene);
        }
        scenes.push(scene);
    }
    write_pdf(&scenes, Some(&format!("{} – {}", lesson.title, lesson.subtitle)), lesson.language, &lesson.fonts, out)
}

/// A slide with only its background.
fn blank(theme: Theme) -> Scene {
    let mut scene = Scene::new(SLIDE_SIZE);
    scene.fill(&SLIDE_SIZE.to_rect(), PageColour::Paper.of(theme));
    scene
}

/// The title slide.
fn title_slide(lesson: &Lesson, setter: Typesetter) -> Scene {
    const LEFT: f64 = 44.0;
    let (mut scene, width) = (blank(setter.theme), SLIDE_SIZE.width - 2.0 * LEFT);
    let title = lesson.title.shortened(4.0 * width, |text| setter.width(text));
    let mut lines = vec![setter.with_colour(PageColour::Name).heading(1, None, &title, width)];
    let small = Typesetter { size: 13.0, colour: PageColour::Quiet, ..setter };
    lines.extend([&lesson.subtitle].into_iter().chain(&lesson.fields).map(|text| small.paragraph(text, width)));
    let height = lines.iter().map(|line| line.size.height + 4.0).sum::<f64>() - 4.0;
    let mut top = 0.46 * (SLIDE_SIZE.height - height);
    scene.fill(&Rect::new(LEFT - 14.0, top, LEFT - 10.0, top + height), PageColour::Name.of(setter.theme));
    for line in &lines {
        scene.place(line, Point::new(LEFT, top), 1.0);
        top += line.size.height + 4.0;
    }
    scene
}

/// Draws one item of a slide in its frame.
fn draw(SlideItem { frame, content, .. }: &SlideItem, setter: Typesetter, slide: &mut Scene) {
    // `alignment` is 0 for flush left, 0.5 for centred and 1 for flush right.
    let mut line = |role: Role, text: &Text, setter: Typesetter, alignment: f64| {
        let corner = frame.origin() + (alignment * (frame.width() - setter.width(text)), 0.0);
        slide.element(role, |slide| setter.line(text, corner, slide));
    };
    let scene = match content {
        ItemContent::Input { text, is_right } => return line(Role::Paragraph, text, setter, f64::from(*is_right)),
        ItemContent::Footer { text, is_right } => {
            return line(
                Role::Pagination,
                text,
                Typesetter { tints_words: false, ..setter.with_colour(PageColour::Quiet) },
                f64::from(*is_right),
            );
        }
        ItemContent::Caption(text) => return line(Role::Caption, text, setter, 0.5),
        ItemContent::Heading { label, title } => setter.heading(2, label.as_ref(), title, f64::INFINITY),
        ItemContent::Prose(parts) => setter.prose(parts, frame.width()),
        ItemContent::Code(lines) => setter.code(lines, frame.width()),
        ItemContent::Table(grid) => table::typeset(grid, setter),
        ItemContent::Canvas => setter.canvas(frame.size()),
        ItemContent::Figure(figure) => {
            slide.place(&Scene::of_figure(figure, setter.theme), frame.origin(), frame.width() / figure.size.width);
            // A cropped figure gets a border, which shows that it goes on beyond it.
            if !figure.is_cut() {
                return;
            }
            setter.canvas(frame.size())
        }
    };
    slide.place(&scene, frame.origin(), 1.0);
}
