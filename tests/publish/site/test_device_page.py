"""What a device's page answers first, what it folds, and by which names."""

import html
import re

import pytest

from exposite.assess import value_names
from exposite.publish.site import charts, summary
from exposite.reading.reported import known_values
from exposite.rules import rule_sets
from tests.support import assessed, device, transmitter

# At 20 cm, 1 W of EIRP gives 0.199 mW/cm². That is 7.01 dB under the FCC's 1 mW/cm², and 6.85 dB under the
# EU's 0.16 A/m, which is 0.965 mW/cm².
ONE_WATT = transmitter(power="1 W", gain="0 dBi")
WITHOUT_A_PERIOD = transmitter(power="20 W", duty="1 %")


def page(project, content, name="devices/sensor/index.md", pdf="--no-pdf"):
    project.write("devices/sensor.yaml", content)
    project.ok("generate", pdf)
    return html.unescape(project.text(f"docs/{name}"))


def first_screen(text):
    return text.partition("\n## ")[0]


def test_the_first_screen_has_each_market_with_its_verdict_margin_and_exhibit(project):
    top = first_screen(page(project, device(ONE_WATT, rules=["fcc-d04", "eu-1999-519"]), pdf="--pdf"))
    assert "Sensor complies with the RF exposure limits in both markets." in top
    assert "<span>Pass margin</span> <b>6.85 dB</b> The device still passes if the power of all" in top
    assert "<span>Open questions and warnings</span> <b>None</b>" in top
    assert "<span>Latest release</span> <b>None yet</b>" in top
    us, eu = (line for line in top.splitlines() if line.startswith("| ["))
    assert re.fullmatch(r'\| \[United States\].*Exempt.* 7\.01 dB .*"fcc-d04\.pdf" download="Sensor_FCC_RF.*', us)
    assert re.fullmatch(r'\| \[European Union\].*Compliant.* 6\.85 dB .*"eu-1999-519\.pdf" download="Sensor_EU_.*', eu)


def test_a_fail_names_its_market_and_the_remedy(project):
    # 3 W gives 5.97 W/m², and Canada's level at 2402 MHz is 5.35 W/m².
    top = first_screen(page(project, device(transmitter(power="3 W", gain="0 dBi"), rules=["fcc-d04", "ised-issue6"])))
    assert "exceeds the RF exposure limits in 1 of 2 markets (Canada)." in top
    assert "tx (Canada). To pass: 0.48 dB less power" in top
    assert '<p class="bad"><span>Pass margin</span> <b>−0.48 dB</b> To pass, the power of all transmitters' in top


def test_a_device_to_which_no_method_applies_has_no_margin(project):
    top = first_screen(page(project, device(transmitter(frequency="50 kHz"), rules=["fcc-d01v06"], distance="30 cm")))
    assert '<p class="bad"><span>Pass margin</span> <b>None</b> No method applies to tx.' in top


def test_only_the_derivation_that_sets_the_margin_is_open_and_it_shows_that_method(project):
    quiet = [transmitter(name, power="1 mW") for name in "ab"]
    text = page(project, device(*quiet, ONE_WATT, simultaneous=[["a"], ["b"], ["tx"]]))
    assert re.findall(r'<details[^>]* id="([^"]+)" open>', text) == ["fcc-d04-default-tx"]
    assert text.count(" open>") == 1
    # It is exempt up to 3060 mW, and passes by the MPE up to 5027 mW.
    shown = text.partition('id="fcc-d04-default-tx"')[2].partition('<details class="others">')[0]
    assert "exempt</b> under 47 CFR 1.1307(b)(3)(i)(C)" in shown
    assert "sets the pass margin over all methods: 7.01 dB" in shown
    assert "<b>Maximum permissible exposure</b>, 47 CFR 1.1310(e)(1): passes, with a ratio of 0.199" in shown
    assert "Derivations of 2 other transmitters" in text


def test_an_open_question_stands_beside_each_verdict(project):
    text = page(project, device(WITHOUT_A_PERIOD))
    assert "<b>1 open question</b> tx: the duty factor has no period." in first_screen(text)
    with_a_verdict = [line for line in text.splitlines() if re.search(r"verdict exempt|: exempt</b>|is exempt", line)]
    assert len(with_a_verdict) == 6  # the search, the answer, the market, the result, the derivation, the conclusion
    assert all("open question" in line for line in with_a_verdict)
    assert ", open question</text>" in text
    assert '<li data-only="question" class="question"><b>1</b>' in project.text("docs/index.md")


