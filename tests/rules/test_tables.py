"""The limit tables and the formulas that the rule pages print."""

from itertools import pairwise

import pytest

from exposite.calc.formula import Formula
from exposite.rules import rule_sets
from exposite.rules.common.tables import Table


@pytest.mark.parametrize("rules", rule_sets())
def test_each_row_of_a_limit_table_starts_where_the_one_before_ends(rules):
    """A gap would leave a frequency without a limit, and an overlap would give it the limit of the wrong row."""
    tables = [part for method in rule_sets()[rules].methods for part in method.about if isinstance(part, Table)]
    assert len(tables) >= 4
    for table in tables:
        assert all(row.low_mhz < row.high_mhz == after.low_mhz for row, after in pairwise(table.rows)), table.title


@pytest.mark.parametrize(("title", "expected"), [("put into S", 0.2652520), ("constant rounded", 0.2653333)])
def test_the_printed_forms_of_the_power_density_agree_with_the_far_field_formula(title, expected):
    """1.5 W with a numeric gain of 2 is 3000 mW / (4π × 900 cm²) = 0.26526 mW/cm² at 30 cm."""
    about = rule_sets()["fcc-d04"].by_id["mpe"].about
    (formula,) = [part for part in about if isinstance(part, Formula) and title in part.title]
    assert formula(P=1500, g=2, r=30).value == pytest.approx(expected, rel=1e-6)
