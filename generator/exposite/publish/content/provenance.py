"""The files and the revision that a result comes from."""

from exposite.assess.results import Result
from exposite.device.model import Image
from exposite.device.paperwork import Applicant
from exposite.history.timeline import Timeline


def figure_names(result: Result) -> list[str]:
    return [f"figure-{number}.{image.suffix}" for number, image in enumerate(result.file.images, 1)]


def stored_images(result: Result) -> list[tuple[str, str, bytes]]:
    """The device's figures and its own logo: the path as typed, the name in a release, and the content."""
    file = result.file
    names, images = figure_names(result), list(file.images)
    if file.logo:
        names.append(f"logo.{file.logo.suffix}")
        images.append(file.logo)
    return list(zip(file.device.image_paths, names, (image.data for image in images), strict=True))


def applicant(result: Result) -> Applicant:
    """The device's own keys win over the project's."""
    own, project = result.file.device.paperwork.applicant, result.settings.applicant
    if own.is_other_than(project):
        return own
    return Applicant(*(mine or shared for mine, shared in zip(own, project, strict=True)))


def logo(result: Result) -> Image | None:
    return result.file.logo or (result.settings.logo if applicant(result).logo else None)


def revision(timeline: Timeline) -> str:
    """The state of the device's files, for a reader."""
    if timeline.history.state != "git":
        return "Not in git" if timeline.history.state == "none" else "Unknown"
    if timeline.last is None:
        return "Not committed yet"
    cited = f"{timeline.last.id[:12]}, {timeline.last.date}"
    if not timeline.last_is_known:
        cited += " (from a shallow clone; the last change may be older)"
    return f"{cited}, with uncommitted changes" if timeline.uncommitted else cited
