"""The faults. Commands are given at each one's `yield`, and nothing afterwards helps a light."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from random import Random
import time

from .rig import SEGMENTS, SUPPLY, Rig

type Fault = Callable[[Rig, Random], AbstractContextManager[None]]

EXPECTED_PROBLEMS = (
    "The renderer ended with code -9",
    "The renderer stopped answering",
    "is unavailable",
    "still gets frames",
    "missing or not currently available",
)
# Seconds more: a blip, or long enough to be noticed.
_OUTAGES = (0, 6)


@contextmanager
def _renderer_killed(rig: Rig, dice: Random) -> Iterator[None]:
    rig.ha.renderer().kill()
    yield


@contextmanager
def _renderer_frozen(rig: Rig, dice: Random) -> Iterator[None]:
    rig.ha.renderer().suspend()
    yield


@contextmanager
def _strip_reloaded(rig: Rig, dice: Random) -> Iterator[None]:
    yield
    rig.ha.rest("POST", f"/api/config/config_entries/entry/{rig.entry_id}/reload")


@contextmanager
def _segment_cut_anew(rig: Rig, dice: Random) -> Iterator[None]:
    yield
    name, (first, last) = dice.choice(list(SEGMENTS.items()))
    rig.cut(name, first + dice.randint(0, 3), last - dice.randint(0, 3))


@contextmanager
def _output_moved(rig: Rig, dice: Random) -> Iterator[None]:
    yield
    rig.swap_receivers()


@contextmanager
def _supply_switched_off(rig: Rig, dice: Random) -> Iterator[None]:
    yield
    rig.ha.call("input_boolean.turn_off", entity_id=SUPPLY)


@contextmanager
def _wled_rebooted(rig: Rig, dice: Random) -> Iterator[None]:
    yield
    rig.wled("reboot")


@contextmanager
def _wled_unplugged(rig: Rig, dice: Random) -> Iterator[None]:
    rig.wled("power_off")
    yield
    time.sleep(dice.choice(_OUTAGES))
    rig.wled("power_on")


@contextmanager
def _wled_hanging(rig: Rig, dice: Random) -> Iterator[None]:
    rig.wled("set_fault", "http", "hang")
    yield
    time.sleep(dice.choice(_OUTAGES))
    rig.wled("set_fault", "http", None)


@contextmanager
def _wled_losing_frames(rig: Rig, dice: Random) -> Iterator[None]:
    rig.wled("set_fault", "drop_udp", True)
    yield
    rig.wled("set_fault", "drop_udp", False)


RENDERER_FAULTS: dict[str, Fault] = {
    "renderer killed": _renderer_killed,
    "renderer frozen": _renderer_frozen,
}
FAULTS: dict[str, Fault] = RENDERER_FAULTS | {
    "strip reloaded": _strip_reloaded,
    "segment cut anew": _segment_cut_anew,
    "output moved": _output_moved,
    "supply switched off": _supply_switched_off,
    "WLED rebooted": _wled_rebooted,
    "WLED unplugged": _wled_unplugged,
    "WLED hanging": _wled_hanging,
    "WLED losing frames": _wled_losing_frames,
}
