//! The geometry of a drawn graph.
//!
//! Each layer is a band, and nodes and labels lie within the bands. An edge crosses a band in a
//! straight line through its own slot, and bends only between bands, so it meets no label.
//! The work is done as if the layers ran from left to right; a downward graph is then transposed.

use std::ops::{Add, Mul, Sub};

use super::layers::Layers;
use super::{Graph, Shape, straighten};

/// Of the 14 px monospace font that `common.css` sets.
const CHAR_WIDTH: f64 = 8.5;
pub const LINE_HEIGHT: f64 = 18.0;
pub const BOX_PADDING: f64 = 8.0;
/// The labels of a merged edge go on to a new line after this many characters.
const LABEL_COLUMNS: usize = 20;
/// From a label to its own edge. Every other edge is further away.
const LABEL_DISTANCE: f64 = 2.0;
/// Kept free on each side of an edge, and twice as much beside a node.
const CLEARANCE: f64 = 7.0;
pub const ARROW_LENGTH: f64 = 9.0;
/// Between the ends of edges at one node.
const PORT_DISTANCE: f64 = 11.0;
const LOOP_HEIGHT: f64 = 24.0;
const START_LENGTH: f64 = 28.0;
const MARGIN: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub fn unit(self) -> Point {
        self * self.x.hypot(self.y).recip()
    }

    fn transposed(self) -> Point {
        point(self.y, self.x)
    }
}

/// Lines of text, and the room that they are given.
#[derive(Debug)]
pub struct Text {
    pub lines: Vec<String>,
    pub centre: Point,
    pub size: Point,
}

/// A cubic Bézier curve.
pub type Curve = [Point; 4];

pub struct Route {
    pub from: usize,
    pub to: usize,
    pub curves: Vec<Curve>,
    pub label: Text,
}

pub struct Picture {
    pub size: Point,
    pub nodes: Vec<Text>,
    pub routes: Vec<Route>,
    /// The arrow that marks the start.
    pub entry: Option<Curve>,
}

impl Text {
    fn new(lines: Vec<String>) -> Text {
        // The scripts of East Asia, and emoji, are twice as wide.
        let cells = |line: &String| line.chars().map(|char| 1 + u32::from(char >= '⺀')).sum();
        let width = f64::from(lines.iter().map(cells).max().unwrap_or(0_u32)) * CHAR_WIDTH;
        let size = point(width, lines.len() as f64 * LINE_HEIGHT);
        Text { lines, centre: Point::default(), size }
    }

    /// A mark too small to be seen beside a line, or told from the commas, is put in quotes.
    fn of_edge(labels: &[&str]) -> Text {
        let mut lines: Vec<String> = Vec::new();
        for &label in labels {
            let label = match label {
                "'" => "\"'\"".into(),
                "." | "," | ":" | ";" | "-" | "_" | "`" | "\"" | "·" | "|" | " " => {
                    format!("'{label}'")
                }
                _ => label.to_owned(),
            };
            match lines.last_mut() {
                Some(line) if line.chars().count() + label.chars().count() < LABEL_COLUMNS => {
                    *line += &format!(", {label}");
                }
                last => {
                    last.into_iter().for_each(|line| line.push(','));
                    lines.push(label);
                }
            }
        }
        Text::new(lines)
    }
}

fn line(from: Point, to: Point) -> Curve {
    [from, from + (to - from) * 0.25, from + (to - from) * 0.75, to]
}

pub fn is_round(shape: Shape) -> bool {
    matches!(shape, Shape::State | Shape::Accepting)
}

impl Picture {
    pub fn new(graph: &Graph) -> Option<Picture> {
        let edges = graph.merged_edges();
        let ends: Vec<_> = edges.iter().map(|edge| (edge.0, edge.2)).collect();
        let layers = Layers::new(graph.nodes.len(), &ends, graph.start)?;
        let node = |(label, _): &(String, _)| Text::new(label.lines().map(String::from).collect());
        let route = |(from, labels, to): (usize, Vec<&str>, usize)| Route {
            from,
            to,
            curves: Vec::new(),
            label: Text::of_edge(&labels),
        };
        let mut picture = Picture {
            size: Point::default(),
            nodes: graph.nodes.iter().map(node).collect(),
            routes: edges.into_iter().map(route).collect(),
            entry: None,
        };
        picture.size_nodes(graph, &layers);
        if graph.start.is_none() {
            picture.transpose();
        }
        picture.widen_for_ports(graph, &layers);
        let grid = Grid::new(&picture, &layers, graph.start.map_or(0.0, |_| START_LENGTH));
        picture.place(graph, &grid);
        if graph.start.is_none() {
            picture.transpose();
        }
        Some(picture)
    }

