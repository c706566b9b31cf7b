"""The command `exposite new`, which asks for a device in plain questions and writes its file."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from exposite.cli import answers, new_file
from exposite.cli.checking import run_check
from exposite.cli.importing import write_new
from exposite.cli.new_table import ImportOptions, imported_yaml
from exposite.cli.questions import GAIN_QUESTION, TOLERANCE_QUESTION, ask, say
from exposite.names import slug
from exposite.problems import refusal
from exposite.project.folders import Project
from exposite.reading import quantities
from exposite.reading.files import id_of, shown
from exposite.reading.reader import read_device
from exposite.reading.spelling import QuantityError

_PORTABLE_BELOW_MM = 200


class Given(NamedTuple):
    """The answers that were given as options. The four for radios have one entry for each radio."""

    name: str | None
    rules: Sequence[str]
    distance: str | None
    body_part: str | None
    table: Path | None
    bands: Sequence[str]
    powers: Sequence[str]
    tolerances: Sequence[str]
    gains: Sequence[str]
    simultaneous: str | None


def run_new(file: Path | None, project: Project | None, given: Given, import_options: ImportOptions) -> None:
    """Asks for whatever the options do not give, writes the file, and prints its verdict."""
    _check_counts(given)
    path = file and _checked_new_path(
        file if file.suffix.lower() in (".yaml", ".yml") else Path(f"{file}.yaml"), project
    )
    if given.name is None:
        say("Answer a few questions to describe one product. Nothing is saved until the end, and Ctrl+C stops.")
    name = ask("What is the name of the product?", partial(_read_name, project, path), "--name", given.name)
    path = path or _default_path(name, project)
    rules = ask(_rules_question(), answers.rules, "--rules", ",".join(given.rules) or None)
    distance, body_part = _ask_for_distance_and_body_part(given)
    text = new_file.device_part(name, rules, distance, body_part) + _transmitters(given, rules, import_options)
    text += _ask_for_simultaneous(text, path, given.simultaneous)
    read_device(text.encode("utf-8"), shown(path), None)
    if project and not file:
        project.devices.mkdir(exist_ok=True)
    write_new(path, text.encode("utf-8"))
    click.echo(f"\nWrote {shown(path)}. This is its result:\n")
    run_check([path], as_json=False, strict=False)
    click.echo("\nYou can edit the file in any text editor. These commands check it again, and write its exhibits:")
    click.echo(f'  exposite check "{shown(path)}"\n  exposite export "{shown(path)}"')


def _check_counts(given: Given) -> None:
    """Refuses --power, --tolerance or --gain unless there is one for each --band, and radios given beside --table."""
    if given.table and (given.bands or given.powers or max(len(given.tolerances), len(given.gains)) > 1):
        raise refusal(
            "--table gives the radios, so leave out --band and --power, and give at most one gain and tolerance"
        )
    for option, values in (("--power", given.powers), ("--tolerance", given.tolerances), ("--gain", given.gains)):
        if values and len(values) != max(1, len(given.bands)):
            raise refusal(f"give {option} once for each --band and in the same order, or leave it out to be asked")


def _default_path(name: str, project: Project | None) -> Path:
    return (project.devices if project else Path()) / f"{slug(name)}.yaml"


def _checked_new_path(path: Path, project: Project | None) -> Path:
    """Returns the path for the new file, or refuses it if the file or its id exists, or its folder does not."""
    if path.exists():
        raise refusal("the file exists already, and was not changed; give `exposite new` another name", shown(path))
    if not path.parent.is_dir():
        raise refusal("its folder does not exist; make the folder, or give another path", shown(path))
    if (
        project
        and path.resolve().is_relative_to(project.devices)
        and (other := _file_with_id(slug(path.stem), project))
    ):
        raise refusal(f"{shown(other)} already has this device id; give `exposite new` another name", shown(path))
    return path


def _file_with_id(device_id: str, project: Project) -> Path | None:
    paths = project.device_files() if project.devices.is_dir() else []
    return next((path for path in paths if id_of(path) == device_id), None)


def _read_name(project: Project | None, path: Path | None, typed: str) -> str:
    """Reads the product's name, and makes sure that a file can be named after it."""
    name = answers.name(typed)
    default = _default_path(name, project)
    if not path and (taken := default if default.exists() else project and _file_with_id(slug(name), project)):
        fix = "type another name, or start again and name a new file, as in `exposite new other.yaml`"
        raise QuantityError(f"already has the file {shown(taken)}, which will not be changed; {fix}")
    return name


def _rules_question() -> str:
    """Words the question about markets, with a numbered menu of the rule sets."""
    menu = [f"  {number}  {rules.market}: {rules.title}" for number, rules in enumerate(answers.listed_rule_sets(), 1)]
    advice = "Type one or more numbers, such as 1, 5. Where a market has several rule sets, ask your lab which it uses."
    return "\n".join(["Where is it sold?", *menu, advice])


