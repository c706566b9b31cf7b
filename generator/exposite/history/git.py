"""Runs the `git` command, and asks for many things in each process.

No shell is used, and a user's text reaches git only after `--end-of-options`.
"""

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
    "GIT_FLUSH": "0",
    "LC_ALL": "C",
    # A partial clone would fetch each object that it lacks. An older git obeys only the second setting.
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "none",
}
# Git sets these for a hook, an alias or `rebase --exec`, and they hold only in the folder in which that starts. Without
# them, git finds the repository around the project, as it does for a command that a user types.
_LOCATION_VARIABLES = (
    *("GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"),
    *("GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH", "GIT_NAMESPACE"),
)
# These would change which files or commits git reports.
_VIEW_VARIABLES = (
    *("GIT_LITERAL_PATHSPECS", "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS", "GIT_CONFIG"),
    *("GIT_GRAFT_FILE", "GIT_SHALLOW_FILE", "GIT_NO_REPLACE_OBJECTS", "GIT_REPLACE_REF_BASE"),
)
_USUAL_DEFAULTS = ("main", "master", "trunk")

SHALLOW = "this is a shallow clone; run `git fetch --unshallow`, or have CI fetch the whole history"
PARTIAL = "this is a partial clone, and Exposite fetches nothing; clone without --filter"


class GitError(Exception):
    """Raised when git is missing or fails. The message has the form "what is wrong; how to fix it"."""


def run_git(folder: Path, *arguments: str, given: bytes = b"") -> bytes:
    """Runs git in a folder with `given` as its input, and returns its output. Raises GitError if git fails."""
    command = ["git", *(part for setting in _NEUTRAL for part in ("-c", setting)), *arguments]
    try:
        process = subprocess.run(command, cwd=folder, input=given, capture_output=True, env=_environment(), check=False)
    except OSError:
        raise GitError("git is not installed; install it") from None
    if process.returncode:
        raise GitError(_message_with_remedy(text(process.stderr)))
    return process.stdout


def _environment() -> dict[str, str]:
    """Returns the environment for git. The user's settings, such as `safe.directory`, stay in force."""
    dropped = {*_LOCATION_VARIABLES, *_VIEW_VARIABLES}
    return {name: value for name, value in os.environ.items() if name not in dropped} | _ENVIRONMENT


def _message_with_remedy(complaint: str) -> str:
    """Turns git's error output into a message that says what is wrong and how to fix it."""
    lines = [line.strip() for line in complaint.splitlines() if line.strip()]
    if trust := next((line for line in lines if "safe.directory" in line), None):
        return f"git refuses the repository as unsafe, since another user owns it; if you trust it, run `{trust}`"
    if "promisor" in complaint or "lazy fetch" in complaint:
        return PARTIAL
    return f"git cannot read the repository ({next(iter(lines), 'it gives no reason')}); mend what `git status` reports"


def text(data: bytes) -> str:
    """Decodes git's output. Bytes that are not UTF-8 become replacement characters."""
    return data.decode("utf-8", "replace")


def as_lines(names: Iterable[str]) -> bytes:
    """Encodes names as input for git, one on each line."""
    return "".join(f"{name}\n" for name in names).encode()


