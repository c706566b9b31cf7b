import pytest

from exposite.device.inputs import fingerprint, has_fingerprint
from exposite.reading.keys import Antenna, Condition, Device, Measurement, Module, Override, Transmitter
from exposite.reading.reader import read_device
from tests.support import PNG, SVG, as_bytes, device, modules_from, read, transmitter

CONDITION = {"id": "worn", "distance": "5 mm"}
ANTENNA = {"id": "whip", "gain": "2 dBi"}
SHARED_ANTENNA = {"antenna": {"gain": "2 dBi", "model": "W-7"}}
MODULE = {"id": "cell", "device": "modem"}
MODEM = device(transmitter("b2", radio="lte"), transmitter("b4", radio="lte"), rules=["fcc-d04", "ised-issue6"])
MEASURED = {"condition": "worn", "sar_1g": "1 W/kg"}

# For each key of the format, a value that differs from the base.
DEVICE = {
    **dict.fromkeys(["name", "model", "manufacturer", "fcc_id", "ised_id", "description", "notes", "tags"], "Other"),
    "rules": ["fcc-d04"],
    "use": "portable",
    "kind": "module",
    "population": "occupational",
    "simultaneous": "none",
    "antenna_spacing": "2 cm",
    "not_assessed": [{"of": "tx", "because": "It is off in Canada."}],
    "antennas": [ANTENNA],
    "measured": [{"of": ["tx", "bt"], **MEASURED}],
    "modules": [MODULE],
    "figures": [{"file": "a.png"}],
    "identifiers": {"HVIN": "S-1"},
    "report": {"number": "RF-1"},
    "applicant": {"logo": "a.png"},
    "exhibit": {"derivations": "all"},
    "reported": [{"of": "tx", "condition": "worn", "rules": "fcc-d04", "power_mw": "10"}],
}
TRANSMITTER = {
    **dict.fromkeys(["id", "name", "radio", "source", "justification", "rule_parts"], "other"),
    **dict.fromkeys(["power", "measured_power"], "10.001 dBm"),
    "rules": ["fcc-d04"],
    "frequency": "2402-2481 MHz",
    "tolerance": "1 dB",
    "gain": ["2 dBi", "2 dBi"],
    "mimo": "uncorrelated",
    "loss": "1 dB",
    "duty": "50 %",
    "band": "Bluetooth LE",
    "conditions": "worn",
    "charger": "false",
}
RADIATED = {"eirp": "10 dBm", "erp": "10 dBm", "field_strength": "10 dBuV/m @ 3 m"}
CONDITIONS = {
    "id": "x",
    "name": "X",
    "distance": "6 mm",
    "body_part": "head",
    "reflection": "ground",
    "justification": "X",
    "built_in": "true",
    "rules": "fcc-d04",
    "population": "occupational",
    "simultaneous": "none",
}
MEASUREMENT = {
    "condition": "far",
    "sar_1g": "1.1 W/kg",
    "sar_10g": "1 W/kg",
    "density": "1 W/m2",
    "e_field": "1 V/m",
    "h_field": "1 A/m",
    "source": "X",
    "power": "9 dBm",
    "duty": "100 %",
}
ANTENNAS = {"id": "x", "name": "X", "type": "X", "gain": {"2-3 GHz": "2 dBi"}, "loss": "1 dB"}
MODULES = {"id": "x", "name": "X", "device": "other", "antenna": "whip", "only": "b2", "conditions": "worn"}
OVERRIDES = [
    *({"power": "9 dBm"} | more for more in ({}, {"of": "b2"}, {"conditions": "worn"}, {"justification": "Set"})),
    *({"duty": "50 %", "conditions": condition} for condition in ("worn", "far")),
    {"antenna": "whip"},
    {"antenna": "whip", "conditions": "worn"},
    {"chains": ["whip", "whip"]},
    {"chains": ["whip", "whip"], "mimo": "uncorrelated"},
    {"chains": ["whip", "whip"], "mimo": "uncorrelated", "conditions": "worn"},
    {"chains": ["whip", "whip"], "conditions": "worn"},
]


def print_of(top=(), own=(), condition=(), measured=(), figure=PNG, modem=()):
    first = transmitter(**{"measured": [MEASURED | dict(measured)], **dict(own)})
    conditions = [CONDITION, {"id": "far", "distance": "9 mm"} | dict(condition)]
    content = device(first, transmitter("bt"), distance=None, conditions=conditions, rules=["fcc-d04", "ised-issue6"])
    modules = modules_from({"modem": MODEM | dict(modem), "other": MODEM | {"name": "Other"}, "w7": SHARED_ANTENNA})
    return fingerprint(read_device(as_bytes(content | dict(top)), "a.yaml", lambda _: figure, modules))


