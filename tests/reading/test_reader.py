import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.assess.engine import assess
from exposite.device.inputs import fingerprint
from exposite.device.settings import Settings
from exposite.problems import InputError
from exposite.publish.data.results import compact, device_json
from exposite.reading.files import find_devices
from tests.support import REPOSITORY, device, read, results, run, transmitter

CLEAN = """\
name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: wifi
    frequency: 2412-2462 MHz
    power: 19 ± 1 dBm
    gain: 3 dBi
  - id: bt
    frequency: 2402-2480 MHz
    power: 5 dBm
    gain: 3 dBi
simultaneous: [[wifi, bt]]
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp932", "gbk"]
)
def test_encodings_and_line_ends_change_nothing(encoding, line_end):
    file = read(CLEAN.replace("\n", line_end).encode(encoding))
    assert fingerprint(file) == fingerprint(read(CLEAN))
    assert [each.flag.code for each in file.device.remarks] == (
        [] if encoding.startswith("utf") else ["encoding-guessed"]
    )


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Capteur été à pile", "cp1252"),
        ("Größenwächter – Süd", "cp1252"),
        ("Беспроводной датчик температуры", "cp1251"),
        ("Bezprzewodowy czujnik zażółć gęślą jaźń", "cp1250"),
        ("ワイヤレス温度センサー", "cp932"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_told(name, encoding):
    found = results(CLEAN.replace("Sensor", name).encode(encoding))
    assert found["name"] == name
    assert [finding["code"] for finding in found["findings"]] == ["encoding-guessed"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("gain:", "GAIN:"),
        ("name:", "Name:"),
        ("[fcc-d04]", "FCC-D04"),
        ("[fcc-d04]", "ｆｃｃ－ｄ０４"),
        ("[[wifi, bt]]", "[[ｗｉｆｉ, bt]]"),
        ("[[wifi, bt]]", "[BT, WiFi]"),
        ("    ", "\u00a0" * 4),
        (": ", ":\u00a0"),
        ("name:", "# a comment\n---\nformat: 1\npopulation: General\nbody part: BODY\nname:"),
        ("bt]]\n", "bt]]\n---\n"),
        ("distance: 20 cm", "distance: {WiFi: 200 mm, bt: 0.2 m}"),
        ("distance: 20 cm", "conditions: [{distance: 20 cm}]"),
        ("19 ± 1 dBm", "19 dBm\n    tolerance: 1 dB\n    duty: 100 %\n    loss: 0 dB"),
    ],
)
def test_other_ways_to_write_a_file_give_the_same_device(old, new):
    assert fingerprint(read(CLEAN.replace(old, new))) == fingerprint(read(CLEAN))


def test_an_accent_stored_apart_from_its_letter_is_the_same_text():
    assert read(CLEAN.replace("Sensor", "Cafe\u0301")).device.name == "Caf\u00e9"


def test_a_stray_byte_in_utf_8_is_located_instead_of_guessed_around():
    with pytest.raises(InputError, match=r"sensor\.yaml:14:1: .*mixes encodings"):
        read(CLEAN.encode() + b"notes: caf\xe9\n")


def test_anchors_and_merge_keys():
    merged = """\
transmitters:
  - &first {gain: &chip 3 dBi, power: 19 ± 1 dBm, frequency: 2412-2462 MHz, id: wifi}
  - {Power: 5 dBm, <<: [{frequency: 2402-2480 MHz}, *first], id: bt, gain: *chip}
