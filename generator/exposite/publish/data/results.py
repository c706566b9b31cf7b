"""Writes results as JSON and CSV. The keys and columns are public, so they may be added to but never renamed."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from pydantic_core import to_json

from exposite.assess.allowed import allowed_distance, allowed_power
from exposite.assess.antenna_gain import maximum_gain
from exposite.assess.results import Assessment, AuditRow, GroupResult, OpenQuestion, Result, Subject, TransmitterResult
from exposite.device.settings import Settings
from exposite.publish.sentences import advice
from exposite.publish.sentences.conclusion import conclusion, limiting_rules
from exposite.publish.sentences.manual import manual_statements
from exposite.rules.common.records import Check, GroupMethod, Method, RuleSet, Values
from exposite.version import FORMAT

Json = dict[str, Any]

CSV_COLUMNS = (
    *("device", "name", "model", "fcc_id", "ised_id", "device_verdict", "rules", "condition", "kind", "subject"),
    *("verdict", "method", "clause", "frequency_mhz", "distance_mm", "power_mw", "eirp_mw", "erp_mw", "ratio"),
    *("margin_db", "fingerprint", "pass_margin_db", "open_questions"),
)
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]")
_RETYPED_BY_EXCEL = re.compile(
    r"[\d\s.,:/%$€()-]+|[\d.,]+e[+-]?\d+|true|false|\d+[ -][a-z]{3}|[a-z]{3}[ -]\d{1,2}", re.IGNORECASE
)


@lru_cache(maxsize=1024)
def number(value: float | None) -> float | None:
    """Rounds a number for output, and turns an infinite number into None.

    Twelve digits keep everything that the inputs say, and drop the rounding noise that differs between platforms.
    """
    return None if value is None or math.isinf(value) else float(f"{value:.12g}") + 0.0


def _rounded_values(values: Values) -> Json:
    return {key: number(value) for key, value in values.items()}


def device_json(result: Result) -> Json:
    """Returns the entry of one device in the results JSON."""
    device = result.file.device
    return {
        "id": result.file.id,
        "name": device.name,
        "verdict": result.verdict(),
        "fingerprint": result.fingerprint,
        **{key: getattr(device, key) or None for key in ("model", "manufacturer", "fcc_id", "ised_id")},
        "margin_db": number(result.tightest().subject.margin_db),
        "pass_margin_db": number(result.pass_margin_db()),
        "open_questions": [_question_json(question) for question in result.open_questions()],
        "power_limited_by": limiting_rules(result).id,
        "modules": [{"id": module.id, "device": module.device_id} for module in device.modules],
        "findings": [finding._asdict() for finding in result.findings],
        "markets": [
            {
                "rules": rules.id,
                "market": rules.market,
                "verdict": result.verdict(rules),
                "margin_db": number(result.tightest(rules).subject.margin_db),
                "pass_margin_db": number(result.pass_margin_db(rules)),
                "open_questions": [_question_json(question) for question in result.open_questions(rules)],
                "conclusion": conclusion(result, rules),
                "manual_statement": {
                    statement.language: statement.text for statement in manual_statements(result, rules)
                },
            }
            for rules in result.rule_sets
        ],
        "assessments": [_assessment_json(assessment, result.settings) for assessment in result.assessments],
        "audit": [_audit_json(row) for row in result.audit],
    }


def _question_json(question: OpenQuestion) -> Json:
    return {
        "assumption": question.assumption,
        "rules": question.rules.id,
        "condition": question.condition.id,
        "transmitters": list(question.transmitters),
        "message": question.sentence,
    }


def _assessment_json(assessment: Assessment, settings: Settings) -> Json:
    """Returns the JSON of every transmitter and group under one rule set in one condition."""
    rules = assessment.rules
    return {
        "rules": rules.id,
        "condition": assessment.condition.id,
        "verdict": assessment.verdict,
        "transmitters": [
            {
                "id": subject.key,
                "band": subject.transmitter.named_band.name if subject.transmitter.named_band else None,
                "antenna": subject.transmitter.antenna.id if subject.transmitter.antenna else None,
                "chains": [chain.id for chain in subject.transmitter.chains],
                "module": subject.transmitter.module or None,
                **_verdict_json(subject),
                "values": _rounded_values(subject.values),
                "checks": [_check_json(method, subject.checks[method.id]) for method in rules.methods],
                "headroom": _headroom_json(rules, subject, settings),
            }
            for subject in assessment.transmitters
        ],
        "groups": [
            {
                "members": list(group.group.members),
                **_verdict_json(group),
                "checks": [_group_check_json(method, group) for method in rules.group_methods],
                "headroom": _headroom_json(rules, group, settings),
            }
            for group in assessment.groups
        ],
    }


def _verdict_json(subject: Subject) -> Json:
    decided_by = subject.decided_by.id if subject.decided_by else None
    return {"verdict": subject.verdict, "decided_by": decided_by, "margin_db": number(subject.margin_db)}


def _check_json(method: Method | GroupMethod, check: Check) -> Json:
    return {
        "method": method.id,
        "outcome": check.outcome,
        "clause": method.clause,
        "ratio": number(check.ratio),
        "frequency_mhz": number(check.frequency_mhz),
        "reason": check.reason,
        "values": _rounded_values(check.values),
    }


def _group_check_json(method: GroupMethod, group: GroupResult) -> Json:
    """Returns the JSON of one method's check of a group, with the term that each member adds to the sum."""
    terms = [
        {"transmitter": transmitter.key, "method": term.method, "ratio": number(term.ratio)}
        for transmitter, term in group.shares.get(method.id, ())
    ]
    return _check_json(method, group.checks[method.id]) | {"terms": terms}


