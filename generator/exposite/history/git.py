"""The `git` command, asked in bulk. A user's text reaches it only after `--end-of-options`, never by a shell."""

import os
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from exposite.problems import quoted, refusal

# Settings that would change what we parse, whatever the user has configured.
_NEUTRAL = (
    "log.follow=false",
    "log.showSignature=false",
    "diff.relative=false",
    "diff.renameLimit=0",
    "color.ui=never",
)
_ENVIRONMENT = {
    "GIT_OPTIONAL_LOCKS": "0",
    "GIT_LITERAL_PATHSPECS": "0",
    "GIT_FLUSH": "0",
    "LC_ALL": "C",
    # A partial clone would fetch each object that it lacks. An older git obeys only the second setting.
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "none",
}
_USUAL_DEFAULTS = ("main", "master", "trunk")

SHALLOW = "this is a shallow clone; run `git fetch --unshallow`, or have CI fetch the whole history"
PARTIAL = "this is a partial clone, and Exposite fetches nothing; clone without --filter"


class GitError(Exception):
    """Git is missing, or refused. The message reads "what is wrong; how to fix it"."""


def run_git(folder: Path, *arguments: str, given: bytes = b"") -> bytes:
    command = ["git", *(part for setting in _NEUTRAL for part in ("-c", setting)), *arguments]
    try:
        done = subprocess.run(
            command, cwd=folder, input=given, capture_output=True, env=os.environ | _ENVIRONMENT, check=False
        )
    except OSError:
        raise GitError("git is not installed; install it") from None
    if done.returncode:
        raise GitError(_explained(text(done.stderr)))
    return done.stdout


def _explained(complaint: str) -> str:
    lines = [line.strip() for line in complaint.splitlines() if line.strip()]
    if trust := next((line for line in lines if "safe.directory" in line), None):
        return f"git refuses the repository as unsafe, since another user owns it; if you trust it, run `{trust}`"
    if "promisor" in complaint or "lazy fetch" in complaint:
        return PARTIAL
    return f"git cannot read the repository ({next(iter(lines), 'it gives no reason')}); mend what `git status` reports"


def text(data: bytes) -> str:
    return data.decode("utf-8", "replace")


def as_lines(names: Iterable[str]) -> bytes:
    return "".join(f"{name}\n" for name in names).encode()


