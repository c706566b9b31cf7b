"""Runs tests against mutants. Each trial is a fork of this process, so no file on disk is ever changed.

mutmut's own runner starts pytest anew for each mutant, and leaves tables and constants alone. Here the tests are
collected once, and a trial only swaps the code of a function. A mutant of code that runs on import, such as a table
of limits, needs a new import: of the markets alone if it is in a market's folder, and otherwise of the whole package
and the tests, which takes far longer.
"""

import functools
import gc
import importlib
import importlib.machinery
import os
import pickle
import pkgutil
import re
import resource
import signal
import sys
import time
import traceback
from collections import defaultdict
from pathlib import Path
from types import CodeType, FunctionType

import coverage
import pytest
from _pytest.runner import runtestprotocol

FOLDERS = ["tests/rules", "tests/assess", "tests/reading", "tests/device", "tests/calc"]
_OPTIONS = ["--quick", "--assert=plain", "-qq", "--tb=no", "--capture=no", "-p", "no:cacheprovider"]
_TESTS_OF_TABLES = "tests/rules/test_tables.py"
_IMPORT = "the import of the package"
_MEMORY_BYTES = 2 << 30
_LEAST_TIME_LIMIT_S = 3


def _is_fast(item):
    """Leaves out the property tests, and the tests that need a project on disk."""
    is_property = item.get_closest_marker("hypothesis") or "lenient_passes" in item.fixturenames
    return not is_property and "project" not in item.fixturenames


def _in_a_fork(job):
    """Runs `job(send)` in a copy of this process. Returns what the job sent, and whether it came to its end."""
    reading, writing = os.pipe()

    def send(value):
        with os.fdopen(writing, "wb", closefd=False) as pipe:
            pickle.dump(value, pipe)

    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
            job(send)
            os._exit(0)
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writing)
    values = []
    with os.fdopen(reading, "rb") as pipe:
        while pipe.peek(1):
            values.append(pickle.load(pipe))
    return values, os.waitpid(child, 0)[1] == 0


def _passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def with_tests(use, paths=FOLDERS):
    """Collects the fast tests, and calls `use` with a map from their names to pytest's items."""

    class Plugin:
        def pytest_runtestloop(self, session):
            if session.testsfailed:
                raise pytest.UsageError("The tests could not be collected.")
            use({item.nodeid: item for item in session.items if _is_fast(item)})
            return True

    return pytest.main([*paths, *_OPTIONS], plugins=[Plugin()])


def _tracer(paths):
    return coverage.Coverage(data_file=None, config_file=False, include=list(map(str, paths)))


