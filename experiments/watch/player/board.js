// The board: collision numbers as a heat map, the agents on it, and the move just made.

const LARGEST_CELL = 72; // pixels
const READABLE_CELL = 26; // a smaller cell gets no number
const LINE_HEIGHT = 13;
const LONGEST_LABEL = 90;
const VECTOR_WIDTH = 12; // of the margin that shows a CoopVector
const SHADES = 32;
const SMALL_ENERGY = 10_000; // above this, only the change since the start can be read
const BRIEF = new Intl.NumberFormat("en", { notation: "compact" });
const BRIEF_CHANGE = new Intl.NumberFormat("en", {
  notation: "compact",
  signDisplay: "exceptZero",
});

class Board {
  constructor(canvas, recording) {
    Object.assign(this, { canvas, recording, pen: canvas.getContext("2d") });
    // One scale for the whole run, so that a shade always means the same.
    const numbers = recording.tracks.numbers.values.toSorted();
    const high = numbers[Math.floor(0.97 * numbers.length)] ?? 0;
    this.darkest = Math.max(3, Math.ceil(high / recording.oneCollision));
    byId("darkest").textContent = figure(this.darkest);
  }

  /** Fit the page's width and colours. */
  layOut() {
    const { canvas, pen, recording } = this;
    const [rows, columns] = [recording.names.length, recording.values.length];
    this.readColours();
    this.useFont(11);
    const widest = (labels) =>
      Math.min(LONGEST_LABEL, Math.max(...labels.map((label) => pen.measureText(label).width)));
    this.left = Math.ceil(widest(recording.names)) + 6;
    const across = canvas.parentElement.clientWidth - this.left - VECTOR_WIDTH;
    const down = window.self === window.top ? Math.max(innerHeight - 240, 320) : 560;
    this.cellWidth = Math.min(
      LARGEST_CELL,
      across / columns,
      recording.isQueens ? down / rows : Infinity,
    );
    // A long list of variables scrolls, rather than losing its names.
    this.cellHeight = Math.max(
      Math.min(this.cellWidth, down / rows),
      recording.isQueens ? 0 : LINE_HEIGHT,
    );
    this.valueWidth = widest(recording.values) + 6;
    this.valuesStand = !recording.isQueens && this.valueWidth > this.cellWidth;
    this.top = this.valuesStand ? Math.ceil(this.valueWidth) : 16;
    const [width, height] = [this.x(columns) + VECTOR_WIDTH, this.y(rows) + 2].map(Math.ceil);
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.explainEnergy();
  }

  get showsEnergy() {
    return this.recording.initialEnergy !== null && this.cellSize >= 1.5 * READABLE_CELL;
  }

  explainEnergy() {
    const start = this.recording.initialEnergy;
    if (start === null) return;
    const label =
      start < SMALL_ENERGY
        ? "its energy"
        : "the energy that it has gained or lost (B is a billion)";
    byId("energy-label").textContent = this.showsEnergy ? `, and its figure is ${label}` : "";
  }

  readColours() {
    const style = getComputedStyle(this.canvas);
    const names = ["paper", "ink", "faint", "line", "closed", "heat", "agent"];
    this.colours = Object.fromEntries(
      names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
    );
    const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const [cold, hot] = [channels(this.colours.paper), channels(this.colours.heat)];
    const mixed = (share) =>
      cold.map((from, channel) => Math.round(from + share * (hot[channel] - from)));
    this.shades = Array.from({ length: SHADES + 1 }, (_, shade) => mixed(shade / SHADES));
    this.closedShade = channels(this.colours.closed);
  }

  x(column) {
    return this.left + column * this.cellWidth;
  }

  y(row) {
    return this.top + row * this.cellHeight;
  }

  get cellSize() {
    return Math.min(this.cellWidth, this.cellHeight);
  }

  /** The seat of the agent nearest to a click, if any is near. */
  agentAt(x, y) {
    const distance = (disc) => Math.hypot(disc.x - x, disc.y - y);
    const near = this.discs.filter((disc) => distance(disc) <= Math.max(this.cellSize / 2, 16));
    return near.sort((one, other) => distance(one) - distance(other))[0]?.seat ?? NONE;
  }

