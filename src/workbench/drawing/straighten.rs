//! Places the slots within their layers so that long edges run straight, after Brandes and Köpf.
//!
//! Each slot lines up with its middle neighbour where it can, and the lines are packed tight. That
//! is done from each of the four corners, and a slot goes between its two middle results.

use std::collections::BTreeMap;

use super::layers::Layers;

/// `room` is what each slot needs before its centre, and after. The first `nodes` slots are nodes.
pub fn centres(layers: &Layers, nodes: usize, room: &[[f64; 2]]) -> Vec<f64> {
    let corners = [(0, false), (1, false), (0, true), (1, true)];
    let results = corners.map(|(side, is_mirrored)| {
        let mut rows = layers.layers.clone();
        if side == 1 {
            rows.reverse();
        }
        if is_mirrored {
            rows.iter_mut().for_each(|row| row.reverse());
        }
        let lines = lines(layers, &rows, side, nodes);
        let (ahead, behind) = if is_mirrored { (0, 1) } else { (1, 0) };
        let packed = pack(&rows, &lines, |first, next| room[first][ahead] + room[next][behind]);
        let sign = if is_mirrored { -1.0 } else { 1.0 };
        let mean = lines.iter().map(|&line| packed[line]).sum::<f64>() / lines.len() as f64;
        lines.iter().map(|&line| sign * (packed[line] - mean)).collect::<Vec<_>>()
    });
    let balance = |slot: usize| {
        let mut places = results.each_ref().map(|result| result[slot]);
        places.sort_by(f64::total_cmp);
        places[1].midpoint(places[2])
    };
    (0..room.len()).map(balance).collect()
}

/// For each slot, the first slot of the straight line that it is on. No two lines cross.
fn lines(layers: &Layers, rows: &[Vec<usize>], side: usize, nodes: usize) -> Vec<usize> {
    let mut position = vec![0; layers.slots.len()];
    let mut lines: Vec<_> = (0..position.len()).collect();
    for row in rows {
        row.iter().enumerate().for_each(|(place, &slot)| position[slot] = place);
        let mut joined = BTreeMap::new();
        // The middle of a long edge has the first choice.
        for is_first_choice in [true, false] {
            for (place, &slot) in row.iter().enumerate() {
                let mut others = layers.slots[slot].neighbours[side].clone();
                if others.is_empty() || lines[slot] != slot {
                    continue;
                }
                others.sort_by_key(|&other| position[other]);
                let middle = others[(others.len() - 1) / 2..=others.len() / 2].iter();
                let free = middle.copied().find(|&other| {
                    let at = position[other];
                    (!is_first_choice || slot.min(other) >= nodes)
                        && joined.range(..place).next_back().is_none_or(|(_, &left)| left < at)
                        && joined.range(place..).next().is_none_or(|(_, &right)| at < right)
                });
                if let Some(other) = free {
                    joined.insert(place, position[other]);
                    lines[slot] = lines[other];
                }
            }
        }
    }
    lines
}

/// The place of each line: as early as those before it allow, and then up against those after it.
fn pack(rows: &[Vec<usize>], lines: &[usize], distance: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let (mut after, mut waiting) = (vec![Vec::new(); lines.len()], vec![0; lines.len()]);
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        after[lines[pair[0]]].push((lines[pair[1]], distance(pair[0], pair[1])));
        waiting[lines[pair[1]]] += 1;
    }
    let mut order: Vec<_> = (0..lines.len()).filter(|&line| waiting[line] == 0).collect();
    let (mut places, mut done) = (vec![0.0_f64; lines.len()], 0);
    while let Some(&line) = order.get(done) {
        for &(next, distance) in &after[line] {
            places[next] = places[next].max(places[line] + distance);
            waiting[next] -= 1;
            order.extend((waiting[next] == 0).then_some(next));
        }
        done += 1;
    }
    for &line in order.iter().rev() {
        let limits = after[line].iter().map(|&(next, distance)| places[next] - distance);
        places[line] = limits.reduce(f64::min).unwrap_or(places[line]);
    }
    places
}
