//! Where the boxes stand, and the way of each arrow.
//!
//! `dagre` puts the boxes in layers, and leaves each arrow a lane through the layers between its
//! ends. An arrow runs straight down its lanes, and changes from one to the next only in the gap
//! between two layers, so it never crosses a box. Arrows from a box to itself go round its right
//! side, in room that is added to its width.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};

use super::super::diagram::Arrow;

const MAXIMUM_BOXES: usize = 500;

/// For the layers that all arrows cross together, which is what makes the layout slow.
const MAXIMUM_LENGTH: usize = 5000;

const MARGIN: f64 = 16.0;
const LOOP_REACH: f64 = 26.0;
const LOOP_HEIGHT: f64 = 22.0;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Default)]
pub struct Route {
    pub start: Point,
    /// Cubic Bézier curves: two control points, and the end.
    pub curves: Vec<[Point; 3]>,
    /// The label's centre.
    pub label: Point,
}

pub struct Placement {
    pub size: Size,
    /// The upper left one of each box.
    pub corners: Vec<Point>,
    pub routes: Vec<Route>,
}

/// Nothing if the layout would take too long.
pub fn place(
    sizes: &[Size],
    arrows: &[Arrow],
    label_size: fn(&Arrow) -> Size,
) -> Option<Placement> {
    if sizes.len() > MAXIMUM_BOXES || estimated_length(sizes.len(), arrows) > MAXIMUM_LENGTH {
        return None;
    }
    let mut rooms = sizes.to_vec();
    let mut loops = vec![0.0; sizes.len()];
    for arrow in arrows.iter().filter(|arrow| arrow.from == arrow.to) {
        let (room, size) = (&mut rooms[arrow.from], sizes[arrow.from]);
        loops[arrow.from] += 1.0;
        room.width = room.width.max(size.width + LOOP_REACH + label_size(arrow).width);
    }
    let layers = lay_out(&rooms, arrows, label_size);
    let corner = |(centre, room): (&Point, &Size)| Point {
        x: (centre.x - room.width / 2.0).round(),
        y: (centre.y - room.height / 2.0).round(),
    };
    let corners: Vec<Point> = layers.centres.iter().zip(&rooms).map(corner).collect();
    let ends = spread_ends(&layers, arrows, &corners, sizes);

    let mut loops_drawn = vec![0.0; sizes.len()];
    let mut routes = Vec::new();
    for (index, arrow) in arrows.iter().enumerate() {
        let card = arrow.from;
        routes.push(if card == arrow.to {
            let step = sizes[card].height / loops[card];
            let y = corners[card].y + (loops_drawn[card] + 0.5) * step;
            loops_drawn[card] += 1.0;
            let middle = Point { x: corners[card].x + sizes[card].width, y };
            loop_route(middle, LOOP_HEIGHT.min(step * 0.7), label_size(arrow))
        } else {
            layers.route(index, arrow, ends[index])
        });
    }
    Some(Placement { size: layers.size, corners, routes })
}

/// Boxes are in the order of the text, which is close to that of the layers.
fn estimated_length(boxes: usize, arrows: &[Arrow]) -> usize {
    let ends = |arrow: &Arrow| match arrow.label.as_str() {
        "" => (0, arrow.to),
        _ => (arrow.from.min(arrow.to), arrow.from.max(arrow.to)),
    };
    let mut pairs: Vec<_> = arrows.iter().map(ends).collect();
    pairs.sort_unstable();
    let mut layers = vec![0; boxes];
    for &(upper, lower) in pairs.iter().filter(|(upper, lower)| upper != lower) {
        layers[lower] = layers[lower].max(layers[upper] + 1);
    }
    pairs.iter().map(|&(upper, lower)| (layers[lower] - layers[upper]).max(1)).sum()
}

/// What `dagre` found.
struct Layers {
    size: Size,
    centres: Vec<Point>,
    /// For each arrow, its point in each layer between its ends.
    lanes: Vec<Vec<Point>>,
    labels: Vec<Point>,
    /// The height of each layer, by its middle.
    heights: BTreeMap<i64, f64>,
}

