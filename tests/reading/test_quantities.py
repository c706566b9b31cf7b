import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.reading import quantities
from exposite.reading.printed import printed
from exposite.reading.spelling import QuantityError

FULL_WIDTH = str.maketrans({chr(code): chr(code + 0xFEE0) for code in range(0x21, 0x7F)})


def highest_mw(text):
    power = quantities.power(text)
    spread = power.tolerance
    factor = 1 if spread is None else 1 + spread.value / 100 if spread.percent else 10 ** (spread.value / 10)
    return 10 ** (power.dbm / 10) * factor


@pytest.mark.parametrize(
    "text",
    [
        *(
            "20 dBm",
            "+20DBM",
            "20dbm",
            "20 dB m",
            "20.0 dBm max",
            "≤ 20 dBm",
            "-10 dBW",
            "−10 dBW",
            "– 10 dBW",
            "２０ ｄＢｍ",
        ),
        *(
            "100 mW",
            "100MW",
            "0.1 Watts",
            "0,1 W",
            ".1 w",
            "100 milliwatts",
            "100 ㎽",
            "1e2 mW",
            "1.0E+02 mW",
            "1×10² mW",
        ),
        *(
            "100 000 µW",
            "100 000 μW",
            "100,000.0 uW",
            "100.000,0 uW",
            "1 x 10^-1 W",
            "100 毫瓦",
            "100 мВт",
            "100\u00a0mW",
        ),
        *(
            "19±1dBm",
            "19 dBm +/- 1 dB",
            "19 +- 1 dBm",
            "(19 ± 1) dBm",
            "19 dBm (±1 dB)",
            "19 dBm ± 1",
            "19 dBm ± 1 dBm",
        ),
        *("19 +1/-2 dBm", "19 dBm +1 dB/-2 dB", "19,5 ± 0,5 dBm", "19,500 ± 0,500 dBm", "80 mW ± 25 %", "80 ± 20 mW"),
        *("0.1 W (+20 dBm)", "100 mW / +20 dBm", "0.1 Watt [+20dBm]", "+20 dBm (0.1 W)"),
        *("100 mW (20 dBm)", "20 dBm (100 mW)", "20 dBm / 0.1 W", "20 dBm = 100 mW", "20dBm(100mW)", "20 dBm [100 mW]"),
    ],
)
def test_spellings_of_100_mw(text):
    assert highest_mw(text) == pytest.approx(100)


