// The panel about one agent: its energy, its weights, its CoopVector and its row-mates.

class AgentPanel {
  constructor(section, recording, pick) {
    const [title, facts, vector, mates] = ["h2", "p", "p", "p"].map((tag) => element(tag));
    vector.className = "scrolls";
    mates.className = "mates";
    section.append(title, facts, vector, mates);
    Object.assign(this, { recording, pick, title, facts, vector, mates });
  }

  draw(seat) {
    const { recording } = this;
    const agents =
      seat === NONE ? [] : recording.agents().filter(({ row }) => row === recording.rowOf(seat));
    const agent = agents.find((each) => each.seat === seat);
    this.title.textContent = seat === NONE ? "An agent" : `Agent ${agentName(recording, seat)}`;
    const otherwise =
      seat === NONE ? "Click one to see its weights and its CoopVector." : "It has died by now.";
    this.facts.textContent = agent ? this.describe(agent) : otherwise;
    this.vector.textContent = agent ? this.describeVector(agent) : "";
    this.listMates(recording.seats > 1 ? agents.map((each) => each.seat) : [], seat);
  }

  describe({ seat, row, cell, column, energy }) {
    const { recording } = this;
    const { weights, warmth } = recording.traits(seat);
    const named = recording.usedBehaviours.map(
      (each) => `${weightName(recording, each)} ${figure(weights[each])}`,
    );
    return [
      `On ${columnName(recording, column)}, with ${counted(recording.collisions(row, cell), "collision")}.`,
      recording.initialEnergy !== null && `Energy ${figure(energy)}.`,
      `Weights: ${named.join(", ")}.`,
      recording.isWarm && `Warmth ${Number(warmth.toPrecision(3))}.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  describeVector({ seat }) {
    const rows = this.recording
      .traits(seat)
      .sparedRows.map((row) => isolated(this.recording.names[row]));
    return `CoopVector, the rows that its coop-move spares (the bars beside the board): ${rows.join(", ") || "none"}.`;
  }

  /** Only when they change, or a button would vanish under the pointer while the run plays. */
  listMates(seats, picked) {
    if (this.listed === `${seats} ${picked}`) return;
    this.listed = `${seats} ${picked}`;
    const buttons = seats.map((seat) =>
      Object.assign(element("button", `Agent ${seat}`), {
        ariaPressed: seat === picked,
        onclick: () => this.pick(seat),
      }),
    );
    this.mates.replaceChildren(...buttons);
  }
}
