"""The option `--quick`, which skips each test at the moment when it starts to make the pages of a site.

The commands `generate`, `build`, `serve` and `release` make pages. No test carries a mark for this, so there is no
list that could go out of date.
"""

import subprocess

import pytest
from mkdocs.plugins import PluginCollection

from tests.processes import Command

_SITE_COMMANDS = {"generate", "build", "serve", "release", "gh-deploy"}


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="skip the tests that make the pages of a site")


def _skip(*_, **__):
    pytest.skip("it builds a site, which --quick leaves out")


def builds_a_site(command):
    """Says whether a command line, which may hold a shell script, runs a site command in any program but git."""
    parts = command if isinstance(command, list | tuple) else [command]
    words = " ".join(map(str, parts)).split()
    return words[0] != "git" and not _SITE_COMMANDS.isdisjoint(words)


def _unless_it_builds(start_process):
    def start(process, args, *arguments, **options):
        if builds_a_site(args):
            _skip()
        start_process(process, args, *arguments, **options)

    return start


@pytest.fixture(scope="session", autouse=True)
def _skip_site_builds(request):
    with pytest.MonkeyPatch.context() as patch:
        if request.config.getoption("--quick"):
            patch.setattr(PluginCollection, "on_config", _skip)
            patch.setattr("exposite.project.generate.open_releases", _skip)  # the first step of `generate`
            patch.setattr("exposite.cli.releasing.make_release", _skip)
            for kind in (subprocess.Popen, Command):
                patch.setattr(kind, "__init__", _unless_it_builds(kind.__init__))
        yield
