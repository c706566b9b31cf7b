"""A typing slip in `decisions.yaml` or `vocabulary.yaml` must be an error, not a stop that silently never applies."""

import pytest

from exposite.tables.data_files import parse, text_of
from exposite.tables.decision_schema import Steps
from exposite.tables.vocabulary import Vocabulary

SCHEMAS = {"decisions.yaml": Steps, "vocabulary.yaml": Vocabulary}


@pytest.mark.parametrize(
    ("name", "right", "slip", "message"),
    [
        ("decisions.yaml", "    stop: '", "    stpo: '", "stpo"),
        ("decisions.yaml", "\ntaken:", "\ntakne:", "takne"),
        ("decisions.yaml", "{role: [amplifier]", "{role: [amplifer]", "amplifer"),
        ("decisions.yaml", "{role: [amplifier]", "{role: amplifier", "valid list"),
        ("decisions.yaml", "{role: [amplifier]", "{role: [gain], role: [amplifier]", "'role' is written twice"),
        ("decisions.yaml", "unless: [says: [width]]", "unless: [say: [width]]", "say"),
        ("decisions.yaml", "says: [per chain]", "says: [per-chain]", "no term 'per-chain'"),
        ("decisions.yaml", "is: [twin]", "is: [twins]", "no trait 'twins'"),
        ("decisions.yaml", "unit: [dB]", "unit: [db]", "no unit 'db'"),
        ("decisions.yaml", "becomes: {rank: tune-up}", "becomes: {rank: tuneup}", "tuneup"),
        ("decisions.yaml", "all: '±.*'", "all: '(±.*'", "not a regular expression"),
        ("decisions.yaml", "{give_the_total}", "{give_total}", "no placeholder 'give_total'"),
        ("vocabulary.yaml", "{is: erp, any: [erp]}", "{is: erp, any: [epr]}", "no term 'epr'"),
        ("vocabulary.yaml", "{is: erp, any: [erp]}", "{is: epr, any: [erp]}", "epr"),
        ("vocabulary.yaml", "without: [gain]}", "witout: [gain]}", "witout"),
        ("vocabulary.yaml", "  power: [conducted]", "  powr: [conducted]", "no role 'powr'"),
        ("vocabulary.yaml", "  burst: burst\n", "  peak: burst\n", "'peak' is written twice"),
    ],
)
def test_a_slip_is_refused(name, right, slip, message):
    text = text_of(name)
    assert right in text
    with pytest.raises(ValueError, match=message):
        parse(text.replace(right, slip, 1), SCHEMAS[name])