def _ask_for_distance_and_body_part(given: Given) -> tuple[str, str]:
    """Asks for the distance and, if the product is used close to a person, for the part of the body."""
    question = (
        "How close does its antenna come to a person in normal use? Give the distance with its unit, "
        "such as 20 cm for a product on a wall or a desk, or 5 mm for one that is worn or held."
    )
    distance = ask(question, answers.distance, "--distance", given.distance)
    if quantities.length_mm(distance) >= _PORTABLE_BELOW_MM and given.body_part is None:
        return distance, ""
    menu = [f"  {number}  {words}" for number, words in enumerate(answers.BODY_PARTS.values(), 1)]
    question = "\n".join(["Which part of the body is it close to?", *menu])
    return distance, ask(question, answers.body_part, "--body-part", given.body_part)


def _transmitters(given: Given, rules: list[str], import_options: ImportOptions) -> str:
    """Returns the YAML of the transmitters, from a table or from the answers for each radio."""
    if given.table:
        return imported_yaml(given.table, given.tolerances, given.gains, rules, import_options) or _typed_radios(given)
    question = (
        "Do you have the powers in a lab report (PDF), an Excel workbook or a CSV file? If so, type the path of the "
        "file, or drag the file into this window. To type the powers yourself, just press Enter."
    )
    while not (given.bands or given.powers) and (table := ask(question, _table_path, "--table or --band")):
        if text := imported_yaml(table, given.tolerances, given.gains, rules, import_options):
            return text
    return _typed_radios(given)


def _table_path(typed: str) -> Path | None:
    """Reads the path of an existing file, or returns None for "no" or an empty answer.

    A terminal puts quotes around a file that is dragged into it, and PowerShell also an `&`.
    """
    if typed.lower() in ("", "n", "no"):
        return None
    if typed.lower() in ("y", "yes"):
        raise QuantityError("does not say which file; type its path, or drag it into this window")
    path = Path(typed.removeprefix("& ").strip("\"'"))
    try:
        if path.expanduser().is_file():
            return path.expanduser()
    except (OSError, RuntimeError, ValueError):
        pass
    raise QuantityError("is not a file; type the path of the file, or press Enter to type the powers yourself")


def _typed_radios(given: Given) -> str:
    """Asks for one radio after another, unless --band has named them all."""
    radios: list[new_file.TypedRadio] = []
    while True:
        radios.append(_ask_for_radio(len(radios), given))
        question = "Does the product have another radio, or another band? Type yes or no."
        has_more = len(radios) < len(given.bands) if given.bands else ask(question, answers.yes_or_no, "--band")
        if not has_more:
            return new_file.transmitters_part(radios)


def _ask_for_radio(index: int, given: Given) -> new_file.TypedRadio:
    """Asks for the band, the power, the tolerance and the gain of one radio."""
    band, power, tolerance, gain = (
        values[index] if index < len(values) else None
        for values in (given.bands, given.powers, given.tolerances, given.gains)
    )
    question = (
        f"Radio {index + 1}: in which band does it transmit? Type a name such as Bluetooth, Wi-Fi 2.4 GHz or "
        "LTE Band 12, or a name with its frequencies, such as LoRa 902-928 MHz."
    )
    named = ask(question, answers.band, "--band", band)
    question = (
        f"{named.name}: what is the maximum conducted power? Give it with its unit, such as 8 dBm or 100 mW. "
        "If you have only a radiated power, add its kind, as in 10 dBm EIRP."
    )
    power_key, power, has_tolerance = ask(question, answers.power, "--power", power)
    if has_tolerance and tolerance not in (None, "0", "0 dB"):
        raise refusal(f"--power {power} has a tolerance of its own; give that radio --tolerance 0")
    tolerance = "" if has_tolerance else ask(TOLERANCE_QUESTION, answers.tolerance, "--tolerance", tolerance)
    return new_file.TypedRadio(*named, power_key, power, tolerance, ask(GAIN_QUESTION, answers.gain, "--gain", gain))


def _ask_for_simultaneous(text: str, path: Path, given: str | None) -> str:
    """Asks which radios transmit together, and returns the YAML of `simultaneous`, or "" for a single radio."""
    device = read_device(text.encode("utf-8"), shown(path), None).device
    radios = list(dict.fromkeys(transmitter.radio for transmitter in device.transmitters))
    if len(radios) < 2:
        return ""
    members = {radio: [member for member in device.transmitters if member.radio == radio] for radio in radios}
    labels = [first.radio_label if others else first.label for first, *others in members.values()]
    menu = [f"  {number}  {label}" for number, label in enumerate(labels, 1)]
    advice = "Type all, none, or each combination, such as 1+2 or 1+2, 1+3. If you are not sure, type all."
    question = "\n".join(["Which of these radios can transmit at the same time?", *menu, advice])
    groups = ask(question, partial(answers.simultaneous, radios=radios), "--simultaneous", given)
    # `none` would also say that a modem's LTE and NR bands never run together, which was not asked.
    if not groups and len(radios) < len(device.transmitters):
        groups = [[radio] for radio in radios]
    return new_file.simultaneous_part(groups)
