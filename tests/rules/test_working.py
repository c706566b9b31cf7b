"""What a derivation or a rule page prints, but the results JSON does not hold."""

from itertools import pairwise

import pytest

from exposite.rules import rule_sets
from exposite.rules.common.tables import Table, strictest
from exposite.rules.eu import mpe as eu
from exposite.rules.fcc import mpe as fcc
from tests.support import assessed, device, transmitter


def result_of(rules, distance, **keys):
    return assessed(device(transmitter(**keys), rules=[rules], distance=distance)).assessments[0].transmitters[0]


@pytest.mark.parametrize(
    ("limits", "column", "amperes_per_metre"),
    [
        (fcc.TABLES["general"], "H limit", {1: 1.63, 10: 0.219, 100: 0.073}),
        (fcc.TABLES["occupational"], "H limit", {1: 1.63, 10: 0.489, 100: 0.163}),
        (eu.TABLES["general"], "H level", {100: 0.073, 900: 0.111, 3000: 0.16}),
        (eu.TABLES["occupational"], "H level", {100: 0.16, 900: 0.24, 3000: 0.36}),
    ],
)
def test_magnetic_field_limits(limits, column, amperes_per_metre):
    found = {mhz: strictest(limits, column, ((mhz, mhz),)).formula(f=mhz).value for mhz in amperes_per_metre}
    assert found == pytest.approx(amperes_per_metre)


def test_the_rows_of_every_table_meet_without_gap_or_overlap():
    parts = [part for rules in rule_sets().values() for method in rules.methods for part in method.about]
    tables = {part for part in parts if isinstance(part, Table)}
    assert len(tables) >= 8
    for table in tables:
        for row, following in pairwise(table.rows):
            assert row.high_mhz == following.low_mhz, table.title


def test_the_other_forms_of_the_density_formula():
    assert fcc.IN_MW_AND_CM(P=500, g=2, r=20).value == pytest.approx(30 / (3770 * 0.04))
    assert fcc.SHORT_FORM(P=500, g=2, r=20).value == pytest.approx(0.199)


def test_the_fields_are_shown_beside_their_limits():
    check = result_of("fcc-d04", "1 m", frequency="100 MHz", power="30 W", gain="0 dBi").checks["mpe"]
    assert [(step.formula.result.label, step.value) for step in check.steps[1:6]] == [
        ("E", pytest.approx(30)),
        ("S", pytest.approx(900 / 3770)),
        ("E_lim", 27.5),
        ("H", pytest.approx(30 / 377)),
        ("H_lim", 0.073),
    ]


@pytest.mark.parametrize(
    ("keys", "milliwatts"),
    [
        ({"power": "20 dBm"}, {"P": 100, "EIRP": 1000, "ERP": 609.537}),
        ({"power": "20 dBm", "duty": "50 %"}, {"P_max": 100, "P": 50, "EIRP": 500, "ERP": 304.768}),
        ({"power": None, "erp": "27.85 dBm"}, {"ERP": 609.537, "EIRP": 1000, "P": 100}),
    ],
)
def test_each_power_is_derived_once_and_given_in_milliwatts(keys, milliwatts):
    steps = result_of("fcc-d04", "1 m", gain="10 dBi", **keys).powers.steps
    assert [step.formula.result.label for step in steps] == list(milliwatts)
    assert [step.converted for step in steps] == pytest.approx(list(milliwatts.values()), rel=1e-5)


@pytest.mark.parametrize("rules", rule_sets())
def test_table_columns_convert_to_the_unit_in_their_heading(rules):
    factors = {("mw", "W"): 0.001, ("mm", "cm"): 0.1, ("cm2", "W/m²"): 10, ("duty", "%"): 100}
    for method in rule_sets()[rules].methods:
        for column in method.columns:
            assert column.scale == factors.get((column.key.rpartition("_")[2], column.unit), 1), column


@pytest.mark.parametrize("distance", ["5 mm", "60 mm", "20 cm"])
def test_every_ratio_knows_its_limit_so_that_it_never_prints_on_the_wrong_side(distance):
    measured = [{"sar_1g": "1 W/kg", "sar_10g": "1 W/kg"}]
    content = device(
        transmitter("a", measured=measured), transmitter("b"), rules=list(rule_sets()), distance=distance
    ) | {"antenna_spacing": "2 cm"}
    subjects = [subject for assessment in assessed(content).assessments for subject in assessment.subjects]
    for check in (check for subject in subjects for check in subject.checks.values() if check.ratio):
        assert 1 in [step.formula.limit for step in check.steps if step.value == check.ratio]
