import pytest

from custom_components.ws2812.core.pins import board, spidev
from tests.standins.pi import Pi, build_shim
from tests.standins.pi.inside import system_calls


@pytest.fixture(scope="session")
def shim(tmp_path_factory):
    return build_shim(tmp_path_factory.mktemp("shim"))


@pytest.fixture
def pi(shim, tmp_path, monkeypatch):
    """A Pi for this process and for every child that it starts."""
    pi = Pi(tmp_path / "pi", shim)
    for name, value in pi.environment.items():
        monkeypatch.setenv(name, value)
    for name, standin in system_calls(pi).items():
        for module in (board, spidev):
            monkeypatch.setattr(module, name, standin, raising=False)
    yield pi
    pi.mishap("")
