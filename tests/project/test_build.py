import json
import shutil
import sys

import pytest
from mkdocs.structure.files import Files

from exposite.project import pdfs, sources, workers
from tests.site_reading import Page, broken_links
from tests.support import PNG, Sandbox, device, git, mkdocs, mkdocs_in_a_new_python, prepared_once, transmitter, tree


@prepared_once
def built(project):
    project.write("devices/sensor.yaml", device())
    project.write("devices/family/Loud One.yaml", device(transmitter(power="100 W"), name="Loud"))
    project.ok("build", "--no-pdf")


def test_the_fixed_urls_and_a_failing_device(built):
    site = built.root / "site"
    assert json.loads(built.text("site/results.json")) == json.loads(built.run("check", "--json").stdout)
    assert json.loads(built.text("site/devices/sensor/results.json")) == built.json("check", "devices/sensor.yaml")
    assert "fcc-d04-default-tx" in Page(site / "devices/sensor/index.html").ids
    assert "Loud does not pass" in Page(site / "devices/loud-one/index.html").text
    assert (site / "devices/sensor/history.html").is_file()
    assert (site / "results.csv").is_file()
    assert list(site.rglob("*.pdf")) == []
    assert broken_links(site) == []


def test_plain_mkdocs_gives_the_same_site(built):
    built.ok("build")
    ours = tree(built.root / "site")
    done = mkdocs(built, "--site-dir", "other")
    assert done.returncode == 0, done.stderr
    assert "devices/sensor/fcc-d04.pdf" in ours
    assert tree(built.root / "other") == ours


def test_generate_writes_markdown_with_latex_and_only_what_changed(built):
    assert r"$\text{ERP} = \text{EIRP} - 2.15\text{ dB}$" in built.text("docs/devices/sensor/index.md")
    assert "written to docs: 0." in built.ok("generate").stdout
    assert not any(b"\r" in data for name, data in tree(built.root / "docs").items() if not name.endswith(".ttf"))
    built.commit()
    assert [name for name in built.git("ls-files").splitlines() if name.startswith(("docs", "site", ".exposite"))] == [
        "docs/about.md"
    ]


def test_bad_input_is_reported_at_once_and_leaves_everything_as_it_was(built):
    built.write("devices/sensor.yaml", device(transmitter(power="10")))
    built.write("devices/worse.yaml", "name: [")
    built.write("exposite.yml", "confirmd: []")
    before = {name: data for name, data in tree(built.root).items() if not name.startswith(".exposite/")}
    done = built.run("build", "--no-pdf")
    assert done.exit_code == 2
    assert [line.split(":")[0].replace("\\", "/") for line in done.stderr.splitlines()] == [
        "exposite.yml",
        "devices/sensor.yaml",
        "devices/worse.yaml",
    ]
    plain = mkdocs(built)
    assert (plain.returncode, "sensor.yaml:8:10" in plain.stderr, "Traceback" in plain.stderr) == (1, True, False)
    assert {name: data for name, data in tree(built.root).items() if not name.startswith(".exposite/")} == before


def test_an_interrupted_build_leaves_the_last_good_site(built, monkeypatch):
    before = tree(built.root / "site")
    built.write("devices/sensor.yaml", device(name="Changed"))

    def interrupt(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Files, "copy_static_files", interrupt)
        assert built.run("build", "--no-pdf").exit_code == 130
    assert tree(built.root / "site") == before
    assert not (built.root / ".exposite/staging").exists()
    built.ok("build", "--no-pdf")
    assert "Changed" in built.text("site/index.html")


def test_a_strict_failure_leaves_the_last_good_site(built):
    before = tree(built.root / "site")
    built.write("docs/about.md", "[dead](nowhere.md)")
    assert mkdocs(built).returncode == 1
    assert tree(built.root / "site") == before


def test_pages_of_a_device_that_is_gone_are_removed_and_the_users_files_are_kept(built):
    own = ["docs/devices/sensor/notes.txt", "docs/rules/ours.md", "site/CNAME", "site/.well-known/a.txt"]
    for name in own:
        built.write(name, "ours")
    (built.root / "devices/sensor.yaml").unlink()
    (built.root / "devices/family/Loud One.yaml").unlink()
    built.ok("build", "--no-pdf")
    assert [built.text(name) for name in own] == ["ours"] * 4
    assert list(tree(built.root / "docs/devices")) == ["sensor/notes.txt"] == list(tree(built.root / "site/devices"))


