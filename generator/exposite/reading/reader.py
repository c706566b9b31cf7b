"""From a file's bytes to a checked device, or to everything that is wrong with it."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import NamedTuple

from exposite.names import MAX_LENGTH, is_folder_name, is_plain, slug
from exposite.problems import InputError, Problem, quoted
from exposite.reading import limits
from exposite.reading.images import FigureError, FigureSource, Image, image
from exposite.reading.keys import DEFAULT_CONDITION, Condition, Device
from exposite.reading.layout import Layout
from exposite.reading.references import References, sections, text, words
from exposite.reading.reported import check_reported
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import Tree, normal_key, read_tree
from exposite.version import FORMAT


class DeviceFile(NamedTuple):
    """A device with every default filled in: each transmitter has its id and radio, each condition its id."""

    id: str
    id_line: int
    path: str
    device: Device
    layout: Layout
    typed: tuple[Mapping[str, str], ...]
    """Each transmitter's values as they were typed."""
    images: tuple[Image, ...]
    guessed_encoding: str | None

    def distance_mm(self, condition: Condition, index: int) -> float:
        """A transmitter's own entry in a map of distances wins over its radio's."""
        if isinstance(condition.distance, dict):
            entry = self.layout.entries[index]
            own = condition.distance.get(normal_key(entry.id))
            return condition.distance[normal_key(entry.radio)] if own is None else own
        assert condition.distance is not None
        return condition.distance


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
    typed = tuple({key: ", ".join(words(value)) for key, value in node.items()} for _, node in names.transmitters)
    id_line = tree.problem(("id",), "").line
    return DeviceFile(
        own_id, id_line, path, _filled_in(device, names), names.layout, typed, images, tree.guessed_encoding
    )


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


def _filled_in(device: Device, names: References) -> Device:
    transmitters = tuple(
        transmitter.model_copy(update={"id": entry.id, "radio": entry.radio})
        for transmitter, entry in zip(device.transmitters, names.layout.entries, strict=True)
    )
    conditions = tuple(
        condition.model_copy(update={"id": own})
        for condition, own in zip(device.conditions, names.condition_ids, strict=False)
    ) or (
        Condition.model_construct(
            id=DEFAULT_CONDITION,
            name="",
            distance=device.distance,
            body_part=device.body_part,
            reflection=device.reflection,
            justification=device.justification,
        ),
    )
    return device.model_copy(update={"transmitters": transmitters, "conditions": conditions})
