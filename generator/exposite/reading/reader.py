"""Turns the bytes of a device file into a checked device, or reports everything that is wrong with the file."""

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
    """Reads a device file, or raises InputError with all of its problems.

    `path` names the file in messages and gives the default id. If `figures` is None, images are not read.
    """
    return _from_tree(read_tree(data, path), figures, modules)


def _from_tree(tree: Tree, figures: FigureSource | None, modules: ModuleSource | None) -> DeviceFile:
    """Validates a parsed file, reads its modules and images, and resolves it into a device."""
    _check_format(tree)
    device, problems = validate(Device, tree)
    module_nodes = sections(tree.root, "modules", limits.MODULES)
    installed = [
        (location, module)
        for location, node in module_nodes
        if (module := _module(tree, location, node, modules, problems))
    ]
    outline = Outline(tree, installed)
    problems += tree.problems + check_references(outline, all_known=len(installed) == len(module_nodes))
    checked_id = _checked_id(tree, problems)
    images = _images(tree, figures, problems) if figures else ()
    logo = paperwork.logo(tree, figures, problems) if figures else None
    if device:
        problems += paperwork.misplaced_numbers(tree, device.rules)
    if problems or device is None:
        raise InputError(_shortened(problems, tree.path))
    module_files = tuple(dict.fromkeys(module.file for _, module in installed))
    id_line = tree.problem(("id",), "").line
    return DeviceFile(checked_id, id_line, tree.path, resolve(device, outline), images, module_files, logo)


def _module(
    tree: Tree, location: Location, node: Map, source: ModuleSource | None, problems: list[Problem]
) -> InstalledModule | None:
    """Finds and reads the module that an entry of `modules` names, or adds to `problems` and returns None.

    A mistake inside the module's file is reported in that file, and a wrong id is reported in the host's file.
    """
    if not (typed_id := text(node, "device")):
        return None
    try:
        if source is None:
            raise ModuleError(
                "cannot be found from here; put both files in a project, or name both on the command line"
            )
        file = source(as_id(typed_id))
        device = _module_device(file)
    except ModuleError as error:
        problems.append(tree.problem((*location, "device"), f"the module {quoted(typed_id)} {error}"))
    except InputError as error:
        problems += error.problems
    else:
        return InstalledModule(
            id_of(node) or file.id, file, device, tuple(words(node.get("only"))), condition_keys(node)
        )
    return None


@lru_cache(maxsize=64)
def _module_device(file: ModuleFile) -> model.Device:
    """Reads a module's own file. The result is cached, since many hosts may share one module."""
    tree = read_tree(file.data, file.path)
    if "modules" in tree.root:
        raise ModuleError("has modules of its own, and modules do not nest; name those modules here instead")
    return _from_tree(tree, None, None).device


def _check_format(tree: Tree) -> None:
    """Refuses a file whose `format` is not ours, before any other check, since its other keys may be right."""
    given = text(tree.root, "format")
    if "format" not in tree.root or given == str(FORMAT):
        return
    if given.isascii() and given.isdigit() and float(given) > FORMAT:
        message = f"format {quoted(given)} is newer than this Exposite reads ({FORMAT}); upgrade Exposite"
    else:
        message = f"{quoted(given)} is not a format version; write `format: {FORMAT}` or leave it out"
    raise InputError([tree.problem(("format",), message)])


def default_id(path: str) -> str:
    """Returns the id of a device whose file has no `id` key, which is the slug of the file's name."""
    return slug(PurePosixPath(path.replace("\\", "/")).stem)


def as_id(typed: str) -> str:
    """Normalises a device id as it was typed."""
    return typed.lower() if is_plain(typed) else slug(typed)


def device_id(tree: Tree) -> str:
    """Returns the id of the device in a parsed file."""
    given = text(tree.root, "id")
    return as_id(given) if given else default_id(tree.path)


def _checked_id(tree: Tree, problems: list[Problem]) -> str:
    """Returns the device's id, and adds to `problems` if the id cannot be the name of a folder."""
    typed_id, normal_id = text(tree.root, "id"), device_id(tree)
    if "/" in typed_id or "\\" in typed_id or not is_folder_name(normal_id):
        message = (
            f"{quoted(typed_id or normal_id)} cannot be the device's folder in the site; set `id:` to a name of "
            f"letters, digits and hyphens, at most {MAX_LENGTH} long"
        )
        problems.append(tree.problem(("id",), message))
    return normal_id


def _images(tree: Tree, figures: FigureSource, problems: list[Problem]) -> tuple[Image, ...]:
    """Reads the device's figures, and adds to `problems` for each figure that cannot be used."""
    images = []
    for location, node in sections(tree.root, "figures", limits.FIGURES):
        if typed := text(node, "file"):
            try:
                images.append(image(figures(typed)))
            except FigureError as error:
                problems.append(tree.problem((*location, "file"), f"the figure {quoted(typed)} {error}"))
    return tuple(images)


def _shortened(problems: list[Problem], path: str) -> list[Problem]:
    """Sorts the problems, and cuts a very long list short with a last message that says so."""
    ordered = sorted(set(problems))
    if len(ordered) <= limits.PROBLEMS:
        return ordered
    line = ordered[limits.PROBLEMS].line
    return [
        *ordered[: limits.PROBLEMS],
        Problem(path, line, 1, "there are more problems; mend those above and run again"),
    ]