@pytest.mark.parametrize(
    ("parse", "text", "value"),
    [
        *((highest_mw, text, 100) for text in ("18~20 dBm", "-5 dBm to 100 mW", "up to 20 dBm", "19 dBm +1 dB")),
        *(
            (highest_mw, text, 100)
            for text in ("19 -2/+1 dBm", "19 dBm ± 1 dB (79.4 mW)", "19 \uf0b1 1 dBm", "1e5 \uf06dW")
        ),
        (lambda text: quantities.gain(text).dbi, "2.15dBi (peak)", 2.15),
        (highest_mw, "79 mW (19 dBm)", 79.43282),
        (lambda text: quantities.gain(text).dbi, "0.85 dBd", 3),
        (lambda text: quantities.gain(text).dbi, "−3 dBi", -3),
        (lambda text: quantities.gain(text).dbi, "10 (numeric)", 10),
        (lambda text: quantities.gain(text).dbi, "2 dBi (1.58 numeric)", 2),
        (lambda text: quantities.gain(text).dbi, "2.15 dBi / 0 dBd", 2.15),
        (quantities.length_mm, "0,2 m", 200),
        (quantities.length_mm, "20 ㎝", 200),
        (quantities.length_mm, "20 Centimetres", 200),
        (quantities.length_mm, "≥ 20 cm", 200),
        (quantities.length_mm, "20 cm (7.87 in)", 200),
        (quantities.length_mm, "8 inches (20 cm)", 200),
        (quantities.length_mm, "8″", 203.2),
        (quantities.length_mm, "2 ft", 609.6),
        (quantities.length_mm, "5' 6\"", 1676.4),
        (quantities.length_mm, "0 mm", 0),
        (quantities.duty, "25%", 0.25),
        (quantities.duty, "0,25", 0.25),
        (quantities.duty, "1/4", 0.25),
        (quantities.duty, "2 ms / 8 ms", 0.25),
        (quantities.duty, "−10 dB", 0.1),
        (quantities.duty, "25 % (-6 dB)", 0.2511886),
        (quantities.duty, "1", 1),
        (quantities.loss_db, "1,5 dB", 1.5),
        (quantities.sar_w_kg, "1.2 mW/g", 1.2),
        (quantities.density_mw_cm2, "2 W/m²", 0.2),
        (quantities.density_mw_cm2, "200 µW/cm^2", 0.2),
        (lambda text: quantities.field_strength(text)[:2], "96.7 dBµV/m @ 3 m", (96.7, 3000)),
        (lambda text: quantities.field_strength(text)[:2], "96,7dB(uV/m) at 300cm", (96.7, 3000)),
        (lambda text: quantities.field_strength(text)[:2], "100 mV/m (3 m)", (100, 3000)),
        (lambda text: quantities.field_strength(text).tolerance, "95 ± 2 dBuV/m @ 3 m", (2, False)),
        *((highest_mw, text, 1.5e6) for text in ("1500 W PEP", "1.5kW (PEP)", "PEP 1500 W", "1500W P.E.P. max")),
        (highest_mw, "100 W PEP ± 10 %", 110_000),
        # 20 log10(377) is 51.527 dB.
        (lambda text: quantities.field_strength(text)[:2], "42 dBμA/m @10m", (93.526827, 10_000)),
        (lambda text: quantities.field_strength(text)[:2], "-11,5 dB(µA/m) at 3 m", (40.026827, 3000)),
        (lambda text: quantities.field_strength(text).tolerance, "42 ± 2 dBuA/m @ 10 m", (2, False)),
        *((quantities.e_field_v_m, text, 10) for text in ("10 V/m", "10000 mV/m", "140 dBµV/m", "<10 V/m (rms)")),
        *((quantities.h_field_a_m, text, 0.1) for text in ("0,1 A/m", "100 mA/m", "1e5 µA/m", "100 dBµA/m")),
        *((quantities.h_field_a_m, text, 7.957747) for text in ("10 µT", "0.01 mT", "10000 nT", "20 dBµT")),
        (quantities.tolerance, "±0,5 dB", (0.5, False)),
        (quantities.tolerance, "+1/-2 dB", (1, False)),
        (quantities.tolerance, "25%", (25, True)),
        *((highest_mw, text, 1200) for text in ("1 ± 0.2 W", "30 dBm ± 0.2 W", "30 dBm ± 200 mW")),
        (highest_mw, "100 mW (20 dBm) ± 10 %", 110),
        (highest_mw, "0.10 W (20.2 dBm)", 104.71285),  # 0.10 W may be up to 0.105 W.
        (quantities.sar_w_kg, "800 mW/kg", 0.8),
        (quantities.sar_w_kg, "0 W/kg", 0),
        (quantities.duty, "0 dB", 1),
        (lambda text: quantities.duty_cycle(text).in_eighths, "3/8", True),
        (lambda text: quantities.duty_cycle(text).in_eighths, "1.5/8", False),
        (lambda text: quantities.field_strength(text)[:2], "10 mV/m @ 3 m", (80, 3000)),
        (lambda text: quantities.field_strength(text)[:2], "30 dBmV/m @ 3 m", (90, 3000)),
        (lambda text: quantities.field_strength(text)[:2], "-18 dBmA/m @ 10 m", (93.526827, 10_000)),
        *(
            (lambda text: quantities.field_strength(text).tolerance, text, (2, False))
            for text in ("95 dBuV/m ± 2 dB @ 3 m", "95 +2/-1 dBuV/m @ 3 m")
        ),
        # A comma before three digits is a decimal mark in a figure that never runs into thousands.
        (quantities.tolerance, "1,250 dB", (1.25, False)),
        (quantities.loss_db, "1,250 dB", 1.25),
        (quantities.duty, "1,250 %", 0.0125),
        (lambda text: quantities.gain(text).dbi, "1,250 dBi", 1.25),
        (lambda text: quantities.field_strength(text).dbuv_m, "96,125 dBuV/m @ 3 m", 96.125),
        (lambda text: quantities.field_strength(text).dbua_m, "42,125 dBuA/m @ 3 m", 42.125),
        (quantities.e_field_v_m, "140,000 dBuV/m", 10),
        (highest_mw, "1,250e2 mW", 125),
        (highest_mw, "1.000.000 uW", 1000),
    ],
)
def test_other_quantities(parse, text, value):
    assert parse(text) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "bands"),
    [
        *((text, ((824, 849),)) for text in ("824-849 MHz", "824 MHz ~ 849 MHz", "824 – 849MHz", "0.824 to 0.849 GHz")),
        *(
            (text, ((824, 849),))
            for text in ("824～849 ㎒", "824 MHz-0.849 GHz", "8.24e2-8.49e2 mhz", "836.5 ± 12.5 MHz")
        ),
        ("2,400-2,483.5 MHz", ((2400, 2483.5),)),
        ("2.400 - 2.483,5 MHz", ((2400, 2483.5),)),
        ("2402,2441,2480 MHz", ((2402, 2402), (2441, 2441), (2480, 2480))),
        ("446,00625 MHz", ((446.00625, 446.00625),)),
        ("902,30 MHz", ((902.3, 902.3),)),
        ("2412,125 MHz", ((2412.125, 2412.125),)),
        ("0,915 GHz", ((915, 915),)),
        ("24 110 MHz", ((24110, 24110),)),
        ("2,483.5 MHz", ((2483.5, 2483.5),)),
        *((text, ((12.204, 14.916),)) for text in ("13.56 MHz ±10%", "13,56MHz +/- 10 %", "13.56 MHz (±10 %)")),
        ("125 kHz ± 4 %, 13.56 MHz", ((0.12, 0.13), (13.56, 13.56))),
        ("125 ± 4 %, 200 kHz", ((0.12, 0.13), (0.2, 0.2))),
        ("868-870, 902-928 MHz", ((868, 870), (902, 928))),
        ("868 MHz-870, 2.4 GHz", ((868, 870), (2400, 2400))),
        ("2.4 GHz / 868 MHz", ((2400, 2400), (868, 868))),
        ("2412,500 MHz", ((2412.5, 2412.5),)),
        ("125 kHz", ((0.125, 0.125),)),
        ("2402, 2441, 2480 MHz", ((2402, 2402), (2441, 2441), (2480, 2480))),
        ("868 MHz / 2.4-2.5 GHz", ((868, 868), (2400, 2500))),
    ],
)
def test_frequencies(text, bands):
    assert quantities.bands_mhz(text) == bands