"""
    assert fingerprint(read(re.sub(r"transmitters:\n(  .*\n)+", merged, CLEAN))) == fingerprint(read(CLEAN))


@pytest.mark.parametrize("text", ["1.10", "NO", "007", "1e3", "2026-01-02", "null", "~", "0x1F", "12:30", "true"])
def test_text_is_never_retyped(text):
    assert read(f"{CLEAN}model: {text}\n").device.model == text


@pytest.mark.parametrize(
    ("path", "key", "expected"),
    [
        ("devices/Aurora Hub.yaml", None, "aurora-hub"),
        ("devices/Capteur été_v1.2.YML", None, "capteur-ete-v1-2"),
        ("devices/温度センサー.yaml", None, "温度センサー"),
        ("devices/renamed.yaml", "Aurora Hub", "aurora-hub"),
        ("devices/renamed.yaml", "PX_1.10", "px_1.10"),
    ],
)
def test_the_id(path, key, expected):
    assert read(device(id=key), path).id == expected


@pytest.mark.parametrize("path", ["con.yaml", "---.yaml", "x" * 81 + ".yaml"])
def test_an_id_that_cannot_be_a_folder_is_refused(path):
    with pytest.raises(InputError, match="set `id:`"):
        read(CLEAN, path)


def test_a_transmitters_own_distance_wins_over_its_radios():
    bands = transmitter("a", radio="r"), transmitter("b", radio="r")
    found = results(device(*bands, distance={"b": "5 mm", "r": "30 mm"}))
    assert [each["values"]["distance_mm"] for each in found["assessments"][0]["transmitters"]] == [30, 5]


def test_lock_files_and_hidden_folders_are_passed_over(tmp_path):
    wanted = ["b.YAML", "family/a.yml"]
    for name in (
        *wanted,
        "~$b.yaml",
        ".#b.yaml",
        "#b.yaml",
        ".b.yaml.swp",
        "b.yaml~",
        "._b.yaml",
        ".old/c.yaml",
        "notes.txt",
    ):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(b"x")
    assert find_devices(tmp_path) == [tmp_path / name for name in wanted]


def test_a_file_that_notepad_named_is_not_passed_over(project):
    project.write("devices/sensor.yaml.txt", CLEAN)
    done = run("check")
    assert (done.exit_code, "the editor added .txt" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("keys", "codes"),
    [
        ({"frequency": "1.850-1.910 MHz"}, ["frequency-unusual"]),
        ({"power": "1.000 mW"}, ["power-unusual"]),
        ({"power": None, "field_strength": "50.000 µV/m @ 3 m"}, ["power-unusual"]),
        ({"frequency": "13.560 MHz", "power": "2.512 mW"}, []),
        ({"frequency": "2.412 GHz", "power": "1.000 W", "gain": "0,5 dBi"}, []),
    ],
)
def test_a_point_that_may_stand_between_thousands_raises_a_warning(keys, codes):
    found = results(device(transmitter(**keys), distance="50 m"))["findings"]
    assert [finding["code"] for finding in found] == codes


def test_two_devices_with_one_id_are_refused(project):
    project.write("devices/a/Sensor.yaml", CLEAN)
    project.write("devices/b/other.yaml", CLEAN + "id: sensor\n")
    done = run("check")
    assert done.exit_code == 2
    assert re.fullmatch(
        r"devices.b.other\.yaml:14:1: the id 'sensor' is also that of devices.a.Sensor\.yaml; .*\n", done.stderr
    )


EXAMPLES = [path.read_text("utf-8") for path in find_devices(REPOSITORY / "devices")]
INSERTS = [
    *"[]{}:,-&*!|>'\"#%?\t\n\x85\u2028\ufeff",
    ": ",
    "- ",
    "\n  ",
    "<<: ",
    "&a ",
    "*a ",
    "[]",
    "{}",
    "~",
    "[[x]]",
    "0 mm",
    "1e9 W",
]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(EXAMPLES))
    for _ in range(draw(st.integers(1, 3))):
        tokens = list(re.finditer(r"(?<=: )[^,\n}]+|\w+(?=:)|.*\n", text))
        target = draw(st.sampled_from(tokens))
        start = draw(st.sampled_from([target.start(), target.end()]))
        insert = draw(
            st.sampled_from(INSERTS) | st.sampled_from(tokens).map(lambda token: token[0]) | st.text(max_size=4)
        )
        text = text[:start] + insert + text[draw(st.sampled_from([start, target.end()])) :] + "\n"
    return text.encode("utf-8", "surrogatepass")


@given(st.lists(damaged() | st.binary() | st.text().map(str.encode), min_size=5, max_size=5))
def test_any_file_gives_a_result_or_a_located_error(files):
    for data in files:
        try:
            assert '"verdict"' in compact(device_json(assess(read(data), Settings())))
        except InputError as error:
            assert error.problems
            for problem in error.problems:
                assert re.fullmatch(r"sensor\.yaml:[1-9]\d*:[1-9]\d*: .+; .+", str(problem))
