//! Typesets running text: lines, paragraphs, lists, conclusions and pseudocode.

use kurbo::{Point, Rect, Size, Vec2};

use crate::emit::lesson::colours::PageColour;
use crate::emit::lesson::measure::{
    BULLET_INDENT, CODE_INDENT, CODE_MARGIN, LEADING, PANEL_PADDING, PART_GAP, WORD_PADDING, remark_font_size,
    span_font_size,
};
use crate::emit::picture::{self, Pen, Role, Scene, Theme, ellipse, rounded_rect};
use crate::explain::{CodeLine, Part, Span, Style, Text};
use crate::figure::Fonts;
use crate::figure::plane::Oval;

/// The distance from the top of a line to its baseline, in ems.
const ASCENT: f64 = 0.98;

/// The font size, colours and weight to set text in, with the methods that set it.
#[derive(Clone, Copy)]
pub struct Typesetter<'a> {
    pub fonts: &'a Fonts,
    pub theme: Theme,
    pub size: f64,
    /// The colour of ordinary text.
    pub colour: PageColour,
    /// The colour of the names of states.
    pub name_colour: PageColour,
    pub is_bold: bool,
    /// Whether words of the language get a tinted background. With just one font, that is what sets them off from
    /// the sentence.
    pub tints_words: bool,
}

