"""The keys that only an exhibit prints."""

import pytest

from exposite.device.inputs import fingerprint
from exposite.device.paperwork import Applicant
from exposite.device.settings import Settings
from exposite.problems import InputError
from exposite.publish.content.provenance import applicant
from exposite.reading import limits
from tests.support import PNG, SVG, assessed, device, read

USES = [
    {"identifiers": {"Hardware version": "R1"}},
    {"identifiers": {"Hardware version": "R2"}},
    {"identifiers": {"Firmware version": "R2"}},
    *({"report": {key: "x"}} for key in ("number", "prepared_by", "reviewed_by", "approved_by")),
    {"report": {"number": {"fcc-d04": "x"}}},
    *({"applicant": {key: "x"}} for key in ("name", "address", "contact", "logo")),
    {"report": {"date": "2027-03-15"}},
    *({"exhibit": {key: "a4"}} for key in ("title", "paper", "footer")),
    *({"exhibit": {"sections": [{"heading": heading, "text": text}]}} for heading, text in ("aa", "ab", "ba")),
    {"exhibit": {"sections": [{"heading": "a", "text": "a", "rules": "fcc-d04"}]}},
    {"exhibit": {"sections": []}},  # it removes the project's sections
    *({"exhibit": {"manual_statement": {"fcc-d04": {language: "At {distance}."}}}} for language in ("en", "es")),
    {"exhibit": {"derivations": "all"}},
    {"exhibit": {"derivations": "worst"}},  # it overrides the project's `all`
]


def test_each_key_changes_the_fingerprint_only_when_it_is_used():
    plain = fingerprint(read(device()))
    assert fingerprint(read(device(identifiers={}, report={}, applicant={}, exhibit={}))) == plain
    assert len({plain, *(fingerprint(read(device(**keys))) for keys in USES)}) == len(USES) + 1


def test_labels_and_texts_stay_as_they_were_typed():
    typed = "name: S\nrules: fcc-d04\ndistance: 1 m\ntransmitters: [{id: a, frequency: 1 GHz, power: 1 mW}]\n"
    typed += "identifiers: {HW-Version: 1.10, Sold in: NO}\nreport: {number: {FCC D04: 007}}\n"
    paperwork = read(typed).device.paperwork
    assert paperwork.identifiers == (("HW-Version", "1.10"), ("Sold in", "NO"))
    assert [paperwork.report.number_under(rules) for rules in ("fcc-d04", "ised-issue6")] == ["007", ""]


@pytest.mark.parametrize(
    ("keys", "most", "message"),
    [
        (lambda count: {"identifiers": {f"L{each}": "x" for each in range(count)}}, 20, "the limit is 20"),
        (lambda count: {"identifiers": {"L" * count: "x"}}, 60, "must have 1 to 60 characters"),
        (lambda count: {"applicant": {"address": "a line\n" * count}}, 8, "more than 8 lines"),
        (lambda count: {"report": {"number": "1" * count}}, 300, "longer than 300 characters"),
    ],
)
def test_limits(keys, most, message):
    read(device(**keys(most)))
    with pytest.raises(InputError, match=message):
        read(device(**keys(most + 1)))


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (None, ("Ours", "Our street", "Our desk", "ours.png")),
        ({"contact": "A desk"}, ("Ours", "Our street", "A desk", "ours.png")),
        ({"name": "Ours", "address": "A street"}, ("Ours", "A street", "Our desk", "ours.png")),
        ({"name": "A customer"}, ("A customer", "", "", "")),
    ],
)
def test_a_devices_applicant_wins_and_another_company_inherits_nothing(own, expected):
    settings = Settings(applicant=Applicant("Ours", "Our street", "Our desk", "ours.png"))
    assert applicant(assessed(device(applicant=own), settings)) == expected


@pytest.mark.parametrize(
    ("path", "content", "message"),
    [
        ("../logo.png", PNG, "lies outside the project"),
        ("logo.png", None, "does not exist"),
        ("logo.png", b"words", "is not a PNG"),
        ("logo.svg", SVG.replace("<rect", "<script/><rect"), "holds a script"),
        ("logo.png", PNG + bytes(limits.LOGO_BYTES), "is larger than 2 MB"),
    ],
    ids=["outside", "missing", "no image", "script", "large"],
)
def test_the_projects_logo_is_checked_like_a_figure(project, path, content, message):
    if content and not path.startswith(".."):
        project.write(path, content)
    project.write("exposite.yml", f"applicant:\n  logo: {path}\n")
    project.write("devices/a.yaml", device())
    done = project.run("check")
    assert done.exit_code == 2
    assert f"exposite.yml:2:9: the logo '{path}' {message}" in done.stderr


@pytest.fixture(params=["of the device", "of the project"])
def with_logo(request, project):
    project.write("logo.svg", SVG)
    if request.param == "of the device":
        project.write("devices/a.yaml", device(applicant={"logo": "../logo.svg"}))
    else:
        project.write("devices/a.yaml", device())
        project.write("exposite.yml", "applicant: {logo: logo.svg}")
    return project


def test_a_logo_is_committed_before_a_release_which_then_verifies_without_it(with_logo):
    project, ignored = with_logo, with_logo.text(".gitignore")
    project.append(".gitignore", "logo.svg\n")
    project.commit()
    assert "logo.svg has uncommitted changes, or is not in git" in project.run("release", "a", "v1").stderr
    project.write(".gitignore", ignored)
    project.commit()
    project.write("logo.svg", SVG.replace('"4"', '"2"'))
    assert "logo.svg has uncommitted changes" in project.run("release", "a", "v1").stderr
    project.commit()
    project.ok("release", "a", "v1")
    (project.root / "logo.svg").unlink()
    project.ok("verify")


def test_diff_shows_a_new_content_of_a_logo(with_logo):
    row = "applicant.logo" if "applicant" not in with_logo.text("devices/a.yaml") else "Applicant, logo"
    with_logo.commit()
    assert row not in with_logo.ok("diff", "HEAD").stdout
    with_logo.write("logo.svg", SVG.replace('"4"', '"2"'))
    assert row in with_logo.ok("diff", "HEAD").stdout
    with_logo.commit()
    assert row in with_logo.ok("diff", "HEAD~1", "HEAD").stdout


def test_diff_shows_each_key(project):
    project.write("devices/a.yaml", device())
    project.commit()
    project.write("devices/a.yaml", device(identifiers={"HVIN": "S-1"}, report={"number": "RF-7"}))
    project.write("exposite.yml", "applicant: {name: Ours}\nexhibit: {derivations: all}\n")
    shown = project.ok("diff", "HEAD").stdout
    for words in (
        "Identifier HVIN: not set → S-1",
        "Report, number: not set → RF-7",
        "applicant.name",
        "exhibit.derivations",
    ):
        assert words in shown
