"""The form of the WLED output."""

from .output import OutputSteps


class WledSteps(OutputSteps):
    """The steps that may follow WLED's form."""
