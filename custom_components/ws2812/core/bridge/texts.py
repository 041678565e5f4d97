"""Puts faults into words, which are Home Assistant's own."""

from __future__ import annotations

from functools import cache
import json
from pathlib import Path
from typing import Any

from ..errors import Fault


def describe(fault: Fault) -> str:
    """A fault in English."""
    text: str = _texts()[fault.key]["message"]
    return text.format(**fault.values)


@cache
def _texts() -> Any:
    # The wheel has the translations inside this package; the integration has them beside it.
    places = (folder / "translations" / "en.json" for folder in Path(__file__).parents[1:3])
    return json.loads(next(filter(Path.exists, places)).read_bytes())["exceptions"]
