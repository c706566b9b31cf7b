"""What a module's file says about its transmitters holds in its hosts."""

import pytest

from tests.support import assessed, device, read, results, transmitter

RADIOS = [transmitter(name, power="3 W", gain="0 dBi") for name in "abc"]  # Each is 0.597 of the limit at 20 cm.
OWN = transmitter("own", power="1 mW")


def host(*entries, own=(), **keys):
    keys = {"name": "Host", "rules": ["fcc-d01v06"], "distance": "20 cm", **keys}
    keys["modules"] = [{"device": "combo"} | entry for entry in entries]
    return keys | ({"transmitters": list(own)} if own else {})


def combo(*transmitters, **keys):
    return {"combo": device(*(transmitters or RADIOS), **{"rules": ["fcc-d01v06"], **keys})}


def groups(content, modules):
    (scenario,) = read(content, modules=modules).device.scenarios
    return [" ".join(sorted(group.transmitters)) for group in scenario.groups]


def questions(content, modules):
    return sorted({question.assumption for question in assessed(content, modules=modules).open_questions()})


@pytest.mark.parametrize(
    ("in_module", "in_host", "expected"),
    [
        (None, None, ["m-a m-b m-c own"]),
        ("none", None, ["m-a own", "m-b own", "m-c own"]),
        ("none", [["m", "own"]], ["m-a own", "m-b own", "m-c own"]),
        ("none", [["m"], ["own"]], []),
        ("none", [["m-a", "m-b"], ["m", "own"]], ["m-a m-b", "m-a own", "m-b own", "m-c own"]),
        ([["a", "b"], ["c"]], None, ["m-a m-b own", "m-c own"]),
        ([["a", "b"], ["c"]], "none", ["m-a m-b"]),
        ([["a"], ["b"]], None, ["m-a m-c own", "m-b m-c own"]),  # The module says nothing of c.
    ],
)
def test_what_never_runs_together_in_the_module_does_not_in_the_host(in_module, in_host, expected):
    content = host({"id": "m"}, own=[OWN], **({"simultaneous": in_host} if in_host else {}))
    assert groups(content, combo(simultaneous=in_module)) == expected


def test_what_runs_together_in_one_condition_of_the_module_does_so_in_the_host():
    conditions = [{"id": "x", "distance": "20 cm"}, {"id": "y", "distance": "1 m", "simultaneous": [["a", "b"], ["c"]]}]
    modules = combo(simultaneous="none", distance=None, conditions=conditions)
    assert groups(host({"id": "m"}), modules) == ["m-a m-b"]


@pytest.mark.parametrize(
    ("in_module", "only", "in_host", "expected"),
    [
        ([["a", "b"], ["c"]], ["a", "b"], "none", ["x-a y-b"]),
        (None, ["a", "b"], "none", ["x-a y-b"]),
        ([["a", "b"], ["c"]], ["a", "c"], "none", []),
        ([["a", "b"], ["c"]], [["a", "b"], ["a", "b"]], "none", ["x-a x-b", "y-a y-b"]),
        ("none", ["a", "b"], "none", []),
        ("none", ["a", "b"], None, ["x-a y-b"]),
    ],
)
def test_two_entries_run_together_as_the_module_says_and_may_be_two_chips(in_module, only, in_host, expected):
    entries = [{"id": name, "only": used} for name, used in zip("xy", only, strict=True)]
    content = host(*entries, **({"simultaneous": in_host} if in_host else {}))
    assert groups(content, combo(simultaneous=in_module)) == expected


def test_bands_of_one_radio_in_two_entries_each_run_with_the_other_radio():
    modules = combo(*(transmitter(name, radio=radio) for name, radio in [("b2", "lte"), ("b4", "lte"), ("w", "w")]))
    entries = [{"id": name, "only": used} for name, used in [("x", "b2"), ("y", "b4"), ("z", "w")]]
    assert groups(host(*entries, simultaneous="none"), modules) == ["x-b2 z-w", "y-b4 z-w"]


def test_too_many_combinations_are_added_up_rather_than_dropped():
    entries = [{"id": f"m{number}"} for number in range(5)]
    found = groups(host(*entries), combo(simultaneous="none"))
    assert len(found) == 27 and all(len(group.split()) == 3 + 2 * 3 for group in found)


