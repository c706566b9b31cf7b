"""What must hold of the comparison with a release, for every device."""

from copy import deepcopy

from hypothesis import given

from tests.history.test_since_release import compared
from tests.strategies import devices, hundredths, written
from tests.support import assessed


def with_power(figures, db):
    figures = deepcopy(figures)
    figures["transmitters"][0]["dbm"] += db
    return figures


@given(figures=devices(), db=hundredths(1, 10))
def test_more_power_is_worse_wherever_a_method_applies(figures, db):
    entry = figures["transmitters"][0]
    entry["dbm"] = max(entry["dbm"], 20)  # a rule may round a few milliwatts away
    entry["tested_at"] = None
    applies = assessed(written(figures), headroom=False).assessments[0].transmitters[0].check is not None
    state = compared(written(figures), written(with_power(figures, db))).state
    assert state == "worse" if applies else state in ("worse", "no-worse")


@given(figures=devices(), db=hundredths(1, 10))
def test_less_power_is_no_worse(figures, db):
    assert compared(written(figures), written(with_power(figures, -db))).state == "no-worse"


@given(figures=devices(plain=False))
def test_new_ids_for_every_transmitter_and_radio_are_wording(figures):
    renamed = deepcopy(figures)
    renamed["mm"] = {f"new-{name}": mm for name, mm in figures["mm"].items()}
    for entry in renamed["transmitters"]:
        entry["id"], entry["radio"] = f"new-{entry['id']}", f"new-{entry['radio']}"
    assert compared(written(figures), written(renamed)).state == "wording-only"
