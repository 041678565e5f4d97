// Builds elements. No markup is ever parsed, so people's names for things stay text.

/** An element. `onclick` and the like are listeners; children that are false are left out. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const icon = (name) => h("ha-icon", { icon: `mdi:${name}` });

export const button = (label, symbol, onclick, kind = "") =>
  h("button", { class: `button ${kind}`, type: "button", onclick }, symbol && icon(symbol), label);

export const iconButton = (label, symbol, onclick) =>
  h("button", { class: "round", "aria-label": label, title: label, onclick }, icon(symbol));

export function place(element, { x, y, width, height }) {
  const px = (value) => `${value}px`;
  Object.assign(element.style, { left: px(x), top: px(y), width: px(width), height: px(height) });
  return element;
}

/** Replaces an element's children, and gives the focus back to the one with the same `data-key`. */
export function refill(parent, children) {
  const focused = parent.getRootNode().activeElement;
  const key = parent.contains(focused) ? focused.dataset.key : undefined;
  parent.replaceChildren(...children);
  if (key === undefined) return;
  const keyed = [...parent.querySelectorAll("[data-key]")];
  keyed.find((element) => element.dataset.key === key)?.focus({ preventScroll: true });
}

/**
 * Follows the pointer of a `pointerdown`, in the element's own coordinates.
 * `end` is told whether it lifted, or else was taken over by the browser.
 */
export function drag(element, down, move, end = () => {}) {
  if (down.button) return;
  const listeners = new AbortController();
  const on = (type, listener) =>
    element.addEventListener(
      type,
      (event) => event.pointerId === down.pointerId && listener(event),
      {
        signal: listeners.signal,
      },
    );
  const follow = (event) => {
    const { left, top } = element.getBoundingClientRect();
    move(event.clientX - left, event.clientY - top);
  };
  const finish = ({ type }) => {
    listeners.abort();
    end(type === "pointerup");
  };
  element.setPointerCapture(down.pointerId);
  on("pointermove", follow);
  on("pointerup", finish);
  on("pointercancel", finish);
  follow(down);
}

/** Calls back with the element's width whenever that changes, unless it is hidden. */
export function watchWidth(element, callback) {
  let known = 0;
  // Waiting for the next frame lets the callback change the element's height.
  new ResizeObserver(() =>
    requestAnimationFrame(() => {
      const width = element.clientWidth;
      if (width && width !== known) callback((known = width));
    }),
  ).observe(element);
}

/** The columns and rows by which an arrow key moves, or undefined for any other key. */
export const arrow = (event) =>
  ({ ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] })[event.key];
