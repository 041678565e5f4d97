"""A DDP receiver that shares no code with the product."""

import socket

from .home import until


class Wire:
    def __init__(self, port=0):
        self.port = port

    def __enter__(self, address="127.0.0.1"):
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self._socket.bind((address, self.port))
        self._socket.setblocking(False)
        self.port = self._socket.getsockname()[1]
        self.form = {"host": address, "port": self.port}
        self.packets = []
        self._frames = []
        self._memory = bytearray()
        return self

    def __exit__(self, *_):
        self._socket.close()

    @property
    def frames(self):
        """Every pushed frame so far, each a list of pixel tuples. It may be cleared."""
        while True:
            try:
                packet = self._socket.recv(65535)
            except BlockingIOError:
                return self._frames
            self.packets.append(packet)
            assert packet[0] >> 6 == 1
            offset = int.from_bytes(packet[4:8], "big")
            assert int.from_bytes(packet[8:10], "big") == len(packet) - 10
            assert offset <= len(self._memory)
            self._memory[offset:] = packet[10:]
            if packet[0] & 1:
                size = 4 if packet[2] >> 3 & 7 == 3 else 3
                self._frames.append(list(zip(*[iter(self._memory)] * size, strict=True)))

    async def shows(self, pixels):
        """Wait until this is the latest frame."""
        try:
            await until(lambda: self.frames[-1:] == [pixels])
        except AssertionError:
            assert self.frames[-1:] == [pixels]
