"""Turns the bytes of a device file into a checked device, or reports everything that is wrong with the file."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from exposite.device.model import AntennaFile, DeviceFile, Image, ModuleFile
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading import limits, paperwork
from exposite.reading.exhibit_options import check_exhibit_options
from exposite.reading.identity import as_id, check_format, checked_id, id_line
from exposite.reading.images import FigureError, FigureSource, image
from exposite.reading.keys import Device
from exposite.reading.modules import InstalledModule, ModuleError, ModuleSource
from exposite.reading.nodes import sections, text, words
from exposite.reading.outline import Outline, condition_keys, id_of
from exposite.reading.references import check_references
from exposite.reading.resolve import resolve
from exposite.reading.shared_antennas import antenna_from_tree, is_antenna_file, shared_antenna
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import Location, Map, Tree, read_tree


def read_file(
    data: bytes, path: str, figures: FigureSource | None, modules: ModuleSource | None = None
) -> DeviceFile | AntennaFile:
    """Reads the file of a device or of a shared antenna, or raises InputError with all of its problems.

    `path` names the file in messages and gives the default id. If `figures` is None, images are not read. `modules`
    finds the files of the modules and shared antennas that a device names.
    """
    tree = read_tree(data, path)
    return antenna_from_tree(tree) if is_antenna_file(tree) else _from_tree(tree, figures, modules)


def read_device(
    data: bytes, path: str, figures: FigureSource | None, modules: ModuleSource | None = None
) -> DeviceFile:
    """Reads a file that must describe a device. The arguments are those of `read_file`."""
    return as_device(read_file(data, path, figures, modules))


def as_device(file: DeviceFile | AntennaFile) -> DeviceFile:
    """Returns a device as it is, and refuses a shared antenna."""
    if isinstance(file, AntennaFile):
        raise refusal("this is a shared antenna, which has no result of its own; name a device that uses it", file.path)
    return file


def _from_tree(tree: Tree, figures: FigureSource | None, modules: ModuleSource | None) -> DeviceFile:
    """Validates a parsed file, reads its modules, shared antennas and images, and resolves it into a device."""
    check_format(tree)
    device, problems = validate(Device, tree)
    module_nodes = sections(tree.root, "modules", limits.MODULES)
    installed = [
        (location, module)
        for location, node in module_nodes
        if (module := _module(tree, location, node, modules, problems))
    ]
    antenna_files = _antenna_files(tree, modules, problems)
    outline = Outline(tree, installed)
    problems += tree.problems + check_references(outline, all_known=len(installed) == len(module_nodes))
    file_id = checked_id(tree, problems)
    images = _images(tree, figures, problems) if figures else ()
    logo = paperwork.logo(tree, figures, problems) if figures else None
    if device:
        problems += paperwork.misplaced_numbers(tree, device.rules)
    if problems or device is None:
        raise InputError(_shortened(problems, tree.path))
    resolved = resolve(device, outline, {part: shared_antenna(file) for part, file in antenna_files.items()})
    if problems := list(check_exhibit_options(tree, resolved)):
        raise InputError(problems)
    all_antennas = [*antenna_files.values(), *(file for _, module in installed for file in module.antenna_files)]
    part_files = tuple(dict.fromkeys([*(module.file for _, module in installed), *all_antennas]))
    antenna_ids = tuple(dict.fromkeys(file.id for file in all_antennas))
    return DeviceFile(file_id, id_line(tree), tree.path, resolved, images, part_files, logo, antenna_ids)


@contextmanager
def _reporting_at(tree: Tree, location: Location, part: str, problems: list[Problem]) -> Iterator[None]:
    """A context that catches errors from reading a module or shared antenna, and adds them to `problems`.

    A mistake inside the part's file is reported in that file, and a wrong id is reported at the key.
    """
    try:
        yield
    except ModuleError as error:
        problems.append(tree.problem(location, f"{part} {error}"))
    except InputError as error:
        problems += error.problems


def _find_file(source: ModuleSource | None, typed_id: str) -> ModuleFile:
    """Finds the file of a module or a shared antenna, or raises ModuleError."""
    if source is None:
        raise ModuleError("cannot be found from here; put both files in a project, or name both on the command line")
    return source(as_id(typed_id))


def _antenna_files(tree: Tree, source: ModuleSource | None, problems: list[Problem]) -> dict[str, ModuleFile]:
    """Finds and checks the shared antennas that a device names, and returns their files by `part` as typed."""
    files = {}
    for location, node in sections(tree.root, "antennas", limits.ANTENNAS):
        if part := text(node, "part"):
            with _reporting_at(tree, (*location, "part"), f"the shared antenna {quoted(part)}", problems):
                files[part] = _find_file(source, part)
                shared_antenna(files[part])
    return files


def _module(
    tree: Tree, location: Location, node: Map, source: ModuleSource | None, problems: list[Problem]
) -> InstalledModule | None:
    """Finds and reads the module that an entry of `modules` names, or adds to `problems` and returns None."""
    if typed_id := text(node, "device"):
        with _reporting_at(tree, (*location, "device"), f"the module {quoted(typed_id)}", problems):
            file = _find_file(source, typed_id)
            module = _self_contained_module(file) or _from_tree(read_tree(file.data, file.path), None, source)
            only = tuple(words(node.get("only")))
            return InstalledModule(
                id_of(node) or file.id, file, module.device, only, condition_keys(node), module.modules
            )
    return None


@lru_cache(maxsize=64)
def _self_contained_module(file: ModuleFile) -> DeviceFile | None:
    """Reads a module's own file, and caches the result for other hosts. A module with modules is refused.

    Returns None for a module that names a shared antenna, because it then depends on more than this one file.
    """
    tree = read_tree(file.data, file.path)
    if is_antenna_file(tree):
        raise ModuleError("is a shared antenna; name it with `part` under `antennas`")
    if "modules" in tree.root:
        raise ModuleError("has modules of its own, and modules do not nest; name those modules here instead")
    if any("part" in node for _, node in sections(tree.root, "antennas", limits.ANTENNAS)):
        return None
    return _from_tree(tree, None, None)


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
        Problem(path, line, 1, "there are more problems; correct those above, and run the command again"),
    ]
