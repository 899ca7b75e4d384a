//! TikZ in the idiom of its `automata` library, with named nodes and styles, so that it is easy to edit.

mod edges;
mod styles;
mod text;

use std::collections::BTreeSet;
use std::io::{self, Write};

use kurbo::{Point, Rect};

use super::hatching;
use super::number::Decimal;
use super::theme::{BOX_CORNER, Colour, Theme};
use crate::figure::{BoxShape, Compass, Figure, Mark, PlacedText, StateShape};

/// The argument for `\usetikzlibrary`.
pub const TIKZ_LIBRARIES: &str = "automata, arrows.meta, positioning";

/// How many of a figure's points make a centimetre in TikZ. At this scale the text comes out at 10 pt.
const POINTS_PER_CM: f64 = 40.0;
/// TeX's dimensions end at 575 cm and TikZ adds coordinates up, so a larger picture would not compile.
const MAX_SIDE_IN_CM: f64 = 280.0;

/// Defines an environment that crops a page to its content, since the `standalone` class is not part of a small TeX
/// installation.
const CROPPED_PAGE: &str = r"% A page as large as its picture.
\newsavebox{\picturebox}
\newenvironment{figurepage}{\begin{lrbox}{\picturebox}}{\end{lrbox}%
  \pdfpagewidth=\wd\picturebox \pdfpageheight=\ht\picturebox
  \hoffset=-1in \voffset=-1in \shipout\box\picturebox}";

/// Writes a whole LaTeX document with a page for each figure.
pub fn write_document(figures: &[Figure], theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\documentclass{{article}}\n\\usepackage{{tikz}}\n\\usetikzlibrary{{{TIKZ_LIBRARIES}}}")?;
    writeln!(out, "{CROPPED_PAGE}\n\\begin{{document}}")?;
    for figure in figures {
        writeln!(out, r"\begin{{figurepage}}")?;
        TikzPicture::new(figure, theme).write(out)?;
        writeln!(out, r"\end{{figurepage}}")?;
    }
    writeln!(out, r"\end{{document}}")
}

/// Writes a `tikzpicture` for each figure, to be included in a document.
pub fn write_pictures(figures: &[Figure], theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"% Needs \usepackage{{tikz}} and \usetikzlibrary{{{TIKZ_LIBRARIES}}}.")?;
    for (index, figure) in figures.iter().enumerate() {
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        TikzPicture::new(figure, theme).write(out)?;
    }
    Ok(())
}

/// Writes one figure as a `tikzpicture`. Its methods are spread over the files of this folder.
struct TikzPicture<'a> {
    figure: &'a Figure,
    theme: Theme,
    /// The TikZ node name of each state.
    names: Vec<String>,
    /// The diameter of the states that are circles.
    diameter: f64,
}

impl<'a> TikzPicture<'a> {
    fn new(figure: &'a Figure, theme: Theme) -> Self {
        let diameter = figure.states.iter().map(|state| 2.0 * state.outline.radii.y).reduce(f64::min);
        Self { figure, theme, names: node_names(figure), diameter: diameter.unwrap_or_default() }
    }

