"""Running the devices' jobs: from the cache where it has them, else on the workers."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pydantic import ConfigDict, TypeAdapter

from exposite.problems import InputError, Problem
from exposite.project import pdfs
from exposite.project.cache import Cache, Entry, key_of
from exposite.project.device_job import DeviceJob, DeviceSummary, make
from exposite.project.folders import Project
from exposite.project.workers import MOST_WORKERS, work_through
from exposite.publish.exhibit.pdf import Fonts


class DeviceOutput(NamedTuple):
    summary: DeviceSummary
    files: dict[str, bytes]
    """By their names in the device's folder."""


class _CachedSummary(NamedTuple):
    summary: DeviceSummary
    pdf_keys: dict[str, str]
    """PDFs have a cache of their own, since many a change leaves an exhibit as it is."""


_HEAD = ".head"
_AS_JSON = TypeAdapter(_CachedSummary, config=ConfigDict(ser_json_inf_nan="constants"))


class DeviceRuns:
    def __init__(self, project: Project, fonts: Fonts | None) -> None:
        """Without `fonts`, no PDFs are made."""
        self._project, self._fonts = project, fonts
        self._cache = Cache(project.cache / ("devices-with-pdf" if fonts else "devices"))
        self._used: set[str] = set()

    def run(self, jobs: Sequence[DeviceJob]) -> list[DeviceOutput]:
        keyed = {key_of(job): job for job in jobs}
        found = {key: self._cached(key) for key in keyed}
        missing = [(key, keyed[key]) for key, output in found.items() if output is None]
        # A worker that makes PDFs takes about 200 MB, and a build must stay under 1 GB on any number of cores.
        pays_from, most = (16, 3) if self._fonts else (60, MOST_WORKERS)
        work = partial(_made, self._project, self._fonts, self._cache)
        problems: list[Problem] = []
        outcomes = work_through(work, missing, "Assessing", pays_from=pays_from, most=most)
        for (key, _), outcome in zip(missing, outcomes, strict=True):
            if isinstance(outcome, InputError):
                problems += outcome.problems
            else:
                found[key] = self._opened(key, outcome)
        if problems:
            raise InputError(problems)
        return [output for output in found.values() if output]

    def forget_the_unused(self) -> None:
        self._cache.keep_only(self._used)
        if self._fonts:
            pdfs.pdf_cache(self._project).keep_only(self._used)

    def _cached(self, key: str) -> DeviceOutput | None:
        entry = self._cache.get(key)
        return None if entry is None else self._opened(key, entry)

    def _opened(self, key: str, entry: Entry) -> DeviceOutput | None:
        """What was just made comes this way too, so that it cannot differ from what the cache gives later."""
        files = dict(entry)
        head = _AS_JSON.validate_json(files.pop(_HEAD))
        for name, pdf_key in head.pdf_keys.items():
            pdf = files.get(name) or pdfs.cached_pdf(self._project, pdf_key)
            if pdf is None:
                return None
            files[name] = pdf
        self._used |= {key, *head.pdf_keys.values()}
        return DeviceOutput(head.summary, files)


def _made(project: Project, fonts: Fonts | None, cache: Cache, keyed: tuple[str, DeviceJob]) -> Entry | InputError:
    key, job = keyed
    try:
        made = make(job, fonts)
        compiled = {name: pdfs.pdf_of(project, each, Path(job.file.path)) for name, each in made.exhibits.items()}
    except InputError as error:
        return error
    head = _CachedSummary(made.summary, {name: pdfs.pdf_key(each) for name, each in made.exhibits.items()})
    entry = {_HEAD: _AS_JSON.dump_json(head), **made.files}
    cache.put(key, entry)
    return entry | compiled
