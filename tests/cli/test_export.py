"""`exposite export`."""

import io
import re

import docx
import pytest

from tests.publish.exhibit.reading import Word
from tests.site_reading import pdf_pages
from tests.support import PNG, SVG, as_bytes, device, run, transmitter, tree

STATEMENTS = "Sensor_RF-Exposure_Manual-Statements.txt"
LABELLED = SVG.replace("<rect", '<foreignObject width="4" height="1"><p>25 mm</p></foreignObject><rect')


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder, without a project or git."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    return tmp_path


def export(folder, content, *options):
    (folder / "a.yaml").write_bytes(as_bytes(content))
    return run("export", "a.yaml", "--output", "out", *options)


def letterhead(words):
    document, buffer = docx.Document(), io.BytesIO()
    document.sections[0].header.paragraphs[0].text = words
    document.save(buffer)
    return buffer.getvalue()


def test_one_file_gives_every_market_in_both_formats_and_the_same_bytes_again(folder):
    (folder / "a.yaml").write_bytes(as_bytes(device(name="Héron Logger: 2/3", rules=["fcc-d04", "ised-issue6"])))
    done = run("export", "a.yaml")
    first = tree(folder)
    exhibits = [
        f"Heron-Logger-2-3_{market}_RF-Exposure.{suffix}" for market in ("FCC", "ISED") for suffix in ("docx", "pdf")
    ]
    assert (done.exit_code, sorted(first)) == (
        0,
        [*exhibits, "Heron-Logger-2-3_RF-Exposure_Manual-Statements.txt", "a.yaml"],
    )
    assert all(name in done.stdout for name in exhibits)
    assert all(hint in done.stderr for hint in ("HVIN and PMN", "`rule_parts` to: tx", "no date of issue"))
    assert "Add `applicant: {name: ...}`, `model`, `fcc_id`, `ised_id`." in done.stderr
    assert run("export", "a.yaml", "--force").exit_code == 0
    assert tree(folder) == first


def test_a_complete_file_gets_no_notes(folder):
    keys = {"identifiers": {"hvin": "S-1", "Marketing name (PMN)": "Sensor"}, "report": {"date": "2027-03-15"}}
    keys |= {"model": "S-1", "ised_id": "99999-S1", "applicant": {"name": "Example Radio Works"}}
    done = export(folder, device(transmitter(rule_parts="RSS-247"), rules=["ised-issue6"], **keys), "--format", "docx")
    assert (done.exit_code, done.stderr) == (0, "")


def test_nothing_is_written_if_one_file_is_in_the_way(folder):
    content = device(rules=["fcc-d04", "eu-1999-519"])
    assert export(folder, content, "--rules", "eu-1999-519", "--format", "docx").exit_code == 0
    (folder / "out/Sensor_EU_RF-Exposure.docx").write_bytes(b"edited")
    before = tree(folder / "out")
    assert sorted(before) == ["Sensor_EU_RF-Exposure.docx", STATEMENTS]
    done = export(folder, content, "--format", "docx")
    assert (done.exit_code, tree(folder / "out")) == (2, before)
    assert "Sensor_EU_RF-Exposure.docx exists already; add --force" in done.stderr
    assert export(folder, content, "--format", "docx", "--rules", "FCC-D04").exit_code == 0
    (folder / "out" / STATEMENTS).write_bytes(b"edited")
    assert f"{STATEMENTS} exists already" in export(folder, content, "--format", "pdf", "--rules", "fcc-d04").stderr


@pytest.mark.parametrize(
    ("keys", "reason"), [({"power": "20 dBm"}, "does not pass"), ({"power": "8 dBm", "duty": "10 %"}, "open question")]
)
def test_a_draft_is_written_and_the_command_exits_with_1(folder, keys, reason):
    done = export(folder, device(transmitter(**keys), distance="5 mm"), "--format", "docx")
    assert (done.exit_code, reason in done.stdout) == (1, True)
    assert "DRAFT" in Word((folder / "out/Sensor_FCC_RF-Exposure.docx").read_bytes()).text("header")
    assert reason in (folder / "out" / STATEMENTS).read_text("utf-8-sig")


def test_only_the_exported_markets_decide_the_exit_code_but_the_statements_cover_all(folder):
    content = device(
        transmitter(power="2.9 mW", gain="0 dBi"), rules=["fcc-d04", "ised-issue6", "eu-1999-519"], distance="5 mm"
    )
    assert export(folder, content, "--rules", "eu-1999-519", "--format", "docx").exit_code == 0
    _, united_states, canada, europe = (folder / "out" / STATEMENTS).read_text("utf-8-sig").split("---\n")
    assert "There is no statement" in united_states
    assert all(part in canada for part in ("English:", "French:", "distance minimale de 5 mm"))
    assert "distance of 5 mm" in europe


def test_names_never_collide(folder):
    for name, rules in (("a", ["fcc-d04", "fcc-d01v06"]), ("b", ["fcc-d04"])):
        (folder / f"{name}.yaml").write_bytes(as_bytes(device(rules=rules)))
    (folder / "c.yaml").write_bytes(as_bytes(device(name="../?")))
    assert run("export", "a.yaml", "b.yaml", "c.yaml", "--format", "docx", "--output", "out").exit_code == 0
    assert [name.removesuffix("_RF-Exposure.docx") for name in tree(folder / "out") if name.endswith("docx")] == [
        *("Sensor_a_FCC-D01V06", "Sensor_a_FCC-D04", "Sensor_b_FCC", "c_FCC")
    ]


