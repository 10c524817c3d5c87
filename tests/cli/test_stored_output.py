"""Tests that the commands give their stored output on the examples, the lessons and the files of format 1."""

import copy
from pathlib import Path

import pytest
from plates import mark_release
from stored_output import PICTURES, list_cases, list_failures, read_store, run_case

STORED = read_store()
SMALLEST = "tests/format-1/rectangle.plate"
SLOW_PLATES = ["washer", "annulus", "guitar", "11-paper-gravity", "12-paper-twist", "13-bolted-plate",
               "14-slab-on-columns", "15-hearing-the-shape", "ribbed", "laminate", "sandwich", "regulator",
               "19-energy-flow", "20-tuned-absorber", "21-passivity"]


def is_left_to_release(case):
    """Pictures are too, because they depend on the system's fonts, and Debian 13 runs all the other cases."""
    command, *arguments = case.split()
    if case.endswith(PICTURES) or not arguments:
        return True
    if arguments[0] == SMALLEST or (command == "modes" and len(arguments) == 1):
        return False
    if command == "response" and Path(arguments[0]).stem in ("travelling", "wheel"):
        return True
    return command not in ("run", "static", "response") or Path(arguments[0]).stem in SLOW_PLATES


@pytest.mark.parametrize("case", mark_release(list(STORED), *filter(is_left_to_release, STORED)))
def test_a_command_gives_its_stored_output(case):
    assert list_failures(STORED[case], run_case(case)) == []


def test_the_store_has_every_case():
    assert list(STORED) == list_cases()


@pytest.mark.parametrize("change, fails", [(1e-9, False), (1e-7, True)])
def test_a_frequency_may_change_only_by_round_off(change, fails):
    stored = STORED[f"modes {SMALLEST} --count 8 --estimate --details"]
    changed = copy.deepcopy(stored)
    changed["output"]["stdout"]["frequency_hz"][-1] *= 1 + change
    assert bool(list_failures(stored, changed)) == fails
