"""Draws the charts of a device page as inline SVG.

The colours come from the style sheet, so that the charts suit the light theme, the dark theme and print.
"""

import html
import math
from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.results import Assessment, GroupResult, Subject, TransmitterResult, passes
from exposite.assess.sources import moved
from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM

_WIDTH = 420
_ROW, _BAR = 26, 8
_MOST_BARS = 16
_MOST_SUMS = 2
_FULL_SCALE = 2.0
"""The ratio at which a bar is cut off. The label of the bar still gives the true ratio."""


class Chart(NamedTuple):
    """A finished chart: its SVG markup and the caption that is printed below it."""

    svg: str
    caption: str


def chart(height: float, caption: str, parts: Sequence[str]) -> Chart:
    """Wraps the SVG elements `parts` into a chart of the standard width."""
    opening = f'<svg class="chart" viewBox="0 0 {_WIDTH} {height:g}" role="img" aria-label="{html.escape(caption)}">'
    return Chart(opening + "".join(parts) + "</svg>", caption)


def svg_text(x: float, y: float, text: str, anchor: str = "") -> str:
    """Returns an SVG text element. `anchor` is "mid" or "end" for text that does not start at `x`."""
    class_attribute = f' class="{anchor}"' if anchor else ""
    return f'<text x="{x:.0f}" y="{y:.0f}"{class_attribute}>{html.escape(text)}</text>'


def _bar(x: float, y: float, width: float, style: str) -> str:
    """Returns the SVG rectangle of one bar."""
    return f'<rect x="{x:.1f}" y="{y:g}" width="{width:.1f}" height="{_BAR}" class="{style}"/>'


def shortened(label: str, most: int = 30) -> str:
    """Cuts a text to at most `most` characters, of which the last is then an ellipsis."""
    return label if len(label) <= most else label[: most - 1] + "…"


def _percent(ratio: float) -> str:
    """Writes a ratio as a percentage, with enough digits to tell it from 100 %."""
    return figures.quantity(ratio * 100, "%", figures.digits_apart(ratio) - 1)


def _limit_scale(ratios: Sequence[float], bottom: float) -> tuple[float, str]:
    """Returns the width that stands for a ratio of 1, and the SVG of the line that marks this limit."""
    unit = (_WIDTH - 2) / min(_FULL_SCALE, max(1.08, *ratios))
    return unit, f'<path d="M{unit:.1f} 16V{bottom:g}" class="limit"/>' + svg_text(unit, 11, "limit", "mid")


def shares(assessment: Assessment) -> Chart | None:
    """Draws a bar for each transmitter's share of its limit. Returns None if no transmitter has a ratio."""
    bars = [
        (transmitter, transmitter.check.ratio)
        for transmitter in assessment.transmitters
        if transmitter.check and transmitter.check.ratio is not None
    ]
    if not bars:
        return None
    caption = "Each transmitter's share of its limit or threshold"
    if len(bars) > _MOST_BARS:
        bars, caption = sorted(bars, key=lambda bar: -bar[1])[:_MOST_BARS], f"{caption}: the {_MOST_BARS} highest"
    height = 16 + _ROW * len(bars)
    unit, limit = _limit_scale([ratio for _, ratio in bars], height)
    tracks = "".join(f"M0 {28 + _ROW * row}h{unit:.0f}v{_BAR}H0z" for row in range(len(bars)))
    parts = [f'<path d="{tracks}" class="track"/>']
    for row, (transmitter, ratio) in enumerate(bars):
        y = 24 + _ROW * row
        style, remark = _colour_and_remark(assessment, transmitter)
        parts.append(svg_text(0, y, f"{shortened(transmitter.label)}: {_percent(ratio)}{remark}"))
        parts.append(_bar(0, y + 4, max(1, unit * min(ratio, _FULL_SCALE)), style))
    return chart(height, caption, [*parts, limit])


def _colour_and_remark(assessment: Assessment, subject: Subject) -> tuple[str, str]:
    """Returns the colour class for a transmitter or group, and a remark that says the same in words."""
    if not passes(subject.verdict):
        return "bad", ", does not pass"
    if assessment.questions_about(subject):
        return "doubt", ", open question"
    return "good", ""


def sums(assessment: Assessment) -> tuple[list[Chart], dict[str, Chart]]:
    """Draws the sum of each group.

    Returns the charts of the groups with the least margin, and then the other charts by the key of their group.
    """
    groups = sorted(assessment.groups, key=lambda group: math.inf if group.margin_db is None else group.margin_db)
    drawn_groups = [(group.key, drawn) for group in groups if (drawn := stacked_sum(assessment, group))]
    return [drawn for _, drawn in drawn_groups[:_MOST_SUMS]], dict(drawn_groups[_MOST_SUMS:])


