import pytest


@pytest.fixture
async def entry(studio):
    """`light.cabinets`, with `light.sink` on pixels 1-4 and `light.hob` on 8-5."""
    return await studio.add_strip(count=8, segments={"Sink": "1-4", "Hob": "8-5"})