    /// Writes the definitions of the colours that the picture uses, and then the picture.
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let length = (self.figure.size.max_side() / POINTS_PER_CM).ceil();
        if length > MAX_SIDE_IN_CM {
            let limit = format!("TeX can draw {MAX_SIDE_IN_CM} cm at most; use PDF or SVG");
            return Err(io::Error::other(format!("the figure is {length} cm long, and {limit}")));
        }
        let mut picture = Vec::new();
        self.write_environment(&mut picture)?;
        out.write_all(self.colour_definitions(&String::from_utf8_lossy(&picture)).as_bytes())?;
        out.write_all(&picture)
    }

    /// The figure's frame, with more space beside long labels, which TeX's fonts may set wider. A cropped figure
    /// keeps its frame exactly.
    fn frame(&self) -> Rect {
        if self.figure.is_cut() {
            return self.figure.size.to_rect();
        }
        let labels = self.figure.edges.iter().flat_map(|edge| &edge.label).map(PlacedText::bounds);
        labels.fold(self.figure.size.to_rect(), |frame, label| frame.union(label.inflate(0.25 * label.width(), 0.0)))
    }

    fn write_environment(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, r"\begin{{tikzpicture}}[")?;
        for option in self.options() {
            writeln!(out, "    {option},")?;
        }
        writeln!(out, "  ]")?;
        let Rect { x0, y0, x1, y1 } = self.frame();
        let corners = [(x0, y1), (x1, y0)].map(|corner| self.coordinate(corner.into()));
        let background = match self.theme.background() {
            Colour::WHITE => String::new(),
            background => format!("[fill={}]", self.colour(background)),
        };
        writeln!(out, r"  \useasboundingbox{background} {} rectangle {};", corners[0], corners[1])?;
        if self.figure.is_cut() {
            writeln!(out, r"  \clip {} rectangle {};", corners[0], corners[1])?;
        }
        for shape in self.figure.shown_boxes() {
            self.write_box(shape, out)?;
        }
        for (state, name) in self.figure.states.iter().zip(&self.names).filter(|(state, _)| state.mark != Mark::Hidden)
        {
            self.write_state(state, name, out)?;
        }
        self.write_edges(out)?;
        writeln!(out, r"\end{{tikzpicture}}")
    }

    fn write_box(&self, shape: &BoxShape, out: &mut dyn Write) -> io::Result<()> {
        let painting = self.theme.box_painting(shape.mark);
        let mut options = self.pen_options(painting.pen);
        options
            .extend((painting.fill != self.theme.background()).then(|| format!("fill={}", self.colour(painting.fill))));
        let Rect { x0, y0, x1, y1 } = shape.frame;
        let [from, to] = [(x0, y1), (x1, y0)].map(|corner| self.coordinate(corner.into()));
        write!(
            out,
            r"  \path[{}, rounded corners={}cm] {from} rectangle {to}",
            options.join(", "),
            centimetres(BOX_CORNER)
        )?;
        if let Some(title) = &shape.title {
            let left = self.coordinate(Point::new(title.bounds().x0, title.centre.y));
            write!(
                out,
                " node[right, inner sep=0pt, text={}] at {left} {{{}}}",
                self.colour(painting.text),
                self.text(title)
            )?;
        }
        writeln!(out, ";")
    }

    /// Writes the tint and the hatching of a state's class, and returns whether it has any. The state is then drawn
    /// over them unfilled.
    fn write_class(&self, state: &StateShape, out: &mut dyn Write) -> io::Result<bool> {
        let Some((class, lines)) = hatching::of_state(state) else { return Ok(false) };
        let (fill, centre) = (self.colour(self.theme.class_fill(class)), self.coordinate(state.outline.centre));
        let [rx, ry] = [state.outline.radii.x, state.outline.radii.y].map(centimetres);
        writeln!(out, r"  \fill[{fill}] {centre} ellipse ({rx} and {ry});")?;
        if !lines.is_empty() {
            write!(out, r"  \path[{}]", self.pen_options(self.theme.hatching_pen(class)).join(", "))?;
            for line in lines {
                write!(out, " {} -- {}", self.coordinate(line.p0), self.coordinate(line.p1))?;
            }
            writeln!(out, ";")?;
        }
        Ok(true)
    }

    fn write_state(&self, state: &StateShape, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut options = vec!["state".to_owned()];
        options.extend(state.start.map(|side| match side {
            Compass::Left => "initial".to_owned(),
            _ => format!("initial {}", side_name(side)),
        }));
        options.extend(state.is_final.then(|| "accepting".to_owned()));
        options.extend(styles::state_style(state));
        options.extend(self.write_class(state, out)?.then(|| "fill=none".to_owned()));
        let radii = state.outline.radii;
        if 2.0 * radii.y != self.diameter {
            options.push(format!("minimum size={}cm", centimetres(2.0 * radii.y)));
        }
        let mut text = self.text(&state.name);
        // Combining marks have no width in the layout, but pdflatex shows them as code points. Many of those would
        // widen a circle past what TeX can compute, so such a name becomes a label, as that of an oval does.
        const MAX_CODE_POINTS: usize = 8;
        if !state.outline.is_circle() || text.matches("[U+").count() > MAX_CODE_POINTS {
            // The ellipse shape is in another library, but a stretched circle is one too.
            let label_options = match self.theme.state_painting(state).text {
                Colour::BLACK => String::new(),
                text => format!("[text={}]", self.colour(text)),
            };
            options.push(format!("xscale={}, label={{{label_options}center:{{{text}}}}}", Decimal(radii.x / radii.y)));
            text.clear();
        }
        writeln!(
            out,
            r"  \node[{}] ({name}) at {} {{{text}}};",
            options.join(", "),
            self.coordinate(state.outline.centre)
        )
    }

    /// A point in TikZ's coordinates: centimetres from the figure's anchor, y growing upward.
    fn coordinate(&self, point: Point) -> String {
        let offset = point - self.figure.anchor;
        format!("({}, {})", centimetres(offset.x), centimetres(-offset.y))
    }
}

fn centimetres(length: f64) -> Decimal {
    Decimal(length / POINTS_PER_CM)
}

fn side_name(side: Compass) -> &'static str {
    match side {
        Compass::Right => "right",
        Compass::AboveRight => "above right",
        Compass::Above => "above",
        Compass::AboveLeft => "above left",
        Compass::Left => "left",
        Compass::BelowLeft => "below left",
        Compass::Below => "below",
        Compass::BelowRight => "below right",
    }
}

/// A distinct TikZ node name for each state, as close to the state's own name as TikZ allows: `q1`, `even`,
/// `q1a-3-4`.
fn node_names(figure: &Figure) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let name = |(index, state): (usize, &StateShape)| {
        let shown = state.name.text();
        let words = shown.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut name = words.collect::<Vec<_>>().join("-");
        name.truncate(24);
        // TikZ reads a name that begins with `intersection` as a computed coordinate.
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.contains("intersection") {
            name = format!("q{}", name.replace("intersection", ""));
        }
        if !taken.insert(name.clone()) {
            name = format!("{name}_{index}");
        }
        name
    };
    figure.states.iter().enumerate().map(name).collect()
}
