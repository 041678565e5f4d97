// A strip's segments while they are being edited. No edit can make two overlap.
// An edit that can't be made throws an error for people to read.

import { countOf, format, high, low, parse, rising, toRanges, walk } from "./ranges.js";
import { clamp } from "./tools.js";

const MOST_SEGMENTS = 256;
const WIRING = { width: 0, corner: "top_left", by_columns: false, serpentine: true };

export class Draft {
  /** Whether an edge that two ranges share moves for both. */
  linked = true;

  #past = [];
  #saved;
  #made = 0;

  constructor({ parts, size, revision }, chosen) {
    this.size = size;
    this.revision = revision;
    this.segments = parts
      .filter(({ id }) => id !== "strip" && id !== "other")
      .map(({ id, name, ranges, layout, matrix }) => ({
        ...WIRING,
        ...matrix,
        id,
        key: id,
        name,
        layout,
        ranges: structuredClone(ranges),
      }));
    this.key = (this.segments.find(({ id }) => id === chosen) ?? this.segments[0])?.key;
    this.stored = this.segments.map(({ id, name }) => ({ id, name }));
    this.#saved = JSON.stringify(this.segments);
  }

  /** The segment that edits apply to. */
  get chosen() {
    return this.segments.find((segment) => segment.key === this.key);
  }

  get changed() {
    return JSON.stringify(this.segments) !== this.#saved;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  /** The names of the segments that saving would delete. */
  get deleted() {
    const kept = new Set(this.segments.map((segment) => segment.id));
    return this.stored.filter(({ id }) => !kept.has(id)).map(({ name }) => name);
  }

  /** The ranges that are in no segment. */
  get free() {
    const taken = new Set(walk(this.segments.flatMap((segment) => segment.ranges)));
    return toRanges(walk([[1, this.size]]).filter((pixel) => !taken.has(pixel)));
  }

  /** What `ws2812/save_segments` takes. */
  get request() {
    const segments = this.segments.map(({ key, ranges, ...rest }) => ({
      ...rest,
      pixels: format(ranges),
    }));
    return { revision: this.revision, segments };
  }

  snapshot() {
    return JSON.stringify([this.segments, this.key]);
  }

  restore(snapshot) {
    [this.segments, this.key] = JSON.parse(snapshot);
  }

  /** Makes all that changed since a snapshot one step to undo. */
  commit(snapshot) {
    if (snapshot !== this.snapshot()) this.#past.push(snapshot);
  }

  undo() {
    if (this.canUndo) this.restore(this.#past.pop());
  }

  add(range) {
    this.#checkRoom(1);
    const fields = {
      ...WIRING,
      name: this.#freeName("Segment", 1),
      layout: "span",
      ranges: [range],
    };
    this.segments.push({ ...fields, key: (this.key = this.#newKey()) });
  }

  remove() {
    const index = this.segments.indexOf(this.chosen);
    this.segments.splice(index, 1);
    this.key = this.segments[Math.max(index - 1, 0)]?.key;
  }

  reverse() {
    for (const range of this.chosen.ranges.reverse()) range.reverse();
  }

  /** Moves the low (-1) or high (1) side of a range towards a pixel, as far as there is room. */
  moveEdge(index, side, pixel) {
    const range = this.chosen.ranges[index];
    const [near, far] = side > 0 ? [low, high] : [high, low];
    const gap = (other) => (near(other) - far(range)) * side;
    const [next] = this.segments
      .flatMap((segment) => segment.ranges)
      .filter((other) => gap(other) > 0)
      .sort((a, b) => gap(a) - gap(b));
    const shared = next && this.linked && gap(next) === 1;
    let limit = side > 0 ? this.size : 1;
    if (next) limit = (shared ? far(next) : near(next)) - side;
    const to = clamp(pixel, Math.min(near(range), limit), Math.max(near(range), limit));
    if (shared) next[endAt(next, -side)] = to + side;
    range[endAt(range, side)] = to;
  }

  /** Moves the light's first (0) or last (1) pixel. */
  moveEnd(end, pixel) {
    const index = end ? this.chosen.ranges.length - 1 : 0;
    this.moveEdge(index, endAt(this.chosen.ranges[index], 1) === end ? 1 : -1, pixel);
  }

  setPixels(text) {
    const ranges = parse(text, this.size);
    const pixels = new Set(countOf(ranges) <= this.size ? walk(ranges) : []);
    if (pixels.size < countOf(ranges))
      throw new Error("These ranges overlap. Name each pixel once.");
    for (const other of this.segments.filter((segment) => segment !== this.chosen)) {
      const shared = format(rising(walk(other.ranges).filter((pixel) => pixels.has(pixel))));
      if (shared) throw new Error(`${other.name} already has pixels ${shared}. Shrink it first.`);
    }
    this.chosen.ranges = ranges;
  }

  /** Makes two segments: between its ranges if it has several, else in the middle. */
  split() {
    const { ranges, layout } = this.chosen;
    if (ranges.length === 1) return this.intoSegments(2);
    const half = Math.ceil(ranges.length / 2);
    this.#replace([ranges.slice(0, half), ranges.slice(half)], layout);
  }

  intoSegments(count) {
    this.#replace(this.#cut(count), "span");
  }

  /** Keeps one light, each of whose steps counts as one pixel. */
  intoSteps(count) {
    const pieces = this.#cut(count);
    if (pieces.some((piece) => piece.length > 1)) {
      throw new Error(
        "A step can't reach across a gap. Choose another number, or type the ranges.",
      );
    }
    Object.assign(this.chosen, { ranges: pieces.flat(), layout: "steps", width: 0 });
  }

  #cut(count) {
    const pixels = walk(this.chosen.ranges);
    if (pixels.length < 2) throw new Error("One pixel can't be split.");
    if (!Number.isInteger(count) || count < 2 || count > pixels.length) {
      throw new Error(`Choose a number of parts from 2 to ${pixels.length}.`);
    }
    const edge = (i) => Math.round((i * pixels.length) / count);
    return Array.from({ length: count }, (_, i) => toRanges(pixels.slice(edge(i), edge(i + 1))));
  }

  /** The first piece stays the same segment, and so keeps its entities. */
  #replace([first, ...rest], layout) {
    this.#checkRoom(rest.length);
    const { name } = Object.assign(this.chosen, { ranges: first, layout, width: 0 });
    let at = this.segments.indexOf(this.chosen);
    for (const ranges of rest) {
      const piece = {
        ...WIRING,
        name: this.#freeName(name.replace(/ \d+$/, ""), 2),
        layout,
        ranges,
      };
      this.segments.splice(++at, 0, { ...piece, key: this.#newKey() });
    }
  }

  #checkRoom(more) {
    if (this.segments.length + more > MOST_SEGMENTS) {
      throw new Error(`A strip can have ${MOST_SEGMENTS} segments at most.`);
    }
  }

  #newKey() {
    return `new ${++this.#made}`;
  }

  #freeName(stem, number) {
    const taken = this.segments.some((segment) => segment.name === `${stem} ${number}`);
    return taken ? this.#freeName(stem, number + 1) : `${stem} ${number}`;
  }
}

/** Which end of a range, 0 or 1, is on its low (-1) or high (1) side. */
function endAt([first, last], side) {
  return Number(first <= last === side > 0);
}
