// Records what the player draws on its canvas, and reads it back as a viewer would.

let calls = [];
for (const name of [
  "clearRect",
  "fillText",
  "arc",
  "fill",
  "fillRect",
  "rect",
  "moveTo",
  "lineTo",
  "stroke",
]) {
  const real = CanvasRenderingContext2D.prototype[name];
  CanvasRenderingContext2D.prototype[name] = function (...given) {
    if (name === "clearRect") calls = [];
    const { textBaseline, fillStyle, strokeStyle, lineWidth } = this;
    calls.push({ name, given, textBaseline, fillStyle, strokeStyle, lineWidth });
    return real.apply(this, given);
  };
}

const LOGARITHMIC = [Math.log1p, Math.expm1];
const all = (selector) => [...document.querySelectorAll(selector)];
const textOf = (selector) => all(selector)[0].textContent;

/** The middle of each cross, and the distance from there to its tips. */
window.crosses = () => {
  const ends = calls.filter(
    ({ name, strokeStyle }) => name.endsWith("To") && strokeStyle === player.board.colours.ink,
  );
  const found = [];
  for (let first = 0; first < ends.length; first += 4) {
    const [[left, top], [right, bottom]] = [ends[first].given, ends[first + 1].given];
    const reach = Math.hypot(right - left, bottom - top) / 2;
    found.push({ x: (left + right) / 2, y: (top + bottom) / 2, reach });
  }
  return found;
};

/** The solution that is shown, as pairs of a name and a value. */
window.solution = () => [
  ...all("#solution td").map((cell) => [cell.title, cell.textContent]),
  ...all("#solution li").map((item) => [...item.children].map((part) => part.textContent)),
];

/** Whether all of an element is in the window, with nothing over it. */
window.isInView = (element) => {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const hits = (y) => element.contains(document.elementFromPoint((left + right) / 2, y));
  return left >= -1 && right <= innerWidth && hits(top + 2) && hits(bottom - 2);
};

window.look = () => {
  const { layout, colours } = player.board;
  const { left, top, cellWidth, cellHeight } = layout;
  const cell = (x, y) => [Math.floor((y - top) / cellHeight), Math.floor((x - left) / cellWidth)];
  const named = (wanted) => calls.filter(({ name }) => name === wanted);
  const discs = named("arc").map((arc) => {
    const [fill, rim, label] = calls.slice(calls.indexOf(arc) + 1);
    const [[x, y, inner], [row, column]] = [arc.given, cell(...arc.given)];
    const radius = inner + rim.lineWidth / 2;
    return {
      x,
      y,
      row,
      column,
      radius,
      isFree: fill.fillStyle === colours.paper,
      label: label?.given[0],
    };
  });
  const shaft = calls.findIndex(
    (call) => call.name === "moveTo" && call.strokeStyle === colours.agent,
  );
  const numbers = named("fillText").filter(({ textBaseline }) => textBaseline === "top");
  return {
    discs,
    numbers: numbers.map(({ given: [text, x, y] }) => [...cell(x, y), text]),
    arrow: shaft < 0 ? null : calls.slice(shaft, shaft + 2).map(({ given }) => cell(...given)),
    crosses: crosses().map(({ x, y }) => cell(x, y)),
    assigned: named("rect")
      .filter(({ strokeStyle }) => strokeStyle === colours.assigned)
      .map(({ given: [x, y, width, height] }) => cell(x + width / 2, y + height / 2)),
    bars: named("fillRect").map(({ given }) => cell(...given)[0]),
    words: textOf("#words"),
    list: textOf("#event-list"),
    place: textOf("#place"),
    counts: ["#collisions-now", "#living-now"].map((each) => parseInt(textOf(each))),
    means: all("#weights p").map((caption) => Number(caption.textContent.split(": ").at(-1))),
  };
};

/** Reads every frame from here on, by pressing a button until it does nothing. */
window.walk = (button, read = look) => {
  const [slider, frames] = [document.getElementById("slider"), []];
  for (let before = null; before !== slider.value; document.getElementById(button).click()) {
    frames.push(read());
    before = slider.value;
  }
  return frames;
};

window.slide = (frame) => {
  const slider = Object.assign(document.getElementById("slider"), { value: frame });
  slider.dispatchEvent(new Event("input"));
};

/** The blue in the middle of each cell, with nothing drawn over the heat map. */
window.blueOfCells = () => {
  const { board, recording } = player;
  board.drawHeat();
  const { layout, pen } = board;
  const { data, width } = pen.context.getImageData(0, 0, board.canvas.width, board.canvas.height);
  const middles = [...recording.names.keys()].map((place) => place + 0.5);
  const blue = (x, y) => data[4 * (Math.floor(y) * width + Math.floor(x)) + 2];
  return middles.flatMap((row) => middles.map((column) => blue(layout.x(column), layout.y(row))));
};

/** The charts, read off against the figures on their axes. */
window.chart = () => {
  const at = (shape, name) => Number(shape.getAttribute(name));
  const reading = (svg, anchor, name, place, [to, from] = [(n) => n, (n) => n]) => {
    const ticks = [...svg.querySelectorAll(`text[text-anchor=${anchor}]`)].filter((tick) =>
      /^\d/.test(tick.textContent),
    );
    const [[zero], [far, value]] = [ticks[0], ticks.at(-1)].map((tick) => [
      at(tick, name),
      Number(tick.textContent.replace("K", "e3")),
    ]);
    return from((to(value) * (place - zero)) / (far - zero));
  };
  const [timeline, randomP] = all("svg");
  const collisions = timeline.querySelector(".collisions").getAttribute("d");
  const step = (x) => reading(timeline, "middle", "x", x);
  const lastHeight = (svg) =>
    parseFloat([...svg.querySelectorAll("path")].at(-1).getAttribute("d").split("V").at(-1)) + 4;
  return {
    table: all("#survivors tr")
      .slice(1)
      .map((row) => [...row.cells].map((each) => each.textContent)),
    stars: all("svg .star")
      .filter((star) => star.style.display !== "none")
      .map((star) => step(at(star, "x"))),
    shownUpTo: step(at(timeline.querySelector("clipPath rect"), "width")),
    lastChange: step(Number(collisions.match(/H([\d.]+)V[^H]*H[\d.]+$/)[1])),
    firstCollisions: reading(
      timeline,
      "end",
      "y",
      parseFloat(collisions.split(" ")[1]) + 4,
      LOGARITHMIC,
    ),
    lastLiving: reading(timeline, "end", "y", lastHeight(timeline), LOGARITHMIC),
    lastRandomP: reading(randomP, "end", "y", lastHeight(randomP)),
  };
};
