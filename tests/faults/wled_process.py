"""A WLED stand-in as a program, for `devtools/soak/wled.py`: a line of JSON in, and one out."""

import asyncio
import inspect
import json
import sys

from tests.standins.wled import WledStandIn


async def answer(wled, name, arguments):
    if name == "set_fault":
        return setattr(wled.faults, *arguments)
    found = getattr(wled, name)
    result = found(*arguments) if callable(found) else found
    return await result if inspect.isawaitable(result) else result


async def main():
    settings = {"cfg": {"hw.led.maxpwr": 0}, "state": {"on": False}, **json.loads(sys.argv[1])}
    async with WledStandIn(**settings) as wled:
        while line := await asyncio.to_thread(sys.stdin.readline):
            name, *arguments = json.loads(line)
            print(json.dumps(await answer(wled, name, arguments)), flush=True)


if __name__ == "__main__":
    asyncio.run(main())
