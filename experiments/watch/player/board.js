// The board: collision numbers as a heat map, the agents on it, and the move just made.

const SHADES = 32;
const SMALL_ENERGY = 10_000; // if agents start with more, a disc shows the change since the start
const FRAMED_HEIGHT = 560; // pixels for the rows in a notebook, whose window the page cannot see
// Where a death's cross may step aside to. The top left corner of a cell has its number.
const CROSS_DIRECTIONS = [
  [1, 1],
  [-1, 1],
  [1, -1],
];
const BRIEF_CHANGE = new Intl.NumberFormat("en", {
  notation: "compact",
  signDisplay: "exceptZero",
});

class Board {
  constructor(canvas, recording) {
    Object.assign(this, { canvas, recording, pen: new Pen(canvas) });
    // One scale for the whole run, so that a shade always means the same.
    const numbers = recording.tracks.numbers.values.toSorted();
    const high = numbers[Math.floor(0.97 * numbers.length)] ?? 0;
    this.darkest = Math.max(3, Math.ceil(high / recording.oneCollision));
    byId("darkest").textContent = figure(this.darkest);
  }

  /** Fits the board to the page's width and colours. */
  layOut() {
    const [space, isFramed] = [byId("space"), window.self !== window.top];
    const roomDown = isFramed ? FRAMED_HEIGHT : Math.max(innerHeight - 250, 320);
    const fitted = () => new Layout(this.recording, space.clientWidth, roomDown);
    // Nothing in a frame can stick to the window, so there a tall board scrolls by itself.
    const { isTall, headingHeight } = fitted();
    document.body.classList.toggle("tall", isTall && !isFramed);
    space.classList.toggle("scrolling", isTall && isFramed);
    space.style.setProperty("--height", `${roomDown + headingHeight}px`);
    this.layout = fitted(); // again, as a scroll bar may have taken some width
    space.style.setProperty("--heading-height", `${this.layout.headingHeight}px`);
    this.pen.resize(this.layout.width, this.layout.height);
    drawLabels(this.recording, this.layout);
    this.readColours();
    this.fitKey();
  }

  get largestRadius() {
    return Math.max(0.29 * this.layout.cellSize, Math.min(0.8 * this.layout.cellSize, 7));
  }

  get showsNumbers() {
    return this.layout.cellSize >= READABLE_CELL;
  }

  get showsEnergy() {
    return this.recording.initialEnergy !== null && this.layout.cellSize >= ROOMY_CELL;
  }

  /** Makes the key explain just the numbers that the cells have room for. */
  fitKey() {
    const start = this.recording.initialEnergy;
    byId("corner-key").hidden = !this.showsNumbers;
    if (start === null) return;
    const label =
      start < SMALL_ENERGY
        ? "its energy"
        : "the energy that it has gained or lost (B is a billion)";
    byId("energy-label").textContent = this.showsEnergy ? `The number on it is ${label}.` : "";
  }

