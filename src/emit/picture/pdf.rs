//! Writes scenes as a tagged PDF, with selectable text and embedded fonts.

use std::fmt::Debug;
use std::io::{self, Write};
use std::sync::Arc;

use krilla::color::rgb;
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{Path, PathBuilder, Rect};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::tagging::{Artifact, ArtifactType, BBox, ContentTag, Node, Placement, SpanTag, Tag, TagGroup, TagTree};
use krilla::text::{GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings};
use kurbo::{BezPath, PathEl, Shape};

use super::scene::{Scene, SceneItem, SceneText};
use super::structure::Role;
use super::theme::{Colour, Pen};
use crate::automaton::Choice;
use crate::figure::text::{Font, Fonts};

/// Some viewers refuse pages of more than 200 inches, so a larger scene is scaled down to this many points.
const MAX_SIDE: f64 = 14_400.0;

/// Writes one page per scene. `language` is a code such as `de`. The file holds no date, so equal scenes give equal
/// bytes.
pub fn write_pdf(
    pages: &[Scene],
    title: Option<&str>,
    language: &str,
    fonts: &Fonts,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Nothing here needs more than PDF 1.5, and pdfTeX by default warns when it includes a later version. From 1.6
    // on, krilla also writes `/Suspects false`, which is valid, but which Poppler 22 reports as a syntax error.
    let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15).finish().map_err(failure)?;
    let mut document = Document::new_with(SerializeSettings { configuration, ..SerializeSettings::default() });
    let metadata = Metadata::new().creator("fsac".to_owned()).language(language.to_owned());
    document.set_metadata(match title {
        Some(title) => metadata.title(title.to_owned()),
        None => metadata,
    });
    let mut font_cache = FontCache::default();
    let mut structure = Vec::new();
    for (page_index, scene) in pages.iter().enumerate() {
        let scene = scene.scaled((MAX_SIDE / scene.size.max_side()).min(1.0));
        let settings = PageSettings::from_wh(scene.size.width as f32, scene.size.height as f32);
        let mut page = document.start_page_with(settings.ok_or_else(|| io::Error::other("a page has no area"))?);
        let mut writer = PageWriter { surface: page.surface(), page_index, fonts, font_cache: &mut font_cache };
        writer.draw_tagged(&scene.items, &mut structure)?;
    }
    document.set_tag_tree(TagTree::from(structure));
    out.write_all(&document.finish().map_err(failure)?)
}

fn failure(error: impl Debug) -> io::Error {
    io::Error::other(format!("cannot make the PDF: {error:?}"))
}

/// Draws the items of one page.
struct PageWriter<'a> {
    surface: Surface<'a>,
    page_index: usize,
    fonts: &'a Fonts,
    font_cache: &'a mut FontCache,
}

impl PageWriter<'_> {
    /// Draws `items`, and appends their text and elements to `structure`. Lines and fills outside figures are marked
    /// as artifacts, which a screen reader skips.
    fn draw_tagged(&mut self, items: &[SceneItem], structure: &mut Vec<Node>) -> io::Result<()> {
        let artifact = |kind| ContentTag::Artifact(Artifact::with_kind(kind));
        for item in items {
            match item {
                SceneItem::Fill(..) | SceneItem::Stroke(..) => {
                    self.draw_marked(item, artifact(ArtifactType::Layout))?;
                }
                SceneItem::Element(Role::Pagination, _) => {
                    self.draw_marked(item, artifact(ArtifactType::PaginationOther))?;
                }
                SceneItem::Text(_) => structure.push(self.draw_marked(item, ContentTag::Span(SpanTag::empty()))?),
                SceneItem::Element(role, items) => {
                    structure.extend(role.tag().map(|tag| TagGroup::new(tag).into()));
                    match structure.last_mut() {
                        Some(Node::Group(element)) => self.draw_tagged(items, &mut element.children)?,
                        _ => self.draw_tagged(items, structure)?,
                    }
                }
                SceneItem::Figure { description, language, frame, .. } => {
                    let [left, top, right, bottom] = [frame.x0, frame.y0, frame.x1, frame.y1].map(|side| side as f32);
                    let tag = Tag::Figure(Some(description.clone()))
                        .with_lang(Some(language.name().to_owned()))
                        .with_placement(Some(Placement::Block))
                        .with_bbox(
                            Rect::from_ltrb(left, top, right, bottom).map(|rect| BBox::new(self.page_index, rect)),
                        );
                    structure
                        .push(TagGroup::with_children(tag, vec![self.draw_marked(item, ContentTag::Other)?]).into());
                }
            }
        }
        Ok(())
    }

    /// Draws `item` as one piece of marked content, and returns the node by which the structure refers to it.
    fn draw_marked(&mut self, item: &SceneItem, tag: ContentTag) -> io::Result<Node> {
        let content = self.surface.start_tagged(tag);
        let result = self.draw(item);
        self.surface.end_tagged();
        result.map(|()| content.into())
    }

    fn draw(&mut self, item: &SceneItem) -> io::Result<()> {
        match item {
            SceneItem::Fill(path, colour) => draw_path(&mut self.surface, path, Some(*colour), None),
            SceneItem::Stroke(path, pen) => draw_path(&mut self.surface, path, None, Some(*pen)),
            SceneItem::Text(text) => draw_text(&mut self.surface, text, self.fonts, self.font_cache)?,
            SceneItem::Element(_, items) => items.iter().try_for_each(|item| self.draw(item))?,
            SceneItem::Figure { frame, is_cut, items, .. } => {
                let window = to_krilla_path(&frame.to_path(0.0)).filter(|_| *is_cut);
                if let Some(window) = &window {
                    self.surface.push_clip_path(window, &FillRule::NonZero);
                }
                let result = items.iter().try_for_each(|item| self.draw(item));
                if window.is_some() {
                    self.surface.pop();
                }
                result?;
            }
        }
        Ok(())
    }
}

