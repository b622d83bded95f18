// The paper's Figure 4, the mean weights under it, and the table of survivors.
// Each chart is drawn whole, once, and playing draws back a curtain.

const CHART = { left: 40, right: 16, top: 18, timeline: 130, axis: 34, weight: 40 }; // pixels
const FINE = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

function addShape(parent, tag, attributes, text = "") {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return parent.appendChild(shape);
}

class Charts {
  constructor(recording) {
    this.recording = recording;
    const { facts, runSeqs, seatCount } = recording;
    let steps = 0;
    this.starts = runSeqs.map((runSeq) => (steps += runSeq.steps) - runSeq.steps);
    this.steps = Math.max(steps, 1);
    // Agents act in the order of their seats, which places a move within its step.
    this.times = Float64Array.from(facts.step, (step, frame) => {
      const endsItsStep =
        facts.chooser[frame] === NONE ||
        recording.isSolved(frame) ||
        recording.events[frame]?.rowDiedOut;
      const toGo = endsItsStep ? 0 : Math.max(0, 1 - (facts.chooser[frame] + 1) / seatCount);
      return this.starts[facts.runSeq[frame] - 1] + step - toGo;
    });
  }

  x(time) {
    return CHART.left + ((this.width - CHART.left - CHART.right) * time) / this.steps;
  }

  /** Where a RunSeq starts and ends on a chart. */
  span({ number, steps }) {
    return [0, steps].map((step) => this.x(this.starts[number - 1] + step));
  }

  layOut() {
    this.width = byId("run").clientWidth;
    this.curtains = [];
    this.drawTimeline(byId("timeline"));
    byId("weights").replaceChildren();
    this.captions = this.recording.usedBehaviours.map((behaviour) => this.drawWeight(behaviour));
  }

  /** An empty chart, and the part of it that grows, with a band for every other RunSeq. */
  prepare(svg, top, bottom, height) {
    svg.replaceChildren();
    svg.setAttribute("height", height);
    const id = `curtain-${this.curtains.length}`;
    this.curtains.push(
      addShape(addShape(svg, "clipPath", { id }), "rect", { y: -5, height: height + 10 }),
    );
    const growing = addShape(svg, "g", { "clip-path": `url(#${id})` });
    for (const runSeq of this.recording.runSeqs.filter(({ number }) => number % 2)) {
      const [x, end] = this.span(runSeq);
      addShape(growing, "rect", { class: "band", x, y: top, width: end - x, height: bottom - top });
    }
    addShape(svg, "line", { x1: CHART.left, x2: this.x(this.steps), y1: bottom, y2: bottom });
    return growing;
  }

  drawTimeline(svg) {
    const { facts, runSeqs } = this.recording;
    const bottom = CHART.top + CHART.timeline;
    const growing = this.prepare(svg, CHART.top, bottom, bottom + CHART.axis);
    const most = [facts.collisions, facts.living].map((column) =>
      column.reduce((a, b) => Math.max(a, b)),
    );
    const y = (count) =>
      bottom - (CHART.timeline * Math.log1p(count)) / Math.log1p(Math.max(...most));
    for (let tick = 0; tick <= Math.max(...most); tick = 10 * tick || 1)
      this.addTick(svg, BRIEF.format(tick), y(tick));
    const power = 10 ** Math.floor(Math.log10(this.steps / 5));
    const gap = Math.max(
      1,
      power * [1, 2, 5, 10].find((times) => this.steps / (times * power) <= 5),
    );
    const under = (x, drop, text) =>
      addShape(svg, "text", { x, y: bottom + drop, "text-anchor": "middle" }, text);
    for (let tick = 0; tick <= this.steps; tick += gap) under(this.x(tick), 17, BRIEF.format(tick));
    under(this.x(this.steps / 2), 31, "Steps since birth");

    addShape(growing, "path", {
      class: "collisions",
      d: this.path((frame) => y(facts.collisions[frame])),
    });
    addShape(growing, "path", { d: this.path((frame) => y(facts.living[frame])) });
    // These would be cut in half by the curtain, so each appears at its own frame.
    this.marks = runSeqs.flatMap(({ number, steps, solved, lastFrame }) => {
      const [start, end] = this.span({ number, steps });
      const name = end - start > 70 ? `RunSeq ${number}` : end - start > 22 ? number : "";
      const star = { class: "star", x: end, y: bottom + 5, "text-anchor": "middle" };
      return [
        [
          (runSeqs[number - 2]?.lastFrame ?? NONE) + 1,
          addShape(svg, "text", { x: start + 2, y: 13 }, name),
        ],
        ...(solved ? [[lastFrame, addShape(svg, "text", star, "★")]] : []),
      ];
    });
  }

