import numpy as np
import pytest


class Panel:
    """The matrix `light.panel`, as seen from the front, beside a plain `light.shelf`."""

    def __init__(self, studio, media):
        self.studio = studio
        self.media = media

    async def add(self, width=32, height=8):
        self.width, self.count = width, width * height
        self.entry = await self.studio.add_strip(count=self.count + 4)
        pixels = f"1-{self.count}"
        await self.studio.add_segment(self.entry, "Panel", pixels, width=width)
        await self.studio.add_segment(self.entry, "Shelf", f"{self.count + 1}-{self.count + 4}")
        return self

    def seen(self):
        """The last frame on the wire. Every other row is wired backwards."""
        rows = np.array(self.studio.sent[-1][: self.count]).reshape(-1, self.width, 3)
        rows[1::2] = rows[1::2, ::-1].copy()
        return rows

    async def look(self):
        await self.studio.hass.async_block_till_done()
        await self.studio.frame()
        return self.seen()

    async def bits(self):
        return (await self.look()).any(axis=2)

    async def text(self, **data):
        await self.studio.call("ws2812.show_text", "light.panel", **data)
        return await self.bits()

    async def image(self, image, **data):
        await self.studio.call("ws2812.show_image", "light.panel", image=image, **data)
        return await self.look()

    async def is_still(self):
        """Whether the renderer has stopped making frames."""
        await self.studio.wait(4)
        sent = len(self.studio.sent)
        await self.studio.wait(1)
        return len(self.studio.sent) - sent <= 2


@pytest.fixture
def panel(studio, tmp_path):
    """Call `add` on it."""
    config = studio.hass.config
    config.config_dir = str(tmp_path)
    for folder in ("media", "www"):
        (tmp_path / folder).mkdir()
    config.media_dirs = {"local": str(tmp_path / "media")}
    config.allowlist_external_dirs = {str(tmp_path / "www")}
    return Panel(studio, tmp_path / "media")
