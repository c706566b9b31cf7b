"""What must hold of the comparison with a release, for every device."""

from copy import deepcopy

from hypothesis import assume, given
from hypothesis import strategies as st

from exposite.history.comparison import Comparison
from exposite.problems import InputError
from tests.history.test_since_release import compared
from tests.strategies import among, devices, examples, hundredths, written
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


STEPS = {"dbm": 1, "dbi": 1, "loss": 0.5, "mm": 10, "duty": 0.25}
WORDS = {"body_part": ["body", "head"], "population": ["general", "occupational"], "type": ["PIFA", "monopole"]}
EDITS = st.tuples(
    st.sampled_from([*STEPS, *STEPS, *WORDS, "notes", "remove", "radio", "band", "antenna"]),
    st.integers(0, 2),
    st.sampled_from([-1, 1]),
)


@st.composite
def passing_products(draw):
    """Figures of products that mostly pass in the United States, since only those can be called harmless."""
    mm = draw(among(15, 30, 190, 250, 500))
    radios = {
        f"t{number}": {
            "radio": draw(among("r1", "r2")),
            "band": draw(among((902, 928), (2402, 2480), (5180, 5825))),
            "key": draw(among("power", "power", "eirp")),
            "dbm": draw(hundredths(-6, 3)) + (12 if mm > 100 else 0),
            "dbi": draw(hundredths(0, 3)),
            "loss": 0.5,
            "mm": mm,
            "duty": 0.75,
            "type": "PIFA",
            "antenna": f"a{number}",
            "sar": draw(among(None, None, 0.11 + number / 10)),
        }
        for number in range(draw(st.integers(1, 3)))
    }
    rules = draw(among("fcc-d04", "fcc-d01v06"))
    return {"rules": [rules], "body_part": "body", "population": "general", "notes": "", "radios": radios}


def after_edits(product, edits):
    product = deepcopy(product)
    for key, number, sign in edits:
        names = list(product["radios"])
        name = names[number % len(names)]
        entry = product["radios"][name]
        if key in STEPS:
            entry[key] += sign * STEPS[key]
        elif key in WORDS:
            (entry if key == "type" else product)[key] = WORDS[key][sign > 0]
        elif key == "notes":
            product["notes"] += "x"
        elif key == "remove" and len(names) > 1:
            del product["radios"][name]
        elif key == "radio":
            entry["radio"] = f"r{number}"
        elif key == "band":
            entry["band"] = (entry["band"][0], entry["band"][1] + sign)
        elif key == "antenna":
            entry["antenna"] = product["radios"][names[0]]["antenna"]
    return product


def product_file(product):
    radios = product["radios"]
    return {
        "name": "Random",
        **{key: product[key] for key in ("rules", "body_part", "population", "notes") if product[key]},
        "distance": {name: f"{entry['mm']} mm" for name, entry in radios.items()},
        "antennas": [
            {"id": f"a{name[1:]}", "type": entry["type"], "gain": f"{entry['dbi']} dBi", "loss": f"{entry['loss']} dB"}
            for name, entry in radios.items()
        ],
        "transmitters": [
            {
                "id": name,
                "radio": entry["radio"],
                "frequency": "{}-{} MHz".format(*entry["band"]),
                entry["key"]: f"{entry['dbm']} dBm",
                "antenna": entry["antenna"],
                "duty": f"{entry['duty'] * 100} ms / 100 ms",
                **({"measured": [{"sar_1g": f"{entry['sar']} W/kg"}]} if entry["sar"] else {}),
            }
            for name, entry in radios.items()
        ],
    }


def as_tested(product, name):
    """What must stay the same for a measurement to fit, and what may only fall. It uses none of the product's code."""
    entry = product["radios"][name]
    antenna = product["radios"][f"t{entry['antenna'][1:]}"]
    conducted_dbm = entry["dbm"] - (antenna["dbi"] - antenna["loss"] if entry["key"] == "eirp" else 0)
    same = product["body_part"], entry["antenna"], antenna["type"], round(antenna["dbi"], 6), antenna["loss"]
    return same, (conducted_dbm, entry["duty"], -entry["mm"], entry["band"][1])


def best_margin_db(subject):
    return max(check.margin_db for check in subject.checks.values() if check.margin_db is not None)


@examples(160)
@given(product=passing_products(), edits=st.lists(EDITS, min_size=1, max_size=2), harmless=st.booleans())
def test_what_is_called_harmless_leaves_no_result_worse_and_every_measurement_fitting(product, edits, harmless):
    if harmless:  # most random edits are not, so half of the examples start with one that is
        edits = [("dbm", 0, -1), *edits[1:]]
    changed = after_edits(product, edits)
    try:
        old, new = (assessed(product_file(side), headroom=False) for side in (product, changed))
    except InputError:  # such as a negative loss
        assume(False)
    if Comparison(old, new).markets[0].advice.filing not in ("none", "class-1"):
        return

    assert new.verdict() in ("exempt", "compliant")
    assert new.pass_margin_db() >= old.pass_margin_db() - 1e-6
    (before,), (after,) = old.assessments, new.assessments
    earlier = {result.key: result for result in before.transmitters}
    for result in after.transmitters:
        assert best_margin_db(result) >= best_margin_db(earlier[result.key]) - 1e-6
        (was, was_at_most), (now, now_at_most) = as_tested(product, result.key), as_tested(changed, result.key)
        assert all(figure <= limit + 1e-9 for figure, limit in zip(now_at_most, was_at_most, strict=True))
        assert now == was or not product["radios"][result.key]["sar"]
    for group in after.groups:
        assert best_margin_db(group) >= best_margin_db(before.groups[0]) - 1e-6
