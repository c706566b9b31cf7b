"""From a file's bytes to a checked device, or to everything that is wrong with it."""

from functools import lru_cache
from pathlib import PurePosixPath

from exposite.device import model
from exposite.device.model import DeviceFile, Image, ModuleFile
from exposite.names import MAX_LENGTH, is_folder_name, is_plain, slug
from exposite.problems import InputError, Problem, quoted
from exposite.reading import limits, paperwork
from exposite.reading.images import FigureError, FigureSource, image
from exposite.reading.keys import Device
from exposite.reading.modules import InstalledModule, ModuleError, ModuleSource
from exposite.reading.nodes import sections, text, words
from exposite.reading.outline import Outline, condition_keys, id_of
from exposite.reading.references import check_references
from exposite.reading.resolve import resolve
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import Location, Map, Tree, read_tree
from exposite.version import FORMAT


def read_device(
    data: bytes, path: str, figures: FigureSource | None, modules: ModuleSource | None = None
) -> DeviceFile:
    """`path` names the file in messages and gives the default id. Without `figures`, images are not read."""
    return _from_tree(read_tree(data, path), figures, modules)


def _from_tree(tree: Tree, figures: FigureSource | None, modules: ModuleSource | None) -> DeviceFile:
    _check_format(tree)
    device, problems = validate(Device, tree)
    wanted = sections(tree.root, "modules", limits.MODULES)
    fitted = [(at, module) for at, node in wanted if (module := _module(tree, at, node, modules, problems))]
    names = Outline(tree, fitted)
    problems += tree.problems + check_references(names, all_known=len(fitted) == len(wanted))
    own_id = _checked_id(tree, problems)
    images = _images(tree, figures, problems) if figures else ()
    logo = paperwork.logo(tree, figures, problems) if figures else None
    if device:
        problems += paperwork.misplaced_numbers(tree, device.rules)
    if problems or device is None:
        raise InputError(_shortened(problems, tree.path))
    module_files = tuple(dict.fromkeys(module.file for _, module in fitted))
    id_line = tree.problem(("id",), "").line
    return DeviceFile(own_id, id_line, tree.path, resolve(device, names), images, module_files, logo)


def _module(
    tree: Tree, at: Location, node: Map, source: ModuleSource | None, problems: list[Problem]
) -> InstalledModule | None:
    """A mistake in the module's file is reported there, and one in naming it here."""
    if not (wanted := text(node, "device")):
        return None
    try:
        if source is None:
            raise ModuleError(
                "cannot be found from here; put both files in a project, or name both on the command line"
            )
        file = source(as_id(wanted))
        device = _module_device(file)
    except ModuleError as error:
        problems.append(tree.problem((*at, "device"), f"the module {quoted(wanted)} {error}"))
    except InputError as error:
        problems += error.problems
    else:
        return InstalledModule(
            id_of(node) or file.id, file, device, tuple(words(node.get("only"))), condition_keys(node)
        )
    return None


@lru_cache(maxsize=64)
def _module_device(file: ModuleFile) -> model.Device:
    tree = read_tree(file.data, file.path)
    if "modules" in tree.root:
        raise ModuleError("has modules of its own, and modules do not nest; name those modules here instead")
    return _from_tree(tree, None, None).device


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


def as_id(typed: str) -> str:
    return typed.lower() if is_plain(typed) else slug(typed)


def device_id(tree: Tree) -> str:
    given = text(tree.root, "id")
    return as_id(given) if given else default_id(tree.path)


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
