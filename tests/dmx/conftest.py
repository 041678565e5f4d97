import pytest

from .receivers import Receiver, decode_e131


@pytest.fixture
def e131(socket_enabled):
    """An E1.31 receiver on loopback."""
    with Receiver(decode_e131) as receiver:
        yield receiver
