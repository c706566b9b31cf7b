"""Which of several columns of power and tolerance can lead to the maximum."""

from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns, greatest
from exposite.tables.grid import Log, listed

_LEAST = r"\bmin(?:im\w+)?\b"
_MOST = r"\bmax|\bupper"
_DOWNWARD = (
    rf"^(?!.*(?:[+±]|{_MOST})).*(?:{_LEAST}|lower|minus|\bneg|down|unter|inf[eé]r|下|"
    r"(?<![\w)])-(?! ?\w)|(?:^|[(\[])-|\w-(?!\w))"
)


def settle_bounds(columns: Columns, tolerance_given: bool, log: Log) -> None:
    """A least or typical power and a downward tolerance say nothing about the maximum."""
    for column in columns.of("tolerance"):
        if column.says(_DOWNWARD) and not column.chosen:
            column.leave_out("a downward tolerance")
            if not (
                columns.of("tolerance") or tolerance_given or any(c.rank == "maximum" for c in columns.of(*POWER_KEYS))
            ):
                fix = 'give the upward one, as in --set tolerance="1 dB"'
                log.problem(column.head, f"{column} is a downward tolerance; {fix}")
    for column in columns.of(*POWER_KEYS):
        # With a tolerance, a typical power gives the maximum, and the other column may be a measured one.
        typical = column.says(r"\btyp") and not (columns.of("tolerance") or column.shows("±"))
        if column.chosen or column.says(_MOST) or not (typical or column.says(_LEAST + "|lower")):
            continue
        if top := next((each for each in columns if _is_top_of(column, each)), None):
            top.key = column.key
            column.leave_out(f"{top.label} gives the maximum")
        elif column.says(_LEAST) and len(columns.of(*POWER_KEYS)) == 1:
            log.problem(column.head, f"{column} is the least power; add a column with the tune-up maximum")


def _is_top_of(column: Column, top: Column) -> bool:
    bare = top.key == "unknown" and top.says(r"^max\w*\W*\w+\W*$")
    return (
        (top.key == column.key or bare)
        and top.says(_MOST)
        and top.rank != "measured"
        and (top.unit, top.antenna) == (column.unit, column.antenna)
        and all(number <= top.numbers.get(at, number) for at, number in column.numbers.items())
    )


def settle_powers(key: str, columns: Columns, log: Log) -> None:
    def has_better(unwanted: list[Column]) -> bool:
        ranks = {each.rank for each in columns.of(key) if each not in unwanted} - {"chain"}
        as_good = {"maximum", "tune-up"} & ranks or all(each.rank in ranks for each in unwanted)
        return bool(as_good or (ranks - {"measured"} and all(each.rank in ("plain", "measured") for each in unwanted)))

    found = [column for column in columns.of(key) if not column.chosen]
    chains = [column for column in found if column.antenna]
    if len({column.antenna for column in chains}) > 1 or any(column.antenna.startswith("per") for column in chains):
        only_measured = all(column.rank in ("plain", "measured") for column in chains)
        total = any(column.says("total|sum|combined|mimo") for column in found if column not in chains)
        if (total or only_measured) and has_better(chains):
            for column in chains:
                column.rank, column.remark = "chain", "of one chain: only checked to be within the total"
        else:
            alone = f"--column {key}={greatest(chains).label}"
            fix = f"add a column with the total, or give {alone} if only one antenna transmits at a time"
            log.problem(
                chains[0].head, f"{listed(chains)}: this is power for each antenna, not for all together; {fix}"
            )
    averaged = [column for column in found if column.says(r"time[ -]?av|frame|source[ -]based|duty")]
    if averaged and columns.of("duty") and has_better(averaged):
        for column in averaged:
            column.leave_out("the duty is in it already")
    elif averaged and columns.of("duty"):
        fix = f"give --column ignore={columns.of('duty')[0].label}, or --column {key}={averaged[0].label} to apply it"
        log.problem(averaged[0].head, f"{averaged[0]} may have the duty in it already; {fix}")
    seen: dict[str, Column] = {}
    for column in found:
        if column.key and (other := seen.setdefault(column.words, column)) is not column:
            fix = f"put tables below each other, or give --column ignore={column.label}"
            log.problem(column.head, f"{column} has the same header as {other.label}; {fix}")
