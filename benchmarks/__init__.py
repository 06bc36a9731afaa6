"""Measurements of Shigyo beside two baselines. `python -m benchmarks --help` lists the modes."""
