"""Puts small faults into the code between a device file and its verdict, and lists those that no test notices."""

import argparse
import hashlib
import sys
from collections import Counter, defaultdict
from itertools import groupby
from pathlib import Path

from tests.mutation.mutants import mutants_of
from tests.mutation.trials import Trials, with_tests

REPOSITORY = Path(__file__).resolve().parents[2]
PACKAGE = REPOSITORY / "generator/exposite"
RESULTS = REPOSITORY / ".cache/mutants.txt"
"""A line for each mutant that was ever tried, with the test that caught it in its last run."""
_SURVIVED = "SURVIVED"
TARGETS = {
    "reading": """
        transmitters modules overrides module_groups measurements fitting shared_antennas resolve not_assessed outline
        quantities separators units spelling band_names body_parts fields override_checks references
    """,
    "device": "antennas coverage declared index model quantities scenarios",
    "assess": "verdicts totals strict_* assumptions questions sources assessment engine results",
    "calc": "compare expr formula",
    "rules": "**/*",
}
"""The files between a device file and its verdict, by folder. Headroom, findings and the audit decide no verdict."""
NOT_TARGETS = {"changes", "chargers", "filing", "radiated_limits", "rule_parts", "statement", "statements", "symbols"}
"""The files of rules/ that only say what to print and to file."""
_FIRST_ROUND_S = 0.25
"""The test time that each mutant gets in the first round."""


def _arguments():
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    parser.add_argument("files", nargs="*", help="only the files whose path starts with one of these, such as rules/eu")
    parser.add_argument("--sample", type=int, metavar="N", help="try only N of the mutants")
    parser.add_argument(
        "--slow", type=int, metavar="N", help="try only N of the mutants that need a new import of the whole package"
    )
    parser.add_argument("--seed", default="1", help="chooses the sample")
    parser.add_argument("--again", action="store_true", help="try only the mutants that survived their last run")
    parser.add_argument("--new", action="store_true", help="try only the mutants that were never tried")
    return parser.parse_args()


def _target_files(prefixes):
    patterns = (f"{folder}/{name}.py" for folder, names in TARGETS.items() for name in names.split())
    paths = [path for pattern in patterns for path in sorted(PACKAGE.glob(pattern)) if path.stem not in NOT_TARGETS]
    return [path for path in paths if _name(path).startswith(tuple(prefixes) or "")]


def _name(path):
    return path.relative_to(PACKAGE).as_posix()


def _described(mutant):
    return f"{mutant.id} {_name(mutant.path)}:{mutant.line}: {mutant.change}"


def _earlier_results():
    """Returns what became of each mutant in its last run, by its id."""
    lines = RESULTS.read_text("utf-8").splitlines() if RESULTS.exists() else []
    return {line.split()[0]: line.rpartition("\t")[2] for line in lines}


def _note(mutant, result):
    """Stores a result at once, so that a run that is interrupted can go on with `--new`."""
    RESULTS.parent.mkdir(exist_ok=True)
    with RESULTS.open("a", encoding="utf-8") as file:
        file.write(f"{_described(mutant)}\t{result}\n")


def _sample(mutants, size, seed):
    drawn = sorted(mutants, key=lambda mutant: hashlib.sha256(f"{seed} {mutant.id}".encode()).digest())
    ids = {mutant.id for mutant in drawn[:size]}
    return [mutant for mutant in mutants if mutant.id in ids]


def _chosen(paths, arguments):
    mutants = [mutant for path in paths for mutant in mutants_of(path)]
    print(f"{len(mutants)} mutants in {len(paths)} files")
    if arguments.again or arguments.new:
        wanted, earlier = [_SURVIVED] * arguments.again + [None] * arguments.new, _earlier_results()
        mutants = [mutant for mutant in mutants if earlier.get(mutant.id) in wanted]
    return _sample(mutants, arguments.sample, arguments.seed)


