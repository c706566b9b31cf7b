"""Finds the measurements that could pass a transmitter, by asking the rule set about a result of zero."""

from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, LabResult, Source

_SAR = {"SAR over 1 g": LabResult(sar_1g_w_kg=0), "SAR over 10 g": LabResult(sar_10g_w_kg=0)}
_DENSITY = {"the power density": LabResult(density_mw_cm2=0)}
_FIELDS = {"the E and H fields": LabResult(e_field_v_m=0, h_field_a_m=0)}
_SAR_AND_DENSITY = {f"both {name} and the power density": sar._replace(density_mw_cm2=0) for name, sar in _SAR.items()}
_CHARGER_DISTANCES_MM = (150, MOBILE_FROM_MM)


def accepted_measurements(rules: RuleSet, source: Source) -> tuple[str, ...]:
    """Names the measurements that the rule set accepts for a source. At 20 cm or more, labs prefer the field to SAR."""
    choices = (_SAR | _DENSITY, _SAR_AND_DENSITY, _FIELDS) if source.portable else (_DENSITY, _FIELDS, _SAR)
    for choice in choices:
        if accepted := _accepted(rules, source, choice):
            return accepted
    for distance_mm in _CHARGER_DISTANCES_MM if source.charger else ():
        for name in _accepted(rules, source._replace(distance_mm=distance_mm), _FIELDS):
            return (f"{name} at {distance_mm / 10:g} cm or more",)
    return ()


def _accepted(rules: RuleSet, source: Source, results: dict[str, LabResult]) -> tuple[str, ...]:
    """Returns the names of the results that would pass the source."""
    return tuple(
        name
        for name, result in results.items()
        if any(method(source._replace(measured=(result,))).outcome == "pass" for method in rules.by_kind["measured"])
    )
