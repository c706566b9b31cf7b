"""How a difference between a stored result and today's is printed, and what its digest covers."""

from exposite.project.stored_results import differences


def test_two_new_findings_with_one_code_are_printed_alike():
    today = {"findings": [{"code": "assumption-decides", "message": market} for market in ("US", "Canada")]}
    assert [difference.sentence for difference in differences({"findings": []}, today)] == [
        "the finding [assumption-decides] is new today: US",
        "the finding [assumption-decides] is new today: Canada",
    ]


def test_the_text_that_a_review_has_hashed_still_tells_entries_of_one_name_apart():
    stored, today = ({"terms": [{"method": "mpe", "ratio": 1}, {"method": "mpe", "ratio": ratio}]} for ratio in (1, 2))
    (difference,) = differences(stored, today)
    assert str(difference) == "terms/mpe'/ratio was 1 and is 2 today"
    assert difference.sentence == "terms/mpe/ratio was 1 and is 2 today"
