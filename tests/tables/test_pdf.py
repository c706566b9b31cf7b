"""Labs' PDFs, made here with Typst in the layouts that reports have."""

import io

import pytest
import typst
from click.testing import CliRunner
from docx import Document
from pypdf import PdfWriter

from exposite.cli import commands
from exposite.tables import pdf as pdf_reader

HEADER = ["Mode", r"Frequency \ (MHz)", r"Max. tune-up \ power (dBm)", r"Antenna gain \ (dBi)"]
ROWS = [["802.11b", "2412-2462", "18.5", "2.0"], ["BLE", "2402-2480", "-1.5", "-0.5"]]
READ = [(2412, 2462, 18.5, 2, "power"), (2402, 2480, -1.5, -0.5, "power")]
RULED, UNRULED = "stroke: 0.5pt", "stroke: none, column-gutter: 1em"


def table(rows=ROWS, header=HEADER, style=RULED, columns=None):
    cells = ", ".join(cell if cell.startswith("table.") else f"[{cell}]" for row in [header, *rows] for cell in row)
    return f"\n\n#table(columns: {columns or len(rows[0])}, {style}, {cells})\n\n"


def pdf(*pages):
    return typst.compile("\n#pagebreak()\n".join(pages).encode(), ignore_system_fonts=True)


@pytest.mark.parametrize(
    "style",
    [
        RULED,
        UNRULED,
        f"{UNRULED}, align: center + horizon",
        f"{UNRULED}, align: right + bottom",
        "stroke: (x: none, y: 0.5pt), column-gutter: 1em",
        "stroke: (x, y) => (x: 0.5pt, top: if y < 2 { 0.5pt }, bottom: if y == 2 { 0.5pt }), inset: 8pt",
        f"{RULED}, fill: (x, y) => if y == 0 {{ silver }}",
    ],
)
def test_a_table_is_read_with_or_without_its_lines(load, style):
    prose = "The product was assessed at a distance of 20 cm, as its manual requires of every installation."
    found = load(pdf("Test report 4711 for a logger", f"= 5 Results\n{prose}{table(style=style)}{prose}"))
    assert found.rows == READ
    assert found.as_written("source") == ["table, page 2"] * 2
    assert "Read the table on page 2" in found.report


@pytest.mark.parametrize("angle", [90, -90])
def test_a_table_that_is_printed_sideways(load, angle):
    found = load(pdf(table(ROWS[:1]), f"The second radio\n#rotate({angle}deg, reflow: true)[{table(ROWS[1:])}]"))
    assert found.rows == READ


def test_merged_cells_footnote_marks_and_a_watermark(load):
    header = ["table.cell(rowspan: 2)[Mode]", "table.cell(rowspan: 2)[Frequency (MHz)]"]
    header += ["table.cell(colspan: 2)[Tune-up power]", "(dBm)", "(mW)"]
    mark = "#super(typographic: false)[1]"
    rows = [["table.cell(rowspan: 2)[802.11g]", "2412", "17", "50.12"], ["2462", "16", "39.81"]]
    watermark = "#set page(background: rotate(-30deg, text(90pt, silver)[1234567890]), height: 8cm)\n"
    found = load(pdf(watermark + table(rows, header, columns=4)))
    assert (found.maxima, found.radio_count) == ([17, 16], 1)
    assert "'17^1'" in load.refusal(pdf(table([["BLE", "2402", f"17{mark}", "0"]])))


@pytest.mark.parametrize("style", [RULED, UNRULED])
@pytest.mark.parametrize("header", [HEADER, []])
def test_a_table_goes_on_over_the_next_page(load, style, header):
    more = [["LoRa", "902-928", "20.0", "3.0"], ["UHF", "450-470", "30.0", "0.0"]]
    found = load(pdf(table(style=style), table(more, header, style)))
    assert found.maxima == [18.5, -1.5, 20, 30]
    assert found.as_written("source")[-1] == "table, page 2"


def test_the_pages_own_header_and_footer_stay_out_of_a_table_without_lines(load):
    page = "#set page(margin: 2cm, header: [Report No. 42 #h(1fr) Page 3 of 9], footer: [Lab #h(1fr) Rev. 1.0])\n"
    rows = [["LTE Band 2", str(1850 + number), "20", "2"] for number in range(60)]
    found = load(pdf(page + table(rows, style=UNRULED)))
    assert [row[0] for row in found.rows] == list(range(1850, 1910))
    assert {*found.as_written("source")} == {"table, page 1", "table, page 2"}


