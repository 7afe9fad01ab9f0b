//! Puts a graph's nodes in layers, and orders each layer so that few edges cross.
//!
//! Nodes take the even layers. An edge gets a slot of its own in each layer between its ends, so
//! it has at least one, in an odd layer, for its label.

/// A larger graph takes long to lay out, and nobody could read it.
const MAX_NODES: usize = 400;
const MAX_SLOTS: usize = 20_000;
/// Small graphs are laid out many times over, until about this many slots have been placed.
const EFFORT: usize = 6000;
const MAX_ATTEMPTS: usize = 40;
const SWEEPS: usize = 6;

/// The first slots are the nodes.
#[derive(Clone)]
pub struct Layers {
    pub layers: Vec<Vec<usize>>,
    pub slots: Vec<Slot>,
    /// For each edge, the slots from its source to its target. A loop has just its node.
    pub chains: Vec<Vec<usize>>,
}

#[derive(Clone, Default)]
pub struct Slot {
    pub layer: usize,
    position: usize,
    /// In the layer before, and in the layer after.
    pub neighbours: [Vec<usize>; 2],
}

impl Layers {
    /// `first` comes in the first layer.
    pub fn new(nodes: usize, edges: &[(usize, usize)], first: Option<usize>) -> Option<Layers> {
        if nodes > MAX_NODES {
            return None;
        }
        let mut order: Vec<_> = (0..edges.len()).collect();
        let (mut best, mut effort, mut seed) = (None, 0, 1_u64);
        for _ in 0..MAX_ATTEMPTS {
            let ranks = ranks(nodes, order.iter().map(|&edge| edges[edge]), first);
            let Some(mut layers) = Layers::chained(&ranks, edges, &order) else { break };
            let crossings = layers.untangle();
            let cost = 4 * crossings + 2 * layers.layers.len() + layers.slots.len() / 4;
            effort += layers.slots.len();
            if best.as_ref().is_none_or(|&(least, _)| cost < least) {
                best = Some((cost, layers));
            }
            if crossings == 0 || effort > EFFORT {
                break;
            }
            // The same shuffles every time, so that a graph always has the same picture.
            for last in 1..order.len() {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                order.swap(last, (seed >> 33) as usize % (last + 1));
            }
        }
        best.map(|(_, layers)| layers)
    }

