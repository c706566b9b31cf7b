"""The names under which a reader knows the values that a lab's report can print."""

from exposite.assess.results import AuditRow

# By a value's key without its unit.
NAMES = {
    "compared": "power compared",
    "density_scaling": "scaling factor",
    "distance": "separation distance",
    "e_field": "electric field strength",
    "e_field_scaling": "scaling factor of the electric field",
    "eirp": "EIRP",
    "erp": "ERP",
    "estimated_sar": "estimated SAR",
    "exclusion_limit": "exclusion threshold",
    "exclusion_sum": "sum of exclusion values",
    "exclusion_value": "exclusion value",
    "exclusion_value_unrounded": "exclusion value, not rounded",
    "frequency": "worst-case frequency",
    "gain": "antenna gain",
    "h_field": "magnetic field strength",
    "h_field_scaling": "scaling factor of the magnetic field",
    "limit": "limit",
    "max_gain": "maximum antenna gain",
    "power": "conducted power",
    "power_density": "power density",
    "ratio": "ratio",
    "safe_distance": "safe distance",
    "sar": "SAR",
    "sar_scaling": "scaling factor",
    "sar_sum": "sum of SAR",
    "threshold": "threshold",
    "unscaled_density": "measured power density",
    "unscaled_e_field": "measured electric field strength",
    "unscaled_h_field": "measured magnetic field strength",
    "unscaled_sar": "measured SAR",
}
# By how a key ends.
_UNITS = {
    "_mw_cm2": "mW/cm²",
    "_w_kg": "W/kg",
    "_v_m": "V/m",
    "_a_m": "A/m",
    "_mhz": "MHz",
    "_mw": "mW",
    "_dbm": "dBm",
    "_dbi": "dBi",
    "_dbd": "dBd",
    "_mm": "mm",
    "_cm": "cm",
    "": "",
}


def split_key(key: str) -> tuple[str, str]:
    """Splits a value's key into its name and its unit: `power_mw` gives `power` and `mW`."""
    ending = next(ending for ending in _UNITS if key.endswith(ending))
    return key.removesuffix(ending), _UNITS[ending]


def value_name(row: AuditRow) -> str:
    """Returns the name of an audited value. The unit is added unless the figures are printed with their own."""
    stem, unit = split_key(row.name)
    name = NAMES.get(stem, stem.replace("_", " "))
    return f"{name} ({unit})" if unit and not row.unit else name
