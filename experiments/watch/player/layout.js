// How the board's room is shared between its cells and its labels. All lengths are in pixels.

const LARGEST_CELL = 72; // though a column may be wider, for its heading
const READABLE_CELL = 26; // a smaller cell shows no number
const ROOMY_CELL = 40; // a smaller cell shows no energy
const LABEL_GAP = 6;
const LONGEST_UPRIGHT_LABEL = 120; // the headings stay in view, so they must not be tall
const VECTOR_WIDTH = 12; // of the margin that shows a CoopVector
const OVERHANG = 6; // above and below the cells, for discs that are larger than a small cell

class Layout {
  constructor({ names, values, isQueens }, roomAcross, roomDown) {
    const [rows, columns] = [names.length, values.length];
    const shared = roomAcross - VECTOR_WIDTH - LABEL_GAP;
    // Names may take all that roomy cells leave over, and in any case three tenths of the width.
    this.nameRoom = Math.min(widest(names), Math.max(shared - columns * ROOMY_CELL, 0.3 * shared));
    this.left = Math.ceil(this.nameRoom) + LABEL_GAP;
    this.top = OVERHANG;

    const widestCell = (roomAcross - VECTOR_WIDTH - this.left) / columns;
    const heading = widest(values) + LABEL_GAP;
    const isTooNarrow = widestCell < Math.min(heading, LONGEST_UPRIGHT_LABEL);
    this.valuesAreUpright = !isQueens && isTooNarrow;
    const wanted = isTooNarrow ? LARGEST_CELL : Math.max(LARGEST_CELL, heading);
    this.cellWidth = Math.min(wanted, widestCell, isQueens ? roomDown / rows : Infinity);
    // A long list of variables scrolls, so that each keeps its name.
    this.cellHeight = Math.max(
      Math.min(this.cellWidth, LARGEST_CELL, roomDown / rows),
      isQueens ? 0 : LINE_HEIGHT,
    );
    this.cellSize = Math.min(this.cellWidth, this.cellHeight);

    const room = isTooNarrow ? LONGEST_UPRIGHT_LABEL : this.cellWidth - LABEL_GAP;
    this.valueRoom = Math.min(widest(values), isQueens ? Infinity : room);
    this.headingHeight = (this.valuesAreUpright ? this.valueRoom : LINE_HEIGHT) + 2;
    this.width = Math.floor(this.x(columns) + VECTOR_WIDTH);
    this.height = Math.ceil(this.y(rows) + OVERHANG);
    this.isTall = this.y(rows) > roomDown + OVERHANG + 1;
  }

  x(column) {
    return this.left + column * this.cellWidth;
  }

  y(row) {
    return this.top + row * this.cellHeight;
  }
}
