"""Keys that must agree with one another, on both sides of each check."""

import pytest

from exposite.problems import InputError
from tests.support import device, read, results, transmitter

A, B, C = (transmitter(name) for name in "abc")
MARKETS = ["fcc-d04", "ised-issue6"]
DESK, WORN = {"id": "desk", "distance": "20 cm"}, {"id": "worn", "distance": "5 mm"}
DENSITY = {"density": "1.1 mW/cm2"}


def in_conditions(*conditions, transmitters=(A, B), **keys):
    return device(*transmitters, distance=None, conditions=list(conditions), **keys)


def with_modules(*ids):
    return device(transmitter("y-a"), modules=[{"id": name, "device": "combo"} for name in ids])


def with_antenna(gain, **keys):
    fitted = transmitter(gain=None, antenna="whip", frequency="1700-1720 MHz", **keys)
    return device(B, fitted, rules=MARKETS, antennas=[{"id": "whip", "gain": gain}])


def with_reason(of, *transmitters, **keys):
    return device(*transmitters, not_assessed=[{"of": of, "because": "It is off."}], **keys)


BANDS = transmitter("low", radio="cell"), transmitter("high", radio="cell", rules="fcc-d04")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (device(A, B, A), "two transmitters have the id 'a'"),
        (with_modules("x", "z", "x"), "brings the id 'x', which is taken"),
        (with_modules("x", "y"), "brings the id 'y-a', which is taken"),
        (in_conditions(DESK, {"id": "worn", "distance": {"a": "5 mm"}}), "there is no distance for 'b'"),
        (in_conditions(DESK, WORN, use="mobile"), "a mobile device keeps at least 20 cm"),
        (device(A, B, distance={"a": "20 cm", "b": "199 mm"}, use="fixed"), "a fixed device keeps at least 20 cm"),
        (
            in_conditions(
                DESK, WORN, transmitters=[A | {"conditions": "desk"}, B | {"rules": "fcc-d04"}], rules=MARKETS
            ),
            "no transmitter is left in this condition under ised-issue6",
        ),
        (
            in_conditions(DESK | {"simultaneous": "none"}, measured=[{"of": ["a", "b"], **DENSITY}]),
            "neither one transmitter nor the members of a group",
        ),
        (with_antenna({"1700-1710 MHz": "2 dBi"}, rules="fcc-d04"), "has no gain for all of"),
        (with_antenna({}), "needs between 1 and"),
        (device(A, B, simultaneous="a"), "must be `none`, or a list of groups"),
        (with_reason(["low"], *BANDS, rules=MARKETS), "'low' is no radio"),
        (with_reason(["other"]), "'other' is no radio"),
        (
            with_reason("cell", *BANDS, rules=MARKETS, antennas=[{"id": "cell", "gain": "0 dBi"}]),
            "is the id of a transmitter or radio and an antenna",
        ),
    ],
)
def test_what_does_not_agree_is_refused(content, message):
    with pytest.raises(InputError) as raised:
        read(content, modules={"combo": device(A)})
    assert message in str(raised.value)


@pytest.mark.parametrize(
    "content",
    [
        in_conditions(DESK | {"simultaneous": [["a", "b"]]}, simultaneous="none"),
        in_conditions(DESK, transmitters=(A, B, C), simultaneous=[["a", "b"], "c"]),
    ],
)
def test_a_measured_group_may_be_declared_by_its_condition_or_by_the_device(content):
    assert results(content | {"measured": [{"of": ["a", "b"], **DENSITY}]})["verdict"] == "exceeds"


def test_a_measurement_needs_no_condition_if_its_transmitter_has_only_one():
    measured = B | {"conditions": "desk", "measured": [DENSITY]}
    assert results(in_conditions(WORN, DESK, transmitters=[A, measured]))["assessments"][1]["verdict"] == "exceeds"


@pytest.mark.parametrize(("use", "conditions"), [("mobile", [DESK]), ("portable", [DESK, WORN])])
def test_the_shortest_distance_decides_the_use(use, conditions):
    assert read(in_conditions(*conditions, use=use)).device.use == use


def test_the_ranges_of_an_antenna_may_come_in_any_order():
    _, fitted = read(with_antenna({"1710-2700 MHz": "4 dBi", "698-1710 MHz": "2 dBi"})).device.transmitters
    assert fitted.gains == ((4, "dBi"),)


COIL = transmitter("coil", frequency="125 kHz", charger=True)


@pytest.mark.parametrize(
    ("keys", "is_mobile"),
    [
        ({}, True),
        ({"transmitters": [transmitter("coil", frequency=None, band="Qi")]}, True),
        ({"distance": "149 mm"}, False),
        ({"transmitters": [COIL, A]}, False),
        ({"modules": [{"id": "m", "device": "combo"}]}, False),
        ({"rules": MARKETS}, False),
    ],
)
def test_only_a_charger_in_the_united_states_is_mobile_from_15_cm(keys, is_mobile):
    content, modules = device(COIL, use="mobile", distance="15 cm") | keys, {"combo": device(A)}
    if is_mobile:
        assert read(content, modules=modules).device.use == "mobile"
    else:
        with pytest.raises(InputError, match="a mobile device keeps at least"):
            read(content, modules=modules)
