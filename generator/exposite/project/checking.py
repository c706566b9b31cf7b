"""Reads and assesses device files, and reports every problem of every file at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import chain, starmap
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from exposite.assess.engine import assess
from exposite.assess.results import Result
from exposite.device.model import AntennaFile, DeviceFile
from exposite.device.settings import Settings
from exposite.names import slug
from exposite.problems import InputError, Problem, quoted, refusal, suggestion
from exposite.project.folders import Project, project_around
from exposite.project.workers import BATCH, in_batches, work_through
from exposite.reading.files import ModulesOnDisk, device_files_in, duplicate_ids, find_devices, id_of, load_file, shown
from exposite.reading.settings import FILE_NAME, load_settings

T = TypeVar("T")

_MOST_IN_MEMORY = 500
"""A batch with more results of transmitters than this is assessed and summarised one device at a time."""


class ProcessedDevice(NamedTuple, Generic[T]):
    """The outcome of some work on one device file, with what is needed to report a duplicate id."""

    identity: tuple[str, str, int]
    """The device's id, the path of its file, and the line that sets the id."""
    value: T


def processed(file: DeviceFile | AntennaFile, value: T) -> ProcessedDevice[T]:
    """Pairs the outcome of some work with the identity of the device file that it belongs to."""
    return ProcessedDevice((file.id, file.path, file.id_line), value)


def values_or_problems(
    outcomes: Iterable[ProcessedDevice[T] | InputError], earlier_problems: Sequence[Problem] = ()
) -> list[T]:
    """Returns each device's value. Raises one InputError with all problems if there is any, or a duplicate id."""
    devices: list[ProcessedDevice[T]] = []
    problems = list(earlier_problems)
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            problems += outcome.problems
        else:
            devices.append(outcome)
    if problems := problems + duplicate_ids(device.identity for device in devices):
        raise InputError(problems)
    return [device.value for device in devices]


def settings_or_defaults(project: Project | None, problems: list[Problem]) -> Settings:
    """Loads the project's settings. If they are bad, adds to `problems` and returns the defaults.

    The device files can then still be read, so that one run shows every problem.
    """
    try:
        return load_settings(project.root) if project else Settings()
    except InputError as error:
        problems += error.problems
        return Settings()


def check_paths(paths: Sequence[Path], summarise: Callable[[Result], T], *, parallel: bool) -> list[T]:
    """Assesses the device files at the given paths, and returns what `summarise` makes of each result.

    A path is a file or a folder, in a project or not. Each file gets its settings, modules and figures from the project
    that it lies in. Outside a project, a module is looked for among the given files, and then in the host's folder.
    The file of a shared antenna is checked too, but it has no result.
    """
    problems: list[Problem] = []
    files: dict[Path, Path] = {}
    for path in paths:
        device_files = find_devices(path) if path.is_dir() else [path]
        device_files = [
            file for file in device_files if file == path or file.name not in (FILE_NAME, "mkdocs.yml", "mkdocs.yaml")
        ]
        if not device_files:
            problems.append(
                Problem(shown(path), 1, 1, "there is no device file here; add a .yaml file, or name another folder")
            )
        for file in device_files:
            files.setdefault(file.absolute(), file)

    project_of = cache(project_around)
    settings = cache(lambda project: settings_or_defaults(project, problems))
    modules: dict[Project | Path, ModulesOnDisk] = {}
    named = ModulesOnDisk(files.values())
    jobs = []
    for file in files.values():
        project = project_of(file.parent)
        if project and project not in modules:
            modules[project] = ModulesOnDisk(project.device_files())
        elif not project and file.parent not in modules:
            modules[file.parent] = ModulesOnDisk(device_files_in(file.parent), preferred=named)
        jobs.append((file, project, settings(project)))
    work = partial(_check_batch, summarise, modules)
    batches = in_batches(jobs)
    outcomes = work_through(work, batches, "Checking", pays_from=150 // BATCH) if parallel else map(work, batches)
    return [summary for summary in values_or_problems(chain(*outcomes), problems) if summary is not None]


def _check_batch(
    summarise: Callable[[Result], T],
    modules: Mapping[Project | Path, ModulesOnDisk],
    jobs: Sequence[tuple[Path, Project | None, Settings]],
) -> list[ProcessedDevice[T | None] | InputError]:
    """Reads and assesses some files. An error is returned instead of raised, so that the others are checked too."""
    files: list[DeviceFile | AntennaFile | InputError] = []
    for path, project, _ in jobs:
        try:
            files.append(load_file(path, project.root if project else path.parent, modules[project or path.parent]))
        except InputError as error:
            files.append(error)

    devices = [(file, job[-1]) for file, job in zip(files, jobs, strict=True) if isinstance(file, DeviceFile)]
    results: Iterable[Result] = starmap(assess, devices)
    if sum(len(scenario.placements) for file, _ in devices for scenario in file.device.scenarios) <= _MOST_IN_MEMORY:
        results = list(results)
    summaries = map(summarise, results)
    return [
        file
        if isinstance(file, InputError)
        else processed(file, next(summaries) if isinstance(file, DeviceFile) else None)
        for file in files
    ]


def load_all(project: Project) -> list[tuple[str, DeviceFile]]:
    """Returns every device of the project, without figures, each with its path from the project's folder."""
    modules = ModulesOnDisk(project.device_files())

    def load(path: Path) -> ProcessedDevice[tuple[str, DeviceFile | AntennaFile]] | InputError:
        try:
            file = load_file(path, project.root, modules, figures=False)
        except InputError as error:
            return error
        return processed(file, (project.relative(path), file))

    files = values_or_problems(map(load, project.device_files()))
    return [(path, file) for path, file in files if isinstance(file, DeviceFile)]


def device_path(project: Project, name: str) -> Path:
    """Finds the file of the device that the user named, by its id or by its path.

    A file that cannot be read is still found by its file name.
    """
    paths = project.device_files()
    wanted = Path(name).resolve()
    if by_path := [path for path in paths if path.name == wanted.name and path.resolve() == wanted]:
        return by_path[0]
    paths_by_id: dict[str, list[Path]] = {}
    for path in paths:
        paths_by_id.setdefault(id_of(path), []).append(path)
    matches = paths_by_id.get(name) or paths_by_id.get(slug(name))
    if not matches:
        raise refusal(f"there is no device {quoted(name)}; {suggestion(name, paths_by_id)}")
    if len(matches) > 1:
        raise InputError(duplicate_ids((name, shown(path), 1) for path in matches))
    return matches[0]
