"""Writes the parts of the manual that follow from the code. Run it with `make reference`.

A page marks such a part with the line `<!-- generated: NAME ARGUMENT -->`, and ends it with the line `<!-- end -->`.
"""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import click

from exposite.calc.figures import band
from exposite.cli import commands
from exposite.publish.data.results import CSV_COLUMNS
from exposite.reading.keys import Reported
from exposite.reading.printed import stem
from exposite.reading.schema import schema_text
from exposite.rules import rule_sets, unconfirmed_values
from exposite.rules.common.bands import BANDS, allocation_mhz

DOCS = Path(__file__).parent.parent / "docs"
_PART = re.compile(r"^(<!-- generated: (.+?) -->\n).*?^(<!-- end -->)", re.DOTALL | re.MULTILINE)
_SCHEMA = json.loads(schema_text())


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def _as_code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _keys(section: str) -> str:
    """Lists the keys of one section of a device file, with the help that an editor shows for them."""
    is_device = section == "Device"
    schema = _SCHEMA if is_device else _SCHEMA["definitions"][section]
    required = (schema["else"] if is_device else schema).get("required", ())
    if section == "DeviceMeasurement":  # its table also stands for a transmitter's measurements, which have no `of`
        required = ()
    names = Reported.model_fields if section == "Reported" else schema["properties"]
    rows = [
        (f"`{key}`", ("**Required.** " if key in required else "") + schema["properties"][key]["description"])
        for key in sorted(names, key=lambda key: key not in required)
        if not (is_device and key == "antenna")  # this key makes the file a shared antenna
    ]
    return _table(("Key", "Meaning"), rows)


def _reported_names() -> str:
    names = _SCHEMA["definitions"]["Reported"]["properties"].keys() - Reported.model_fields.keys()
    return _as_code(sorted(set(map(stem, names))))


def _allocations() -> str:
    rows = [
        (named.name, band(named.low_mhz, named.high_mhz), band(*allocation_mhz(named)))
        for named in BANDS
        if allocation_mhz(named) != (named.low_mhz, named.high_mhz)
    ]
    return _table(("Band", "Without `frequency`", "`frequency` may reach"), rows)


def _rule_sets() -> str:
    rows = sorted((rules.market, f"`{rules.id}`", rules.edition) for rules in rule_sets().values())
    return _table(("Market", "Rule set", "What it follows"), rows)


def _unconfirmed() -> str:
    rows = [
        (f"`{name}`", caveat.exhibit_text[:1].upper() + caveat.exhibit_text[1:])
        for name, caveat in sorted(unconfirmed_values().items())
    ]
    return _table(("Id", "Value"), rows)


def _commands() -> str:
    rows = [
        (f"[`exposite {name}`](#exposite-{name})", " ".join((command.help or "").split("\n\n")[0].split()))
        for name, command in sorted(commands.commands.items())
    ]
    return _table(("Command", "What it does"), rows)


def _command(name: str) -> str:
    """Gives the usage of a command and lists its options, apart from those that all commands have."""
    command = commands.commands[name]
    context = click.Context(command)
    arguments = [param.make_metavar(context) for param in command.params if isinstance(param, click.Argument)]
    rows = [
        (f"`{_option_usage(param, context)}`", _option_help(param))
        for param in command.params
        if isinstance(param, click.Option) and param.name != "project"
    ]
    usage = f"Usage: `{' '.join(['exposite', name, *arguments])}`"
    return f"{usage}\n\n{_table(('Option', 'Meaning'), rows)}" if rows else usage


def _option_usage(option: click.Option, context: click.Context) -> str:
    names = ", ".join([*option.opts, *option.secondary_opts])
    # A vertical bar cannot be escaped inside code in a Markdown table.
    value = re.sub(r"^\[(.*)\]$", r"\1", option.make_metavar(context)).replace("|", " or ")
    return names if option.is_flag else f"{names} {value}"


def _option_help(option: click.Option) -> str:
    text = re.sub(r"--[a-z-]+", r"`\g<0>`", option.help or "")
    return f"{text} You can repeat this option." if option.multiple else text


_PARTS: dict[str, Callable[..., str]] = {
    "allocations": _allocations,
    "command": _command,
    "commands": _commands,
    "csv-columns": lambda: _as_code(CSV_COLUMNS),
    "keys": _keys,
    "reported-names": _reported_names,
    "rule-sets": _rule_sets,
    "unconfirmed": _unconfirmed,
}


def renewed(page: str) -> str:
    """Returns the text of a page with each generated part written anew."""

    def write(marked: re.Match[str]) -> str:
        name, *arguments = marked[2].split()
        return f"{marked[1]}\n{_PARTS[name](*arguments)}\n\n{marked[3]}"

    return _PART.sub(write, page)


def main() -> None:
    """Renews every page of the manual that is out of date."""
    for path in sorted(DOCS.glob("*.md")):
        page = path.read_text("utf-8")
        if (current := renewed(page)) != page:
            path.write_text(current, "utf-8", newline="\n")
            click.echo(f"Renewed docs/{path.name}")


if __name__ == "__main__":
    main()
