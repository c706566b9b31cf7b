"""Reading and assessing device files, with every problem of every file reported at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from exposite.assess.engine import assess
from exposite.assess.results import Result
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.names import slug
from exposite.problems import InputError, Problem, quoted, refusal, suggestion
from exposite.project.folders import Project, project_around
from exposite.project.workers import work_through
from exposite.reading.files import ModulesOnDisk, duplicate_ids, find_devices, id_of, load_device, shown
from exposite.reading.settings import FILE_NAME, load_settings

T = TypeVar("T")


class ProcessedDevice(NamedTuple, Generic[T]):
    """What was made of one device file."""

    identity: tuple[str, str, int]
    value: T


def done(file: DeviceFile, value: T) -> ProcessedDevice[T]:
    return ProcessedDevice((file.id, file.path, file.id_line), value)


def gathered(outcomes: Iterable[ProcessedDevice[T] | InputError], earlier: Sequence[Problem] = ()) -> list[T]:
    good: list[ProcessedDevice[T]] = []
    problems = list(earlier)
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            problems += outcome.problems
        else:
            good.append(outcome)
    if problems := problems + duplicate_ids(each.identity for each in good):
        raise InputError(problems)
    return [each.value for each in good]


def settings_of(project: Project | None, problems: list[Problem]) -> Settings:
    """Bad settings are noted, and the device files are still read, so that one run shows everything."""
    try:
        return load_settings(project.root) if project else Settings()
    except InputError as error:
        problems += error.problems
        return Settings()


def check_paths(paths: Sequence[Path], summarise: Callable[[Result], T], *, parallel: bool) -> list[T]:
    """Files and folders, in a project or not. A file's own project gives its settings, its modules and its figures."""
    problems: list[Problem] = []
    files: dict[Path, Path] = {}
    for path in paths:
        found = find_devices(path) if path.is_dir() else [path]
        found = [file for file in found if file == path or file.name not in (FILE_NAME, "mkdocs.yml", "mkdocs.yaml")]
        if not found:
            problems.append(
                Problem(shown(path), 1, 1, "there is no device file here; add a .yaml file, or name another folder")
            )
        for file in found:
            files.setdefault(file.absolute(), file)

    around = cache(project_around)
    settings = cache(lambda project: settings_of(project, problems))
    modules: dict[Project | None, ModulesOnDisk] = {}
    jobs = []
    for file in files.values():
        project = around(file.parent)
        if project not in modules:
            modules[project] = ModulesOnDisk(project.device_files() if project else files.values())
        jobs.append((file, project, settings(project)))
    work = partial(_check, summarise, modules)
    return gathered(work_through(work, jobs, "Checking", pays_from=150) if parallel else map(work, jobs), problems)


def _check(
    summarise: Callable[[Result], T],
    modules: Mapping[Project | None, ModulesOnDisk],
    job: tuple[Path, Project | None, Settings],
) -> ProcessedDevice[T] | InputError:
    path, project, settings = job
    try:
        file = load_device(path, project.root if project else path.parent, modules[project])
    except InputError as error:
        return error
    return done(file, summarise(assess(file, settings)))


def load_all(project: Project) -> list[tuple[str, DeviceFile]]:
    """Each device without its figures, with its path from the project's folder."""
    modules = ModulesOnDisk(project.device_files())

    def load(path: Path) -> ProcessedDevice[tuple[str, DeviceFile]] | InputError:
        try:
            file = load_device(path, project.root, modules, figures=False)
        except InputError as error:
            return error
        return done(file, (project.relative(path), file))

    return gathered(map(load, project.device_files()))


def device_path(project: Project, name: str) -> Path:
    """A device by its id or by the path of its file. A file that cannot be read still goes by its own name."""
    paths = project.device_files()
    wanted = Path(name).resolve()
    if by_path := [path for path in paths if path.name == wanted.name and path.resolve() == wanted]:
        return by_path[0]
    ids: dict[str, list[Path]] = {}
    for path in paths:
        ids.setdefault(id_of(path), []).append(path)
    found = ids.get(name) or ids.get(slug(name))
    if not found:
        raise refusal(f"there is no device {quoted(name)}; {suggestion(name, ids)}")
    if len(found) > 1:
        raise InputError(duplicate_ids((name, shown(path), 1) for path in found))
    return found[0]
