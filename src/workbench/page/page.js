// A row is [text, line], where line is the number of the row in the source pane that it comes from.
const stages = JSON.parse(document.getElementById("stages").textContent);
const panes = [...document.querySelectorAll(".pane")];
const [chooser, code] = ["pass", "code"].map(id => document.getElementById(id));
// The address counts the rows that are lines of a file, from 1.
const numbered = stages.source.map(([, line]) => line).filter(line => line !== null);
let [selected, shownPass, flow] = [null, null, null];

function fill(pane, rows) {
  const content = document.createDocumentFragment();
  for (const [text, line] of rows) {
    const row = content.appendChild(document.createElement("div"));
    row.textContent = text;
    if (line !== null) row.dataset.line = line;
  }
  pane.replaceChildren(content);
}

const bottomOf = row => row.offsetTop + row.offsetHeight;
const isSeen = (pane, row) => row.offsetTop >= pane.scrollTop - 1 && bottomOf(row) <= pane.scrollTop + pane.clientHeight + 1;

// Lights the selected line's rows, and scrolls if more of them can be in view than are.
function light(pane) {
  for (const row of pane.querySelectorAll(".lit")) row.classList.remove("lit");
  const rows = [...pane.querySelectorAll(`[data-line="${selected}"]`)];
  for (const row of rows) row.classList.add("lit");
  let best = { count: rows.filter(row => isSeen(pane, row)).length, top: pane.scrollTop };
  for (let first = 0, last = 0; first < rows.length; first++) {
    last = Math.max(last, first);
    while (last + 1 < rows.length && bottomOf(rows[last + 1]) - rows[first].offsetTop <= pane.clientHeight) last++;
    const spare = pane.clientHeight - (bottomOf(rows[last]) - rows[first].offsetTop);
    if (last - first + 1 > best.count) best = { count: last - first + 1, top: rows[first].offsetTop - Math.max(spare, 0) / 3 };
  }
  pane.scrollTop = best.top;
  if (pane !== code) return;
  const all = [...code.children];
  for (const edge of flow.edges) edge.element.classList.toggle("lit", all[edge.start].classList.contains("lit"));
}

function show(line, pass) {
  selected = line;
  chooser.selectedIndex = Math.min(Math.max(pass, 0), stages.passes.length - 1);
  if (shownPass !== chooser.selectedIndex) {
    shownPass = chooser.selectedIndex;
    const functions = stages.passes[shownPass][1].map(version => stages.functions[version]);
    fill(code, functions.flatMap(listing => [...listing.rows, ["", null]]));
    drawFlow(code, (flow = planFlow(functions)));
  }
  panes.forEach(light);
}

function choose(line, pass = shownPass) {
  show(line, pass);
  const place = line === null ? "" : `line=${numbered.indexOf(line) + 1}&`;
  history.replaceState(null, "", `#${place}pass=${shownPass + 1}`);
}

// `#line=12&pass=3`, or just `#12`, which leaves the last pass chosen.
function showAddress() {
  const asked = new URLSearchParams(location.hash.slice(1).replace(/^\d/, "line=$&"));
  show(numbered[Number(asked.get("line")) - 1] ?? null, (Number(asked.get("pass")) || stages.passes.length) - 1);
}

// Moves to the next line that has something in this pane. If the reader has scrolled away from the
// selected one, goes on from what is in view.
function step(pane, direction) {
  const rows = [...pane.querySelectorAll("[data-line]")];
  const lineOf = row => Number(row.dataset.line);
  const own = rows.filter(row => lineOf(row) === selected);
  if (selected === null || (own.length > 0 && !own.some(row => isSeen(pane, row)))) {
    const seen = rows.filter(row => isSeen(pane, row)).at(direction > 0 ? 0 : -1);
    if (seen) return choose(lineOf(seen));
  }
  const ahead = rows.map(lineOf).filter(line => selected === null || (line - selected) * direction > 0);
  if (ahead.length > 0) choose(ahead.reduce((a, b) => ((b - a) * direction < 0 ? b : a)));
}

function addControls(pane) {
  const section = pane.parentElement;
  const title = section.querySelector("h2 > span").textContent;
  Object.assign(pane, { tabIndex: 0, ariaLabel: title, role: "region" });
  const widen = section.querySelector("h2").appendChild(document.createElement("button"));
  Object.assign(widen, { textContent: "⟷", title: "Widen", ariaLabel: `Widen ${title}`, ariaPressed: "false", tabIndex: -1 });
  widen.addEventListener("click", () => (widen.ariaPressed = section.classList.toggle("wide")));
  const label = document.getElementById("shown").appendChild(document.createElement("label"));
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true, autocomplete: "off" });
  label.append(box, title);
  box.addEventListener("change", () => (section.hidden = !box.checked));

  pane.addEventListener("click", ({ target }) => target.dataset.line && choose(Number(target.dataset.line)));
  pane.addEventListener("keydown", event => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const vertical = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const horizontal = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key.toLowerCase() === "w") widen.click();
    else if (event.shiftKey && (vertical || horizontal)) pane.scrollBy(60 * (horizontal ?? 0), 54 * (vertical ?? 0));
    else if (vertical) step(pane, vertical);
    else if (horizontal) choose(selected, shownPass + horizontal);
    else return;
    event.preventDefault();
  });
}

for (const pane of panes) {
  addControls(pane);
  if (pane !== code) fill(pane, stages[pane.id]);
}
stages.passes.forEach(([name], number) => chooser.add(new Option(`${number + 1}. ${name}`)));
chooser.addEventListener("change", () => choose(selected, chooser.selectedIndex));
for (const event of ["hashchange", "pageshow"]) addEventListener(event, showAddress);
showAddress();

const resizing = new ResizeObserver(changes => {
  if (changes.some(({ target }) => target === code)) drawFlow(code, flow);
  for (const { target } of changes) light(target);
});
panes.forEach(pane => resizing.observe(pane));
document.getElementById("source").focus();