  draw(picked) {
    this.pen.clearRect(0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    this.drawHeat();
    if (this.cellSize >= READABLE_CELL / 2) this.drawGrid();
    this.drawLabels();
    this.discs = this.placeDiscs();
    this.drawMove();
    this.drawAgents();
    if (this.cellSize >= READABLE_CELL) this.drawNumbers();
    this.drawDeaths();
    this.drawPicked(this.discs.find((disc) => disc.seat === picked));
  }

  drawHeat() {
    const { pen, recording } = this;
    const [rows, columns] = [recording.names.length, recording.values.length];
    const image = new ImageData(columns, rows);
    const paint = (pixel, [red, green, blue]) => image.data.set([red, green, blue, 255], 4 * pixel);
    recording.columns.forEach((open, row) => {
      if (open.length < columns)
        for (let each = 0; each < columns; each++) paint(row * columns + each, this.closedShade);
      open.forEach((column, cell) => {
        const share = Math.min(recording.collisions(row, cell) / this.darkest, 1);
        // Free cells are what agents look for, so even one collision is plainly tinted.
        paint(
          row * columns + column,
          this.shades[share && Math.round(SHADES * (0.15 + 0.85 * share))],
        );
      });
    });
    this.pixels ??= new OffscreenCanvas(columns, rows);
    this.pixels.getContext("2d").putImageData(image, 0, 0);
    pen.imageSmoothingEnabled = false;
    const frame = [this.left, this.top, columns * this.cellWidth, rows * this.cellHeight];
    pen.drawImage(this.pixels, ...frame);
    this.stroke(this.colours.line, 1, () => pen.rect(...frame));
  }

  drawGrid() {
    const [rows, columns] = [this.recording.names.length, this.recording.values.length];
    this.stroke(this.colours.line, 0.5, () => {
      for (let row = 1; row < rows; row++)
        this.line(this.left, this.y(row), this.x(columns), this.y(row));
      for (let each = 1; each < columns; each++)
        this.line(this.x(each), this.top, this.x(each), this.y(rows));
    });
  }

  drawNumbers() {
    const { pen, recording } = this;
    this.useFont(Math.min(13, this.cellSize / 3.2), this.colours.ink, "left", "top");
    recording.columns.forEach((open, row) =>
      open.forEach((column, cell) => {
        const number = recording.collisions(row, cell);
        const text = number < 1000 ? figure(number) : BRIEF.format(number);
        pen.fillText(text, this.x(column) + 2, this.y(row) + 2, this.cellWidth - 3);
      }),
    );
  }

  drawLabels() {
    const { pen, recording } = this;
    const spaced = (labels, needed, room) => {
      const gap = [1, 2, 5, 10, 20, 50].find((each) => each * room >= needed) ?? 100;
      return [...labels.entries()].filter(([place]) => place % gap === 0);
    };
    this.useFont(11, this.colours.faint, "right");
    for (const [row, name] of spaced(recording.names, LINE_HEIGHT, this.cellHeight)) {
      pen.fillText(this.shortened(name), this.left - 4, this.y(row + 0.5));
    }
    pen.textAlign = this.valuesStand ? "left" : "center";
    for (const [column, value] of spaced(
      recording.values,
      this.valuesStand ? LINE_HEIGHT : this.valueWidth,
      this.cellWidth,
    )) {
      pen.save();
      pen.translate(this.x(column + 0.5), this.top - (this.valuesStand ? 4 : 8));
      if (this.valuesStand) pen.rotate(-Math.PI / 2);
      pen.fillText(this.shortened(value), 0, 0);
      pen.restore();
    }
  }

  shortened(label) {
    if (this.pen.measureText(label).width <= LONGEST_LABEL) return label;
    const letters = [...label].slice(0, 30);
    while (this.pen.measureText(`${letters.join("")}…`).width > LONGEST_LABEL) letters.pop();
    return `${letters.join("")}…`;
  }

  /** Size shows the rank in energy, since a meal is worth millions of moves. Mates stand in a ring. */
  placeDiscs() {
    const agents = this.recording.agents();
    const energies = [...new Set(agents.map((agent) => agent.energy))].sort((one, other) =>
      Number(one - other),
    );
    const ranks = new Map(energies.map((energy, rank) => [energy, (rank + 0.5) / energies.length]));
    const largest = Math.max(0.29 * this.cellSize, Math.min(0.8 * this.cellSize, 7));
    const offset = 0.22 * this.cellSize;
    const { seats } = this.recording;
    return agents.map((agent, index) => {
      const near = agents.slice(Math.max(0, index - seats), index + seats);
      const mates = near.filter(
        (other) => other.row === agent.row && other.column === agent.column,
      );
      // The top left corner has the cell's number.
      const angle = 2 * Math.PI * ((mates.indexOf(agent) + 0.5) / mates.length + 5 / 8);
      const [right, down] = mates.length > 1 ? [Math.cos(angle), Math.sin(angle)] : [0, 0];
      return {
        ...agent,
        x: this.x(agent.column + 0.5) + offset * right,
        y: this.y(agent.row + 0.5) + offset * down,
        radius: largest * (0.6 + 0.4 * ranks.get(agent.energy)),
      };
    });
  }

  drawAgents() {
    const { pen, recording, colours } = this;
    const start = recording.initialEnergy;
    for (const { x, y, radius, row, cell, energy } of this.discs) {
      const isCalm = recording.collisions(row, cell) === 0;
      const rim = Math.max(1.2, radius / 6);
      this.stroke(isCalm ? colours.agent : colours.ink, rim, () => {
        pen.arc(x, y, Math.max(radius - rim / 2, 0.3), 0, 2 * Math.PI);
        pen.fillStyle = isCalm ? colours.paper : colours.ink;
        pen.fill();
      });
      if (!this.showsEnergy) continue;
      this.useFont(Math.min(13, 0.5 * radius + 4), isCalm ? colours.ink : colours.paper, "center");
      const text =
        start < SMALL_ENERGY ? BRIEF.format(energy) : BRIEF_CHANGE.format(energy - BigInt(start));
      pen.fillText(text, x, y, 1.7 * radius);
    }
  }

  drawMove() {
    const { pen, recording } = this;
    const [start, target] = recording.way;
    if (start === undefined) return;
    const [way, y] = [
      Math.sign(target - start),
      this.y(recording.rowOf(recording.now("agent")) + 0.5),
    ];
    const tip = this.x(target + 0.5) - 0.32 * way * this.cellSize;
    const head = Math.max(4, this.cellSize / 7);
    this.stroke(this.colours.agent, Math.max(1.5, this.cellSize / 18), () => {
      this.line(this.x(start + 0.5), y, tip, y);
      this.line(tip - way * head, y - head, tip, y);
      pen.lineTo(tip - way * head, y + head);
    });
  }

  drawDeaths() {
    const { recording } = this;
    const reach = Math.max(5, 0.12 * this.cellSize);
    const aside = this.cellSize < READABLE_CELL ? 0 : 0.33 * this.cellSize; // clear of the eater
    for (const [agent, , cell] of recording.event.deaths) {
      const column = recording.columnOf(agent, cell);
      if (column === undefined) continue;
      const [x, y] = [this.x(column + 0.5) + aside, this.y(recording.rowOf(agent) + 0.5) + aside];
      for (const [colour, width] of [
        [this.colours.paper, 5],
        [this.colours.ink, 2.5],
      ]) {
        this.stroke(colour, width, () => {
          this.line(x - reach, y - reach, x + reach, y + reach);
          this.line(x - reach, y + reach, x + reach, y - reach);
        });
      }
    }
  }

  /** A box round the agent, and in the margin a bar for each row of its CoopVector. */
  drawPicked(disc) {
    if (!disc) return;
    const { pen, recording } = this;
    const reach = disc.radius + 3;
    this.stroke(this.colours.agent, 2.5, () =>
      pen.rect(disc.x - reach, disc.y - reach, 2 * reach, 2 * reach),
    );
    pen.fillStyle = this.colours.agent;
    for (const row of recording.traits(disc.seat).sparedRows) {
      pen.fillRect(
        this.x(recording.values.length) + 4,
        this.y(row + 0.1),
        VECTOR_WIDTH - 5,
        0.8 * this.cellHeight,
      );
    }
  }

  useFont(size, fillStyle = this.colours.ink, textAlign = "left", textBaseline = "middle") {
    Object.assign(this.pen, {
      font: `${size}px system-ui, sans-serif`,
      fillStyle,
      textAlign,
      textBaseline,
    });
  }

  stroke(strokeStyle, lineWidth, trace) {
    Object.assign(this.pen, { strokeStyle, lineWidth });
    this.pen.beginPath();
    trace();
    this.pen.stroke();
  }

  line(fromX, fromY, toX, toY) {
    this.pen.moveTo(fromX, fromY);
    this.pen.lineTo(toX, toY);
  }
}