def test_a_group_keeps_its_number_in_links_when_an_earlier_one_is_split_or_goes():
    content = host({"id": "m"}, own=[OWN], simultaneous=[["m"], ["m", "own"], ["m-a", "m-b"]])
    (scenario,) = read(content, modules=combo(simultaneous="none")).device.scenarios
    assert [(group.number, group.members) for group in scenario.groups] == [
        (2, ("m-a", "own")),
        (3, ("m-a", "m-b")),
        (4, ("m-b", "own")),
        (5, ("m-c", "own")),
    ]


def test_a_measurement_of_the_whole_module_or_of_a_part_belongs_to_that_group():
    modules, density = combo(simultaneous="none"), {"density": "0.9 mW/cm2"}
    whole = host({"id": "m"}, own=[OWN], measured=[{"of": ["m", "own"], **density}])
    assert groups(whole, modules) == ["m-a m-b m-c own"]
    part = host({"id": "m"}, own=[OWN], measured=[{"of": ["m-b", "own"], **density}])
    found = {
        tuple(sorted(group["members"])): group["decided_by"]
        for group in results(part, modules=modules)["assessments"][0]["groups"]
    }
    assert found == {("m-a", "own"): "mpe-sum", ("m-b", "own"): "measured", ("m-c", "own"): "mpe-sum"}


def test_a_reported_sum_over_the_whole_module_is_audited_without_deciding_the_verdict():
    reported = [{"of": ["m-a", "m-b", "m-c"], "method": "mpe-sum", "ratio": "1.79"}]
    found = results(host({"id": "m"}, reported=reported), modules=combo(simultaneous="none"))
    assert (found["verdict"], found["audit"][0]["agrees"]) == ("compliant", True)


EN_DC = [
    transmitter(name, radio="cell", band=band, frequency=None, power="3 W", gain="0 dBi")
    for name, band in [("b7", "LTE 7"), ("n78", "n78")]
]
NO_EN_DC = {"of": ["cell"], "because": "The modem has no EN-DC."}


@pytest.mark.parametrize(
    ("in_module", "in_host", "expected"),
    [
        ({}, {"simultaneous": "none"}, ["en-dc"]),
        ({"simultaneous": [["cell"]]}, {}, ["en-dc"]),
        ({"simultaneous": "none"}, {}, []),
        ({"not_assessed": [NO_EN_DC]}, {}, []),
        ({"not_assessed": [NO_EN_DC | {"rules": "fcc-d04"}], "rules": ["fcc-d04"]}, {}, []),
        ({"not_assessed": [NO_EN_DC | {"rules": "ised-issue6"}], "rules": ["fcc-d04", "ised-issue6"]}, {}, ["en-dc"]),
        ({"not_assessed": [NO_EN_DC | {"condition": "default"}]}, {}, ["en-dc"]),
        ({}, {"not_assessed": [NO_EN_DC | {"of": ["m-cell"]}]}, []),
    ],
)
def test_the_file_of_the_module_says_whether_its_bands_run_together(in_module, in_host, expected):
    assert questions(host({"id": "m"}, **in_host), combo(*EN_DC, **in_module)) == expected


def test_a_modules_reason_holds_for_its_market_and_not_for_the_hosts_conditions():
    strong = transmitter("x", power="4 W", gain="0 dBi", rules=["fcc-d01v06"])
    keys = {"rules": ["fcc-d01v06", "ised-issue6"], "simultaneous": "none"}
    silent, explained = (
        combo(OWN, strong, **keys, not_assessed=entries)
        for entries in (None, [{"of": "x", "because": "It is off in Canada."}])
    )
    in_canada = host({"id": "m"}, rules=["ised-issue6"])
    assert (questions(in_canada, silent), questions(in_canada, explained)) == (["other-rules"], [])
    assert questions(host({"id": "m"}, rules=["eu-1999-519"], distance="5 mm"), explained) == ["other-rules"]
    conditions = [{"id": "desk", "distance": "20 cm"}, {"id": "worn", "distance": "5 mm"}]
    worn = host({"id": "m", "conditions": "desk"}, own=[OWN], conditions=conditions)
    del worn["distance"]
    assert questions(worn, explained) == ["not-in-condition"]


