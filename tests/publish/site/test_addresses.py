"""Whatever could be cited in a site of version 1.0 is still there, for the same device files."""

import shutil
from pathlib import Path

from tests.site_reading import Page
from tests.support import REPOSITORY, copy_of_the_examples

OLD = Path(__file__).parent / "version-1.0"


def test_every_address_and_anchor_of_version_1_0_still_works(tmp_path):
    project = copy_of_the_examples(tmp_path / "project")
    shutil.rmtree(project.root / "devices")
    shutil.copytree(OLD / "devices", project.root / "devices")
    for folder in ("devices", "releases"):
        shutil.copytree(REPOSITORY / "tests/project/format-1" / folder, project.root / folder, dirs_exist_ok=True)
    project.ok("build", "--no-pdf")

    lost, checked = [], 0
    for line in (OLD / "addresses.txt").read_text("utf-8").splitlines()[1:]:
        address, *anchors = line.split()
        path = project.root / "site" / address
        if not path.is_file():
            lost.append(address)
        elif anchors:
            ids = Page(path).ids
            lost += [f"{address}#{anchor}" for anchor in anchors if anchor not in ids]
            checked += len(anchors)
    assert lost == [], 'where a heading of the manual has changed, keep its old anchor as <a id="..."></a>'
    assert checked == 384
