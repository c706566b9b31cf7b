"""47 CFR 1.1307(b)(3)(i)(B): the SAR-based exemption."""

from exposite.calc.expr import Constant, Symbol, log10, sqrt
from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Column, Method, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.symbols import THRESHOLD, d_cm, f_ghz
from exposite.rules.fcc.floor import FLOOR_MM, floored

RANGE_MHZ = (300, 6000)
UP_TO_MM = 400.0
KNEE_MHZ = 1500
KNEE_CM = Constant(20, "cm")

ERP20, x = Symbol("ERP20", "ERP_20", "mW"), Symbol("x", "x")

ERP20_LOW = Formula("Threshold at 20 cm, below 1.5 GHz", ERP20, 2040 * f_ghz)
ERP20_HIGH = Formula("Threshold at 20 cm, from 1.5 GHz", ERP20, 3060)
EXPONENT = Formula("Exponent", x, -log10(60 / (ERP20 * sqrt(f_ghz))))
NEAR = Formula("Threshold, up to 20 cm", THRESHOLD, ERP20 * (d_cm / KNEE_CM) ** x)
FAR = Formula("Threshold, from 20 to 40 cm", THRESHOLD, ERP20)
EXTREMITY = Formula("Threshold for an extremity", THRESHOLD, 2.5 * Symbol("P_th", "P_body", "mW"))

EXTREMITY_FACTOR = Caveat(
    "unconfirmed",
    "The factor 2.5 for extremities (KDB 447498 D04 v01, 2.1.1) could not be compared with the text of the KDB.",
    id="fcc-d04-extremity-factor",
    in_exhibit="the factor 2.5 for extremities (KDB 447498 D04 v01, 2.1.1)",
)
FLOOR = Caveat(
    "reading",
    "The formula starts at 0.5 cm. A shorter distance is taken as 0.5 cm, as test labs do.",
    in_exhibit="The formula is defined from 0.5 cm. For a shorter distance, the threshold for 0.5 cm is used.",
)


def check(source: Source) -> Check:
    """Compares the greater of the conducted power and the ERP with the lowest threshold in the band."""
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 0.3 to 6 GHz.")
    if source.distance_mm > UP_TO_MM:
        return not_applicable("The method applies only up to 40 cm.")
    if source.erp_mw is None:
        return not_applicable(NO_GAIN)

    distance_cm = max(source.distance_mm, FLOOR_MM) / 10
    threshold = thresholds.worst_in_band(threshold_at, distance_cm, source.bands, breakpoints=(KNEE_MHZ,))
    if source.distance_mm < FLOOR_MM:
        threshold = threshold._replace(caveats=(FLOOR,), flags=floored(source.distance_mm))
    if source.body_part == "extremity":
        threshold = threshold.scaled(EXTREMITY, EXTREMITY_FACTOR)
    return thresholds.compare(thresholds.POWER_OR_ERP, source.erp_mw, threshold, source.power_mw)


def threshold_at(frequency_mhz: float, distance_cm: float) -> thresholds.Threshold:
    """Returns the threshold at one frequency and distance."""
    frequency_ghz = frequency_mhz / 1000
    erp20 = ERP20_LOW(f=frequency_ghz) if frequency_mhz < KNEE_MHZ else ERP20_HIGH()
    if distance_cm > KNEE_CM.value:
        far = FAR(ERP20=erp20.value)
        return thresholds.Threshold(far.value, frequency_mhz, (erp20, far))
    exponent = EXPONENT(ERP20=erp20.value, f=frequency_ghz)
    near = NEAR(ERP20=erp20.value, d=distance_cm, x=exponent.value)
    return thresholds.Threshold(near.value, frequency_mhz, (erp20, exponent, near))


METHOD = Method(
    id="sar-exemption",
    title="SAR-based exemption",
    clause="47 CFR 1.1307(b)(3)(i)(B)",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.GAIN,
        thresholds.LOSS,
        Column("ERP", "erp_mw", "mW"),
        thresholds.DISTANCE_MM,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "Between 0.3 GHz and 6 GHz and at a separation distance d of up to 40 cm, a transmitter is exempt from "
        "routine evaluation if neither its time-averaged conducted power P nor its ERP exceeds the threshold. "
        "The same threshold applies to the general population and to occupational exposure.",
        ERP20_LOW,
        ERP20_HIGH,
        EXPONENT,
        NEAR,
        FAR,
        EXTREMITY,
        FLOOR,
        EXTREMITY_FACTOR,
    ),
    changes_at_mm=(UP_TO_MM + 1e-6,),
)
