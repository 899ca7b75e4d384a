//! Rasterizes a scene as a PNG.

use std::io::{self, Write};

use kurbo::{BezPath, PathEl, Size};
use tiny_skia::{FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::scene::{Scene, SceneItem, SceneText};
use super::theme::{Colour, Pen};
use crate::figure::Fonts;

/// The usual resolution, 216 dpi, which is fine enough for a projector.
const PIXELS_PER_POINT: f64 = 3.0;
/// A large figure gets a lower resolution, to stay within this many pixels in all, and [`MAX_SIDE`] on each side.
/// That bounds time and memory.
const MAX_PIXELS: f64 = 32e6;
const MAX_SIDE: f64 = 30_000.0;

pub fn write(scene: &Scene, fonts: &Fonts, out: &mut dyn Write) -> io::Result<()> {
    let scene = scene.scaled(resolution(scene.size));
    let pixels = |length: f64| (length as u32).max(1);
    let mut pixmap = Pixmap::new(pixels(scene.size.width), pixels(scene.size.height))
        .ok_or_else(|| io::Error::other("the picture is too large"))?;
    for item in &scene.items {
        draw(&mut pixmap, item, fonts);
    }
    out.write_all(&pixmap.encode_png().map_err(io::Error::other)?)
}

/// The pixels per point for a figure of `size`.
pub fn resolution(size: Size) -> f64 {
    PIXELS_PER_POINT.min((MAX_PIXELS / size.area()).sqrt()).min(MAX_SIDE / size.max_side())
}

fn draw(pixmap: &mut Pixmap, item: &SceneItem, fonts: &Fonts) {
    match item {
        SceneItem::Fill(path, colour) => fill(pixmap, path, *colour),
        SceneItem::Stroke(path, pen) => stroke(pixmap, path, *pen),
        SceneItem::Text(text) => draw_text(pixmap, text, fonts),
        // A PNG holds one figure, so the image's own edges do the clipping.
        SceneItem::Element(_, items) | SceneItem::Figure { items, .. } => {
            for item in items {
                draw(pixmap, item, fonts);
            }
        }
    }
}

fn draw_text(pixmap: &mut Pixmap, text: &SceneText, fonts: &Fonts) {
    let mut origin = text.origin;
    for run in fonts.shape(&text.content) {
        let outline = run.outline(origin, text.size);
        fill(pixmap, &outline, text.colour);
        if let Some(pen) = text.bold_pen() {
            stroke(pixmap, &outline, pen);
        }
        origin.x += run.advance() * text.size;
    }
}

fn fill(pixmap: &mut Pixmap, path: &BezPath, colour: Colour) {
    if let Some(path) = to_skia_path(path) {
        pixmap.fill_path(&path, &paint(colour), FillRule::Winding, Transform::identity(), None);
    }
}

fn stroke(pixmap: &mut Pixmap, path: &BezPath, pen: Pen) {
    let dash = pen.dashes.and_then(|lengths| StrokeDash::new(lengths.map(|length| length as f32).into(), 0.0));
    let stroke = Stroke { width: pen.width as f32, line_join: LineJoin::Round, dash, ..Stroke::default() };
    if let Some(path) = to_skia_path(path) {
        pixmap.stroke_path(&path, &paint(pen.colour), &stroke, Transform::identity(), None);
    }
}

fn paint(colour: Colour) -> Paint<'static> {
    let [red, green, blue] = colour.channels();
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

/// The same path in tiny-skia's type. `None` if it is empty.
fn to_skia_path(path: &BezPath) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for element in path {
        match element {
            PathEl::MoveTo(p) => builder.move_to(p.x as f32, p.y as f32),
            PathEl::LineTo(p) => builder.line_to(p.x as f32, p.y as f32),
            PathEl::QuadTo(c, p) => builder.quad_to(c.x as f32, c.y as f32, p.x as f32, p.y as f32),
            PathEl::CurveTo(c, d, p) => {
                builder.cubic_to(c.x as f32, c.y as f32, d.x as f32, d.y as f32, p.x as f32, p.y as f32)
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}
