"""Makes a release: a copy of a device's inputs, results and exhibits that never changes and can be cited."""

import shutil
import unicodedata
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Finding, Result, passes
from exposite.history import releases
from exposite.history.git import GitError, is_ignored, open_repository, run_git
from exposite.history.log import Revision, read_history, source_date
from exposite.history.timeline import Timeline, timeline, uncommitted_files
from exposite.names import MAX_LENGTH, is_folder_name, is_plain, slug
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.project import pdfs
from exposite.project.folders import Project
from exposite.project.word_files import WordTemplate, word_of, word_template
from exposite.publish.content.archive import zipped
from exposite.publish.content.provenance import logo, stored_images
from exposite.publish.data import results as data
from exposite.publish.exhibit import chapters
from exposite.publish.exhibit.cover import Revisions
from exposite.publish.exhibit.pdf import typst_input
from exposite.publish.sentences.conclusion import WORDS
from exposite.publish.site.release_page import release_address, release_pages
from exposite.reading import limits
from exposite.reading.fields import LINE_LENGTH
from exposite.reading.files import ModulesOnDisk, read_bytes, shown
from exposite.reading.images import from_disk
from exposite.reading.reader import read_device
from exposite.reading.settings import FILE_NAME, load_settings, setting_values
from exposite.version import FORMAT, __version__

# Each release has its own copy of these files, so that they apply however the rest of the repository is set up.
_FOR_GIT = {
    ".gitattributes": b"# No line-end conversion or filter may break the checksums.\n* -text -filter -ident\n",
    ".gitignore": b"# Every file of a release is committed, whatever else is ignored.\n!*\n",
}
_SETTINGS_NEVER_PRINTED = ("withdrawn", "reviewed")


class NewRelease(NamedTuple):
    """A release that was just made, with its web address and the warnings for the user."""

    folder: Path
    record: releases.ReleaseRecord
    address: str
    warnings: Sequence[str]
    frozen_findings: Sequence[Finding]
    """The warnings and unconfirmed values that the release's results hold for good."""


def make_release(
    project: Project, path: Path, typed_label: str, *, allow_failing: bool, note: str = "", issued: date | None = None
) -> NewRelease:
    """Releases the device file at `path` under a label, or raises `InputError` with every reason against it.

    The release is written completely or not at all. Without the date `issued`, it has the date of the commit.
    Outside git it has the date of `SOURCE_DATE_EPOCH`, or else today's.
    """
    typed_label = " ".join(typed_label.split())
    label = _label_in_address(typed_label)
    note = _checked_note(note)
    stored = read_bytes(path, limits.FILE_BYTES)
    file = read_device(stored, shown(path), from_disk(path, project.root), ModulesOnDisk(project.device_files()))
    result = assess(file, load_settings(project.root))
    source = project.relative(path)
    history, revisions = read_history(project.root, [source])
    past = timeline(result, source, revisions.get(source, []), history)
    committed = releases.ever_committed(project.root)
    template = word_template(result, project.root)
    objections = [
        *_objections_to_the_label(project, f"{result.file.id}/{label}", committed),
        *_objections_of_git(project, result, past, revisions.get(source, []), template),
    ]
    if not passes(result.verdict()) and not allow_failing:
        objections.append(
            f"the device does not pass ({WORDS[result.verdict()].lower()}); run `exposite check` to see what to "
            "change, or add --allow-failing to release a draft"
        )
    elif result.open_questions() and not allow_failing:
        objections += [
            f"the pass depends on an open question. {question} To release a draft instead, add --allow-failing"
            for question in result.question_sentences()
        ]
    if objections:
        raise InputError(Problem(result.file.path, 1, 1, message) for message in objections)

    siblings = [folder for folder in releases.release_folders(project.releases) if folder.parent.name == result.file.id]
    earlier = [releases.open_release(folder).record for folder in siblings]
    day = issued.isoformat() if issued else history.head_date or source_date() or date.today().isoformat()
    record = _new_record(result, past, label, note, earlier, day)
    record.typed_label = "" if typed_label == label else typed_label
    exhibits, about_exhibits = _exhibits(project, result, past, Revisions(earlier, record), template)
    files = {
        releases.DEVICE: stored,
        releases.RECORD: (record.model_dump_json(indent=2) + "\n").encode(),
        releases.RESULTS: data.results_json([data.compact(data.device_json(result))]).encode(),
        **{name: content for _, name, content in stored_images(result)},
        **{record.modules[module.id]: module.data for module in file.modules},
        **exhibits,
    }
    site_url = project.site().address
    offline = files | release_pages(result, record, site_url, in_site=False)
    files |= release_pages(result, record, site_url, in_site=True)
    files[releases.PACKAGE] = zipped(_with_checksums(offline))

    folder, warnings = (
        project.releases / record.device / label,
        [*_history_warnings(project, past, committed), *about_exhibits],
    )
    if later := [other.title for other in earlier if issued and (other.date or "") > day]:
        warnings.append(f"the date {day} is before the date of the earlier release {later[-1]}")
    _store(folder, _with_checksums(files) | _FOR_GIT)
    frozen = [
        finding for finding in result.findings if finding.level == "warning" or finding.code == "unconfirmed-source"
    ]
    return NewRelease(folder, record, release_address(record, site_url), warnings, frozen)


