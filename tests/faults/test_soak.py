"""The soak's judges can say no."""

import pytest

from devtools.soak.agreement import disagreement
from devtools.soak.usage import excess, growth

RED, DIM, BLACK = [255, 0, 0], [56, 0, 0], [0, 0, 0]


@pytest.mark.parametrize(
    ("state", "attributes", "right", "wrong"),
    [
        ("off", {}, [BLACK, BLACK], [BLACK, [0, 0, 1]]),
        ("on", {}, [RED, RED], [RED, BLACK]),
        ("on", {}, [RED], [[254, 0, 0]]),
        ("on", {"brightness": 128}, [DIM], [RED]),
        ("on", {"brightness": 128}, [DIM], [[56, 1, 0]]),
        ("on", {"brightness": 1}, [[1, 0, 0]], [BLACK]),
        ("on", {"color_mode": "color_temp"}, [[9, 5, 1]], [BLACK]),
        ("on", {"effect": "Rainbow (strip)"}, [BLACK, RED], [BLACK, BLACK]),
    ],
)
def test_leds_that_belie_a_state_are_caught(state, attributes, right, wrong):
    usual = {"brightness": 255, "color_mode": "rgb", "rgb_color": RED, "effect": "off"}
    light = {"entity_id": "light.sink", "state": state, "attributes": usual | attributes}
    assert disagreement(light, right) is None
    assert "light.sink" in disagreement(light, wrong)
    assert disagreement(light | {"state": "unavailable"}, right)


def test_a_leak_is_caught_and_a_spike_is_not():
    leaking = [{"MB": 100 + step, "files": 9 + step // 6} for step in range(12)]
    assert excess(growth(leaking), {"MB": 5}) == ["MB grew by 8.0", "files grew by 1.0"]
    spiked = [{"MB": 150 if step == 11 else 100} for step in range(12)]
    assert excess(growth(spiked), {"MB": 5}) == []
