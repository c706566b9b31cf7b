"""A cached template gives what a fresh one gives, whatever has happened to the template, the code or the cache."""

import tempfile

import pytest
from jinja2 import DictLoader, Environment

from exposite.publish import template_cache
from tests.support import device, tree


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The temporary folder, in which the cache makes its own."""
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


def rendered(source="{% if true %}\n{{ 6 * 7 }}{% endif %}", **settings):
    """Returns the text, and whether the template had to be compiled for it."""
    jinja = Environment(loader=DictLoader({"page": source}), bytecode_cache=template_cache.template_cache(), **settings)
    compiled, compile_template = [], jinja.compile
    jinja.compile = lambda *arguments: compiled.append(1) or compile_template(*arguments)
    return jinja.get_template("page").render(), bool(compiled)


def test_a_template_is_compiled_again_only_after_a_change(folder, monkeypatch):
    assert [rendered(), rendered()] == [("\n42", True), ("\n42", False)]
    assert rendered(trim_blocks=True) == ("42", True)
    assert [rendered("new"), rendered("new")] == [("new", True), ("new", False)]
    monkeypatch.setattr(template_cache, "_code_digest", lambda: "an upgrade")
    assert rendered("new") == ("new", True)
    assert len(tree(folder)) == 1


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data.replace(b"42", b"43")]
)
def test_a_damaged_or_half_written_entry_is_replaced(folder, damage):
    rendered()
    ((name, data),) = tree(folder).items()
    (folder / name).write_bytes(damage(data))
    assert [rendered(), rendered()] == [("\n42", True), ("\n42", False)]


def test_an_entry_that_cannot_be_written_is_done_without(folder):
    rendered()
    (name,) = tree(folder)
    (folder / name).unlink()
    (folder / name).mkdir()
    assert [rendered(), rendered()] == [("\n42", True)] * 2


def test_a_missing_temporary_folder_is_done_without(folder):
    folder.rmdir()
    assert [rendered(), rendered()] == [("\n42", True)] * 2


def test_a_second_build_compiles_none_of_the_themes_templates(project, folder, monkeypatch):
    project.write("devices/sensor.yaml", device())
    project.ok("build", "--no-pdf")
    first = tree(project.root / "site")
    monkeypatch.setattr(Environment, "compile", lambda *_: pytest.fail("a template was compiled"))
    project.ok("build", "--no-pdf")
    assert tree(project.root / "site") == first
