"""What must hold for every device, under every rule set."""

import math
from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.assess.assessment import assessment_of
from exposite.assess.results import RANK, passes
from exposite.publish.sentences import advice
from exposite.rules import rule_sets
from tests.strategies import EDGES_MM, devices, hundredths, transmitters, written
from tests.support import as_json, assessed, read, results

every_rule_set = pytest.mark.parametrize("rules", list(rule_sets()))


def assessment(figures, *, headroom=False):
    """Returns the checks and verdicts of the device's only scenario. Few tests need more, which takes longer."""
    if headroom:
        return assessed(written(figures)).assessments[0]
    return assessment_of(read(as_json(written(figures))).device.scenarios[0])


def changed(figures, indexes, *, db=0.0, gain_db=0.0, mm=None):
    """A measurement without the power of its test is scaled to the tune-up power, so it follows a change of that."""
    figures = deepcopy(figures)
    for index in indexes:
        entry = figures["transmitters"][index]
        entry["dbm"] += db
        if entry["tested_at"] is None:
            entry["measured"] = {
                kind: value * 10 ** (db / (20 if kind.endswith("field") else 10))
                for kind, value in entry["measured"].items()
            }
        if gain_db and entry["dbi"] is not None:
            entry["dbi"] += gain_db
        if mm is not None:
            figures["mm"][entry["id"]], entry["measured"] = mm, {}
    return figures


@every_rule_set
@given(figures=devices(), rise=hundredths(0, 15), what=st.sampled_from(["dbm", "dbi", "duty"]))
def test_more_power_gain_or_duty_never_turns_a_fail_into_a_pass(rules, figures, rise, what):
    figures["rules"] = rules
    more = deepcopy(figures)
    entry = more["transmitters"][0]
    if entry[what] is not None:
        entry[what] = min(1, entry[what] * 10 ** (rise / 10)) if what == "duty" else entry[what] + rise
    for before, after in zip(assessment(figures).subjects, assessment(more).subjects, strict=True):
        assert passes(before.verdict) or not passes(after.verdict)


@every_rule_set
@given(figures=devices(), extra=transmitters("extra", plain=True), mm=st.sampled_from(EDGES_MM))
def test_adding_a_transmitter_to_a_group_never_turns_a_fail_into_a_pass(rules, figures, extra, mm):
    figures["rules"] = rules
    more = figures | {"transmitters": [*figures["transmitters"], extra], "mm": figures["mm"] | {"extra": mm}}
    before, after = assessment(figures), assessment(more)
    assert passes(before.verdict) or not passes(after.verdict)
    for group in before.groups:
        assert passes(group.verdict) or not passes(after.groups[0].verdict)


def assert_same(left, right):
    if isinstance(left, dict):
        assert left.keys() == right.keys()
        for key in left:
            assert_same(left[key], right[key])
    elif isinstance(left, list):
        for pair in zip(left, right, strict=True):
            assert_same(*pair)
    else:
        assert left == (pytest.approx(right, rel=1e-9, abs=1e-9) if isinstance(left, float) else right)


@every_rule_set
@given(figures=devices(most=3))
def test_the_same_device_in_other_units_gives_the_same_result(rules, figures):
    figures["rules"] = rules
    other = written(figures)
    other["distance"] = {name: f"{value / 1000:.6f} m" for name, value in figures["mm"].items()}
    for entry, each in zip(other["transmitters"], figures["transmitters"], strict=True):
        entry["frequency"] = "{:.9f} GHz to {:.3f} kHz".format(each["band"][0] / 1000, each["band"][1] * 1000)
        entry["power"] = f"{10 ** (each['dbm'] / 10 - 3)!r} W"
        entry["tolerance"] = f"{100 * (10 ** (each['tolerance'] / 10) - 1)!r} %"
        entry["duty"] = f"{10 * math.log10(each['duty'])!r} dB"
        if each["dbi"] is not None:
            entry["gain"] = f"{each['dbi'] - 2.15:.2f} dBd"
    assert_same(results(written(figures))["assessments"], results(other)["assessments"])


@every_rule_set
@given(figures=devices(most=1))
def test_the_worst_frequency_is_no_better_than_any_in_the_band(rules, figures):
    (entry,) = figures["transmitters"]
    low, high = entry["band"]
    scan = [min(high, low * (high / low) ** (step / 24)) for step in range(25)]
    points = [entry | {"id": f"f{step}", "band": (mhz, mhz)} for step, mhz in enumerate(scan)]
    figures |= {"rules": rules, "transmitters": [entry, *points]}
    figures["mm"] = dict.fromkeys((each["id"] for each in figures["transmitters"]), figures["mm"]["t0"])
    whole, *singles = assessment(figures).transmitters
    for method, check in whole.checks.items():
        if check.ratio is not None and method != "measured":
            assert low <= check.frequency_mhz <= high
            for single in singles:
                assert check.margin_db <= single.checks[method].margin_db + 1e-9


