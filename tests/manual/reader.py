"""Follows a page of the manual as its reader would, and checks everything that the page shows."""

import os
import re
import shlex
from pathlib import Path

from click.testing import CliRunner

from exposite.cli import commands
from tests.support import REPOSITORY, git

DOCS = REPOSITORY / "docs"
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
# These install something, change the user's settings, or take long. Other tests build and serve sites.
_NOT_RUN = ("py -m pip ", "git config --global ", "exposite serve", "exposite build")


def pages():
    """The pages of the manual by their names, without those that a build generates."""
    paths = [*DOCS.glob("*.md"), *DOCS.glob("recipes/*.md")]
    named = {path.relative_to(DOCS).with_suffix("").as_posix(): path.read_text("utf-8") for path in sorted(paths)}
    return {name: text for name, text in named.items() if name != "index"}


def _one_line(text):
    return " ".join(text.split())


class Reader:
    """Works in the current folder, and understands these instructions:

    - "Save ... as `FILE`", "Add ... to the end of `FILE`" and "Add ... below each line that starts with `TEXT`", each
      followed by a block.
    - "Change `OLD` to `NEW`", which edits the file that was written last.
    - A block of the language `sh`, whose commands are run. A table with a column "Answer" answers `exposite new`.

    Each line of a `text` block must be in the output of the last commands. Any other block must be in the last file.
    """

    def __init__(self):
        self.file, self.output = None, ""

    def follow(self, page):
        *parts, closing = _BLOCK.split(page)
        for prose, language, block in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            self._edit(_one_line(prose))
            if language == "sh":
                self.output = "".join(self._run(line, page) for line in block.splitlines())
            elif language == "text":
                for line in block.splitlines():
                    assert _one_line(line) in _one_line(self.output), self.output
            else:
                self._use(_one_line(prose.strip().split("\n\n")[-1]), block)
        self._edit(_one_line(closing))

    def _text(self):
        return self.file.read_text("utf-8")

    def _edit(self, prose):
        for old, new in re.findall(r"[Cc]hange `([^`]+)` to `([^`]+)`", prose):
            assert self._text().count(old) == 1, old
            self.file.write_text(self._text().replace(old, new), "utf-8")

    def _use(self, instruction, block):
        if saved := re.search(r"[Ss]ave [^.`]* as `([^`]+)`", instruction):
            self.file = Path(saved[1].replace("\\", "/"))
            self.file.write_text(block, "utf-8")
        elif f"to the end of `{self.file}`" in instruction:
            self.file.write_text(self._text() + block, "utf-8")
        elif below := re.search(r"below each line that starts with `([^`]+)`", instruction):
            self.file.write_text(re.sub(rf"(?m)^ *{below[1]}.*\n", lambda line: line[0] + block, self._text()), "utf-8")
        else:
            assert block in self._text(), self._text()

    def _run(self, line, page):
        """Runs one command. Returns what it printed, and the content of each text file that it wrote."""
        program, *arguments = shlex.split(line)
        if line.startswith(_NOT_RUN):
            return ""
        if program == "cd":
            os.chdir(*arguments)
            return ""
        if program == "git":
            return git(Path.cwd(), *arguments)
        assert program == "exposite"
        answers = re.findall(r"(?m)^\| [^|]+ \| `([^`]+)` \|", page.partition("| Answer |")[2])
        done = CliRunner().invoke(commands, arguments, input="\n".join(answers) + "\n", catch_exceptions=False)
        assert done.exit_code == 0 or arguments[0] == "check", done.output
        written = [Path(name) for name in re.findall(r"(?m)^Wrote (\S+\w)", done.output)]
        self.file = next((path for path in written if path.suffix == ".yaml"), self.file)
        return done.output + "".join(path.read_text("utf-8") for path in written if path.suffix == ".txt")
