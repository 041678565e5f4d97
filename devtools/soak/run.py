"""`scripts/soak`: rounds of commands, one fault and a check, and then a verdict on memory."""

import argparse
from collections import defaultdict
from collections.abc import Iterator
import itertools
import math
from pathlib import Path
from random import Random
import shutil
import sys
import tempfile
import time

import psutil

from .commands import give_commands
from .faults import EXPECTED_PROBLEMS, FAULTS, RENDERER_FAULTS
from .rig import Rig, running_rig
from .usage import Usage, excess, growth, usage_of

_COMMANDS = 15
"""Before each fault, and again during it."""
_PATIENCE_SECONDS = 45
_STEADY_SECONDS = 1
# Home Assistant starts worker threads and HTTP connections as it needs them.
_HA_MAY_GROW = {"MB": 2, "threads": 4, "files": 4}
_RENDERER_MAY_GROW = {"MB": 2, "files": 1}
_FEWEST_SAMPLES = 3


def main() -> None:
    """Soak, and exit with 1 if anything was wrong."""
    parser = argparse.ArgumentParser(
        prog="scripts/soak",
        description="Give a real Home Assistant random commands and faults. Check that the LEDs "
        "and the states agree after each fault, that the log is clean and that memory is flat.",
    )
    parser.add_argument("--minutes", type=_minutes, default=20.0, help="how long (default: 20)")
    parser.add_argument("--seed", type=int, default=1, help="decides each round (default: 1)")
    arguments = parser.parse_args()

    directory = Path(tempfile.mkdtemp(prefix="ws2812-soak-"))
    print(f"Seed {arguments.seed}, {arguments.minutes:g} minutes, in {directory}", flush=True)
    try:
        with running_rig(directory) as rig:
            failures = list(_soak(rig, arguments.seed, arguments.minutes * 60))
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
    problems = rig.ha.problems()
    failures += [line for line in problems if not any(text in line for text in EXPECTED_PROBLEMS)]
    if failures:
        sys.exit("\n".join(["FAILED", *failures, f"The log is {rig.ha.log_path}"]))
    shutil.rmtree(directory)
    print("Passed.")


def _minutes(text: str) -> float:
    try:
        if 0 < (minutes := float(text)) < math.inf:
            return minutes
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"give a number above 0, not {text!r}")


def _soak(rig: Rig, seed: int, seconds: float) -> Iterator[str]:
    """Run the rounds, and yield what is wrong."""
    ha = psutil.Process(rig.ha.process.pid)
    ha_samples: list[Usage] = []
    lives: dict[int, list[Usage]] = defaultdict(list)
    faults = _fault_names(Random(seed))
    start = time.monotonic()
    for number in itertools.count(1):
        if (done := (time.monotonic() - start) / seconds) >= 1:
            break
        # A leak in the renderer shows only in one that is left to grow old.
        spared = RENDERER_FAULTS if 0.3 < done < 0.8 else {}
        name = next(name for name in faults if name not in spared)
        dice = Random(f"{seed}/{number}")
        give_commands(rig, dice, _COMMANDS)
        with FAULTS[name](rig, dice):
            give_commands(rig, dice, _COMMANDS)
        took, wrong = _await_agreement(rig)
        yield from (f"Round {number}, {name}: {line}" for line in wrong)

        renderer = rig.ha.renderer()
        if renderer.pid not in lives:
            rig.warm_up_renderer()
        # Python frees old cycles, such as those of past states, too seldom for a short soak to see.
        rig.ha.ask("ws2812_probe.collect")
        ha_samples.append(usage_of(ha))
        lives[renderer.pid].append(usage_of(renderer))
        rig.wled("clear")
        print(
            f"{number:4}  {name:20} {'WRONG' if wrong else 'right'} after {took:4.1f} s   "
            f"HA {ha_samples[-1]['MB']:.1f} MB   renderer {lives[renderer.pid][-1]['MB']:.1f} MB",
            flush=True,
        )
    yield from _judge("Home Assistant", ha_samples, _HA_MAY_GROW)
    yield from _judge(
        "The longest-lived renderer", max(lives.values(), key=len), _RENDERER_MAY_GROW
    )


def _fault_names(dice: Random) -> Iterator[str]:
    """Every fault once before any comes again."""
    while True:
        yield from dice.sample(list(FAULTS), len(FAULTS))


def _await_agreement(rig: Rig) -> tuple[float, list[str]]:
    """How long it took until LEDs and states agreed for good, and what was wrong if never."""
    start = agreed = time.monotonic()
    while (now := time.monotonic()) < agreed + _STEADY_SECONDS:
        if wrong := rig.disagreements():
            if now > start + _PATIENCE_SECONDS:
                return now - start, wrong
            agreed = time.monotonic()
        time.sleep(0.1)
    return agreed - start, []


def _judge(who: str, samples: list[Usage], allowed: dict[str, int]) -> Iterator[str]:
    """The first quarter is left out, in which caches fill."""
    samples = samples[len(samples) // 4 :]
    if len(samples) < _FEWEST_SAMPLES:
        yield f"{who} saw too few rounds to judge its memory. Give it more --minutes."
        return
    grown = growth(samples)
    figures = ", ".join(f"{by:+.1f} {name}" for name, by in grown.items())
    print(f"{who}, over {len(samples)} rounds: {figures}")
    yield from (f"{who}: {line}" for line in excess(grown, allowed))