def _exhibits(
    project: Project, result: Result, past: Timeline, revisions: Revisions, template: WordTemplate | None
) -> tuple[dict[str, bytes], list[str]]:
    """Returns the PDF and the Word file of each exhibit by their names, and the warnings about them."""
    fonts = pdfs.project_fonts(project, result.settings)
    source = pdfs.source_files(result.file, result.settings, project.root)
    printed = {}
    for rules in result.rule_sets:
        exhibit = chapters.exhibit(result, rules, past, revisions)
        printed[f"{rules.id}.pdf"] = pdfs.pdf_of(project, typst_input(exhibit, fonts), source)
        printed[f"{rules.id}.docx"] = word_of(exhibit, template, fonts, source)
    warnings = dict.fromkeys(warning for file in printed.values() for warning in file.warnings)
    return {name: file.data for name, file in printed.items()}, list(warnings)


def _label_in_address(typed: str) -> str:
    """Returns the name of a release's folder: the label itself if a URL can hold it, and `rev-a` for `Rev A`."""
    label = typed if is_plain(typed) else slug(typed)
    if not is_folder_name(label) or not typed.isprintable() or len(typed) > MAX_LENGTH or {"/", "\\"} & set(typed):
        remedy = f"use up to {MAX_LENGTH} characters, with a letter or digit and without a slash, as in Rev A or v1.2"
        raise refusal(f"the label {quoted(typed)} cannot be part of a URL; {remedy}")
    return label


def _checked_note(typed: str) -> str:
    """Returns the note of a release on one line, and refuses a note that a revision table cannot print."""
    note = " ".join(typed.split())
    if len(note) > LINE_LENGTH:
        raise refusal(f"the note is longer than {LINE_LENGTH} characters, too long for a revision table; shorten it")
    if any(unicodedata.category(char) in ("Cc", "Cs") for char in note):
        raise refusal(f"the note {quoted(note)} holds a character that cannot be printed; type it again")
    return note


def _objections_to_the_label(project: Project, name: str, committed: releases.CommittedReleases) -> Iterator[str]:
    """Yields the reasons why a release cannot be stored under `name`, which is `device/label`."""
    label = name.partition("/")[2]
    present = map(releases.release_name, releases.release_folders(project.releases))
    if name.casefold() in map(str.casefold, present):
        yield f"the release {label} exists already, and a release never changes; choose another label"
    elif name.casefold() in map(str.casefold, [*committed.names, *load_settings(project.root).withdrawn]):
        yield f"the label {label} was used before, and its URL may be cited; choose another label"
    if is_ignored(project.root, f"releases/{name}/"):
        yield "git ignores the folder releases, so the release would never be published; add !releases/ to .gitignore"


def _objections_of_git(
    project: Project, result: Result, past: Timeline, revisions: list[Revision], template: WordTemplate | None
) -> Iterator[str]:
    """Yields a message for each input that is not committed, since a release names the commit of its inputs."""
    if past.history.state == "unreadable":
        yield past.history.trouble
    if past.history.state != "git":
        return
    if past.uncommitted:
        for name in uncommitted_files(result.file, past.path, revisions, past.history) or [past.path]:
            if _is_behind_link_or_submodule(project, project.root / name):
                yield f"{name} lies behind a link or in a submodule, so its commit is unknown; copy it here"
            else:
                yield f"{name} has uncommitted changes, or is not in git under this name; commit it first"
    if past.history.path_of(FILE_NAME) in past.history.uncommitted and _printed_settings_differ(project):
        yield f"{FILE_NAME} has uncommitted changes that the release would print; commit it first"
    if logo(result) and not result.file.logo:
        path = past.history.path_of(FILE_NAME, result.settings.applicant.logo)
        yield from _objections_to_a_file(project, "the logo", path, past)
    if template:
        path = past.history.path_of(past.path if template.is_the_devices_own else FILE_NAME, template.typed)
        yield from _objections_to_a_file(project, "the Word template", path, past)