@pytest.mark.parametrize("name", ["docs/index.md", "docs/devices/new/index.md", "site/devices/new/index.html"])
def test_a_file_that_we_did_not_write_is_never_overwritten(built, name):
    built.write("devices/new.yaml", device())
    built.write(name, "ours")
    done = built.run("build", "--no-pdf")
    assert (done.exit_code, built.text(name)) == (2, "ours")
    assert done.stderr.replace("\\", "/").startswith(f"{name}:1:1: ")


@pytest.mark.parametrize(
    ("content", "says"),
    [("site_name: [", "mkdocs.yml:1:"), ("site_name: x\n", "add `exposite`"), ("site_name: x\ntheme: nope\n", "nope")],
)
def test_a_broken_mkdocs_yml_gets_a_message(project, content, says):
    project.write("mkdocs.yml", content)
    done = project.run("build")
    assert (done.exit_code, says in done.stderr) == (2, True), done.stderr


def test_a_rebuild_makes_only_the_edited_devices_pdfs_and_equals_a_clean_build(built, tmp_path, monkeypatch):
    built.commit()
    built.ok("build")
    built.write("devices/sensor.yaml", device(rules=["fcc-d04", "eu-1999-519"]))
    built.commit()
    made, real = [], pdfs.compile_pdf
    monkeypatch.setattr(pdfs, "compile_pdf", lambda exhibit: made.append(exhibit) or real(exhibit))
    built.ok("build")
    assert [b'"Sensor"' in exhibit.files["main.typ"] for exhibit in made] == [True, True]
    git(tmp_path, "clone", "-q", built.root, "clean")
    Sandbox(tmp_path / "clean").ok("build")
    assert tree(built.root / "site") == tree(tmp_path / "clean/site")


def test_two_clones_in_other_folders_and_time_zones_build_the_same_bytes(project, tmp_path):
    project.write(
        "devices/sensor.yaml",
        device(figures=[{"file": "a.png"}], tags=["b", "a", "c"], rules=["fcc-d04", "ised-issue6"]),
    )
    project.write("devices/a.png", PNG)
    project.write("mkdocs.yml", project.text("mkdocs.yml") + "site_url: https://rf.example.com/\n")
    project.commit(date="2026-03-01T23:50:00-05:00")
    project.ok("release", "sensor", "rev-a")
    project.commit()
    sites = []
    for folder, zone, crlf in (("one", "XXX-14", "false"), ("deep/zwei ü", "XXX+12", "true")):
        git(tmp_path, "clone", "-q", "-c", f"core.autocrlf={crlf}", project.root, folder)
        done = mkdocs_in_a_new_python(Sandbox(tmp_path / folder), TZ=zone, PYTHONHASHSEED=str(len(folder)))
        assert done.returncode == 0, done.stderr
        sites.append(tree(tmp_path / folder / "site"))
    assert sites[0] == sites[1]
    assert "<lastmod>2026-03-01</lastmod>" in sites[0]["sitemap.xml"].decode()
    assert not any(str(tmp_path).encode() in data for data in sites[0].values())


def test_spawned_workers_give_the_same_files_and_problems_as_one_process(project, monkeypatch):
    for number in range(60):
        project.write(
            f"devices/d{number}.yaml", device(transmitter(power=f"{number / 2} dBm"), name=f"Device {number}")
        )
    project.commit()
    monkeypatch.setenv("EXPOSITE_JOBS", "1")
    project.ok("generate")
    started = []
    shutil.rmtree(project.root / ".exposite")
    monkeypatch.setenv("EXPOSITE_JOBS", "2")
    monkeypatch.setattr(workers, "_start_method", lambda: started.append(1) or "spawn")
    assert "written to docs: 0." in project.ok("generate").stdout
    project.write("devices/d7.yaml", "name: [")
    monkeypatch.setattr(sources, "_READING_PAYS_FROM", 1)
    assert "d7.yaml:1:" in project.run("generate").stderr
    assert len(started) == 2


def test_pages_rendered_by_workers_are_those_of_one_process(project):
    for number in range(50):
        project.write(f"devices/d{number}.yaml", device(transmitter(power=f"{number} dBm"), name=f"Device {number}"))
    project.write("mkdocs.yml", project.text("mkdocs.yml").replace("  - exposite", "  - exposite: {pdf: false}", 1))
    sites, passes = [], []
    for jobs in ("1", "2"):
        done = mkdocs(project, "--verbose", EXPOSITE_JOBS=jobs)
        assert done.returncode == 0, done.stderr
        sites.append(tree(project.root / "site"))
        passes.append(done.stderr.count("Building page devices/"))
        shutil.rmtree(project.root / ".exposite")
    assert sites[0] == sites[1]
    assert passes == [101, 202 if sys.platform == "linux" else 101]  # once by a worker, once from the cache
