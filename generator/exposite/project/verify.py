"""Whether each release is as it was frozen, and whether today's Exposite still gives its results."""

import hashlib
import json
from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.device.settings import Review, Settings
from exposite.history.differences import Difference, differences, digest
from exposite.history.git import open_repository
from exposite.history.releases import (
    DEVICE,
    RESULTS,
    Release,
    ever_committed,
    open_release,
    release_folders,
    release_name,
    stored_device,
)
from exposite.problems import InputError
from exposite.project.folders import Project
from exposite.project.workers import work_through
from exposite.publish.data.results import device_json
from exposite.reading.files import shown
from exposite.reading.settings import FILE_NAME, load_settings


class VerifiedRelease(NamedTuple):
    name: str
    """`device/label`."""
    damage: Sequence[str] = ()
    """What is wrong with the stored files. No review clears it."""
    differences: Sequence[str] = ()
    digest: str = ""
    """Of the differences, if there are any."""
    notices: Sequence[str] = ()
    review: Review | None = None
    """The entry of the settings that clears the differences."""
    commit: str | None = None

    @property
    def holds(self) -> bool:
        return not self.damage and (not self.differences or self.review is not None)


class Verification(NamedTuple):
    releases: Sequence[VerifiedRelease]
    notices: Sequence[str]
    """About the project as a whole."""
    unchecked: str
    """What git could not tell, why, and the remedy."""


def verify(project: Project) -> Verification:
    settings = load_settings(project.root, for_exhibits=False)
    checked = work_through(_checked, release_folders(project.releases), "Verifying", pays_from=150)
    releases = [_with_review(project, each, settings.reviewed) for each in checked]
    present = {each.name for each in releases}
    committed = ever_committed(project.root)
    gone = sorted(committed.names - present - set(settings.withdrawn))
    gap = committed.gap
    if not gap and any(each.commit for each in releases):
        if repository := open_repository(project.root):
            ancestors = repository.ancestors()
            releases = [_with_commit_checked(each, ancestors) for each in releases]
        else:
            gap = "this copy of the project is not a git repository; run verify in a clone"
    unknown = dict.fromkeys(review.release for review in settings.reviewed if review.release not in present)
    notices = [f"{FILE_NAME} lists {name} as reviewed, but there is no releases/{name}" for name in unknown]
    unchecked = gap and f"whether a release has vanished, and whether the commits that releases name exist: {gap}"
    return Verification([*releases, *map(_vanished, gone)], notices, unchecked)


def _with_commit_checked(found: VerifiedRelease, ancestors: Set[str]) -> VerifiedRelease:
    if found.commit is None or found.commit in ancestors:
        return found
    notice = (
        f"it names the commit {found.commit[:12]}, which is not in this branch's history, as after a squash merge or a "
        f"rebase; a fresh clone may lack it, so take the inputs from releases/{found.name}/{DEVICE}"
    )
    return found._replace(notices=[*found.notices, notice])


def _vanished(name: str) -> VerifiedRelease:
    remedy = f"restore it from git, or list {name} under `withdrawn:` in {FILE_NAME}"
    return VerifiedRelease(
        name, [f"releases/{name}:1:1: the release was committed and is gone, so its cited URL is dead; {remedy}"]
    )


def _checked(folder: Path) -> VerifiedRelease:
    name, path = release_name(folder), shown(folder / RESULTS)
    try:
        release = open_release(folder)
    except InputError as error:
        return VerifiedRelease(name, [str(problem) for problem in error.problems])
    try:
        (stored,) = json.loads(release.files[RESULTS].read_bytes())["devices"]
    except (ValueError, KeyError, TypeError):
        return VerifiedRelease(
            name, [f"{path}:1:1: these are not the results of one device; restore the release from git"]
        )
    try:
        found = list(_differences(release, stored))
    except InputError as error:
        refused = [Difference(DEVICE, f"is refused at line {problem.line}") for problem in error.problems]
        lines = [f"{problem} (today's version refuses this stored input)" for problem in error.problems]
        return VerifiedRelease(name, differences=lines, digest=digest(refused), commit=release.record.commit)
    counting = [each for each in found if not each.is_notice]
    return VerifiedRelease(
        name,
        differences=[f"{path}:1:1: {each}" for each in counting],
        digest=digest(counting) if counting else "",
        notices=[str(each) for each in found if each.is_notice],
        commit=release.record.commit,
    )


def _differences(release: Release, stored: object) -> Iterator[Difference]:
    record = release.record
    file = stored_device(release.frozen(), shown(release.files[DEVICE]).removesuffix(DEVICE))
    today = device_json(assess(file, Settings(confirmed=tuple(record.confirmed))))
    yield from differences(stored, today)
    yield from differences(
        {"release.json": {"fingerprint": record.fingerprint, "verdict": record.verdict}}, {"release.json": today}
    )


def _with_review(project: Project, found: VerifiedRelease, reviews: Sequence[Review]) -> VerifiedRelease:
    own = [review for review in reviews if review.release == found.name]
    if not own or found.damage:
        return found
    fitting = [review for review in own if _seen_by(project, review, found.digest) == found.digest]
    review = max(fitting, key=lambda each: bool(each.difference), default=None)
    if not found.differences:
        notice = f"it no longer differs, so its entry under `reviewed:` in {FILE_NAME} can go"
    elif review is None:
        notice = f"its review in {FILE_NAME} was of another difference"
    elif not review.difference:
        notice = (
            f"add `difference: {found.digest}` to its review in {FILE_NAME}; without that line, a fresh checkout "
            "would take the review for one of any later difference too"
        )
    else:
        return found._replace(review=review)
    return found._replace(review=review, notices=[*found.notices, notice])


def _seen_by(project: Project, review: Review, today: str) -> str:
    """The digest of what was reviewed. An entry that names none is tied to what it first meets in this checkout."""
    if review.difference:
        return review.difference
    entry = json.dumps([review.release, review.by, review.note]).encode()
    memory = project.cache / "reviews" / hashlib.sha256(entry).hexdigest()[:32]
    with suppress(OSError):
        return memory.read_text("utf-8", "replace")
    with suppress(OSError):  # a checkout may be read-only
        memory.parent.mkdir(parents=True, exist_ok=True)
        memory.write_text(today, "utf-8")
    return today
