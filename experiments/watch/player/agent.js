// The panel about one agent: its energy, its weights, its notes, its CoopVector and its row-mates.

class AgentPanel {
  constructor(section, recording, pick) {
    const [title, facts, vector, mates] = ["h2", "p", "p", "p"].map((tag) => element(tag));
    const close = Object.assign(element("button", "Close"), {
      id: "close",
      title: "Esc",
      onclick: () => pick(NONE),
    });
    vector.className = "scrolls";
    mates.className = "buttons";
    section.append(close, title, facts, vector, mates);
    Object.assign(this, { section, recording, pick, close, title, facts, vector, mates });
  }

  /** Shows the agent with this number, whether or not it is alive in the current frame. */
  draw(number) {
    const { recording } = this;
    this.section.classList.toggle("open", number !== NONE);
    this.close.hidden = number === NONE;
    if (number === NONE) {
      this.title.textContent = "An agent";
      this.facts.textContent = "Click one to see its weights and its CoopVector.";
      this.vector.textContent = "";
      return this.listButtons([], NONE);
    }
    const { row } = recording.traitsOf(number);
    const living = recording.agents().filter((each) => each.row === row);
    const agent = living.find((each) => each.number === number);
    this.title.textContent = `Agent ${agentName(recording, number)}`;
    this.facts.textContent = agent ? this.describe(agent) : this.describeAbsence(number);
    this.vector.textContent = agent ? this.describeVector(agent) : "";
    const isAlone = agent && living.length === 1;
    this.listButtons(isAlone ? [] : living.map((each) => each.number), number);
  }

  describe(agent) {
    const { recording } = this;
    const { number, row, cell, column, energy } = agent;
    const [weights, notes] = [recording.weightsOf(agent), recording.notesOf(agent)];
    const { warmth } = recording.traitsOf(number);
    const named = recording.usedBehaviours.map(
      (each) => `${weightName(recording, each)} ${figure(weights[each])}`,
    );
    const assigned = recording.assignedCell(row);
    return [
      `On ${columnName(recording, column)}, with ${counted(recording.collisions(row, cell), "collision")}.`,
      assigned === cell && "Its cell counts as the variable's value.",
      assigned !== cell && assigned !== undefined && "A row-mate's cell counts, not its own.",
      recording.initialEnergy !== null && `Energy ${figure(energy)}.`,
      `Weights: ${named.join(", ")}.`,
      notes.length > 0 && `Notes: ${notes.map((note) => NOTE.format(note)).join("; ")}.`,
      recording.isWarm && `Warmth ${Number(warmth.toPrecision(3))}.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  /** Says when an agent that is not on the board will be born, or when and how it died. */
  describeAbsence(number) {
    const { recording } = this;
    const { facts } = recording;
    const when = (frame) => `RunSeq ${facts.runSeq[frame]}, step ${figure(facts.step[frame])}`;
    const { born } = recording.traitsOf(number);
    if (recording.frame < born) return `It is not born until ${when(born)}.`;
    const { frame, eater, child } = recording.deathOf(number);
    let how = "A row had died out, and a restart replaced the whole group.";
    if (child !== undefined) how = `It was replaced by the newborn agent ${child}.`;
    if (eater !== undefined) how = `It ${DEATHS[eater]}.`;
    if (eater >= 0) how = `Agent ${eater} ate it.`;
    return `It died in ${when(frame)}. ${how}`;
  }

  describeVector({ number }) {
    const { recording } = this;
    const rows = recording.traitsOf(number).sparedRows.map((row) => isolated(recording.names[row]));
    return `CoopVector, the rows that its coop-move spares (the bars beside the board): ${rows.join(", ") || "none"}.`;
  }

  /** Offers a button for each agent. They are kept while they can be, so a click or focus holds. */
  listButtons(numbers, picked) {
    if (this.listed !== `${numbers}`) {
      this.listed = `${numbers}`;
      const buttons = numbers.map((number) =>
        Object.assign(element("button", `Agent ${number}`), { onclick: () => this.pick(number) }),
      );
      this.mates.replaceChildren(...(numbers.length ? ["Alive in this row:"] : []), ...buttons);
    }
    numbers.forEach((number, place) =>
      this.mates.children[place].setAttribute("aria-pressed", number === picked),
    );
  }
}
