"""Tools that run the integration in a real Home Assistant: for the demo, tests and benchmarks."""
