// Every page of Home Assistant loads this.
// Home Assistant replaces the registry of elements as it starts, so one defined earlier is lost.
customElements.whenDefined("home-assistant").then(async () => {
  const [{ StripCard }, { TAG, PICKER_ENTRY }] = await Promise.all([
    import("./card.js"),
    import("./options.js"),
  ]);
  if (!customElements.get(TAG)) {
    customElements.define(TAG, StripCard);
    (window.customCards ??= []).push(PICKER_ENTRY);
  }
});
