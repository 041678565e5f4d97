"""One segment: its JSON fields, its colour fade and where its pixels lie on the strip."""

from .optics import BLACK, Pixel

ORANGE = (255, 160, 0, 0)

_NUMBERS = ("grp", "spc", "of", "cct", "set", "fx", "sx", "ix", "pal", "c1", "c2", "c3")
_FLAGS = ("on", "frz", "sel", "rev", "mi", "o1", "o2", "o3")


def number(value, default, top: int = 255):
    """Return value if it is a whole number from 0 to top, else the default."""
    return value if type(value) is int and 0 <= value <= top else default


def _colour(value, default: Pixel) -> Pixel:
    if isinstance(value, list) and value:
        return (*(v & 255 if type(v) is int else 0 for v in value), 0, 0, 0)[:4]
    if isinstance(value, str) and len(value) in (6, 8):
        try:
            return (*bytes.fromhex(value), 0)[:4]
        except ValueError:
            pass
    return default


class Segment:
    """A range of the strip in one colour. Every effect is drawn as Solid."""

    def __init__(self, template: dict, index: int, count: int) -> None:
        self.fields = template | {"id": index, "stop": count, "col": [ORANGE, BLACK, BLACK]}
        self.drawn: Pixel = BLACK  # Its colour when last drawn, which a stream leaves stale.
        self.streamed: dict[int, Pixel] | None = None  # Set by "main segment only" streams.
        self.fade: tuple[int, int, Pixel] | None = None  # Start, duration, first look.

    @property
    def length(self) -> int:
        """Its number of LEDs; 0 once deleted."""
        return max(self.fields["stop"] - self.fields["start"], 0)

    def look(self, now: int) -> Pixel:
        """Return red, green, blue, white and opacity at this point of its fade."""
        goal = (*self.fields["col"][0], self.fields["bri"] if self.fields["on"] else 0)
        if self.fade is None or now >= self.fade[0] + self.fade[1]:
            return goal
        start, duration, first = self.fade
        return tuple(
            a + (b - a) * (now - start) // duration for a, b in zip(first, goal, strict=True)
        )

    def update(self, body: dict, count: int, now: int, duration: int) -> bool:
        """Apply one entry of "seg" and tell whether that counts as a change of state."""
        old, look = self.fields, self.look(now)
        new = self.fields = dict(old)
        start = number(body.get("start"), old["start"], 65535)
        length = number(body.get("len"), 0, 65535)
        stop = number(body.get("stop"), start + length if length else old["stop"], 65535)
        if isinstance(body.get("n"), str):
            new["n"] = body["n"][:64]
        elif (start, stop) != (old["start"], old["stop"]):
            new["n"] = ""
        new["start"] = start if start < count else old["start"]
        new["stop"] = min(stop, count) if stop > start else 0
        if (level := number(body.get("bri"), None)) is not None:
            new["bri"], new["on"] = level or old["bri"], level > 0
        for key in _NUMBERS:
            new[key] = number(body.get(key), old[key], 65535 if key == "of" else 255)
        new["grp"] = new["grp"] or 1
        for key in _FLAGS:
            if isinstance(value := body.get(key), bool) or value == "t":
                new[key] = not new[key] if value == "t" else value
        if isinstance(colours := body.get("col"), list):
            new["col"] = list(map(_colour, [*colours, None, None, None], old["col"], strict=False))
        if any(new[key] != old[key] for key in ("col", "bri", "on")):
            self.fade = (now, duration, look) if duration else None
        return any(new[key] != old[key] for key in old.keys() - {"n", "sel"})

    def places(self) -> list[tuple[int, int]]:
        """Return pairs of one of its own pixels and an LED which that pixel lights."""
        f, length = self.fields, self.length
        span = (length + 1) // 2 if f["mi"] else length
        pairs = []
        for step in range(span):
            index, within = divmod(step, f["grp"] + f["spc"])
            if within < f["grp"]:
                at = span - 1 - step if f["rev"] else step
                for place in (at, length - 1 - at) if f["mi"] else (at,):
                    pairs.append((index, f["start"] + (place + f["of"]) % length))
        return pairs

    def to_json(self, rgbw: bool) -> dict:
        """Return its entry in state.seg."""
        entry = self.fields | {"len": self.length}
        entry["col"] = [list(colour[: 4 if rgbw else 3]) for colour in entry["col"]]
        if "lc" in entry:
            entry["lc"] = 3 if rgbw else 1
        if not entry.get("n"):
            entry.pop("n", None)
        return entry
