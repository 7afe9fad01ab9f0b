// Measures every graph of the page as the browser has drawn it, and prints what is wrong.
function faults(svg) {
  const found = [];
  const frame = svg.getBoundingClientRect();
  const apart = (a, b) => Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
  const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
  const lines = [...svg.querySelectorAll(".line")].map(line => {
    const points = [];
    for (let along = 0, length = line.getTotalLength(); along <= length; along += 5) {
      const { x, y } = line.getPointAtLength(along).matrixTransform(line.getScreenCTM());
      points.push({ left: x, right: x, top: y, bottom: y });
    }
    return { edge: line.parentNode, points };
  });
  const texts = [...svg.querySelectorAll("text")].map(text => ({ text, box: text.getBoundingClientRect() }));
  for (const { text, box } of texts) {
    const fault = what => found.push(`${text.textContent} ${what}`);
    if (parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a < 12) fault("is small");
    if (texts.some(other => other.text !== text && apart(box, other.box) <= 0)) fault("meets a text");
    const distances = lines.map(({ points }) => Math.min(...points.map(point => apart(box, point))));
    const nearest = Math.min(...distances);
    if (nearest <= 0) fault("is struck through");
    if (text.parentNode.matches(".edge")) {
      if (nearest > 6 || lines[distances.indexOf(nearest)].edge !== text.parentNode) fault("is not by its edge");
    } else if (!within(box, text.parentNode.firstChild.getBoundingClientRect())) fault("leaves its node");
  }
  const boxes = [...texts.map(({ box }) => box), ...lines.flatMap(({ points }) => points),
    ...[...svg.querySelectorAll("circle, rect")].map(node => node.getBoundingClientRect())];
  if (!boxes.every(box => within(box, frame))) found.push("something is cut off");
  const margin = side => Math.min(...boxes.map(box => Math.abs(box[side] - frame[side])));
  if (["left", "right", "top", "bottom"].some(side => margin(side) > 30)) found.push("a margin is blank");
  svg.parentNode.scrollLeft = frame.width;
  if (frame.left < 0 || svg.getBoundingClientRect().right > innerWidth) found.push("a part is out of reach");
  return found;
}
const graphs = [...document.querySelectorAll(".graph > svg")];
document.body.textContent = "RESULT " + [`${graphs.length} graphs`, ...graphs.flatMap(faults)].join("; ");
