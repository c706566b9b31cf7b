"""Gives the imported transmitters their names and ids, and writes them and their antennas as YAML."""

from collections import Counter

from exposite.names import slug
from exposite.problems import quoted, refusal
from exposite.reading.layout import NO_RADIO
from exposite.tables.antennas import Antenna, alternatives
from exposite.tables.device_lines import yaml_quantity, yaml_text
from exposite.tables.log import Log, listed
from exposite.tables.radios import Radio, find_radios
from exposite.tables.regions import rules_by_region
from exposite.tables.rows import Transmitter


def as_yaml(transmitters: list[Transmitter], chosen_rules: list[str], file_name: str, log: Log) -> tuple[str, int]:
    """Returns the YAML of the `antennas` and `transmitters` of a device file, and the number of transmitters.

    It first groups the rows into radios, markets and alternative antennas, and logs what it has decided.
    """
    radios = find_radios(transmitters)
    grouped = {index for radio in radios for index in radio.members}
    alone = [[index] for index in range(len(transmitters)) if index not in grouped]
    rules: dict[int, list[str]] = {}
    antennas: dict[int, list[Antenna]] = {}
    for members in [*(radio.members for radio in radios), *alone]:
        rules |= rules_by_region(transmitters, members, chosen_rules, log)
        antennas |= alternatives(transmitters, [index for index in members if rules.get(index) != []])
    kept = [index for index in range(len(transmitters)) if [] not in (rules.get(index), antennas.get(index))]
    if not kept:
        raise refusal("no row of the table is for a market that --rules names; check --rules", log.path)
    _report_regions(transmitters, rules, bool(chosen_rules), log)

    ids: Counter[str] = Counter()
    radio_ids = _radio_ids(radios, transmitters, kept, ids, log)
    distinct = dict.fromkeys(antenna for index in kept for antenna in antennas.get(index, ()))
    antenna_ids = {antenna: _new_id(antenna.name, "antenna", ids) for antenna in distinct}
    lines = _antenna_lines(antenna_ids, log)
    lines.append("transmitters:")
    for index, name in _names(transmitters, kept, antennas).items():
        naming, frequency, level, others = transmitters[index]
        lines += [f"  - id: {yaml_text(_new_id(naming.id or name, 'tx', ids))}", f"    name: {yaml_text(name)}"]
        if index in radio_ids:
            lines.append(f"    radio: {yaml_text(radio_ids[index])}")
        if index in rules:
            lines.append(f"    rules: [{', '.join(rules[index])}]")
        if frequency.cellular_band:
            lines.append(f"    band: {frequency.cellular_band}")
        values = {"frequency": list(map(yaml_quantity, frequency.texts))}
        for value in filter(None, (*level, *others)):
            if not (index in antennas and value.key in ("gain", "loss")):
                values.setdefault(value.key, []).append(yaml_quantity(value.text))
        if index in antennas:
            values["antenna"] = [yaml_text(antenna_ids[antenna]) for antenna in antennas[index]]
        for key, texts in values.items():
            lines.append(f"    {key}: [{', '.join(texts)}]" if len(texts) > 1 else f"    {key}: {texts[0]}")
        if source := naming.source or (f"{file_name}, page {naming.cell.page}" if naming.cell.page else ""):
            lines.append(f"    source: {yaml_text(source)}")
    return "\n".join(lines) + "\n", len(kept)


def _names(transmitters: list[Transmitter], kept: list[int], antennas: dict[int, list[Antenna]]) -> dict[int, str]:
    """Maps each kept row to its name, from its mode, region and channel. Equal names get details that differ."""
    names, details = {}, {}
    for index in kept:
        naming, frequency, _, _ = transmitters[index]
        mode = frequency.label or naming.mode
        antenna = naming.antenna if len(antennas.get(index, ())) < 2 else ""
        parts = [mode, "" if naming.region in mode else naming.region, naming.channel, antenna]
        names[index] = " ".join(filter(None, parts)) or frequency.texts[0]
        details[index] = (frequency.texts[0], " ".join(naming.conditions), " ".join(naming.remarks[1:]))
    for step in range(3):
        seen: dict[str, set[str]] = {}
        for index, name in names.items():
            seen.setdefault(name, set()).add(details[index][step])
        names = {
            index: f"{name} {details[index][step] * (len(seen[name]) > 1)}".strip() for index, name in names.items()
        }
    return {index: name[:280].strip() for index, name in names.items()}


