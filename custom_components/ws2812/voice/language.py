"""The files that hold one language's sentences and answers. Reading them blocks."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
import re
from typing import Any

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.yaml import load_yaml_dict
import probatio

from ..core.errors import Refusal
from .orders import ORDERS, Answer

BUILT_IN = Path(__file__).parent / "languages"

_RULE = re.compile(r"<(\w+)>")
_BLANK = re.compile(r"\{(\w+)\}")
_DEEPEST_RULE = 8

_FILE = probatio.Schema(
    {
        probatio.Optional("openings", default=list): [str],
        probatio.Optional("closings", default=list): [str],
        probatio.Optional("rules", default=dict): {str: str},
        probatio.Required("sentences"): {probatio.In(sorted(ORDERS.keys() - {"speed"})): [str]},
        probatio.Optional("whites", default=dict): {str: probatio.All(int, probatio.Range(min=1))},
        probatio.Optional("taken", default=""): str,
        probatio.Optional("effects", default=dict): {str: [str]},
        probatio.Optional("answers", default=dict): {str: str},
    }
)


@dataclass(frozen=True)
class Language:
    """One file."""

    code: str
    sentences: dict[str, list[str]]
    """For each order, its templates, with the rules, openings and closings written out."""
    whites: dict[str, int]
    taken: re.Pattern[str]
    """The words that Home Assistant understands after "set the light to"."""
    effects: dict[str, list[str]]
    """Further names of effects."""
    answers: dict[str, str]

    def say(self, answer: Answer, **words: str) -> str:
        """An answer in words; in English if this language lacks it."""
        text = self.answers.get(answer) or english().answers[answer]
        return _BLANK.sub(lambda blank: words.get(blank[1], ""), text)


@cache
def english() -> Language:
    """The language that is always there."""
    return read_language(BUILT_IN / "en.yaml")


def language_files(code: str, own_folder: Path) -> list[Path]:
    """The user's own files, Home Assistant's language and English, one file for each code."""
    files = {path.stem: path for path in sorted(own_folder.glob("*.yaml"))}
    for stem in (code, code.partition("-")[0], "en"):
        if (path := BUILT_IN / f"{stem}.yaml").is_file():
            files.setdefault(stem, path)
    return list(files.values())


def read_language(path: Path) -> Language:
    """Read a file, or raise `Refusal`."""
    try:
        data = _FILE(load_yaml_dict(path))
        sentences = {
            order: [_write_out(template, data) for template in templates]
            for order, templates in data["sentences"].items()
        }
        taken = re.compile(data["taken"], re.IGNORECASE)
    except (HomeAssistantError, OSError, ValueError, probatio.Invalid, re.PatternError) as error:
        raise Refusal("voice_file_invalid", error=error) from error
    return Language(path.stem, sentences, data["whites"], taken, data["effects"], data["answers"])


def _write_out(template: str, data: dict[str, Any]) -> str:
    """Sentence triggers know neither rules nor skip words."""
    for _ in range(_DEEPEST_RULE):
        template = _RULE.sub(lambda rule: data["rules"].get(rule[1], rule[0]), template)
    if rule := _RULE.search(template):
        raise ValueError(f"the rule {rule[0]} is unknown, or holds itself")
    opening, closing = (
        f"[{'|'.join(data[key])}]" if data[key] else "" for key in ("openings", "closings")
    )
    return f"{opening} {template} {closing}".strip()
