"""Checks that each release is unchanged, and that today's Exposite still gives the results that it stores."""

import hashlib
import json
from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.device.inputs import has_fingerprint
from exposite.device.settings import Review, Settings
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
from exposite.project.stored_results import Difference, differences, digest
from exposite.project.workers import work_through
from exposite.publish.data.results import device_json
from exposite.reading.files import shown
from exposite.reading.settings import FILE_NAME, load_settings


class VerifiedRelease(NamedTuple):
    """What the verification of one release found."""

    name: str
    """The name of the release, as `device/label`."""
    damage: Sequence[str] = ()
    """What is wrong with the stored files. A review in the settings cannot clear this."""
    differences: Sequence[str] = ()
    digest: str = ""
    """A digest of the differences, if there are any. A review names it to say what was reviewed."""
    notices: Sequence[str] = ()
    review: Review | None = None
    """The entry of the settings that clears the differences."""
    commit: str | None = None

    @property
    def holds(self) -> bool:
        """Whether the release is undamaged, and any difference from today's results has been reviewed."""
        return not self.damage and (not self.differences or self.review is not None)


class Verification(NamedTuple):
    """What the verification of all the releases of a project found."""

    releases: Sequence[VerifiedRelease]
    notices: Sequence[str]
    """The notices that concern the project as a whole."""
    unchecked: str
    """What could not be checked without the full git history, with the reason and the remedy."""


def verify(project: Project) -> Verification:
    """Verifies every release of a project, and looks in git for releases that have been deleted."""
    settings = load_settings(project.root, for_exhibits=False)
    checked = work_through(_verify_release, release_folders(project.releases), "Verifying", pays_from=150)
    releases = [_with_review(project, release, settings.reviewed) for release in checked]
    present = {release.name for release in releases}
    committed = ever_committed(project.root)
    gone = sorted(committed.names - present - set(settings.withdrawn))
    gap = committed.gap
    if not gap and any(release.commit for release in releases):
        if repository := open_repository(project.root):
            ancestors = repository.ancestors()
            releases = [_with_commit_checked(release, ancestors) for release in releases]
        else:
            gap = "this copy of the project is not a git repository; run verify in a clone"
    unknown = dict.fromkeys(review.release for review in settings.reviewed if review.release not in present)
    notices = [f"{FILE_NAME} lists {name} as reviewed, but there is no releases/{name}" for name in unknown]
    unchecked = gap and f"whether a release has vanished, and whether the commits that releases name exist: {gap}"
    return Verification([*releases, *map(_deleted_release, gone)], notices, unchecked)


def _with_commit_checked(release: VerifiedRelease, ancestors: Set[str]) -> VerifiedRelease:
    """Adds a notice if the commit that a release names is not in the history of the current branch."""
    if release.commit is None or release.commit in ancestors:
        return release
    notice = (
        f"it names the commit {release.commit[:12]}, which is not in this branch's history, as after a squash merge "
        f"or a rebase; a fresh clone may lack it, so take the inputs from releases/{release.name}/{DEVICE}"
    )
    return release._replace(notices=[*release.notices, notice])


def _deleted_release(name: str) -> VerifiedRelease:
    """Reports a release that was once committed and is no longer there."""
    remedy = f"restore it from git, or list {name} under `withdrawn:` in {FILE_NAME}"
    return VerifiedRelease(
        name, [f"releases/{name}:1:1: the release was committed and is gone, so its cited URL is dead; {remedy}"]
    )


def _verify_release(folder: Path) -> VerifiedRelease:
    """Tests the checksums of one release, evaluates its inputs again and compares the results."""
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
        all_differences = list(_differences(release, stored))
    except InputError as error:
        refused = [Difference(DEVICE, f"is refused at line {problem.line}") for problem in error.problems]
        lines = [f"{problem} (today's version refuses this stored input)" for problem in error.problems]
        return VerifiedRelease(name, differences=lines, digest=digest(refused), commit=release.record.commit)
    counting = [difference for difference in all_differences if not difference.is_notice]
    return VerifiedRelease(
        name,
        differences=[f"{path}:1:1: {difference.sentence}" for difference in counting],
        digest=digest(counting) if counting else "",
        notices=[difference.sentence for difference in all_differences if difference.is_notice],
        commit=release.record.commit,
    )


def _differences(release: Release, stored: object) -> Iterator[Difference]:
    """Yields the differences between the stored results of a release and today's results for the same inputs."""
    record = release.record
    file = stored_device(release.frozen(), shown(release.files[DEVICE]).removesuffix(DEVICE))
    today = device_json(assess(file, Settings(confirmed=tuple(record.confirmed))))
    if has_fingerprint(file, record.fingerprint):
        today = {**today, "fingerprint": record.fingerprint}
    yield from differences(stored, today)
    yield from differences(
        {"release.json": {"fingerprint": record.fingerprint, "verdict": record.verdict}}, {"release.json": today}
    )


def _with_review(project: Project, release: VerifiedRelease, reviews: Sequence[Review]) -> VerifiedRelease:
    """Attaches the review in the settings that clears a release's differences, or a notice of why none does."""
    its_reviews = [review for review in reviews if review.release == release.name]
    if not its_reviews or release.damage:
        return release
    fitting = [review for review in its_reviews if _reviewed_digest(project, review, release.digest) == release.digest]
    review = max(fitting, key=lambda candidate: bool(candidate.difference), default=None)
    if not release.differences:
        notice = f"it no longer differs, so its entry under `reviewed:` in {FILE_NAME} can go"
    elif review is None:
        notice = f"its review in {FILE_NAME} was of another difference"
    elif not review.difference:
        notice = (
            f"add `difference: {release.digest}` to its review in {FILE_NAME}; without that line, a fresh checkout "
            "would take the review for one of any later difference too"
        )
    else:
        return release._replace(review=review)
    return release._replace(review=review, notices=[*release.notices, notice])


def _reviewed_digest(project: Project, review: Review, today: str) -> str:
    """Returns the digest of the differences that a review covers, and stores `today` for a new review without one.

    A review that names no digest covers the differences that were first found for it in this checkout.
    """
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
