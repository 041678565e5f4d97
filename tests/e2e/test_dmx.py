"""E1.31 and Art-Net from a real Home Assistant."""

import pytest

from devtools import flows
from devtools.waiting import wait_for
from tests.dmx.receivers import Receiver, decode_artnet, decode_e131


@pytest.mark.parametrize(("kind", "decode"), [("e131", decode_e131), ("artnet", decode_artnet)])
def test_a_segment_across_two_universes(ha, kind, decode):
    red, black = (255, 0, 0), (0, 0, 0)
    with Receiver(decode) as receiver:
        form = {"count": 172, "universe": 7, **receiver.form}
        strip = flows.add_strip(ha, kind, name="Roof", **form)
        gable = flows.add_segment(ha, strip, "Gable", "170-171")
        ha.call("light.turn_on", entity_id=gable, rgb_color=red)
        wanted = {7: [black] * 169 + [red], 8: [red, black]}
        wait_for(lambda: receiver.universes == wanted, "a red gable")

        step = flows.config_flow(ha, kind, {**form, "name": "Porch", "universe": 8})
        assert step["errors"] == {"universe": "universe_used"}
        flows.remove_strip(ha, strip)
        wait_for(lambda: receiver.pixels == [black] * 172, "darkness")
