"""The tutorial's files give the output that it shows."""

import re

from tests.support import REPOSITORY, run

TUTORIAL = (REPOSITORY / "docs/first-device.md").read_text("utf-8")


def blocks(language):
    found = re.findall(r"^```(\w*)\n(.*?)^```", TUTORIAL, re.DOTALL | re.MULTILINE)
    return [text for kind, text in found if kind == language]


def assert_shows(done, excerpt):
    printed = " ".join(done.stdout.split())
    for line in excerpt.splitlines():
        assert line in printed


def test_the_tag(project):
    (tag, _, _), (advice, margin, _, _) = blocks("yaml"), blocks("text")
    assert_shows(run("check", project.write("devices/finch-tag.yaml", tag)), advice)
    assert_shows(run("check", project.write("devices/finch-tag.yaml", tag.replace("5 +/-", "3 +/-"))), margin)


def test_the_module_and_its_host(project):
    (_, heading, host), (_, _, question, change), (table,) = blocks("yaml"), blocks("text"), blocks("")
    assert run("import", project.write("power.txt", table), "--output", "devices/wagtail-modem.yaml").exit_code == 0
    modem = heading + project.text("devices/wagtail-modem.yaml")
    project.write("devices/wagtail-modem.yaml", modem)
    assert_shows(run("check", project.write("devices/plover-meter.yaml", host)), question)

    project.commit()
    assert "LoRa: the duty factor has no period" in project.run("release", "plover-meter", "rev-a").stderr
    project.write("devices/plover-meter.yaml", host.replace("10 %", "0.4 s / 4 s"))
    project.commit()
    project.ok("release", "plover-meter", "rev-a", "--note", "First issue")
    project.commit()
    project.write("devices/wagtail-modem.yaml", modem.replace("24.0 dBm", "24.5 dBm"))
    assert_shows(project.ok("diff", "HEAD"), change)
