"""A DDP receiver on loopback, in a process of its own.

It is written from the protocol's description, and shares no code with the integration. Run as a
program, it prints its port, then adds a line to a file for each pushed frame until its input ends.
"""

from dataclasses import dataclass
import os
from pathlib import Path
import select
import socket
import struct
import subprocess
import sys
import tempfile
import time
from typing import Self

# Flags, sequence, data type, destination, offset, length.
_HEADER = struct.Struct("!BBBBIH")
_VERSION_MASK, _VERSION_1, _TIMECODE, _PUSH = 0xC0, 0x40, 0x10, 0x01
# Linux's option for a packet's time of arrival, which Python does not name.
_SO_TIMESTAMPNS = 35
_TIMESPEC = struct.Struct("ll")


@dataclass(frozen=True)
class Frame:
    """One pushed frame. Times are `time.monotonic()`, which all processes share."""

    began: float
    pushed: float
    data: bytes

    @property
    def pixels(self) -> list[list[int]]:
        """The frame as R, G, B triples."""
        return [list(self.data[start : start + 3]) for start in range(0, len(self.data), 3)]


class Receiver:
    """Runs the receiver for the length of a `with`, and reads what it saw."""

    port: int

    def __enter__(self) -> Self:
        self._frames: list[Frame] = []
        self._unfinished = b""
        self._file = tempfile.NamedTemporaryFile(prefix="ddp-")
        self._process = subprocess.Popen(
            [sys.executable, "-P", __file__, self._file.name],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        assert self._process.stdout is not None
        self.port = int(self._process.stdout.readline())
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()
        self._file.close()

    def frames(self, since: float = 0) -> list[Frame]:
        """Return the frames whose first packet came at or after a time."""
        if (code := self._process.poll()) is not None:
            raise RuntimeError(f"The DDP receiver ended with code {code}")
        *lines, self._unfinished = (self._unfinished + self._file.read()).split(b"\n")
        for line in lines:
            began, pushed, data = line.split(b" ")
            self._frames.append(Frame(float(began), float(pushed), bytes.fromhex(data.decode())))
        return [frame for frame in self._frames if frame.began >= since]

    def pixels(self) -> list[list[int]]:
        """Return what the LEDs would show now; before the first frame, an empty list."""
        frames = self.frames()
        return frames[-1].pixels if frames else []


def _apply(packet: bytes, picture: bytearray) -> bool:
    """Write a packet's data into the picture, and return whether it pushes the frame."""
    flags, _, _, _, offset, length = _HEADER.unpack_from(packet)
    data = packet[_HEADER.size + (4 if flags & _TIMECODE else 0) :]
    if flags & _VERSION_MASK != _VERSION_1 or len(data) != length:
        raise ValueError(f"Not a DDP packet: {packet[: _HEADER.size].hex()}")
    picture.extend(bytes(max(0, offset + length - len(picture))))
    picture[offset : offset + length] = data
    return bool(flags & _PUSH)


def _read(udp: socket.socket) -> tuple[bytes, float]:
    """Return a packet, and when it arrived, however long this process took to wake."""
    packet, notes, _, _ = udp.recvmsg(65535, socket.CMSG_SPACE(_TIMESPEC.size))
    now, wall = time.monotonic(), time.time_ns()
    for _, _, stamp in notes:
        seconds, nanoseconds = _TIMESPEC.unpack(stamp)
        now -= (wall - seconds * 10**9 - nanoseconds) / 1e9
    return packet, now


def _receive(path: Path) -> None:
    with socket.socket(type=socket.SOCK_DGRAM) as udp, path.open("ab", buffering=0) as output:
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        if sys.platform == "linux":
            udp.setsockopt(socket.SOL_SOCKET, _SO_TIMESTAMPNS, 1)
        udp.bind(("127.0.0.1", 0))
        print(udp.getsockname()[1], flush=True)
        picture = bytearray()
        began = None
        while udp in select.select([udp, sys.stdin], [], [])[0]:
            packet, now = _read(udp)
            began = began or now
            if _apply(packet, picture):
                output.write(f"{began} {now} {picture.hex()}\n".encode())
                began = None


if __name__ == "__main__":
    if sys.platform == "linux":
        # A real receiver is another machine, and can't push the sender off its core.
        os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))
    _receive(Path(sys.argv[1]))
