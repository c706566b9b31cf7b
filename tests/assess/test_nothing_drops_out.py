"""Takes devices that just fail, and opens each gap that a file can have. None may become a pass without a question.

The gaps are written here as edits of the device file, without the product's own grid.
"""

import random
import re
from collections import Counter
from copy import deepcopy

import pytest
import yaml

from exposite.assess.results import passes
from exposite.problems import InputError
from tests.support import assessed

MARKETS = ["fcc-d04", "fcc-d01v06", "ised-issue6", "eu-1999-519", "uk-rer-2017", "au-rps-s1"]
# Every market uses these bands, and no two bands of one radio overlap, so no transmitter stands in for another.
BANDS = {
    "lte": ["LTE 7", "LTE 8"],
    "nr": ["n78", "n40"],
    "wlan2": ["Wi-Fi 2.4 GHz"],
    "wlan5": ["Wi-Fi 5 GHz"],
    "ble": ["Bluetooth LE"],
}
KINDS_OF_ONE_RADIO = [("lte", "nr"), ("wlan2", "wlan5")]
DEVICES = 44


def random_files(seed):
    """A host and its module, in which every transmitter is in every market and condition, with all its antennas."""
    draw = random.Random(seed)
    rules = draw.sample(MARKETS, 2)
    distances = draw.choice([(5, 15), (10, 250), (200, 300), (220, 500)])
    conditions = [{"id": f"c{number}", "distance": f"{mm} mm"} for number, mm in enumerate(distances)]
    draw.shuffle(conditions)
    radios = [*draw.choice(KINDS_OF_ONE_RADIO), *draw.sample(["ble"], draw.randint(0, 1))]
    together = radios if draw.random() < 0.6 else radios[:2] if draw.random() < 0.3 else []
    groups = [together, *([radio] for radio in radios if radio not in together)]
    part = {
        "antennas": [],
        "transmitters": [],
        "simultaneous": [group for group in groups if group] if together else "none",
    }
    for radio in radios:
        for number, band in enumerate(BANDS[radio][: draw.randint(1, 2)]):
            name = f"{radio}-{number}"
            antennas = [{"id": f"{name}-a{n}", "gain": f"{draw.randint(-3, 9)} dBi"} for n in range(draw.randint(1, 2))]
            entry = {"id": name, "radio": radio, "band": band, "dbm": draw.uniform(0, 8)}
            part["antennas"] += antennas
            part["transmitters"].append(entry | {"antenna": [antenna["id"] for antenna in antennas]})

    host = {"name": "Host", "rules": rules, "conditions": conditions}
    if draw.random() < 0.6:
        return {"host": host | part}
    host["modules"] = [{"id": "m", "device": "module"}]
    host["transmitters"] = [{"id": "own", "frequency": "433.92 MHz", "dbm": draw.uniform(-10, 8), "gain": "0 dBi"}]
    host["simultaneous"] = draw.choice([[["m", "own"]], [["m"], ["own"]]])
    return {"host": host, "module": {"name": "Module", "rules": list(rules), "distance": "20 cm"} | part}


def as_a_family(files, seed):
    """Rewrites the files with `chains`, a host's `overrides`, and shared antennas that have files of their own."""
    draw, files = random.Random(seed), deepcopy(files)
    host, radio_file = files["host"], files.get("module", files["host"])
    for entry in radio_file["transmitters"]:
        if len(entry["antenna"]) > 1 and draw.random() < 0.4:
            entry["chains"] = entry.pop("antenna")
    overrides = []
    for entry in files.get("module", {}).get("transmitters", []):
        if draw.random() < 0.6:  # The host, and not the module, has this transmitter's antennas.
            key = "chains" if "chains" in entry else "antenna"
            overrides.append({"of": entry["id"], key: entry.pop(key)})
            entry["gain"] = "0 dBi"
            moved = [antenna for antenna in radio_file["antennas"] if antenna["id"] in overrides[-1][key]]
            host["antennas"] = host.get("antennas", []) + moved
            radio_file["antennas"] = [antenna for antenna in radio_file["antennas"] if antenna not in moved]
        if draw.random() < 0.6:
            where = {"conditions": [draw.choice(host["conditions"])["id"]]} if draw.random() < 0.7 else {}
            change = draw.choice([{"dbm": entry["dbm"] + draw.uniform(-6, 2)}, {"duty": "1 ms / 4 ms"}])
            overrides.append({"of": entry["id"]} | where | change)
    if overrides:
        host["modules"][0]["overrides"] = overrides
    for antenna in [antenna for file in files.values() for antenna in file.get("antennas", [])]:
        if draw.random() < 0.5:
            antenna["part"] = f"part-{antenna['id']}"
            files[antenna["part"]] = {"antenna": {"gain": antenna.pop("gain")}}
    return files


def overrides_of(file):
    return [override for module in file.get("modules", []) for override in module.get("overrides", [])]


def result_of(files, lift_db=0):
    """Assesses the host, with every power raised by `lift_db`."""
    written = deepcopy(files)
    for file in written.values():
        for entry in (entry for entry in (*file.get("transmitters", []), *overrides_of(file)) if "dbm" in entry):
            entry[entry.pop("power_key", "power")] = f"{entry.pop('dbm') + lift_db:.4f} dBm"
    return assessed(written.pop("host"), headroom=False, modules=written)


def gain_dbi(files, name):
    listed = next(antenna for file in files.values() for antenna in file.get("antennas", []) if antenna["id"] == name)
    return float((files[listed["part"]]["antenna"] if "part" in listed else listed)["gain"].split()[0])


