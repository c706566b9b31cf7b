"""Lists the spellings of each unit, after `spelling.normalise`, with its size in the unit that we calculate in."""

import math
from decimal import Decimal


def _table(sizes: dict[str, str]) -> dict[str, Decimal]:
    """Expands keys that hold several spellings, separated by spaces, into one entry for each spelling."""
    return {name: Decimal(size) for names, size in sizes.items() for name in names.split()}


def _lengths(prefix: str) -> str:
    """Returns the spellings of the word metre with a prefix, such as `milli`."""
    return " ".join(prefix + word for word in ("meter", "meters", "metre", "metres"))


MILLIWATTS = _table(
    {
        "pw picowatt picowatts": "1e-9",
        "nw nanowatt nanowatts": "1e-6",
        "uw microwatt microwatts мквт 微瓦": "1e-3",
        "mw milliwatt milliwatts mwatt mwatts мвт 毫瓦": "1",
        "w watt watts вт 瓦": "1e3",
        "kw kilowatt kilowatts квт 千瓦": "1e6",
    }
)
DBM_OFFSET = _table({"dbm dbmw db(mw) дбм": "0", "dbw db(w) дбвт": "30", "dbuw": "-30"})
DECIBELS = _table({"db decibel decibels дб": "1"})
PERCENT = _table({"% percent pct": "1"})

MEGAHERTZ = _table(
    {
        "hz hertz гц": "1e-6",
        "khz kilohertz кгц 千赫": "1e-3",
        "mhz megahertz мгц 兆赫": "1",
        "ghz gigahertz ггц 吉赫": "1e3",
        "thz terahertz": "1e6",
    }
)

METRIC_MILLIMETRES = _table(
    {
        f"mm {_lengths('milli')} мм 毫米": "1",
        f"cm {_lengths('centi')} см 厘米 公分": "10",
        f"m {_lengths('')} м 米": "1e3",
        f"km {_lengths('kilo')} км": "1e6",
    }
)
INCHES = _table({'in in. inch inches "': "25.4"})
FEET = _table({"ft ft. foot feet '": "304.8"})
MILLIMETRES = METRIC_MILLIMETRES | INCHES | FEET

# A circularly polarised gain (dBic) is never less than the linear one.
DBI_OFFSET = _table({"dbi db(i) dbic дби": "0", "dbd db(d) дбд": "2.15"})
NUMERIC = _table({"numeric (numeric) num linear (linear) lin times x ×": "1"})

VOLTS_PER_METRE = _table({"uv/m": "1e-6", "mv/m": "1e-3", "v/m": "1", "kv/m": "1e3"})
DBUV_OFFSET = _table({"dbuv/m db(uv/m) db(uv)/m дбмкв/м": "0", "dbmv/m db(mv/m)": "60", "dbv/m db(v/m)": "120"})
AMPERES_PER_METRE = _table({"ua/m": "1e-6", "ma/m": "1e-3", "a/m": "1"})
DBUA_OFFSET = _table({"dbua/m db(ua/m) db(ua)/m дбмка/м": "0", "dbma/m db(ma/m)": "60", "dba/m db(a/m)": "120"})
MICROTESLAS = _table({"nt": "1e-3", "ut microtesla microteslas": "1", "mt millitesla milliteslas": "1e3"})
DBUT_OFFSET = _table({"dbut db(ut)": "0"})
# In air, 1 A/m is 0.4π µT.
A_M_PER_MICROTESLA = 1 / (0.4 * math.pi)

WATTS_PER_KILOGRAM = _table({"w/kg mw/g вт/кг": "1", "mw/kg uw/g": "1e-3"})
MILLIWATTS_PER_CM2 = _table(
    {
        "mw/cm2 mw/cm^2": "1",
        "uw/cm2 uw/cm^2": "1e-3",
        "w/cm2 w/cm^2": "1e3",
        "w/m2 w/m^2": "0.1",
        "mw/m2 mw/m^2": "1e-4",
    }
)
SECONDS = _table(
    {
        "us usec microsecond microseconds": "1e-6",
        "ms msec millisecond milliseconds": "1e-3",
        "s sec secs second seconds": "1",
        "min mins minute minutes": "60",
        "h hr hrs hour hours": "3600",
        "day days": "86400",
    }
)
