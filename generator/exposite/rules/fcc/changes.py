"""47 CFR 2.1043 and 15.204: what a change to a certified product usually needs."""

from exposite.rules.common.changes import ChangePointer

POINTERS = (
    ChangePointer(
        "power-or-frequency",
        "The maximum power or the frequencies changed. If that changes the ratings of the grant, it usually needs a "
        "new certification, and no permissive change covers it",
        "47 CFR 2.1043(a)",
    ),
    ChangePointer(
        "now-portable",
        "A mobile device is now portable. That usually needs a Class II permissive change or a new FCC ID, even if it "
        "is exempt",
        clause=None,
    ),
    ChangePointer(
        "worse-and-passing",
        "A reported result is degraded, and the device still complies. That is usually a Class II permissive change, "
        "which is filed before marketing",
        "47 CFR 2.1043(b)(2)",
    ),
    ChangePointer(
        "no-worse",
        "No exposure result is degraded. If nothing else that was reported is, this is usually a Class I permissive "
        "change, which needs no filing",
        "47 CFR 2.1043(b)(1)",
    ),
    ChangePointer(
        "lower-gain",
        "Under Part 15, an antenna of the same type and no higher gain needs no retest",
        "47 CFR 15.204(c)(4)",
    ),
)
