"""A misspelt word in `decisions.yaml` would make a stop never fit, and say nothing."""

import re

import pytest

from exposite.tables.decisions import STEPS, TESTS, TRAITS
from exposite.tables.headers import VOCABULARY

DECISIONS = [decision for step in STEPS.values() for decision in step]
ROLES = {"", "measured_power", "lower tolerance", "remark", "note", *(line["is"] for line in VOCABULARY["roles"])}
TERMS = {*VOCABULARY["words"], *VOCABULARY["patterns"], *VOCABULARY["units"]}
KNOWN = {
    "role": ROLES,
    "named": ROLES,
    "rank": {"plain", *(line["is"] for line in VOCABULARY["ranks"])},
    "unit": {"", *" ".join(VOCABULARY["units"].values()).split()},
    "says": TERMS,
    "only": TERMS,
    "is": set(TRAITS),
    "not": set(TRAITS),
}


def check(condition):
    for test, wanted in condition.items():
        assert test in TESTS
        if test in KNOWN:
            assert set(wanted) <= KNOWN[test]
        elif isinstance(wanted, str):
            re.compile(wanted)
        else:
            for each in wanted if isinstance(wanted, list) else [wanted]:
                check(each)


@pytest.mark.parametrize("decision", DECISIONS)
def test_a_decision_uses_known_words(decision):
    assert set(decision) <= {"if", "and", "even if chosen", "becomes", "left out", "warn", "stop"}
    check(decision["if"])
    check(decision.get("and", {}))
    check({key: [value] for key, value in decision.get("becomes", {}).items()})
