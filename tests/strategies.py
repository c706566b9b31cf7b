"""Random devices for property tests, dense around the places where a rule changes."""

from functools import cache

from hypothesis import settings
from hypothesis import strategies as st

from exposite.rules import rule_sets

EDGES_MHZ = [0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835, 1500, 1900, 2000, 2450, 5800, 6000, 100_000]
COMMON_BANDS = [(2402, 2480), (699, 716), (902, 928), (5150, 5850), (1850, 1910), (57_000, 64_000), (136, 174)]
EDGES_MM = [0, 3, 5, 10, 25, 50, 50.4, 50.5, 51, 100, 199, 199.6, 200, 250, 400, 401, 1000, 5000]


def examples(count):
    """Gives a property test its own number of examples, which `--quick` and fuzzing scale as they do the usual one."""
    return settings(max_examples=count * settings().max_examples // settings.get_profile("full").max_examples)


# A strategy that is made inside a composite is checked again for every example, which takes longer than the test.
@cache
def among(*values):
    return st.sampled_from(values)


@cache
def hundredths(low, high):
    return st.integers(low * 100, high * 100).map(lambda value: value / 100)


frequencies = st.sampled_from(EDGES_MHZ) | st.floats(-1, 5.4).map(lambda power: float(f"{10**power:.4g}"))
bands = (
    st.sampled_from(COMMON_BANDS) | frequencies.map(lambda f: (f, f)) | st.tuples(frequencies, frequencies).map(sorted)
)
distances_mm = st.sampled_from(EDGES_MM) | st.integers(1, 4500).map(lambda value: value / 10)
_POWERS_DBM = hundredths(-12, 12) | hundredths(-25, 42)
_MEASUREMENTS = st.dictionaries(
    st.sampled_from(["sar_1g", "sar_10g", "density", "e_field", "h_field"]),
    hundredths(0, 2).map(lambda value: value + 0.01),
    min_size=1,
)
_OTHER_KEYS = st.sampled_from(
    [
        {},
        {},
        {"power": "12.5 mW", "tolerance": "15 %"},
        {"power": "0.00004 mW"},
        {"power": "1.0004 mW", "tolerance": None},
        {"power": "9.4996 mW", "tolerance": None},
        {"duty": "2 min / 5 min"},
        {"duty": "7 s / 50 s"},
        {"power": None, "field_strength": "42 dBuA/m @ 10 m"},
        {"power": None, "eirp": "0.35 W"},
        {"power": None, "erp": "17.2 dBm"},
        {"power": None, "field_strength": "96.72 dBuV/m @ 3 m"},
        {"power": None, "field_strength": "21 dBuV/m @ 10 m", "gain": None},
        {"gain": ["-1.2 dBi", "2.2 dBd", "1.58 numeric"]},
        {"gain": ["3 dBi", "5.5 dBi"], "mimo": "uncorrelated"},
    ]
)


@cache
@st.composite
def transmitters(draw, name, *, plain):
    """Figures as numbers, so that a test can change one. `written` turns them into a file's keys."""
    entry = {
        "id": name,
        "radio": draw(among("r1", "r2", "r3")),
        "band": draw(bands),
        "dbm": draw(_POWERS_DBM),
        "dbi": draw(hundredths(-6, 12)) if draw(st.integers(0, 7)) else None,
        "duty": draw(among(1, 1, 1, 0.5, 0.125, 0.0002)),
        "loss": draw(among(0, 0, 1.5)),
        "tolerance": draw(among(0, 1, 1.5)),
        "measured": {},
        "tested_at": draw(among(None, None, -1.5, 0, 1)),
    }
    if not draw(st.integers(0, 4)):
        entry["measured"] = draw(_MEASUREMENTS)
    elif not draw(st.integers(0, 7)):  # a coil with both of its fields
        entry["band"] = draw(among((0.087, 0.205), (0.36, 0.36), (6.78, 6.78), (13.56, 13.56)))
        entry["measured"] = {"e_field": draw(hundredths(1, 60)), "h_field": draw(hundredths(0, 2)) + 0.01}
        entry["charger"] = draw(st.booleans())
    if entry["tested_at"] is not None:
        entry["tested_at"] += entry["dbm"]
    if not plain:
        entry["other"] = draw(_OTHER_KEYS)
    return entry


@st.composite
def devices(draw, *, plain=True, most=4):
    names = [f"t{number}" for number in range(draw(st.integers(1, most)))]
    shared = draw(distances_mm)
    return {
        "rules": draw(among(*rule_sets())),
        "population": draw(among("general", "general", "occupational")),
        "body_part": draw(among(*["body"] * 4, "head", "extremity", "extremity", "implant")),
        "reflection": draw(among(*["none"] * 4, "ground", "total")),
        "spacing": draw(among(None, None, 19, 20)),
        "mm": {name: shared if draw(st.integers(0, 3)) else draw(distances_mm) for name in names},
        "transmitters": [draw(transmitters(name, plain=plain)) for name in names],
    }


def written(figures):
    """The device file. It has no `simultaneous` key, so all radios are one group."""
    units = {"sar_1g": "W/kg", "sar_10g": "W/kg", "density": "mW/cm2", "e_field": "V/m", "h_field": "uT"}
    entries = []
    for each in figures["transmitters"]:
        test = {} if each["tested_at"] is None else {"power": f"{each['tested_at']!r} dBm"}
        entry = {
            "id": each["id"],
            "radio": each["radio"],
            "frequency": "{!r}-{!r} MHz".format(*each["band"]),
            "power": f"{each['dbm']!r} dBm",
            "tolerance": f"{each['tolerance']} dB",
            "gain": None if each["dbi"] is None else f"{each['dbi']!r} dBi",
            "duty": repr(each["duty"]),
            "charger": each.get("charger"),
            "loss": f"{each['loss']} dB",
            "measured": [{kind: f"{value!r} {units[kind]}", **test} for kind, value in each["measured"].items()],
        } | each.get("other", {})
        entries.append({key: value for key, value in entry.items() if value is not None})
    spacing = {} if figures["spacing"] is None else {"antenna_spacing": f"{figures['spacing']} mm"}
    return {
        "name": "Random",
        **{key: figures[key] for key in ("rules", "population", "body_part", "reflection")},
        **spacing,
        "distance": {name: f"{value!r} mm" for name, value in figures["mm"].items()},
        "transmitters": entries,
    }
