"""Lets a process that did not preload the shim, such as pytest's, see the same Pi."""

import ctypes
import fcntl
import os
from types import SimpleNamespace


def system_calls(pi):
    """Stand-ins for `os`, `fcntl` and `open` that go through the shim's own functions."""
    shim = ctypes.CDLL(pi.environment["LD_PRELOAD"], use_errno=True)

    def checked(result):
        if result < 0:
            raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
        return result

    def open_descriptor(path, flags):
        return checked(shim.open(os.fsencode(path), flags | os.O_CLOEXEC, 0))

    calls = {
        "open": open_descriptor,
        "write": lambda fd, data: checked(shim.write(fd, data, ctypes.c_size_t(len(data)))),
        "listdir": lambda path: os.listdir(pi.path(path)),
    }

    def ioctl(fd, request, data):
        checked(shim.ioctl(fd, ctypes.c_ulong(request), ctypes.create_string_buffer(data)))

    return {
        "os": SimpleNamespace(**vars(os) | calls),
        "fcntl": SimpleNamespace(**vars(fcntl) | {"ioctl": ioctl}),
        "open": lambda path, **options: open(path, opener=open_descriptor, **options),
    }
