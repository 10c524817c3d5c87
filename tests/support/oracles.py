"""Caches the results of the tests' reference solvers, which take longer than the program under test.

Each line of oracles.jsonl has a function's name, its arguments and its result. Any other call is computed, and its
line is left in the build folder.
"""

import dataclasses
import functools
import json
from pathlib import Path

import numpy as np
from plates import BUILD

STORE = Path(__file__).with_suffix(".jsonl")


def read_store():
    return [json.loads(line) for line in STORE.read_text().splitlines()]


@functools.cache
def get_results():
    return {json.dumps(call): result for *call, result in read_store()}


def stored(function):
    """For a function whose arguments are plain data or dataclasses, and whose result is a list of numbers."""

    @functools.wraps(function)
    def look_up(*arguments):
        call = json.dumps([f"{function.__module__}.{function.__name__}", arguments], default=dataclasses.asdict)
        if call not in get_results():
            get_results()[call] = function(*arguments).tolist()
            with (BUILD / STORE.name).open("a") as log:
                log.write(json.dumps([*json.loads(call), get_results()[call]]) + "\n")
        return np.array(get_results()[call])

    return look_up


def round_outwards(low, high):
    """A range to three digits, so that one which comes from the program's output is the same on every machine."""
    units = 10 ** (np.floor(np.log10([low, high])) - 2)
    return [float(f"{bound:.3g}") for bound in [np.floor(low / units[0]), np.ceil(high / units[1])] * units]