def _code_objects(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _code_objects(constant)


class Trials:
    """The fast tests, with the time that each takes and the lines that it runs."""

    def __init__(self, paths):
        """Imports the package, and notes which lines of these files run on import."""
        self._paths, tracer = paths, _tracer(paths)
        with tracer.collect():
            for layer in ("rules", "device", "reading", "assess"):
                package = importlib.import_module(f"exposite.{layer}")
                for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
                    importlib.import_module(module.name)
        self._lines_on_import = {path: set(tracer.get_data().lines(str(path)) or ()) for path in paths}

    def measure(self, items):
        """Runs every test once without a mutant. Returns the tests that fail even so, which are left out."""

        def job(send):
            seconds, tracer = {}, _tracer(self._paths)
            with tracer.collect():
                for name, item in items.items():
                    tracer.switch_context(name)
                    self._empty_caches()
                    start = time.process_time()
                    if _passes(item):
                        seconds[name] = time.process_time() - start
            send(seconds)
            send({path: tracer.get_data().contexts_by_lineno(str(path)) for path in self._paths})

        self._items, self._functions, self._caches = items, defaultdict(list), []
        self._on_import, self._sound = {}, set()
        gc.unfreeze()
        for found in gc.get_objects():
            if type(found) is FunctionType:
                self._functions[found.__code__.co_filename, found.__code__.co_qualname].append(found)
            elif type(found) is functools._lru_cache_wrapper and str(found.__module__).startswith("exposite"):
                self._caches.append(found)
        gc.freeze()
        self._empty_caches()
        (self.seconds, self._tests_by_line), _ = _in_a_fork(job)
        self._tests_by_file = {path: set().union(*lines.values()) for path, lines in self._tests_by_line.items()}
        return [name for name in items if name not in self.seconds]

    def _empty_caches(self):
        """A cached result would hide both a mutant and the fact that a test depends on its line."""
        for cache in self._caches:
            cache.cache_clear()

    def _reaching(self, mutant):
        return {name for line in mutant.statement for name in self._tests_by_line[mutant.path].get(line, ())}

    def runs_on_import(self, mutant):
        """Says whether a mutant takes effect only if the package is imported again."""
        if mutant.id not in self._on_import:
            self._on_import[mutant.id] = (
                not mutant.function
                or not self._lines_on_import[mutant.path].isdisjoint(mutant.statement)
                or not self._can_swap(mutant)
            )
        return self._on_import[mutant.id]

    def _can_swap(self, mutant):
        swaps = list(self._swaps(mutant))
        is_unambiguous = len(swaps) == len(dict(swaps)) > 0
        return is_unambiguous and all(old.__code__.co_freevars == new.co_freevars for old, new in swaps)

    def way(self, mutant):
        """Says what has to be replaced to apply a mutant: a "function", the "markets" or the whole "package"."""
        if not self.runs_on_import(mutant):
            return "function"
        folder = mutant.path.parent
        return "markets" if folder.parent.name == "rules" and folder.name != "common" else "package"

    def tests_of(self, mutant):
        """Returns the tests that can notice a mutant."""
        way = self.way(mutant)
        if way == "function":
            return self._reaching(mutant) & set(self.seconds)
        return (way == "markets" and self._tests_of_folder(mutant.path.parent)) or set(self.seconds)

    def _tests_of_folder(self, folder):
        """Returns the tests that can notice a change of a market's tables: those that run it, and those of tables."""
        paths = [path for path in self._paths if path.parent == folder]
        running = set().union(*map(self.tests_of_file, paths))
        return running and {name for name in self.seconds if name in running or name.startswith(_TESTS_OF_TABLES)}

    def tests_of_file(self, path):
        return self._tests_by_file[path]

    def first_failure(self, mutants, tests):
        """Applies some mutants of one way together, and returns the first of the tests that fails or hangs, or None.

        A failure counts only if the same test passes when the files are put in unchanged, in the same way.
        """
        way = self.way(mutants[0])
        failed = self._first_failure(way, mutants, tests)
        if failed and (way, failed) not in self._sound:
            unchanged = [mutant._replace(source=mutant.path.read_text("utf-8")) for mutant in mutants]
            if self._first_failure(way, unchanged, tests[:1] if failed == _IMPORT else [failed]):
                raise RuntimeError(f"This fails in a trial without any mutant: {failed}")
            self._sound.add((way, failed))
        return failed

    def _first_failure(self, way, mutants, tests):
        def job(send):
            def run(items):
                for name in tests:
                    send(name)
                    signal.setitimer(signal.ITIMER_VIRTUAL, _LEAST_TIME_LIMIT_S + 10 * self.seconds[name])
                    if not _passes(items[name]):
                        os._exit(1)

            send(_IMPORT)
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            os.dup2(1, 2)
            signal.setitimer(signal.ITIMER_VIRTUAL, 10 * _LEAST_TIME_LIMIT_S)
            self._apply(way, mutants)
            if way != "package":
                run(self._items)
            elif with_tests(run, sorted({name.partition("::")[0] for name in tests})) != pytest.ExitCode.OK:
                os._exit(1)

        started, is_finished = _in_a_fork(job)
        return None if is_finished else started[-1]

    def _apply(self, way, mutants):
        """Puts the mutants into this process."""
        if way == "function":
            for function, code in [swap for mutant in mutants for swap in self._swaps(mutant)]:
                function.__code__ = code
        else:
            _import_from(mutants)
            _forget(r"exposite\.rules\.(?!common)" if way == "markets" else r"(exposite|tests)\b")
            importlib.import_module("exposite.rules").rule_sets()

    def _swaps(self, mutant):
        """Pairs the mutant's function, and the closures that were made from it on import, with their new code."""
        for code in _code_objects(compile(mutant.source, str(mutant.path), "exec")):
            if code.co_qualname == mutant.function or code.co_qualname.startswith(f"{mutant.function}.<locals>."):
                for function in self._functions[code.co_filename, code.co_qualname]:
                    if function.__code__.co_firstlineno == code.co_firstlineno:
                        yield function, code


def _import_from(mutants):
    """Makes every later import take the mutants' text in place of their files."""
    sources = {mutant.path: mutant.source for mutant in mutants}
    loader = importlib.machinery.SourceFileLoader
    code_on_disk = loader.get_code

    def get_code(self, name):
        source = sources.get(Path(self.path))
        return code_on_disk(self, name) if source is None else compile(source, self.path, "exec")

    loader.get_code = get_code


def _forget(pattern):
    """Makes Python import the modules whose names match again."""
    for name in [name for name in sys.modules if re.match(pattern, name)]:
        del sys.modules[name]