def stacked_sum(assessment: Assessment, group: GroupResult) -> Chart | None:
    """Draws the terms of a group's sum as one stacked bar. Returns None if the result is not a sum of its terms."""
    if not group.shown or not group.check or group.check.ratio is None:
        return None
    total = group.check.ratio
    terms = sorted(
        ((share.term.ratio, share.transmitter.label) for share in group.shares[group.shown.id]), reverse=True
    )
    if not math.isclose(total, sum(ratio for ratio, _ in terms)):  # the greatest term counts, so there is no stack
        return None
    if len(terms) > 5:
        terms = [*terms[:4], (sum(ratio for ratio, _ in terms[4:]), f"{len(terms) - 4} others")]
    unit, limit = _limit_scale([total], 32)
    term_unit, x, parts = (
        unit * min(1, _FULL_SCALE / total) if total else unit,
        0.0,
        [_bar(0, 20, unit, "track")],
    )
    for index, (ratio, label) in enumerate(terms):
        parts.append(_bar(x, 20, max(1, term_unit * ratio), f"s{index}"))
        parts.append(
            _bar(0, 39 + 16 * index, _BAR, f"s{index}")
            + svg_text(14, 47 + 16 * index, f"{shortened(label)}: {_percent(ratio)}")
        )
        x += term_unit * ratio
    _, remark = _colour_and_remark(assessment, group)
    return chart(36 + 16 * len(terms), f"{group.title}: {_percent(total)} of the limit{remark}", [*parts, limit])


def allowed_power(assessment: Assessment) -> Chart | None:
    """Draws the highest passing power against distance, for the unmeasured transmitter with the least headroom.

    Returns None if there is no such transmitter.
    """
    headrooms = [
        (transmitter.headroom.power_db, transmitter)
        for transmitter in assessment.transmitters
        if transmitter.headroom and not transmitter.headroom.measured
    ]
    tightest = min(
        ((headroom_db, transmitter) for headroom_db, transmitter in headrooms if headroom_db is not None),
        key=lambda pair: pair[0],
        default=None,
    )
    if tightest is None:
        return None
    result = tightest[1]
    now_mm, now_dbm = max(result.member.source.distance_mm, 1), result.powers.power_dbm
    if now_mm < MOBILE_FROM_MM:
        first_decade, last_decade, unit, unit_mm = 0, 3, "mm", 1
    else:
        first_decade, last_decade, unit, unit_mm = 1, max(3, math.ceil(math.log10(now_mm * 3))), "cm", 10
    curve = _passing_power_curve(assessment.rules, result, first_decade, last_decade)
    levels = [now_dbm, *(dbm for _, dbm in curve if dbm is not None)]
    tick = 10 * math.ceil((max(levels) - min(levels) + 1) / 50)
    low, high = tick * math.floor((min(levels) - 1) / tick), tick * math.ceil((max(levels) + 1) / tick)

    def point(distance_mm: float, dbm: float) -> tuple[float, float]:
        return 56 + 336 * (math.log10(distance_mm) - first_decade) / (last_decade - first_decade), 160 - 150 * (
            dbm - low
        ) / (high - low)

    grid, parts = [], []
    for dbm in range(low, high + 1, tick):
        y = point(1, dbm)[1]
        grid.append(f"M56 {y:.0f}H392")
        parts.append(svg_text(51, y + 4, figures.quantity(dbm, "dBm"), "end"))
    for exponent in range(first_decade, last_decade + 1):
        x = point(10**exponent, low)[0]
        grid.append(f"M{x:.0f} 10V160")
        parts.append(svg_text(x, 176, figures.quantity(10**exponent / unit_mm, unit), "mid"))
    line, pen = [], "M"
    for distance_mm, level in curve:
        line += [] if level is None else ["{}{:.0f} {:.1f}".format(pen, *point(distance_mm, level))]
        pen = "M" if level is None else "L"
    x, y = point(now_mm, now_dbm)
    label_y = min(y + 13, 157) if passes(result.verdict) else max(y - 6, 20)  # on the side away from the curve
    to_the_right = x < 300 if passes(result.verdict) else x < 130
    parts.append(f'<path d="{"".join(grid)}" class="grid"/><path d="{"".join(line)}" class="curve"/>')
    parts.append(f'<circle cx="{x:.0f}" cy="{y:.1f}" r="4.5" class="{_colour_and_remark(assessment, result)[0]}"/>')
    if to_the_right:
        parts.append(svg_text(x + 7, label_y, "this device"))
    else:
        parts.append(svg_text(x - 7, label_y, "this device", "end"))
    caption = f"{result.label} on its own: the time-averaged conducted power that RF exposure allows, by distance"
    return chart(182, caption, parts)


def _passing_power_curve(
    rules: RuleSet, result: TransmitterResult, first_decade: int, last_decade: int
) -> list[tuple[float, float | None]]:
    """Computes the highest passing power in dBm at distances from 10**first_decade mm to 10**last_decade mm.

    The power is None at a distance where no method applies.
    """
    source = result.member.source
    distances = {10 ** (step / 8) for step in range(8 * first_decade, 8 * last_decade + 1)} | {
        max(source.distance_mm, 1),
        5.0,
    }
    distances |= {change + offset for change in (*rules.changes_at_mm, MOBILE_FROM_MM) for offset in (-0.01, 0)}
    curve = []
    for distance_mm in sorted(distance for distance in distances if distance >= 10**first_decade):
        checks = [method(moved(source, distance_mm)) for method in rules.methods]
        margin = max((check.margin_db for check in checks if check.margin_db is not None), default=None)
        curve.append((distance_mm, None if margin is None else to_db(source.power_mw) + margin))
    return curve