@pytest.mark.parametrize(
    ("keys", "options", "message"),
    [
        ({}, ["--rules", "ised-issue6"], "'ised-issue6' is not among the `rules` of a.yaml; use one of: fcc-d04"),
        ({"exhibit": {"word_template": "gone.docx"}}, [], "a.yaml:6:18: the Word template 'gone.docx' does not exist"),
        ({"exhibit": {"word_template": "a.png"}}, [], "a.yaml:6:18: the Word template 'a.png' is not a Word document"),
        ({"exhibit": {"word_template": "../x.docx"}}, [], "the Word template '../x.docx' lies outside"),
        ({"figures": [{"file": "a.png"}]}, ["--format", "docx"], "a.yaml:5:1: the Word file cannot be made"),
    ],
)
def test_bad_input_gets_a_message_and_nothing_is_written(folder, keys, options, message):
    (folder / "a.png").write_bytes(PNG[:30])
    done = export(folder, device(**keys), *options)
    assert (done.exit_code, (folder / "out").exists()) == (2, False)
    assert message in done.stderr


def test_a_name_that_is_neither_a_file_nor_a_device_gets_a_message(folder):
    done = run("export", "finch.yaml")
    assert (done.exit_code, "finch.yaml" in done.stderr, "mkdocs" in done.stderr) == (2, True, False)


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_labels_that_are_dropped_from_a_drawing_get_a_warning(folder, suffix):
    (folder / "plain.svg").write_text(SVG, "utf-8")
    (folder / "labelled.svg").write_text(LABELLED, "utf-8")
    done = export(folder, device(figures=[{"file": "plain.svg"}, {"file": "labelled.svg"}]), "--format", suffix)
    (warning,) = [line for line in done.stderr.splitlines() if line.startswith("warning")]
    assert warning.startswith("warning: a.yaml: the picture 'labelled.svg' has text in an SVG element `foreignObject`")


def test_a_build_warns_about_such_labels_also_from_its_cache_and_so_does_a_release(project):
    project.write("devices/a.svg", LABELLED)
    project.write("devices/a.yaml", device(figures=[{"file": "a.svg"}]))
    for command in (("generate", "--pdf"), ("generate", "--pdf"), ("release", "a", "v1")):
        assert project.ok(*command).stderr.count("the picture 'a.svg' has text") == 1


def test_a_release_matches_the_file_only_if_inputs_outside_the_fingerprint_do_too(project):
    def matches(band):
        project.write("devices/meter.yaml", device(transmitter(band=band, frequency=None)))
        project.ok("generate", "--no-pdf")
        rows = re.findall(r"^\| \[(v\d)\].* \| ([\w ]+) \|$", project.text("docs/devices/meter/index.md"), re.MULTILINE)
        exported = project.ok("export", "meter", "--format", "pdf", "--force", "--output", "out")
        return dict(rows), "the inputs are those of the release v2" in exported.stderr

    project.write("devices/meter.yaml", device(transmitter(band="LTE-M B12", frequency=None)))
    for label in ("v1", "v2"):
        project.ok("release", "meter", label)
    assert matches("LTE-M band 12") == ({"v1": "Same fingerprint", "v2": "Yes"}, True)
    assert matches("NB-IoT B12") == ({"v1": "Same fingerprint", "v2": "No"}, False)
    assert matches("LTE-M B13") == ({"v1": "No", "v2": "No"}, False)


def test_in_a_project_it_takes_an_id_and_writes_the_pdf_of_the_site(project):
    project.write("exposite.yml", "applicant: {name: Ours}\nexhibit: {word_template: ours.docx, footer: Our footer}")
    project.write("ours.docx", letterhead("Our letterhead"))
    project.write("devices/a.yaml", device())
    project.write("devices/b.yaml", device(name="Other", applicant={"name": "A customer"}))
    project.commit()
    project.ok("release", "a", "v1")
    project.ok("generate", "--pdf")
    assert "the inputs are those of the release v1" in project.ok("export", "a", "b", "--output", "out").stderr
    files = tree(project.root / "out")
    assert files["Sensor_FCC_RF-Exposure.pdf"] == (project.root / "docs/devices/a/fcc-d04.pdf").read_bytes()
    assert 'download="Sensor_FCC_RF-Exposure.pdf"' in project.text("docs/devices/a/index.md")
    assert "Our letterhead" in Word(files["Sensor_FCC_RF-Exposure.docx"]).text("header")
    customers = Word(files["Other_FCC_RF-Exposure.docx"])
    assert "Our " not in customers.text("header") + customers.text("footer")
    assert "Our footer" not in pdf_pages(files["Other_FCC_RF-Exposure.pdf"])[0]


@pytest.mark.parametrize(("date", "warned"), [("2026-02-28", True), ("2026-03-01", False)])
def test_a_date_of_issue_before_the_last_change_gets_a_warning(project, date, warned):
    project.write("devices/a.yaml", device(report={"date": date}))
    project.commit(date="2026-03-01T12:00:00+00:00")
    assert ("last changed on 2026-03-01" in project.ok("export", "a", "--format", "docx").stderr) == warned


def test_a_release_holds_the_word_file_on_a_committed_template_and_verifies_without_it(project):
    project.write("devices/a.yaml", device(exhibit={"word_template": "ours.docx"}))
    project.commit()
    template = project.write("devices/ours.docx", letterhead("Our letterhead"))
    assert "the Word template devices/ours.docx has uncommitted changes" in project.run("release", "a", "v1").stderr
    project.commit()
    project.ok("release", "a", "v1")
    word = Word((project.root / "releases/a/v1/fcc-d04.docx").read_bytes())
    assert all(part in word.text("header") for part in ("Our letterhead", "Revision v1"))
    assert "fcc-d04.docx" in Word((project.root / "releases/a/v1/package.zip").read_bytes()).files
    assert 'href="fcc-d04.docx" download="Sensor_FCC_RF-Exposure.docx"' in project.text("releases/a/v1/index.html")
    template.unlink()
    project.ok("verify")
