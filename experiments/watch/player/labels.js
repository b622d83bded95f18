// The names of the rows and the headings of the columns, shortened where they do not fit.

const LINE_HEIGHT = 13; // pixels
const LABEL_FONT = "11px system-ui, sans-serif"; // as in player.css
const MOST_LETTERS = 400; // more than any label has room for
const RULER = Object.assign(document.createElement("canvas").getContext("2d"), {
  font: LABEL_FONT,
});
const GRAPHEMES = Intl.Segmenter && new Intl.Segmenter();

const textWidth = (text) => RULER.measureText(text).width;
const widest = (labels) => Math.ceil(Math.max(...labels.map(textWidth)));
const lettersOf = (text) =>
  GRAPHEMES ? Array.from(GRAPHEMES.segment(text), ({ segment }) => segment) : [...text];

/** Cuts letters out of the middle of a text until it fits in `room` pixels. */
function cutToFit(text, room) {
  if (textWidth(text) <= room) return text;
  const letters = lettersOf(text);
  const cut = (kept) => {
    const [head, tail] = [Math.ceil(kept / 2), letters.length - Math.floor(kept / 2)];
    return [...letters.slice(0, head), "…", ...letters.slice(tail)].join("");
  };
  let [fits, tooMany] = [0, Math.min(letters.length, MOST_LETTERS)];
  while (tooMany - fits > 1) {
    const kept = (fits + tooMany) >> 1;
    if (textWidth(cut(kept)) <= room) fits = kept;
    else tooMany = kept;
  }
  return cut(fits);
}

/** Replaces the words that all the labels begin with, and those that they all end with, by "…". */
function withoutSharedEnds(labels) {
  const lists = labels.map((label) => label.match(/[\p{L}\p{M}]+|\p{N}+|[^]/gu) ?? []);
  const shortest = Math.min(...lists.map((words) => words.length));
  const isShared = (place) => lists.every((words) => words.at(place) === lists[0].at(place));
  let [head, tail] = [0, 0];
  while (head < shortest - 1 && isShared(head)) head++;
  while (head + tail < shortest - 1 && isShared(-tail - 1)) tail++;
  return lists.map((words) =>
    [head ? "…" : "", ...words.slice(head, words.length - tail), tail ? "…" : ""].join(""),
  );
}

/** Returns the sets of places at which the same text stands more than once. */
function lookAlikes(texts) {
  const places = new Map(texts.map((text) => [text, []]));
  texts.forEach((text, place) => places.get(text).push(place));
  return [...places.values()].filter((set) => set.length > 1);
}

/** Shortens labels to `room` pixels so that no two look the same. */
function shortened(labels, room) {
  const texts = labels.map((label) => cutToFit(label, room));
  for (const places of lookAlikes(texts)) {
    const cores = withoutSharedEnds(places.map((place) => labels[place]));
    places.forEach((place, index) => (texts[place] = cutToFit(cores[index], room)));
  }
  // As a last resort, a label gets its place in the list.
  for (const place of lookAlikes(texts).flat()) {
    const number = ` #${place + 1}`;
    texts[place] = cutToFit(labels[place], room - textWidth(number)) + number;
  }
  return texts;
}

/** Fills `parent` with labels that are `pitch` pixels apart. If each needs more, it skips some. */
function writeLabels(parent, labels, { room, pitch, needed, styleAt }) {
  const gap = [1, 2, 5, 10, 20, 50].find((each) => each * pitch >= needed) ?? 100;
  const spans = shortened(labels, room).map((text, place) => {
    const span = Object.assign(element("span", text), { title: labels[place] });
    Object.assign(span.style, styleAt(place));
    return span;
  });
  parent.replaceChildren(...spans.filter((_, place) => place % gap === 0));
}

function drawLabels(recording, layout) {
  writeLabels(byId("names"), recording.names, {
    room: layout.nameRoom,
    pitch: layout.cellHeight,
    needed: LINE_HEIGHT,
    styleAt: (row) => ({ top: `${layout.y(row + 0.5)}px`, width: `${layout.nameRoom}px` }),
  });
  const [headings, { valuesAreUpright, valueRoom }] = [byId("headings"), layout];
  headings.classList.toggle("upright", valuesAreUpright);
  headings.style.height = `${layout.headingHeight}px`;
  writeLabels(headings, recording.values, {
    room: valueRoom,
    pitch: layout.cellWidth,
    needed: valuesAreUpright ? LINE_HEIGHT : valueRoom + LABEL_GAP,
    styleAt: (column) => ({ left: `${layout.x(column + 0.5)}px` }),
  });
}