def _objections_to_a_file(project: Project, what: str, path: str, past: Timeline) -> Iterator[str]:
    """Yields a message if the logo or the Word template is not committed. `path` is its path in the repository."""
    name = path.removeprefix(past.history.prefix)
    if _is_behind_link_or_submodule(project, project.root / name):
        yield f"{what} {name} lies behind a link or in a submodule, so its commit is unknown; copy it here"
    elif path in past.history.uncommitted or not _is_in_head(project, name):
        yield f"{what} {name} has uncommitted changes, or is not in git under this name; commit it first"


def _is_in_head(project: Project, name: str) -> bool:
    """Whether the latest commit has a file, which is given by its path from the project's folder."""
    try:
        run_git(project.root, "rev-parse", "--verify", f"HEAD:./{name}")
    except GitError:
        return False
    return True


def _is_behind_link_or_submodule(project: Project, path: Path) -> bool:
    """Whether a file is reached through a link or lies in a submodule, where the project's commits do not hold it."""
    folders = (folder for folder in path.parents if project.root in folder.parents)
    return path.resolve() != path or any((folder / ".git").exists() for folder in folders)


def _printed_settings_differ(project: Project) -> bool:
    """Whether a setting that a release prints differs between HEAD and the file on disk."""
    try:
        committed = run_git(project.root, "cat-file", "blob", f"HEAD:./{FILE_NAME}")
    except GitError:  # HEAD has no such file
        committed = b""
    path = project.root / FILE_NAME
    before, after = (
        {key: value for key, value in setting_values(content).items() if key[0] not in _SETTINGS_NEVER_PRINTED}
        for content in (committed, path.read_bytes() if path.exists() else b"")
    )
    return before != after


def _history_warnings(project: Project, past: Timeline, committed: releases.CommittedReleases) -> Iterator[str]:
    """Yields warnings about the git history that do not prevent the release."""
    if committed.gap:
        yield f"could not check whether the label was used before: {committed.gap}"
    if not past.last_is_known:
        yield "the clone ends before the device's last change, so the exhibits cite its oldest commit instead"
    repository = open_repository(project.root)
    if repository and (branch := repository.default_branch_lacking_head()):
        yield (
            f"the release names a commit that is not on the default branch, {branch}. A squash merge or a rebase would "
            f"drop that commit; merge this branch with a merge commit, or delete the new folder and release on {branch}"
        )


def _new_record(
    result: Result, past: Timeline, label: str, note: str, earlier: list[releases.ReleaseRecord], day: str
) -> releases.ReleaseRecord:
    """Fills in the content of `release.json` for a new release."""
    device = result.file.device
    return releases.ReleaseRecord(
        format=FORMAT,
        device=result.file.id,
        name=device.name,
        label=label,
        sequence=1 + max((record.sequence for record in earlier), default=0),
        date=day,
        commit=past.history.head,
        exposite=__version__,
        fingerprint=result.fingerprint,
        verdict=result.verdict(),
        source=past.path,
        figures={typed: name for typed, name, _ in stored_images(result)},
        confirmed=list(result.settings.confirmed),
        note=note,
        last_change=past.last.id if past.last else None,
        open_questions=result.question_sentences(),
        modules={
            part.id: f"{'antenna' if part.id in result.file.antenna_ids else 'module'}-{number}.yaml"
            for number, part in enumerate(result.file.modules, 1)
        },
    )


def _with_checksums(files: dict[str, bytes]) -> dict[str, bytes]:
    return files | {releases.SUMS: releases.checksums(files)}


def _store(folder: Path, files: Mapping[str, bytes]) -> None:
    """Writes the files of a release into a temporary folder, and then renames that folder to `folder`.

    The temporary folder lies beside `folder`, so it is on the same drive and inherits the same permissions. On Windows,
    a folder from `mkdtemp` could be read only by its owner, even after it was renamed.
    """
    missing = [parent for parent in (folder.parent, folder.parent.parent) if not parent.exists()]
    work = folder.with_name(f".unfinished-{uuid.uuid4().hex[:8]}")
    try:
        (work / "new").mkdir(parents=True)
        (work / ".gitignore").write_bytes(b"*\n")  # for what a killed process leaves
        for name, content in files.items():
            (work / "new" / name).write_bytes(content)
        if folder.is_dir():  # an empty one, which Windows would not replace
            folder.rmdir()
        (work / "new").rename(folder)
    finally:
        shutil.rmtree(work, ignore_errors=True)
        for parent in missing:
            with suppress(OSError):  # it stays if the release is in it
                parent.rmdir()
