"use strict";
// The flow graph beside the three-address code. Blocks are boxes around their rows, and edges run
// in lanes to the left of them, the shortest innermost.
const [LANE, MARGIN] = [6, 10];

function shape(parent, name, attributes) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

// Gives the blocks and edges of functions that stand one below the other, in terms of rows. No two
// edges overlap in a lane, except those to one landing pad, which every block of a `try` has.
function planFlow(functions) {
  const plan = { blocks: [], edges: [], lanes: 0 };
  let top = 0;
  for (const listing of functions) {
    const blocks = listing.blocks.map(([first, last]) => ({ first: top + first, last: top + last }));
    const bundles = new Map();
    for (const [from, to, isPad] of listing.edges) {
      const [start, end] = [blocks[from].last, blocks[to].first];
      const edge = { from: blocks[from], start, end, kind: isPad ? "pad" : end <= start ? "back" : "forward" };
      const key = isPad ? to : edge;
      bundles.set(key, [...(bundles.get(key) ?? []), edge]);
    }
    const extents = [...bundles.values()].map(edges => {
      const rows = edges.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
      return { edges, low: rows[0], high: rows.at(-1) };
    });
    const lanes = [];
    for (const extent of extents.sort((a, b) => a.high - a.low - (b.high - b.low))) {
      let lane = lanes.findIndex(taken => taken.every(({ low, high }) => high < extent.low || extent.high < low));
      if (lane < 0) lane = lanes.push([]) - 1;
      lanes[lane].push(extent);
      for (const edge of extent.edges) plan.edges.push({ ...edge, lane });
    }
    for (const block of blocks) plan.blocks.push(block);
    plan.lanes = Math.max(plan.lanes, lanes.length);
    top += listing.rows.length + 1;
  }
  return plan;
}

// Rows may wrap, so this is done again whenever the pane's width changes.
function drawFlow(pane, { blocks, edges, lanes }) {
  pane.querySelector("svg")?.remove();
  const gutter = MARGIN + lanes * LANE;
  pane.style.setProperty("--gutter", `${gutter}px`);
  const rows = [...pane.children];
  const [tops, bottoms] = [rows.map(row => row.offsetTop), rows.map(row => row.offsetTop + row.offsetHeight)];
  const width = pane.scrollWidth;
  const svg = shape(pane, "svg", { width, height: bottoms.at(-1) ?? 0, "aria-hidden": true });
  for (const { first, last } of blocks) {
    shape(svg, "rect", { x: gutter + 0.5, y: tops[first] + 0.5, width, height: bottoms[last] - tops[first] });
  }
  const leaving = new Map();
  for (const edge of edges) {
    // The edges that leave one block do so at heights of their own.
    const earlier = leaving.get(edge.start) ?? 0;
    leaving.set(edge.start, earlier + 1);
    const [start, end] = [tops[edge.start] + 5.5 + 4 * (earlier % 3), tops[edge.end] + 9.5];
    const x = gutter - MARGIN + 1.5 - edge.lane * LANE;
    const turn = Math.sign(end - start) * 3;
    const d = `M${gutter} ${start}H${x + 3}l-3 ${turn}V${end - turn}l3 ${turn}H${gutter}l-5 -3m0 6l5 -3`;
    edge.element = shape(svg, "g", { class: `edge ${edge.kind}` });
    shape(edge.element, "path", { d, class: "line" });
    shape(edge.element, "path", { d, class: "reach" });
    const [source, target] = [edge.from.first, edge.end].map(row => rows[row].textContent.split(":")[0]);
    shape(edge.element, "title", {}).textContent = `${source} → ${target}`;
    edge.element.addEventListener("click", () => (pane.scrollTop = tops[edge.end] - pane.clientHeight / 3));
  }
}
