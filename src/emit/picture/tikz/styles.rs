//! The options of a `tikzpicture`: its colours, and a named style for each kind of state and edge that it has.

use std::collections::BTreeSet;

use super::{POINTS_PER_CM, TikzPicture, centimetres, side_name};
use crate::emit::picture::arrow::{NOTCH, head_size};
use crate::emit::picture::number::Decimal;
use crate::emit::picture::theme::{Colour, ColourRole, Painting, Pen, Theme};
use crate::figure::curves::{LOOP_REACH, LOOP_SPREAD, START_ARROW_LENGTH};
use crate::figure::{Compass, EdgeShape, Figure, LineStyle, Mark, Route, StateShape};

impl TikzPicture<'_> {
    /// The options of the picture. A style lists only what differs from a plain state or edge.
    pub(super) fn options(&self) -> Vec<String> {
        let Self { figure, theme, .. } = *self;
        let edge = theme.base_edge_painting(Mark::Plain, LineStyle::Plain, false);
        let state = theme.base_state_painting(Mark::Plain, false, false);
        let accepting = theme.base_state_painting(Mark::Plain, true, false);
        let size = format!("minimum size={}cm, inner sep=0pt", centimetres(self.diameter));
        let rings = format!("double={}, double distance=1.3pt, outer sep=1.4pt", self.colour(accepting.fill));
        let mut options = vec![
            r"font=\fontsize{10}{11.5}\selectfont, align=center, inner sep=2pt".to_owned(),
            format!("{}, {}", arrow_tip(edge.pen.width), width(edge.pen)),
            format!("initial text=, initial distance={}cm", centimetres(START_ARROW_LENGTH)),
            style("every state", [vec![size], self.state_changes(state, with_default_colours(state))].concat()),
            style("accepting", [vec![rings], self.state_changes(accepting, state)].concat()),
        ];
        options.extend(self.edge_colours().map(|colours| format!("every edge/.append style={{{colours}}}")));
        options.extend(self.loop_styles());

        let states = figure.shown_states().filter_map(|shape| {
            let painting = theme.state_painting(shape);
            let mut changes = self.state_changes(painting, if shape.is_final { accepting } else { state });
            changes.extend(shape.is_final.then(|| format!("double={}", self.colour(painting.fill))));
            Some(style(&state_style(shape)?, changes))
        });
        let edges = figure.shown_edges().filter_map(|shape| {
            Some(style(&edge_style(figure, shape)?, self.edge_changes(theme.edge_painting(figure, shape), edge)))
        });
        for definition in states.chain(edges) {
            if !options.contains(&definition) {
                options.push(definition);
            }
        }
        options
    }

    /// A `\definecolor` for each colour that `picture` names.
    pub(super) fn colour_definitions(&self, picture: &str) -> String {
        let words: BTreeSet<_> = picture.split(|c: char| !c.is_ascii_alphanumeric()).collect();
        let named = self.theme.colours().map(|(role, colour)| (colour_name(role), colour));
        let mixed = words.iter().filter_map(|&word| {
            let value = word.strip_prefix("fsac").filter(|value| value.len() == 6)?;
            Some((word.to_owned(), Colour(u32::from_str_radix(value, 16).ok()?)))
        });
        let used = named.filter(|(name, _)| words.contains(name.as_str())).chain(mixed);
        used.map(|(name, colour)| format!("\\definecolor{{{name}}}{{HTML}}{{{:06X}}}%\n", colour.0)).collect()
    }

    /// The name for a colour: TikZ's own for black and white, else that of its role in the theme, and else one made
    /// from its hex value.
    pub(super) fn colour(&self, colour: Colour) -> String {
        match self.theme.colours().find(|&(_, known)| known == colour) {
            _ if colour == Colour::WHITE => "white".to_owned(),
            _ if colour == Colour::BLACK => "black".to_owned(),
            Some((role, _)) => colour_name(role),
            None => format!("fsac{:06X}", colour.0),
        }
    }

    pub(super) fn pen_options(&self, pen: Pen) -> Vec<String> {
        [format!("draw={}", self.colour(pen.colour)), width(pen)].into_iter().chain(dashes(pen)).collect()
    }

    /// The options that colour a plain edge. `None` in the print theme, which has TikZ's default colours.
    pub(super) fn edge_colours(&self) -> Option<String> {
        let plain = self.theme.base_edge_painting(Mark::Plain, LineStyle::Plain, false);
        (self.theme != Theme::Print).then(|| self.edge_changes(plain, plain).join(", "))
    }

    /// The options that turn a state painted as `base` into one painted as `painting`.
    fn state_changes(&self, painting: Painting, base: Painting) -> Vec<String> {
        let colours = [
            ("draw", painting.pen.colour, base.pen.colour),
            ("fill", painting.fill, base.fill),
            ("text", painting.text, base.text),
        ];
        let changed = colours.into_iter().filter(|(_, new, old)| new != old);
        let mut changes: Vec<_> = changed.map(|(key, new, _)| format!("{key}={}", self.colour(new))).collect();
        changes.extend((painting.pen.width != base.pen.width).then(|| width(painting.pen)));
        changes.extend(dashes(painting.pen));
        changes
    }

    /// The options for an edge: always its colours, and its width if that differs from `base`.
    fn edge_changes(&self, painting: Painting, base: Painting) -> Vec<String> {
        let mut changes =
            vec![format!("color={}, text={}", self.colour(painting.pen.colour), self.colour(painting.text))];
        if painting.pen.width != base.pen.width {
            changes.extend([width(painting.pen), arrow_tip(painting.pen.width)]);
        }
        changes.extend(dashes(painting.pen));
        changes
    }

    /// The styles for the loops in use. TikZ's own loops are narrower than the layout's, and it has none for the
    /// diagonals.
    fn loop_styles(&self) -> Vec<String> {
        let is_used = |side: &Compass| self.figure.edges.iter().any(|edge| edge.route == Route::Loop(*side));
        let definition = |side: Compass| {
            let [out, into] = [LOOP_SPREAD, -LOOP_SPREAD].map(|spread| side.degrees() + spread);
            format!("loop {}/.style={{out={out}, in={into}, loop}}", side_name(side))
        };
        let mut styles: Vec<_> = Compass::ALL.into_iter().filter(is_used).map(definition).collect();
        if !styles.is_empty() {
            styles.push(format!("every loop/.style={{distance={}cm}}", centimetres(LOOP_REACH)));
        }
        styles
    }
}

