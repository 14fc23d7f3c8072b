// Scrolls the table, of which only the rows near the screen exist.
//
// Ten million rows are taller than any browser lets an element be. So the table keeps its own
// offset, in pixels from the first row, apart from the element's scrollTop. A wheel, a finger or a
// key moves both alike; a drag of the scroll bar, which jumps, moves the offset in proportion; and
// once scrolling rests, scrollTop is put back in proportion.

import { byId } from "./dom.js";
import { afterDrawing, press, send } from "./loop.js";

/** The most that the element scrolls, in pixels. Browsers place rows exactly up to here. */
const maxScroll = 4_000_000;
/** Within this of either end the two offsets move alike, so that a wheel can reach the end. */
const edge = 100_000;
/** A longer step is a jump. One pixel of the scroll bar is longer still. */
const longestStep = 3000;
/** Rows drawn above and below the screen. */
const spare = 12;
/** The window moves by this many rows at a time, so that not every scroll event redraws it. */
const windowStep = 4;
/** Milliseconds without movement after which scrolling has ended. */
const restDelay = 200;

/** @type {HTMLElement} */
let grid;
let rows = 0;
let rowHeight = 30;
/** The height of the rows on screen. */
let height = 0;
/** Pixels from the first row to the top of the screen, as if all the rows existed. */
let offset = 0;
/** scrollTop when it was last read. */
let top = 0;
/** The timer that calls settle, or 0. */
let restTimer = 0;
/** The window that the program was last told of. */
let reported = "";
/**
 * A row to bring on screen.
 * @type {number | undefined}
 */
let wanted;

const fullRange = () => Math.max(rows * rowHeight - height, 0);
const scrollRange = () => Math.min(fullRange(), maxScroll);

/**
 * Maps a position in one range to the other.
 * @param {number} x
 * @param {number} from
 * @param {number} to
 */
function rescale(x, from, to) {
  if (from === to || x <= edge) {
    return x;
  }
  if (x >= from - edge) {
    return to - (from - x);
  }
  return edge + ((x - edge) * (to - 2 * edge)) / (from - 2 * edge);
}

/** @param {number} y an offset, which may be out of range */
const clampOffset = (y) => Math.min(Math.max(y, 0), fullRange());

/**
 * Returns an offset that shows a row. A near row is scrolled to the edge, and a far one a third of the way down.
 * @param {number} row
 */
function offsetShowing(row) {
  const y = row * rowHeight;
  const near = y > offset - height && y < offset + 2 * height;
  if (near) {
    return Math.min(Math.max(offset, y + rowHeight - height), y);
  }
  return y - Math.floor(height / rowHeight / 3) * rowHeight;
}

/** Positions the rows that are drawn, and tells the program which are needed. */
function place() {
  grid.style.setProperty("--top", `${Number(grid.dataset.first) * rowHeight - (offset - top)}px`);
  const first = Math.max(Math.floor(offset / rowHeight / windowStep) * windowStep - spare, 0);
  const count = Math.ceil(height / rowHeight) + 2 * spare + windowStep;
  if (reported !== `${first} ${count}`) {
    reported = `${first} ${count}`;
    send({ kind: "scrolled", first, count });
  }
}

/** Puts the scroll bar back in proportion to the offset. */
function settle() {
  restTimer = 0;
  grid.scrollTop = rescale(offset, fullRange(), scrollRange());
  top = grid.scrollTop;
  place();
}

function scrolled() {
  // A number that is cut off must not look whole.
  byId("table-cut").hidden = grid.scrollLeft + grid.clientWidth > grid.scrollWidth - 8;
  const step = grid.scrollTop - top;
  if (step === 0) {
    return;
  }
  top += step;
  const atEnd = top <= 0 || top >= scrollRange() - 1;
  const proportional = Math.abs(step) > longestStep || fullRange() <= maxScroll || atEnd;
  offset = clampOffset(proportional ? rescale(top, scrollRange(), fullRange()) : offset + step);
  clearTimeout(restTimer);
  restTimer = fullRange() > maxScroll ? setTimeout(settle, restDelay) : 0;
  place();
}

/** Takes in a new number of rows, a new size, or a row to show. */
function measure() {
  const head = byId("grid-head").getBoundingClientRect().height;
  if (head === 0) {
    return;
  }
  const before = [rows, rowHeight, height].join();
  scrolled();
  // The rows take their height from here, as a whole number of pixels.
  offset *= Math.round(head) / rowHeight;
  rowHeight = Math.round(head);
  rows = Number(grid.getAttribute("aria-rowcount")) - 1;
  height = grid.clientHeight - head;
  if (before === [rows, rowHeight, height].join() && wanted === undefined) {
    place();
    return;
  }
  grid.style.setProperty("--row", `${rowHeight}px`);
  byId("grid-body").style.height = `${scrollRange() + height}px`;
  offset = clampOffset(wanted === undefined ? offset : offsetShowing(wanted));
  // Setting scrollTop would end a smooth scroll, so it is done only when needed.
  const outOfProportion = () => fullRange() > maxScroll || Math.abs(offset - grid.scrollTop) >= 1;
  if (wanted !== undefined || (!restTimer && outOfProportion())) {
    wanted = undefined;
    settle();
  } else {
    place();
  }
}

/** @param {number} row is brought on screen at the next drawing */
export function reveal(row) {
  wanted = row;
}

/** @param {KeyboardEvent} event */
function key(event) {
  const page = Math.max(Math.floor(height / rowHeight) - 1, 1);
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Enter: 0, " ": 0 }[event.key];
  const open = !byId("detail").hidden;
  if (event.altKey || event.metaKey) {
    return;
  }
  if (event.key === "Home" || event.key === "End") {
    press("open", String(event.key === "Home" ? 0 : rows - 1));
  } else if (step === undefined) {
    return;
  } else if (open) {
    press("step", String(step));
  } else {
    press("open", String(Math.ceil(offset / rowHeight)));
  }
  event.preventDefault();
}

export function attachGrid() {
  grid = byId("grid");
  grid.addEventListener("scroll", scrolled, { passive: true });
  grid.addEventListener("keydown", key);
  new ResizeObserver(measure).observe(grid);
  afterDrawing(measure);
}
