"""Recomputes the stored results of the tests' reference solvers."""

import pkgutil

import pytest
from exact import Section
from oracles import read_store


@pytest.mark.release
@pytest.mark.parametrize("name, arguments, result", read_store())
def test_a_stored_result_is_computed_again(name, arguments, result):
    """To a tenth of the tightest tolerance that each is held to: 1e-8 for the roots, and 1e-5 for Ritz's method."""
    section, *others = arguments
    computed = pkgutil.resolve_name(name).__wrapped__(Section(**section), *others)
    assert list(computed) == pytest.approx(result, rel=1e-9 if name.startswith("exact.") else 1e-6)
