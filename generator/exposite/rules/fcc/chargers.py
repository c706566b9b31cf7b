"""KDB 680106 D01, section 5: the conditions under which a wireless charger needs no inquiry with the FCC.

These conditions change no verdict. Version v03r01 was read as a filing quotes it.
"""

from exposite.calc.compare import at_most, below
from exposite.calc.figures import digits_apart, quantity
from exposite.rules.common.chargers import Charger, ChargerCondition, MeasuredField
from exposite.rules.common.records import Caveat, ChargerGuidance
from exposite.rules.common.tables import Grid
from exposite.rules.fcc.fields import CHARGER_FROM_MM

BELOW_MHZ = 1
MOST_POWER_W = 15
MEASURED_WITHIN_MM = 200
SHARE_OF_LIMIT = 0.5

FREQUENCY = "The power transfer frequency is below 1 MHz."
POWER = "The power of each primary coil is at most 15 W."
CONTACT = "The device that is charged lies in direct contact with the charger."
MOBILE = "People stay at least 15 cm away, so that the exposure counts as mobile."
NEAR_ENOUGH = "The fields were measured no farther away than 20 cm."
HALF_OF_H = "With all coils on, the H field is below 50 % of its limit."
HALF_OF_E = "With all coils on, the E field is below 50 % of its limit."

E_FIELD_TOO = Caveat(
    "unconfirmed",
    "Version 04 of KDB 680106 is reported to require half of the limit for the E field too, and not only for the H "
    "field. This could not be compared with its text.",
    id="fcc-charger-half-e-field",
    in_exhibit="the condition on the E field (KDB 680106 v04)",
)


def conditions(charger: Charger) -> tuple[ChargerCondition, ...]:
    """Tests one coil against each condition, in the order of the KDB."""
    frequency = quantity(charger.high_mhz * 1000, "kHz") if charger.high_mhz < 1 else quantity(charger.high_mhz, "MHz")
    distance = quantity(charger.distance_mm / 10, "cm")
    is_measured = bool(charger.e_field or charger.h_field)
    return (
        ChargerCondition(
            FREQUENCY, f"Up to {frequency}", charger.high_mhz < BELOW_MHZ, f"{frequency} is not below 1 MHz"
        ),
        power_condition(charger.power_w),
        ChargerCondition(CONTACT, "", None),
        ChargerCondition(MOBILE, distance, charger.distance_mm >= CHARGER_FROM_MM, f"{distance} is closer than 15 cm"),
        ChargerCondition(
            NEAR_ENOUGH,
            distance if is_measured else "Not measured",
            charger.distance_mm <= MEASURED_WITHIN_MM if is_measured else None,
            f"the fields were measured at {distance}, which is farther than 20 cm",
        ),
        half_limit_condition(HALF_OF_H, "H", charger.h_field, "A/m"),
        half_limit_condition(HALF_OF_E, "E", charger.e_field, "V/m"),
    )


def power_condition(power_w: float | None) -> ChargerCondition:
    """Returns the condition that a coil has at most 15 W, with whether it is met. Without a power, that is open."""
    if power_w is None:
        return ChargerCondition(POWER, "Not given", None)
    power = quantity(power_w, "W", digits_apart(power_w / MOST_POWER_W))
    return ChargerCondition(POWER, power, at_most(power_w, MOST_POWER_W), f"{power} is more than 15 W")


def half_limit_condition(requirement: str, name: str, field: MeasuredField | None, unit: str) -> ChargerCondition:
    """Returns the condition that a field is below half of its limit, with whether it is met."""
    if field is None:
        return ChargerCondition(requirement, "Not measured", None)
    half = SHARE_OF_LIMIT * field.limit
    value = quantity(field.value, unit, digits_apart(field.value / half))
    return ChargerCondition(
        requirement,
        f"{value}; half of the limit is {quantity(half, unit)}",
        below(field.value, half),
        f"the {name} field of {value} is not below half of its limit, which is {quantity(half, unit)}",
    )


GUIDANCE = ChargerGuidance(
    document="KDB 680106",
    clause="KDB 680106 D01 v03r01, section 5",
    mobile_from_mm=CHARGER_FROM_MM,
    conditions=conditions,
    caveats=(E_FIELD_TOO,),
    about=(
        "A wireless charger can be filed without an inquiry with the FCC if it meets all of the following conditions. "
        "The conditions change no verdict.",
        Grid(
            "Conditions of KDB 680106",
            ("Condition",),
            ((FREQUENCY,), (POWER,), (CONTACT,), (MOBILE,), (NEAR_ENOUGH,), (HALF_OF_H,), (HALF_OF_E,)),
        ),
        "Version v03r01 measures the fields 15 cm around the charger and 20 cm above it. If coils that run together "
        "were measured one at a time, their fields are added as if they were in phase.",
        E_FIELD_TOO,
    ),
)
