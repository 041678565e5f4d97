// A slider and a switch in the manner of Home Assistant's own, which cards can't rely on.

import { drag, h, icon } from "./dom.js";
import { newestOnly } from "./tools.js";

const SLOP = 6;
const SETTLE_MS = 1000;

/** The hidden input serves the keyboard and screen readers. On iOS a finger couldn't move it. */
export class Slider {
  #input;
  #texts = [h("output"), h("output")];
  #unit;
  #send;
  #told;
  #held = false;
  #sending = 0;

  /** `send` is called while it moves, one call at a time. `kind` is a class for the style. */
  constructor({ label, symbol, min, max, step = 1, unit = "", kind = "" }, send) {
    this.#unit = unit;
    this.#send = newestOnly(send);
    const oninput = () => this.#moved();
    this.#input = h("input", { type: "range", "aria-label": label, min, max, step, oninput });
    this.element = h(
      "div",
      { class: `slider ${kind}`, onpointerdown: (event) => this.#drag(event) },
      this.#input,
      // The filled part has its own copy of the words, in a colour that can be read on it.
      this.#texts.map((text, filled) =>
        h(
          "span",
          { class: filled ? "filled" : "", "aria-hidden": true },
          icon(symbol),
          h("b", {}, label),
          text,
        ),
      ),
    );
    this.show(undefined);
  }

  /** Undefined is no value. The user's own hand comes first. */
  show(value, disabled = false) {
    this.#told = [value, disabled];
    this.#input.disabled = disabled;
    if (this.#held || this.#sending) return;
    this.#input.value = value ?? this.#input.min;
    this.#paint(value !== undefined);
  }

  /** A finger that only scrolls the page changes nothing. */
  #drag(down) {
    if (this.#input.disabled || down.button) return;
    const [min, max] = [Number(this.#input.min), Number(this.#input.max)];
    let sliding = down.pointerType === "mouse";
    let start;
    const set = (x) => {
      this.#input.value = min + ((max - min) * (x - SLOP)) / (this.element.clientWidth - 2 * SLOP);
      this.#moved();
    };
    const move = (x) => {
      start ??= x;
      sliding ||= Math.abs(x - start) > SLOP;
      if (sliding) set(x);
    };
    this.#held = true;
    drag(this.element, down, move, (lifted) => {
      this.#held = false;
      if (lifted && !sliding) set(start);
    });
  }

  async #moved() {
    this.#paint(true);
    this.#sending++;
    await this.#send(this.#input.valueAsNumber);
    this.#sending--;
    // The new state arrives after the reply. If none does, go back to the true one.
    setTimeout(() => this.show(...this.#told), SETTLE_MS);
  }

  #paint(known) {
    const { min, max, valueAsNumber: value } = this.#input;
    this.element.style.setProperty("--share", known ? (value - min) / (max - min) : 0);
    this.element.classList.toggle("unknown", !known);
    for (const text of this.#texts) text.textContent = known ? value + this.#unit : "";
  }
}

export const toggle = (attributes) =>
  h("input", { type: "checkbox", role: "switch", class: "switch", ...attributes });
