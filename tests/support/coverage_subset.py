"""A pytest plugin that chooses the tests of the command line which CI runs again under the sanitizers.

The subset reaches nearly every branch of the program that all of them reach. The program must be built with Clang's
SanitizerCoverage, which writes the addresses of the branches taken into a file for each process and module.
"""

import os
import tempfile
from pathlib import Path

import numpy as np
import pytest

SUBSET = Path(__file__).with_name("coverage-subset.txt")
FRACTION = 0.97  # of the branches; the rest would take most of the time
branches, seconds = {}, {}


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call(item):
    with tempfile.TemporaryDirectory() as folder:
        os.environ["UBSAN_OPTIONS"] = f"coverage=1:coverage_dir={folder}:log_path={folder}/log"
        yield
        item.user_properties.append(("branches", sorted({
            f"{path.name.split('.')[0]}:{address}"
            for path in Path(folder).glob("*.sancov") for address in np.fromfile(path, np.uint64)[1:]
        })))


def pytest_runtest_logreport(report):
    """A worker's reports come to the controller too."""
    seconds[report.nodeid] = seconds.get(report.nodeid, 0) + report.duration
    if report.when == "call" and report.passed:
        branches[report.nodeid] = set(dict(report.user_properties)["branches"])


def choose():
    """The greedy set cover: each time, the test that adds most branches for its time. Then without the redundant."""
    left, chosen = set().union(*branches.values()), []
    allowed = (1 - FRACTION) * len(left)
    while len(left) > allowed:
        chosen.append(max(branches, key=lambda test: len(branches[test] & left) / seconds[test]))
        left -= branches[chosen[-1]]
    for test in sorted(chosen, key=seconds.get, reverse=True):
        if not branches[test].difference(*(branches[other] for other in chosen if other != test)):
            chosen.remove(test)
    return sorted(chosen)


def pytest_terminal_summary(terminalreporter, exitstatus, config):
    if exitstatus == 0 and not hasattr(config, "workerinput"):
        chosen = choose()
        SUBSET.write_text("".join(f"{test}\n" for test in chosen))
        reached, total = (len(set().union(*map(branches.get, tests))) for tests in (chosen, branches))
        terminalreporter.write_line(
            f"{len(chosen)} of {len(branches)} tests reach {reached} of {total} branches, in "
            f"{sum(map(seconds.get, chosen)):.0f} s of {sum(seconds.values()):.0f} s."
        )
