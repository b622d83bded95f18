// The player: its clock, its buttons and its keys.

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000]; // moves a second
const USUAL_SECONDS = 120; // the first speed shows a whole run in this time, or less
const LONGEST_TICK = 0.1; // seconds; a hidden tab must not catch up in one leap

class Player {
  constructor(recording) {
    Object.assign(this, { recording, picked: NONE, ticker: null });
    this.board = new Board(byId("board"), recording);
    this.charts = new Charts(recording);
    this.panel = new AgentPanel(byId("agent"), recording, (seat) => this.pick(seat));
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
    const go = (way) =>
      shiftKey ? this.stopAtEvent(way) : this.stopAt(this.recording.frame + way);
    const actions = {
      ArrowLeft: () => go(-1),
      ArrowRight: () => go(1),
      Home: () => this.stopAt(0),
      End: () => this.stopAt(this.recording.lastFrame),
      "+": () => this.changeSpeed(1),
      "=": () => this.changeSpeed(1), // the same key, without Shift
      "-": () => this.changeSpeed(-1),
      Escape: () => this.pick(NONE),
      ...(target.matches("button, select") ? {} : { " ": () => this.toggle() }),
      ...(target.matches("#board")
        ? { ArrowUp: () => this.pickNext(-1), ArrowDown: () => this.pickNext(1) }
        : {}),
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[key]) return;
    event.preventDefault();
    actions[key]();
  }

  changeSpeed(way) {
    const speed = byId("speed");
    speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + way, speed.length - 1));
  }

  pick(seat) {
    this.picked = seat;
    this.draw();
  }

  pickNext(way) {
    const seats = this.recording.agents().map((agent) => agent.seat);
    if (way < 0) seats.reverse();
    this.pick(seats.find((seat) => way * seat > way * this.picked) ?? seats[0] ?? NONE);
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

  stopAtEvent(way) {
    const { recording } = this;
    let frame = recording.frame + way;
    while (
      frame > 0 &&
      frame < recording.lastFrame &&
      !recording.events[frame] &&
      !recording.isSolved(frame)
    )
      frame += way;
    this.stopAt(frame);
  }

  layOut() {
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
    byId("slider").ariaValueText = byId("place").textContent = placeInWords(recording);
    byId("words").ariaLive = isPlaying ? "off" : "polite";
    byId("words").textContent = frameInWords(recording);
    this.board.draw(this.picked);
    this.charts.draw();
    this.panel.draw(this.picked);
  }
}

Recording.open(JSON.parse(byId("data").textContent)).then((recording) => {
  window.player = new Player(recording);
});
