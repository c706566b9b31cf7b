"""Charts as inline SVG. Colours come from the style sheet, so that they suit light, dark and print."""

import html
import math
from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.results import Assessment, GroupResult, TransmitterResult, passes
from exposite.assess.sources import moved
from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.publish.sentences.advice import length
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM

_WIDTH = 420
_MOST_BARS = 16
_FULL_SCALE = 2.0
"""A bar ends here. Its label still has the whole figure."""


class Chart(NamedTuple):
    svg: str
    caption: str


def chart(height: float, caption: str, parts: Sequence[str]) -> Chart:
    opening = f'<svg class="chart" viewBox="0 0 {_WIDTH} {height:g}" role="img" aria-label="{html.escape(caption)}">'
    return Chart(opening + "".join(parts) + "</svg>", caption)


def svg_text(x: float, y: float, text: str, anchor: str = "") -> str:
    style = f' class="{anchor}"' if anchor else ""
    return f'<text x="{x:.0f}" y="{y:.0f}"{style}>{html.escape(text)}</text>'


def _bar(x: float, y: float, width: float, style: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:g}" width="{width:.1f}" height="10" class="{style}"/>'


def _short(label: str, most: int = 30) -> str:
    return label if len(label) <= most else label[: most - 1] + "…"


def _percent(ratio: float) -> str:
    return figures.quantity(ratio * 100, "%", figures.digits_apart(ratio) - 1)


def _limit_scale(ratios: Sequence[float], bottom: float) -> tuple[float, str]:
    """The width of a ratio of 1, and the line that marks it."""
    unit = (_WIDTH - 2) / min(_FULL_SCALE, max(1.08, *ratios))
    return unit, f'<path d="M{unit:.1f} 16V{bottom:g}" class="limit"/>' + svg_text(unit, 11, "limit", "mid")


def shares(assessment: Assessment) -> Chart | None:
    found = [
        (each, each.check.ratio) for each in assessment.transmitters if each.check and each.check.ratio is not None
    ]
    if not found:
        return None
    caption = "Each transmitter's share of its limit"
    if len(found) > _MOST_BARS:
        found, caption = sorted(found, key=lambda each: -each[1])[:_MOST_BARS], f"{caption}: the {_MOST_BARS} highest"
    height = 18 + 32 * len(found)
    unit, limit = _limit_scale([ratio for _, ratio in found], height)
    parts = [limit]
    for row, (each, ratio) in enumerate(found):
        good, y = passes(each.verdict), 28 + 32 * row
        parts.append(svg_text(0, y, f"{_short(each.label)}: {_percent(ratio)}" + ("" if good else ", does not pass")))
        parts.append(_bar(0, y + 5, unit, "track"))
        parts.append(_bar(0, y + 5, max(1, unit * min(ratio, _FULL_SCALE)), "good" if good else "bad"))
    return chart(height, caption, parts)


def stacked_sum(group: GroupResult) -> Chart | None:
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
    unit, limit = _limit_scale([total], 46)
    unit_here, x, parts = (
        unit * min(1, _FULL_SCALE / total) if total else unit,
        0.0,
        [limit, _bar(0, 26, unit, "track")],
    )
    for index, (ratio, label) in enumerate(terms):
        parts.append(_bar(x, 26, max(1, unit_here * ratio), f"s{index}"))
        parts.append(
            _bar(0, 54 + 18 * index, 10, f"s{index}")
            + svg_text(16, 63 + 18 * index, f"{_short(label)}: {_percent(ratio)}")
        )
        x += unit_here * ratio
    return chart(54 + 18 * len(terms), f"{group.label} together: {_percent(total)} of the limit", parts)


def allowed_power(assessment: Assessment) -> Chart | None:
    """For the transmitter with the least headroom. A measured one has no such curve."""
    rooms = [
        (each.headroom.power_db, each)
        for each in assessment.transmitters
        if each.headroom and not each.headroom.measured
    ]
    found = min(((room, each) for room, each in rooms if room is not None), key=lambda pair: pair[0], default=None)
    if found is None:
        return None
    result = found[1]
    now_mm, now_dbm = max(result.member.source.distance_mm, 1), result.powers.power_dbm
    first, last = (0, 3) if now_mm < MOBILE_FROM_MM else (1, max(3, math.ceil(math.log10(now_mm * 3))))
    curve = _curve(assessment.rules, result, first, last)
    levels = [now_dbm, *(dbm for _, dbm in curve if dbm is not None)]
    tick = 10 * math.ceil((max(levels) - min(levels) + 1) / 50)
    low, high = tick * math.floor((min(levels) - 1) / tick), tick * math.ceil((max(levels) + 1) / tick)

    def at(distance_mm: float, dbm: float) -> tuple[float, float]:
        return 56 + 340 * (math.log10(distance_mm) - first) / (last - first), 160 - 150 * (dbm - low) / (high - low)

    grid, parts = [], []
    for dbm in range(low, high + 1, tick):
        y = at(1, dbm)[1]
        grid.append(f"M56 {y:.0f}H396")
        parts.append(svg_text(51, y + 4, figures.quantity(dbm, "dBm"), "end"))
    for exponent in range(first, last + 1):
        x = at(10**exponent, low)[0]
        grid.append(f"M{x:.0f} 10V160")
        parts.append(svg_text(x, 176, length(10**exponent), "mid"))
    line, pen = [], "M"
    for distance_mm, level in curve:
        line += [] if level is None else ["{}{:.0f} {:.1f}".format(pen, *at(distance_mm, level))]
        pen = "M" if level is None else "L"
    x, y = at(now_mm, now_dbm)
    label_y = min(y + 13, 157) if passes(result.verdict) else max(y - 6, 20)  # on the side away from the curve
    parts.append(f'<path d="{"".join(grid)}" class="grid"/><path d="{"".join(line)}" class="curve"/>')
    parts.append(f'<circle cx="{x:.0f}" cy="{y:.1f}" r="4.5" class="{"good" if passes(result.verdict) else "bad"}"/>')
    parts.append(svg_text(x + 7, label_y, "this device") if x < 300 else svg_text(x - 7, label_y, "this device", "end"))
    caption = f"{result.label} on its own: the greatest time-averaged conducted power that passes, against distance"
    return chart(182, caption, parts)


def _curve(rules: RuleSet, result: TransmitterResult, first: int, last: int) -> list[tuple[float, float | None]]:
    source = result.member.source
    distances = {10 ** (step / 8) for step in range(8 * first, 8 * last + 1)} | {max(source.distance_mm, 1), 5.0}
    distances |= {change + offset for change in (*rules.changes_at_mm, MOBILE_FROM_MM) for offset in (-0.01, 0)}
    curve = []
    for distance_mm in sorted(each for each in distances if each >= 10**first):
        checks = [method(moved(source, distance_mm)) for method in rules.methods]
        margin = max((check.margin_db for check in checks if check.margin_db is not None), default=None)
        curve.append((distance_mm, None if margin is None else to_db(source.power_mw) + margin))
    return curve
