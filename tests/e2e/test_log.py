"""The other tests trust `problems` to notice whatever is wrong in a log."""

import pytest

from devtools.log import problems

ROUTINE = """\
2026-01-01 10:00:00.000 WARNING (MainThread) [homeassistant.bootstrap] Skipping pip installation \
of required modules. This may cause issues
2026-01-01 10:00:01.000 INFO (MainThread) [custom_components.ws2812] Back again
2026-01-01 10:00:02.000 WARNING (SyncWorker_0) [homeassistant.loader] We found a custom \
integration ws2812 which has not been tested by Home Assistant. This component might cause problems
"""


@pytest.mark.parametrize(
    "problem",
    [
        "2026-01-01 10:00:03.000 WARNING (MainThread) [homeassistant.util.loop] Detected blocking",
        "2026-01-01 10:00:03.000 ERROR (MainThread) [homeassistant] Error\nTraceback:\n  File x",
        "renderer.py:1: RuntimeWarning: invalid value encountered in cast",
    ],
)
def test_a_problem_stands_out_from_the_routine(problem):
    assert problems(f"{ROUTINE}{problem}\n{ROUTINE}") == [problem]
