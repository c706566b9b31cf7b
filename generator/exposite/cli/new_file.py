"""Writes the answers of `exposite new` as a device file, with comments that explain each key."""

from typing import NamedTuple

from exposite.names import slug
from exposite.tables.device_lines import yaml_quantity, yaml_text

_POWER_COMMENTS = {
    "power": "conducted, of all antennas together",
    "eirp": "radiated, relative to an isotropic antenna",
    "erp": "radiated, relative to a dipole",
    "field_strength": "with the distance of the measurement",
}


class TypedRadio(NamedTuple):
    """The answers for one radio. The tolerance is empty if the power has its own, and the gain if it is unknown."""

    name: str
    band_key: str
    band: str
    power_key: str
    power: str
    tolerance: str
    gain: str


def device_part(name: str, rules: list[str], distance: str, body_part: str) -> str:
    """Returns the lines that come before the transmitters."""
    lines = [
        "# This file describes one product. After each change, run `exposite check` on it.",
        "# Text after a # is a comment. To use a line that starts with #, remove the # and the space after it.",
        "",
        f"name: {yaml_text(name)}",
        "# The cover of the exhibit prints these, if you give them.",
        "# model: Your model number",
        "# manufacturer: Your company",
        "# fcc_id: Your FCC ID",
        "",
        "# The rule sets to assess it under. Each has an exhibit of its own.",
        f"rules: [{', '.join(rules)}]",
        "",
        "# The shortest distance between an antenna and a person, in normal use.",
        f"distance: {yaml_quantity(distance)}",
        *([f"body_part: {body_part}  # body, head or extremity"] if body_part else []),
        "# justification: Say why that distance holds. The exhibit prints this sentence.",
        "",
        "# There is one transmitter for each band or mode. Every figure needs its unit.",
    ]
    return "\n".join(lines) + "\n"


def transmitters_part(radios: list[TypedRadio]) -> str:
    """Returns the `transmitters`, with one for each radio that the user typed."""
    lines, ids = ["transmitters:"], list[str]()
    for radio in radios:
        stem = slug(slug(radio.name)[:60])
        ids.append(next(name for name in (stem, *(f"{stem}-{n}" for n in range(2, len(ids) + 2))) if name not in ids))
        lines += [
            f"  - id: {yaml_text(ids[-1])}",
            f"    name: {yaml_text(radio.name)}",
            f"    {radio.band_key}: {yaml_text(radio.band) if radio.band_key == 'band' else yaml_quantity(radio.band)}",
            f"    {radio.power_key}: {yaml_quantity(radio.power)}  # {_POWER_COMMENTS[radio.power_key]}",
        ]
        if radio.tolerance:
            lines.append(f"    tolerance: {yaml_quantity(radio.tolerance)}  # the tune-up tolerance, which is added")
        if radio.gain:
            lines.append(f"    gain: {yaml_quantity(radio.gain)}  # the peak gain of the antenna")
        else:
            lines.append("    # The gain is unknown, and is never assumed. Add a line `gain:` with the figure in dBi.")
        lines += ["    # source: Name the report or the data sheet that these figures come from.", ""]
    return "\n".join(lines)


def simultaneous_part(groups: list[list[str]]) -> str:
    """Returns the `simultaneous` key. Without any group, no two radios transmit together."""
    rows = "".join(f"\n  - [{', '.join(map(yaml_text, group))}]" for group in groups)
    return f"\n# The radios that can transmit at the same time, or `none`.\nsimultaneous:{rows or ' none'}\n"