@pytest.mark.parametrize(
    ("in_module", "in_host", "expected"),
    [
        ({}, {}, ["unused-antenna"]),
        ({"not_assessed": [{"of": "panel", "because": "It only receives."}]}, {}, []),
        ({}, {"not_assessed": [{"of": "panel", "because": "The product has no connector."}]}, []),
        ({}, {"antennas": [{"id": "chip", "gain": "0 dBi"}]}, []),
    ],
)
def test_an_antenna_that_the_module_does_not_use_is_in_question_until_the_host_fits_its_own(
    in_module, in_host, expected
):
    entry = {"id": "m", "antenna": "chip"} if "antennas" in in_host else {"id": "m"}
    modules = combo(RADIOS[0], antennas=[{"id": "panel", "gain": "3 dBi"}], **in_module)
    assert questions(host(entry, **in_host), modules) == expected


def test_it_is_no_alternative_for_the_hosts_own_transmitters():
    modules = combo(OWN, antennas=[{"id": "panel", "gain": "3 dBi"}])
    assert questions(host({"id": "m"}, own=RADIOS[:1]), modules) == []


def test_the_hosts_antenna_is_unused_even_if_the_module_uses_an_equal_one():
    panel = [{"id": "panel", "gain": "3 dBi"}]
    modules = combo(transmitter(power="1 mW", gain=None, antenna="panel"), antennas=panel)
    assert questions(host({"id": "m"}, own=RADIOS[:1], antennas=panel), modules) == ["unused-antenna"]


SPREAD = [{"id": "x", "only": "b7"}, {"id": "y", "only": "n78"}]


@pytest.mark.parametrize(
    ("in_module", "entries", "in_host", "expected"),
    [
        ({}, SPREAD, {}, ["en-dc"]),
        ({}, SPREAD, {"simultaneous": [["x"], ["y"]]}, ["en-dc"]),
        ({"simultaneous": "none"}, SPREAD, {}, []),
        ({}, SPREAD, {"not_assessed": [NO_EN_DC | {"of": ["x-cell"]}]}, []),
        ({}, [{"id": "x", "only": "b7"}, {"id": "y", "only": "b7"}], {}, []),
    ],
)
def test_bands_of_one_radio_may_run_together_across_two_entries(in_module, entries, in_host, expected):
    assert questions(host(*entries, **{"simultaneous": "none"} | in_host), combo(*EN_DC, **in_module)) == expected


@pytest.mark.parametrize(("own_power", "expected"), [("1026 mW", []), ("1027 mW", ["en-dc"])])
def test_both_entries_then_run_with_whatever_one_of_them_runs_with(own_power, expected):
    """At 20 cm the limit is an EIRP of 5026.5 mW, of which the two bands take 4 W."""
    own = [transmitter("own", power=own_power, gain="0 dBi")]
    modules = combo(*(band | {"power": "2 W"} for band in EN_DC))
    assert questions(host(*SPREAD, own=own, simultaneous=[["x", "own"], ["y"]]), modules) == expected


def test_two_chips_and_a_measured_pair_of_entries_are_not_joined():
    weak = combo(*(band | {"power": "2 W"} for band in EN_DC))
    own = [transmitter("own", power="1 mW")]
    assert questions(host({"id": "x"}, {"id": "y"}, own=own, simultaneous=[["x", "own"], ["y"]]), weak) == []
    measured = [{"of": ["x", "y"], "density": "0.9 mW/cm2"}]
    assert questions(host(*SPREAD, measured=measured), combo(*EN_DC)) == []


@pytest.mark.parametrize(
    ("in_module", "own_power", "in_host", "expected"),
    [
        ("none", "2026 mW", [["own"]], []),
        ("none", "2027 mW", [["own"]], ["in-no-group"]),
        ("none", "1 mW", [["own"], ["m-a"]], ["in-no-group"]),
        ([["a"], ["b"]], "1 mW", [["own"]], ["in-no-group"]),
    ],
)
def test_a_module_in_no_group_still_runs_one_transmitter_at_a_time(in_module, own_power, in_host, expected):
    own = [transmitter("own", power=own_power, gain="0 dBi")]
    assert questions(host({"id": "m"}, own=own, simultaneous=in_host), combo(simultaneous=in_module)) == expected


