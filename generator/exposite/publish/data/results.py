"""Results as JSON and CSV. The keys and columns are public: add to them, rename nothing."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from pydantic_core import to_json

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
    """Twelve digits keep all that the inputs say, and drop the noise that differs between platforms."""
    return None if value is None or math.isinf(value) else float(f"{value:.12g}") + 0.0


def _numbers(values: Values) -> Json:
    return {key: number(value) for key, value in values.items()}


def device_json(result: Result) -> Json:
    device = result.file.device
    return {
        "id": result.file.id,
        "name": device.name,
        "verdict": result.verdict(),
        "fingerprint": result.fingerprint,
        **{key: getattr(device, key) or None for key in ("model", "manufacturer", "fcc_id", "ised_id")},
        "margin_db": number(result.tightest().subject.margin_db),
        "pass_margin_db": number(result.pass_margin_db()),
        "open_questions": [_question(each) for each in result.open_questions()],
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
                "open_questions": [_question(each) for each in result.open_questions(rules)],
                "conclusion": conclusion(result, rules),
                "manual_statement": {each.language: each.text for each in manual_statements(result, rules)},
            }
            for rules in result.rule_sets
        ],
        "assessments": [_assessment(each, result.settings) for each in result.assessments],
        "audit": [_audit(row) for row in result.audit],
    }


def _question(question: OpenQuestion) -> Json:
    return {
        "assumption": question.assumption,
        "rules": question.rules.id,
        "condition": question.condition.id,
        "transmitters": list(question.transmitters),
        "message": question.sentence,
    }


def _assessment(assessment: Assessment, settings: Settings) -> Json:
    rules = assessment.rules
    return {
        "rules": rules.id,
        "condition": assessment.condition.id,
        "verdict": assessment.verdict,
        "transmitters": [
            {
                "id": each.key,
                "band": each.transmitter.named_band.name if each.transmitter.named_band else None,
                "antenna": each.transmitter.antenna.id if each.transmitter.antenna else None,
                "module": each.transmitter.module or None,
                **_verdict(each),
                "values": _numbers(each.values),
                "checks": [_check(method, each.checks[method.id]) for method in rules.methods],
                "headroom": _headroom(rules, each, settings),
            }
            for each in assessment.transmitters
        ],
        "groups": [
            {
                "members": list(each.group.members),
                **_verdict(each),
                "checks": [_group_check(method, each) for method in rules.group_methods],
                "headroom": _headroom(rules, each, settings),
            }
            for each in assessment.groups
        ],
    }


def _verdict(subject: Subject) -> Json:
    decided_by = subject.decided_by.id if subject.decided_by else None
    return {"verdict": subject.verdict, "decided_by": decided_by, "margin_db": number(subject.margin_db)}


def _check(method: Method | GroupMethod, check: Check) -> Json:
    return {
        "method": method.id,
        "outcome": check.outcome,
        "clause": method.clause,
        "ratio": number(check.ratio),
        "frequency_mhz": number(check.frequency_mhz),
        "reason": check.reason,
        "values": _numbers(check.values),
    }


def _group_check(method: GroupMethod, group: GroupResult) -> Json:
    terms = [
        {"transmitter": transmitter.key, "method": term.method, "ratio": number(term.ratio)}
        for transmitter, term in group.shares.get(method.id, ())
    ]
    return _check(method, group.checks[method.id]) | {"terms": terms}


def _headroom(rules: RuleSet, subject: Subject, settings: Settings) -> Json | None:
    headroom = subject.headroom
    if headroom is None:
        return None
    found = {
        "power_db": number(headroom.power_db),
        "gain_db": number(headroom.gain_db),
        "any_gain": headroom.gain_db == math.inf,
        "min_distance_mm": number(headroom.reach.least_mm) if headroom.reach else None,
        "holds_up_to_mm": number(headroom.reach.up_to_mm) if headroom.reach else None,
        "distance_rests_on": [caveat.id for caveat in headroom.distance_rests_on],
        "advice": advice.advice(subject, settings),
    }
    if isinstance(subject, TransmitterResult):
        found["max_power_dbm"] = number(advice.greatest_power_dbm(subject))
        gain = maximum_gain(rules, subject)
        found["max_gain_dbi"] = number(gain.by_exposure_dbi)
        found["radiated_limit_gain_dbi"] = number(gain.by_radiated_dbi)
        found["allowed_gain_dbi"] = number(gain.dbi)
        found["gain_limited_by"] = gain.set_by
        found["alone"] = headroom.alone
    return found


def _audit(row: AuditRow) -> Json:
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
    """ASCII, so that it survives any console and any redirection on Windows."""
    return to_json(device, ensure_ascii=True).decode()


def results_json(devices: Iterable[str]) -> str:
    """The results document, one device per line, from each device's `compact` text."""
    return f'{{"format":{FORMAT},"devices":[\n' + ",\n".join(devices) + "\n]}\n"


def csv_rows(result: Result) -> str:
    """One row for each transmitter and group, in each rule set and condition."""
    text = io.StringIO()
    rows = ([_cell(row.get(column)) for column in CSV_COLUMNS] for row in _rows(result))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def results_csv(rows: Iterable[str]) -> str:
    """The byte-order mark makes Excel read UTF-8."""
    return "\ufeff" + ",".join(CSV_COLUMNS) + "\n" + "".join(rows)


def _rows(result: Result) -> Iterator[Mapping[str, object]]:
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


def _cell(value: object) -> object:
    """Text that Excel would run as a formula, or turn into a number or date, gets a leading apostrophe.

    Where the list separator is a semicolon, Excel starts a new cell after each one, so those are guarded too.
    """
    if not isinstance(value, str):
        return number(value) if isinstance(value, int | float) else value
    text = re.sub(r";(?=[\s\"]*[=+\-@])", ";'", value)
    return f"'{text}" if _FORMULA_START.match(text) or _RETYPED_BY_EXCEL.fullmatch(text) else text
