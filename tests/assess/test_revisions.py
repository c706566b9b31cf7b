"""An old revision that takes over results from its neighbour gets those of a full assessment."""

from copy import deepcopy

from hypothesis import given
from hypothesis import strategies as st

from exposite.assess.engine import assess_revisions
from exposite.device.settings import Settings
from exposite.rules import rule_sets
from tests.strategies import EDGES_MM, devices, written
from tests.support import assessed, device, read, transmitter


def outcome(result):
    return [
        (
            [(subject.key, subject.verdict, subject.margin_db) for subject in each.subjects],
            each.pass_margin.db,
            each.questions,
        )
        for each in result.assessments
    ]


def after(neighbour, content):
    return assess_revisions([read(neighbour), read(content)], Settings())[-1]


@given(figures=devices(), rules=st.sampled_from(list(rule_sets())), mm=st.sampled_from(EDGES_MM))
def test_whatever_changes_between_two_revisions(figures, rules, mm):
    figures["rules"] = rules
    louder, moved = deepcopy(figures), deepcopy(figures)
    louder["transmitters"][0]["dbm"] += 3
    moved["mm"][moved["transmitters"][-1]["id"]] = mm
    content = written(figures)
    others = [written(louder), written(moved), content | {"population": "occupational"}, content | {"name": "Other"}]
    for other in others:
        assert outcome(after(content, other)) == outcome(assessed(other, headroom=False))


def test_only_the_changed_transmitter_is_evaluated_again():
    files = [read(device(transmitter("a"), transmitter("b", power=power))) for power in ("10 dBm", "20 dBm")]
    old, new = assess_revisions(files, Settings())
    pairs = zip(old.assessments[0].transmitters, new.assessments[0].transmitters, strict=True)
    assert [one is other for one, other in pairs] == [True, False]


def test_a_transmitter_that_loses_its_exclusion_sets_the_margin_of_its_group_too():
    """At 5 mm and 2.48 GHz, 9 mW gives 2.8 and 10 mW gives 3.1, so 9.5 mW is the first to fail: 9.777 dBm."""
    radios = (transmitter("a", power="5 dBm"), transmitter("b", power="-10 dBm"))
    limiting = assessed(device(*radios, rules=["fcc-d01v06"], distance="5 mm", simultaneous=[["a", "b"]])).limiting()
    assert (round(limiting.margin.db, 3), limiting.margin.subject.key) == (4.777, "a")
