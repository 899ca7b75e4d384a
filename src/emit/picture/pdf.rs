//! Writes scenes as a PDF, with selectable text and embedded fonts.

use std::io::{self, Write};
use std::sync::Arc;

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::tagging::{Artifact, ArtifactType, ContentTag, Node, SpanTag, Tag, TagGroup, TagKind, TagTree};
use krilla::text::{GlyphId, KrillaGlyph};
use kurbo::{BezPath, PathEl, Shape};

use super::scene::{Scene, SceneItem, SceneText};
use super::theme::{Colour, Pen};
use crate::automaton::Choice;
use crate::figure::text::{Font, Fonts};

/// Some viewers refuse pages of more than 200 inches, so a larger scene is scaled down to this many points.
const MAX_SIDE: f64 = 14_400.0;

/// Writes one page per scene. The file holds no date, so equal scenes give equal bytes.
pub fn write_pdf(pages: &[Scene], title: Option<&str>, fonts: &Fonts, out: &mut dyn Write) -> io::Result<()> {
    let mut document = Document::new();
    let metadata = Metadata::new().creator("fsac".to_owned());
    document.set_metadata(match title {
        Some(title) => metadata.title(title.to_owned()),
        None => metadata,
    });
    let mut font_cache = FontCache::default();
    let mut tags = TagTree::new();
    for scene in pages {
        let scene = scene.scaled((MAX_SIDE / scene.size.max_side()).min(1.0));
        let settings = PageSettings::from_wh(scene.size.width as f32, scene.size.height as f32);
        let mut page = document.start_page_with(settings.ok_or_else(|| io::Error::other("a page has no area"))?);
        let mut surface = page.surface();
        for item in &scene.items {
            // Tags give a screen reader the text in order and each figure's description, and hide the rest.
            let (content, tag): (_, Option<TagKind>) = match item {
                SceneItem::Fill(..) | SceneItem::Stroke(..) => {
                    (ContentTag::Artifact(Artifact::with_kind(ArtifactType::Other)), None)
                }
                SceneItem::Text(_) => (ContentTag::Span(SpanTag::empty()), Some(Tag::P.into())),
                SceneItem::Figure { description, language, .. } => {
                    let figure = Tag::Figure(Some(description.clone())).with_lang(Some(language.name().to_owned()));
                    (ContentTag::Other, Some(figure.into()))
                }
            };
            let drawn = surface.start_tagged(content);
            let result = draw(&mut surface, item, fonts, &mut font_cache);
            surface.end_tagged();
            result?;
            // Consecutive pieces of text join one paragraph tag.
            match (item, tags.children.last_mut(), tag) {
                (SceneItem::Text(_), Some(Node::Group(last)), _) if matches!(last.tag, TagKind::P(_)) => {
                    last.push(drawn)
                }
                (_, _, Some(tag)) => tags.push(TagGroup::with_children(tag, vec![drawn.into()])),
                _ => {}
            }
        }
    }
    document.set_tag_tree(tags);
    out.write_all(&document.finish().map_err(|error| io::Error::other(format!("cannot make the PDF: {error:?}")))?)
}

fn draw(surface: &mut Surface, item: &SceneItem, fonts: &Fonts, font_cache: &mut FontCache) -> io::Result<()> {
    match item {
        SceneItem::Fill(path, colour) => draw_path(surface, path, Some(*colour), None),
        SceneItem::Stroke(path, pen) => draw_path(surface, path, None, Some(*pen)),
        SceneItem::Text(text) => draw_text(surface, text, fonts, font_cache)?,
        SceneItem::Figure { window, items, .. } => {
            let window = window.and_then(|window| to_krilla_path(&window.to_path(0.0)));
            if let Some(window) = &window {
                surface.push_clip_path(window, &FillRule::NonZero);
            }
            let result = items.iter().try_for_each(|item| draw(surface, item, fonts, font_cache));
            if window.is_some() {
                surface.pop();
            }
            result?;
        }
    }
    Ok(())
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
