"""Numbers of other libraries in the API: exact ones become Python's, and others are refused."""

from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from flint import fmpq, fmpz
from hypothesis import given
from hypothesis import strategies as st

import verify
from verify import CoverInequality, Inequality, InputError, Instance


class SageRational:
    """Sage gives the numerator and the denominator by methods."""

    def __init__(self, top, bottom):
        self.numerator, self.denominator = lambda: fmpz(top), lambda: fmpz(bottom)


class SageAlgebraic:
    """Sage's other numbers turn into its rationals, and their ring says whether they are exact."""

    def __init__(self, top, bottom, exact=True):
        self._rational_ = lambda: SageRational(top, bottom)
        self.parent = lambda: SimpleNamespace(is_exact=lambda: exact)


@pytest.mark.parametrize("whole", [np.int64, np.uint8, fmpz, Fraction, Decimal, fmpq])
def test_whole_numbers_of_any_type(whole):
    capacities = [whole(3), whole(4)]
    instance = Instance(whole(5), capacities)
    assert [type(number) for number in (instance.m, *instance.capacities)] == [int] * 3
    row = Inequality([whole(1)] * 5, whole(1), [whole(2), whole(3)])
    assert verify.classify(instance, row).facet.label == "other, uniform"
    assert verify.describe(capacities).orbits(whole(5)) == verify.describe((3, 4)).orbits(5)
    assert verify.cover(whole(9), capacities) == verify.cover(9, (3, 4))
    assert repr(CoverInequality(capacities, whole(9))) == "CoverInequality(alpha=(3, 4), beta=9)"


def test_an_array_is_a_sequence():
    assert Instance(np.int64(5), np.array([3, 4])) == Instance(5, (3, 4))
    assert Inequality(np.array([1, 1]), 0, np.array([2])) == Inequality((1, 1), 0, (2,))


@pytest.mark.parametrize("ratio", [fmpq, SageRational, SageAlgebraic])
def test_rationals_of_any_type(ratio):
    found = verify.separate(Instance(2, (2,)), [ratio(0, 1), ratio(1, 1)], [ratio(1, 2)])
    assert found.facets["CR"].violation == Fraction(1, 2)
    assert verify.cover(ratio(9, 2), [ratio(3, 2), 2]) == verify.cover(9, (3, 4))


@given(st.lists(st.tuples(st.integers(0, 999), st.integers(500, 999)), min_size=7, max_size=7))
def test_fixed_width_integers_inside_a_fraction_do_not_overflow(pairs):
    def separated(whole):
        values = [Fraction(whole(top), whole(bottom)) for top, bottom in pairs]
        return verify.separate(Instance(5, (3, 4)), values[:5], values[5:])

    assert separated(np.int64) == separated(int)


@pytest.mark.parametrize(
    "value",
    [0.5, 1.0, np.float32(1), "1", None, 1j, Decimal("nan"), SageAlgebraic(1, 2, exact=False)],
)
def test_anything_else_is_refused(value):
    for call in (
        lambda: Instance(value, (3,)),
        lambda: Instance(2, (value,)),
        lambda: Instance(2, value),
        lambda: Inequality((value, 1), 0, (1,)),
        lambda: Inequality.scaled((1, 1), value, (1,)),
        lambda: verify.cover(value, (3,)),
        lambda: verify.describe((3,)).orbits(value),
    ):
        with pytest.raises(InputError):
            call()


@pytest.mark.parametrize("value", ["1", None, 1j, Decimal("nan"), float("inf")])
def test_a_point_may_have_floats_but_nothing_else(value):
    with pytest.raises(InputError):
        Inequality((1, 1), 0, (1,)).excess((value, 0), (0,))
    with pytest.raises(InputError):
        verify.separate(Instance(1, (2,)), (value,), (1,))
