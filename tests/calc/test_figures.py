import math

import pytest

from exposite.calc import compare, figures


@pytest.mark.parametrize(
    ("value", "unit", "rounding", "printed"),
    [
        (0.00004, "", "nearest", "0.00004"),
        (0.0000412345678, "mW", "nearest", "0.00004123 mW"),
        (1.2512345678e-6, "", "nearest", "1.251 × 10⁻⁶"),
        (2483.5, "MHz", "nearest", "2483.5 MHz"),
        (79.43282347, "mW", "nearest", "79.43 mW"),
        (65158.312345, "mW", "nearest", "65158 mW"),
        (-0.68, "dBi", "nearest", "−0.68 dBi"),
        (21.4231234567, "dBm", "nearest", "21.42 dBm"),
        (1e-16, "dBm", "nearest", "0 dBm"),
        (1.11012345678, "cm", "up", "1.111 cm"),
        (16.6499987654, "dBi", "down", "16.64 dBi"),
        (-1.2312345678, "dBi", "down", "−1.24 dBi"),
        (0.30000000000000004, "cm", "up", "0.3 cm"),
    ],
)
def test_a_quantity_prints_with_significant_figures_and_to_the_safe_side(value, unit, rounding, printed):
    assert figures.quantity(value, unit, rounding=rounding) == printed


@pytest.mark.parametrize(
    ("value", "printed"),
    [(1.00040001234, "1.0004"), (0.99999612345, "0.999996"), (1 + 2e-16, "1.000"), (0.180567891, "0.181")],
)
def test_a_ratio_near_one_shows_its_side(value, printed):
    assert figures.ratio(value) == printed


@pytest.mark.parametrize(
    ("value", "printed"), [(7.439, "7.43 dB"), (-1e-9, "−0.01 dB"), (0.0, "0.00 dB"), (math.inf, "—"), (None, "—")]
)
def test_a_margin_is_rounded_down(value, printed):
    assert figures.margin(value) == printed


@pytest.mark.parametrize(
    ("value", "decimals", "rounded"),
    [(2.5, 0, 3), (0.5, 0, 1), (2.4999, 0, 2), (61 / 20, 1, 3.1), (3.0499, 1, 3.0), (2.4999999999999996, 0, 3)],
)
def test_ties_round_up(value, decimals, rounded):
    assert compare.round_half_up(value, decimals) == rounded


def test_noise_does_not_tip_a_comparison_but_a_real_excess_does():
    assert compare.at_most(0.1 + 0.2, 0.3)
    assert not compare.at_most(1.000000001, 1)
    assert not compare.below(0.9999999999999999, 1)
    assert compare.below(0.999999999, 1)


def test_not_a_number_never_passes():
    assert not compare.at_most(math.nan, 1)
    assert not compare.below(math.nan, 1)
