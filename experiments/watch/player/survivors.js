// The table that compares a group at its birth with its survivors at each solution.

class SurvivorTable {
  constructor(table, recording) {
    Object.assign(this, { table, recording });
  }

  draw() {
    const { recording } = this;
    const solved = recording.solvedSoFar();
    const currentBirth = recording.groupBirthAt(recording.frame);
    if (this.shown === `${solved.length} ${currentBirth}`) return;
    this.shown = `${solved.length} ${currentBirth}`;

    // A group that died out before it found a solution has nothing to be compared with.
    const births = solved.map(({ lastFrame }) => recording.groupBirthAt(lastFrame));
    const birthRows = [...new Set([...births, currentBirth])].map((frame) => {
      const restart = recording.groupBirths.indexOf(frame);
      return [frame, restart ? `at restart ${figure(restart)}` : "at birth", ""];
    });
    const solvedRows = solved.map((each) => [each.lastFrame, each.number, figure(each.steps)]);
    const rows = [...birthRows, ...solvedRows].sort(([one], [other]) => one - other);

    const row = (tag, ...texts) => element("tr", ...texts.map((text) => element(tag, text)));
    const names = recording.usedBehaviours.map((each) => weightName(recording, each));
    const means = (frame) =>
      recording.usedBehaviours.map((each) => FINE.format(recording.meanWeight(frame, each)));
    this.table.replaceChildren(
      row("th", "RunSeq", "Steps", "Agents", ...names),
      ...rows.map(([frame, label, steps]) =>
        row("td", label, steps, figure(recording.facts.living[frame]), ...means(frame)),
      ),
    );
  }
}