fn lay_out(rooms: &[Size], arrows: &[Arrow], label_size: fn(&Arrow) -> Size) -> Layers {
    let options = GraphOptions { directed: true, multigraph: true, compound: true };
    let mut graph = Graph::with_options(options);
    // The search that breaks cycles starts at the first node, which should be the saved value.
    let first = arrows.iter().find(|arrow| arrow.label.is_empty()).map_or(0, |arrow| arrow.from);
    for index in (first..rooms.len()).chain(0..first) {
        let Size { width, height } = rooms[index];
        graph
            .set_node(index.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (index, arrow) in arrows.iter().enumerate().filter(|(_, arrow)| arrow.from != arrow.to) {
        let Size { width, height } = label_size(arrow);
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        let name = index.to_string();
        graph.set_edge(arrow.from.to_string(), arrow.to.to_string(), Some(label), Some(&name));
    }
    let (marginx, marginy) = (MARGIN, MARGIN);
    let spacing = LayoutOptions {
        nodesep: 36.0,
        edgesep: 16.0,
        ranksep: 60.0,
        marginx,
        marginy,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(spacing));

    let point = |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or(0.0), y: y.unwrap_or(0.0) };
    let mut layers = Layers {
        size: Size::default(),
        centres: Vec::new(),
        lanes: Vec::new(),
        labels: Vec::new(),
        heights: BTreeMap::new(),
    };
    for (index, &room) in rooms.iter().enumerate() {
        let node = graph.node(&index.to_string()).expect("layout keeps every node");
        layers.centres.push(point(node.x, node.y));
        layers.include(point(node.x, node.y), room);
    }
    for (index, arrow) in arrows.iter().enumerate() {
        let (from, to, name) = (arrow.from.to_string(), arrow.to.to_string(), index.to_string());
        let edge = graph.edge(&from, &to, Some(&name));
        // The first and last point lie on the boxes.
        let inner = edge.and_then(|edge| edge.points.get(1..edge.points.len().saturating_sub(1)));
        let lanes: Vec<_> =
            inner.into_iter().flatten().map(|it| Point { x: it.x, y: it.y }).collect();
        lanes.iter().for_each(|&lane| layers.include(lane, Size::default()));
        layers.lanes.push(lanes);
        layers.labels.push(edge.map_or(Point::default(), |edge| point(edge.x, edge.y)));
        if edge.is_some() {
            layers.include(layers.labels[index], label_size(arrow));
        }
    }
    layers
}

impl Layers {
    fn include(&mut self, centre: Point, size: Size) {
        self.size.width = self.size.width.max(centre.x + size.width / 2.0 + MARGIN);
        self.size.height = self.size.height.max(centre.y + size.height / 2.0 + MARGIN);
        let height = self.heights.entry(centre.y.round() as i64).or_default();
        *height = height.max(size.height);
    }

    fn is_downward(&self, arrow: &Arrow) -> bool {
        self.centres[arrow.from].y < self.centres[arrow.to].y
    }

    fn route(&self, index: usize, arrow: &Arrow, [start, end]: [Point; 2]) -> Route {
        let direction = if self.is_downward(arrow) { 0.5 } else { -0.5 };
        let border = |x: f64, middle: f64, side: f64| Point {
            x,
            y: middle + side * direction * self.heights[&(middle.round() as i64)],
        };
        let mut points = vec![start, border(start.x, self.centres[arrow.from].y, 1.0)];
        for lane in &self.lanes[index] {
            points.extend([border(lane.x, lane.y, -1.0), border(lane.x, lane.y, 1.0)]);
        }
        // The head needs a straight piece.
        let mut before_end = border(end.x, self.centres[arrow.to].y, -1.0);
        before_end.y -= direction * 14.0;
        points.extend([before_end, end]);
        let curve = |pair: &[Point]| {
            let y = (pair[0].y + pair[1].y) / 2.0;
            [Point { x: pair[0].x, y }, Point { x: pair[1].x, y }, pair[1]]
        };
        Route { start, curves: points.windows(2).map(curve).collect(), label: self.labels[index] }
    }
}

/// The start and end of each arrow. Those on one side of a box are spread along it, in the order
/// of their lanes and each as near to its lane as the others allow.
fn spread_ends(
    layers: &Layers,
    arrows: &[Arrow],
    corners: &[Point],
    sizes: &[Size],
) -> Vec<[Point; 2]> {
    let mut sides = BTreeMap::<(usize, bool), Vec<(f64, usize, usize)>>::new();
    for (index, arrow) in arrows.iter().enumerate() {
        let lanes = &layers.lanes[index];
        if let (Some(first), Some(last)) = (lanes.first(), lanes.last()) {
            let is_downward = layers.is_downward(arrow);
            sides.entry((arrow.from, is_downward)).or_default().push((first.x, index, 0));
            sides.entry((arrow.to, !is_downward)).or_default().push((last.x, index, 1));
        }
    }
    let mut ends = vec![[Point::default(); 2]; arrows.len()];
    for ((card, is_bottom), mut side) in sides {
        side.sort_by(|left, right| left.0.total_cmp(&right.0));
        let (corner, size) = (corners[card], sizes[card]);
        let y = corner.y + if is_bottom { size.height } else { 0.0 };
        let gap = (size.width / (side.len() + 1) as f64).min(20.0);
        let mut x = corner.x;
        for (position, &(lane, arrow, end)) in side.iter().enumerate() {
            let rightmost = corner.x + size.width - (side.len() - position) as f64 * gap;
            x = lane.max(x + gap).min(rightmost);
            ends[arrow][end] = Point { x, y };
        }
    }
    ends
}

/// `middle` lies on the right side of the box.
fn loop_route(middle: Point, height: f64, label: Size) -> Route {
    let at = |right: f64, down: f64| Point { x: middle.x + right, y: middle.y + down * height };
    let reach = LOOP_REACH * 1.25;
    Route {
        start: at(0.0, -0.5),
        curves: vec![[at(reach, -0.5), at(reach, 0.5), at(0.0, 0.5)]],
        label: at(LOOP_REACH + label.width / 2.0, 0.0),
    }
}