  readColours() {
    const style = getComputedStyle(this.canvas);
    const names = ["paper", "ink", "faint", "line", "closed", "heat", "agent", "assigned"];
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

  /** Returns the number of the agent nearest to a click, or NONE if none is near. */
  agentAt(x, y) {
    const distance = (disc) => Math.hypot(disc.x - x, disc.y - y);
    const reach = Math.max(this.layout.cellSize / 2, 16);
    const near = this.discs.filter((disc) => distance(disc) <= reach);
    return near.sort((one, other) => distance(one) - distance(other))[0]?.number ?? NONE;
  }

  /** Scrolls, if need be, until this row is in view. */
  reveal(row) {
    const [marker, { layout }] = [byId("row-marker"), this];
    Object.assign(marker.style, { top: `${layout.y(row)}px`, height: `${layout.cellHeight}px` });
    marker.scrollIntoView({ block: "nearest" });
  }

  draw(picked) {
    this.pen.context.clearRect(0, 0, this.layout.width, this.layout.height);
    this.drawHeat();
    if (this.layout.cellSize >= READABLE_CELL / 2) this.drawGrid();
    this.discs = this.placeDiscs();
    this.drawAssignedCells();
    this.drawMove();
    this.drawDeaths(); // before the agents, so that a cross can never hide one
    this.drawAgents();
    if (this.showsNumbers) this.drawNumbers();
    this.drawPicked(this.discs.find((disc) => disc.number === picked));
  }

  drawHeat() {
    const { pen, recording, layout } = this;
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
    pen.context.imageSmoothingEnabled = false;
    const box = [layout.left, layout.top, columns * layout.cellWidth, rows * layout.cellHeight];
    pen.context.drawImage(this.pixels, ...box);
    pen.stroke(this.colours.line, 1, (path) => path.rect(...box));
  }

  drawGrid() {
    const { pen, recording, layout } = this;
    const [rows, columns] = [recording.names.length, recording.values.length];
    pen.stroke(this.colours.line, 0.5, () => {
      for (let row = 1; row < rows; row++)
        pen.line(layout.left, layout.y(row), layout.x(columns), layout.y(row));
      for (let each = 1; each < columns; each++)
        pen.line(layout.x(each), layout.top, layout.x(each), layout.y(rows));
    });
  }

  drawNumbers() {
    const { pen, recording, layout } = this;
    const inset = recording.tracks.assigned ? 4 : 2; // inside the frame of an assigned cell
    pen.useFont(Math.min(13, layout.cellSize / 3.2), this.colours.ink, "left", "top");
    recording.columns.forEach((open, row) =>
      open.forEach((column, cell) => {
        const number = recording.collisions(row, cell);
        const text = number < 1000 ? figure(number) : BRIEF.format(number);
        const [x, y] = [layout.x(column) + inset, layout.y(row) + inset];
        pen.context.fillText(text, x, y, layout.cellWidth - inset - 1);
      }),
    );
  }

  /**
   * Returns a disc for each agent. Its size shows the agent's rank in energy, since one meal is
   * worth millions of moves. Agents on the same cell stand in a ring.
   */
  placeDiscs() {
    const { layout, recording } = this;
    const [agents, { slotsPerRow }] = [recording.agents(), recording];
    const energies = [...new Set(agents.map((agent) => agent.energy))].sort((one, other) =>
      Number(one - other),
    );
    const ranks = new Map(energies.map((energy, rank) => [energy, (rank + 0.5) / energies.length]));
    const offset = 0.22 * layout.cellSize;
    return agents.map((agent, index) => {
      const near = agents.slice(Math.max(0, index - slotsPerRow), index + slotsPerRow);
      const mates = near.filter(
        (other) => other.row === agent.row && other.column === agent.column,
      );
      // The ring is turned to leave the top left corner free for the cell's number.
      const angle = 2 * Math.PI * ((mates.indexOf(agent) + 0.5) / mates.length + 5 / 8);
      const [right, down] = mates.length > 1 ? [Math.cos(angle), Math.sin(angle)] : [0, 0];
      return {
        ...agent,
        x: layout.x(agent.column + 0.5) + offset * right,
        y: layout.y(agent.row + 0.5) + offset * down,
        radius: this.largestRadius * (0.6 + 0.4 * ranks.get(agent.energy)),
      };
    });
  }

  /** Frames the cell of each row that the solver takes as the variable's value. */
  drawAssignedCells() {
    const { pen, recording, layout } = this;
    if (!recording.tracks.assigned) return;
    const lineWidth = this.showsNumbers ? 3 : 2;
    // A disc can be wider than its cell, and must not hide the frame.
    const width = Math.max(layout.cellWidth, 2 * (this.largestRadius + lineWidth)) - lineWidth;
    const height = layout.cellHeight - lineWidth;
    pen.stroke(this.colours.assigned, lineWidth, (path) =>
      recording.columns.forEach((open, row) => {
        const column = open[recording.assignedCell(row)];
        if (column === undefined) return;
        path.rect(layout.x(column + 0.5) - width / 2, layout.y(row) + lineWidth / 2, width, height);
      }),
    );
  }

  drawAgents() {
    const { pen, recording, colours } = this;
    const start = recording.initialEnergy;
    for (const { x, y, radius, row, cell, energy } of this.discs) {
      const isFree = recording.collisions(row, cell) === 0;
      const rim = Math.max(1.2, radius / 6);
      pen.stroke(isFree ? colours.agent : colours.ink, rim, (path) => {
        path.arc(x, y, Math.max(radius - rim / 2, 0.3), 0, 2 * Math.PI);
        path.fillStyle = isFree ? colours.paper : colours.ink;
        path.fill();
      });
      if (!this.showsEnergy) continue;
      const colour = isFree ? colours.ink : colours.paper;
      pen.useFont(Math.min(13, 0.5 * radius + 4), colour, "center", "middle");
      const text =
        start < SMALL_ENERGY ? BRIEF.format(energy) : BRIEF_CHANGE.format(energy - BigInt(start));
      pen.context.fillText(text, x, y, 1.7 * radius);
    }
  }

  drawMove() {
    const { pen, recording, layout } = this;
    const [start, target] = recording.moveColumns;
    if (start === undefined) return;
    const direction = Math.sign(target - start);
    const y = layout.y(recording.rowOf(recording.now("agent")) + 0.5);
    const tip = layout.x(target + 0.5) - 0.32 * direction * layout.cellSize;
    const head = Math.max(4, layout.cellSize / 7);
    pen.stroke(this.colours.agent, Math.max(1.5, layout.cellSize / 18), (path) => {
      pen.line(layout.x(start + 0.5), y, tip, y);
      pen.line(tip - direction * head, y - head, tip, y);
      path.lineTo(tip - direction * head, y + head);
    });
  }

  drawDeaths() {
    const { pen, recording, layout, colours } = this;
    const arm = Math.max(4, 0.1 * layout.cellSize);
    for (const { slot, cell } of recording.event.deaths) {
      const [row, column] = [recording.rowOf(slot), recording.columnOf(slot, cell)];
      if (column === undefined) continue;
      const [x, y] = this.placeCross(row, column, arm);
      const cross = () => {
        pen.line(x - arm, y - arm, x + arm, y + arm);
        pen.line(x - arm, y + arm, x + arm, y - arm);
      };
      pen.stroke(colours.paper, 5, cross); // an outline, for dark cells
      pen.stroke(colours.ink, 2.5, cross);
    }
  }

  /** Returns the middle of a cell, or else the nearest point on a diagonal that no disc covers. */
  placeCross(row, column, arm) {
    const { layout } = this;
    const middle = [layout.x(column + 0.5), layout.y(row + 0.5)];
    const isClear = ([x, y]) =>
      x + arm <= layout.width &&
      y - arm >= 0 &&
      y + arm <= layout.height &&
      this.discs.every((disc) => Math.hypot(disc.x - x, disc.y - y) >= disc.radius + 1.4 * arm);
    for (let shift = 0; shift <= layout.cellSize / 2 + 3 * arm; shift++) {
      const points = CROSS_DIRECTIONS.map((way) =>
        middle.map((at, axis) => at + shift * way[axis]),
      );
      const clear = points.find(isClear);
      if (clear) return clear;
    }
    return middle;
  }

  /** Draws a dashed ring round the agent, and in the margin a bar for each row of its CoopVector. */
  drawPicked(disc) {
    if (!disc) return;
    const { pen, recording, layout } = this;
    const [{ context }, radius] = [pen, disc.radius + 3.5];
    context.setLineDash([4, 2]);
    pen.stroke(this.colours.agent, 2.5, (path) =>
      path.ellipse(disc.x, disc.y, radius, radius, 0, 0, 2 * Math.PI),
    );
    context.setLineDash([]);
    context.fillStyle = this.colours.agent;
    const x = layout.x(recording.values.length) + 4;
    for (const row of recording.traitsOf(disc.number).sparedRows)
      context.fillRect(x, layout.y(row + 0.1), VECTOR_WIDTH - 5, 0.8 * layout.cellHeight);
  }
}
