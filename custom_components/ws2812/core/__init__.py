"""Everything that needs no Home Assistant: the model, the renderer, effects and outputs.

This package imports only relatively and runs on Python 3.11, because child processes load it
alone, as `ws2812_core`.
"""
