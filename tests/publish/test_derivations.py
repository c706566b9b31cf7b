"""What is printed is what was calculated."""

import html
import math
import re

import pytest
from hypothesis import given

from exposite.assess.engine import assess
from exposite.calc.notation import LATEX, TYPST
from exposite.device.settings import Confirmation, Settings
from exposite.history.log import RepositoryHistory
from exposite.history.timeline import Timeline
from exposite.publish.content.derivations import derivation
from exposite.publish.content.document import Math
from exposite.publish.site.pages import device_page
from exposite.reading.files import ModulesOnDisk, find_devices, load_device
from exposite.rules import rule_sets
from tests.publish.printed import figures_of, from_latex, from_typst, rounds_to, step_rows
from tests.strategies import devices, written
from tests.support import REPOSITORY, assessed, device, transmitter

CONVERSIONS = {
    ("dBm", "mW"): lambda dbm: 10 ** (dbm / 10),
    ("mW", "dBm"): lambda mw: 10 * math.log10(mw),
    ("W", "mW"): lambda watts: watts * 1000,
}


def page(result):
    return device_page(result, Timeline(RepositoryHistory("none"), "devices/x.yaml", None, False, ()), [], pdf=False)


def check_page(markdown):
    """Returns how many rows were evaluated."""
    count = 0
    for title, formula, numbers, result in step_rows(markdown):
        if not numbers and not re.fullmatch(r"\$.* = [\d.]+\$", formula):
            continue  # a value carried over from another row
        value, row = from_latex(numbers.strip("$") or formula.strip("$").rpartition(" = ")[2]), (title, numbers, result)
        count += 1
        if result in ("yes", "no"):
            assert value == (result == "yes"), row
            continue
        direction = (
            "up"
            if title.lower().endswith("safe distance")
            else "down"
            if title.startswith(("Maximum antenna gain", "Margin"))
            else "nearest"
        )
        (printed, unit), *rest = figures_of(result)
        assert rounds_to(value, printed, direction), row
        if " = " in result:
            assert rounds_to(CONVERSIONS[unit, rest[0][1]](value), rest[0][0]), row
        elif rest:
            assert (printed <= rest[0][0]) == ("≤" in html.unescape(result)), row
    return count


@pytest.mark.parametrize("rules", list(rule_sets()))
@given(figures=devices(plain=False, most=3))
def test_every_printed_derivation_gives_its_printed_result(rules, figures):
    result = assessed(written(figures | {"rules": rules}))
    check_page(page(result))
    (assessment,) = result.assessments
    for subject in assessment.subjects:
        found = derivation(assessment, subject, Settings())
        for working in (found.main, *found.others):
            for _, _, numbers, _ in working.table.rows if working.table else ():
                if isinstance(numbers, Math):  # the exhibit prints the same as the page
                    assert from_typst(numbers.written(TYPST)) == pytest.approx(from_latex(numbers.written(LATEX)))


@pytest.mark.parametrize(
    "path",
    [path for path in find_devices(REPOSITORY / "devices") if path.parent.name != "parts"],
    ids=lambda path: path.stem,
)
def test_the_derivations_of_the_examples_give_their_results(path):
    modules = ModulesOnDisk(find_devices(REPOSITORY / "devices"))
    assert check_page(page(assess(load_device(path, REPOSITORY, modules), Settings()))) >= 6


def test_the_calculator_notices_a_wrong_digit():
    markdown = page(assessed(device(transmitter(power="18 ± 1 dBm", gain="4.57 dBi", frequency="2412-2462 MHz"))))
    assert "**0.181 ≤ 1**" in markdown
    with pytest.raises(AssertionError):
        check_page(markdown.replace("**0.181 ≤ 1**", "**0.182 ≤ 1**"))


@given(figures=devices(plain=False, most=3))
def test_the_ratio_that_a_derivation_ends_in_is_the_ratio_of_the_result(figures):
    (assessment,) = assessed(written(figures), headroom=False).assessments
    for subject in assessment.subjects:
        for check in subject.checks.values():
            ratios = [step.value for step in check.steps if step.formula.limit == 1]
            assert max(ratios, default=None) == check.ratio


def test_a_value_just_over_its_limit_never_prints_as_equal():
    markdown = page(assessed(device(transmitter(power="1.0004 mW", gain=None, frequency="13.56 MHz"))))
    assert "**1.0004 &#62; 1**" in markdown
    assert "| 1.0004 | 1 | 1.0004 | −0.01 |" in markdown


def test_marks_show_in_the_derivation_that_rests_on_them():
    watch = device(transmitter(power="5 mW", gain="0 dBi"), distance="2 mm", body_part="extremity")
    markdown = page(assessed(watch))
    assert "<b>Unconfirmed.</b> The factor 2.5" in markdown
    assert "<b>Our reading.</b> The formula starts at 0.5 cm" in markdown
    assert "unconfirmed value |" in markdown
    assert "nconfirmed" not in page(assessed(watch | {"body_part": "body"}))

    checked = Confirmation(value="fcc-d04-extremity-factor", by="Compliance team", date="2026-11-30")
    markdown = page(assessed(watch, Settings(confirmed=(checked,))))
    assert "<b>Unconfirmed.</b>" not in markdown
    assert "unconfirmed value |" not in markdown
    assert re.search(
        r"<b>Confirmed by the team.</b> The factor 2.5.*Checked by Compliance team on 2026-11-30", markdown
    )


@given(figures=devices(plain=False))
def test_every_reading_and_unconfirmed_value_in_a_derivation_is_on_the_rule_page(figures):
    (assessment,) = assessed(written(figures), headroom=False).assessments
    used = {caveat for subject in assessment.subjects for check in subject.checks.values() for caveat in check.caveats}
    assert {caveat for caveat in used if caveat.kind != "note"} <= set(assessment.rules.caveats)
