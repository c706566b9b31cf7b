import pytest

from exposite.calc.columns import column, exact_column
from exposite.calc.figures import ratio


@pytest.mark.parametrize(
    ("values", "unit", "cells"),
    [
        ([0.266612345, 0.066302, None], "", ["0.2666", "0.066302", ""]),
        ([0.6475123456, 0.00757912345], "", ["0.6475", "0.007579"]),
        ([61, 56.85912345], "V/m", ["61", "56.86"]),
        ([24, 17.5], "dBm", ["24", "17.5"]),
        ([24, 5.36471234, -0.00123456789], "dBi", ["24", "5.36", "0"]),
        ([20, 25], "cm", ["20", "25"]),
        ([3060.12345, 0.0000432112345], "mW", ["3060", "0.00004321"]),
        ([0.357888, 0.768], "W", ["0.3579", "0.768"]),  # 0.0128 × 0.2² × 699 is short, but nobody typed it
        ([13.525], "mW", ["13.525"]),
    ],
)
def test_a_column_prints_each_value_with_the_digits_that_it_has_in_a_derivation(values, unit, cells):
    assert column(values, unit) == cells


def test_a_value_near_its_limit_keeps_the_digits_that_show_its_side():
    assert column([0.512345678, 1.00004123], digits=[4, 6]) == ["0.5123", "1.00004"]


def test_distances_round_up():
    assert column([5.59001234, 12.3401234], "cm", "up") == ["5.591", "12.35"]


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        (0.53858, "0.539"),
        (0.11, "0.110"),
        (0.00996, "0.010"),
        (0.00994, "0.0099"),
        (0.0000432, "0.000043"),
        (0.9994, "0.999"),
        (0.9996, "0.9996"),
        (1, "1.000"),
        (1.00000004, "1.00000004"),
        (1.0006, "1.001"),
        (31.5271, "31.53"),
    ],
)
def test_a_ratio_has_three_decimals_unless_that_hides_its_size_or_its_side(value, printed):
    assert ratio(value) == printed


def test_frequencies_and_distances_keep_every_digit():
    assert exact_column([699, 2483.5, None]) == ["699", "2483.5", ""]
    assert exact_column([199.95, 5]) == ["199.95", "5"]
