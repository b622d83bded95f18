// What the solver recorded, as recording.py packs it. Nothing here knows a rule of the agents.

const NONE = -1; // in place of a cell or an agent
const ARRAY_TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** The same data, with each packed array replaced by its numbers. */
async function unpacked(data) {
  if (data.zlib !== undefined) {
    const bytes = Uint8Array.from(atob(data.zlib), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new ARRAY_TYPES[data.type](await new Response(stream).arrayBuffer());
  }
  if (typeof data !== "object") return data;
  const parts = Object.entries(data).map(async ([name, part]) => [name, await unpacked(part)]);
  return Object.fromEntries(await Promise.all(parts));
}

/** An array at one frame. It goes to another by adding changes, or by taking them back. */
class Track {
  constructor({ size, counts, gaps, amounts }) {
    Object.assign(this, { counts, gaps, amounts, frame: NONE, used: 0 });
    // Energies can be too large for JavaScript's ordinary numbers.
    this.values = new (amounts instanceof BigInt64Array ? BigInt64Array : Float64Array)(size);
  }

  seek(frame) {
    while (this.frame < frame) {
      const count = this.counts[++this.frame];
      this.apply(count, true);
      this.used += count;
    }
    while (this.frame > frame) {
      const count = this.counts[this.frame--];
      this.used -= count;
      this.apply(count, false);
    }
  }

  apply(count, isForward) {
    const { values, gaps, amounts, used } = this;
    for (let change = used, place = 0; change < used + count; change++) {
      place += gaps[change];
      values[place] += isForward ? amounts[change] : -amounts[change];
    }
  }
}

class Recording {
  static async open({ facts, roster, tracks, ...plain }) {
    return new Recording({ ...plain, ...(await unpacked({ facts, roster, tracks })) });
  }

  constructor(data) {
    Object.assign(this, data);
    for (const name in this.tracks) this.tracks[name] = new Track(this.tracks[name]);
    this.lastFrame = this.facts.step.length - 1;
    this.seatCount = this.names.length * this.seats;
    this.usedBehaviours = [...this.behaviours.keys()].filter((each) => this.maxWeights[each] > 0);
    let cells = 0;
    this.firstCell = this.columns.map((row) => (cells += row.length) - row.length);
    // A RunSeq that was cut short has no result, and ends with the recording.
    this.runSeqs = [];
    this.facts.runSeq.forEach((number, frame) => {
      const result = this.results[number - 1];
      this.runSeqs[number - 1] = {
        number,
        lastFrame: frame,
        steps: this.facts.step[frame],
        ...result,
      };
    });
    this.seek(0);
  }

  seek(frame) {
    this.frame = Math.max(0, Math.min(frame, this.lastFrame));
    for (const track of Object.values(this.tracks)) track.seek(this.frame);
  }

  /** The current frame's entry in a column of facts. */
  now(name) {
    return this.facts[name][this.frame];
  }

  /** The columns from and to which an agent has just moved, if the board shows it. */
  get way() {
    return ["start", "target"].map((end) => this.columnOf(this.now("agent"), this.now(end)));
  }

  get event() {
    return this.events[this.frame] ?? { deaths: [], births: [] };
  }

  isSolved(frame) {
    const runSeq = this.runSeqs[this.facts.runSeq[frame] - 1];
    return runSeq.solved && runSeq.lastFrame === frame;
  }

  meanWeight(frame, behaviour) {
    return this.facts.means[frame * this.behaviours.length + behaviour];
  }

  rowOf(seat) {
    return Math.floor(seat / this.seats);
  }

  /** Undefined for no cell, and in a row that is not drawn. */
  columnOf(seat, cell) {
    return this.columns[this.rowOf(seat)]?.[cell];
  }

  collisions(row, cell) {
    return this.tracks.numbers.values[this.firstCell[row] + cell] / this.oneCollision;
  }

  /** The agents that are alive and on the board. */
  agents() {
    const agents = [];
    this.tracks.cells.values.forEach((cell, seat) => {
      const [row, column] = [this.rowOf(seat), this.columnOf(seat, cell)];
      const energy = BigInt(this.tracks.energy.values[seat]);
      if (column !== undefined) agents.push({ seat, row, cell, column, energy });
    });
    return agents;
  }

  /** What the agent in a seat was born with. */
  traits(seat) {
    const { weights, warmth, vectors } = this.roster;
    const member = this.tracks.seated.values[seat];
    const [behaviours, bytes] = [this.behaviours.length, Math.ceil(this.names.length / 8)];
    const spares = (row) => vectors[member * bytes + (row >> 3)] & (128 >> (row % 8));
    return {
      weights: weights.subarray(member * behaviours, (member + 1) * behaviours),
      warmth: warmth[member],
      sparedRows: [...this.names.keys()].filter(spares),
    };
  }
}