@pytest.mark.parametrize(
    ("parse", "text", "says"),
    [
        (quantities.bands_mhz, "24,110 MHz", "24110 or as 24.110"),
        (quantities.bands_mhz, "2,402-2,480 MHz", "2402 or as 2.402"),
        (quantities.bands_mhz, "2402-80 MHz", "runs downwards"),
        (quantities.bands_mhz, "902, 30 MHz", "its own unit"),
        (quantities.bands_mhz, "2.4.5 GHz", "more than one decimal mark"),
        (quantities.bands_mhz, "2412-2462,5180 MHz", "2462.5180, or the two frequencies 2462 and 5180"),
        (quantities.bands_mhz, "2450,915 MHz", "the two frequencies 2450 and 915"),
        (quantities.bands_mhz, "2450 Hz", "physical"),
        (quantities.bands_mhz, "2450", "2450 MHz or 2450 GHz"),
        (quantities.power, "1,000 mW", "1000 or as 1.000"),
        (quantities.power, "20", "20 dBm or 20 mW"),
        (quantities.power, "20 dB", "not a power"),
        (quantities.power, "8 ± 1", "no unit"),
        (quantities.power, "8 ± 1 dB", "no unit"),
        (quantities.power, "100 mW ± 10", "10 dB, 10 %"),
        (quantities.power, "100 mW (23 dBm)", "disagree"),
        (quantities.power, "100 mW (20.2 dBm)", "disagree"),
        (quantities.power, "1 W (+3 dBm)", "disagree"),
        (quantities.power, "18 dBm / 19 dBm", "disagree"),
        (quantities.power, "10-20 dBm", "not a number with a unit"),
        (quantities.power, "20 dBm EIRP", "under the key `eirp`"),
        (quantities.power, "10² mW", "raised digit"),
        (quantities.power, "1½ W", "fraction"),
        (quantities.power, "0 mW", "above zero"),
        (quantities.power, "inf dBm", "not a number"),
        (quantities.power, "1e999 W", "physical"),
        (quantities.power, "300 dBm", "physical"),
        (quantities.gain, "3 dB", "in dBi or in dBd"),
        (quantities.gain, "0 numeric", "physical"),
        (quantities.tolerance, "-1 dB", "negative"),
        (quantities.tolerance, "1", "1 dB or 1 %"),
        (quantities.loss_db, "-1 dB", "a loss or a gain"),
        (quantities.duty, "25", "25 %"),
        (quantities.duty, "101 %", "at most 100 %"),
        (quantities.duty, "0", "above 0"),
        (quantities.duty, "1/0", "at most 100 %"),
        (quantities.duty, "6 dB", "negative"),
        (quantities.length_mm, "-5 mm", "physical"),
        (quantities.length_mm, "≤ 5 mm", "no minimum distance"),
        (quantities.length_mm, "20 cm (12 in)", "disagree"),
        (quantities.length_mm, "1,500 mm", "1500 or as 1.500"),
        (quantities.field_strength, "96.7 dBuV/m", "add @ and the distance"),
        (quantities.field_strength, "96.7 dBuV/m @ 0 m", "physical"),
        (quantities.power, "20 dBm e.r.p.", "under the key `erp`"),
        (quantities.power, "-11 dBµA/m", "`field_strength`"),
        (quantities.power, "42 dBµA/m @ 10 m", "`field_strength`"),
        (quantities.power, "10 dBm/MHz", "spectral density"),
        (quantities.power, "8 dBm / 3 kHz", "spectral density"),
        (quantities.power, "15 VA", "dBm, mW, W or dBW"),
        (quantities.density_mw_cm2, "0.35 A/m", "`h_field`"),
        (quantities.field_strength, "0.35 A/m @ 20 cm", "`h_field`"),
        (quantities.h_field_a_m, "3 V/m", "`e_field`"),
        (quantities.h_field_a_m, "0.4 A/m @ 15 cm", "condition's `distance`"),
        (quantities.h_field_a_m, "-0.4 A/m", "physical"),
        (quantities.bands_mhz, "13.56 ± 10 %", "no unit"),
        (quantities.bands_mhz, "13.56 MHz ± 100 %", "physical"),
        (quantities.sar_w_kg, "-0.1 W/kg", "physical"),
        (quantities.bands_mhz, "915,2450 MHz", "the two frequencies 915 and 2450"),
        (quantities.bands_mhz, "433,920 MHz", "433920 or as 433.920"),
        (quantities.bands_mhz, "2400-2480 %", "unit"),
        (quantities.bands_mhz, "13.56 MHz ± 7", "no unit"),
        (quantities.tested_power, "≤ 20 dBm", "a range or a bound"),
        (quantities.power, "20 dBm / 20.0 dBm", "disagree"),
        (quantities.power, "1 W (31 dBm)", "disagree"),
        (quantities.power, "0.10 W (20.3 dBm)", "disagree"),
        (quantities.duty, "0.5 dB", "negative"),
        (quantities.duty, "3/2", "at most 100 %"),
        (quantities.duty, "2 ms / 8", "its period"),
        (quantities.duty, "1/", "unit"),
        (quantities.field_strength, "95 dBuV/m ± 10 % @ 3 m", "not in dB"),
    ],
)
def test_what_is_refused_and_why(parse, text, says):
    with pytest.raises(QuantityError, match=";") as error:
        parse(text)
    assert says in str(error.value)