def keeps(before, after):
    """The verdict stays or gets better; where it was a fail, it is now a pass."""
    return RANK[after.verdict] <= min(RANK[before.verdict], RANK["compliant"])


def check_headroom(figures, subject, indexes, holds):
    room = subject.headroom
    if room.power_db is None:
        assert not holds(changed(figures, indexes, db=-100))
    elif abs(room.power_db) < 55:
        assert holds(changed(figures, indexes, db=room.power_db))
        assert not holds(changed(figures, indexes, db=room.power_db + 0.1))
    if room.gain_db == math.inf:
        assert holds(changed(figures, indexes, gain_db=60))
    elif room.gain_db is not None and abs(room.gain_db) < 60:
        assert holds(changed(figures, indexes, gain_db=room.gain_db))
        assert not holds(changed(figures, indexes, gain_db=room.gain_db + 0.1))
    if room.reach:
        least, up_to = room.reach
        for mm in (least, least + 0.3, least * 1.5, *EDGES_MM, 400.01):
            if least <= mm <= (math.inf if up_to is None else up_to):
                assert holds(changed(figures, indexes, mm=mm)), mm
        # It may stop at a change of method: for a sliver under 51 mm that fails, or for a far-field pass at 20 cm.
        at_a_change = least == 51 or (least == 200 and subject.verdict == "compliant")
        assert least < 1 or at_a_change or not holds(changed(figures, indexes, mm=math.ceil(least) - 1))
        assert up_to is None or not all(
            holds(changed(figures, indexes, mm=mm)) for mm in (up_to + 0.5, up_to + 1, 400.00001)
        )


@every_rule_set
@given(figures=devices(most=3))
def test_a_transmitter_at_its_headroom_keeps_the_verdicts_and_past_it_does_not(rules, figures):
    figures["rules"] = rules
    before = assessment(figures, headroom=True)
    subject = before.transmitters[0]

    def holds(other):
        after = assessment(other)
        groups = () if subject.headroom.alone else zip(before.groups, after.groups, strict=True)
        return keeps(subject, after.transmitters[0]) and all(keeps(*pair) for pair in groups)

    check_headroom(figures, subject, [0], holds)
    entry = figures["transmitters"][0]
    if (dbm := advice.greatest_power_dbm(subject)) is not None and abs(dbm) < 55:
        assert holds(changed(figures, [0], db=dbm - entry["dbm"] - entry["tolerance"]))
        assert not holds(changed(figures, [0], db=dbm + 0.1 - entry["dbm"] - entry["tolerance"]))


@every_rule_set
@given(figures=devices(most=3))
def test_a_group_at_its_headroom_keeps_its_verdict_and_past_it_does_not(rules, figures):
    figures["rules"] = rules
    for group in assessment(figures, headroom=True).groups:
        everyone = range(len(figures["transmitters"]))
        check_headroom(figures, group, everyone, lambda other, group=group: keeps(group, assessment(other).groups[0]))


@given(figures=devices(plain=False))
def test_a_verdict_agrees_with_its_margin_and_every_method_is_accounted_for(figures):
    found = assessment(figures)
    for subject in found.subjects:
        assert passes(subject.verdict) == (subject.margin_db is not None and subject.margin_db >= 0)
        for check in subject.checks.values():
            assert (check.outcome == "not-applicable") == bool(check.reason) == (check.ratio is None)
    assert all(list(each.checks) == [method.id for method in found.rules.methods] for each in found.transmitters)


def pass_margin_db(figures):
    found = assessed(written(figures), headroom=False).pass_margin_db()
    return -math.inf if found is None else found


@every_rule_set
@given(figures=devices(), rise=hundredths(0, 15))
def test_more_power_never_raises_the_pass_margin(rules, figures, rise):
    figures["rules"] = rules
    assert pass_margin_db(changed(figures, [0], db=rise)) <= pass_margin_db(figures) + 1e-7


@every_rule_set
@given(figures=devices())
def test_every_power_can_rise_by_the_pass_margin_and_no_further(rules, figures):
    figures["rules"] = rules
    margin_db, everyone = pass_margin_db(figures), range(len(figures["transmitters"]))
    assert passes(assessment(figures).verdict) == (margin_db >= 0)
    if margin_db == -math.inf:
        assert not passes(assessment(changed(figures, everyone, db=-100)).verdict)
    elif abs(margin_db) < 55:
        assert passes(assessment(changed(figures, everyone, db=margin_db - 1e-6)).verdict)
        assert not passes(assessment(changed(figures, everyone, db=margin_db + 1e-6)).verdict)
