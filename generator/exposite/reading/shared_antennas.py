"""Reads the file of a shared antenna, and builds a device's antennas from their own keys or from such files."""

from collections.abc import Mapping
from functools import lru_cache

from exposite.device.model import Antenna, AntennaFile, ModuleFile
from exposite.problems import InputError
from exposite.reading import keys
from exposite.reading.identity import check_format, checked_id, id_line
from exposite.reading.modules import ModuleError
from exposite.reading.nodes import text
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import Map, Tree, read_tree


def is_antenna_file(tree: Tree) -> bool:
    """Tells whether a file describes a shared antenna.

    A file with transmitters or modules is a device, in which a top-level `antenna` is reported as a misplaced key.
    """
    return "antenna" in tree.root and not tree.root.keys() & {"transmitters", "modules"}


def antenna_from_tree(tree: Tree) -> AntennaFile:
    """Validates the parsed file of a shared antenna, or raises InputError with all of its problems."""
    check_format(tree)
    file_keys, problems = validate(keys.AntennaFile, tree)
    problems += tree.problems
    part = checked_id(tree, problems)
    section = tree.root["antenna"]
    if isinstance(section, Map) and text(section, "id") and text(tree.root, "id"):
        problems.append(tree.problem(("antenna", "id"), "the file has an `id` at its top already; keep one of the two"))
    if problems or file_keys is None:
        raise InputError(sorted(set(problems)))
    given = file_keys.antenna
    antenna = Antenna(
        id=part,
        name=given.name,
        type=given.type,
        gains=given.gain,
        loss_db=given.loss,
        part=part,
        manufacturer=given.manufacturer,
        model=given.model,
        source=given.source,
        part_loss_db=given.loss,
    )
    return AntennaFile(part, id_line(tree), tree.path, antenna)


@lru_cache(maxsize=64)
def shared_antenna(file: ModuleFile) -> Antenna:
    """Reads the file that a `part` key names. The result is cached, since many products may share one antenna."""
    tree = read_tree(file.data, file.path)
    if not is_antenna_file(tree):
        raise ModuleError(f"is a device ({file.path}); name a file that starts with `antenna:`")
    return antenna_from_tree(tree).antenna._replace(id=file.id, part=file.id)


def device_antenna(given: keys.Antenna, antenna_id: str, shared: Mapping[str, Antenna]) -> Antenna:
    """Resolves one entry of a device's `antennas`. `shared` holds the shared antennas by the `part` that names them.

    The device's cable is in series with any cable that belongs to a shared antenna, so the two losses add up.
    """
    if not given.part:
        return Antenna(antenna_id, given.name, given.type, given.gain, given.loss)
    part = shared[given.part]
    return part._replace(id=antenna_id, name=given.name or part.name, loss_db=part.loss_db + given.loss)
