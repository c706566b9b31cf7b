"""Says which files, which applicant and which revision a result comes from."""

from exposite.assess.results import Result
from exposite.device.model import Image
from exposite.device.paperwork import Applicant
from exposite.history.timeline import Timeline


def figure_names(result: Result) -> list[str]:
    """Returns the file names under which the figures of a device are published."""
    return [f"figure-{number}.{image.suffix}" for number, image in enumerate(result.file.images, 1)]


def stored_images(result: Result) -> list[tuple[str, str, bytes]]:
    """Returns the path as typed, the name in a release and the content of each figure and of the device's logo."""
    file = result.file
    names, images = figure_names(result), list(file.images)
    if file.logo:
        names.append(f"logo.{file.logo.suffix}")
        images.append(file.logo)
    return list(zip(file.device.image_paths, names, (image.data for image in images), strict=True))


def applicant(result: Result) -> Applicant:
    """Returns the applicant of a device. A key in the device file replaces the same key of the project."""
    of_device, project = result.file.device.paperwork.applicant, result.settings.applicant
    if of_device.is_other_than(project):
        return of_device
    return Applicant(
        *(device_value or project_value for device_value, project_value in zip(of_device, project, strict=True))
    )


def logo(result: Result) -> Image | None:
    """Returns the logo of the device, or else that of the project if the applicant is the same."""
    return result.file.logo or (result.settings.logo if applicant(result).logo else None)


def revision(timeline: Timeline) -> str:
    """Describes the last commit of the device's files for a reader, and whether they have changed since."""
    if timeline.history.state != "git":
        return "Not in git" if timeline.history.state == "none" else "Unknown"
    if timeline.last is None:
        return "Not committed yet"
    cited = f"{timeline.last.id[:12]}, {timeline.last.date}"
    if not timeline.last_is_known:
        cited += " (from a shallow clone; the last change may be older)"
    return f"{cited}, with uncommitted changes" if timeline.uncommitted else cited
