//! The geometry of a whole series, from which each diagram's figure is taken.

use kurbo::{BezPath, CubicBez, Point, Rect, Shape, Size};

use super::curves;
use super::diagram::{Diagram, StateGroup};
use super::frame::MARGIN;
use super::geometry::{BoxShape, Compass, EdgeShape, Figure, PinGrid, PlacedText, Route, StateShape};
use super::graph::{DiagramMapping, LayoutGraph, PIN_UNIT, TITLE_WIDTH, label_of};
use super::plane::Oval;
use super::text::{Fonts, TextBlock};
use crate::automaton::show::visible;
use crate::language::Language;
use crate::pipeline::ScriptedText;

/// The result of every layout algorithm: geometry for each node and link of a [`LayoutGraph`].
pub struct Drawing {
    /// The outline of each node.
    pub states: Vec<Oval>,
    /// For each node, the side that its start arrow comes from, if it has one.
    pub starts: Vec<Option<Compass>>,
    /// The curve of each link.
    pub link_curves: Vec<LinkCurve>,
    /// The box of each group, if the groups decided the layout.
    pub boxes: Vec<Rect>,
    /// Whether a label or an edge lies on something else, which only pins can force.
    pub has_overlaps: bool,
}

/// How one link is drawn.
#[derive(Clone)]
pub struct LinkCurve {
    pub route: Route,
    pub curve: BezPath,
    /// The centre of the label.
    pub label: Option<Point>,
}

impl LinkCurve {
    /// Turns `curve` into a path, which is a single line segment if the route is straight.
    pub fn path(route: Route, curve: CubicBez) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(curve.p0);
        match route {
            Route::Straight => path.line_to(curve.p3),
            _ => path.curve_to(curve.p1, curve.p2, curve.p3),
        }
        path
    }
}

impl Drawing {
    /// The rectangle around everything, with a margin. It includes the boxes that any of `diagrams` draws.
    pub fn frame(&self, graph: &LayoutGraph, diagrams: &[&Diagram]) -> Rect {
        let states = self.states.iter().map(|state| state.bounds());
        let starts = self.states.iter().zip(&self.starts);
        let arrows = starts.filter_map(|(&state, &side)| Some(curves::start_arrow(state, side?).bounding_box()));
        let curves = self.link_curves.iter().map(|link_curve| link_curve.curve.bounding_box());
        let labelled = self.link_curves.iter().zip(&graph.links);
        let labels = labelled
            .filter_map(|(link_curve, link)| Some(Rect::from_center_size(link_curve.label?, link.label_size()?)));
        let groups = diagrams.iter().flat_map(|diagram| diagram.groups.iter().zip(&self.boxes));
        let boxes = groups.filter(|(group, _)| group.is_boxed).map(|(_, &frame)| frame);
        let all = states.chain(arrows).chain(curves).chain(labels).chain(boxes);
        all.reduce(|a, b| a.union(b)).unwrap_or_default().inflate(MARGIN, MARGIN).expand()
    }

    /// The figure of one diagram of the series. It is still in the drawing's coordinates and has no size;
    /// [`Figure::cropped`] gives it its frame.
    pub fn figure(&self, grid: PinGrid, diagram: &Diagram, mapping: DiagramMapping, fonts: &Fonts) -> Figure {
        let states = diagram.states.iter().zip(mapping.nodes).zip(mapping.names).map(|((state, node), block)| {
            let label = state.label.as_ref().map(ScriptedText::unicode).filter(|label| !label.is_empty());
            StateShape {
                key: state.key.clone(),
                outline: self.states[node],
                name: PlacedText::new(self.states[node].centre, block),
                title: visible(label.as_ref().unwrap_or(&state.name)).into_owned(),
                start: self.starts[node].filter(|_| state.is_start),
                is_final: state.is_final,
                is_trap: state.is_trap,
                mark: state.mark,
                style: state.style,
                class: state.class,
            }
        });
        let edges = diagram.edges.iter().zip(mapping.links).map(|(edge, link)| {
            let LinkCurve { route, curve, label } = self.link_curves[link].clone();
            // If the whole label is highlighted, the edge's own mark shows that, and no span needs to stand out.
            let is_partly_highlighted = edge.label_parts.iter().any(|part| !part.is_highlighted);
            let highlighted = edge
                .spans()
                .into_iter()
                .enumerate()
                .filter(|(_, (_, is_highlighted))| *is_highlighted && is_partly_highlighted);
            let highlighted = highlighted.map(|(span, _)| span).collect();
            let label = label.zip(label_of(edge, fonts)).map(|(centre, block)| PlacedText {
                centre,
                block,
                highlighted_spans: highlighted,
            });
            EdgeShape {
                from: edge.from,
                to: edge.to,
                route,
                curve,
                label,
                line: edge.line,
                mark: edge.mark,
                style: edge.style,
            }
        });
        let boxed = diagram.groups.iter().zip(&self.boxes).rev().filter(|(group, _)| group.is_boxed);
        Figure {
            size: Size::ZERO,
            anchor: self.states.first().map_or(Point::ZERO, |state| state.centre),
            grid,
            states: states.collect(),
            edges: edges.collect(),
            boxes: boxed.map(|(group, &frame)| box_shape(group, frame, fonts)).collect(),
            has_overlaps: self.has_overlaps,
            fonts: fonts.clone(),
            language: Language::default(),
        }
    }

    /// Recovers the origin and the unit of the author's pins from where the pinned states ended up. With fewer than
    /// two pins, the unit is the length of the shortest edge.
    pub fn grid(&self, graph: &LayoutGraph) -> PinGrid {
        let pinned: Vec<_> =
            graph.nodes.iter().zip(&self.states).filter_map(|(node, state)| Some((node.pin?, state.centre))).collect();
        let first_state = self.states.first().map_or(Point::ZERO, |state| state.centre);
        let (first_pin, first_centre) = pinned.first().copied().unwrap_or((Point::ZERO, first_state));
        let farthest = pinned.iter().max_by(|a, b| a.0.distance(first_pin).total_cmp(&b.0.distance(first_pin)));
        let scale = farthest.map(|(pin, centre)| centre.distance(first_centre) / pin.distance(first_pin));
        let lengths =
            graph.links.iter().map(|link| self.states[link.from].centre.distance(self.states[link.to].centre));
        let shortest = || lengths.filter(|&length| length > 0.0).reduce(f64::min);
        let unit = scale.filter(|scale| scale.is_normal()).or_else(shortest).unwrap_or(PIN_UNIT);
        PinGrid { origin: first_centre - first_pin.to_vec2() * unit, unit }
    }
}

/// The box of a group, with its title in the top left corner.
fn box_shape(group: &StateGroup, frame: Rect, fonts: &Fonts) -> BoxShape {
    let title = (!group.title.is_empty()).then(|| {
        let block = TextBlock::plain(&group.title, TITLE_WIDTH, fonts);
        PlacedText::new(frame.origin() + (8.0, 4.0) + block.size.to_vec2() / 2.0, block)
    });
    BoxShape { frame, title, mark: group.mark }
}