class Repository(NamedTuple):
    """The git repository that holds a project, as it was when it was opened."""

    folder: Path
    """The project's folder, which may lie below the top of the repository."""
    prefix: str
    """The path from the top of the repository to the project, with a closing slash unless it is empty."""
    shallow: bool
    partial: bool
    """Whether it was cloned with a filter, so that it may lack the content of old files."""
    head: str | None
    """The id of the current commit, or None before the first commit."""

    def commit(self, revision: str) -> str:
        """Returns the id of the commit that a branch, tag or id names. Raises InputError if there is no such commit."""
        remedy = SHALLOW if self.shallow else "name a branch, a tag or a commit"
        unknown = refusal(f"{quoted(revision)} is not a commit of this repository; {remedy}")
        if revision.startswith("-") or not revision.isprintable():
            raise unknown
        try:
            output = run_git(
                self.folder, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}"
            )
        except GitError:
            raise unknown from None
        if not (commit := text(output).strip()).isalnum():
            raise unknown
        return commit

    def files(self, commit: str) -> dict[str, str]:
        """Maps the path of each file of the project at a commit, from the project's folder, to the id of its blob."""
        listing = text(run_git(self.folder, "ls-tree", "-r", "-z", commit, "--", "."))
        entries = [entry.partition("\t") for entry in listing.split("\0") if entry]
        for info, _, path in entries:
            if path.split("/")[0] == "devices" and info.startswith("160000"):
                raise refusal("a diff cannot look into a submodule; keep the devices in this repository", path)
        return {path: info.split()[2] for info, _, path in entries if info.split()[1] == "blob"}

    def blobs(self, ids: Iterable[str]) -> dict[str, bytes]:
        """Reads the content of any number of blobs in one process. A blob that the clone lacks is left out.

        Git is much faster when the versions of one file are asked for together.
        """
        wanted = list(dict.fromkeys(ids))
        if self.partial:  # there, git gives up at the first one that it lacks
            listing = run_git(self.folder, "cat-file", "--batch-all-objects", "--batch-check=%(objectname)")
            present = set(text(listing).split())
            wanted = [blob for blob in wanted if blob in present]
        output = run_git(self.folder, "cat-file", "--batch", "--buffer", given=as_lines(wanted))
        contents, position = {}, 0
        while position < len(output):
            end = output.index(b"\n", position)
            name, *rest = text(output[position:end]).split()
            position = end + 1
            if len(rest) == 2:
                contents[name] = output[position : position + int(rest[1])]
                position += int(rest[1]) + 1
        return contents

    def uncommitted(self) -> frozenset[str]:
        """Returns the project's changed, staged and untracked files, by their paths from the top of the repository."""
        status = run_git(
            self.folder, "status", "--porcelain=v1", "-z", "--no-renames", "--untracked-files=all", "--", "."
        )
        return (
            frozenset(entry[3:] for entry in text(status).split("\0") if entry) | self._changed_but_hidden_from_status()
        )

    def _changed_but_hidden_from_status(self) -> set[str]:
        """Returns the changed files that `git status` misses, as they are marked assume-unchanged or skip-worktree."""
        unwatched = {}
        for entry in text(run_git(self.folder, "ls-files", "-z", "-v", "--stage")).split("\0"):
            info, _, path = entry.partition("\t")
            if info[:1] in ("h", "s", "S") and path.isprintable() and (self.folder / path).is_file():
                unwatched[self.prefix + path] = info.split()[2]
        if not unwatched:
            return set()
        on_disk = text(run_git(self.folder, "hash-object", "--stdin-paths", given=as_lines(unwatched))).split()
        return {path for (path, staged), blob in zip(unwatched.items(), on_disk, strict=True) if blob != staged}

    def history_settings(self) -> list[str | bytes]:
        """Returns everything besides its id that decides what git reports about a commit.

        A shallow clone, grafts and replacements change a commit's parents, and a mailmap changes its author.
        """
        places = ("--show-toplevel", "--git-path", "shallow", "--git-path", "info/grafts")
        top, *files = os.fsdecode(run_git(self.folder, "rev-parse", *places)).split("\n")[:3]
        settings = _output_or_empty(self.folder, "config", "--get-regexp", r"^(mailmap|log|diff|core\.usereplace)")
        paths = [Path(top, ".mailmap"), *(self.folder / name for name in files)]
        mailmap_blob = ""
        if "mailmap." in settings:
            paths.append(Path(top, _output_or_empty(self.folder, "config", "--path", "mailmap.file")))
            name = _output_or_empty(self.folder, "config", "mailmap.blob")
            mailmap_blob = _output_or_empty(self.folder, "rev-parse", "--verify", "--end-of-options", name)
        return [
            self.prefix,
            settings,
            mailmap_blob,
            run_git(self.folder, "version"),
            run_git(self.folder, "for-each-ref", "refs/replace"),
            *(path.read_bytes() if path.is_file() else b"" for path in paths),
        ]

    def ancestors(self) -> set[str]:
        """Returns the ids of HEAD and of every commit that leads to it."""
        return set(text(run_git(self.folder, "rev-list", self.head, "--")).split()) if self.head else set()

    def default_branch_lacking_head(self) -> str | None:
        """Returns the name of the default branch if it does not contain HEAD, and otherwise None.

        The default branch is the one that the remote names, or else the first of the usual names that exists.
        """
        listing = run_git(self.folder, "for-each-ref", "--format=%(refname) %(symref)", "refs/heads", "refs/remotes")
        refs = {name: target for name, _, target in (line.partition(" ") for line in text(listing).splitlines())}
        named = refs.get("refs/remotes/origin/HEAD", "").removeprefix("refs/remotes/origin/")
        for branch in [named] if named else _USUAL_DEFAULTS:
            tips = [ref for ref in (f"refs/heads/{branch}", f"refs/remotes/origin/{branch}") if ref in refs]
            if tips and self.head:
                return branch if run_git(self.folder, "rev-list", "-1", self.head, "--not", *tips, "--") else None
        return None


def is_ignored(folder: Path, path: str) -> bool:
    """Says whether git ignores a path, which is given from `folder`."""
    try:
        return bool(run_git(folder, "check-ignore", "--stdin", "-z", given=path.encode() + b"\0"))
    except GitError:  # it ends with 1 if nothing is ignored
        return False


def open_repository(folder: Path) -> Repository | None:
    """Returns the repository that holds a folder, or None if there is none. Raises GitError if git cannot read it."""
    if not any((parent / ".git").exists() for parent in (folder, *folder.parents)):
        return None
    shallow, prefix, *_ = text(run_git(folder, "rev-parse", "--is-shallow-repository", "--show-prefix")).split("\n")
    head = _output_or_empty(folder, "rev-parse", "--verify", "--quiet", "HEAD")
    promisors = _output_or_empty(folder, "config", "--get-regexp", r"^(remote\..*\.promisor|extensions\.partialclone)$")
    return Repository(folder, prefix, shallow == "true", bool(promisors), head or None)


def _output_or_empty(folder: Path, *arguments: str) -> str:
    """Runs a git command that fails when it finds nothing, and returns an empty text in that case."""
    try:
        return text(run_git(folder, *arguments)).strip()
    except GitError:
        return ""