class Hunt:
    """Finds the mutants that survive all tests, with as few runs of a test as it can."""

    def __init__(self, trials):
        self.trials = trials
        self.kills = defaultdict(Counter)  # How often each test has caught a mutant, by file and by function.
        self.passed = defaultdict(set)  # The tests that each mutant has passed alone, by its id.

    def survivors(self, mutants):
        """Tries each mutant alone with its most promising tests, and then many together with all their tests."""
        waiting, survivors = [mutant for mutant in mutants if self._survives_first_round(mutant)], []
        while waiting:
            batch, waiting = self._batch(waiting)
            for mutant in self._surviving_together(batch):
                survivors.append(mutant)
                _note(mutant, _SURVIVED)
                print(f"Survived: {_described(mutant)}")
        return survivors

    def _in_order(self, mutant):
        """Returns a mutant's tests: first those that caught its neighbours, and otherwise the fastest."""
        in_function, in_file = self.kills[mutant.path, mutant.function], self.kills[mutant.path]
        near = self.trials.tests_of_file(mutant.path)

        def cost(test):
            return test not in near, self.trials.seconds[test] / (1 + 100 * in_function[test] + 10 * in_file[test])

        return sorted(self.trials.tests_of(mutant), key=cost)

    def _survives_first_round(self, mutant):
        tests, seconds = [], 0
        for test in self._in_order(mutant):
            if seconds < _FIRST_ROUND_S:
                tests.append(test)
                seconds += self.trials.seconds[test]
        return self._survives(mutant, tests)

    def _survives_known_catchers(self, mutant):
        """Tries the tests that have caught a neighbour since the mutant's first round."""
        catchers = self.kills[mutant.path, mutant.function].keys() - self.passed[mutant.id]
        return self._survives(mutant, [test for test in self._in_order(mutant) if test in catchers])

    def _survives(self, mutant, tests):
        if tests and self._caught([mutant], tests):
            return False
        self.passed[mutant.id].update(tests)
        return True

    def _batch(self, waiting):
        """Takes mutants that can be applied together: one for each function, or for each file if they run on import.

        Returns them, and the mutants that must wait for a later batch.
        """
        way, by_place, later = self.trials.way(waiting[0]), {}, []
        for mutant in waiting:
            place = (mutant.path, mutant.function) if way == "function" else mutant.path
            if self.trials.way(mutant) != way or place in by_place:
                later.append(mutant)
            elif self._survives_known_catchers(mutant):
                by_place[place] = mutant
        return list(by_place.values()), later

    def _surviving_together(self, batch):
        """Runs all tests of a batch, and takes out each mutant that fails one of them by itself."""
        tests_of = {mutant.id: self.trials.tests_of(mutant) - self.passed[mutant.id] for mutant in batch}
        tests = sorted(set().union(*tests_of.values()), key=self._cases_first)
        while batch and tests and (failed := self.trials.first_failure(batch, tests)):
            caught = self._caught([mutant for mutant in batch if failed in tests_of[mutant.id]] or batch, [failed])
            batch = [mutant for mutant in batch if mutant not in caught]
            needed = set().union(*(tests_of[mutant.id] for mutant in batch))
            start = tests.index(failed) + 1 if failed in tests else 0
            tests = [test for test in tests[start:] if test in needed]
        return batch

    def _cases_first(self, test):
        return not test.startswith("tests/rules"), self.trials.seconds[test]

    def _caught(self, mutants, tests):
        """Returns those of the mutants that fail one of the tests by themselves."""
        if not mutants or not (failed := self.trials.first_failure(mutants, tests)):
            return []
        if len(mutants) > 1:
            half = len(mutants) // 2
            return [*self._caught(mutants[:half], tests), *self._caught(mutants[half:], tests)]
        for place in (mutants[0].path, (mutants[0].path, mutants[0].function)):
            self.kills[place][failed] += 1
        _note(mutants[0], failed)
        return mutants


def _report(mutants, survivors):
    """Prints the score of each file."""
    missed = Counter(mutant.path for mutant in survivors)
    for path, tried in Counter(mutant.path for mutant in mutants).items():
        print(f"{tried - missed[path]:5} of {tried:4}  {_name(path)}")
    caught = len(mutants) - len(survivors)
    print(f"The tests caught {caught} of {len(mutants)} mutants ({caught / max(len(mutants), 1):.1%}).")


def main():
    arguments = _arguments()
    if not (mutants := _chosen(_target_files(arguments.files), arguments)):
        return "There is no mutant to try."
    trials = Trials(_target_files([]))

    def hunt(items):
        for name in trials.measure(items):
            print(f"Left out, because it fails without a mutant: {name}")
        print(f"{len(trials.seconds)} tests, which take {sum(trials.seconds.values()):.0f} s")
        quick = [mutant for mutant in mutants if trials.way(mutant) != "package"]
        slow = [mutant for mutant in mutants if trials.way(mutant) == "package"]
        slow = _sample(slow, arguments.slow, arguments.seed)
        folders = [list(group) for _, group in groupby(quick, key=lambda mutant: _name(mutant.path).split("/")[0])]
        survivors = Hunt(trials).survivors
        _report([*quick, *slow], [mutant for group in (*folders, slow) for mutant in survivors(group)])

    return with_tests(hunt)


if __name__ == "__main__":
    sys.exit(main())
