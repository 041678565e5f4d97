"""Building and checking the fields that several forms have."""

from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_address
import re
from typing import Any, override
from urllib.parse import unquote, urlsplit

from homeassistant.helpers import selector

from ..core.errors import Refusal

type Fields = dict[Any, Any]

_HOST_NAME = re.compile(r"(?!-)[a-z0-9_-]{1,63}(?:\.(?!-)[a-z0-9_-]{1,63})*")


class FormError(Refusal):
    """A refusal that belongs to one field of a form, or to `base`."""

    def __init__(self, field: str, key: str, /, **values: object) -> None:
        super().__init__(key, **values)
        self.field = field


@contextmanager
def about(field: str) -> Iterator[None]:
    """Put any refusal at one field."""
    try:
        yield
    except Refusal as refusal:
        raise FormError(field, refusal.fault.key, **refusal.fault.values) from refusal


class _WholeSelector(selector.NumberSelector):
    """Wrapped in a validator instead, the frontend would take it for a field that starts at 0."""

    @override
    def __call__(self, data: Any) -> int:
        return round(super().__call__(data))


def _box(low: float, high: float | None, step: float, unit: str | None) -> Any:
    config = selector.NumberSelectorConfig(min=low, step=step, mode=selector.NumberSelectorMode.BOX)
    if high is not None:
        config["max"] = high
    if unit is not None:
        config["unit_of_measurement"] = unit
    return config


def number(low: float, high: float | None = None, step: float = 1, unit: str | None = None) -> Any:
    """A box for a number."""
    return selector.NumberSelector(_box(low, high, step, unit))


def whole(low: int, high: int | None = None, unit: str | None = None) -> Any:
    """A box for a whole number."""
    return _WholeSelector(_box(low, high, 1, unit))


def choice(options: list[Any], translation_key: str | None = None, typed: bool = False) -> Any:
    """A drop-down list. With `typed`, it also takes what isn't in it."""
    config = selector.SelectSelectorConfig(
        options=options, custom_value=typed, mode=selector.SelectSelectorMode.DROPDOWN
    )
    if translation_key is not None:
        config["translation_key"] = translation_key
    return selector.SelectSelector(config)


def parse_host(text: str) -> tuple[str, int | None]:
    """The host, and the port if there is one, in a name, an address or a pasted URL."""
    plain = text.strip().strip("\ufeff\u200b<>\"' ")
    try:
        return str(ip_address(plain)), None
    except ValueError:
        pass
    try:
        parts = urlsplit(plain if "://" in plain else f"//{plain}")
        host, port = unquote(parts.hostname or "").rstrip("."), parts.port
        if ":" in host or host.replace(".", "").isdigit():
            return str(ip_address(host)), port
        host = host.encode("idna").decode()
    except ValueError:
        host = ""
    if len(host) > 253 or not _HOST_NAME.fullmatch(host):
        raise Refusal("host_invalid", text=plain[:60])
    return host, port
