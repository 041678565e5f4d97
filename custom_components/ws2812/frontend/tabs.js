// The pages of the controls. Each has an `element`, and an `update` that is called while it is open.

import { ColourPicker } from "./colours.js";
import { button, h, icon } from "./dom.js";
import { Gallery } from "./gallery.js";
import { Slider } from "./inputs.js";

const BLACK = [0, 0, 0];
const SHARED = / \(strip\)$/;
/** It moves through a whole palette, and so shows one best. */
const FLOW = "Rainbow";

const hint = (text) => h("p", { class: "hint" }, text);

/** What the chosen light is running. A part of a strip-wide effect has the strip's settings. */
function running(card) {
  const { effect, rgb_color: colour } = card.state.attributes;
  const owner = SHARED.test(effect) ? card.plan.strip : card.light;
  const name = (effect === "Mixed" ? (sharedEffect(card) ?? effect) : effect)?.replace(SHARED, "");
  const paletteOf = (light) => card.hass.states[light.palette_entity_id];
  return {
    name,
    traits: card.plan.effects[name] ?? {},
    speed: card.hass.states[owner.speed_entity_id],
    palette: paletteOf(owner),
    version: [card.light.id, card.plan.revision, colour, paletteOf(card.light)?.state].join(),
  };
}

/** A strip says Mixed even when its lit parts run one effect, if their brightness differs. */
function sharedEffect({ hass, plan }) {
  const effects = plan.parts.map((part) => hass.states[part.entity_id]?.attributes.effect);
  const [first, ...others] = new Set(effects.filter(Boolean));
  return SHARED.test(first) && !others.length ? first : undefined;
}

const preview = (card, fields) =>
  card.ask("preview", { entity_id: card.light.entity_id, ...fields });

const effectGallery = (card, label) =>
  new Gallery(
    label,
    (effect) => preview(card, { effect }),
    (effect) => card.turnOn({ effect }),
  );

function colourTab(card) {
  const white = new Slider(
    {
      label: "White",
      symbol: "thermometer",
      min: 2000,
      max: 6500,
      step: 50,
      unit: " K",
      kind: "white",
    },
    (kelvin) => card.turnOn({ color_temp_kelvin: kelvin }),
  );
  const picker = new ColourPicker((rgb) => card.turnOn({ rgb_color: rgb }), white.element);
  const update = () => {
    const { color_mode: mode, rgb_color: rgb, color_temp_kelvin: kelvin } = card.state.attributes;
    picker.show(mode === "rgb" ? rgb : undefined);
    white.show(kelvin ?? undefined);
  };
  return { element: picker.element, update };
}

function effectsTab(card) {
  const gallery = effectGallery(card, "Effects");
  const speed = new Slider(
    { label: "Speed", symbol: "speedometer", min: 1, max: 100, kind: "plain" },
    (value) => card.call("number.set_value", running(card).speed.entity_id, { value }),
  );
  const none = hint("No effect has that in its name.");
  const update = () => {
    const now = running(card);
    const wanted = search.value.trim().toLowerCase().replace("colour", "color");
    const names = (card.state.attributes.effect_list ?? []).filter(
      (name) =>
        (name === "off" || (name in card.plan.effects && !card.plan.looks.includes(name))) &&
        (name === "off" ? "solid" : name.toLowerCase()).includes(wanted),
    );
    gallery.show(names, now.name, now.version);
    none.hidden = names.length > 0;
    speed.show(Number(now.speed?.state) || undefined, !now.speed);
  };
  const search = h("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search effects",
    oninput: update,
  });
  const row = h(
    "div",
    { class: "row" },
    h("label", { class: "search" }, icon("magnify"), search),
    speed.element,
  );
  return { element: h("div", { class: "stack" }, row, gallery.element, none), update };
}

