"""A module's page lists the products that use it."""

import re

import pytest

from tests.site_reading import Page, broken_links
from tests.support import device, transmitter, tree


@pytest.fixture
def catalogue(project):
    """At 2.4 GHz the limit is 1 mW/cm², so 1 W EIRP has a margin of 10 log(4π r² / 1000), with r in cm."""
    project.write(
        "devices/radio.yaml", device(transmitter(power="30 dBm", gain="0 dBi"), name="Radio", rules=["eu-1999-519"])
    )
    for name, distance in (("Far", "100 cm"), ("Near", "20 cm")):
        modules = [{"id": "m", "device": "radio"}]
        project.write(
            f"devices/{name}.yaml", {"name": name, "rules": ["fcc-d01v06"], "distance": distance, "modules": modules}
        )
    return project


def hosts(project):
    text = Page(project.root / "site/devices/radio/index.html").text
    return re.findall(r"(Near|Far)\D*?United States\s*([\d.]+) dB", text)


def test_the_least_margin_comes_first(catalogue):
    catalogue.ok("build", "--no-pdf")
    assert hosts(catalogue) == [("Near", "7.01"), ("Far", "20.99")]
    assert "hosts" not in Page(catalogue.root / "site/devices/near/index.html").ids
    assert "../radio/index.html" in Page(catalogue.root / "site/devices/near/index.html").links
    assert broken_links(catalogue.root / "site") == []


def test_a_host_that_is_a_draft_is_not_listed(catalogue):
    catalogue.write("devices/Near.yaml", catalogue.text("devices/Near.yaml").replace("name: Near", "name: Near Zephyr"))
    catalogue.append("mkdocs.yml", "draft_docs: devices/near/\n")
    catalogue.ok("build", "--no-pdf")
    assert hosts(catalogue) == [("Far", "20.99")]
    assert not any(b"Zephyr" in data for data in tree(catalogue.root / "site").values())


def test_a_module_that_is_a_draft_is_not_linked(catalogue):
    catalogue.append("mkdocs.yml", "draft_docs: devices/radio/\n")
    assert "2 devices" in catalogue.ok("build", "--no-pdf").stdout
    assert broken_links(catalogue.root / "site") == []
