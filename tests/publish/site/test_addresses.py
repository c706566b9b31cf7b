"""Whatever could be cited in a site of an earlier version is still there, for the same device files."""

import shutil
from pathlib import Path

from tests.site_reading import Page
from tests.support import REPOSITORY, copy_of_the_examples

# Each version's site had the device files in its own folder, and those of the versions before it.
VERSIONS = sorted(Path(__file__).parent.glob("version-*"))


def test_every_address_and_anchor_of_an_earlier_version_still_works(tmp_path):
    project = copy_of_the_examples(tmp_path / "project")
    shutil.rmtree(project.root / "devices")
    for version in VERSIONS:
        shutil.copytree(version / "devices", project.root / "devices", dirs_exist_ok=True)
    for folder in ("devices", "releases"):
        shutil.copytree(REPOSITORY / "tests/project/format-1" / folder, project.root / folder, dirs_exist_ok=True)
    project.ok("build", "--no-pdf")

    cited = {}
    for version in VERSIONS:
        for line in (version / "addresses.txt").read_text("utf-8").splitlines()[1:]:
            address, *anchors = line.split()
            cited.setdefault(address, []).extend(anchors)
    lost = []
    for address, anchors in cited.items():
        path = project.root / "site" / address
        if not path.is_file():
            lost.append(address)
        elif anchors:
            ids = Page(path).ids
            lost += [f"{address}#{anchor}" for anchor in anchors if anchor not in ids]
    assert lost == [], 'where a heading of the manual has changed, keep its old anchor as <a id="..."></a>'
    assert sum(map(len, cited.values())) == 384 + 529
