"use strict";
// A row is [text, line], where line is the number of the row in the source pane that it comes from.
const stages = JSON.parse(document.getElementById("stages").textContent);
const [ROW, GUTTER, LANE] = [18, 66, 6];
const panes = [...document.querySelectorAll(".pane")];
const chooser = document.getElementById("pass");
let selected = null;

function fill(id, rows) {
  const content = document.createDocumentFragment();
  for (const [text, line] of rows) {
    const row = content.appendChild(document.createElement("div"));
    row.textContent = text;
    if (line !== null) row.dataset.line = line;
  }
  document.getElementById(id).replaceChildren(content);
}

function shape(parent, name, attributes) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

// Blocks are boxes around their rows. Edges run in lanes beside them, the shortest innermost.
function drawFlow(svg, { blocks, edges }, top) {
  for (const [first, last] of blocks) {
    shape(svg, "rect", { x: GUTTER + 0.5, y: (top + first) * ROW + 0.5, width: 2000, height: (last - first + 1) * ROW });
  }
  const lanes = [];
  for (const [from, to] of [...edges].sort((a, b) => Math.abs(a[0] - a[1]) - Math.abs(b[0] - b[1]))) {
    const [start, end] = [blocks[from][1], blocks[to][0]].map(row => (top + row + 0.5) * ROW + 0.5);
    const [low, high] = [Math.min(start, end), Math.max(start, end)];
    let lane = lanes.findIndex(taken => taken.every(([a, b]) => b < low || high < a));
    if (lane < 0) lane = lanes.push([]) - 1;
    lanes[lane].push([low, high]);
    const x = Math.max(GUTTER - 9 - lane * LANE, 2) + 0.5;
    shape(svg, "path", { d: `M${GUTTER} ${start}H${x}V${end}H${GUTTER}l-5 -3m0 6l5 -3`, class: end <= start ? "back" : "" });
  }
}

function showPass() {
  const functions = stages.passes[chooser.selectedIndex][1].map(version => stages.functions[version]);
  const rows = functions.flatMap(listing => [...listing.rows, ["", null]]);
  fill("code", rows);
  const svg = shape(document.getElementById("code"), "svg", { width: "100%", height: rows.length * ROW, "aria-hidden": true });
  functions.reduce((top, listing) => (drawFlow(svg, listing, top), top + listing.rows.length + 1), 0);
  light(document.getElementById("code"));
}

// Lights the selected line's rows, and scrolls to the first unless one can be seen.
function light(pane) {
  for (const row of pane.querySelectorAll(".lit")) row.classList.remove("lit");
  const rows = [...pane.querySelectorAll(`[data-line="${selected}"]`)];
  for (const row of rows) row.classList.add("lit");
  const isSeen = row => row.offsetTop >= pane.scrollTop && row.offsetTop + ROW <= pane.scrollTop + pane.clientHeight;
  if (rows.length > 0 && !rows.some(isSeen)) pane.scrollTop = rows[0].offsetTop - pane.clientHeight / 3;
}

function select(line) {
  selected = line;
  panes.forEach(light);
}

// Moves to the next line that has something in this pane.
function step(pane, direction) {
  const lines = [...pane.querySelectorAll("[data-line]")].map(row => Number(row.dataset.line));
  const ahead = lines.filter(line => selected === null || (line - selected) * direction > 0);
  if (ahead.length > 0) select(ahead.reduce((a, b) => ((b - a) * direction < 0 ? b : a)));
}

for (const id of ["source", "tokens", "tree", "symbols", "assembly"]) fill(id, stages[id]);
stages.passes.forEach(([name], number) => chooser.add(new Option(`${number + 1}. ${name}`)));
chooser.selectedIndex = stages.passes.length - 1;
chooser.addEventListener("change", showPass);
showPass();

for (const pane of panes) {
  pane.addEventListener("click", ({ target }) => target.dataset.line && select(Number(target.dataset.line)));
  pane.addEventListener("keydown", event => {
    const vertical = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const horizontal = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!(vertical || horizontal) || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (vertical) return step(pane, vertical);
    chooser.selectedIndex = Math.min(Math.max(chooser.selectedIndex + horizontal, 0), stages.passes.length - 1);
    showPass();
  });
}

// A link such as page.html#12 selects line 12 of the first file.
const linked = stages.source.filter(([, line]) => line !== null)[Number(location.hash.slice(1)) - 1];
if (linked) select(linked[1]);
document.getElementById("source").focus();
