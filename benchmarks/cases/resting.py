"""The cost of a strip on which nothing moves."""

from ..rig import Figures, Rig


def still(rig: Rig) -> Figures:
    """1,024 pixels of one colour."""
    return _rest(rig, lit=True)


def dark(rig: Rig) -> Figures:
    """1,024 pixels, turned off."""
    return _rest(rig, lit=False)


def _rest(rig: Rig, *, lit: bool) -> Figures:
    baseline = rig.baseline
    with rig.strip() as strip:
        rig.ha.call("light.turn_on", entity_id=strip.light, rgb_color=[255, 0, 0])
        if not lit:
            rig.ha.call("light.turn_off", entity_id=strip.light)
        usage = rig.measure()
        return {
            "fps": len(strip.frames_in(usage)) / usage.seconds,
            "renderer's CPU, % of a core": usage.children * 100,
            "Home Assistant's CPU, % of a core": usage.parent * 100,
            "the same with no strip, % of a core": baseline.total * 100,
        }
