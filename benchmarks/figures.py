"""A measured figure, and its target."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
import math
import operator
from typing import Literal

_RELATIONS = {"under": operator.lt, "at most": operator.le, "at least": operator.ge}

type Target = tuple[Literal["under", "at most", "at least"], float]


@dataclass(frozen=True)
class Figure:
    """One result. Its name ends with its unit."""

    name: str
    value: float
    target: Target | None = None

    @property
    def met(self) -> bool | None:
        """Whether it meets its target, if it has one."""
        if self.target is None:
            return None
        relation, limit = self.target
        return bool(_RELATIONS[relation](self.value, limit))

    def __str__(self) -> str:
        digits = 0 if isinstance(self.value, int) else 3 if abs(self.value) < 10 else 1
        text = f"  {self.name:64}{self.value:10,.{digits}f}"
        if self.target is None:
            return text
        relation, limit = self.target
        return f"{text}  {f'{relation} {limit:g}':14}{'met' if self.met else 'MISSED'}"


type Figures = Iterator[Figure]


def percentile(values: Sequence[float], share: float) -> float:
    """Return the smallest of the values that at least this share of them do not exceed."""
    return sorted(values)[math.ceil(share * len(values)) - 1]
