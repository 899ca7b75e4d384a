//! Edges in TikZ: as `edge` operations where TikZ has options for their route, such as `bend left`, and as explicit
//! curves otherwise.

use std::io::{self, Write};

use kurbo::{BezPath, ParamCurve, PathEl};

use super::{TikzPicture, side_name, styles};
use crate::emit::picture::number::Decimal;
use crate::figure::plane::{nearest_in_rect, unit};
use crate::figure::{Compass, EdgeShape, PlacedText, Route};

impl TikzPicture<'_> {
    pub(super) fn write_edges(&self, out: &mut dyn Write) -> io::Result<()> {
        let (operations, curves): (Vec<_>, Vec<_>) =
            self.figure.edges_back_to_front().partition(|edge| match edge.route {
                // The angles of a loop on a stretched circle would be stretched too.
                Route::Loop(_) => self.figure.states[edge.from].outline.is_circle(),
                route => route != Route::Free,
            });
        if !operations.is_empty() {
            write!(out, r"  \path[->]")?;
            for edge in operations {
                let options: Vec<_> =
                    route_options(edge.route).into_iter().chain(styles::edge_style(self.figure, edge)).collect();
                let options = if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) };
                let label =
                    edge.label.as_ref().map(|label| label_node(edge, label, &self.text(label))).unwrap_or_default();
                write!(out, "\n    ({}) edge{options}{label} ({})", self.names[edge.from], self.names[edge.to])?;
            }
            writeln!(out, ";")?;
        }
        curves.into_iter().try_for_each(|edge| self.write_curve(edge, out))
    }

    /// The TikZ coordinate at which `curve` leaves `state`. That is the node's name if the curve points straight
    /// away from the centre, since only then would TikZ find the same point on the outline.
    fn endpoint(&self, state: usize, curve: &BezPath) -> String {
        let centre = self.figure.states[state].outline.centre;
        match curve.segments().next().map(|segment| segment.to_cubic()) {
            Some(first) if unit(first.p0 - centre).cross(unit(first.p1 - first.p0)).abs() > 0.1 => {
                self.coordinate(first.p0)
            }
            _ => format!("({})", self.names[state]),
        }
    }

    /// Writes an edge as a `\draw` with explicit control points.
    fn write_curve(&self, edge: &EdgeShape, out: &mut dyn Write) -> io::Result<()> {
        let style = styles::edge_style(self.figure, edge).or_else(|| self.edge_colours());
        let elements = edge.curve.elements();
        let reversed = edge.curve.reverse_subpaths();
        let style = style.map(|style| format!(", {style}")).unwrap_or_default();
        write!(out, r"  \draw[->{style}] {}", self.endpoint(edge.from, &edge.curve))?;
        for (index, element) in elements.iter().enumerate() {
            let end = |point| match index + 1 == elements.len() {
                true => self.endpoint(edge.to, &reversed),
                false => self.coordinate(point),
            };
            match *element {
                PathEl::LineTo(point) => write!(out, " -- {}", end(point))?,
                PathEl::CurveTo(first, second, point) => {
                    write!(
                        out,
                        " .. controls {} and {} .. {}",
                        self.coordinate(first),
                        self.coordinate(second),
                        end(point)
                    )?;
                }
                PathEl::MoveTo(_) | PathEl::QuadTo(..) | PathEl::ClosePath => {}
            }
        }
        if let Some(label) = &edge.label {
            write!(out, "\n    node at {} {{{}}}", self.coordinate(label.centre), self.text(label))?;
        }
        writeln!(out, ";")
    }
}

/// The options of an `edge` operation that give it this route, if it needs any.
fn route_options(route: Route) -> Option<String> {
    match route {
        Route::Straight | Route::Free => None,
        Route::Loop(side) => Some(format!("loop {}", side_name(side))),
        Route::Arc(bend) => {
            let side = if bend.leave > 0 { "left" } else { "right" };
            let angles = match bend.leave == bend.enter {
                true => format!("bend {side}={}", bend.leave.abs()),
                false => format!("relative, out={}, in={}", bend.leave, 180 - bend.enter),
            };
            Some(if bend.looseness == 1.0 { angles } else { format!("{angles}, looseness={}", bend.looseness) })
        }
    }
}

/// The `node` for the label of an `edge` operation. It has the position along the edge and the side that bring the
/// label closest to where the layout put it.
fn label_node(edge: &EdgeShape, label: &PlacedText, text: &str) -> String {
    // The positions to try, from the middle outward.
    const TWENTIETHS: [u8; 19] = [10, 9, 11, 8, 12, 7, 13, 6, 14, 5, 15, 4, 16, 3, 17, 2, 18, 1, 19];
    // The picture's `inner sep` of 2 pt, in the figure's points.
    const INNER_SEP: f64 = 2.8;
    let Some(curve) = edge.curve.segments().next() else { return String::new() };
    let padded = label.bounds().inflate(INNER_SEP, INNER_SEP / 2.0);
    let error = |&(position, side): &(f64, Compass)| {
        let anchor = nearest_in_rect(padded, padded.center() - side.direction() * 1e6);
        // Preferring the middle keeps `pos` out of most edges.
        anchor.distance(curve.eval(position)) + if position == 0.5 { 0.0 } else { 2.5 }
    };
    let choices = TWENTIETHS.into_iter().flat_map(|step| Compass::ALL.map(|side| (f64::from(step) / 20.0, side)));
    let (position, side) = choices.min_by(|a, b| error(a).total_cmp(&error(b))).unwrap_or((0.5, Compass::Above));
    let position = if position == 0.5 { String::new() } else { format!(", pos={}", Decimal(position)) };
    format!(" node[{}{position}] {{{text}}}", side_name(side))
}
