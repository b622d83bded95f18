// The run in words. Users' names reach the page only as text nodes, never as markup.

const WEIGHT_NAMES = new Map([
  ["random", "Random-p"],
  ["least", "Least-P"],
  ["coop", "Coop-P"],
  ["better", "Better-p"],
]);
const DECIMALS = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const figure = (number) => DECIMALS.format(number);
const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
const byId = (id) => document.getElementById(id);
/** A name in a right-to-left script must not turn round the sentence that it stands in. */
const isolated = (name) => (/^[ -~]*$/.test(name) ? name : `\u2068${name}\u2069`);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function weightName(recording, behaviour) {
  const name = recording.behaviours[behaviour];
  return WEIGHT_NAMES.get(name) ?? isolated(name);
}

function behaviourName(recording, behaviour) {
  const name = recording.behaviours[behaviour];
  if (name === "least" && recording.isWarm) return "the warm move";
  return WEIGHT_NAMES.has(name) ? `the ${name}-move` : `“${isolated(name)}”`;
}

function rowName(recording, row) {
  if (row >= recording.names.length) return "a helper variable";
  return `${recording.isQueens ? "row" : "variable"} ${isolated(recording.names[row])}`;
}

function columnName(recording, column) {
  return recording.isQueens ? `column ${column}` : isolated(recording.values[column]);
}

function agentName(recording, seat) {
  return `${seat} (${rowName(recording, recording.rowOf(seat))})`;
}

function moveInWords(recording) {
  const [agent, chooser] = [recording.now("agent"), recording.now("chooser")];
  const [start, target] = recording.way;
  const way =
    start === undefined
      ? ""
      : ` from ${columnName(recording, start)} to ${columnName(recording, target)}`;
  const choice = `Agent ${agentName(recording, chooser)} chose ${behaviourName(recording, recording.now("behaviour"))}`;
  if (agent === chooser) return `${choice}, and moved${way}.`;
  return `${choice}, and as part of it agent ${agentName(recording, agent)} moved${way}.`;
}

function frameInWords(recording) {
  const { placed, deaths, births, rowDiedOut } = recording.event;
  const [living, name] = [recording.now("living"), (seat) => agentName(recording, seat)];
  const sentences = [
    placed === "newborn" && `A new group of ${counted(living, "agent")} is born and placed.`,
    placed === "survivors" && `The ${counted(living, "survivor")} start again on new cells.`,
    recording.now("agent") !== NONE && moveInWords(recording),
    ...deaths.map(([agent, eater]) =>
      eater === NONE ? `Agent ${name(agent)} starved.` : `Agent ${eater} ate agent ${agent}.`,
    ),
    ...births.map(
      ([agent, parent]) => `An offspring of agent ${name(parent)} replaced agent ${name(agent)}.`,
    ),
    rowDiedOut && "A row has died out.",
    recording.isSolved(recording.frame) && "Solved: no agent has a collision.",
    recording.frame === recording.lastFrame && `The end: ${recording.summary}`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function placeInWords(recording) {
  const moves = `move ${figure(recording.now("moves"))} of ${figure(recording.facts.moves.at(-1))}`;
  return `RunSeq ${recording.now("runSeq")}, step ${figure(recording.now("step"))}, ${moves}`;
}
