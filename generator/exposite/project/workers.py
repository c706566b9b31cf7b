"""Does the same work for many items, on several cores if there are enough items to make that faster."""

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
BATCH = 10
_work: Callable[[Any], Any]


def _rule_set(rules_id: str) -> RuleSet:
    """Looks up a rule set again when it is unpickled, so that only its id is sent between processes."""
    return rule_sets()[rules_id]


# A device refers to its rule sets, which are code. They are passed between processes by their ids.
copyreg.pickle(RuleSet, lambda rules: (_rule_set, (rules.id,)))


def work_through(
    work: Callable[[Item], Outcome], items: Sequence[Item], title: str, *, pays_from: int, most: int = MOST_WORKERS
) -> Iterator[Outcome]:
    """Applies `work` to each item, in parallel if there are enough items, and yields the outcomes in order.

    Workers are used from `pays_from` items on. They start at once, so the caller can do something else before it takes
    the outcomes. `work` must survive pickling, because Windows spawns its workers; each worker gets it once. `title`
    labels the progress bar.
    """
    count = _worker_count(len(items), pays_from, most)
    if count < 2:
        return iter(with_progress(map(work, items), len(items), title))
    gc.freeze()  # what is loaded so far needs no collecting, and a forked worker then shares it
    pool = ProcessPoolExecutor(count, multiprocessing.get_context(_start_method()), partial(_start_worker, work))
    outcomes = pool.map(_work_on, items, chunksize=max(1, min(10, len(items) // (32 * count))))
    return _then_shut_down(pool, with_progress(outcomes, len(items), title))


def in_batches(items: Sequence[Item]) -> list[Sequence[Item]]:
    """Divides items into batches, for work that has several steps.

    Doing one step for a whole batch and then the next step takes about a tenth less time than going item by item,
    because the processor still has that step's code at hand.
    """
    return [items[start : start + BATCH] for start in range(0, len(items), BATCH)]


def would_fork(items: int, *, pays_from: int) -> bool:
    """Says whether `work_through` would use copies of this process, for which the work need not survive pickling."""
    return _worker_count(items, pays_from, MOST_WORKERS) >= 2 and _start_method() == "fork"


def _then_shut_down(pool: ProcessPoolExecutor, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    """Yields the outcomes, and stops the workers after the last one or when the caller stops reading."""
    try:
        yield from outcomes
    finally:
        pool.shutdown(cancel_futures=True)


def _worker_count(items: int, pays_from: int, most: int) -> int:
    """Returns how many workers are worth starting. From `pays_from` items on, two are faster than one."""
    return min(_cores(), most, 2 * items // pays_from)


def _cores() -> int:
    """Returns the number of cores to use: EXPOSITE_JOBS if it is set, or else all that are available."""
    if (wanted := os.environ.get("EXPOSITE_JOBS", "")).isdecimal():
        return int(wanted)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_method() -> str:
    """Returns "fork", which saves the imports, or "spawn" where forking is unsafe, as it is once Typst has run."""
    return (
        "fork" if sys.platform == "linux" and threading.active_count() == 1 and "typst" not in sys.modules else "spawn"
    )


def _start_worker(work: Callable[[Any], Any]) -> None:
    """Prepares a new worker process to do `work`."""
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl+C
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Ends this worker when the parent process ends, even if the parent was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work_on(item: object) -> Any:
    """Does this worker's work on one item."""
    return _work(item)


def shows_progress(total: int) -> bool:
    """Says whether a progress bar is shown: only for many items, on a terminal, and outside CI."""
    return total >= 20 and sys.stderr.isatty() and not os.environ.get("CI")


def with_progress(outcomes: Iterable[Outcome], total: int, title: str) -> Iterable[Outcome]:
    """Passes the outcomes on, with a progress bar where one is shown."""
    if not shows_progress(total):
        return outcomes
    from rich.console import Console
    from rich.progress import track

    return track(outcomes, title, total, console=Console(stderr=True), transient=True)