function palettesTab(card) {
  const effectFor = (palette) => {
    const { name, traits } = running(card);
    return palette === "Default" && traits.palette ? name : FLOW;
  };
  const gallery = new Gallery(
    "Palettes",
    (palette) => preview(card, { effect: effectFor(palette), palette }),
    async (option) => {
      const { palette, traits } = running(card);
      const target = traits.palette ? palette.entity_id : card.light.palette_entity_id;
      const chosen = await card.call("select.select_option", target, { option });
      if (chosen && !traits.palette) await card.turnOn({ effect: FLOW });
    },
  );
  const note = hint("");
  const update = () => {
    const { name, traits, palette } = running(card);
    gallery.show(palette?.attributes.options ?? [], palette?.state, `${card.light.id} ${name}`);
    if (!palette) note.textContent = "This light's Palette entity is disabled.";
    else if (traits.palette) note.textContent = `The colors of ${name}.`;
    else note.textContent = `Choosing a palette starts the effect ${FLOW} in its colors.`;
  };
  return { element: h("div", { class: "stack" }, note, gallery.element), update };
}

/** Saves the chosen light's look. `saved` is called afterwards. */
function saveForm(card, saved = () => {}) {
  const status = h("p", { class: "hint", role: "status" });
  const save = h("button", { class: "button filled" }, "Save");
  const label = () => {
    const typed = name.value.trim().toLowerCase();
    const taken = card.plan.looks.some((look) => look.toLowerCase() === typed);
    save.textContent = taken ? "Replace" : "Save";
    status.textContent = "";
  };
  const name = h("input", {
    class: "text",
    placeholder: "Name this look",
    "aria-label": "Name of the look",
    oninput: label,
  });
  const onsubmit = async (event) => {
    event.preventDefault();
    const typed = name.value.trim();
    if (!(await card.call("ws2812.save_look", card.light.entity_id, { name: typed }))) return;
    name.value = "";
    label();
    status.textContent = `Saved. "${typed}" is now under Looks, and in every light's effect list.`;
    saved();
  };
  return h("form", { class: "stack", onsubmit }, h("div", { class: "row" }, name, save), status);
}

function paintTab(card) {
  const { brush } = card.stage;
  let colour = brush.colour;
  const dip = (rgb) => {
    brush.colour = rgb;
    if (rgb !== BLACK) colour = rgb;
    eraser.setAttribute("aria-pressed", rgb === BLACK);
    picker.show(rgb === BLACK ? undefined : rgb);
  };
  const fill = (colors) => card.call("ws2812.set_pixels", card.light.entity_id, { colors });
  const eraser = button("Eraser", "eraser", () => dip(brush.colour === BLACK ? colour : BLACK));
  const size = new Slider(
    { label: "Brush", symbol: "brush", min: 1, max: 15, step: 2, kind: "plain" },
    (value) => size.show((brush.size = value)),
  );
  const picker = new ColourPicker(dip, size.element);
  size.show(brush.size);
  dip(colour);
  const element = h(
    "div",
    { class: "stack" },
    hint("Draw on the strip, or use the arrow keys and Space."),
    picker.element,
    h(
      "div",
      { class: "row even" },
      eraser,
      button("Fill", "format-color-fill", () => fill(brush.colour)),
      button("Clear", "close", () => fill(BLACK)),
    ),
    saveForm(card),
  );
  return { element, update() {} };
}

function looksTab(card) {
  const gallery = effectGallery(card, "Looks");
  const none = hint("Set the light as you like it, then save it here. A look becomes an effect.");
  let saves = 0;
  let doomed;
  const remove = button(
    "",
    undefined,
    async () => {
      const { name } = running(card);
      if (doomed === name) await card.call("ws2812.delete_look", undefined, { name });
      doomed = doomed === name ? undefined : name;
      update();
    },
    "danger",
  );
  const update = () => {
    const { name } = running(card);
    const { looks, revision } = card.plan;
    gallery.show(looks, name, [card.light.id, revision, saves].join());
    none.hidden = looks.length > 0;
    remove.hidden = !looks.includes(name);
    if (doomed !== name) doomed = undefined;
    remove.textContent = doomed ? "Tap again to delete it from every light" : `Delete ${name}`;
  };
  const form = saveForm(card, () => {
    saves++;
    update();
  });
  const element = h("div", { class: "stack" }, none, gallery.element, remove, form);
  return { element, update, opened: () => saves++ };
}

export const PAGES = {
  color: colourTab,
  effects: effectsTab,
  palettes: palettesTab,
  paint: paintTab,
  looks: looksTab,
};
