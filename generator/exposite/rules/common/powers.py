"""Converts what a data sheet declares to the time-averaged power, EIRP and ERP that the rules compare."""

from typing import Literal, NamedTuple

from exposite.calc.expr import Constant, Symbol, log10, total
from exposite.calc.formula import Formula, Step
from exposite.rules.common import averaging
from exposite.rules.common.records import About, Caveat, Flag
from exposite.rules.common.symbols import DBM_TO_MW, G

PowerKind = Literal["power", "eirp", "erp"]

DIPOLE_DB = Constant(2.15, "dB")

_T, _L = Symbol("T", "T", "dB"), Symbol("L", "L", "dB")
_P, _EIRP, _ERP = (Symbol(name, name, "dBm") for name in ("P", "EIRP", "ERP"))
_percent, _D = Symbol("t", "t", "%"), Symbol("D", "D")
_dbuv, _E, _d = Symbol("E", "E_dB", "dBµV/m"), Symbol("E", "E", "V/m"), Symbol("d", "d", "m")
_Gi, _N = Symbol("G", "G_i", "dBi"), Symbol("N", "N")


class _PowerFormulas(NamedTuple):
    """The formulas that take one kind of declared power to its time-averaged maximum."""

    from_mw: Formula
    tune_up: Formula
    declared: Formula
    averaged: Formula


def _power_formulas(name: str, words: str, *, with_duty: bool) -> _PowerFormulas:
    """Builds the formulas for conducted power, EIRP or ERP.

    Without a duty factor the maximum is also the time average, and so it has the plain symbol.
    """
    nominal, plain = Symbol("x", f"{name}_0", "dBm"), Symbol("x", name, "dBm")
    highest = Symbol("x", f"{name}_max", "dBm") if with_duty else plain
    return _PowerFormulas(
        Formula(f"Declared {words} in dBm", nominal, 10 * log10(Symbol("x", f"{name}_mW", "mW"))),
        Formula(f"Maximum tune-up {words}", highest, nominal + _T, also=DBM_TO_MW),
        Formula(f"Maximum {words}, as declared", highest, nominal, also=DBM_TO_MW),
        Formula(f"Time-averaged {words}", plain, highest + 10 * log10(_D), also=DBM_TO_MW),
    )


_FORMULAS = {
    (kind, with_duty): _power_formulas(name, words, with_duty=with_duty)
    for kind, name, words in (("power", "P", "power"), ("eirp", "EIRP", "EIRP"), ("erp", "ERP", "ERP"))
    for with_duty in (False, True)
}

TOLERANCE_IN_DB = Formula("Tolerance in dB", _T, 10 * log10(1 + _percent / 100))
FIELD_FROM_MAGNETIC = Formula(
    "Electric field of a plane wave (377 Ω)", _dbuv, Symbol("H", "H_dB", "dBµA/m") + 20 * log10(377)
)
FIELD_IN_V_M = Formula("Field strength", _E, 10 ** ((_dbuv - 120) / 20))
EIRP_FROM_FIELD = Formula("EIRP from the field", Symbol("x", "EIRP_mW", "mW"), 1000 * ((_E * _d) ** 2 / 30))

DBI_FROM_DBD = Formula("Gain in dBi", G, Symbol("G", "G_d", "dBd") + DIPOLE_DB)
DBI_FROM_NUMERIC = Formula("Gain in dBi", G, 10 * log10(Symbol("G", "g")))
_A, _B = Symbol("added", "A"), Symbol("added", "B")
MIMO = {
    "correlated": (
        Formula("Sum of the antenna amplitudes", _A, total(10 ** (_Gi / 20), _Gi)),
        Formula("Directional gain, correlated", G, 10 * log10(_A**2 / _N)),
    ),
    "uncorrelated": (
        Formula("Sum of the antenna gains", _B, total(10 ** (_Gi / 10), _Gi)),
        Formula("Directional gain, uncorrelated", G, 10 * log10(_B / _N)),
    ),
}

EIRP = Formula("EIRP", _EIRP, _P + G, also=DBM_TO_MW)
EIRP_WITH_LOSS = Formula("EIRP", _EIRP, _P + G - _L, also=DBM_TO_MW)
ERP = Formula("ERP", _ERP, _EIRP - DIPOLE_DB, also=DBM_TO_MW)
EIRP_FROM_ERP = Formula("EIRP", _EIRP, _ERP + DIPOLE_DB, also=DBM_TO_MW)
CONDUCTED = Formula("Conducted power", _P, _EIRP - G + _L, also=DBM_TO_MW)
CONDUCTED_ASSUMED = Formula("Conducted power, taken as the EIRP", _P, _EIRP, also=DBM_TO_MW)