def test_rows_on_the_next_page_are_read_or_stop_the_import(load):
    assert load(pdf(table([], columns=4), table(header=[]))).rows == READ
    under_a_merged_cell = [["", "2480", "3.0", ""], ["", "2440", "4.0", ""]]
    assert load(pdf(table(), table(under_a_merged_cell, []))).maxima == [18.5, -1.5, 3, 4]
    sums = "Simultaneous transmission" + table([["BLE + Wi-Fi", "0.01", "0.2", "1"]], [])
    assert load(pdf(table(), sums)).rows == READ
    assert "may go on here" in load.refusal(pdf(table(style=UNRULED), table(under_a_merged_cell, [], UNRULED)))
    assert "those of one chain" in load.refusal(pdf(table(), "Note: The power is per chain."))


def test_a_second_range_in_the_last_cell_is_kept(load):
    found = load(pdf(table([["Wi-Fi", r"2412-2462 \ 5180-5825", "17", "2"]])))
    assert found.rows == [(2412, 2462, 17, 2, "power"), (5180, 5825, 17, 2, "power")]


def test_what_the_report_says_elsewhere_is_compared_with_the_table(load):
    text = [
        "The product has an optional antenna with a gain of 5 dBi. Its standard antenna has 2 dBi.",
        "The LoRa radio has a maximum output power of 20 dBm.",
        "The limit for the output power is 30 dBm, with antennas of 6 dBi.",
    ]
    unread = table([["LoRa", "1", "17.0"]], ["Mode", "Channel", "Level"])
    warnings = [line for line in load(pdf(table() + unread, *text)).report.split("\n") if line.startswith("Warning")]
    assert len(warnings) == 3
    assert "is not read (on page 1)" in warnings[0]
    assert "page 3 says" in warnings[1]
    assert "gain of 5 dBi'; that is more gain than the table has" in warnings[2]


def test_tables_of_limits_and_emissions_are_not_transmitters(load):
    limits = table(
        [["30 MHz to 1 GHz", "-57 dBm"], ["1 GHz to 12.75 GHz", "-47 dBm"]], ["Frequency range", "Max power"]
    )
    emissions = "= 7.2 Spurious emissions" + table([["4824", "-41.2"]], ["Frequency (MHz)", "Power (dBm)"])
    found = load(pdf(limits, "= 7.1 Output power" + table(), emissions))
    assert found.rows == READ
    assert "Left out tables under 'Spurious emissions', on page 3" in found.report
    assert "no table of transmit powers" in load.refusal(pdf(limits, emissions))
    rule = "\nThe maximum EIRP of the device is to be 5 W or less.\n"
    assert load(pdf(f"= 4.1 Exemption limits{rule}= 4.2 Measurement results{table()}")).rows == READ
    assert "no table" in load.refusal(pdf(f"= 4.1 Spurious emission limits\n= 4.2 Measurement results{table()}"))
    assert load(pdf("= 7.1 Bandwidth and output power" + table())).rows == READ


def test_tables_of_different_kinds_need_a_choice(load):
    report = pdf(table([["BLE", "2402", "3.0"]], ["Mode", "Frequency (MHz)", "EIRP (dBm)"]), table())
    assert "(1 on page 1 with 'EIRP (dBm)', 2 on page 2 with 'Max. tune-up power (dBm)')" in load.refusal(report)
    assert load(report, pages="2").rows == load(report, tables="2").rows == READ
    assert load(report, tables="1,2").maxima == [3, 18.5, -1.5]
    assert "from 1 to 2" in load.refusal(report, pages="3")


def test_a_line_above_a_table_gives_its_mode_and_its_gain(load):
    line = "BLE: Antenna Gain=1.5dBi (Numeric 1.41), π=3.14"
    found = load(pdf(line + table([["2440", "5"]], ["Frequency (MHz)", "Output power (dBm)"])))
    assert found.rows == [(2440, 2440, 5, 1.5, "power")]