  drawWeight(behaviour) {
    const { recording } = this;
    const caption = byId("weights").appendChild(element("p"));
    caption.className = "key";
    const svg = addShape(byId("weights"), "svg", { "aria-hidden": true });
    const growing = this.prepare(svg, 2, CHART.weight, CHART.weight + 2);
    // From zero, or a drift by chance would look like selection.
    const most = this.times.reduce(
      (high, _, frame) => Math.max(high, recording.meanWeight(frame, behaviour)),
      0,
    );
    const y = (mean) => CHART.weight - ((CHART.weight - 5) * mean) / (most || 1);
    for (const mean of new Set([0, most])) this.addTick(svg, BRIEF.format(mean), y(mean));
    addShape(growing, "path", {
      d: this.path((frame) => y(recording.meanWeight(frame, behaviour))),
    });
    return [behaviour, caption];
  }

  addTick(svg, text, y) {
    addShape(svg, "text", { x: CHART.left - 5, y: y + 4, "text-anchor": "end" }, text);
  }

  /** A value holds until the next frame. Of many frames on one pixel, only the span is drawn. */
  path(yOf) {
    const pixels = new Map();
    this.times.forEach((time, frame) => {
      const [x, y] = [Math.round(this.x(time)), yOf(frame)];
      const { low = y, high = y } = pixels.get(x) ?? {};
      pixels.set(x, { low: Math.min(low, y), high: Math.max(high, y), last: y });
    });
    const strokes = [...pixels].map(([x, { low, high, last }]) => `H${x}V${low}V${high}V${last}`);
    return `M${CHART.left} ${yOf(0)}${strokes.join("")}H${this.x(this.steps)}`;
  }

  draw() {
    const { recording } = this;
    const { frame } = recording;
    const time = frame === recording.lastFrame ? this.steps : this.times[frame]; // stuck agents go on without a move
    for (const curtain of this.curtains) curtain.setAttribute("width", this.x(time) + 1);
    for (const [first, mark] of this.marks) mark.style.display = frame < first ? "none" : "";
    const collision = recording.isQueens ? "attacking pair" : "violated constraint";
    byId("collisions-now").textContent = counted(recording.now("collisions"), collision);
    byId("living-now").textContent = counted(recording.now("living"), "living agent");
    for (const [behaviour, caption] of this.captions) {
      const mean = FINE.format(recording.meanWeight(frame, behaviour));
      caption.textContent = `Mean ${weightName(recording, behaviour)} of the living: ${mean}`;
    }
    this.listSurvivors(
      recording.runSeqs.filter((runSeq) => runSeq.solved && runSeq.lastFrame <= frame),
    );
  }

  listSurvivors(solved) {
    if (solved.length === this.listed) return;
    this.listed = solved.length;
    const { recording } = this;
    const row = (tag, ...texts) => element("tr", ...texts.map((text) => element(tag, text)));
    const group = (frame) => [
      figure(recording.facts.living[frame]),
      ...recording.usedBehaviours.map((behaviour) =>
        FINE.format(recording.meanWeight(frame, behaviour)),
      ),
    ];
    byId("survivors").replaceChildren(
      row(
        "th",
        "RunSeq",
        "Steps",
        "Agents",
        ...recording.usedBehaviours.map((each) => weightName(recording, each)),
      ),
      row("td", "at birth", "", ...group(0)),
      ...solved.map(({ number, steps, lastFrame }) =>
        row("td", number, figure(steps), ...group(lastFrame)),
      ),
    );
  }
}
