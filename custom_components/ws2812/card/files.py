"""Serves the card's modules under an address that changes whenever they do."""

from hashlib import sha256
from pathlib import Path

from aiohttp import hdrs, web
from homeassistant.components.frontend import add_extra_js_url
from homeassistant.core import HomeAssistant
from homeassistant.helpers.http import HomeAssistantView

from ..const import DOMAIN

_FOLDER = Path(__file__).parents[1] / "frontend"


class _Modules(HomeAssistantView):
    """Answers for any version, since a page that a browser has kept may name an older one."""

    url = f"/{DOMAIN}/card/{{version}}/{{name}}"
    name = f"{DOMAIN}:card"
    requires_auth = False

    def __init__(self) -> None:
        self._modules = {path.name: path.read_bytes() for path in sorted(_FOLDER.glob("*.js"))}
        self.version = sha256(b"".join(self._modules.values())).hexdigest()[:12]

    async def get(self, request: web.Request, version: str, name: str) -> web.Response:
        if name not in self._modules:
            raise web.HTTPNotFound
        keep = "public, max-age=31536000, immutable" if version == self.version else "no-store"
        return web.Response(
            body=self._modules[name],
            content_type="text/javascript",
            charset="utf-8",
            headers={hdrs.CACHE_CONTROL: keep},
        )


async def async_serve_files(hass: HomeAssistant) -> None:
    """Serve the modules and, where there is a frontend, add the first to its pages."""
    view = await hass.async_add_executor_job(_Modules)
    hass.http.register_view(view)
    if "frontend" in hass.config.components:
        add_extra_js_url(hass, view.url.format(version=view.version, name="loader.js"))