def test_a_table_for_each_antenna_and_module(load):
    external = [[*row[:3], "5.0"] for row in ROWS]
    found = load(pdf(f"Internal antenna:{table()}External antenna:{table(external)}Module 2{table(ROWS[1:])}"))
    assert found.each("name") == ["802.11b", "BLE", "Module 2 BLE"]
    gains = {antenna["id"]: antenna["gain"] for antenna in found.written["antennas"]}
    assert [gains[name] for name in found.as_written("antenna")[1]] == ["-0.5 dBi", "5.0 dBi"]
    assert found.radio_count == 3


@pytest.mark.parametrize(
    ("note", "message"),
    [
        ("Note: The power is per chain.", "those of one chain"),
        ("The tune-up tolerance is ±2 dB.", "states a tolerance"),
        (r"\* Conducted for cellular bands, and EIRP for the others.", "names a radiated power"),
    ],
)
def test_a_note_on_the_page_can_stop_the_import(load, note, message):
    refusal = load.refusal(pdf(table(header=["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"]) + note))
    assert "page 1: " in refusal
    assert message in refusal


def test_a_problem_names_its_page_and_its_row(load):
    refusal = load.refusal(pdf("The cover of the report", table([*ROWS, ["LoRa", "", "14", "1"]])))
    assert "page 2, row 'LoRa | 14 | 1': the row has no frequency" in refusal


def test_files_that_cannot_be_read(load, monkeypatch):
    assert "probably a scan" in load.refusal(pdf("#rect(width: 9cm, height: 5cm, fill: gray)"))
    assert "there is no text on page 2" in load(pdf(table(), "#rect()")).report
    assert "this is a picture" in load.refusal(b"\x89PNG\r\n")
    Document().save(word := io.BytesIO())
    assert "save it as PDF" in load.refusal(word.getvalue())
    report = pdf(table())
    assert "damaged" in load.refusal(report[:300])
    for password in ("secret", ""):
        writer = PdfWriter(clone_from=io.BytesIO(report))
        writer.encrypt(password, "owner", algorithm="AES-256")
        writer.write(locked := io.BytesIO())
        if password:
            assert "needs a password" in load.refusal(locked.getvalue())
        else:  # many labs lock their reports only against editing
            assert load(locked.getvalue()).rows == READ
    monkeypatch.setattr(pdf_reader, "MOST_BYTES", len(report))
    assert load(report).rows == READ
    assert "larger than the limit" in load.refusal(report + b"\n")


def test_the_tables_can_be_corrected_in_excel(load, tmp_path):
    report, workbook = tmp_path / "report.pdf", tmp_path / "tables.xlsx"
    report.write_bytes(pdf(table([[r"\=1+1", *ROWS[0][1:]], ROWS[1]]) + "Note: Assessed at the closest distance."))
    assert CliRunner().invoke(commands, ["import", str(report), "--to-excel", str(workbook)]).exit_code == 0
    found = load(workbook.read_bytes())
    assert (found.rows, found.each("name")[0]) == (READ, "=1+1")


def test_short_figures_stay_under_left_aligned_headers(load):
    rows = [["Frequency range", "2402", "–", "2480", "MHz"], ["Output power", "4", "6", "8", "dBm"]]
    found = load(pdf(table(rows, ["Parameter", "Min", "Typ", "Max", "Unit"], UNRULED)))
    assert found.rows == [(2402, 2480, 8, None, "power")]


def test_an_unruled_header_spans_two_antennas(load):
    header = [f"table.cell(rowspan: 2)[{head}]" for head in ("Mode", "Freq. (MHz)")]
    header += ["table.cell(colspan: 2)[Tune-up power (dBm)]", "Ant 1", "Ant 2"]
    assert load(pdf(table([["802.11n MIMO", "2412", "16", "16"]], header, UNRULED))).maxima == [19.01]


def test_a_wrapped_name_is_centred_beside_its_figures(load):
    rows = [ROWS[1], [r"WLAN \ 2.4 GHz", *ROWS[0][1:]]]
    found = load(pdf(table(rows, style=f"{UNRULED}, align: center + horizon")))
    assert (found.rows, found.each("name")) == (READ[::-1], ["BLE", "WLAN 2.4 GHz"])
