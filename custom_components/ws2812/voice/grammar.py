"""One language's sentences, with the names of this home filled in. Building one is slow.

A sentence trigger comes before Home Assistant's own sentences and can't decline, and its slots
match any words. So every name is spelt out in it, and a sentence that fires it is read again here.
"""

from collections.abc import Iterable, Mapping
import re
from typing import Any, NamedTuple
import unicodedata

from hassil.intents import Intents
from hassil.parse_expression import parse_sentence
from hassil.parser import ParseError
from hassil.recognize import RecognizeResult, recognize_all
from hassil.util import normalize_text, remove_punctuation
from homeassistant.components.conversation.trigger import has_no_punctuation
import probatio

from ..core.errors import Refusal
from .language import Language
from .orders import Order

_SLOT = re.compile(r"\{([^{}]*)\}")
# Marks that a template can hold, though only inside a word or between words.
_TYPEABLE = re.compile(r"(?:[\w '&/+#%()-]|(?<=\w)[.:](?=\w))+")
_TARGETS = {"strip", "light", "area"}
_VALUES = {"effect": {"effect", "plain_effect"}, "white": {"white"}}


class Vocabulary(NamedTuple):
    """The names in a home."""

    strips: list[str]
    """The names and aliases of our exposed lights."""
    areas: list[str]
    shared: set[str]
    """Those of either that a light of another integration has too."""
    effects: list[str]


class Heard(NamedTuple):
    """A sentence, understood."""

    order: Order
    words: str
    """What the speaker's language calls the effect or the white."""


def spoken_forms(name: str) -> list[str]:
    """A name as templates: as it is said, and if it has marks in it, as it is typed."""
    name = normalize_text(name).strip()
    letters = (c if unicodedata.category(c)[0] in "LMN" or c == "'" else " " for c in name)
    said = " ".join("".join(letters).split())
    typed = " ".join(remove_punctuation(name).split())
    if not said or typed == said or not _TYPEABLE.fullmatch(typed):
        return [said] if said else []
    return [said, re.sub(r"[()]", r"\\\g<0>", typed)]


def _choices(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """What each template of some names stands for. Of names that sound alike, the first wins."""
    choices: dict[str, tuple[str, Any]] = {}
    for name, value in pairs:
        for form in spoken_forms(name):
            choices.setdefault(form.lower(), (form, value))
    return dict(choices.values())


def _lists(language: Language, home: Vocabulary) -> dict[str, dict[str, Any]]:
    whites = {white.casefold() for white in language.whites}
    names = [(effect, effect) for effect in home.effects]
    names += [
        (name, effect) for effect in home.effects for name in language.effects.get(effect, ())
    ]
    effects = _choices((name, (effect, name)) for name, effect in names)
    plain = {
        form: value
        for form, value in effects.items()
        if not language.taken.fullmatch(form) and form.casefold() not in whites
    }
    return {
        "strip": _choices((name, name) for name in home.strips),
        "light": _choices((name, name) for name in home.strips if name not in home.shared),
        "area": _choices((name, name) for name in home.areas if name not in home.shared),
        "effect": effects,
        "plain_effect": plain,
        "white": _choices((name, (kelvin, name)) for name, kelvin in language.whites.items()),
    }


def check_language(language: Language) -> None:
    """Raise `Refusal` for a sentence that Assist couldn't take, or we couldn't carry out."""
    known = _lists(language, Vocabulary([], [], set(), [])).keys()
    for kind, templates in language.sentences.items():
        for template in templates:
            slots = set(_SLOT.findall(template))
            try:
                parse_sentence(template)
                has_no_punctuation([template])
                if unknown := slots - known:
                    raise ValueError(f"there is no {{{min(unknown)}}}")
                for needed in (_TARGETS, _VALUES.get(kind, _TARGETS)):
                    if not slots & needed:
                        raise ValueError(f"it lacks {{{min(needed)}}}")
            except (ParseError, ValueError, AssertionError, probatio.Invalid) as error:
                raise Refusal("voice_file_invalid", error=f"{template}: {error}") from error


class Grammar:
    """Gives a trigger its sentences, and understands what fires it."""

    def __init__(self, language: Language, home: Vocabulary) -> None:
        self.language = language
        self._lists = _lists(language, home)
        # An empty choice would match nothing at all and so succeed; nobody says this.
        spelt = {slot: f"({'|'.join(forms) or '§§'})" for slot, forms in self._lists.items()}
        self.sentences = [
            _SLOT.sub(lambda slot: spelt[slot[1]], template)
            for templates in language.sentences.values()
            for template in templates
        ]
        self._intents = Intents.from_dict(
            {
                "language": language.code,
                "intents": {
                    kind: {"data": [{"sentences": templates}]}
                    for kind, templates in language.sentences.items()
                },
                "lists": {
                    slot: {"values": [{"in": f"({form})", "out": form} for form in forms]}
                    for slot, forms in self._lists.items()
                },
            }
        )

    def understand(self, text: str) -> Heard | None:
        """What a sentence asks for."""
        result = max(recognize_all(text, self._intents), key=_likelihood, default=None)
        if result is None:
            return None
        slots: Mapping[str, Any] = {
            slot: self._lists[slot][entity.value] for slot, entity in result.entities.items()
        }
        given = slots.get("effect") or slots.get("plain_effect") or slots.get("white")
        value, words = given or (None, "")
        name = slots.get("strip") or slots.get("light")
        return Heard(Order(result.intent.name, name, slots.get("area"), value), words)


def _likelihood(result: RecognizeResult) -> tuple[int, ...]:
    """A light's name goes before an area's, as in Home Assistant, and a longer one first."""
    name = result.entities.get("strip") or result.entities.get("light")
    area = result.entities.get("area")
    lengths = (len(slot.text.strip()) if slot else 0 for slot in (name, area))
    return *lengths, sum(len(entity.text) for entity in result.entities_list)
