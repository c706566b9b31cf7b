"""Finds which kinds of measurement could pass a transmitter, by trying a made-up result of zero for each kind."""

from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, LabResult, Source

_SAR = {"SAR over 1 g": LabResult(sar_1g_w_kg=0), "SAR over 10 g": LabResult(sar_10g_w_kg=0)}
_DENSITY = {"the power density": LabResult(density_mw_cm2=0)}
_FIELDS = {"the E and H fields": LabResult(e_field_v_m=0, h_field_a_m=0)}
_SAR_AND_DENSITY = {f"both {name} and the power density": sar._replace(density_mw_cm2=0) for name, sar in _SAR.items()}
_CHARGER_DISTANCES_MM = (150, MOBILE_FROM_MM)


def accepted_measurements(rules: RuleSet, source: Source) -> tuple[str, ...]:
    """Names the kinds of measurement, such as "SAR over 1 g", with which a lab could show that a source passes.

    Only the kinds that a lab would prefer are named: SAR under 20 cm, and the power density or the fields beyond.
    """
    choices = (_SAR | _DENSITY, _SAR_AND_DENSITY, _FIELDS) if source.portable else (_DENSITY, _FIELDS, _SAR)
    for choice in choices:
        if accepted := _names_that_would_pass(rules, source, choice):
            return accepted
    for distance_mm in _CHARGER_DISTANCES_MM if source.charger else ():
        for name in _names_that_would_pass(rules, source._replace(distance_mm=distance_mm), _FIELDS):
            return (f"{name} at {distance_mm / 10:g} cm or more",)
    return ()


def _names_that_would_pass(rules: RuleSet, source: Source, results: dict[str, LabResult]) -> tuple[str, ...]:
    """Returns the names of those made-up lab results with which the source would pass."""
    return tuple(
        name
        for name, result in results.items()
        if any(method(source._replace(measured=(result,))).outcome == "pass" for method in rules.by_kind["measured"])
    )