@pytest.mark.parametrize(
    ("test_power", "override", "expected"),
    [
        ("5026 mW", {}, []),
        ("5027 mW", {}, ["measured-power"]),
        ("3 W", {"power": "1 W"}, []),
        ("5027 mW", {"power": "1 W"}, ["measured-power"]),
    ],
)
def test_a_test_power_above_the_modules_maximum_is_in_question_in_the_host(test_power, override, expected):
    measured = [{"density": "0.1 mW/cm2", "power": test_power}]
    entry = {"id": "m"} | ({"overrides": [override | {"justification": "The firmware sets it."}]} if override else {})
    content, modules = host(entry), combo(RADIOS[0] | {"measured": measured})
    assert questions(content, modules) == expected
    warned = "measured-above-tune-up" in [finding["code"] for finding in results(content, modules=modules)["findings"]]
    assert warned == (test_power != "3 W")


def test_a_question_about_a_module_says_which_file_to_change():
    (question,) = assessed(host({"id": "m"}, simultaneous="none"), modules=combo(*EN_DC)).open_questions()
    assert question.message.endswith(
        "To settle this, open the file of the module combo, and give the NR bands a `radio` of their own, in one group "
        "with the LTE bands. If they never do, write `simultaneous: none` in that file if nothing else runs together, "
        "or say why in this device's file: `not_assessed: [{of: [m-cell], because: ...}]`."
    )


def in_one_condition(simultaneous):
    """The keys of a module that runs one transmitter at a time, except in the second of its conditions."""
    conditions = [{"id": "x", "distance": "20 cm"}, {"id": "y", "distance": "1 m", "simultaneous": simultaneous}]
    return {"simultaneous": "none", "distance": None, "conditions": conditions}


def test_a_group_of_one_condition_of_the_module_outweighs_none_in_both_files():
    modules = combo(**in_one_condition([["a", "b"], ["c"]]))
    assert results(host({"id": "m"}, simultaneous="none"), modules=modules)["verdict"] == "exceeds"


def test_bands_may_run_together_unless_every_condition_of_the_module_says_none():
    assert questions(host({"id": "m"}), combo(*EN_DC, **in_one_condition([["cell"]]))) == ["en-dc"]


@pytest.mark.parametrize(
    ("second", "unsaid"), [({}, ("m-a", "m-b", "m-c")), ({"simultaneous": [["a", "b"]]}, ("m-c",))]
)
def test_a_module_leaves_its_groups_unsaid_unless_every_condition_has_them(second, unsaid):
    conditions = [{"id": "x", "distance": "20 cm", "simultaneous": "none"}, {"id": "y", "distance": "1 m", **second}]
    (module,) = read(host({"id": "m"}), modules=combo(distance=None, conditions=conditions)).device.modules
    assert module.unsaid == unsaid


def test_two_chips_stay_apart_beside_an_entry_with_other_transmitters():
    entries = [{"id": "x", "only": ["a", "b"]}, {"id": "y", "only": ["a", "b"]}, {"id": "z", "only": "c"}]
    modules = combo(simultaneous=[["a", "b"], ["c"]])
    assert groups(host(*entries, simultaneous="none"), modules) == ["x-a x-b", "y-a y-b"]


@pytest.mark.parametrize("limit", [{}, {"rules": ["fcc-d01v06"]}])
def test_the_reason_why_a_transmitter_is_off_in_a_condition_of_the_module_does_not_hold_in_the_host(limit):
    keys = {"distance": None, "simultaneous": "none"}
    keys["conditions"] = [{"id": "desk", "distance": "20 cm"}, {"id": "worn", "distance": "5 mm"}]
    strong = transmitter("x", power="1 W", conditions="desk", **limit)
    modules = combo(OWN, strong, **keys, not_assessed=[{"of": "x", "because": "The sensor turns it off."}])
    content = host({"id": "m", "conditions": "desk"}, own=[OWN], **keys)
    del content["distance"]
    assert questions(content, modules) == ["not-in-condition"]


@pytest.mark.parametrize(("only", "expected"), [(["own", "x"], [("m-x", "It is off.")]), (["own", "b1"], [])])
def test_a_host_takes_only_the_stated_reasons_about_the_transmitters_that_it_uses(only, expected):
    """Canada does not use LTE band 1, so that band is left out there without a stated reason."""
    others = transmitter("x", rules="fcc-d01v06"), transmitter("b1", band="LTE 1", frequency=None, rules="eu-1999-519")
    reason = {"of": "x", "rules": "ised-issue6", "because": "It is off."}
    modules = combo(OWN, *others, rules=["fcc-d01v06", "ised-issue6", "eu-1999-519"], not_assessed=[reason])
    found = read(host({"id": "m", "only": only}, rules=["ised-issue6"]), modules=modules).device.not_assessed
    assert [(entry.name, entry.because) for entry in found] == expected


