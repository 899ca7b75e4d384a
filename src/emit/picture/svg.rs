//! SVG, with the groups and elements that Graphviz uses, so that its style sheets apply.

use std::fmt::{self, Display};
use std::io::{self, Write};

use kurbo::{PathEl, Point, Rect};

use super::arrow::ArrowShape;
use super::hatching;
use super::number::Decimal;
use super::theme::{BOX_CORNER, Colour, PATCH_CORNER, Painting, Pen, Theme};
use super::web_font::WebFont;
use crate::emit::escape::xml;
use crate::figure::plane::Oval;
use crate::figure::text::{TextPiece, is_right_to_left};
use crate::figure::{BoxShape, FONT_SIZE, Figure, Mark, PlacedText, StateShape, TextSegment};

/// The fonts that a viewer falls back on, for characters that the embedded font lacks.
const FAMILIES: &str = "'DejaVu Sans Condensed', Helvetica, Arial, sans-serif";

pub fn write(figure: &Figure, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let pieces = figure.texts().flat_map(|caption| caption.block.pieces());
    // Right-to-left text shows a bracket as its mirror image, if the font has that.
    let needed = pieces.flat_map(|piece| [&*piece.text, if is_right_to_left(&piece.text) { "()[]{}<>«»" } else { "" }]);
    let font = WebFont::for_characters(needed.flat_map(str::chars));
    let first_family = font.as_ref().map(|font| format!("{}, ", font.family)).unwrap_or_default();
    let (width, height) = (Decimal(figure.size.width), Decimal(figure.size.height));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" role="img" aria-label="{}" lang="{}">"#,
        xml(&figure.description()),
        figure.language
    )?;
    writeln!(
        out,
        r#"<g class="graph" font-family="{first_family}{FAMILIES}" font-size="{FONT_SIZE}" text-anchor="middle" style="font-variant-ligatures:none;font-kerning:none">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="{}"/>"#, Hex(theme.background()))?;
    for shape in figure.shown_boxes() {
        write_box(shape, theme, out)?;
    }
    for state in figure.shown_states() {
        write_state(state, theme, out)?;
    }
    for edge in figure.edges_back_to_front() {
        let painting = theme.edge_painting(figure, edge);
        let [from, to] = [edge.from, edge.to].map(|state| xml(&figure.states[state].title));
        writeln!(out, r#"<g class="edge"{}><title>{from}-&gt;{to}</title>"#, mark_attribute(edge.mark))?;
        write_arrow(&ArrowShape::along(&edge.curve, painting.pen.width), painting, out)?;
        if let Some(label) = &edge.label {
            write_text(label, painting, theme, out)?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</g>")?;
    if let Some(WebFont { family, base64 }) = font {
        // WebKit may paint an `<img>` before it has decoded the font, and not paint it again. By default it hides
        // text while its font loads, so the labels would be missing. With `swap` they are in a fallback font then.
        writeln!(
            out,
            "<style>@font-face{{font-family:{family};font-display:swap;src:url(data:font/ttf;base64,{base64})}}</style>"
        )?;
    }
    writeln!(out, "</svg>")
}

/// The `data-mark` attribute, by which a style sheet or script can find emphasized elements.
fn mark_attribute(mark: Mark) -> &'static str {
    match mark {
        Mark::Plain | Mark::Hidden => "",
        Mark::Highlighted => r#" data-mark="highlighted""#,
        Mark::Faded => r#" data-mark="faded""#,
        Mark::Temporary => r#" data-mark="temporary""#,
    }
}

/// Writes the group of a state, and then that of its start arrow if it has one.
fn write_state(state: &StateShape, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let painting = theme.state_painting(state);
    writeln!(out, r#"<g class="node"{}><title>{}</title>"#, mark_attribute(state.mark), xml(&state.title))?;
    let ellipse = |ring: Oval| {
        let [x, y, rx, ry] = [ring.centre.x, ring.centre.y, ring.radii.x, ring.radii.y].map(Decimal);
        format!(r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}""#)
    };
    let mut fill = Hex(painting.fill).to_string();
    if let Some((class, lines)) = hatching::of_state(state) {
        let path: String =
            lines.iter().map(|line| format!("M{}L{}", coordinates(line.p0), coordinates(line.p1))).collect();
        writeln!(out, r#"{} fill="{fill}" data-class="{class}"/>"#, ellipse(state.outline))?;
        writeln!(out, r#"<path d="{path}" {}/>"#, StrokeAttributes(theme.hatching_pen(class)))?;
        fill = "none".to_owned();
    }
    for ring in state.rings() {
        writeln!(out, r#"{} fill="{fill}" {}/>"#, ellipse(ring), StrokeAttributes(painting.pen))?;
    }
    write_text(&state.name, painting, theme, out)?;
    writeln!(out, "</g>")?;
    let painting = theme.start_arrow_painting(state);
    if let Some(arrow) = ArrowShape::start_arrow_of(state, painting.pen.width) {
        writeln!(out, r#"<g class="edge start">"#)?;
        write_arrow(&arrow, painting, out)?;
        writeln!(out, "</g>")?;
    }
    Ok(())
}

fn coordinates(point: Point) -> String {
    format!("{},{}", Decimal(point.x), Decimal(point.y))
}

fn write_arrow(arrow: &ArrowShape, painting: Painting, out: &mut dyn Write) -> io::Result<()> {
    let command = |element| match element {
        PathEl::MoveTo(p) => format!("M{}", coordinates(p)),
        PathEl::LineTo(p) => format!("L{}", coordinates(p)),
        PathEl::QuadTo(c, p) => format!("Q{} {}", coordinates(c), coordinates(p)),
        PathEl::CurveTo(c, d, p) => format!("C{} {} {}", coordinates(c), coordinates(d), coordinates(p)),
        PathEl::ClosePath => "Z".to_owned(),
    };
    let shaft: String = arrow.shaft.iter().map(command).collect();
    writeln!(out, r#"<path d="{shaft}" fill="none" {}/>"#, StrokeAttributes(painting.pen))?;
    writeln!(out, r#"<polygon points="{}" fill="{}"/>"#, arrow.head.map(coordinates).join(" "), Hex(painting.fill))
}

fn write_box(shape: &BoxShape, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let painting = theme.box_painting(shape.mark);
    let fill = if painting.fill == theme.background() { "none".to_owned() } else { Hex(painting.fill).to_string() };
    writeln!(out, r#"<g class="cluster"{}>"#, mark_attribute(shape.mark))?;
    writeln!(
        out,
        r#"<rect {} fill="{fill}" {}/>"#,
        RoundedRectAttributes(shape.frame, BOX_CORNER),
        StrokeAttributes(painting.pen)
    )?;
    if let Some(title) = &shape.title {
        write_text(title, painting, theme, out)?;
    }
    writeln!(out, "</g>")
}

/// Writes a `text` element for each line, with a `tspan` for each segment if there are several.
fn write_text(placed: &PlacedText, painting: Painting, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    for line in placed.lines() {
        for patch in line.iter().filter_map(TextSegment::patch) {
            writeln!(
                out,
                r#"<rect {} fill="{}"/>"#,
                RoundedRectAttributes(patch, PATCH_CORNER),
                Hex(theme.patch_colour())
            )?;
        }
        let colour = |segment| theme.text_colour(placed, segment, painting);
        if let [only] = &line[..] {
            write_segment("text", only, colour(only), out)?;
        } else if !line.is_empty() {
            write!(out, "<text>")?;
            for segment in &line {
                write_segment("tspan", segment, colour(segment), out)?;
            }
            write!(out, "</text>")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Writes one segment as a `text` or `tspan` element, positioned by its middle.
fn write_segment(element: &str, segment: &TextSegment, colour: Colour, out: &mut dyn Write) -> io::Result<()> {
    let TextSegment { piece: TextPiece { text, width, .. }, origin, size, is_highlighted } = segment;
    write!(
        out,
        r#"<{element} x="{}" y="{}" fill="{}""#,
        Decimal(origin.x + width / 2.0),
        Decimal(origin.y),
        Hex(colour)
    )?;
    if *size != FONT_SIZE {
        write!(out, r#" font-size="{size}""#)?;
    }
    if *is_highlighted {
        write!(out, r#" font-weight="bold""#)?;
    }
    if is_right_to_left(text) {
        write!(out, r#" direction="rtl" unicode-bidi="isolate""#)?;
    }
    if text.contains("  ") || text.trim() != text {
        write!(out, r#" xml:space="preserve""#)?;
    }
    // Keeps longer text at its measured width where a viewer ignores the embedded font.
    if text.chars().count() > 2 {
        write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Decimal(*width))?;
    }
    write!(out, ">{}</{element}>", xml(text))
}

/// Displays the attributes of a rectangle, given with its corner radius.
struct RoundedRectAttributes(Rect, f64);

impl Display for RoundedRectAttributes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [x, y, width, height] = [self.0.x0, self.0.y0, self.0.width(), self.0.height()].map(Decimal);
        write!(formatter, r#"x="{x}" y="{y}" width="{width}" height="{height}" rx="{}""#, self.1)
    }
}

/// Displays a colour as `#rrggbb`.
struct Hex(Colour);

impl Display for Hex {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{:06x}", self.0.0)
    }
}

/// Displays the stroke attributes of a pen.
struct StrokeAttributes(Pen);

impl Display for StrokeAttributes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, r#"stroke="{}" stroke-width="{}""#, Hex(self.0.colour), Decimal(self.0.width))?;
        match self.0.dashes {
            Some([dash, gap]) => write!(formatter, r#" stroke-dasharray="{dash} {gap}""#),
            None => Ok(()),
        }
    }
}
