"""Pages, histories, diffs and releases follow a shared antenna as they follow a module."""

import re

import pytest

from exposite.project.folders import find_project
from exposite.project.generate import generate
from tests.support import device, prepared_once, transmitter


def antenna(gain_dbi):
    return {"antenna": {"name": "Long whip", "type": "monopole", "model": "W-7", "gain": f"{gain_dbi} dBi"}}


def product(name, distance, **keys):
    radio = transmitter(power="30 dBm", gain=None, antenna="whip")
    antennas = [{"id": "whip", "part": "whip"}]
    return device(radio, name=name, distance=distance, rules=["fcc-d01v06"], antennas=antennas, **keys)


@prepared_once
def family(project):
    """At 2.4 GHz the limit is 1 mW/cm², so 1 W EIRP has a margin of 10 log(4π r² / 1000), with r in cm.

    The host has the antenna only through its module.
    """
    project.write("devices/parts/whip.yaml", antenna(0))
    project.write("devices/near.yaml", product("Near", "20 cm"))
    project.write("devices/radio.yaml", product("Radio", "50 cm"))
    host = {"name": "Host", "rules": ["fcc-d01v06"], "distance": "100 cm", "modules": [{"device": "radio"}]}
    project.write("devices/host.yaml", host)
    project.write("devices/unrelated.yaml", device())
    project.commit("Add the family")


def generated(sandbox, only=None):
    project = find_project(sandbox.root)
    return generate(project, project.site(), pdf=False, only=only and [project.root / only])


def page(sandbox, name, only=None):
    return generated(sandbox, only).files[f"devices/{name}"].decode()


def margins(text):
    return re.findall(r"(Near|Radio|Host)\b.*?(\d+\.\d\d)\sdB\b", text)


def test_its_page_lists_the_products_with_the_least_margin_first(family):
    assert margins(page(family, "whip/index.md")) == [("Near", "7.01"), ("Radio", "14.97"), ("Host", "20.99")]
    assert "../whip/index" in page(family, "near/index.md")
    assert b'"id":"whip"' not in generated(family).files["results.json"]


def test_a_new_gain_reaches_the_cache_the_diff_and_the_history_of_every_product(family):
    generated(family)
    family.write("devices/parts/whip.yaml", antenna(3))
    assert sorted(change["id"] for change in family.json("diff", "HEAD")["devices"]) == ["host", "near", "radio"]
    assert "whip.yaml has uncommitted changes" in family.run("release", "host", "rev-a").stderr
    family.commit("Fit a longer whip")
    assert len(family.json("diff", "HEAD~1", "HEAD")["devices"]) == 3
    files = {name: data.decode() for name, data in generated(family).files.items() if name.endswith(".md")}
    assert margins(files["devices/whip/index.md"]) == [("Near", "4.01"), ("Radio", "11.97"), ("Host", "17.99")]
    assert re.search(r"Peak gain: 0\sdBi → 3\sdBi", files["devices/whip/index.md"])
    for name in ("near", "radio", "host"):
        assert "Fit a longer whip" in files[f"devices/{name}/history.md"]
        assert re.search(r"0\sdBi → 3\sdBi", files[f"devices/{name}/history.md"])
    assert "Fit a longer whip" not in files["devices/unrelated/history.md"]


def test_a_release_keeps_the_antenna_and_verifies_without_its_file(family):
    family.ok("release", "host", "rev-a")
    family.commit("Release")
    assert family.text("releases/host/rev-a/antenna-2.yaml") == family.text("devices/parts/whip.yaml")
    (family.root / "devices/parts/whip.yaml").unlink()
    assert "host rev-a: ok" in family.ok("verify").stdout


def test_an_antenna_cannot_be_released(family):
    assert "this is a shared antenna" in family.run("release", "whip", "rev-a").stderr


def test_an_antenna_and_a_device_cannot_share_an_id(family):
    family.write("devices/parts/unrelated.yaml", antenna(1))
    assert "the id 'unrelated' is also that of" in family.run("check").stderr


def test_a_preview_of_the_antenna_has_its_products_and_a_preview_of_a_product_watches_it(family):
    assert len(margins(page(family, "whip/index.md", only="devices/parts/whip.yaml"))) == 3
    assert family.root / "devices/parts/whip.yaml" in generated(family, only="devices/host.yaml").sources


def test_a_draft_product_is_not_on_the_antennas_page(family):
    family.append("mkdocs.yml", "draft_docs: devices/near/\n")
    assert not [name for name, data in generated(family).files.items() if re.search(rb"\bNear\b|near/", data)]


@pytest.mark.parametrize("pattern", ["devices/whip/", "devices/parts/"])
def test_a_draft_antenna_has_no_page_and_no_link(family, pattern):
    family.append("mkdocs.yml", f"draft_docs: {pattern}\n")
    files = generated(family).files
    assert not [name for name, data in files.items() if "whip" in name or b"whip/index" in data]
