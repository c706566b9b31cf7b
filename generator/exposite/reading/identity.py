"""Reads the two things that every file in the devices folder has: its format version and its id."""

from functools import lru_cache
from pathlib import PurePosixPath

from exposite.names import MAX_LENGTH, is_folder_name, is_plain, slug
from exposite.problems import InputError, Problem, quoted
from exposite.reading.nodes import text
from exposite.reading.yaml_tree import Location, Map, Tree
from exposite.version import FORMAT


def check_format(tree: Tree) -> None:
    """Refuses a file whose `format` is not ours, before any other check, since its other keys may be right."""
    given = text(tree.root, "format")
    if "format" not in tree.root or given == str(FORMAT):
        return
    if given.isascii() and given.isdigit() and float(given) > FORMAT:
        message = f"format {quoted(given)} is newer than this Exposite reads ({FORMAT}); upgrade Exposite"
    else:
        message = f"{quoted(given)} is not a format version; write `format: {FORMAT}` or leave it out"
    raise InputError([tree.problem(("format",), message)])


@lru_cache(maxsize=256)
def default_id(path: str) -> str:
    """Returns the id of a file that has no `id` key, which is the slug of the file's name."""
    return slug(PurePosixPath(path.replace("\\", "/")).stem)


def as_id(typed: str) -> str:
    """Normalises the id of a device or a shared antenna as it was typed."""
    return typed.lower() if is_plain(typed) else slug(typed)


def _typed_id(tree: Tree) -> tuple[Location, str]:
    """Returns where a file's `id` is and what it says. A shared antenna may have it among the antenna's keys."""
    antenna = tree.root.get("antenna")
    if "id" not in tree.root and isinstance(antenna, Map) and "id" in antenna:
        return ("antenna", "id"), text(antenna, "id")
    return ("id",), text(tree.root, "id")


def device_id(tree: Tree) -> str:
    """Returns the id of the device or shared antenna in a parsed file."""
    _, typed_id = _typed_id(tree)
    return as_id(typed_id) if typed_id else default_id(tree.path)


def id_line(tree: Tree) -> int:
    """Returns the line of a file's `id`, for messages about it."""
    return tree.problem(_typed_id(tree)[0], "").line


def checked_id(tree: Tree, problems: list[Problem]) -> str:
    """Returns a file's id, and adds to `problems` if the id cannot be the name of a folder."""
    (location, typed_id), normal_id = _typed_id(tree), device_id(tree)
    if "/" in typed_id or "\\" in typed_id or not is_folder_name(normal_id):
        message = (
            f"{quoted(typed_id or normal_id)} cannot be the device's folder in the site; set `id:` to a name of "
            f"letters, digits and hyphens, at most {MAX_LENGTH} long"
        )
        problems.append(tree.problem(location, message))
    return normal_id
