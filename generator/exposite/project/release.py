"""Freezing a device's results for citing."""

import io
import shutil
import tempfile
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Result, passes
from exposite.history import releases
from exposite.history.git import is_ignored
from exposite.history.log import read_history, source_date
from exposite.history.timeline import Timeline, timeline
from exposite.names import MAX_LENGTH, is_folder_name, is_plain
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.project import pdfs
from exposite.project.folders import Project
from exposite.publish.content.provenance import figure_names
from exposite.publish.data import results as data
from exposite.publish.exhibit.pdf import exhibit
from exposite.publish.sentences.conclusion import WORDS
from exposite.publish.site.release_page import release_address, release_page
from exposite.reading import limits
from exposite.reading.files import read_bytes, shown
from exposite.reading.images import from_disk
from exposite.reading.reader import read_device
from exposite.reading.settings import FILE_NAME, load_settings
from exposite.version import FORMAT, __version__

# They stand in each release, so that they hold however the rest of the repository is set up.
_FOR_GIT = {
    ".gitattributes": b"# No line-end conversion or filter may break the checksums.\n* -text -filter -ident\n",
    ".gitignore": b"# Every file of a release is committed, whatever else is ignored.\n!*\n",
}


class Made(NamedTuple):
    folder: Path
    record: releases.Record
    address: str


def make_release(project: Project, path: Path, label: str, *, allow_failing: bool) -> Made:
    """All or nothing: the release is made elsewhere and moved into place in one step."""
    if not (is_plain(label) and is_folder_name(label)):
        remedy = f"use up to {MAX_LENGTH} letters, digits, dots, hyphens and underscores, as in rev-a or v1.2"
        raise refusal(f"the label {quoted(label)} cannot be part of a URL; {remedy}")
    stored = read_bytes(path, limits.FILE_BYTES)
    result = assess(read_device(stored, shown(path), from_disk(path, project.root)), load_settings(project.root))
    history, revisions = read_history(project.root, [project.relative(path)])
    past = timeline(result, project.relative(path), revisions.get(project.relative(path), []), history)
    objections = list(_objections(project, path, result, past, label))
    if not passes(result.verdict()) and not allow_failing:
        objections.append(
            f"the device does not pass ({WORDS[result.verdict()].lower()}); mend it, or add --allow-failing"
        )
    if objections:
        raise InputError(Problem(result.file.path, 1, 1, message) for message in objections)

    siblings = [folder for folder in releases.release_folders(project.releases) if folder.parent.name == result.file.id]
    record = _record(result, past, label, [releases.open_release(folder).record for folder in siblings])
    fonts = pdfs.project_fonts(project, result.settings)
    files = {
        releases.DEVICE: stored,
        releases.RECORD: (record.model_dump_json(indent=2) + "\n").encode(),
        releases.RESULTS: data.results_json([data.compact(data.device_json(result))]).encode(),
        **{name: image.data for name, image in zip(figure_names(result), result.file.images, strict=True)},
    }
    for rules in result.rule_sets:
        files[f"{rules.id}.pdf"] = pdfs.pdf_of(project, exhibit(result, rules, past, fonts, label), path)
    site_url = str(project.site_config().get("site_url") or "")
    offline = files | {releases.PAGE: release_page(result, record, site_url, in_site=False).encode()}
    files[releases.PAGE] = release_page(result, record, site_url, in_site=True).encode()
    files[releases.PACKAGE] = _zipped(_with_checksums(offline))

    folder = project.releases / record.device / label
    _store(project, folder, _with_checksums(files) | _FOR_GIT)
    return Made(folder, record, release_address(record, site_url))


def _objections(project: Project, path: Path, result: Result, past: Timeline, label: str) -> Iterator[str]:
    name, history = f"{result.file.id}/{label}", past.history
    present = map(releases.release_name, releases.release_folders(project.releases))
    if name.casefold() in map(str.casefold, present):
        yield f"the release {label} exists already, and a release never changes; choose another label"
    elif name.casefold() in map(str.casefold, releases.ever_committed(project.root)):
        yield f"the label {label} was used before, and its URL may be cited; choose another label"
    if history.state == "unreadable":
        yield "git cannot read the repository; install git, or mend what `git status` reports"
    if history.state != "git":
        return
    if path.resolve() != path or any(
        (folder / ".git").exists() for folder in path.parents if project.root in folder.parents
    ):
        yield "the file lies behind a link or in a submodule, where its commit is unknown; move it into this repository"
    elif past.uncommitted:
        yield "the device or one of its figures has uncommitted changes; commit them first"
    if result.settings.confirmed and history.path_of(FILE_NAME) in history.uncommitted:
        yield f"{FILE_NAME} has uncommitted changes, and the release would print its confirmations; commit it first"
    if is_ignored(project.root, f"releases/{name}/"):
        yield "git ignores the folder releases, so the release would never be published; add !releases/ to .gitignore"


def _record(result: Result, past: Timeline, label: str, earlier: list[releases.Record]) -> releases.Record:
    device = result.file.device
    return releases.Record(
        format=FORMAT,
        device=result.file.id,
        name=device.name,
        label=label,
        sequence=1 + max((record.sequence for record in earlier), default=0),
        date=past.history.head_date or source_date(),
        commit=past.history.head,
        exposite=__version__,
        fingerprint=result.fingerprint,
        verdict=result.verdict(),
        source=past.path,
        figures={figure.file: name for figure, name in zip(device.figures, figure_names(result), strict=True)},
        confirmed=list(result.settings.confirmed),
    )


def _with_checksums(files: dict[str, bytes]) -> dict[str, bytes]:
    return files | {releases.SUMS: releases.checksums(files)}


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)  # dated 1980: no clock is read
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _store(project: Project, folder: Path, files: Mapping[str, bytes]) -> None:
    project.cache.mkdir(exist_ok=True)
    work = Path(tempfile.mkdtemp(prefix="release-", dir=project.cache))
    try:
        # What does not exist yet of releases/<device>/<label> is made here too, so that a failure leaves nothing.
        top = next(each for each in (project.releases, folder.parent, folder) if each == folder or not each.exists())
        inside = work / folder.relative_to(top.parent)
        inside.mkdir(parents=True)
        for name, content in files.items():
            (inside / name).write_bytes(content)
        (work / top.name).rename(top)
    finally:
        shutil.rmtree(work, ignore_errors=True)
