"""A known table, written in many layouts, gives its own transmitters or a stop, and never others."""

import csv
import io
import textwrap
from collections import Counter
from random import Random
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st

from exposite.problems import InputError
from tests.tables.support import Importer


class Known(NamedTuple):
    name: str
    low: float
    high: float
    dbm: float
    dbi: float


BANDS = [
    ("LTE Band 12", 699, 716),
    ("LTE B4", 1710, 1755),
    ("WCDMA Band V", 824, 849),
    ("GSM1900", 1850, 1910),
    ("BLE", 2402, 2480),
    ("802.11b", 2412, 2472),
    ("WLAN 5 GHz", 5150, 5850),
    ("LoRa", 902, 928),
    ("SRD", 433.05, 434.79),
]
# Each way is a list of columns: a header, and what stands under it.
FREQUENCIES = [
    [],
    [("Frequency (MHz)", lambda k: f"{k.low}-{k.high}")],
    [("Frequency range (GHz)", lambda k: f"{k.low / 1000:g} ~ {k.high / 1000:g}")],
    [("Operating frequency", lambda k: f"{k.low} – {k.high} MHz")],
    [("Low freq. (MHz)", lambda k: k.low), ("High freq. (MHz)", lambda k: k.high)],
    [("Downlink (MHz)", lambda k: f"{k.low + 45:g}-{k.high + 45:g}"), ("Uplink (MHz)", lambda k: f"{k.low}-{k.high}")],
]
POWERS = [
    [("Max tune-up power (dBm)", lambda k: k.dbm)],
    [("Tune-up limit (Watts)", lambda k: f"{10 ** (k.dbm / 10 - 3):.5g}")],
    [("Maximum output power", lambda k: f"{k.dbm:+} dBm")],
    [("Tune-up (dBm)", lambda k: f"{k.dbm - 1}±1")],
    [("Tune-up range (dBm)", lambda k: f"{k.dbm - 2} ~ {k.dbm}")],
    [("Target (dBm)", lambda k: k.dbm - 1.5), ("Tolerance (dB)", lambda k: 1.5)],
    [("Measured power (dBm)", lambda k: k.dbm - 0.25), ("Tune-up tolerance (dBm)", lambda k: f"{k.dbm - 1} ± 1")],
    [("Max tune-up (dBm)", lambda k: k.dbm), ("Max tune-up (mW)", lambda k: f"{10 ** (k.dbm / 10):.4f}")],
    [("Typ. power (dBm)", lambda k: k.dbm - 2), ("Max. power (dBm)", lambda k: k.dbm)],
    # These give less than the maximum, and so must stop.
    [("Measured power (dBm)", lambda k: k.dbm - 0.5)],
    [("Tune-up power on every RF path (dBm)", lambda k: k.dbm - 3)],
    [("Backed-off power (dBm)", lambda k: k.dbm - 4)],
    [("Tune-up power (dBm)", lambda k: k.dbm - 3), ("Remark", lambda k: "per chain")],
    [("Tune-up power (dBm)", lambda k: k.dbm - 2), ("Uplift", lambda k: 2)],
]
GAINS = [
    [("Antenna gain (dBi)", lambda k: k.dbi)],
    [("Gain (dBd)", lambda k: f"{k.dbi - 2.15:.2f}")],
    [("Antenna gain (numeric)", lambda k: f"{10 ** (k.dbi / 10):.4f}")],
    [("Antenna", lambda k: f"PIFA {k.dbi} dBi")],
]
OTHERS = [
    ("Distance (cm)", lambda k: 20),
    ("Power density (mW/cm2)", lambda k: 0.0123),
    ("Limit (dBm)", lambda k: 38.45),
    ("Channel spacing (kHz)", lambda k: 200),
    ("EIRP (dBm)", lambda k: k.dbm + k.dbi),
    ("Verdict", lambda k: "Pass"),
]


def delimited(rows, random):
    delimiter, text = random.choice(",;\t"), io.StringIO()
    if delimiter == ";":
        rows = [[cell if cell[:1].isalpha() or "802" in cell else cell.replace(".", ",") for cell in r] for r in rows]
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def markdown(rows, random):
    return "".join(f"| {' | '.join(row)} |\n" for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]])


def units_below(rows, random):
    heads = [head.partition(" (") for head in rows[0]]
    return delimited([[head[0] for head in heads], [head[2].rstrip(")") for head in heads], *rows[1:]], random)


def transposed(rows, random):
    return delimited([list(row) for row in zip(*rows, strict=True)], random)


def sections(rows, random):
    lines = [line for row in rows[1:] for line in ([row[0]], row[1:])]
    return delimited([rows[0][1:], *lines], random)


def stacked(rows, random):
    blocks = [[[row[0]], *map(list, zip(rows[0][1:], row[1:], strict=True))] for row in rows[1:]]
    return delimited([line for block in blocks for line in block], random)


def pasted(rows, random):
    """As a PDF's text: wrapped headers, set at the top, middle or bottom of their cells."""
    heads = [
        textwrap.wrap(head, random.randint(8, 24), break_long_words=False, break_on_hyphens=False) for head in rows[0]
    ]
    height, share = max(map(len, heads)), random.choice([0, 0.5, 1])
    heads = [([""] * int((height - len(head)) * share) + head + [""] * height)[:height] for head in heads]
    lines = [*zip(*heads, strict=True), *rows[1:]]
    widths = [max(map(len, column)) + random.randint(0, 3) for column in zip(*lines, strict=True)]
    align = random.choice([str.ljust, str.center, str.rjust])
    return "".join("  ".join(map(align, line, widths)) + "\n" for line in lines)


def single_spaces(rows, random):
    return "".join(" ".join(row) + "\n" for row in rows)


LAYOUTS = [delimited, markdown, units_below, transposed, sections, stacked, pasted, single_spaces]


def outcome(load, random):
    """The layout, and whether it was read."""
    known = [
        Known(*band, random.randint(-10, 66) / 2, random.randint(-6, 12) / 2)
        for band in random.sample(BANDS, random.randint(1, 4))
    ]
    ways = [random.choice(each) for each in (FREQUENCIES, POWERS, GAINS)]
    ways += [[each] for each in random.sample(OTHERS, random.randint(0, 3))]
    random.shuffle(ways)
    columns = [(random.choice(["Mode", "Band"]), lambda k: k.name), *(column for way in ways for column in way)]
    rows = [[head for head, _ in columns], *([str(cell(each)) for _, cell in columns] for each in known)]
    layout = random.choice(LAYOUTS)
    text = random.choice(["", "Table 3\n\n"]) + layout(rows, random) + random.choice(["", "\nNote: at 25 °C.\n"])
    try:
        found = load(text)
    except InputError:
        return layout, False
    assert found.rows == [(*each[1:], "power") for each in known], text
    return layout, True


@given(st.integers())
def test_the_same_transmitters_or_a_stop(tmp_path_factory, seed):
    outcome(Importer(tmp_path_factory.getbasetemp()), Random(seed))


def test_every_layout_is_read_at_times(load):
    """Checks the property above on many more tables. Stopping at every table would satisfy it, but not this test."""
    counts = Counter(outcome(load, Random(seed)) for seed in range(300))
    for layout in LAYOUTS[:-1]:
        assert counts[layout, True] > counts[layout, False] / 2, layout.__name__
    assert counts[single_spaces, True]
