"""Gets each device's files from the cache, or has the workers make them if the cache lacks them."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from pydantic import ConfigDict, TypeAdapter

from exposite.history.log import Revision
from exposite.history.on_demand import ProjectHistory
from exposite.problems import InputError, Problem
from exposite.project import pdfs
from exposite.project.cache import Cache, Entry, key_of
from exposite.project.device_job import DeviceJob, DeviceSummary, assess_device, exhibit_sources, render_device
from exposite.project.folders import Project
from exposite.project.workers import MOST_WORKERS, work_through
from exposite.publish.exhibit.pdf import Fonts


class DeviceOutput(NamedTuple):
    """A device's finished files, including its PDFs, and its summary for the catalogue."""

    summary: DeviceSummary
    files: dict[str, bytes]
    """The content of each file, by its name in the device's folder."""
    warnings: list[str]
    """What the user should know about the PDFs."""


class _CachedSummary(NamedTuple):
    """The part of a device's cache entry that is stored as JSON."""

    summary: DeviceSummary
    pdf_keys: dict[str, str]
    """The cache key of each PDF. PDFs have their own cache, because many changes leave an exhibit as it is."""
    warnings: list[str]


class _NewJob(NamedTuple):
    """A job whose files the cache lacks, with its cache key and the device's revisions."""

    key: str
    job: DeviceJob
    revisions: Sequence[Revision]


_SUMMARY_NAME = ".head"
_AS_JSON = TypeAdapter(_CachedSummary, config=ConfigDict(ser_json_inf_nan="constants"))


class DeviceRuns:
    """Runs the device jobs of one build, and remembers which cache entries the build has used."""

    def __init__(self, project: Project, fonts: Fonts | None) -> None:
        """Without `fonts`, no PDFs are made."""
        self._project, self._fonts = project, fonts
        self._cache = Cache(project.cache / ("devices-with-pdf" if fonts else "devices"))
        self._used: set[str] = set()

    def run(self, jobs: Sequence[DeviceJob], history: ProjectHistory) -> list[DeviceOutput]:
        """Returns the output of each job in order. It comes from the cache, or is made by workers and then cached."""
        jobs_by_key = {key_of(job): job for job in jobs}
        outputs = {key: self._from_cache(key) for key in jobs_by_key}
        new_jobs = {key: job for key, job in jobs_by_key.items() if outputs[key] is None}
        revisions = history.read_revisions([job.path for job in new_jobs.values()]) if new_jobs else {}
        missing = [_NewJob(key, job, revisions[job.path]) for key, job in new_jobs.items()]
        # A worker that makes PDFs takes about 200 MB, and a build must stay under 1 GB on any number of cores.
        pays_from, most = (16, 3) if self._fonts else (60, MOST_WORKERS)
        work = partial(_render_into_cache, self._project, self._fonts, self._cache)
        problems: list[Problem] = []
        outcomes = work_through(work, missing, "Assessing", pays_from=pays_from, most=most)
        for key, outcome in zip(new_jobs, outcomes, strict=True):
            if isinstance(outcome, InputError):
                problems += outcome.problems
            else:
                outputs[key] = self._unpack(key, outcome)
        if problems:
            raise InputError(problems)
        return [output for output in outputs.values() if output]

    def drop_unused_entries(self) -> None:
        """Deletes the cache entries that this build has not used."""
        self._cache.keep_only(self._used)
        if self._fonts:
            pdfs.pdf_cache(self._project).keep_only(self._used)

    def _from_cache(self, key: str) -> DeviceOutput | None:
        entry = self._cache.get(key)
        return None if entry is None else self._unpack(key, entry)

    def _unpack(self, key: str, entry: Entry) -> DeviceOutput | None:
        """Turns a cache entry into a device's output and marks it as used. Returns None if a PDF is no longer cached.

        A new entry is unpacked in the same way, so that it cannot differ from what the cache gives later.
        """
        files = dict(entry)
        cached = _AS_JSON.validate_json(files.pop(_SUMMARY_NAME))
        for name, pdf_key in cached.pdf_keys.items():
            pdf = files.get(name) or pdfs.cached_pdf(self._project, pdf_key)
            if pdf is None:
                return None
            files[name] = pdf
        self._used |= {key, *cached.pdf_keys.values()}
        return DeviceOutput(cached.summary, files, cached.warnings)


def _render_into_cache(project: Project, fonts: Fonts | None, cache: Cache, new_job: _NewJob) -> Entry | InputError:
    """Makes one device's files and PDFs on a worker, stores them in the cache, and returns them."""
    key, job, revisions = new_job
    try:
        assessed = assess_device(job, revisions)
        exhibits = exhibit_sources(job, assessed, fonts) if fonts else {}
        source = pdfs.source_files(assessed.result.file, job.settings, project.root)
        compiled = {name: pdfs.pdf_of(project, exhibit, source) for name, exhibit in exhibits.items()}
        # The pages come after the PDFs, so that a large device's pages are not in memory while Typst runs.
        rendered = render_device(job, assessed)
    except InputError as error:
        return error
    pdf_keys = {name: pdfs.pdf_key(exhibit) for name, exhibit in exhibits.items()}
    warnings = dict.fromkeys(warning for pdf in compiled.values() for warning in pdf.warnings)
    cached = _CachedSummary(rendered.summary, pdf_keys, list(warnings))
    entry = {_SUMMARY_NAME: _AS_JSON.dump_json(cached), **rendered.files}
    cache.put(key, entry)
    return entry | {name: pdf.data for name, pdf in compiled.items()}