@pytest.mark.parametrize("narrowed", [{"rules": "fcc-d01v06"}, {"condition": "default"}])
def test_a_narrowed_reason_for_an_unused_antenna_stays_with_the_module(narrowed):
    reason = {"of": "panel", "because": "It only receives.", **narrowed}
    modules = combo(RADIOS[0], antennas=[{"id": "panel", "gain": "3 dBi"}], not_assessed=[reason])
    assert questions(host({"id": "m"}), modules) == ["unused-antenna"]


def test_a_reason_about_a_radio_does_not_answer_for_an_antenna_with_the_same_id():
    reason = {"of": ["a"], "because": "It uses one band at a time."}
    modules = combo(RADIOS[0], antennas=[{"id": "a", "gain": "3 dBi"}], not_assessed=[reason])
    assert questions(host({"id": "m"}), modules) == ["unused-antenna"]


def members(content, modules):
    (scenario,) = read(content, modules=modules).device.scenarios
    return [" ".join(group.members) for group in scenario.groups]


@pytest.mark.parametrize(
    ("in_module", "b4_rules", "expected"),
    [
        ([["b2", "w"], ["b4"]], None, ["own m-b2 m-w", "own m-lte"]),
        ([["lte"], ["w"]], None, ["own m-lte", "own m-w"]),
        ([["b2", "w"], ["b4"], ["x"]], "eu-1999-519", ["own m-lte m-w", "own m-x"]),
    ],
)
def test_a_split_group_names_a_radio_only_if_all_its_bands_in_the_market_belong_to_it(in_module, b4_rules, expected):
    bands = transmitter("b2", radio="lte"), transmitter("b4", radio="lte", rules=b4_rules)
    others = [transmitter(name) for name in "wx" if f"'{name}'" in str(in_module)]
    modules = combo(*bands, *others, rules=["fcc-d01v06", "eu-1999-519"], simultaneous=in_module)
    assert members(host({"id": "m"}, own=[OWN]), modules) == expected


def test_a_module_is_split_beside_one_that_rules_nothing_out():
    modules = combo(*RADIOS[:2], simultaneous="none") | {"plain": device(OWN)}
    assert groups(host({"id": "m"}, {"id": "p", "device": "plain"}), modules) == ["m-a p-own", "m-b p-own"]


@pytest.mark.parametrize(
    ("b_rules", "in_host", "expected"), [(None, [["m-a", "m-b"]], ["m-a m-b"]), ("eu-1999-519", "none", [])]
)
def test_a_modules_group_is_not_added_twice_or_with_one_radio(b_rules, in_host, expected):
    modules = combo(RADIOS[0], transmitter("b", rules=b_rules), rules=["fcc-d01v06", "eu-1999-519"])
    assert groups(host({"id": "m"}, simultaneous=in_host), modules) == expected


def test_a_radio_is_joined_across_entries_behind_a_radio_that_is_not_spread():
    entries = [{"id": "x", "only": ["own", "b7"]}, {"id": "y", "only": "n78"}]
    modules = combo(OWN, *EN_DC, simultaneous=[["own"], ["cell"]])
    assert questions(host(*entries, simultaneous="none"), modules) == ["en-dc"]


def test_a_radio_in_no_group_runs_with_both_entries_of_a_joined_radio():
    """Three times 2 W is above the 5026.5 mW that are allowed at 20 cm, and any two of them are not."""
    own = [transmitter("own", power="2 W", gain="0 dBi")]
    modules = combo(*(band | {"power": "2 W"} for band in EN_DC))
    assert questions(host(*SPREAD, own=own, simultaneous=[["x"], ["y"]]), modules) == ["en-dc", "in-no-group"]


def test_two_entries_with_bands_of_one_kind_are_two_radios():
    modules = combo(EN_DC[0], EN_DC[1] | {"id": "b2", "band": "LTE 2"})
    entries = [{"id": "x", "only": "b7"}, {"id": "y", "only": "b2"}]
    assert questions(host(*entries, simultaneous=[["x"]]), modules) == ["in-no-group"]