impl<'a> Typesetter<'a> {
    pub fn new(fonts: &'a Fonts, theme: Theme, size: f64) -> Self {
        Self {
            fonts,
            theme,
            size,
            colour: PageColour::Text,
            name_colour: PageColour::Name,
            is_bold: false,
            tints_words: true,
        }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    /// The same settings with all text in one colour, names too.
    pub fn with_colour(self, colour: PageColour) -> Self {
        Self { colour, name_colour: colour, ..self }
    }

    /// The pen for table rules and frames.
    pub fn hairline(self) -> Pen {
        Pen::solid(PageColour::Rule.of(self.theme), 0.5)
    }

    /// The width of the tint on either side of a span.
    fn padding(self, span: &Span) -> f64 {
        if span.style == Style::Word && self.tints_words { WORD_PADDING * self.size } else { 0.0 }
    }

    fn span_width(self, span: &Span) -> f64 {
        self.fonts.width(&span.text, span_font_size(span, self.size)) + 2.0 * self.padding(span)
    }

    pub fn width(self, line: &Text) -> f64 {
        line.spans().iter().map(|span| self.span_width(span)).sum()
    }

    /// Draws one line on `scene`, with its top left corner at `corner`.
    pub fn line(self, line: &Text, corner: Point, scene: &mut Scene) {
        let mut origin = corner + (0.0, ASCENT * self.size);
        for span in line.spans() {
            let (width, padding) = (self.span_width(span), self.padding(span));
            if padding > 0.0 {
                let tint =
                    Rect::new(origin.x, origin.y - 0.86 * self.size, origin.x + width, origin.y + 0.26 * self.size);
                scene.fill(&rounded_rect(tint, padding), PageColour::WordFill.of(self.theme));
            }
            let colour = match span.style {
                Style::Name => self.name_colour,
                Style::Marked => PageColour::Mark,
                _ => self.colour,
            };
            scene.text(picture::SceneText {
                content: span.text.clone(),
                origin: origin + (padding, span.level.drop() * self.size),
                size: span_font_size(span, self.size),
                colour: colour.of(self.theme),
                is_bold: self.is_bold || matches!(span.style, Style::Term | Style::Marked),
            });
            origin.x += width;
        }
    }

    /// A box with `text` wrapped to `width`, as an element with the given role.
    pub fn block(self, role: Role, text: &Text, width: f64) -> Scene {
        let lines = text.wrapped(width, |piece| self.width(piece));
        let pitch = LEADING * self.size;
        let mut scene = Scene::new(Size::new(width, pitch * lines.len() as f64));
        for (number, line) in lines.iter().enumerate() {
            self.line(line, Point::new(0.0, pitch * number as f64), &mut scene);
        }
        scene.with_role(role)
    }

    pub fn paragraph(self, text: &Text, width: f64) -> Scene {
        self.block(Role::Paragraph, text, width)
    }

    /// A bold heading of a `level`: the step's label in the accent colour, and then its title.
    pub fn heading(self, level: u16, label: Option<&Text>, title: &Text, width: f64) -> Scene {
        let mut line = label.map(|label| Text::of(Style::Marked, &format!("{label}   "))).unwrap_or_default();
        line.append(title);
        self.bold().block(Role::Heading(level), &line, width)
    }

    /// A box for each paragraph of a part that is running text.
    pub fn part(self, part: &Part, width: f64) -> Vec<Scene> {
        match part {
            Part::Input(text) | Part::Paragraph(text) => vec![self.paragraph(text, width)],
            Part::Remark(text) => {
                vec![
                    Self { size: remark_font_size(self.size), colour: PageColour::Quiet, ..self }
                        .paragraph(text, width),
                ]
            }
            Part::Conclusion(text) => vec![self.conclusion(text, width)],
            Part::List(points) => {
                let roles = std::iter::once(Role::BulletList).chain(std::iter::repeat(Role::Continuation));
                points.iter().zip(roles).map(|(point, role)| self.list_item(point, width).with_role(role)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The paragraphs of `parts` below each other. The box's height is not set, since a slide places it by its
    /// frame.
    pub fn prose(self, parts: &[Part], width: f64) -> Scene {
        let (mut scene, mut top) = (Scene::new(Size::new(width, 0.0)), 0.0);
        for paragraph in parts.iter().flat_map(|part| self.part(part, width)) {
            scene.place(&paragraph, Point::new(0.0, top), 1.0);
            top += paragraph.size.height + PART_GAP * self.size;
        }
        scene
    }

    /// One item of a list, with its bullet.
    fn list_item(self, text: &Text, width: f64) -> Scene {
        let indent = BULLET_INDENT * self.size;
        let paragraph = self.block(Role::ListBody, text, width - indent);
        let mut scene = Scene::new(Size::new(width, paragraph.size.height));
        let bullet = Oval { centre: Point::new(0.35 * indent, 0.66 * self.size), radii: Vec2::splat(0.16 * self.size) };
        scene.fill(&ellipse(bullet), PageColour::Name.of(self.theme));
        scene.place(&paragraph, Point::new(indent, 0.0), 1.0);
        scene.with_role(Role::ListItem)
    }

    /// A paragraph on a tinted panel, with a bar on its left.
    fn conclusion(self, text: &Text, width: f64) -> Scene {
        let padding = PANEL_PADDING * self.size;
        let paragraph = self.paragraph(text, width - 3.0 * padding);
        let mut scene = Scene::new(Size::new(width, paragraph.size.height + 2.0 * padding));
        scene.fill(&scene.size.to_rect(), PageColour::Panel.of(self.theme));
        scene.fill(&Rect::new(0.0, 0.0, 0.25 * self.size, scene.size.height), PageColour::Name.of(self.theme));
        scene.place(&paragraph, Point::new(2.0 * padding, padding), 1.0);
        scene
    }

    /// Numbered pseudocode on a tinted panel. The current line has its own tint, and a bar that shows it without
    /// colour.
    pub fn code(self, lines: &[CodeLine], width: f64) -> Scene {
        let padding = PANEL_PADDING * self.size;
        let left = |line: &CodeLine| (CODE_MARGIN + CODE_INDENT * line.depth as f64) * self.size;
        let texts: Vec<Scene> =
            lines.iter().map(|line| self.block(Role::ListBody, &line.text, width - left(line) - padding)).collect();
        let mut scene =
            Scene::new(Size::new(width, texts.iter().map(|text| text.size.height).sum::<f64>() + 2.0 * padding));
        scene.fill(&rounded_rect(scene.size.to_rect(), 0.3 * self.size), PageColour::Panel.of(self.theme));
        let mut top = padding;
        for (line, text) in lines.iter().zip(&texts) {
            if line.is_current {
                scene.fill(&Rect::new(0.0, top, width, top + text.size.height), PageColour::MarkFill.of(self.theme));
                scene.fill(
                    &Rect::new(0.0, top, 0.22 * self.size, top + text.size.height),
                    PageColour::Mark.of(self.theme),
                );
            }
            let number = Text::of(Style::Prose, &line.number.to_string());
            scene.element(Role::ListItem, |item| {
                let quiet = self.with_colour(PageColour::Quiet);
                item.element(Role::ListLabel, |label| quiet.line(&number, Point::new(0.5 * self.size, top), label));
                item.place(text, Point::new(left(line), top), 1.0);
            });
            top += text.size.height;
        }
        scene.with_role(Role::NumberedList)
    }

    /// An empty frame.
    pub fn canvas(self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        scene.stroke(&rounded_rect(size.to_rect(), 4.0), self.hairline());
        scene
    }
}
