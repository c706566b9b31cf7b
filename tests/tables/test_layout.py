"""Text files in the shapes that labs give them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.problems import InputError
from exposite.reading import limits
from exposite.tables import Options, import_table
from tests.strategies import examples
from tests.support import run

HEADER = "Mode,Frequency (MHz),Tune-up power (dBm)\n"
PLAIN = "Mode,Channel Freq. (GHz),Tune Up Power (dBm),Antenna Gain (dBd)\nGerät,2.402,8.5±1,-0.5\nWi-Fi,5.18,13,1\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace("\n", "\r\n").encode("cp1252"),
        "sep=;\n" + PLAIN.replace(",", ";").replace(".", ","),
        "Power table, rev. 2\n\n" + PLAIN.replace("\nW", "\n,,,\nW") + "\nNote 1: at 2402, 2441, 2480\nChecked by,Kim",
        PLAIN.replace("\nW", "\n" + PLAIN.splitlines()[0] + "\nW"),
        "".join(f"| {line.replace(',', ' | ')} |\n|:--|--|\n" for line in PLAIN.replace(" (", "<br>(").splitlines()),
        "Mode,Freq,Tune-up,Gain\n,GHz,dBm,dBd\n" + PLAIN.partition("\n")[2],
        "Mode,Freq,Tune-up,Gain\nGerät,2402 MHz,8.5 dBm ± 1 dB,-0.5dBd\nWi-Fi,5.18GHz,13 dBm,1 dBd",
        "Mode,Freq (MHz),Tune-up,Unit,Gain (dBd)\nGerät,2402,8.5±1,dBm,-0.5\nWi-Fi,5180,13,dBm,1",
        "Item,Unit,Gerät,Wi-Fi\nFrequency,MHz,2402,5180\n,,,\nTune-up power,dBm,8.5±1,13\nGain,dBd,-0.5,1",
        ",,Tune-up,,Antenna gain,\nMode,Freq (MHz),(dBm),(mW),(dBi),(dBd)\n"
        "Gerät,2402,9.5,8.91,1.65,-0.5\nWi-Fi,5180,13,19.95,3.15,1",
    ],
)
def test_one_table_in_many_shapes(load, content):
    found = load(content)
    assert found.each("name") == ["Gerät", "Wi-Fi"]
    assert found.each("frequency") == [((2402, 2402),), ((5180, 5180),)]
    assert (found.maxima, found.gains) == ([9.5, 13], [[1.65], [3.15]])


def test_a_two_row_header_with_result_columns(load):
    found = load(
        "Mode\tFrequency Range (MHz)\tTune-up Output Power\t\tAntenna Gain\t\tERP\t\tThreshold (W)\n"
        "\t\t(dBm)\t(mW)\t(dBi)\t(dBd)\t(dBm)\t(W)\n"
        "BT\t2402-2480\t5.0\t3.16\t-0.68\t-2.83\t2.17\t0.002\t0.768\n"
    )
    assert (found.maxima, found.gains, found.each("erp")) == ([5], [[-0.68]], [None])
    assert "column I 'Threshold (W)': left out" in found.report
    assert "Warning" not in found.report


def test_the_rest_of_the_table_settles_a_decimal_mark(load):
    head = "Mode;Frequency (MHz);Tune-up power (mW);Gain (dBi)\n"
    assert load(head + "A;915;1,250;2,5").each("power")[0].value == 1.25
    assert load(head + "A;915;1,250;2.5").each("power")[0].value == 1250
    assert load(head + "A;2.412;1.250;2,5").each("frequency") == [((2412, 2412),)]
    assert load(head + "A;2.412e+03;1,250 mW ± 1 dB;2", decimal="point").maxima == [31.97]
    assert load(head + "A;2.412e+03;1,5;2").each("frequency") == [((2412, 2412),)]
    assert "can be 1250 or 1.250; give --decimal" in load.refusal(head + "A;915;1,250;2")
    assert load(head + "A;915;1,250;2", decimal="point").each("power")[0].value == 1250


@pytest.mark.parametrize(
    ("header", "cells", "bands"),
    [
        ("Channel,Frequency (MHz)", "6,2437", [(2437, 2437)]),
        ("Channel/Frequency (MHz)", "6/2437", [(2437, 2437)]),
        ("Frequency (MHz)", "2437 (CH 6)", [(2437, 2437)]),
        ("Low freq (MHz),High freq (MHz)", "902,928", [(902, 928)]),
        ("Bandwidth (MHz),Freq (MHz)", "20,2412/2462", [(2412, 2412), (2462, 2462)]),
    ],
)
def test_frequencies(load, header, cells, bands):
    assert load(f"{header},Tune-up power (dBm)\n{cells},10").each("frequency") == [tuple(bands)]


def test_channels_of_one_mode_and_band_share_a_radio(load):
    found = load(HEADER + "11n,2412,18\n,2462,\n,5180,\nBT,2402,5\n5G,5150-5250,13\n5G,5725-5850,14\n")
    radios = found.each("radio")
    assert radios[0] == radios[1]
    assert radios[4] == radios[5]
    assert len(set(radios)) == 4
    assert found.maxima == [18, 18, 18, 5, 13, 14]
    assert "never run together (channels of one mode): line 2, 3" in found.report


def test_a_radio_column_groups_only_the_rows_that_fill_it(load):
    found = load("Radio," + HEADER + "Wi-Fi,b,2412,18\nWi-Fi,a,5180,15\n,BT,2402,5\n,Wi-Fi,915,5")
    assert found.each("radio") == ["wi-fi", "wi-fi", "bt", "wi-fi-2"]


def test_names_stay_text_and_ids_differ(load):
    names = ["NO", "1.10", "a: [b] #c", "a b c", "蓝牙", "***x", "\\"]
    found = load(HEADER + "".join(f"{name}!,915,1\n" for name in names) + "NO!,915,1")
    assert found.each("name")[1:5] == [f"{name}!" for name in names[1:5]]
    assert len(set(found.each("id"))) == 8


def test_several_tables(load):
    again = f"At 5 mm\n{HEADER}BT,2402,5\n\nAt 10 mm\n{HEADER}BT,2402,6\n"
    assert "2 power tables" in load.refusal(again)
    assert load(again, tables="2").maxima == [6]
    assert load(again, tables="all").maxima == load(again.replace("BT", "LE", 1)).maxima == [5, 6]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,915,8,5\n", ":2:4: the row has more cells"),
        ("A,915,8\nB,915,\n", ":3:1: the row has no power"),
        ("A,915,8\nB,,8\n", ":3:1: the row has no frequency"),
        ("A,915,8\nB,TBD,TBD\n", ":3:3: 'TBD'"),
        ("A,TBD,TBD\nB,915,8\n", ":2:2: 'TBD'"),
        ('"A,915,8\nB,915,8\n', ":2:1: a quotation mark"),
        ('"A,915,8\nB",915,8\n', ":2:1: a quotation mark"),
        ("A,2412000,8\n", "above 300 GHz"),
        ("A,2/4/2024,8\n", "date"),
        pytest.param("A,915,8\n" * (limits.TRANSMITTERS + 1), "2,000 transmitters", id="transmitters"),
        pytest.param("A,915,8\n" * limits.TABLE_ROWS, "filled rows", id="rows"),
        pytest.param("x" * limits.FILE_BYTES, "1 MB", id="bytes"),
    ],
)
def test_no_row_is_lost_or_shifted(load, rows, message):
    assert message in load.refusal(HEADER + rows)


def test_options_name_what_the_headers_do_not(load):
    text = "Tila;Taajuus;Teho\nŁ;915;10\n".encode("cp1250")
    options = {"columns": ["frequency=B", "power=teho"], "units": ["frequency=MHz", "power=mW"], "encoding": "cp1250"}
    found = load(text, values=["gain=2 dBi"], **options)
    assert (found.each("name"), found.maxima, found.gains) == (["Ł"], [10], [[2]])
    assert "did you mean 'power'" in load.refusal(text, columns=["powr=C"])
    assert "has no unit" in load.refusal(text, values=["gain=2"], **options)
    assert "cannot be read as 'klingon'" in load.refusal(text, encoding="klingon")


def test_the_command_keeps_its_streams_apart(tmp_path):
    path = tmp_path / "power.csv"
    path.write_text("Mode,Power (dBm),Gain (dBi)\nBT,5,x\nSRD,5,2\n", "utf-8")
    stopped = run("import", path)
    assert (stopped.exit_code, stopped.stdout, stopped.stderr.count("\n")) == (2, "", 2)
    path.write_text("Mode,Power (dBm),Gain (dBi)\nBT,5,x\n", "utf-8")
    done = run("import", path, "--set", "frequency=915 MHz", "--column", "ignore=C", "--table", "1")
    assert done.stdout == 'transmitters:\n  - id: "bt"\n    name: "BT"\n    frequency: 915 MHz\n    power: 5 dBm\n'
    assert "column B 'Power (dBm)': power in dBm" in done.stderr


_HEADS = st.sampled_from(
    [
        "Mode",
        "Radio",
        "ID",
        "Ch",
        "Freq (MHz)",
        "Power (mW)",
        "Tune-up (dBm)",
        "Target (dBm)",
        "Measured power (dBm)",
        "Tolerance",
        "Gain (dBi)",
        "Ant 1 gain (numeric)",
        "EIRP (W)",
        "Field strength (dBuV/m @ 3 m)",
        "Duty (%)",
        "Loss",
        "(dBm)",
        "",
    ]
)
_CELLS = st.sampled_from(["1", "1", "2", "0", "-3", "915", "8±1", "1,250", "1e9", ".5", "", "-", '"', "1~2"])
_TABLES = st.integers(1, 5).flatmap(
    lambda width: st.tuples(
        st.lists(_HEADS, min_size=width, max_size=width),
        st.lists(st.lists(_CELLS | _CELLS | _HEADS | st.text(max_size=4), max_size=width), max_size=4),
    ).map(lambda t: "\n".join(map(";".join, [["Freq (MHz)", *t[0]], *(["915", *row] for row in t[1])])))
)


@examples(300)
@given(st.binary() | st.binary().map(b"PK\x03\x04".__add__) | (st.text() | _TABLES).map(str.encode))
def test_any_file_gives_transmitters_or_located_problems(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any-table"
    path.write_bytes(data)
    try:
        assert import_table(path, Options()).yaml.startswith("transmitters:\n  - id: ")
    except InputError as error:
        assert error.problems
        assert all(problem.path and problem.line > 0 and problem.column > 0 for problem in error.problems)
        assert "no valid device file" not in str(error)
