"""A large exhibit is compiled in a process of its own, with the same outcome."""

import subprocess

import pytest

from exposite.publish.exhibit import pdf

DATED = "#set document(date: datetime(year: 2026, month: 3, day: 1))\n"
PADDING = "\n// " + "x" * 150_000


def compiled(text):
    return pdf.compile_pdf(pdf.TypstInput({"main.typ": (DATED + text).encode()}, pdf.Fonts()))


def test_only_a_large_exhibit_starts_a_process_and_its_bytes_are_the_same(monkeypatch):
    started, run = [], subprocess.run
    monkeypatch.setattr(
        subprocess, "run", lambda *arguments, **options: started.append(1) or run(*arguments, **options)
    )
    small = compiled("Result")
    assert started == []
    assert (compiled("Result" + PADDING), started) == (small, [1])


def test_a_missing_character_is_reported_from_the_other_process():
    with pytest.raises(pdf.ExhibitError) as raised:
        compiled("⛄" + PADDING)
    assert raised.value.text == "⛄"


def test_a_process_that_is_killed_gives_an_error(monkeypatch):
    monkeypatch.setattr(subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, -9, b"", b""))
    with pytest.raises(pdf.ExhibitError, match="lack of memory"):
        compiled(PADDING)
