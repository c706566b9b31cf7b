"""Draws the chart of a device's pass margin over its revisions."""

import math
from typing import NamedTuple

from exposite.calc import figures
from exposite.history.timeline import Timeline, TimelineEntry
from exposite.publish.site.charts import Chart, chart, svg_text

_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 408, 24, 134
_MOST_POINTS = 60
_TICKS_DB = (1, 2, 5, 10, 20, 50, 100)
_LETTER_WIDTH = 7


class _Scale(NamedTuple):
    """The vertical axis, in dB. It always includes 0 dB, below which the device does not pass."""

    low: int
    high: int
    tick: int

    def y(self, margin_db: float) -> float:
        """Returns the vertical position of a margin in the chart."""
        return _BOTTOM - (_BOTTOM - _TOP) * (margin_db - self.low) / (self.high - self.low)


def margin_chart(timeline: Timeline) -> Chart | None:
    """Draws the pass margin after each revision. Returns None unless at least two revisions have a margin."""
    entries = timeline.entries[:_MOST_POINTS][::-1]
    margins = [_margin(entry) for entry in entries]
    known_margins = [margin for margin in margins if margin is not None]
    if len(known_margins) < 2:
        return None
    scale = _scale(min(0, *known_margins), max(0, *known_margins))
    x_positions = [_LEFT + 8 + (_RIGHT - _LEFT - 16) * index / (len(entries) - 1) for index in range(len(entries))]

    line, dots, drawing = [], [], False
    for x, margin, entry in zip(x_positions, margins, entries, strict=True):
        if drawing:  # a margin holds until the next revision
            line.append(f"H{x:.0f}")
        if margin is not None and entry.standing:
            line.append(f"V{scale.y(margin):.1f}" if drawing else f"M{x:.0f} {scale.y(margin):.1f}")
            style = "good" if entry.standing.is_settled_pass else "bad"
            dots.append(f'<circle cx="{x:.0f}" cy="{scale.y(margin):.1f}" r="3" class="{style}"/>')
        drawing = margin is not None

    first, last = (entry.commit.date if entry.commit else "uncommitted" for entry in (entries[0], entries[-1]))
    parts = [
        *_grid(scale),
        *_release_markers([(x, entry) for x, entry in zip(x_positions, entries, strict=True) if entry.releases]),
        f'<path d="{"".join(line)}" class="margin"/>',
        *dots,
        svg_text(_LEFT, _BOTTOM + 18, first),
        svg_text(_RIGHT, _BOTTOM + 18, last, "end"),
    ]
    revisions = (
        "each revision" if len(entries) == len(timeline.entries) else f"each of the last {len(entries)} revisions"
    )
    oldest, newest = figures.margin(known_margins[0]), figures.margin(known_margins[-1])
    caption = f"The pass margin after {revisions}: from {oldest} to {newest}"
    return chart(_BOTTOM + 24, caption, parts)


def _margin(entry: TimelineEntry) -> float | None:
    """Returns the pass margin of a revision, or None if it has no finite margin."""
    margin = entry.standing.pass_margin_db if entry.standing else None
    return margin if margin is not None and math.isfinite(margin) else None


def _scale(least: float, most: float) -> _Scale:
    """Chooses an axis with round ticks that covers the margins from `least` to `most`."""
    tick = next((tick for tick in _TICKS_DB if (most - least) / tick <= 4), math.ceil((most - least) / 4))
    low = tick * math.floor(least / tick)
    return _Scale(low, max(low + tick, tick * math.ceil(most / tick)), tick)


def _grid(scale: _Scale) -> list[str]:
    """Draws the horizontal grid lines with their labels."""
    parts = []
    for level in range(scale.low, scale.high + 1, scale.tick):
        y = scale.y(level)
        parts.append(f'<path d="M{_LEFT} {y:.0f}H{_RIGHT}" class="{"grid" if level else "limit"}"/>')
        parts.append(svg_text(_LEFT - 5, y + 4, figures.quantity(level, "dB"), "end"))
    return parts


def _release_markers(released: list[tuple[float, TimelineEntry]]) -> list[str]:
    """Draws a vertical line for each release, and its label unless a later release's label is in the way."""
    parts, free_up_to = [], float(_RIGHT + 12)
    for x, entry in reversed(released):
        name = entry.releases[0].title
        half = _LETTER_WIDTH * len(name) / 2
        middle = max(half, min(x, _RIGHT + 12 - half))
        parts.append(f'<path d="M{x:.0f} {_TOP - 8}V{_BOTTOM}" class="released"/>')
        if middle + half <= free_up_to:
            parts.append(svg_text(middle, _TOP - 12, name, "mid"))
            free_up_to = middle - half - 4
    return parts
