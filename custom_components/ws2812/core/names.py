"""The names that people give to strips, segments, looks and palettes."""

from __future__ import annotations

import unicodedata

from .errors import Refusal

_MOST_CHARACTERS = 100
_SEPARATORS = dict.fromkeys(map(ord, "_-"))


def clean_name(text: str) -> str:
    """A name without stray spaces."""
    name = " ".join(text.replace("\ufeff", "").split())
    if not name:
        raise Refusal("name_empty")
    if len(name) > _MOST_CHARACTERS:
        raise Refusal("name_too_long", limit=_MOST_CHARACTERS)
    return name


def fold(name: str) -> str:
    """A name without what people vary in typing it: case, spaces, separators and spelling."""
    plain = unicodedata.normalize("NFC", name).casefold().replace("colour", "color")
    return "".join(plain.split()).translate(_SEPARATORS)