fn set_paint(surface: &mut Surface, fill: Option<Colour>, pen: Option<Pen>) {
    let paint = |colour: Colour| -> Paint {
        let [red, green, blue] = colour.channels();
        rgb::Color::new(red, green, blue).into()
    };
    surface.set_fill(fill.map(|colour| Fill { paint: paint(colour), ..Fill::default() }));
    surface.set_stroke(pen.map(|pen| Stroke {
        paint: paint(pen.colour),
        width: pen.width as f32,
        line_join: LineJoin::Round,
        dash: pen.dashes.map(|lengths| StrokeDash { array: lengths.map(|length| length as f32).into(), offset: 0.0 }),
        ..Stroke::default()
    }));
}

fn draw_path(surface: &mut Surface, path: &BezPath, fill: Option<Colour>, pen: Option<Pen>) {
    if let Some(path) = to_krilla_path(path) {
        set_paint(surface, fill, pen);
        surface.draw_path(&path);
    }
}

/// The same path in krilla's type. `None` if it is empty.
fn to_krilla_path(path: &BezPath) -> Option<Path> {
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

fn draw_text(surface: &mut Surface, text: &SceneText, fonts: &Fonts, font_cache: &mut FontCache) -> io::Result<()> {
    set_paint(surface, Some(text.colour), text.bold_pen());
    let mut x = text.origin.x;
    for run in fonts.shape(&text.content) {
        let glyphs = run.glyphs.iter().map(|glyph| {
            let (id, offset) = (GlyphId::new(glyph.id.into()), glyph.offset);
            KrillaGlyph::new(
                id,
                glyph.advance as f32,
                offset.x as f32,
                offset.y as f32,
                0.0,
                glyph.source.clone(),
                None,
            )
        });
        let start = krilla::geom::Point::from_xy(x as f32, text.origin.y as f32);
        surface.draw_glyphs(
            start,
            &glyphs.collect::<Vec<_>>(),
            font_cache.get(&run.font)?,
            run.text,
            text.size as f32,
            false,
        );
        x += run.advance() * text.size;
    }
    Ok(())
}

/// The fonts that have been loaded into krilla. They are cached, since loading one means hashing all of it.
#[derive(Default)]
struct FontCache(Vec<(Arc<Font>, krilla::text::Font)>);

impl FontCache {
    fn get(&mut self, font: &Arc<Font>) -> io::Result<krilla::text::Font> {
        if let Some((_, loaded)) = self.0.iter().find(|(known, _)| Arc::ptr_eq(known, font)) {
            return Ok(loaded.clone());
        }
        let loaded = krilla::text::Font::new(font.bytes.clone().into(), font.index)
            .ok_or_else(|| io::Error::other(format!("cannot embed the font {}", font.family())))?;
        self.0.push((font.clone(), loaded.clone()));
        Ok(loaded)
    }
}
