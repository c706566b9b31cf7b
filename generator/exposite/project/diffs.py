"""Reads the two sides of `exposite diff`: git revisions, the latest releases, or two device files."""

from pathlib import Path

from exposite.device.settings import Settings
from exposite.history import releases, versions
from exposite.history.diff import DeviceChange, Diff, compare, compare_devices
from exposite.history.git import GitError, open_repository
from exposite.history.versions import DeviceVersion, ProjectVersion
from exposite.problems import InputError, refusal
from exposite.project.checking import load_all
from exposite.project.folders import Project, project_around
from exposite.reading.files import ModulesOnDisk, device_files_in, load_device, shown
from exposite.reading.settings import load_settings


def diff_of_revisions(project: Project, first: str, second: str | None) -> tuple[str, str | None, Diff]:
    """Compares two git revisions, or one with the files on disk. Returns the ids of both commits and the diff.

    The second id is None for the files on disk.
    """
    try:
        repository = open_repository(project.root)
        if repository is None:
            raise refusal(
                "the project is not in a git repository, so it has no revisions; run `exposite diff` without a "
                "revision to compare each device with its latest release"
            )
        old, new = versions.named_commits(repository, first, second)
        if new:
            after = versions.at_commit(repository, new)
        else:
            devices = [DeviceVersion(path, file) for path, file in load_all(project)]
            after = versions.in_work_tree(repository, devices, load_settings(project.root, for_exhibits=False))
        return old, new, compare(versions.at_commit(repository, old), after)
    except GitError as error:
        raise refusal(str(error)) from None


def diff_since_releases(project: Project) -> Diff:
    """Compares each device with its latest release. A device that was released and then deleted is left out."""
    root = project.root
    devices = [
        versions.with_figures_on_disk(DeviceVersion(path, file), root / path, root) for path, file in load_all(project)
    ]
    settings = load_settings(project.root, for_exhibits=False)
    stored, problems = releases.open_releases(project.releases)
    if problems:  # the damaged release may be the latest
        raise InputError(problems)
    latest = {device: its_releases[0].frozen() for device, its_releases in stored.items()}
    before = ProjectVersion([versions.as_released(release) for release in latest.values()], settings, {}, lambda _: {})
    changes = compare(before, ProjectVersion(devices, settings, {}, lambda _: latest)).devices
    unreleased = sorted(change.new.id for change in changes if change.new and not change.old)
    return Diff([change for change in changes if change.old and change.new], unreleased=unreleased)


def diff_of_files(old: Path, new: Path) -> DeviceChange:
    """Compares two device files, which need not be in a project."""
    (before, old_settings), (after, new_settings) = _read_file(old), _read_file(new)
    return compare_devices(before, after, old_settings, new_settings)


def _read_file(path: Path) -> tuple[DeviceVersion, Settings]:
    """Reads one device file for a comparison, and returns it with the settings that apply to it.

    A release's device file gets the modules that the release stores. Any other file gets the modules of its project or,
    outside a project, the device files in the same folder.
    """
    folder = path.absolute().parent
    project = project_around(folder)
    settings = load_settings(project.root, for_exhibits=False) if project else Settings()
    if path.name == releases.DEVICE and (folder / releases.RECORD).is_file():
        return versions.as_released(releases.inputs_in(folder)), settings
    modules = ModulesOnDisk(project.device_files() if project else device_files_in(folder))
    file = load_device(path, folder, modules, figures=False)
    boundary = project.root if project else folder
    return versions.with_figures_on_disk(DeviceVersion(shown(path), file), path, boundary), settings