@st.composite
def spelt(draw, value, units):
    """A value in one of `units`, which maps each spelling to a conversion, and in any of the ways that people write."""
    unit = draw(st.sampled_from(list(units)))
    number = units[unit](value)
    digits = draw(st.sampled_from([f"{number:f}", f"{number:e}", f"{number:+f}"]))
    if draw(st.booleans()) and "." in digits and "e" not in digits:
        digits = digits.replace(".", ",") + "0" * (len(digits.partition(".")[2]) == 3)
    text = digits.replace("-", draw(st.sampled_from("-−–"))) + draw(
        st.sampled_from(["", " ", "\u00a0", "\u202f", "  "])
    )
    text += draw(st.sampled_from([str, str.upper, str.lower]))(unit)
    return text.translate(FULL_WIDTH) if draw(st.booleans()) else text


def times(factor):
    return lambda value: value * Decimal(factor)


def plus(offset):
    return lambda value: value + Decimal(offset)


KINDS = {
    "mW": (
        lambda text: quantities.power(text).value,
        {"mW": times(1), "W": times("1e-3"), "µW": times(1000), "watts": times("1e-3"), "㎽": times(1)},
    ),
    "dBm": (lambda text: quantities.power(text).value, {"dBm": plus(0), "dBW": plus(-30)}),
    "dBi": (lambda text: quantities.gain(text).dbi, {"dBi": plus(0), "dBd": plus("-2.15")}),
    "MHz": (
        lambda text: quantities.bands_mhz(text)[0][0],
        {"MHz": times(1), "GHz": times("1e-3"), "kilohertz": times(1000), "㎓": times("1e-3")},
    ),
    "mm": (quantities.length_mm, {"mm": times(1), "cm": times("0.1"), "metres": times("1e-3"), "㎜": times(1)}),
}


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_a_value_survives_every_spelling(kind, data):
    parse, units = KINDS[kind]
    least, most = (-60, 60) if kind.startswith("dB") else ("0.01", 90_000)
    value = data.draw(st.decimals(least, most, places=2))
    assert parse(data.draw(spelt(value, units))) == pytest.approx(float(value), abs=1e-12)