SOURCE_BASED_DUTY = Caveat(
    "note",
    "A consumer device may claim only a duty factor that is built into the source, not one of typical use.",
    in_exhibit="",
)

SYMBOLS = (
    "The maximum conducted power is the declared power P₀ of all antenna ports together, plus the tune-up "
    "tolerance T. The time-averaged power P is this maximum multiplied by the duty factor D. Unless a duty "
    "factor is declared, D is 100 % and P is equal to the maximum."
)
ABOUT: About = (
    SYMBOLS,
    _FORMULAS["power", True].tune_up,
    _FORMULAS["power", True].averaged,
    "The radiated power is calculated from P, the antenna gain G and the cable loss L.",
    EIRP_WITH_LOSS,
    ERP,
    DBI_FROM_DBD,
    "If a field strength E at a distance d is declared, it is converted to an EIRP. A magnetic field "
    "strength H is first converted to the electric field of a plane wave.",
    FIELD_FROM_MAGNETIC,
    EIRP_FROM_FIELD,
    "If a radiated power is declared, the conducted power is calculated back from it.",
    CONDUCTED,
    "If a radiated power is declared and the antenna gain is not known, the conducted power is taken to be equal to "
    "the EIRP.",
    CONDUCTED_ASSUMED,
    "Where N antennas transmit together, their directional gain is calculated as described in KDB 662911. If an "
    "antenna has a cable loss of its own, that loss is first subtracted from its gain.",
    *MIMO["correlated"],
    *MIMO["uncorrelated"],
    "The averaging time is six minutes, unless the rules allow a longer time for a fixed station. The duty "
    "factor is calculated for the worst-case interval of that length. This interval contains n whole "
    "periods, plus as much on-time as fits into the remaining time. If the period is 3.6 s or less, the "
    "duty factor is the on-time divided by the period.",
    averaging.WHOLE_PERIODS,
    averaging.WITH_WHOLE_BURST,
    averaging.WITH_PART_OF_A_BURST,
    SOURCE_BASED_DUTY,
)


class Powers(NamedTuple):
    """A transmitter's time-averaged powers, with the steps that lead to them."""

    declared_dbm: float
    """The tune-up maximum of the declared kind, before the duty factor."""
    power_dbm: float
    eirp_dbm: float | None
    erp_dbm: float | None
    gain_dbi: float | None
    steps: tuple[Step, ...]


class DeclaredFigures(NamedTuple):
    """A transmitter's figures in decibels, with the steps that brought them there."""

    kind: PowerKind
    level_dbm: float
    tolerance_db: float | None
    duty: float
    gain_dbi: float | None
    loss_db: float
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    flags: tuple[Flag, ...] = ()


def level_in_dbm(kind: PowerKind, level_mw: float) -> Step:
    """Converts a power that was declared in mW to dBm."""
    return _FORMULAS[kind, False].from_mw(x=level_mw)


def powers(declared: DeclaredFigures) -> Powers:
    """Works out the time-averaged conducted power, EIRP and ERP from the declared figures."""
    steps = list(declared.steps)

    def record(step: Step) -> float:
        steps.append(step)
        return step.value

    formulas = _FORMULAS[declared.kind, declared.duty < 1]
    if declared.tolerance_db is None:
        maximum_dbm = record(formulas.declared(x=declared.level_dbm))
    else:
        maximum_dbm = record(formulas.tune_up(x=declared.level_dbm, T=declared.tolerance_db))
    averaged_dbm = record(formulas.averaged(x=maximum_dbm, D=declared.duty)) if declared.duty < 1 else maximum_dbm

    if declared.kind == "power":
        power_dbm = averaged_dbm
        if declared.gain_dbi is None:
            return Powers(maximum_dbm, power_dbm, None, None, None, tuple(steps))
        formula = EIRP_WITH_LOSS if declared.loss_db else EIRP
        eirp_dbm = record(formula(P=power_dbm, G=declared.gain_dbi, L=declared.loss_db))
    else:
        eirp_dbm = record(EIRP_FROM_ERP(ERP=averaged_dbm)) if declared.kind == "erp" else averaged_dbm
        if declared.gain_dbi is None:
            power_dbm = record(CONDUCTED_ASSUMED(EIRP=eirp_dbm))
        else:
            power_dbm = record(CONDUCTED(EIRP=eirp_dbm, G=declared.gain_dbi, L=declared.loss_db))

    erp = ERP(EIRP=eirp_dbm)
    if declared.kind != "erp":
        steps.append(erp)
    return Powers(maximum_dbm, power_dbm, eirp_dbm, erp.value, declared.gain_dbi, tuple(steps))