/// The name of a state's style, such as `highlighted final`. `None` for a plain state.
pub fn state_style(state: &StateShape) -> Option<String> {
    let kind = mark_name(state.mark).or(state.is_trap.then_some("trap"));
    let mut words: Vec<_> = kind.into_iter().chain(state.style.words()).map(String::from).collect();
    words.extend(state.class.map(|class| format!("class {class}")));
    (!words.is_empty()).then(|| format!("{} {}", words.join(" "), if state.is_final { "final" } else { "state" }))
}

/// The name of an edge's style, such as `faded trap edge`. `None` for a plain edge.
pub fn edge_style(figure: &Figure, edge: &EdgeShape) -> Option<String> {
    let line = match edge.line {
        LineStyle::Plain => None,
        LineStyle::Bold => Some("bold"),
        LineStyle::Dashed => Some("link"),
    };
    let words: Vec<_> = [mark_name(edge.mark), line, figure.states[edge.to].is_trap.then_some("trap")]
        .into_iter()
        .flatten()
        .chain(edge.style.words())
        .collect();
    (!words.is_empty()).then(|| format!("{} edge", words.join(" ")))
}

fn mark_name(mark: Mark) -> Option<&'static str> {
    match mark {
        Mark::Plain | Mark::Hidden => None,
        Mark::Highlighted => Some("highlighted"),
        Mark::Faded => Some("faded"),
        Mark::Temporary => Some("temporary"),
    }
}

/// `painting` with the colours that TikZ uses by default.
fn with_default_colours(painting: Painting) -> Painting {
    Painting { pen: Pen { colour: Colour::BLACK, ..painting.pen }, fill: Colour::WHITE, text: Colour::BLACK }
}

/// Converts a length from the figure's points to TeX's, to one decimal.
fn tex_points(length: f64) -> Decimal {
    const TEX_POINTS_PER_CM: f64 = 72.27 / 2.54;
    Decimal((length / POINTS_PER_CM * TEX_POINTS_PER_CM * 10.0).round() / 10.0)
}

fn width(pen: Pen) -> String {
    format!("line width={}pt", tex_points(pen.width))
}

fn dashes(pen: Pen) -> Option<String> {
    pen.dashes.map(|[dash, gap]| format!("dash pattern=on {}pt off {}pt", tex_points(dash), tex_points(gap)))
}

/// The option for an arrowhead of the same shape as in the other formats.
fn arrow_tip(line_width: f64) -> String {
    let (length, width) = head_size(line_width);
    let [length, width, inset] = [length, width, NOTCH * length].map(tex_points);
    format!(">={{Stealth[length={length}pt, width={width}pt, inset={inset}pt]}}")
}

fn style(name: &str, options: Vec<String>) -> String {
    format!("{name}/.style={{{}}}", options.join(", "))
}

fn colour_name(role: ColourRole) -> String {
    format!("fsac{role:?}")
}