def test_every_input_changes_the_fingerprint():
    prints = [
        print_of(),
        *(print_of(top=[pair]) for pair in DEVICE.items()),
        *(print_of(own=[pair]) for pair in TRANSMITTER.items()),
        *(print_of(own=[pair, ("power", None)]) for pair in RADIATED.items()),
        *(print_of(condition=[pair]) for pair in CONDITIONS.items()),
        *(print_of(measured=[pair]) for pair in MEASUREMENT.items()),
        print_of({"antennas": [ANTENNA]}, {"antenna": "whip", "gain": None}),
        *(print_of({"antennas": [ANTENNA | {key: value}]}) for key, value in ANTENNAS.items()),
        *(print_of({"antennas": [ANTENNA], "modules": [MODULE | {key: value}]}) for key, value in MODULES.items()),
        print_of({"antennas": [ANTENNA], "modules": [MODULE]}),
        print_of({"antennas": [ANTENNA]}, {"chains": ["whip", "whip"], "gain": None}),
        *(print_of({"antennas": [ANTENNA], "modules": [MODULE | {"overrides": [entry]}]}) for entry in OVERRIDES),
        print_of({"antennas": [{"id": "whip", "part": "w7"}]}),
        print_of({"modules": [MODULE]}, modem={"fcc_id": "2ZZZZ-M"}),
        print_of({"modules": [MODULE]}, modem={"transmitters": [transmitter("b2", power="11 dBm")]}),
    ]
    assert len(set(prints)) == len(prints)


def test_the_antenna_of_a_measurement_changes_the_fingerprint():
    own = {"antenna": "whip", "gain": None}
    top = {"antennas": [ANTENNA]}
    assert print_of(top, own, measured={"antenna": "whip"}) != print_of(top, own)


def test_the_test_above_covers_every_key():
    shorthand = {"distance", "body_part", "reflection", "justification", "built_in"}
    assert Device.model_fields.keys() - DEVICE.keys() == {"format", "id", "conditions", "transmitters", *shorthand}
    assert Transmitter.model_fields.keys() == {"measured", "antenna", "chains", *TRANSMITTER, *RADIATED}
    assert Condition.model_fields.keys() == CONDITIONS.keys()
    assert Measurement.model_fields.keys() == {"antenna", *MEASUREMENT}
    assert Antenna.model_fields.keys() == {"part", *ANTENNAS}
    assert Module.model_fields.keys() == {"overrides", *MODULES}
    assert Override.model_fields.keys() == {key for override in OVERRIDES for key in override}


def test_what_a_host_does_not_take_from_its_module_does_not():
    assert print_of({"modules": [MODULE]}, modem={"notes": "New"}) == print_of({"modules": [MODULE]})


@pytest.mark.parametrize(
    "same",
    [
        {"top": {"id": "moved"}},
        {"own": {"mimo": "correlated"}},
        {"own": {"duty": "1 s / 1 s"}},
        {"own": {"power": "10 mW"}},
        {"own": {"gain": "-0.15 dBd"}},
    ],
)
def test_the_id_and_the_units_do_not(same):
    assert print_of(**same) == print_of()


@pytest.mark.parametrize(
    ("duty", "share", "keys", "counts"),
    [
        ("2 ms / 5 ms", "40 %", {}, False),
        ("1 min / 2 min", "50 %", {}, False),
        ("36 s / 1 h", "10 %", {}, False),
        ("2 min / 5 min", "40 %", {}, True),
        ("2 min / 5 min", "40 %", {"use": "fixed"}, False),
        ("36 s / 1 h", "10 %", {"use": "fixed"}, True),
        ("36 s / 1 h", "10 %", {"use": "fixed", "rules": "ised-issue6"}, False),
    ],
)
def test_a_period_counts_only_where_it_changes_a_result(duty, share, keys, counts):
    """Version 1.1 gave the two files one fingerprint, which its releases store."""
    timed, plain = (read(device(transmitter(duty=text), **keys)) for text in (duty, share))
    assert (fingerprint(timed) != fingerprint(plain)) == counts
    assert has_fingerprint(timed, fingerprint(plain))
    assert not has_fingerprint(timed, fingerprint(read(device(transmitter(duty="41 %"), **keys))))


def test_a_fixed_stations_on_time_counts_beyond_six_minutes():
    short, long = (read(device(transmitter(duty=f"{on} min / 30 min"), use="fixed")) for on in (6, 12))
    assert fingerprint(short) != fingerprint(long)


def test_a_figure_counts_by_its_content_and_not_by_its_path_or_line_ends():
    def of(path, content):
        return print_of({"figures": [{"file": path}]}, figure=content.encode())

    assert of("a.svg", SVG) == of("moved/b.svg", SVG.replace("\n", "\r\n"))
    assert of("a.svg", SVG) != of("a.svg", SVG.replace("4", "5"))
