"""The files and the revision that a result comes from."""

from exposite.assess.results import Result
from exposite.history.timeline import Timeline


def figure_names(result: Result) -> list[str]:
    return [f"figure-{number}.{image.suffix}" for number, image in enumerate(result.file.images, 1)]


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
