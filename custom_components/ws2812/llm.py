"""Tools that give an LLM agent what our sentences give Assist."""

from typing import Any, ClassVar, override

from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import llm
import probatio

from .const import DOMAIN
from .core.limits import MAX_KELVIN, MIN_KELVIN
from .core.names import fold
from .voice.language import english
from .voice.orders import Answer, Order, async_obey
from .voice.targets import Directory, area_of_device, startable_effects

_MOST_NAMES = 40
_TARGET = {
    probatio.Optional("name", description="The name of one LED strip light."): str,
    probatio.Optional("area", description="An area; without a name, all of it."): str,
}
_ERRORS = {
    Answer.IS_OFF,
    Answer.NO_EFFECT,
    Answer.NO_SPEED,
    Answer.UNAVAILABLE,
    Answer.AMBIGUOUS,
    Answer.NOT_ALLOWED,
    Answer.FAILED,
}


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: llm.LLMContext, api_id: str
) -> LLMTools | None:
    """Offer the tools while any of our lights is exposed."""
    if api_id != llm.LLM_API_ASSIST or not llm_context.assistant:
        return None
    if not (names := Directory(hass, llm_context.assistant).names):
        return None
    effects = startable_effects(hass)
    return LLMTools(
        tools=[SetEffect(effects), StopEffect(), ChangeSpeed(), ChangeBrightness(), SetWhite()],
        prompt=f"These lights are LED strips, which the {DOMAIN} tools control: {_some(names)}.",
    )


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {more} more" if more > 0 else "")


class _StripTool(llm.Tool):
    """Turns its arguments into an order."""

    integration = DOMAIN
    annotations = llm.ToolAnnotations(destructive=False, idempotent=True, open_world=False)
    fields: ClassVar[dict[Any, Any]] = {}

    def __init__(self) -> None:
        self.parameters = probatio.Schema({**_TARGET, **self.fields})

    def order(self, args: dict[str, Any]) -> Order:
        """The kind and value of the order, from valid arguments."""
        raise NotImplementedError

    def tidy(self, args: dict[str, Any]) -> dict[str, Any]:
        """The arguments without the blanks that agents put for those they don't use."""
        return {key: value for key, value in args.items() if value not in (None, "")}

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: llm.ToolInput, llm_context: llm.LLMContext
    ) -> llm.ToolResult:
        try:
            args = self.parameters(self.tidy(tool_input.tool_args))
            order = self.order(args)._replace(name=args.get("name"), area=args.get("area"))
        except probatio.Invalid as error:
            return llm.ToolResult({"error": str(error)}, error=True)
        directory = Directory(hass, llm_context.assistant)
        near = area_of_device(hass, llm_context.device_id)
        answer = await async_obey(hass, order, directory, llm_context.context, near)
        if answer is Answer.NOT_FOUND:
            known = f"Names: {_some(directory.names)}. Areas: {_some(list(directory.areas))}."
            return llm.ToolResult({"error": f"No such LED strip light. {known}"}, error=True)
        text = (await hass.async_add_executor_job(english)).say(
            answer,
            name=order.name or order.area or "",
            effect=str(order.value),
            white=f"{order.value} K",
        )
        failed = answer in _ERRORS
        return llm.ToolResult({"error" if failed else "result": text}, error=failed)


class SetEffect(_StripTool):
    """Starts an effect or a saved look."""

    name = f"{DOMAIN}__set_effect"
    title = "Start an effect"
    description = "Starts an animated effect or a saved look on an LED strip light, turning it on."

    def __init__(self, effects: list[str]) -> None:
        self._effects = {fold(name): name for name in effects}
        self.parameters = probatio.Schema(
            {**_TARGET, probatio.Required("effect"): probatio.In(effects)}
        )

    @override
    def tidy(self, args: dict[str, Any]) -> dict[str, Any]:
        effect = args.get("effect")
        return super().tidy({**args, "effect": self._effects.get(fold(str(effect)), effect)})

    @override
    def order(self, args: dict[str, Any]) -> Order:
        return Order("effect", value=args["effect"])


class StopEffect(_StripTool):
    """Stops an effect."""

    name = f"{DOMAIN}__stop_effect"
    title = "Stop an effect"
    description = "Stops the effect on an LED strip light, which stays on in a plain color."

    @override
    def order(self, args: dict[str, Any]) -> Order:
        return Order("stop")


class ChangeSpeed(_StripTool):
    """Steps or sets the Speed in use."""

    name = f"{DOMAIN}__change_speed"
    title = "Change an effect's speed"
    description = "Makes the effect on an LED strip light faster or slower, or sets its speed."
    annotations = llm.ToolAnnotations(destructive=False, open_world=False)
    fields: ClassVar[dict[Any, Any]] = {
        probatio.Optional("change"): probatio.In(["faster", "slower"]),
        probatio.Optional("speed", description="In place of a change. 50 is normal."): (
            probatio.All(probatio.Coerce(int), probatio.Range(1, 100))
        ),
    }

    @override
    def order(self, args: dict[str, Any]) -> Order:
        if "speed" in args:
            return Order("speed", value=args["speed"])
        if "change" not in args:
            raise probatio.Invalid("Give a change or a speed")
        return Order(args["change"])


class ChangeBrightness(_StripTool):
    """Steps the brightness."""

    name = f"{DOMAIN}__change_brightness"
    title = "Make brighter or dimmer"
    description = "Makes an LED strip light, or all lights in its area, a step brighter or dimmer."
    annotations = ChangeSpeed.annotations
    fields: ClassVar[dict[Any, Any]] = {
        probatio.Required("change"): probatio.In(["brighter", "dimmer"])
    }

    @override
    def order(self, args: dict[str, Any]) -> Order:
        return Order(args["change"])


class SetWhite(_StripTool):
    """Sets a white."""

    name = f"{DOMAIN}__set_white"
    title = "Set a white"
    description = "Sets an LED strip light, or all lights in its area, to a shade of white."
    fields: ClassVar[dict[Any, Any]] = {
        probatio.Required("kelvin", description="2700 is warm, 4000 cool, 6500 daylight."): (
            probatio.All(probatio.Coerce(int), probatio.Range(MIN_KELVIN, MAX_KELVIN))
        )
    }

    @override
    def order(self, args: dict[str, Any]) -> Order:
        return Order("white", value=args["kelvin"])
