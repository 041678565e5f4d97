// The top of the card: the chosen light's name, state and switch.

import { percentOf } from "./controls.js";
import { h, icon, iconButton } from "./dom.js";
import { toggle } from "./inputs.js";

export class Header {
  #card;
  #icon = icon("led-strip-variant");
  #name = h("b");
  #detail = h("small");
  #about;
  #back;
  #switch;

  constructor(card) {
    this.#card = card;
    this.#back = iconButton("Back to the whole strip", "arrow-left", () => {
      card.tap(card.selected);
      this.#about.focus();
    });
    this.#about = h(
      "button",
      { class: "about", onclick: () => card.moreInfo(card.light) },
      h("span", { class: "badge" }, this.#icon),
      h("span", { class: "titles" }, this.#name, this.#detail),
    );
    this.edit = iconButton("Edit segments", "pencil-ruler", () => card.edit());
    this.#switch = toggle({
      onclick: (event) => {
        // It moves when the light has.
        event.preventDefault();
        card.call(`light.turn_${card.state.state === "on" ? "off" : "on"}`, card.light.entity_id);
      },
    });
    this.element = h("header", {}, this.#back, this.#about, this.edit, this.#switch);
  }

  update() {
    const { hass, plan, light, main, options, state, editor } = this.#card;
    const inPart = light !== main && plan.parts.length > 1;
    const whole = options.name || (main ? this.#card.nameOf(main) : "WS2812 strip");
    const name = inPart ? this.#card.nameOf(light) : whole;
    const details = [];
    if (editor) {
      details.push(`Editing the segments of ${plan.size} pixels`);
    } else if (state?.state === "on") {
      const { effect } = state.attributes;
      details.push(`${percentOf(state)}%`, effect !== "off" && effect);
    } else if (state) {
      details.push(hass.formatEntityState(state));
    }
    this.#name.textContent = name;
    this.#detail.textContent = details.filter(Boolean).join(" · ");
    const own = state?.attributes.icon ?? hass.entities[light?.entity_id]?.icon;
    this.#icon.setAttribute(
      "icon",
      own ?? (light?.matrix ? "mdi:dots-grid" : "mdi:led-strip-variant"),
    );
    this.#about.disabled = !state;
    this.#back.hidden = !inPart;
    this.edit.hidden = !this.#card.editable || !!editor;
    this.#switch.hidden = !state || !!editor;
    this.#switch.checked = state?.state === "on";
    this.#switch.disabled = state?.state === "unavailable";
    this.#switch.setAttribute("aria-label", `Turn ${name} on or off`);
  }
}
