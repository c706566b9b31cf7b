"""Writes the exhibits of some devices into a folder, under names that can be attached to an email."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from exposite.assess.results import Result
from exposite.history import releases
from exposite.history.comparison import SinceRelease
from exposite.history.log import RepositoryHistory, read_history
from exposite.history.timeline import Timeline, timeline
from exposite.problems import InputError, Problem, quoted, refusal, suggestion
from exposite.project import pdfs
from exposite.project.checking import check_paths
from exposite.project.folders import Project, project_around
from exposite.project.updating import FileUpdate, update_folder
from exposite.project.word_files import word_of, word_template
from exposite.publish.content import file_names
from exposite.publish.exhibit import chapters, for_the_filer
from exposite.publish.exhibit.cover import Revisions
from exposite.publish.exhibit.pdf import Fonts, typst_input
from exposite.reading.files import shown
from exposite.rules.common.records import RuleSet

Format = Literal["pdf", "docx"]


class ExportedFile(NamedTuple):
    """One file of an export."""

    name: str
    data: bytes
    draft_reason: str = ""
    """Why the exhibit is marked DRAFT, if it is."""
    is_exhibit: bool = True


class Export(NamedTuple):
    """The files of one device, and what the user should know about them."""

    files: list[ExportedFile]
    warnings: list[str]
    notes: list[str]


def export(
    paths: Sequence[Path], rule_ids: Sequence[str], formats: Sequence[Format], folder: Path, *, force: bool
) -> list[Export]:
    """Writes the exhibits and manual statements of the devices at `paths` into a folder, and returns what it wrote.

    Either all files are written or none. Existing files are refused without `force`. An empty `rule_ids` means every
    rule set.
    """
    results = check_paths(paths, lambda result: result, parallel=False)
    if not results:
        raise refusal("a shared antenna has no exhibit; name a device that uses it")
    _check_rule_ids(results, rule_ids)
    products = Counter(file_names.product_name(result).casefold() for result in results)
    exports = []
    for result in results:
        product = file_names.product_name(result)
        if products[product.casefold()] > 1:  # the files of two devices of one name must not replace each other
            product += f"_{result.file.id}"
        if rule_sets := [rules for rules in result.rule_sets if not rule_ids or rules.id in rule_ids]:
            exports.append(_export_device(result, rule_sets, formats, product))

    files = [file for device in exports for file in device.files]
    if not force and (in_the_way := [file for file in files if _would_overwrite(file, folder)]):
        remedy = "add --force to replace it, or name another folder with --output"
        raise InputError(
            Problem("", 1, 1, f"{shown(folder / file.name)} exists already; {remedy}") for file in in_the_way
        )
    update_folder(folder, [FileUpdate(file.name, file.data) for file in files])
    return exports


def _check_rule_ids(results: Sequence[Result], rule_ids: Sequence[str]) -> None:
    """Refuses a rule set that none of the devices is assessed under."""
    known = dict.fromkeys(rules.id for result in results for rules in result.rule_sets)
    for rule_id in rule_ids:
        if rule_id not in known:
            whose = "any of these devices" if results[1:] else results[0].file.path
            raise refusal(f"{quoted(rule_id)} is not among the `rules` of {whose}; {suggestion(rule_id, known)}")


def _would_overwrite(file: ExportedFile, folder: Path) -> bool:
    """Tells whether a file of this name exists already. An identical file of manual statements does not count."""
    path = folder / file.name
    return path.exists() and (file.is_exhibit or not path.is_file() or path.read_bytes() != file.data)


def _export_device(result: Result, rule_sets: Sequence[RuleSet], formats: Sequence[Format], product: str) -> Export:
    """Makes one device's exhibits and its file of manual statements in memory, with the warnings about them."""
    path = Path(result.file.path).parent.resolve() / Path(result.file.path).name
    project = project_around(path.parent)
    root = project.root if project else path.parent
    fonts = pdfs.project_fonts(project, result.settings) if project else Fonts()
    template = word_template(result, root) if "docx" in formats else None
    past, earlier = _timeline_and_releases(result, project, path)
    source = pdfs.source_files(result.file, result.settings, root)

    files, warnings = [], list(for_the_filer.warnings(result, rule_sets))
    for rules in rule_sets:
        exhibit = chapters.exhibit(result, rules, past, Revisions([release.record for release in earlier]))
        for suffix in formats:
            if suffix == "pdf":
                printed = pdfs.compiled(typst_input(exhibit, fonts), source)
            else:
                printed = word_of(exhibit, template, fonts, source)
            name = file_names.exhibit_name(result, rules, suffix, product)
            files.append(ExportedFile(name, printed.data, for_the_filer.why_a_draft(result, rules)))
            warnings += printed.warnings
    # With the byte order mark, Word and Notepad read the accents correctly without asking.
    statements = for_the_filer.manual_statements_text(result).encode("utf-8-sig")
    files.append(ExportedFile(f"{product}_RF-Exposure_Manual-Statements.txt", statements, is_exhibit=False))
    notes = [*for_the_filer.missing_particulars(result, rule_sets), *_note_matching_release(result, earlier)]
    warnings += _warn_of_outdated_date(result, past)
    return Export(files, list(dict.fromkeys(warnings)), notes)


def _timeline_and_releases(
    result: Result, project: Project | None, path: Path
) -> tuple[Timeline, list[releases.Release]]:
    """Returns the commits and the releases of a device. A file outside a project's devices has neither."""
    if project is None or not path.is_relative_to(project.devices):
        return timeline(result, path.name, [], RepositoryHistory("none")), []
    source = project.relative(path)
    history, revisions = read_history(project.root, [source])
    folders = [folder for folder in releases.release_folders(project.releases) if folder.parent.name == result.file.id]
    stored = [releases.open_release(folder) for folder in folders]
    return timeline(result, source, revisions.get(source, []), history), stored


def _warn_of_outdated_date(result: Result, past: Timeline) -> Iterator[str]:
    """Warns if the device has changed since the date of issue that its file gives."""
    issued = result.file.device.paperwork.report.date
    if issued and past.last and past.last.date > issued:
        yield (
            f"{result.file.path}: the date of issue is {issued}, but the device was last changed on {past.last.date}; "
            "correct `date` under `report` if this is a new issue of the report"
        )


def _note_matching_release(result: Result, stored: Sequence[releases.Release]) -> Iterator[str]:
    """Yields a note if the device's inputs are those of its latest release, which has exhibits of its own."""
    latest = max(stored, key=lambda release: release.record.order, default=None)
    if latest and SinceRelease(result, latest.frozen()).is_unchanged:
        yield (
            f"{result.file.path}: the inputs are those of the release {latest.record.label}. The exhibits that carry "
            f"this revision on their covers are stored under releases/{latest.record.device}."
        )
