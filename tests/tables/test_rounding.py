"""Printed digits, from a route whose true values and errors are known."""

import csv
from decimal import Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

from elastoproof.reference import ring
from elastoproof.reference.tables import tabulate
from elastoproof.reference.value import Route, Value, real

KEYS = {"a": 1, "Q": 1, "E": 1, "nu": 0, "r": 2, "z": 1}
WORDS = [f"{name}={value}" for name, value in KEYS.items()]


def planted(value):
    """Routes that give `value(digits)` for every field."""
    return (
        Route("planted", "", lambda case, fields, digits: dict.fromkeys(fields, value(digits))),
    )


def printed(value, digits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ring, "ROUTES", planted(value))
        [row] = tabulate("ring", fields="u_z", digits=digits, **KEYS).rows()
    return row["u_z"], row["digits"], row["note"]


def barely(true, side=1):
    """`true` with the largest error that the digits asked for allow."""

    def value(digits):
        error = abs(real(Fraction(true))) * mpf(10) ** -digits / 3
        return Value(real(Fraction(true)) + side * error * 0.99, error)

    return value


@given(
    st.integers(-(10**12), 10**12).filter(bool),
    st.integers(-40, 40),
    st.integers(1, 14),
    st.sampled_from([-1, 1]),
)
def test_rounding_agrees_with_the_decimal_module(mantissa, exponent, digits, side):
    true = Decimal(mantissa).scaleb(exponent)
    text, held, note = printed(barely(true, side), digits)
    assert Decimal(text) == Context(prec=digits).plus(true)
    assert len(Decimal(text).as_tuple().digits) == held == digits
    assert not note


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("true", "digits", "text"),
    [
        ("0.12500001", 2, "0.13"),
        ("0.13499999", 2, "0.13"),
        ("0.125", 2, "0.12"),
        ("0.135", 2, "0.14"),
        ("-9.9996", 4, "-10.00"),
        ("999.96", 3, "1.00e+03"),
        ("123.4", 3, "123"),
        ("0.00009999", 2, "0.00010"),
        ("0.00003", 1, "3e-05"),
    ],
)
def test_boundaries_ties_and_carries(true, digits, text, side):
    assert printed(barely(true, side), digits)[0] == text


def test_thousands_of_digits_and_huge_exponents():
    assert printed(barely("2/3"), 6000)[0] == "0." + "6" * 5999 + "7"
    tiny = printed(lambda digits: Value(3 * mpf(10) ** -(10**20)), 3)
    assert tiny[0] == f"3.00e-{10**20}"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (Value(mp.pi + 0, mpf("1e-6")), ("3.14159", 6, "only 6 of 10 digits hold")),
        (Value(mpf("1e-31"), mpf("3e-30")), ("0", 0, "zero within 1e-29")),
        (Value(mpf(0), mp.inf, "no end"), (None, 0, "no digit holds; no end")),
        (Value(mpf(0)), ("0", 10, "")),
        (
            Value(mpf(1), 0.02, "fewer digits hold: a kink"),
            ("1", 1, "only 1 of 10 digits hold: a kink"),
        ),
        (Value(mpf(1), mpf("1e-12"), "fewer digits hold here"), ("1.000000000", 10, "")),
        (Value(mpf(1), 0, "on the edge"), ("1.000000000", 10, "on the edge")),
        (Value.unbounded("on the load"), (None, 0, "singular: on the load")),
    ],
)
def test_only_the_digits_that_hold_are_printed(value, expected):
    assert printed(lambda digits: value, 10) == expected


def test_fewer_digits_than_asked_for_exit_with_3(run, monkeypatch):
    monkeypatch.setattr(ring, "ROUTES", planted(lambda digits: Value(mpf(2), mpf("5e-7"))))
    status, out, err = run("table", "ring", *WORDS)
    [row] = csv.DictReader(out.splitlines())
    assert (status, row["u_r"], row["digits"]) == (3, "2.00000", "6")
    assert "fewer than 15 digits hold in 1 of 1 rows" in err
    assert run("table", "ring", *WORDS, "--digits", 6).status == 0
