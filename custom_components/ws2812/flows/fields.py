"""Building and checking the fields that several forms have."""

from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_address
import re
from typing import Any
from urllib.parse import unquote, urlsplit

from homeassistant.helpers import selector
import probatio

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


def number(low: float, high: float | None = None, step: float = 1, unit: str | None = None) -> Any:
    """A box for a number."""
    config = selector.NumberSelectorConfig(min=low, step=step, mode=selector.NumberSelectorMode.BOX)
    if high is not None:
        config["max"] = high
    if unit is not None:
        config["unit_of_measurement"] = unit
    return selector.NumberSelector(config)


def whole(low: int, high: int | None = None, unit: str | None = None) -> Any:
    """A box for a whole number."""
    return probatio.All(number(low, high, unit=unit), probatio.Coerce(int))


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
