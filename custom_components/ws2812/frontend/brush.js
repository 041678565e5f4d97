// Painting on the stage, with a finger, a mouse or the keyboard.

import { arrow, drag, h, place } from "./dom.js";
import { format, rising, walk } from "./ranges.js";
import { clamp, newestOnly } from "./tools.js";

/** A stroke goes to the light that it is on, so the others keep their effects. */
export class Brush {
  boxes = [];
  colour = [255, 0, 0];
  size = 1;

  #card;
  #surface;
  #active = false;
  #cursor = h("div", { class: "cursor", hidden: "" });
  #at;
  #unsent = [];
  #slots = new WeakMap();

  constructor(card, surface) {
    this.#card = card;
    this.#surface = surface;
    surface.append(this.#cursor);
    surface.addEventListener("pointerdown", (event) => this.#active && this.#stroke(event));
  }

  get active() {
    return this.#active;
  }

  set active(active) {
    this.#active = active;
    this.#surface.classList.toggle("painting", active);
    if (!active) this.hideCursor();
  }

  hideCursor() {
    this.#cursor.hidden = true;
  }

  /** Arrows move a cursor within a box. Space and Enter paint, and so does moving with Shift. */
  key(event, box) {
    const step = arrow(event);
    if (!this.#active || !(step || event.key === " " || event.key === "Enter")) return;
    event.preventDefault();
    let { number, row, column } =
      this.#at?.box === box ? this.#at : { number: 0, row: 0, column: 0 };
    if (step && !this.#cursor.hidden) {
      if (box.grids.length > 1) number = clamp(number - step[1], 0, box.grids.length - 1);
      row = clamp(row + step[1], 0, box.grids[number].rows - 1);
      column += step[0];
    }
    const grid = box.grids[number];
    column = clamp(column, 0, Math.min(grid.columns, grid.pixels.length - row * grid.columns) - 1);
    this.#at = { box, number, row, column };
    const side = Math.max(grid.pitch, 10);
    const x = grid.x + (column + 0.5) * grid.pitch - side / 2;
    const y = grid.y + (row + 0.5) * grid.rowPitch - side / 2;
    place(this.#cursor, { x, y, width: side, height: side }).hidden = false;
    if (!step || event.shiftKey) {
      this.#dab(box.part, grid, column, row);
      this.#send();
    }
  }

  #stroke(down) {
    let last;
    drag(this.#surface, down, (x, y) => {
      const [fromX, fromY] = last ?? [x, y];
      last = [x, y];
      // A quick finger reports few places, and the pixels between them are meant too.
      const steps = Math.ceil(Math.hypot(x - fromX, y - fromY)) || 1;
      for (let i = 1; i <= steps; i++) {
        this.#touch(fromX + ((x - fromX) * i) / steps, fromY + ((y - fromY) * i) / steps);
      }
      this.#send();
    });
  }

  #touch(x, y) {
    const box = this.boxes.find(
      (b) => x >= b.x && x < b.x + b.width && y >= b.y && y < b.y + b.height,
    );
    if (!box?.part.entity_id) return;
    const away = (grid) => Math.abs(grid.y + (grid.rows * grid.rowPitch) / 2 - y);
    const grid = box.grids.reduce((best, other) => (away(other) < away(best) ? other : best));
    const row = clamp(Math.floor((y - grid.y) / grid.rowPitch), 0, grid.rows - 1);
    this.#dab(box.part, grid, Math.floor((x - grid.x) / grid.pitch), row);
  }

  #dab(part, grid, column, row) {
    let stroke = this.#unsent.findLast((unsent) => unsent.part === part);
    if (stroke?.colour !== this.colour) {
      this.#unsent.push((stroke = { part, colour: this.colour, slots: new Set() }));
    }
    const reach = (this.size - 1) / 2;
    const tall = part.matrix ? reach : 0;
    for (let down = -tall; down <= tall; down++) {
      for (let across = -reach; across <= reach; across++) {
        const at = column + across;
        const pixel = at >= 0 && at < grid.columns && grid.pixels[(row + down) * grid.columns + at];
        if (pixel && Math.hypot(across, down) <= reach + 0.5) {
          stroke.slots.add(this.#slotOf(part, pixel));
        }
      }
    }
  }

  /** The number by which `set_pixels` knows a pixel of the strip. */
  #slotOf(part, pixel) {
    if (!this.#slots.has(part)) {
      const pairs = walk(part.ranges).map((each, i) => [each, part.slots?.[i] ?? i + 1]);
      this.#slots.set(part, new Map(pairs));
    }
    return this.#slots.get(part).get(pixel);
  }

  #send = newestOnly(async () => {
    for (const { part, colour, slots } of this.#unsent.splice(0)) {
      if (!slots.size) continue;
      const data = { pixels: format(rising(slots)), colors: colour, transition: 0 };
      await this.#card.call("ws2812.set_pixels", part.entity_id, data);
    }
  });
}
