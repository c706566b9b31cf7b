"""Adds the plugin to a team's own mkdocs.yml, and leaves every other character of the file as it is."""

from pathlib import Path
from typing import Any

import yaml

from exposite.problems import InputError
from exposite.project.site_config import PLUGIN, plugins_of, read_config


def plugin_entry(path: str) -> str:
    """Returns the line of YAML that turns the plugin on, with its pages under `path`."""
    return f"{PLUGIN}: {{path: {yaml.safe_dump([path.rstrip('/')], default_flow_style=True).strip()[1:-1]}}}"


def with_plugin(config_file: Path, path: str) -> bytes | None:
    """Returns the content of mkdocs.yml with the plugin added, or None if the file cannot be edited safely.

    An edit is safe if MkDocs reads the result as the same plugins as before, followed by Exposite.
    """
    if config_file.is_symlink():
        return None
    try:
        text = config_file.read_bytes().decode()
    except UnicodeDecodeError:
        return None
    byte_order_mark = "\ufeff" if text.startswith("\ufeff") else ""
    before = read_config(config_file)
    for edited in _candidate_edits(
        text.removeprefix(byte_order_mark), plugin_entry(path), "\r\n" if "\r\n" in text else "\n"
    ):
        content = (byte_order_mark + edited).encode()
        try:
            after = read_config(config_file, content)
        except InputError:
            continue
        if _plugin_names(after) == [*_plugin_names(before), PLUGIN] and after.keys() == before.keys() | {"plugins"}:
            return content
    return None


def _plugin_names(config: dict[str, Any]) -> list[str]:
    return list(plugins_of(config))


def _candidate_edits(text: str, entry: str, newline: str) -> list[str]:
    """Returns versions of the text of mkdocs.yml with `entry` added to its plugins, in the file's own style."""
    ended = text if text.endswith("\n") else text + newline
    root = yaml.compose(ended, yaml.BaseLoader)
    plugins = next((value for key, value in root.value if key.value == "plugins"), None) if root else None
    if plugins is None:
        # A map adds to an inherited map. A list takes the place of MkDocs' default, which is the search.
        blocks = (["plugins:", f"  {entry}"], ["plugins:", "  - search", f"  - {entry}"])
        return [ended + newline + "".join(line + newline for line in block) for block in blocks]
    if not isinstance(plugins, yaml.CollectionNode):
        return []
    is_list = isinstance(plugins, yaml.SequenceNode)
    if plugins.flow_style:
        end = len(ended[: plugins.end_mark.index - 1].rstrip())
        separator = "" if ended[end - 1] in "[{" else " " if ended[end - 1] == "," else ", "
        return [ended[:end] + separator + (f"{{{entry}}}" if is_list else entry) + ended[end:]]
    end = ended.index("\n", _last_character(plugins)) + 1
    line = " " * plugins.start_mark.column + (f"- {entry}" if is_list else entry)
    return [ended[:end] + line + newline + ended[end:]]


def _last_character(node: yaml.Node) -> int:
    """Returns the position of a node's last character. YAML puts a block's end after the comments that follow it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        last = node.value[-1]
        return _last_character(last if isinstance(node, yaml.SequenceNode) else last[1])
    return int(node.end_mark.index) - 1
