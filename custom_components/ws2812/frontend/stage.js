// The dark panel with the live LEDs, on which each light is a button.

import { arrange } from "./arrange.js";
import { Brush } from "./brush.js";
import { h, place, refill, watchWidth } from "./dom.js";
import { Leds } from "./leds.js";
import { format } from "./ranges.js";

export class Stage {
  #card;
  #leds = new Leds();
  #buttons = h("div");
  #width = 0;
  #boxes = [];

  constructor(card) {
    this.#card = card;
    this.surface = h("div", { class: "surface" }, this.#leds.element, this.#buttons);
    this.element = h("div", { class: "stage" }, this.surface);
    this.brush = new Brush(card, this.surface);
    watchWidth(this.surface, (width) => {
      this.#width = width;
      this.arrange();
    });
  }

  draw(colours) {
    this.#leds.draw(colours);
  }

  /** Call when the layout has changed. */
  arrange() {
    const { plan, options } = this.#card;
    if (!plan || !this.#width) return;
    const parts = plan.parts.filter((part) => part.ranges.length);
    const labelled = options.show_labels && parts.length > 1;
    const { boxes, height } = arrange(parts, this.#width, labelled);
    this.#boxes = this.brush.boxes = boxes;
    this.surface.style.height = `${height}px`;
    this.#leds.arrange(
      boxes.flatMap((box) => box.grids),
      this.#width,
      height,
    );
    for (const box of boxes) {
      box.label = h("b");
      const pixels = h("small", {}, describe(box));
      box.button = h(
        "button",
        {
          class: "box",
          "data-key": `${box.part.id} ${box.ranges[0]}`,
          onclick: () => this.brush.active || this.#card.tap(box.part),
          onkeydown: (event) => this.brush.key(event, box),
          onblur: () => this.brush.hideCursor(),
        },
        labelled && h("span", { class: "label" }, box.label, pixels),
      );
      place(box.button, box);
    }
    this.update();
    refill(
      this.#buttons,
      boxes.map((box) => box.button),
    );
  }

  update() {
    const { hass, selected, plan } = this.#card;
    for (const box of this.#boxes) {
      const state = hass.states[box.part.entity_id];
      const chosen = box.part.id === selected?.id && plan.parts.length > 1;
      if (box.shown && box.shown.state === state && box.shown.chosen === chosen) continue;
      box.shown = { state, chosen };
      const name = this.#card.nameOf(box.part);
      box.label.textContent = box.button.title = name;
      box.button.setAttribute("aria-label", `${name}, ${describe(box)}`);
      box.button.setAttribute("aria-pressed", chosen);
      box.button.disabled = !state;
    }
  }
}

function describe({ part, ranges }) {
  if (part.matrix) return `${part.matrix.width} × ${part.slots.length / part.matrix.width}`;
  if (ranges.length > 1) return `${ranges.length} steps`;
  return format(part.ranges.length === 1 ? part.ranges : ranges, "–");
}
