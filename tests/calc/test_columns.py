import pytest

from exposite.calc.columns import column, exact_column


@pytest.mark.parametrize(
    ("values", "unit", "cells"),
    [
        ([0.26661, 0.066302, None], "", ["0.2666", "0.0663", ""]),
        ([0.64751, 0.0075791], "", ["0.64751", "0.00758"]),
        ([61, 56.859], "V/m", ["61.00", "56.86"]),
        ([24, 17.5], "dBm", ["24.0", "17.5"]),
        ([24, 5.3647, -0.001], "dBi", ["24.00", "5.36", "0.00"]),
        ([20, 25], "cm", ["20", "25"]),
        ([3060.123, 0.00004321], "mW", ["3060.123", "0.00004321"]),  # 0.000 would have lost its meaning
    ],
)
def test_a_column_has_one_number_of_decimals(values, unit, cells):
    assert column(values, unit) == cells


def test_a_value_near_its_limit_keeps_the_digits_that_show_its_side():
    assert column([0.51234, 1.00004123], digits=[4, 6]) == ["0.512", "1.00004"]


def test_distances_round_up():
    assert column([5.5901, 12.3401], "cm", "up") == ["5.60", "12.35"]


def test_frequencies_and_distances_keep_every_digit():
    assert exact_column([699, 2483.5, None]) == ["699.0", "2483.5", ""]
    assert exact_column([199.95, 5]) == ["199.95", "5.00"]
