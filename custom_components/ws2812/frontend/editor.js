// The segment editor. Nothing is stored until Save.

import { button, h, iconButton } from "./dom.js";
import { Highlight } from "./highlight.js";
import { toggle } from "./inputs.js";
import { countOf, format } from "./ranges.js";
import { Ruler } from "./ruler.js";
import { inWords } from "./tools.js";

const LAYOUTS = {
  span: "End to end",
  repeat: "The same picture on each range",
  mirror: "Mirrored about the middle",
  steps: "Each range is one step",
};
const CORNERS = {
  top_left: "Top left",
  top_right: "Top right",
  bottom_left: "Bottom left",
  bottom_right: "Bottom right",
};

const field = (label, input, kind = "") =>
  h("label", { class: `field ${kind}` }, h("span", {}, label), input);
const option = (label, input) => h("label", { class: "option" }, label, input);
const numberInput = (attributes) =>
  h("input", { type: "number", inputmode: "numeric", ...attributes });
const select = (choices) =>
  h(
    "select",
    {},
    Object.entries(choices).map(([value, label]) => h("option", { value }, label)),
  );

export class Editor {
  #card;
  #done;
  draft;
  #ruler;
  #highlight;
  #closed = false;
  #saving = false;
  /** Each brings one input up to the chosen segment. */
  #readers = [];
  #form;
  #hint = h("p", { class: "hint" });
  #error = h("p", { class: "alert", role: "alert" });
  #warning = h("p", { class: "alert warning", role: "status" });
  #undo = iconButton("Undo", "undo", () => {
    this.draft.undo();
    this.#update();
  });
  #save = button("Save", undefined, () => this.#store(), "filled");
  #pixels = h("input", { onchange: () => this.#takePixels() });

  /** `done` is called after Save or Cancel. */
  constructor(card, draft, done) {
    this.#card = card;
    this.#done = done;
    this.draft = draft;
    this.#highlight = new Highlight(card, (words) => (this.#error.textContent = words));
    this.#ruler = new Ruler(
      this.draft,
      (change) => this.#edit(change),
      () => this.#update(),
    );
    this.#form = this.#buildForm();
    this.element = h(
      "div",
      { class: "editor stack", role: "group", "aria-label": "Segment editor", tabindex: -1 },
      this.#ruler.element,
      this.#hint,
      this.#form,
      this.#error,
      this.#warning,
      h(
        "footer",
        { class: "row" },
        this.#undo,
        button("Cancel", undefined, done, "bare"),
        this.#save,
      ),
    );
    this.#update();
  }

  draw(colours) {
    this.#ruler.draw(colours);
  }

  /** Has the real strip show the chosen segment, while somebody is looking at the editor. */
  highlight(again = false) {
    const chosen = this.#card.watched && !this.#closed && this.draft.chosen;
    this.#highlight.show(chosen ? format(chosen.ranges) : undefined, again);
  }

  close() {
    this.#closed = true;
    this.highlight();
    this.element.remove();
  }

  #buildForm() {
    const draft = this.draft;
    const act = (change) => () => this.#edit(change);
    const name = this.#bind(h("input", { maxlength: 100 }), "name", "input");
    this.#readers.push(({ ranges }) => (this.#pixels.value = format(ranges)));
    const parts = numberInput({ min: 2, value: 3 });
    const linked = toggle({
      checked: draft.linked && "",
      onchange: () => {
        draft.linked = linked.checked;
        this.#update();
      },
    });
    const wiring = h(
      "div",
      { class: "fields" },
      field("First pixel of the matrix", this.#bind(select(CORNERS), "corner"), "wide"),
      option("Wired in columns", this.#bind(toggle(), "by_columns")),
      option("Serpentine", this.#bind(toggle(), "serpentine")),
    );
    this.#readers.push(({ width }) => (wiring.hidden = !width));
    const more = h(
      "div",
      { class: "fields" },
      field("Pixels", this.#pixels, "wide"),
      field("Layout", this.#bind(select(LAYOUTS), "layout")),
      field("Matrix width", this.#bind(numberInput({ min: 0, placeholder: "No matrix" }), "width")),
      option("Neighbors follow a shared edge", linked),
    );
    return h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "fields ends" },
        field("Name", name, "wide"),
        this.#stepper(0),
        this.#stepper(1),
      ),
      h(
        "div",
        { class: "actions" },
        h(
          "div",
          { class: "row even" },
          button(
            "Split",
            "content-cut",
            act(() => draft.split()),
          ),
          button(
            "Reverse",
            "swap-horizontal",
            act(() => draft.reverse()),
          ),
          button(
            "Delete",
            "delete-outline",
            act(() => draft.remove()),
            "danger",
          ),
        ),
        h(
          "div",
          { class: "row even" },
          field("Equal parts", parts, "short"),
          button(
            "Steps",
            "stairs",
            act(() => draft.intoSteps(parts.valueAsNumber)),
          ),
          button(
            "Segments",
            "view-column-outline",
            act(() => draft.intoSegments(parts.valueAsNumber)),
          ),
        ),
      ),
      h(
        "details",
        {},
        h("summary", {}, "Ranges, layout and matrix"),
        h("div", { class: "stack" }, more, wiring),
      ),
    );
  }

  /** Ties an input to one key of the chosen segment. */
  #bind(input, key, type = "change") {
    const property = input.type === "checkbox" ? "checked" : "value";
    const read = () =>
      input.type === "number" ? Math.max(0, Math.round(input.value)) : input[property];
    input.addEventListener(type, () => this.#edit(() => (this.draft.chosen[key] = read())));
    this.#readers.push((segment) => {
      const value = segment[key] === 0 ? "" : segment[key];
      if (input[property] !== value) input[property] = value;
    });
    return input;
  }

  /** The first (0) or last (1) pixel, with buttons that can be hit from a ladder. */
  #stepper(end) {
    const label = end ? "Last pixel" : "First pixel";
    const now = () => this.draft.chosen.ranges.at(-end)[end];
    const move = (pixel) => this.#edit(() => this.draft.moveEnd(end, pixel));
    const input = numberInput({
      min: 1,
      max: this.draft.size,
      onchange: () => move(input.value === "" ? now() : Math.round(input.value)),
    });
    this.#readers.push(() => (input.value = now()));
    return h(
      "div",
      { class: "stepper" },
      iconButton(`Lower the ${label.toLowerCase()}`, "minus", () => move(now() - 1)),
      field(label, input, end ? "last" : "first"),
      iconButton(`Raise the ${label.toLowerCase()}`, "plus", () => move(now() + 1)),
    );
  }

  #takePixels() {
    return this.#edit(() => this.draft.setPixels(this.#pixels.value));
  }

  /** Returns whether the change was made. After a refused one the inputs keep what was typed. */
  #edit(change) {
    if (this.#saving) return false;
    const before = this.draft.snapshot();
    try {
      change();
    } catch (error) {
      this.#error.textContent = error.message;
      return false;
    }
    this.draft.commit(before);
    this.#update();
    return true;
  }

  #update() {
    const { chosen, canUndo, deleted } = this.draft;
    this.#ruler.update();
    this.#form.hidden = !chosen;
    if (chosen) for (const read of this.#readers) read(chosen);
    const count = chosen && countOf(chosen.ranges);
    this.#hint.textContent = chosen
      ? `Drag an edge. The strip shows ${count > 1 ? `these ${count} pixels` : "this pixel"}.`
      : "Tap the dashed bar to make a segment. Each segment becomes a light.";
    this.#error.textContent = "";
    this.#warning.textContent = deleted.length
      ? `Saving deletes ${deleted.join(", ")}, with ${deleted.length > 1 ? "their" : "its"} entities.`
      : "";
    this.#undo.disabled = !canUndo;
    this.highlight();
  }

  async #store() {
    if (this.#saving || (this.draft.chosen && !this.#takePixels())) return;
    this.#saving = true;
    this.#save.textContent = "Saving…";
    try {
      if (this.draft.changed) await this.#card.ask("save_segments", this.draft.request);
      await this.#done();
    } catch (error) {
      const culprit = this.draft.segments[error?.translation_placeholders?.index];
      if (culprit) this.draft.key = culprit.key;
      this.#update();
      this.#error.textContent = inWords(error);
    }
    this.#saving = false;
    this.#save.textContent = "Save";
  }
}