def gaps(files):
    """Yields the name of each gap that can be opened, with the files in which it is open."""

    def edited(*path, **keys):
        changed = node = deepcopy(files)
        for step in path:
            node = node[step]
        node.update(keys)
        return changed

    host = files["host"]
    for number, condition in enumerate(host["conditions"]):
        others = [other["id"] for other in host["conditions"] if other is not condition]
        for key in ("transmitters", "modules"):
            for index in range(len(host.get(key, []))):
                yield "not in a condition", edited("host", key, index, conditions=others)
        for rules in host["rules"]:
            yield "condition not in a market", edited("host", "conditions", number, rules=[rules])

    def with_fewer_antennas(entry, where, gap):
        for antenna in entry.get("antenna", []) if len(entry.get("antenna", [])) > 1 else []:
            yield gap, edited(*where, antenna=[antenna])
        for antenna in entry.get("chains", []):
            yield "unused chain", edited(*where, chains=[antenna, antenna])

    for index, override in enumerate(overrides_of(host)):
        yield from with_fewer_antennas(override, ("host", "modules", 0, "overrides", index), "unused by an override")

    for name, file in ((name, file) for name, file in files.items() if "transmitters" in file):
        for index, entry in enumerate(file["transmitters"]):
            where = name, "transmitters", index
            yield from with_fewer_antennas(entry, where, "unused antenna")
            for rules in file["rules"]:
                yield "not in a market", edited(*where, rules=[rules])
            if len(entry.get("antenna", [])) > 1:
                weakest = min(gain_dbi(files, antenna) for antenna in entry["antenna"])
                yield "one EIRP for several antennas", edited(*where, power_key="eirp", dbm=entry["dbm"] + weakest)

        groups = file["simultaneous"] if isinstance(file["simultaneous"], list) else []
        for group in (group for group in groups if len(group) > 1):
            for member in group:
                rest = [[other for other in members if other != member] for members in groups]
                yield "in no group", edited(name, simultaneous=[members for members in rest if members])
            for first, second in (pair for pair in KINDS_OF_ONE_RADIO if set(pair) <= set(group)):
                merged = edited(name, simultaneous=[[one for one in members if one != second] for members in groups])
                for entry in merged[name]["transmitters"]:
                    entry["radio"] = first if entry["radio"] == second else entry["radio"]
                yield "two kinds of band in one radio", merged


def measured_with_one_antenna(files):
    """Yields the files with one transmitter measured with one of its antennas, and then with the antenna unsaid."""
    prefix, file = ("m-", files["module"]) if "module" in files else ("", files["host"])
    for entry in (entry for entry in file["transmitters"] if len(entry.get("antenna", [])) > 1):
        low = {"of": prefix + entry["id"], "sar_1g": "0.01 W/kg", "sar_10g": "0.01 W/kg", "density": "0.01 W/m2"}
        unsaid = [low | {"condition": condition["id"]} for condition in files["host"]["conditions"]]
        weakest = min(entry["antenna"], key=lambda antenna: gain_dbi(files, antenna))
        named = [measurement | {"antenna": weakest} for measurement in unsaid]
        yield tuple(files | {"host": files["host"] | {"measured": measured}} for measured in (named, unsaid))


def answered(files, result):
    """The files with every `not_assessed` line that the questions offer pasted in, each with a reason."""
    lines = [
        line for question in result.open_questions() for line in re.findall("`(not_assessed: .*?)`", question.message)
    ]
    entries = [entry for line in lines for entry in yaml.safe_load(line)["not_assessed"]]
    stated = [entry | {"because": "The firmware prevents it."} for entry in entries]
    return stated and files | {"host": files["host"] | {"not_assessed": files["host"].get("not_assessed", []) + stated}}


@pytest.fixture(scope="module")
def lenient_passes():
    """For each gap that turns a failing device into a pass: its name, the files, the rise in power and the result."""
    found = []
    for seed in range(DEVICES):
        files = random_files(seed) if seed % 2 else as_a_family(random_files(seed), seed)
        lift_db = result_of(files).pass_margin_db() + 0.02
        assert not passes(result_of(files, lift_db).verdict()), seed
        opened = list(gaps(files))
        for named, unsaid in measured_with_one_antenna(files):
            if not passes(result_of(named, lift_db).verdict()):
                opened.append(("measurement without an antenna", unsaid))
        for gap, changed in opened:
            try:
                result = result_of(changed, lift_db)
            except InputError:  # A refusal is no pass. It is what a market or condition without a transmitter gets.
                continue
            if passes(result.verdict()):
                found.append((gap, changed, lift_db, result))
    return found


def test_no_gap_gives_a_pass_without_an_open_question(lenient_passes):
    for gap, files, _, result in lenient_passes:
        assert result.open_questions(), (gap, files)
    tried = Counter(gap for gap, *_ in lenient_passes)
    assert len(tried) == 10 and min(tried.values()) >= 2, tried
    for key in ("part", "chains", "overrides"):
        assert sum(f"'{key}'" in str(files) for _, files, *_ in lenient_passes) >= 20, key


def test_the_line_that_a_question_offers_answers_it_and_changes_no_result(lenient_passes):
    offered = [
        (files, lift_db, result) for _, opened, lift_db, result in lenient_passes if (files := answered(opened, result))
    ]
    assert len(offered) > 30
    for files, lift_db, before in offered:
        after = result_of(files, lift_db)
        asked = {
            (question.assumption, question.transmitters)
            for question in before.open_questions()
            if "not_assessed" in question.message
        }
        assert asked.isdisjoint((question.assumption, question.transmitters) for question in after.open_questions()), (
            files
        )
        assert (after.verdict(), after.pass_margin_db()) == (before.verdict(), before.pass_margin_db())
