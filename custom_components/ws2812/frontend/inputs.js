// A slider and a switch in the manner of Home Assistant's own, which cards can't rely on.

import { h, icon } from "./dom.js";
import { newestOnly } from "./tools.js";

export class Slider {
  #input;
  #texts = [h("output"), h("output")];
  #unit;
  #told;
  #held = false;
  #sending = 0;

  /** `send` is called while it moves, one call at a time. `kind` is a class for the style. */
  constructor({ label, symbol, min, max, step = 1, unit = "", kind = "" }, send) {
    this.#unit = unit;
    const sendNewest = newestOnly(send);
    const release = () => (this.#held = false);
    this.#input = h("input", {
      type: "range",
      "aria-label": label,
      min,
      max,
      step,
      onpointerdown: () => (this.#held = true),
      onpointerup: release,
      onpointercancel: release,
      oninput: async () => {
        this.#paint(true);
        this.#sending++;
        await sendNewest(this.#input.valueAsNumber);
        this.#sending--;
        // The new state arrives after the reply. If none does, go back to the true one.
        setTimeout(() => this.show(...this.#told), 1000);
      },
    });
    this.element = h(
      "div",
      { class: `slider ${kind}` },
      this.#input,
      // The filled part has its own copy of the words, in a colour that can be read on it.
      this.#texts.map((text, filled) =>
        h("span", { class: filled ? "filled" : "", "aria-hidden": true }, icon(symbol), h("b", {}, label), text),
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

  #paint(known) {
    const { min, max, valueAsNumber: value } = this.#input;
    this.element.style.setProperty("--share", known ? (value - min) / (max - min) : 0);
    this.element.classList.toggle("unknown", !known);
    for (const text of this.#texts) text.textContent = known ? value + this.#unit : "";
  }
}

export const toggle = (attributes) =>
  h("input", { type: "checkbox", role: "switch", class: "switch", ...attributes });
