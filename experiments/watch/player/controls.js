// The player: its clock, its buttons and its keys.

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000]; // moves a second
const USUAL_SECONDS = 120; // the starting speed shows a whole run in this time, or less
const LONGEST_TICK = 0.1; // seconds; a hidden tab must not catch up in one leap

class Player {
  constructor(recording) {
    Object.assign(this, { recording, picked: NONE, ticker: null, clickedControl: null });
    this.board = new Board(byId("board"), recording);
    this.caption = new Caption(recording);
    this.charts = new Charts(recording);
    this.survivors = new SurvivorTable(byId("survivors"), recording);
    this.solution = new SolutionPanel(byId("solution"), recording, (frame) => this.stopAt(frame));
    this.panel = new AgentPanel(byId("agent"), recording, (number) => this.pick(number));
    byId("slider").max = recording.lastFrame;
    this.offerSpeeds();
    this.listen();
    this.layOut();
  }

  offerSpeeds() {
    const { speed, lastFrame } = this.recording;
    const first =
      speed ?? SPEEDS.slice(1).find((each) => lastFrame / each <= USUAL_SECONDS) ?? SPEEDS.at(-1);
    for (const each of [...new Set([...SPEEDS, first])].sort((a, b) => a - b)) {
      byId("speed").add(new Option(`${counted(each, "move")}/s`, each, false, each === first));
    }
  }

  listen() {
    const { recording } = this;
    byId("play").onclick = () => this.toggle();
    byId("back").onclick = () => this.stopAt(recording.frame - 1);
    byId("forward").onclick = () => this.stopAt(recording.frame + 1);
    byId("last-event").onclick = () => this.stopAtEvent(-1);
    byId("next-event").onclick = () => this.stopAtEvent(1);
    byId("slider").oninput = ({ target }) => this.stopAt(target.valueAsNumber);
    byId("board").onclick = ({ offsetX, offsetY }) =>
      this.pick(this.board.agentAt(offsetX, offsetY));
    byId("see-solution").onclick = () => byId("solution").scrollIntoView({ block: "nearest" });
    addEventListener("pointerdown", ({ target }) => {
      this.clickedControl = target.closest("button, select");
    });
    addEventListener("focusout", ({ target }) => {
      if (target === this.clickedControl) this.clickedControl = null;
    });
    addEventListener("keydown", (event) => this.press(event));
    addEventListener("resize", () => this.layOut());
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.layOut();
    const observer = new ResizeObserver(() => {
      if (document.body.clientWidth !== this.width) this.layOut(); // as when a scroll bar appears
      if (frameElement) frameElement.style.height = `${document.body.offsetHeight + 2}px`;
    });
    observer.observe(document.body);
  }

  press(event) {
    const { key, target, shiftKey } = event;
    const go = (direction) =>
      shiftKey ? this.stopAtEvent(direction) : this.stopAt(this.recording.frame + direction);
    const actions = {
      ArrowLeft: () => go(-1),
      ArrowRight: () => go(1),
      Home: () => this.stopAt(0),
      End: () => this.stopAt(this.recording.lastFrame),
      "+": () => this.changeSpeed(1),
      "=": () => this.changeSpeed(1), // the same key, without Shift
      "-": () => this.changeSpeed(-1),
      Escape: () => this.pick(NONE),
    };
    if (key === "Tab") this.clickedControl = null; // Safari's buttons get no focus from a click
    // Space works a control that was reached by keyboard. After a click on one, it plays.
    if (target === this.clickedControl || !target.matches("button, select")) {
      actions[" "] = () => {
        this.clickedControl?.blur(); // or releasing the key could press it
        this.toggle();
      };
    }
    if (target.matches("#board")) {
      actions.ArrowUp = () => this.pickNext(-1);
      actions.ArrowDown = () => this.pickNext(1);
    }
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[key]) return;
    event.preventDefault();
    actions[key]();
  }

  changeSpeed(direction) {
    const speed = byId("speed");
    speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + direction, speed.length - 1));
  }

  /** Opens the panel on the agent with this number, and brings both into view. NONE closes it. */
  pick(number) {
    this.picked = number;
    this.draw();
    const panel = byId("agent");
    // On a phone the open panel lies over the bottom of the window.
    const covered = getComputedStyle(panel).position === "sticky" ? panel.offsetHeight : 0;
    document.body.style.setProperty("--panel-height", `${covered}px`);
    if (number === NONE) return;
    this.board.reveal(this.recording.traitsOf(number).row);
    panel.scrollIntoView({ block: "nearest" });
  }

  /** Picks the agent after the picked one, or the one before it. At either end it wraps round. */
  pickNext(direction) {
    const agents = this.recording.agents();
    if (direction < 0) agents.reverse();
    const from = this.picked === NONE ? NONE : this.recording.traitsOf(this.picked).slot;
    const next = agents.find(({ slot }) => direction * slot > direction * from) ?? agents[0];
    this.pick(next?.number ?? NONE);
  }

  toggle() {
    const { recording } = this;
    if (this.ticker !== null) return this.stopAt(recording.frame);
    if (recording.frame === recording.lastFrame) recording.seek(0);
    let [place, then] = [recording.frame, null];
    const tick = (now) => {
      place += Math.min((now - (then ?? now)) / 1000, LONGEST_TICK) * byId("speed").value;
      then = now;
      if (place >= recording.lastFrame) return this.stopAt(recording.lastFrame);
      this.ticker = requestAnimationFrame(tick);
      if (Math.floor(place) === recording.frame) return;
      recording.seek(Math.floor(place));
      this.draw();
    };
    this.ticker = requestAnimationFrame(tick);
    this.draw();
  }

  stopAt(frame) {
    cancelAnimationFrame(this.ticker);
    this.ticker = null;
    this.recording.seek(frame);
    this.draw();
  }

  stopAtEvent(direction) {
    const { recording } = this;
    let frame = recording.frame + direction;
    while (
      frame > 0 &&
      frame < recording.lastFrame &&
      !recording.events[frame] &&
      !recording.isSolved(frame)
    )
      frame += direction;
    this.stopAt(frame);
  }

  layOut() {
    if (document.body.clientWidth !== this.width) this.caption.shrink();
    this.width = document.body.clientWidth;
    this.board.layOut();
    this.charts.layOut();
    this.draw();
  }

  draw() {
    const { recording } = this;
    const isPlaying = this.ticker !== null;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    byId("slider").value = recording.frame;
    this.caption.draw(isPlaying);
    this.board.draw(this.picked);
    this.charts.draw();
    this.survivors.draw();
    this.solution.draw();
    this.panel.draw(this.picked);
  }
}

Recording.open(JSON.parse(byId("data").textContent)).then((recording) => {
  window.player = new Player(recording);
});