def _new_id(text: str, fallback: str, taken: Counter[str]) -> str:
    """Makes an id from a name, with a number at its end if it is taken, and adds the id to `taken`."""
    name = stem = slug(slug(text)[:60]) or fallback
    while name in taken:
        taken[stem] += 1
        name = f"{stem}-{taken[stem]}"
    taken[name] = 1
    return name


def _readable_id(name: str, taken: Counter[str]) -> str:
    """Keeps a radio's name as its id, because exhibits print it. A name that is already taken gets a number."""
    new_id, stem = _new_id(name, "radio", taken), slug(name)
    if len(name) > 60 or not stem or NO_RADIO.fullmatch(name):
        return new_id
    return name + new_id.removeprefix(stem).replace("-", "-" if name == stem else " ")


def _radio_ids(
    radios: list[Radio], transmitters: list[Transmitter], kept: list[int], ids: Counter[str], log: Log
) -> dict[int, str]:
    """Maps the index of each transmitter that gets a `radio` key to that radio's id, and logs the radios."""
    radio_ids: dict[int, str] = {}
    written = set(kept)
    for name, members, reason in radios:
        if len(written.intersection(members)) > (reason != "as stated"):
            radio_id = _readable_id(name, ids)
            radio_ids |= dict.fromkeys(written.intersection(members), radio_id)
            namings = [transmitters[index].naming for index in members]
            rows = listed(naming.key for naming in namings)
            place = f"line {rows}" if rows[0].isdigit() else f"column {rows}"
            if namings[0].cell.page:
                place = f"{len(members)} rows on page {listed(naming.cell.page for naming in namings)}"
            log.notes.append(f"Radio '{radio_id}', whose transmitters never run together ({reason}): {place}.")
    if len(kept) > max(1, len(radio_ids)):
        log.notes.append(
            f"Each {'other ' if radio_ids else ''}transmitter counts as a radio of its own in simultaneous sums; "
            "give those that never run together the same `radio:`."
        )
    return radio_ids


def _antenna_lines(antenna_ids: dict[Antenna, str], log: Log) -> list[str]:
    """Writes the entries of `antennas` as lines of YAML, and notes in the report that they are alternatives."""
    lines = []
    for (name, gain, loss), antenna_id in antenna_ids.items():
        lines += [
            f"  - id: {yaml_text(antenna_id)}",
            f"    name: {yaml_text(name)}",
            f"    gain: {yaml_quantity(gain)}",
        ]
        lines += [f"    loss: {yaml_quantity(loss)}"] if loss else []
    if lines:
        names = listed(quoted(antenna.name) for antenna in antenna_ids)
        log.notes.append(f"The antennas {names} are read as alternatives: a radio uses only one of them at a time.")
    return ["antennas:", *lines] if lines else []


def _report_regions(transmitters: list[Transmitter], rules: dict[int, list[str]], are_chosen: bool, log: Log) -> None:
    """Adds to the report which rule sets the rows of each region count under, and which rows are left out."""
    for index, names in rules.items():
        naming = transmitters[index].naming
        rows = f"rows for the region {quoted(naming.region)}"
        if names:
            log.note(f"The {rows} count only under {', '.join(names)}.")
        else:
            log.warn(f"{rows} are left out, because --rules does not name its market", naming.cell)
    if rules and not are_chosen:
        log.notes.append("The device's `rules` must include these rule sets. To use others, import with --rules.")