@pytest.mark.parametrize(("name", "as_code"), [("Radio", True), ("The `new` radio", False)])
def test_a_message_shows_keys_as_code_but_never_the_users_text(name, as_code):
    result = assessed(device(transmitter(name=name)))
    pieces = summary.with_keys(f"{name}: write `duty`.", result)
    assert (pieces != (f"{name}: write `duty`.",)) == as_code


def test_the_audit_counts_and_lists_what_differs_by_name(project):
    reported = [{"of": "tx", "method": "sar-exemption", "power_mw": 1000, "threshold_mw": 3060, "erp_mw": 1000}]
    audit = page(project, device(ONE_WATT, reported=reported)).partition("{#audit}")[2]
    listed, _, folded = audit.partition("<details")
    assert "2 of 3 values agree." in listed
    (row,) = (line for line in listed.splitlines() if line.startswith("| ["))
    assert "| SAR-based exemption | ERP (mW) | 1000 | 609.54 | **Differs**" in row
    assert "| Conducted power (mW) |" in folded


def test_every_value_that_a_report_can_print_has_a_name():
    keys = set()
    for rules in rule_sets().values():
        for methods, is_group in ((rules.methods, False), (rules.group_methods, True)):
            keys.update(key for method in methods for key in known_values(rules.id, method.id, is_group=is_group))
    assert {value_names.split_key(key)[0] for key in keys} == set(value_names.NAMES)


@pytest.mark.parametrize(("distance", "unit"), [("5 mm", "mm"), ("20 cm", "cm"), ("30 m", "cm")])
def test_an_axis_has_one_unit(distance, unit):
    svg = charts.allowed_power(assessed(device(distance=distance)).assessments[0]).svg
    assert set(re.findall(r'class="mid">\d+ (\w+)<', svg)) == {unit}
    assert set(re.findall(r'class="end">−?\d+ (\w+)<', svg)) == {"dBm"}


def test_the_two_highest_sums_are_charted_and_the_others_fold_with_their_derivations(project):
    radios = [transmitter(name, power=f"{mw} mW") for name, mw in (("a", 10), ("b", 20), ("c", 40))]
    text = page(project, device(*radios, simultaneous=[["a", "b"], ["a", "c"], ["b", "c"]]))
    charted = r"<figcaption>(\w \+ \w), simultaneous"
    shown, _, folded = text.partition('id="sum-')
    assert (re.findall(charted, shown), re.findall(charted, folded)) == (["b + c", "a + c"], ["a + b"])


def test_the_identity_has_what_the_covers_say(project):
    keys = {
        "identifiers": {"Hardware version": "C2"},
        "applicant": {"name": "Example Radio Works"},
        "report": {"number": "RF-7"},
    }
    text = page(project, device(**keys))
    for row in ("Hardware version | C2", "Applicant | Example Radio Works", "Report number | RF-7"):
        assert text.count(f"| {row} |") == 1


def test_the_catalogue_names_the_markets_of_each_verdict(project):
    content = device(ONE_WATT, rules=["fcc-d04", "ised-issue6", "eu-1999-519"])
    cell = re.sub(r"</?span[^>]*>|\[|\]\([^)]*\)", "", page(project, content, "index.md"))
    assert "| Compliant European Union<br>Exempt United States, Canada |" in cell


@pytest.mark.parametrize(
    ("radios", "style"),
    [
        ([ONE_WATT], "exempt"),
        ([WITHOUT_A_PERIOD], "doubt"),
        ([WITHOUT_A_PERIOD, transmitter("b", power="99 W")], "exceeds"),
    ],
)
def test_a_markets_tab_shows_a_failure_before_an_open_question(radios, style):
    result = assessed(device(*radios, simultaneous="none"))
    assert summary.tab_style(result, result.rule_sets[0]) == style


def test_the_first_screen_says_in_whole_words_what_the_warnings_are_about(project):
    top = first_screen(page(project, device(rules=["fcc-60f"])))
    assert "<b>1 warning</b> The rules are superseded. [See the findings]" in top