    fn size_nodes(&mut self, graph: &Graph, layers: &Layers) {
        for ((node, &(_, shape)), slot) in
            self.nodes.iter_mut().zip(&graph.nodes).zip(&layers.slots)
        {
            node.size = if is_round(shape) {
                let ports = slot.neighbours[0].len().max(slot.neighbours[1].len()) as f64;
                let rings = if shape == Shape::Accepting { 12.0 } else { 6.0 };
                let diameter = (node.size.x.hypot(node.size.y) + rings)
                    .max((ports - 1.0) * PORT_DISTANCE - 2.0 * ARROW_LENGTH)
                    .max(36.0);
                point(diameter, diameter)
            } else {
                node.size + point(2.0 * BOX_PADDING, BOX_PADDING)
            };
        }
    }

    fn widen_for_ports(&mut self, graph: &Graph, layers: &Layers) {
        for ((node, &(_, shape)), slot) in
            self.nodes.iter_mut().zip(&graph.nodes).zip(&layers.slots)
        {
            if !is_round(shape) {
                let ports = slot.neighbours[0].len().max(slot.neighbours[1].len()) as f64;
                node.size.y = node.size.y.max((ports + 1.0) * PORT_DISTANCE);
            }
        }
    }

    fn transpose(&mut self) {
        let mut points = vec![&mut self.size];
        for node in &mut self.nodes {
            points.extend([&mut node.centre, &mut node.size]);
        }
        for Route { curves, label, .. } in &mut self.routes {
            points.extend(curves.iter_mut().flatten().chain([&mut label.centre, &mut label.size]));
        }
        points.into_iter().for_each(|point| *point = point.transposed());
    }

    fn place(&mut self, graph: &Graph, grid: &Grid) {
        self.size = grid.size;
        for (number, node) in self.nodes.iter_mut().enumerate() {
            node.centre = grid.centre(number);
        }
        self.entry = graph.start.map(|start| {
            let tip = self.nodes[start].centre - point(self.nodes[start].size.x / 2.0, 0.0);
            line(tip - point(START_LENGTH, 0.0), tip)
        });
        for (route, chain) in self.routes.iter_mut().zip(&grid.layers.chains) {
            let end = |node: usize| (node, &self.nodes[node], is_round(graph.nodes[node].1));
            let beside = if let [node] = chain[..] {
                let (curve, top) = self_loop(&self.nodes[node], end(node).2);
                route.curves = vec![curve];
                top
            } else {
                let [first, last] = [(route.from, chain[1]), (route.to, chain[chain.len() - 2])]
                    .map(|(node, next)| grid.port(end(node), next));
                route.curves = grid.curves(first, &chain[1..chain.len() - 1], last);
                grid.centre(chain[1])
            };
            route.label.centre = beside - point(0.0, LABEL_DISTANCE + route.label.size.y / 2.0);
        }
    }
}

/// A loop above the node, and its highest point.
fn self_loop(node: &Text, is_round: bool) -> (Curve, Point) {
    let (half, radius) = (8.0_f64, node.size.y / 2.0);
    let rise = if is_round { (radius * radius - half * half).sqrt() } else { radius };
    // A curve reaches three quarters of the way to its control points.
    let control = rise + (radius + LOOP_HEIGHT - rise) / 0.75;
    let offsets = [(-half, rise), (-2.5 * half, control), (2.5 * half, control), (half, rise)];
    let curve = offsets.map(|(x, y)| node.centre + point(x, -y));
    (curve, node.centre - point(0.0, radius + LOOP_HEIGHT))
}

/// Where the slots and the bands lie.
struct Grid<'l> {
    layers: &'l Layers,
    /// Each slot's y.
    heights: Vec<f64>,
    /// Each layer's least and greatest x.
    bands: Vec<[f64; 2]>,
    size: Point,
}

