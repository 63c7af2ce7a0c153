"""The benchmarks are timed elsewhere. Here they only have to fit the code that they measure."""

import importlib
import pkgutil

import pytest

import benchmarks


@pytest.mark.parametrize(
    "name", [found.name for found in pkgutil.iter_modules(benchmarks.__path__)]
)
def test_the_benchmarks_load(name):
    assert importlib.import_module(f"benchmarks.{name}").__doc__