PARSERS = [
    getattr(quantities, name)
    for name in (
        "power",
        "tolerance",
        "field_strength",
        "gain",
        "loss_db",
        "duty",
        "length_mm",
        "bands_mhz",
        "sar_w_kg",
        "e_field_v_m",
        "h_field_a_m",
    )
] + [printed]
PIECES = [
    *[
        "0",
        "1",
        "5",
        "20",
        "000",
        "999",
        "e",
        "e999",
        "e-999",
        ".",
        ",",
        "'",
        "-",
        "+",
        "±",
        "/",
        ":",
        "(",
        ")",
        "[",
        "]",
        "=",
        "~",
        ";",
        "@",
        "%",
        "<",
        "≥",
        "²",
        "٣",
        "x10^",
        "to",
        "at",
        "max",
    ],
    *[
        "dBm",
        "dBW",
        "mW",
        "W",
        "dB",
        "dBi",
        "dBd",
        "numeric",
        "MHz",
        "GHz",
        "mm",
        "in",
        "ft",
        "m",
        "ms",
        "dBuV/m",
        "V/m",
        "W/kg",
    ],
    " ",
    " ",
]


def numbers_in(value):
    if isinstance(value, tuple):
        return [number for part in value for number in numbers_in(part)]
    return [value] if isinstance(value, float | Decimal) else []


@given(st.lists(st.text() | st.lists(st.sampled_from(PIECES), max_size=10).map("".join), min_size=10, max_size=10))
def test_any_text_gives_a_finite_value_or_a_message(texts):
    for text in texts:
        for parse in PARSERS:
            try:
                assert all(map(math.isfinite, numbers_in(parse(text))))
            except QuantityError as error:
                assert "; " in str(error)
