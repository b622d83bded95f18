// Notes what the player draws on its canvas, and reads it back as a viewer would.

let calls = [];
for (const name of [
  "clearRect",
  "fillText",
  "arc",
  "fill",
  "fillRect",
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

window.look = () => {
  const { left, top, cellWidth, cellHeight, colours } = player.board;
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
      isCalm: fill.fillStyle === colours.paper,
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
    crosses: calls
      .filter((call) => call.name === "moveTo" && call.strokeStyle === colours.ink)
      .map(({ given }) => cell(...given)),
    bars: named("fillRect").map(({ given }) => cell(...given)[0]),
    words: textOf("#words"),
    place: textOf("#place"),
    counts: ["#collisions-now", "#living-now"].map((each) => parseInt(textOf(each))),
    means: all("#weights p").map((caption) => Number(caption.textContent.split(": ").at(-1))),
  };
};

/** Every frame from here on, by pressing a button until it does nothing. */
window.walk = (button) => {
  const [slider, frames] = [document.getElementById("slider"), []];
  for (let before = null; before !== slider.value; document.getElementById(button).click()) {
    frames.push(look());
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
  const { data, width } = board.pen.getImageData(0, 0, board.canvas.width, board.canvas.height);
  const middles = [...recording.names.keys()].map((place) => place + 0.5);
  const blue = (x, y) => data[4 * (Math.floor(y) * width + Math.floor(x)) + 2];
  return middles.flatMap((row) => middles.map((column) => blue(board.x(column), board.y(row))));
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