    fn chained(ranks: &[usize], edges: &[(usize, usize)], order: &[usize]) -> Option<Layers> {
        let slot = |layer| Slot { layer, ..Slot::default() };
        let mut slots: Vec<_> = ranks.iter().map(|rank| slot(2 * rank)).collect();
        let mut chains = vec![Vec::new(); edges.len()];
        for &edge in order {
            let (from, to) = edges[edge];
            let (low, high) = if ranks[from] < ranks[to] { (from, to) } else { (to, from) };
            let chain = &mut chains[edge];
            chain.push(low);
            for layer in 2 * ranks[low] + 1..2 * ranks[high] {
                chain.push(slots.len());
                slots.push(slot(layer));
            }
            chain.extend((low != high).then_some(high));
            for pair in chain.windows(2) {
                slots[pair[0]].neighbours[1].push(pair[1]);
                slots[pair[1]].neighbours[0].push(pair[0]);
            }
            if low != from {
                chain.reverse();
            }
            if slots.len() > MAX_SLOTS {
                return None;
            }
        }
        // A depth-first order has no crossing in a tree.
        let mut layers = vec![Vec::new(); ranks.iter().max().map_or(0, |last| 2 * last + 1)];
        let mut is_placed = vec![false; slots.len()];
        let sources = (0..ranks.len()).filter(|&node| slots[node].neighbours[0].is_empty());
        let mut pending: Vec<_> = sources.rev().collect();
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_placed[next], true) {
                let slot = &mut slots[next];
                slot.position = layers[slot.layer].len();
                layers[slot.layer].push(next);
                pending.extend(slot.neighbours[1].iter().rev());
            }
        }
        Some(Layers { layers, slots, chains })
    }

    /// Sweeps to and fro, keeps the best order that it meets, and gives its crossings.
    fn untangle(&mut self) -> usize {
        let mut best = (self.crossings(), self.layers.clone());
        for sweep in 0..SWEEPS {
            if best.0 == 0 {
                break;
            }
            let (side, count) = (sweep % 2, self.layers.len());
            for step in 1..count {
                self.sort(if side == 0 { step } else { count - 1 - step }, side);
            }
            (0..count).chain((0..count).rev()).for_each(|layer| self.swap_pairs(layer));
            let crossings = self.crossings();
            if crossings < best.0 {
                best = (crossings, self.layers.clone());
            }
        }
        self.layers = best.1;
        best.0
    }

    fn positions(&self, slot: usize, side: usize) -> impl Iterator<Item = usize> {
        self.slots[slot].neighbours[side].iter().map(|&other| self.slots[other].position)
    }

    /// By the mean position of each slot's neighbours on one side. A slot with none stays put.
    fn sort(&mut self, layer: usize, side: usize) {
        let (mut places, mut keyed) = (Vec::new(), Vec::new());
        for (place, &slot) in self.layers[layer].iter().enumerate() {
            let count = self.slots[slot].neighbours[side].len();
            if let Some(mean) = (self.positions(slot, side).sum::<usize>() << 8).checked_div(count)
            {
                places.push(place);
                keyed.push((mean, slot));
            }
        }
        keyed.sort_by_key(|&(mean, _)| mean);
        for (place, (_, slot)) in places.into_iter().zip(keyed) {
            self.layers[layer][place] = slot;
            self.slots[slot].position = place;
        }
    }

    fn swap_pairs(&mut self, layer: usize) {
        for place in 1..self.layers[layer].len() {
            let (first, second) = (self.layers[layer][place - 1], self.layers[layer][place]);
            let mut saved = 0;
            for side in 0..2 {
                for ours in self.positions(first, side) {
                    let pairs = self.positions(second, side).map(|theirs| ours.cmp(&theirs) as i32);
                    saved += pairs.sum::<i32>();
                }
            }
            if saved > 0 {
                self.layers[layer].swap(place - 1, place);
                (self.slots[first].position, self.slots[second].position) = (place, place - 1);
            }
        }
    }

    fn crossings(&self) -> usize {
        let (mut count, mut ends) = (0, Vec::new());
        for layer in &self.layers {
            ends.clear();
            for &slot in layer {
                for end in self.positions(slot, 1) {
                    count += ends.len() - ends.partition_point(|&other| other <= end);
                }
                for end in self.positions(slot, 1) {
                    ends.insert(ends.partition_point(|&other| other <= end), end);
                }
            }
        }
        count
    }
}

/// Ranks such that the ends of an edge differ, and only the edges that close a cycle run backwards.
fn ranks(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)>,
    first: Option<usize>,
) -> Vec<usize> {
    let mut successors = vec![Vec::new(); nodes];
    edges.filter(|(from, to)| from != to).for_each(|(from, to)| successors[from].push(to));
    let (mut order, mut is_seen) = (Vec::new(), vec![false; nodes]);
    for root in first.into_iter().chain(0..nodes) {
        postorder(root, &successors, &mut is_seen, &mut order);
    }
    order.reverse();
    order.sort_by_key(|&node| Some(node) != first);
    let mut place = vec![0; nodes];
    order.iter().enumerate().for_each(|(number, &node)| place[node] = number);

    let (mut earlier, mut later) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
    for (from, targets) in successors.iter().enumerate() {
        for &to in targets {
            let (low, high) = if place[from] < place[to] { (from, to) } else { (to, from) };
            later[low].push(high);
            earlier[high].push(low);
        }
    }
    let mut ranks = vec![0; nodes];
    for &node in &order {
        ranks[node] = earlier[node].iter().map(|&other| ranks[other] + 1).max().unwrap_or(0);
    }
    // A node with more edges ahead than behind shortens them by coming as late as it can.
    for &node in order.iter().rev() {
        if Some(node) != first && later[node].len() > earlier[node].len() {
            ranks[node] = later[node].iter().map(|&other| ranks[other] - 1).min().unwrap_or(0);
        }
    }
    ranks
}

fn postorder(node: usize, successors: &[Vec<usize>], is_seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut is_seen[node], true) {
        successors[node].iter().for_each(|&next| postorder(next, successors, is_seen, order));
        order.push(node);
    }
}
