"""Following a hint never changes the physical value of what was typed."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.problems import InputError
from exposite.reading import quantities
from exposite.reading.spelling import QuantityError
from tests.strategies import examples
from tests.support import device, read, transmitter
from tests.tables.support import Importer

# What a figure in each unit means, in one unit for each kind. None of this uses the product's own tables.
MEANINGS = {
    "dBm": ("power", lambda x: 10 ** (x / 10)),
    "mW": ("power", lambda x: x),
    "W": ("power", lambda x: 1000 * x),
    "dBi": ("gain", lambda x: x),
    "dBd": ("gain", lambda x: x + 2.15),
    "kHz": ("frequency", lambda x: x / 1000),
    "MHz": ("frequency", lambda x: x),
    "cm": ("distance", lambda x: 10 * x),
    "V/m": ("E", lambda x: x),
    "mV/m": ("E", lambda x: x / 1000),
    "dBµV/m": ("E", lambda x: 10 ** (x / 20) / 1e6),
    "A/m": ("H", lambda x: x),
    "µT": ("H", lambda x: x / (0.4 * math.pi)),
    "dBµA/m": ("H", lambda x: 10 ** (x / 20) / 1e6),
    "W/kg": ("SAR", lambda x: x),
    "W/m2": ("density", lambda x: x / 10),
    "mW/cm2": ("density", lambda x: x),
}
OTHER_UNITS = ["W PEP", "dBm/MHz", "dBm/3kHz", "mW/MHz", "VA", "V", "A", "mAh", "dBµV", "dBc", "dB", "%", "ms", "Gauss"]

# For each key: its parser, and the kinds that it takes, with the factor from their unit to that of its value.
KEYS = {
    **dict.fromkeys(("power", "eirp", "erp"), (lambda text: 10 ** (quantities.power(text).dbm / 10), {"power": 1})),
    "gain": (lambda text: quantities.gain(text).dbi, {"gain": 1}),
    "frequency": (lambda text: quantities.bands_mhz(text)[0][0], {"frequency": 1}),
    "distance": (quantities.length_mm, {"distance": 1}),
    "field_strength": (lambda text: 10 ** (quantities.field_strength(text).dbuv_m / 20) / 1e6, {"E": 1, "H": 377}),
    "e_field": (quantities.e_field_v_m, {"E": 1}),
    "h_field": (quantities.h_field_a_m, {"H": 1}),
    **dict.fromkeys(("sar_1g", "sar_10g"), (quantities.sar_w_kg, {"SAR": 1})),
    "density": (quantities.density_mw_cm2, {"density": 1}),
}
PARSERS = {key: parse for key, (parse, _) in KEYS.items()} | {
    "tolerance": quantities.tolerance,
    "loss": quantities.loss_db,
    "duty": quantities.duty,
}

# The numbers of the examples in messages are among them, since an example must not look like a correction.
numbers = st.sampled_from([18, 42, 2.5, 1.5, 20, 0.8, 3.1, 0.42, 25]) | st.integers(301, 4999).map(lambda n: n / 100)
units = st.sampled_from([*MEANINGS, *OTHER_UNITS])


def offers(message, number):
    """The units that a message writes after this number."""
    return re.findall(rf"(?<![\d.]){re.escape(f'{number:g}')} (?:± ?[\d.]+ )?(?!(?:to|or|and)\b)([^\s,;)]+)", message)


def refusal(key, text):
    try:
        PARSERS[key](text)
    except QuantityError as error:
        return str(error)
    return None


@examples(150)
@given(numbers, units, st.sampled_from(["{} {}", "{}{}", "{} {} @ 10 m", "{} ± 1 {}", "max {} {}"]))
def test_a_message_never_offers_the_number_with_another_unit(number, unit, form):
    for key in PARSERS:
        message = refusal(key, form.format(f"{number:g}", unit))
        if message and "physical" not in message:  # that message gives a range, and no hint
            assert offers(message, number) == [], (key, message)


@examples(100)
@given(numbers, st.sampled_from(list(MEANINGS)))
def test_a_key_reads_the_true_value_or_names_the_keys_that_do(number, unit):
    kind, convert = MEANINGS[unit]

    def as_typed(key):
        return f"{number:g} {unit}" + (" @ 10 m" if key == "field_strength" else "")

    for key, (_, kinds) in KEYS.items():
        message = refusal(key, as_typed(key))
        if message and kind in kinds and "physical" in message:
            continue
        readers = [name for name in re.findall(r"`(\w+)`", message) if name in KEYS] if message else [key]
        assert readers, message
        for reader in readers:
            parse, factors = KEYS[reader]
            if "physical" not in (refusal(reader, as_typed(reader)) or ""):
                assert parse(as_typed(reader)) == pytest.approx(convert(number) * factors[kind])


@pytest.mark.parametrize(
    ("key", "text"),
    [("power", "17 ± 2"), ("frequency", "824-849"), ("field_strength", "77 @ 10 m"), ("field_strength", "77 dBµA/m")],
)
def test_a_hint_never_drops_or_invents_a_part_of_the_value(key, text):
    assert not re.search(r"\d", refusal(key, text))


@pytest.mark.parametrize("key", sorted(set(KEYS) - {"field_strength"}))
def test_each_offer_for_a_bare_number_is_accepted(key):
    offered = offers(refusal(key, "7"), 7)
    assert offered
    assert [refusal(key, f"7 {unit}") for unit in offered] == [None] * len(offered)


@given(numbers, units, st.sampled_from(["power", "e_field", "power_density", "limit", "ratio"]))
def test_the_audit_never_offers_the_number_with_another_unit(number, unit, name):
    try:
        read(device(transmitter(), reported=[{"of": "tx", "method": "mpe", name: f"{number:g} {unit}"}]))
    except InputError as error:
        assert offers(str(error).rpartition("' ")[2], number) == []


@pytest.mark.parametrize("header", ["Output power", "EIRP", "Field strength", "Antenna gain", "Duty cycle"])
@pytest.mark.parametrize("unit", ["dBm/MHz", "VA", "A/m", "dBµA/m", "mV/m", "W/kg", "dBµV"])
def test_the_importer_never_advises_another_unit_than_the_table_has(header, unit, tmp_path):
    more = ("Tune-up power (dBm),", "10,") if header in ("Antenna gain", "Duty cycle") else ("", "")
    for head, cell in ((f"{header} ({unit})", "42"), (header, f"42 {unit}")):
        try:
            message = Importer(tmp_path)(f"Mode,Frequency (MHz),{more[0]}{head}\nA,13.56,{more[1]}{cell}\n").report
        except InputError as error:
            message = str(error)
        plain = message.replace("µ", "u")
        assert set(offers(plain.replace("'", " "), 42)) <= {unit.replace("µ", "u")}, message
        for advised in re.findall(r'--unit \w+="?([^\s"]+)', plain):
            assert advised == unit.replace("µ", "u"), message


@pytest.mark.parametrize("text", ["23 +/- 2 dB", "23 ± 20 %"])
def test_a_unit_that_belongs_to_the_tolerance_is_not_overlooked(text):
    with pytest.raises(QuantityError, match=r"no unit for the power, only for its tolerance.* after 23$"):
        quantities.power(text)