impl<'l> Grid<'l> {
    fn new(picture: &Picture, layers: &'l Layers, indent: f64) -> Grid<'l> {
        let mut room = vec![[CLEARANCE; 2]; layers.slots.len()];
        let mut widths = vec![0.0_f64; layers.layers.len()];
        let mut widen = |slot: usize, width: f64| {
            let layer = layers.slots[slot].layer;
            widths[layer] = widths[layer].max(width);
        };
        for (number, node) in picture.nodes.iter().enumerate() {
            room[number] = [node.size.y / 2.0 + 2.0 * CLEARANCE; 2];
            widen(number, node.size.x + 2.0 * ARROW_LENGTH);
        }
        for (Route { label, .. }, chain) in picture.routes.iter().zip(&layers.chains) {
            let (slot, height) =
                chain.get(1).map_or((chain[0], LOOP_HEIGHT), |&first| (first, 0.0));
            room[slot][0] += height;
            if !label.lines.is_empty() {
                room[slot][0] += LABEL_DISTANCE + label.size.y;
                widen(slot, label.size.x + CLEARANCE);
            }
        }
        let mut heights = straighten::centres(layers, picture.nodes.len(), &room);
        let reach = |side: usize, sign: f64| {
            let ends = heights.iter().zip(&room).map(|(y, room)| sign * y + room[side]);
            ends.reduce(f64::max).unwrap_or(0.0)
        };
        let (top, bottom) = (reach(0, -1.0), reach(1, 1.0));
        heights.iter_mut().for_each(|y| *y += top + MARGIN);

        let (mut bands, mut x) = (Vec::new(), MARGIN + indent);
        for (layer, width) in layers.layers.iter().zip(widths) {
            // Steep edges get a wider gap, or they would run together.
            let climbs = layer.iter().flat_map(|&slot| {
                let heights = &heights;
                let before = layers.slots[slot].neighbours[0].iter();
                before.map(move |&other| (heights[slot] - heights[other]).abs())
            });
            x += climbs.reduce(f64::max).map_or(0.0, |climb| (0.3 * climb).clamp(6.0, 120.0));
            bands.push([x, x + width]);
            x += width;
        }
        Grid { layers, heights, bands, size: point(x + MARGIN, top + bottom + 2.0 * MARGIN) }
    }

    fn band(&self, slot: usize) -> [f64; 2] {
        self.bands[self.layers.slots[slot].layer]
    }

    fn centre(&self, slot: usize) -> Point {
        let [left, right] = self.band(slot);
        point(left.midpoint(right), self.heights[slot])
    }

    /// Where the edge towards the slot `next` touches a node, and where it leaves the node's band.
    fn port(&self, (number, node, is_round): (usize, &Text, bool), next: usize) -> [Point; 2] {
        let slots = &self.layers.slots;
        let side = usize::from(slots[next].layer > slots[number].layer);
        let mut others = slots[number].neighbours[side].clone();
        others.sort_by(|&a, &b| self.heights[a].total_cmp(&self.heights[b]));
        let half = node.size * 0.5;
        let (limit, pull) =
            if is_round { (half.y + ARROW_LENGTH, 0.6) } else { (half.y - PORT_DISTANCE, 1.0) };
        let wishes = others.iter().map(|&other| pull * (self.heights[other] - node.centre.y));
        let offset = spread(wishes.collect(), limit)
            [others.partition_point(|&other| self.heights[other] < self.heights[next])];
        let sign = if side == 1 { 1.0 } else { -1.0 };
        let touch = match is_round {
            true => point(sign * limit, offset).unit() * half.x,
            false => point(sign * half.x, offset),
        };
        [node.centre + touch, point(self.band(number)[side], node.centre.y + offset)]
    }

    /// From one port through the slots to the other.
    fn curves(&self, first: [Point; 2], slots: &[usize], last: [Point; 2]) -> Vec<Curve> {
        let sign = (last[1].x - first[1].x).signum();
        let through = slots.iter().map(|&slot| {
            let ([left, right], y) = (self.band(slot), self.heights[slot]);
            let (entry, exit) = if sign > 0.0 { (left, right) } else { (right, left) };
            (point(entry, y), point(exit, y), point(sign, 0.0))
        });
        let straight = |from: Point, to: Point| (from, to, (to - from).unit());
        let mut curves = vec![line(first[0], first[1])];
        let (_, mut from, mut heading) = straight(first[0], first[1]);
        for (entry, exit, next_heading) in through.chain([straight(last[1], last[0])]) {
            let reach = (entry.x - from.x).abs() / 2.0;
            curves.push([from, from + heading * reach, entry - next_heading * reach, entry]);
            curves.push(line(entry, exit));
            (from, heading) = (exit, next_heading);
        }
        curves
    }
}

/// Moves ascending offsets apart, and to within `limit` of 0.
fn spread(wishes: Vec<f64>, limit: f64) -> Vec<f64> {
    let last = wishes.len() - 1;
    let clamped = wishes.iter().enumerate().map(|(number, wish)| {
        let (before, after) = (number as f64, (last - number) as f64);
        wish.max(before * PORT_DISTANCE - limit).min(limit - after * PORT_DISTANCE)
    });
    let mut rising: Vec<_> = clamped.collect();
    let mut falling = rising.clone();
    for step in 1..=last {
        rising[step] = rising[step].max(rising[step - 1] + PORT_DISTANCE);
        falling[last - step] = falling[last - step].min(falling[last - step + 1] - PORT_DISTANCE);
    }
    rising.into_iter().zip(falling).map(|(high, low)| high.midpoint(low)).collect()
}