def _headroom_json(rules: RuleSet, subject: Subject, settings: Settings) -> Json | None:
    """Returns the JSON of how far the power, gain and distance may change, or None if that was not calculated."""
    headroom = subject.headroom
    if headroom is None:
        return None
    entry = {
        "power_db": number(headroom.power_db),
        "gain_db": number(headroom.gain_db),
        "any_gain": headroom.gain_db == math.inf,
        "min_distance_mm": number(headroom.reach.least_mm) if headroom.reach else None,
        "holds_up_to_mm": number(headroom.reach.up_to_mm) if headroom.reach else None,
        "distance_rests_on": [caveat.id for caveat in headroom.distance_rests_on],
        "advice": advice.advice(rules, subject, settings),
    }
    power, distance = allowed_power(rules, subject), allowed_distance(rules, subject)
    entry["allowed_power_db"] = number(power.db)
    entry["power_limited_by"] = power.set_by
    entry["allowed_distance_mm"] = number(distance.reach.least_mm) if distance.reach else None
    entry["distance_limited_by"] = distance.set_by
    if isinstance(subject, TransmitterResult):
        entry["max_power_dbm"] = number(advice.greatest_power_dbm(subject))
        entry["allowed_power_dbm"] = number(advice.allowed_power_dbm(rules, subject))
        gain = maximum_gain(rules, subject, headroom.gain_db)
        entry["max_gain_dbi"] = number(gain.by_exposure_dbi)
        entry["radiated_limit_gain_dbi"] = number(gain.by_radiated_dbi)
        entry["module_approval_gain_dbi"] = number(gain.by_approval_dbi)
        entry["allowed_gain_dbi"] = number(gain.dbi)
        entry["gain_limited_by"] = gain.set_by
        entry["alone"] = headroom.alone
    return entry


def _audit_json(row: AuditRow) -> Json:
    """Returns the JSON of one figure from a lab's report, beside the figure that Exposite calculates."""
    return {
        "rules": row.assessment.rules.id,
        "condition": row.assessment.condition.id,
        "of": row.subject.key if isinstance(row.subject, TransmitterResult) else list(row.subject.group.members),
        "method": row.method or None,
        "value": row.name,
        "reported": row.printed,
        "ours": number(row.ours),
        "unit": row.unit or None,
        "bound": row.bound or None,
        "agrees": row.agrees,
        "slip": row.slip,
    }


def compact(device: Json) -> str:
    """Writes the JSON of a device on one line, in ASCII so that it survives any console or redirection on Windows."""
    return to_json(device, ensure_ascii=True).decode()


def results_json(devices: Iterable[str]) -> str:
    """Joins the `compact` text of each device into the results document, with one device on each line."""
    return f'{{"format":{FORMAT},"devices":[\n' + ",\n".join(devices) + "\n]}\n"


def csv_rows(result: Result) -> str:
    """Writes the CSV rows of a device: one for each transmitter and group, in each rule set and condition."""
    text = io.StringIO()
    rows = ([_excel_safe(row.get(column)) for column in CSV_COLUMNS] for row in _rows(result))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def results_csv(rows: Iterable[str]) -> str:
    """Joins the rows of all devices under the header. The byte-order mark makes Excel read the file as UTF-8."""
    return "\ufeff" + ",".join(CSV_COLUMNS) + "\n" + "".join(rows)


def _rows(result: Result) -> Iterator[Mapping[str, object]]:
    """Yields the values of each CSV row of a device, by column name."""
    device = result.file.device
    shared = {key: getattr(device, key) for key in ("name", "model", "fcc_id", "ised_id")}
    shared |= {"device": result.file.id, "device_verdict": result.verdict(), "fingerprint": result.fingerprint}
    for assessment in result.assessments:
        shared["pass_margin_db"] = result.pass_margin_db(assessment.rules)
        shared["open_questions"] = ", ".join(question.assumption for question in assessment.questions)
        for subject in assessment.subjects:
            row = shared | {"rules": assessment.rules.id, "condition": assessment.condition.id, "subject": subject.key}
            row |= {"verdict": subject.verdict, "margin_db": subject.margin_db, "kind": "group"}
            if isinstance(subject, TransmitterResult):
                row |= {"kind": "transmitter", **subject.values}
            if subject.shown and subject.check:
                row |= {"method": subject.shown.id, "clause": subject.shown.clause}
                row |= {"ratio": subject.check.ratio, "frequency_mhz": subject.check.frequency_mhz}
            yield row


def _excel_safe(value: object) -> object:
    """Prepares a value for a CSV cell, so that Excel shows text as text.

    Text that Excel would run as a formula, or turn into a number or date, gets a leading apostrophe. Where the list
    separator is a semicolon, Excel starts a new cell after each semicolon, so the text after it is guarded too.
    """
    if not isinstance(value, str):
        return number(value) if isinstance(value, int | float) else value
    text = re.sub(r";(?=[\s\"]*[=+\-@])", ";'", value)
    return f"'{text}" if _FORMULA_START.match(text) or _RETYPED_BY_EXCEL.fullmatch(text) else text
