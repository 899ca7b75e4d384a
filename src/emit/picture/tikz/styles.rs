//! The picture's options: a named style for each look that it uses.

use super::super::arrow::{NOTCH, head_size};
use super::super::number::Short;
use super::super::theme::{Colour, Look, Pen, Theme};
use super::{POINTS_PER_CM, Picture, centimetres, side_name};
use crate::figure::curves::{LOOP_REACH, LOOP_SPREAD, START_ARROW};
use crate::figure::{Compass, EdgeShape, Figure, Line, Mark, Route, StateShape};

impl Picture<'_> {
    pub(super) fn options(&self) -> Vec<String> {
        let Self { figure, theme, shrink, .. } = *self;
        let plain = theme.edge_look(Mark::Plain, Line::Plain, false);
        let state = theme.state_look(Mark::Plain, false, false);
        let accepting = theme.state_look(Mark::Plain, true, false);
        let mut options = vec![
            r"font=\fontsize{10}{11.5}\selectfont, align=center, inner sep=2pt".to_owned(),
            format!("{}, {}", arrow_tip(plain.pen.width), width(plain.pen)),
            format!("initial text=, initial distance={}cm", centimetres(START_ARROW * shrink)),
            format!(
                "every state/.style={{minimum size={}cm, inner sep=0pt{}}}",
                centimetres(self.diameter),
                tail(state_changes(state, blank(state)))
            ),
            format!(
                "accepting/.style={{double={}, double distance=1.3pt, outer sep=1.4pt{}}}",
                colour(accepting.fill),
                tail(state_changes(accepting, state))
            ),
        ];
        if theme != Theme::Print {
            let ink = colour(plain.pen.colour);
            options.push(format!("every edge/.append style={{color={ink}, text={}}}", colour(plain.text)));
        }
        if shrink < 1.0 {
            options.push(format!("x={shrink}cm, y={shrink}cm, nodes={{scale={shrink}}}"));
        }
        options.extend(self.loop_styles());

        let states = figure.states.iter().filter_map(|shape| {
            let look = theme.state(shape);
            let changes = state_changes(look, Look { fill: Colour(!look.fill.0), ..state });
            Some((
                state_style(shape)?,
                format!(
                    "{}, double={}",
                    changes.join(", "),
                    if shape.is_final { colour(look.fill) } else { "none".to_owned() }
                ),
            ))
        });
        let edges = figure
            .edges
            .iter()
            .filter_map(|edge| Some((edge_style(figure, edge)?, edge_changes(theme.edge(figure, edge), plain))));
        for (name, body) in states.chain(edges) {
            let definition = format!("{name}/.style={{{}}}", body.trim_end_matches(", double=none"));
            if !options.contains(&definition) {
                options.push(definition);
            }
        }
        options
    }

    /// TikZ's own loops are narrow, and it has none for the diagonals.
    fn loop_styles(&self) -> Vec<String> {
        let is_used = |side: &Compass| self.figure.edges.iter().any(|edge| edge.route == Route::Loop(*side));
        let style = |side: Compass| {
            let [out, into] = [LOOP_SPREAD, -LOOP_SPREAD].map(|spread| side.degrees() + spread);
            format!("loop {}/.style={{out={out}, in={into}, loop}}", side_name(side))
        };
        let mut styles: Vec<_> = Compass::ALL.into_iter().filter(is_used).map(style).collect();
        if !styles.is_empty() {
            styles.push(format!("every loop/.style={{distance={}cm}}", centimetres(LOOP_REACH * self.shrink)));
        }
        styles
    }
}

pub fn paper(theme: Theme) -> Option<String> {
    (theme.paper() != Colour::WHITE).then(|| format!("fill={}", colour(theme.paper())))
}

/// A label doesn't inherit its node's text colour.
pub fn oval_label_options(state: &StateShape, theme: Theme) -> String {
    let text = theme.state(state).text;
    if text == Colour::BLACK { String::new() } else { format!("[text={}]", colour(text)) }
}

pub fn state_style(state: &StateShape) -> Option<String> {
    let kind = mark_name(state.mark).or(state.is_trap.then_some("trap"))?;
    Some(format!("{kind} {}", if state.is_final { "final" } else { "state" }))
}

pub fn edge_style(figure: &Figure, edge: &EdgeShape) -> Option<String> {
    let line = match edge.line {
        Line::Plain => None,
        Line::Bold => Some("bold"),
        Line::Dashed => Some("dashed"),
    };
    let words: Vec<_> =
        [mark_name(edge.mark), line, figure.states[edge.to].is_trap.then_some("trap")].into_iter().flatten().collect();
    (!words.is_empty()).then(|| format!("{} edge", words.join(" ")))
}

fn mark_name(mark: Mark) -> Option<&'static str> {
    match mark {
        Mark::Plain => None,
        Mark::Highlighted => Some("highlighted"),
        Mark::Faded => Some("faded"),
        Mark::Temporary => Some("temporary"),
    }
}

/// What TikZ draws when it is given no colours.
fn blank(look: Look) -> Look {
    Look { pen: Pen { colour: Colour::BLACK, ..look.pen }, fill: Colour::WHITE, text: Colour::BLACK }
}

fn state_changes(look: Look, base: Look) -> Vec<String> {
    let colours =
        [("draw", look.pen.colour, base.pen.colour), ("fill", look.fill, base.fill), ("text", look.text, base.text)];
    let changed = colours.into_iter().filter(|(_, new, old)| new != old);
    let mut changes: Vec<_> = changed.map(|(key, new, _)| format!("{key}={}", colour(new))).collect();
    changes.extend((look.pen.width != base.pen.width).then(|| width(look.pen)));
    changes.extend(dashes(look.pen));
    changes
}

fn edge_changes(look: Look, base: Look) -> String {
    let mut changes = vec![format!("color={}, text={}", colour(look.pen.colour), colour(look.text))];
    changes.extend(
        (look.pen.width != base.pen.width).then(|| format!("{}, {}", width(look.pen), arrow_tip(look.pen.width))),
    );
    changes.extend(dashes(look.pen));
    changes.join(", ")
}

pub fn free_edge_colours(theme: Theme) -> Option<String> {
    let plain = theme.edge_look(Mark::Plain, Line::Plain, false);
    (theme != Theme::Print).then(|| edge_changes(plain, plain))
}

fn tail(options: Vec<String>) -> String {
    options.iter().flat_map(|option| [", ", option]).collect()
}

fn tex_points(length: f64) -> Short {
    const TEX_POINTS_PER_CM: f64 = 72.27 / 2.54;
    Short((length / POINTS_PER_CM * TEX_POINTS_PER_CM * 10.0).round() / 10.0)
}

fn width(pen: Pen) -> String {
    format!("line width={}pt", tex_points(pen.width))
}

fn dashes(pen: Pen) -> Option<String> {
    pen.dashes.map(|[dash, gap]| format!("dash pattern=on {}pt off {}pt", tex_points(dash), tex_points(gap)))
}

fn arrow_tip(line_width: f64) -> String {
    let (length, width) = head_size(line_width);
    let [length, width, inset] = [length, width, NOTCH * length].map(tex_points);
    format!(">={{Stealth[length={length}pt, width={width}pt, inset={inset}pt]}}")
}

fn colour(colour: Colour) -> String {
    let [red, green, blue] = colour.channels();
    match colour {
        Colour::BLACK => "black".to_owned(),
        Colour::WHITE => "white".to_owned(),
        _ if red == green && green == blue => format!("black!{}", (255 - u32::from(red)) * 100 / 255),
        _ => format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}"),
    }
}
