"""Says what a change to a certified product usually needs under 47 CFR 2.1043 and 15.204."""

from exposite.rules.common.changes import ChangePointer

POINTERS = (
    ChangePointer(
        "new-certification",
        "A higher maximum power, or a band or frequency that the grant does not list, usually needs a new "
        "certification, because a permissive change does not cover it",
        "47 CFR 2.1043(a)",
    ),
    ChangePointer(
        "now-portable",
        "A mobile device is now portable. That usually needs a Class II permissive change or a new FCC ID, even if the "
        "device is exempt",
        clause=None,
    ),
    ChangePointer(
        "class-2",
        "A change that can degrade the reported characteristics, while the device still complies, is usually a "
        "Class II permissive change. It is filed before the changed product is marketed",
        "47 CFR 2.1043(b)(2)",
    ),
    ChangePointer(
        "class-1",
        "No RF exposure result is degraded. If no other reported characteristic is degraded and the ratings on the "
        "grant stay the same, this is usually a Class I permissive change, which needs no filing",
        "47 CFR 2.1043(b)(1)",
    ),
    ChangePointer(
        "lower-gain",
        "Under Part 15, an antenna of the same type and no higher gain needs no retest",
        "47 CFR 15.204(c)(4)",
    ),
)

BEYOND_MODULE_APPROVAL = (
    "The module's grant then usually does not cover this product. More gain, more duty or a shorter distance usually "
    "needs a Class II permissive change to that grant, or a certification of the product itself. More power usually "
    "needs a new certification (47 CFR 2.1043). Ask the module's maker or a certification body."
)
