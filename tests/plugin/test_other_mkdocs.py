"""A later MkDocs may drop or change the private function with which cached pages are rendered."""

import shutil
from types import FunctionType

import pytest
from mkdocs.commands import build as mkdocs_build

from tests.support import device, tree


def _renamed(monkeypatch):
    """MkDocs' `build` keeps working with its own copy of the module's names."""
    monkeypatch.setattr(mkdocs_build, "build", _with_names(mkdocs_build.build, dict(vars(mkdocs_build))))
    monkeypatch.delattr(mkdocs_build, "_build_page")


def _with_names(function, names):
    copy = FunctionType(function.__code__, names)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def _with_other_parameters(monkeypatch):
    real = mkdocs_build._build_page
    monkeypatch.setattr(mkdocs_build, "_build_page", lambda page, *others, **options: real(page, *others, **options))


@pytest.mark.parametrize("change", [_renamed, _with_other_parameters])
def test_mkdocs_then_renders_the_same_pages_by_itself(project, monkeypatch, change):
    project.write("devices/sensor.yaml", device())
    project.ok("build", "--no-pdf")
    project.ok("build", "--no-pdf")  # with every device page from the cache
    usual = tree(project.root / "site")
    assert b"devices/sensor/index.html" in usual["search/search_index.json"]
    for folder in ("site", ".exposite/pages"):
        shutil.rmtree(project.root / folder)
    change(monkeypatch)
    project.ok("build", "--no-pdf")
    assert tree(project.root / "site") == usual
    assert not (project.root / ".exposite/pages").exists()
