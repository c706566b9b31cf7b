"""From a file's bytes to a checked device, or to everything that is wrong with it."""

from pathlib import PurePosixPath

from exposite.device.model import DeviceFile, Image
from exposite.names import MAX_LENGTH, is_folder_name, is_plain, slug
from exposite.problems import InputError, Problem, quoted
from exposite.reading import limits
from exposite.reading.images import FigureError, FigureSource, image
from exposite.reading.keys import Device
from exposite.reading.references import References, sections, text
from exposite.reading.reported import check_reported
from exposite.reading.resolve import resolve
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import Tree, read_tree
from exposite.version import FORMAT


def read_device(data: bytes, path: str, figures: FigureSource | None) -> DeviceFile:
    """`path` names the file in messages and gives the default id. Without `figures`, images are not read."""
    tree = read_tree(data, path)
    _check_format(tree)
    device, problems = validate(Device, tree)
    names = References(tree)
    problems += tree.problems + names.problems(check_reported(names))
    own_id = _checked_id(tree, problems)
    images = _images(tree, figures, problems) if figures else ()
    if problems or device is None:
        raise InputError(_shortened(problems, path))
    return DeviceFile(own_id, tree.problem(("id",), "").line, path, resolve(device, names), images)


def _check_format(tree: Tree) -> None:
    """A newer format is refused by itself, since its other keys may be right."""
    given = text(tree.root, "format")
    if "format" not in tree.root or given == str(FORMAT):
        return
    if given.isascii() and given.isdigit() and float(given) > FORMAT:
        message = f"format {quoted(given)} is newer than this Exposite reads ({FORMAT}); upgrade Exposite"
    else:
        message = f"{quoted(given)} is not a format version; write `format: {FORMAT}` or leave it out"
    raise InputError([tree.problem(("format",), message)])


def default_id(path: str) -> str:
    return slug(PurePosixPath(path.replace("\\", "/")).stem)


def device_id(tree: Tree) -> str:
    given = text(tree.root, "id")
    return (given.lower() if is_plain(given) else slug(given)) if given else default_id(tree.path)


def _checked_id(tree: Tree, problems: list[Problem]) -> str:
    given, found = text(tree.root, "id"), device_id(tree)
    if "/" in given or "\\" in given or not is_folder_name(found):
        message = (
            f"{quoted(given or found)} cannot be the device's folder in the site; set `id:` to a name of letters, "
            f"digits and hyphens, at most {MAX_LENGTH} long"
        )
        problems.append(tree.problem(("id",), message))
    return found


def _images(tree: Tree, figures: FigureSource, problems: list[Problem]) -> tuple[Image, ...]:
    found = []
    for at, node in sections(tree.root, "figures", limits.FIGURES):
        if typed := text(node, "file"):
            try:
                found.append(image(figures(typed)))
            except FigureError as error:
                problems.append(tree.problem((*at, "file"), f"the figure {quoted(typed)} {error}"))
    return tuple(found)


def _shortened(problems: list[Problem], path: str) -> list[Problem]:
    ordered = sorted(set(problems))
    if len(ordered) <= limits.PROBLEMS:
        return ordered
    line = ordered[limits.PROBLEMS].line
    return [
        *ordered[: limits.PROBLEMS],
        Problem(path, line, 1, "there are more problems; mend those above and run again"),
    ]
