"""The same work on many files, on several cores where that pays."""

import copyreg
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any, TypeVar

from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

MOST_WORKERS = 8
_work: Callable[[Any], Any]


def _rule_set(rules_id: str) -> RuleSet:
    return rule_sets()[rules_id]


# A device names its rule sets, and they are code: between processes they travel by id.
copyreg.pickle(RuleSet, lambda rules: (_rule_set, (rules.id,)))


def work_through(
    work: Callable[[Item], Outcome], items: Sequence[Item], title: str, *, pays_from: int, most: int = MOST_WORKERS
) -> Iterator[Outcome]:
    """In order. Workers start at once, so the caller can do something else before it takes the outcomes.

    `work` must survive pickling, since Windows spawns its workers; each of them gets it once.
    """
    count = _count(len(items), pays_from, most)
    if count < 2:
        return iter(with_progress(map(work, items), len(items), title))
    gc.freeze()  # what is loaded so far needs no collecting, and a forked worker then shares it
    pool = ProcessPoolExecutor(count, multiprocessing.get_context(_start_method()), partial(_start_worker, work))
    outcomes = pool.map(_do, items, chunksize=max(1, min(20, len(items) // (8 * count))))
    return _until_done(pool, with_progress(outcomes, len(items), title))


def would_fork(items: int, *, pays_from: int) -> bool:
    """Whether `work_through` would use copies of this process, for which the work need not survive pickling."""
    return _count(items, pays_from, MOST_WORKERS) >= 2 and _start_method() == "fork"


def _until_done(pool: ProcessPoolExecutor, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    try:
        yield from outcomes
    finally:
        pool.shutdown(cancel_futures=True)


def _count(items: int, pays_from: int, most: int) -> int:
    return min(_cores(), most, 2 * items // pays_from)


def _cores() -> int:
    if (wanted := os.environ.get("EXPOSITE_JOBS", "")).isdecimal():
        return int(wanted)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_method() -> str:
    """Forking saves the imports, but is safe only while this process has no other threads. Typst starts some."""
    return (
        "fork" if sys.platform == "linux" and threading.active_count() == 1 and "typst" not in sys.modules else "spawn"
    )


def _start_worker(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl+C
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(item: object) -> Any:
    return _work(item)


def shows_progress(total: int) -> bool:
    return total >= 20 and sys.stderr.isatty() and not os.environ.get("CI")


def with_progress(outcomes: Iterable[Outcome], total: int, title: str) -> Iterable[Outcome]:
    if not shows_progress(total):
        return outcomes
    from rich.console import Console
    from rich.progress import track

    return track(outcomes, title, total, console=Console(stderr=True), transient=True)
