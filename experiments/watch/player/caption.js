// The lines under the buttons, which say where the run is and what has just happened.

const MOST_OF_WINDOW = 0.45; // if the buttons and these lines cover more, they scroll away

class Caption {
  constructor(recording) {
    this.recording = recording;
  }

  /** Gives back the room that the longest sentence so far has taken. */
  shrink() {
    byId("words").style.minHeight = "";
  }

  draw(isPlaying) {
    const [{ recording }, words] = [this, byId("words")];
    byId("slider").ariaValueText = byId("place").textContent = placeInWords(recording);
    byId("see-solution").hidden = !recording.isSolved(recording.frame);
    const { sentence, list } = frameInWords(recording);
    words.ariaLive = isPlaying ? "off" : "polite";
    words.textContent = sentence;
    byId("event-list").textContent = list;
    // The box grows to hold any sentence, and then keeps its height so that the board stands still.
    if (recording.frame === 0) this.shrink();
    words.style.minHeight = `${words.getBoundingClientRect().height}px`;

    const bar = byId("top-bar");
    const sticks = window.self === window.top && bar.offsetHeight <= MOST_OF_WINDOW * innerHeight;
    bar.classList.toggle("sticky", sticks);
    document.body.style.setProperty("--bar-height", `${sticks ? bar.offsetHeight : 0}px`);
  }
}
