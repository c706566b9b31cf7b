"""Compares each wireless charger of an assessment with its market's conditions for filing."""

from collections.abc import Iterator
from typing import NamedTuple

from exposite.assess.results import Assessment, GroupResult, TransmitterResult
from exposite.calc.compare import from_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.rules.common.chargers import Charger, ChargerCondition, MeasuredField
from exposite.rules.common.records import Flag


class ChargerResult(NamedTuple):
    """One coil of a charger, with each condition for filing it without an inquiry."""

    coil: TransmitterResult
    conditions: tuple[ChargerCondition, ...]


def chargers(assessment: Assessment) -> list[ChargerResult]:
    """Returns each charger coil with the conditions for filing that it meets or misses, if the market has any."""
    guidance = assessment.rules.charger_guidance
    if guidance is None:
        return []
    coils = [result for result in assessment.transmitters if result.member.source.charger]
    return [ChargerResult(coil, guidance.conditions(_charger_figures(assessment, coil))) for coil in coils]


def inquiry_flags(assessment: Assessment) -> Iterator[tuple[Flag, str]]:
    """Yields a warning, with the label of its coil, for each charger that misses a condition."""
    guidance = assessment.rules.charger_guidance
    for coil, conditions in chargers(assessment):
        missed = [condition.shortfall for condition in conditions if condition.is_met is False]
        if guidance and missed:
            message = f"{guidance.document} calls for an inquiry with the regulator before filing: {'; '.join(missed)}"
            yield Flag("charger-needs-inquiry", "warning", message), coil.label


def _charger_figures(assessment: Assessment, coil: TransmitterResult) -> Charger:
    """Gathers the figures of one coil that the conditions ask about."""
    groups = [group for group in assessment.groups if coil.key in group.group.transmitters]
    power_w = from_db(conducted_maximum_dbm(coil.transmitter)) / 1000
    return Charger(
        high_mhz=coil.member.source.high_mhz,
        power_w=power_w if coil.transmitter.power_key == "power" else None,
        distance_mm=coil.member.source.distance_mm,
        e_field=_highest_field(coil, groups, "e_field_v_m", "limit_v_m"),
        h_field=_highest_field(coil, groups, "h_field_a_m", "limit_a_m"),
    )


def _highest_field(coil: TransmitterResult, groups: list[GroupResult], field: str, limit: str) -> MeasuredField | None:
    """Returns the highest field of a coil, alone or in one of its groups, or None if a measurement is missing."""
    fields = [_field_of_coil(coil, field), *(_field_of_group(group, field) for group in groups)]
    coil_limit = coil.checks["measured"].values.get(limit)
    if None in fields or coil_limit is None:
        return None
    return MeasuredField(max(value or 0.0 for value in fields), coil_limit)


def _field_of_group(group: GroupResult, field: str) -> float | None:
    """Returns a group's own measured field. Without one, the fields of its coils are added as if in phase."""
    if (together := group.checks["measured"].values.get(field)) is not None:
        return together
    radios = [[_field_of_coil(band, field) for band in radio if band.member.source.charger] for radio in group.radios]
    if any(None in fields for fields in radios):
        return None
    return sum(max((value or 0.0 for value in fields), default=0.0) for fields in radios)


def _field_of_coil(coil: TransmitterResult, field: str) -> float | None:
    """Returns a coil's highest scaled field with any of its antennas, or None if one of them was not measured."""
    fields = [unit.checks["measured"].values.get(field) for unit in coil.units]
    return None if None in fields else max(value or 0.0 for value in fields)
