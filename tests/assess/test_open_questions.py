"""The strict reading is written out here as device files, without the product's own list of assumptions."""

from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.assess.results import passes
from exposite.rules import rule_sets
from tests.strategies import among, examples, hundredths
from tests.support import assessed, device, transmitter

BANDS = ["2412-2462 MHz", "5180-5825 MHz", "902-928 MHz", "1850-1910 MHz"]


@st.composite
def vague_devices(draw):
    entries = []
    for number in range(draw(st.integers(1, 4))):
        dbm = draw(hundredths(-6, 0))
        gains = [f"{dbi} dBi" for dbi in draw(st.lists(st.integers(-4, 6), min_size=1, max_size=2))]
        entry = {"frequency": draw(among(*BANDS)), "radio": draw(among("r1", "r2", "r3"))}
        entry |= {"gain": gains, "duty": draw(among(None, None, "50 %", "1 s / 2 s")), "dbm": dbm}
        entries.append(entry | {"id": f"t{number}", "excess": draw(among(0, 0, 0, 2))})
    radios = sorted({each["radio"] for each in entries})
    groups = st.lists(st.lists(st.sampled_from(radios), min_size=1, unique=True), min_size=1, max_size=2)
    return entries, draw(st.none() | groups), draw(among("10 mm", "20 cm"))


def as_file(entries, groups, distance, rules, lift_db):
    def written(each):
        keys = {key: value for key, value in each.items() if key not in ("dbm", "excess")}
        measured = f"{each['dbm'] + lift_db + each['excess']} dBm"
        return transmitter(**keys, power=f"{each['dbm'] + lift_db} dBm", measured_power=measured)

    return device(*map(written, entries), simultaneous=groups, distance=distance, rules=[rules])


def strictly(entries, groups):
    entries = deepcopy(entries)
    for each in entries:
        each["dbm"], each["excess"] = each["dbm"] + each["excess"], 0
        each["gain"] = max(each["gain"], key=lambda gain: float(gain.split()[0]))
        if each["duty"] == "50 %":
            each["duty"] = None
    if groups is None:
        for each in entries:
            if each["frequency"] == BANDS[1] and any(
                (other["radio"], other["frequency"]) == (each["radio"], BANDS[0]) for other in entries
            ):
                each["own"] = True
        return [each | {"radio": each["radio"] + "b"} if each.pop("own", False) else each for each in entries], None
    left_out = sorted({each["radio"] for each in entries} - {radio for group in groups for radio in group})
    return entries, [group + left_out for group in groups]


@pytest.mark.parametrize("rules", list(rule_sets()))
@examples(60)
@given(vague=vague_devices(), below_db=hundredths(0, 3))
def test_without_an_open_question_the_strict_reading_passes_too(rules, vague, below_db):
    entries, groups, distance = vague
    # Just under its limit, where an assumption can decide.
    margin_db = assessed(as_file(entries, groups, distance, rules, 0), headroom=False).pass_margin_db()
    lift_db = round((margin_db or 0) - below_db - 0.01, 2)
    result = assessed(as_file(entries, groups, distance, rules, lift_db), headroom=False)
    strict = assessed(as_file(*strictly(entries, groups), distance, rules, lift_db), headroom=False)
    if passes(result.verdict()) and not result.open_questions():
        assert passes(strict.verdict())
    assert bool(result.open_questions()) == any(each.code == "assumption-decides" for each in result.findings)


def test_every_place_that_shows_the_verdict_shows_the_question(project):
    project.write("devices/tag.yaml", device(transmitter(power="20 W", duty="1 %")))
    assert "Exempt, open question" in project.ok("check").stdout
    assert project.run("check", "--strict").exit_code == 1
    project.ok("generate")
    for page in ("index.md", "devices/tag/index.md", "rules/fcc-d04.md"):
        assert "open question" in project.text(f"docs/{page}").lower(), page
    assert project.text("docs/results.csv").splitlines()[1].endswith(",duty-period")
