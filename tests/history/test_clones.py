"""The clones that CI makes, and the merges that git hosts make. Every remote is a folder of the test's own."""

import pytest

from tests.history.test_log import at, history
from tests.site_reading import pdf_pages
from tests.support import Sandbox, git, prepared_once, tree


@prepared_once
def origin(project):
    for dbm in (10, 11, 12):
        project.write("devices/sensor.yaml", at(dbm))
        project.commit(f"At {dbm}")
    project.ok("release", "sensor", "rev-a")
    project.commit("Release")
    project.git("config", "uploadpack.allowFilter", "true")


@pytest.fixture
def clone(origin, tmp_path):
    def make(*options):
        git(tmp_path, "clone", "-q", *options, origin.root.as_uri(), "clone")
        return Sandbox(tmp_path / "clone")

    return make


def test_a_whole_clone_gets_no_warning(clone):
    whole = clone()
    assert whole.ok("verify").output == "sensor rev-a: ok\nReleases checked: 1. With a mismatch: 0.\n"
    assert whole.ok("generate").stderr == ""
    assert "warning" not in whole.ok("release", "sensor", "rev-b").stderr


def test_a_shallow_clone_says_what_it_cannot_know(clone):
    shallow = clone("--depth", "1")
    out = shallow.ok("verify").stdout
    assert "could not check whether a release has vanished" in out
    assert ("git fetch --unshallow" in out, "notice" in out) == (True, False)
    for command in (["generate"], ["build", "--no-pdf"]):
        assert "shallow clone" in shallow.ok(*command).stderr
    assert "the last change may be older" in shallow.text("docs/devices/sensor/index.md")
    assert "git fetch --unshallow" in shallow.run("diff", "HEAD~").stderr
    assert "could not check whether the label was used before" in shallow.ok("release", "sensor", "rev-b").stderr
    exhibit = " ".join("".join(pdf_pages((shallow.root / "releases/sensor/rev-b/fcc-d04.pdf").read_bytes())).split())
    assert "from a shallow clone" in exhibit


def test_a_shallow_clone_that_reaches_the_last_change_cites_it_plainly(clone, project):
    shallow = clone("--depth", "3")
    shallow.ok("generate")
    page = shallow.text("docs/devices/sensor/index.md")
    assert (project.git("rev-parse", "HEAD~")[:12] in page, "may be older" in page) == (True, False)


def test_a_repository_of_another_owner_is_named_with_its_remedy(clone, monkeypatch):
    unsafe = clone()
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(unsafe.root / "none"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    for command, code in ((["verify"], 0), (["generate"], 0), (["diff", "HEAD"], 2), (["release", "sensor", "b"], 2)):
        done = unsafe.run(*command)
        assert (done.exit_code, "--add safe.directory" in done.output) == (code, True)
    assert "safe.directory" not in unsafe.text("docs/devices/sensor/history.md")


def test_a_copy_without_git_says_what_verify_could_not_check(clone):
    copy = clone()
    (copy.root / ".git").rename(copy.root / "elsewhere")
    assert "is not a git repository" in copy.ok("verify").stdout


@pytest.mark.parametrize(("kept", "rows"), [("blob:none", 3), ("tree:0", 1)])
def test_a_partial_clone_fetches_nothing(clone, kept, rows):
    partial = clone(f"--filter={kept}")
    before = tree(partial.root / ".git/objects")
    assert "partial clone" in partial.ok("generate").stderr
    found = history(partial)[1]
    assert (len(found), "22.86 dB" in found[1]) == (1 + rows, True)  # below the row of the release
    assert "ncommitted" not in partial.text("docs/devices/sensor/index.md")
    assert ("could not check" in partial.ok("verify").stdout) == (kept == "tree:0")
    assert partial.ok("diff", "HEAD").stdout == "No device changed.\n"
    done = partial.run("diff", "HEAD~2")
    assert (done.exit_code, "partial clone" in done.stderr) == (2, True)
    partial.ok("release", "sensor", "rev-b")
    assert tree(partial.root / ".git/objects") == before


@pytest.mark.parametrize("squash", [False, True])
def test_a_release_on_a_branch_is_warned_of_and_missed_after_a_squash(clone, project, squash):
    project.git("switch", "-q", "-c", "feature")
    assert "default branch" not in project.ok("release", "sensor", "at-the-fork").stderr
    project.write("devices/sensor.yaml", at(13))
    commit = project.commit()
    assert "not on the default branch, main" in project.ok("release", "sensor", "rev-b").stderr
    project.commit()
    project.git("switch", "-q", "main")
    project.git("merge", "-q", *(["--squash"] if squash else ["--no-ff", "-m", "Merge"]), "feature")
    project.commit()
    for each in (project, clone("--single-branch")):
        out = each.ok("verify").stdout
        assert out.count("notice") == out.count(f"it names the commit {commit[:12]}, which is not") == squash


def test_the_remote_says_which_branch_is_the_default(clone, project):
    project.git("switch", "-q", "-c", "develop")
    cloned = clone()
    cloned.commit()
    assert "default branch" not in cloned.ok("release", "sensor", "rev-b").stderr
    cloned.git("switch", "-q", "main")
    cloned.commit()
    assert "not on the default branch, develop" in cloned.ok("release", "sensor", "rev-c").stderr
