"""Pick the problems out of Home Assistant's output."""

import re

_RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)", re.MULTILINE)
_ROUTINE_RECORD = re.compile(r"\S+ \S+ (DEBUG|INFO) ")

# Home Assistant logs these at every start like ours, whatever the integration does.
_UNAVOIDABLE = (
    "which has not been tested by Home Assistant",
    "Skipping pip installation of required modules",
)


def problems(output: str) -> list[str]:
    """Return every warning and error with its traceback, and anything printed outside the log.

    They are not filtered by logger: a blocking call or a deprecation in an integration is
    reported under Home Assistant's own names.
    """
    found = []
    for record in _RECORD_START.split(output):
        first, _, rest = record.strip().partition("\n")
        if any(text in first for text in _UNAVOIDABLE):
            found.append(rest)
        elif _ROUTINE_RECORD.match(first):
            found.append(rest if "Traceback" in rest else "")
        else:
            found.append(record.strip())
    return [problem for problem in found if problem]