class Repository(NamedTuple):
    folder: Path
    """The project's folder, which may lie below the top of the repository."""
    prefix: str
    """The way from the top to the project, with a closing slash unless it is empty."""
    shallow: bool
    partial: bool
    """Cloned with a filter, so that it may lack the content of old files."""
    head: str | None

    def commit(self, revision: str) -> str:
        remedy = SHALLOW if self.shallow else "name a branch, a tag or a commit"
        unknown = refusal(f"{quoted(revision)} is not a commit of this repository; {remedy}")
        if revision.startswith("-") or not revision.isprintable():
            raise unknown
        try:
            found = run_git(
                self.folder, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}"
            )
        except GitError:
            raise unknown from None
        if not (commit := text(found).strip()).isalnum():
            raise unknown
        return commit

    def files(self, commit: str) -> dict[str, str]:
        """The blob of each file of the project at a commit, by its path from the project's folder."""
        listing = text(run_git(self.folder, "ls-tree", "-r", "-z", commit, "--", "."))
        entries = [entry.partition("\t") for entry in listing.split("\0") if entry]
        for info, _, path in entries:
            if path.split("/")[0] == "devices" and info.startswith("160000"):
                raise refusal("a diff cannot look into a submodule; keep the devices in this repository", path)
        return {path: info.split()[2] for info, _, path in entries if info.split()[1] == "blob"}

    def blobs(self, ids: Iterable[str]) -> dict[str, bytes]:
        """One process for any number of files. A blob that the clone lacks is left out.

        Git is much faster when the versions of one file are asked for together.
        """
        wanted = list(dict.fromkeys(ids))
        if self.partial:  # there, git gives up at the first one that it lacks
            listing = run_git(self.folder, "cat-file", "--batch-all-objects", "--batch-check=%(objectname)")
            present = set(text(listing).split())
            wanted = [each for each in wanted if each in present]
        output = run_git(self.folder, "cat-file", "--batch", "--buffer", given=as_lines(wanted))
        found, position = {}, 0
        while position < len(output):
            end = output.index(b"\n", position)
            name, *rest = text(output[position:end]).split()
            position = end + 1
            if len(rest) == 2:
                found[name] = output[position : position + int(rest[1])]
                position += int(rest[1]) + 1
        return found

    def uncommitted(self) -> frozenset[str]:
        """Changed, staged and untracked files of the project, by their paths from the top."""
        status = run_git(
            self.folder, "status", "--porcelain=v1", "-z", "--no-renames", "--untracked-files=all", "--", "."
        )
        return frozenset(entry[3:] for entry in text(status).split("\0") if entry) | self._changed_unwatched()

    def _changed_unwatched(self) -> set[str]:
        """`git status` does not look at a file that is marked assume-unchanged or skip-worktree."""
        unwatched = {}
        for entry in text(run_git(self.folder, "ls-files", "-z", "-v", "--stage")).split("\0"):
            info, _, path = entry.partition("\t")
            if info[:1] in ("h", "s", "S") and path.isprintable() and (self.folder / path).is_file():
                unwatched[self.prefix + path] = info.split()[2]
        if not unwatched:
            return set()
        on_disk = text(run_git(self.folder, "hash-object", "--stdin-paths", given=as_lines(unwatched))).split()
        return {path for (path, staged), blob in zip(unwatched.items(), on_disk, strict=True) if blob != staged}

    def ancestors(self) -> set[str]:
        """HEAD, and every commit on the way to it."""
        return set(text(run_git(self.folder, "rev-list", self.head, "--")).split()) if self.head else set()

    def default_branch_lacking_head(self) -> str | None:
        """The default branch, if HEAD is not on it. The remote's word counts; without it, the usual names do."""
        listing = run_git(self.folder, "for-each-ref", "--format=%(refname) %(symref)", "refs/heads", "refs/remotes")
        refs = {name: target for name, _, target in (line.partition(" ") for line in text(listing).splitlines())}
        named = refs.get("refs/remotes/origin/HEAD", "").removeprefix("refs/remotes/origin/")
        for branch in [named] if named else _USUAL_DEFAULTS:
            tips = [ref for ref in (f"refs/heads/{branch}", f"refs/remotes/origin/{branch}") if ref in refs]
            if tips and self.head:
                return branch if run_git(self.folder, "rev-list", "-1", self.head, "--not", *tips, "--") else None
        return None


def is_ignored(folder: Path, path: str) -> bool:
    try:
        return bool(run_git(folder, "check-ignore", "--stdin", "-z", given=path.encode() + b"\0"))
    except GitError:  # it ends with 1 if nothing is ignored
        return False


def open_repository(folder: Path) -> Repository | None:
    """None outside a repository. GitError if there is one, but git cannot read it."""
    if not any((parent / ".git").exists() for parent in (folder, *folder.parents)):
        return None
    shallow, prefix, *_ = text(run_git(folder, "rev-parse", "--is-shallow-repository", "--show-prefix")).split("\n")
    head = _answer(folder, "rev-parse", "--verify", "--quiet", "HEAD")
    promisors = _answer(folder, "config", "--get-regexp", r"^(remote\..*\.promisor|extensions\.partialclone)$")
    return Repository(folder, prefix, shallow == "true", bool(promisors), head or None)


def _answer(folder: Path, *arguments: str) -> str:
    """For a command that says "there is none" by failing."""
    try:
        return text(run_git(folder, *arguments)).strip()
    except GitError:
        return ""
