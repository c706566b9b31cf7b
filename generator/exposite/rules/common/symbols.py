"""The symbols and unit conversions that several clauses share."""

from exposite.calc.expr import Symbol, log10
from exposite.calc.formula import Formula

f = Symbol("f", "f", "MHz")
f_ghz = Symbol("f", "f", "GHz")
d_mm = Symbol("d", "d", "mm")
d_cm = Symbol("d", "d", "cm")
P = Symbol("P", "P", "mW")
EIRP = Symbol("EIRP", "EIRP", "mW")
ERP = Symbol("ERP", "ERP", "mW")
G = Symbol("G", "G", "dBi")
THRESHOLD = Symbol("P_th", "P_th", "mW")
THRESHOLD_W = Symbol("P_th", "P_th", "W")
RATIO = Symbol("ratio", "ratio")

_dbm, _mw, _w = Symbol("x", "x", "dBm"), Symbol("x", "x", "mW"), Symbol("x", "x", "W")
DBM_TO_MW = Formula("In milliwatts", _mw, 10 ** (_dbm / 10))
MW_TO_DBM = Formula("In dBm", _dbm, 10 * log10(_mw))
W_TO_MW = Formula("In milliwatts", _mw, 1000 * _w)

SPEED_OF_LIGHT_M_MHZ = 299.792458
