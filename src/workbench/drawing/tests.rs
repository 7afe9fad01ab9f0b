use proptest::prelude::*;

use super::picture::{Point, Route, Text};
use super::*;

fn graphs() -> impl Strategy<Value = Graph> {
    let shape = prop::sample::select(&[Shape::State, Shape::Accepting, Shape::Box][..]);
    let nodes = prop::collection::vec(("[a-z]{1,6}(\n[a-z]{1,12})?", shape), 1..8);
    (nodes, any::<bool>()).prop_flat_map(|(nodes, has_start)| {
        let edge = (0..nodes.len(), "[a-z.]{0,9}", 0..nodes.len());
        prop::collection::vec(edge, 0..14).prop_map(move |edges| Graph {
            name: "g",
            nodes: nodes.clone(),
            edges,
            start: has_start.then_some(0),
        })
    })
}

fn points(route: &Route) -> impl Iterator<Item = Point> {
    route.curves.iter().flat_map(|&[a, b, c, d]| {
        (0..=8).map(move |step| {
            let (t, s) = (f64::from(step) / 8.0, 1.0 - f64::from(step) / 8.0);
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })
    })
}

/// From the text's rectangle to another; negative if they overlap.
fn distance(text: &Text, centre: Point, size: Point) -> f64 {
    let (apart, reach) = (text.centre - centre, (text.size + size) * 0.5);
    (apart.x.abs() - reach.x).max(apart.y.abs() - reach.y)
}

fn chain(length: usize) -> Graph {
    Graph {
        name: "g",
        nodes: (0..length).map(|node| (node.to_string(), Shape::Box)).collect(),
        edges: (1..length).map(|node| (node - 1, String::new(), node)).collect(),
        start: None,
    }
}

#[test]
fn a_graph_past_the_limit_is_not_drawn() {
    let is_drawn = [0, 400, 401].map(|length| chain(length).figure(&[]).is_some());
    assert_eq!(is_drawn, [true, true, false]);
}

#[test]
fn the_legend_has_the_kinds_that_occur() {
    let kinds = [
        EdgeKind { meaning: "goes back", edges: Vec::new() },
        EdgeKind { meaning: "on an exception", edges: vec![(1, 2)] },
    ];
    let figure = chain(3).figure(&kinds).unwrap();
    assert!(figure.contains("on an exception") && !figure.contains("goes back"));
    assert!(figure.contains("edge kind1\"><title>1 → 2") && figure.contains("edge\"><title>0 → 1"));
}

#[test]
fn a_dot_is_made_visible() {
    let graph = Graph { edges: vec![(0, ".".into(), 1), (0, ",".into(), 1)], ..chain(2) };
    assert!(graph.figure(&[]).unwrap().contains(">'.', ','<"));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn nothing_overlaps_and_each_label_is_by_its_own_edge(graph in graphs()) {
        let picture = Picture::new(&graph).unwrap();
        let labelled = || picture.routes.iter().filter(|route| !route.label.lines.is_empty());
        let texts: Vec<_> = picture.nodes.iter().chain(labelled().map(|route| &route.label)).collect();
        let is_inside = |at: Point| (0.0..picture.size.x).contains(&at.x) && (0.0..picture.size.y).contains(&at.y);
        for (number, text) in texts.iter().enumerate() {
            prop_assert!(is_inside(text.centre - text.size * 0.5) && is_inside(text.centre + text.size * 0.5));
            prop_assert!(texts[..number].iter().all(|other| distance(text, other.centre, other.size) > 0.0));
        }
        let nearest = |text: &Text, route: &Route| {
            points(route).map(|at| distance(text, at, Point::default())).fold(f64::MAX, f64::min)
        };
        for route in &picture.routes {
            prop_assert!(points(route).all(is_inside));
            for (number, node) in picture.nodes.iter().enumerate() {
                let is_end = number == route.from || number == route.to;
                prop_assert_eq!(nearest(node, route) < 0.01, is_end);
            }
            for owner in labelled() {
                let range = if std::ptr::eq(owner, route) { 1.0..2.5 } else { 3.0..f64::MAX };
                prop_assert!(range.contains(&nearest(&owner.label, route)), "{:?}", owner.label);
            }
        }
    }
}
