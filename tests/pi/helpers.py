"""What the tests of local outputs share. Colours are as a pixel keeps them: G, R, B."""

from contextlib import suppress

from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_translations
import psutil

from tests.support.home import until

RED, GREEN, BLUE, BLACK = (0, 255, 0), (255, 0, 0), (0, 0, 255), (0, 0, 0)


async def shows(pi, picture, gpio=10):
    """Wait until a pin's last transfer is this picture."""

    def showing():
        return pi.shows(len(picture), gpio, bits=8 * len(picture[0]))

    with suppress(AssertionError):
        await until(lambda: showing() == picture)
    assert showing() == picture


def sender(pi, gpio=10):
    """The process that sent a pin's last transfer."""
    return psutil.Process(pi.transfers(gpio)[-1].pid)


async def refusal(home, kind, **form):
    """The field, the key and the text of the error that a new strip's form gets."""
    step = await home.flow(kind, {"name": "Refused", "count": 3, **form})
    ((field, key),) = step["errors"].items()
    texts = await async_get_translations(home.hass, "en", "config", ["ws2812"])
    text = texts[f"component.ws2812.config.error.{key}"]
    return field, key, text.format(**step["description_placeholders"])


async def repair(home, key):
    """Wait until this is the only repair, and return its text."""
    await until(lambda: home.repairs() == [key])
    (issue,) = (issue for issue in ir.async_get(home.hass).issues.values())
    texts = await async_get_translations(home.hass, "en", "issues", ["ws2812"])
    parts = (texts[f"component.ws2812.issues.{key}.{part}"] for part in ("title", "description"))
    return "\n".join(parts).format(**issue.translation_placeholders)


def field(step, name):
    """A form's default for a field, and the values in its list."""
    schema = step["data_schema"].schema
    key = next(key for key in schema if key == name)
    selector = getattr(schema[key], "validators", [schema[key]])[-1]
    options = selector.config["options"]
    return key.default(), [o["value"] if isinstance(o, dict) else o for o in options]
