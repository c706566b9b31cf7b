import pytest

from tests.support import PNG, SVG, device


def with_figure(project, path):
    project.write("devices/family/sensor.yaml", device(figures=[{"file": path}]))
    return project.run("check")


@pytest.mark.parametrize("path", ["../../photos/a.png", "..\\..\\photos\\a.png"])
def test_a_figure_anywhere_in_the_project_is_read(project, path):
    project.write("photos/a.png", PNG)
    assert with_figure(project, path).exit_code == 0


@pytest.mark.parametrize("path", ["../../../outside/a.png", "link.png", "folder/a.png"])
def test_a_figure_cannot_leave_the_project(project, path):
    outside = project.write("../outside/a.png", PNG).resolve()
    (project.root / "devices/family").mkdir()
    (project.root / "devices/family/link.png").symlink_to(outside)
    (project.root / "devices/family/folder").symlink_to(outside.parent)
    done = with_figure(project, path)
    assert done.exit_code == 2
    assert "lies outside the project" in done.stderr


@pytest.mark.parametrize("path", ["C:\\photos\\a.png", "\\\\server\\share\\a.png", "C:a.png"])
def test_a_windows_path_from_a_drive_is_refused(project, path):
    assert "is an absolute path" in with_figure(project, path).stderr


@pytest.mark.parametrize(
    ("inside", "accepted"),
    [
        ('<use href="#a"/><rect fill="url(#g)"/>', True),
        ('<image href="data:image/png;base64,AAAA"/>', True),
        ("<script>alert(1)</script>", False),
        ('<rect onclick="alert(1)"/>', False),
        ('<image xlink:href="../secret.png"/>', False),
        ("<style>@import 'https://example.com/a.css';</style>", False),
    ],
)
def test_an_svg_may_not_run_or_load_anything(project, inside, accepted):
    project.write("devices/family/a.svg", SVG.replace("</svg>", inside + "</svg>"))
    assert with_figure(project, "a.svg").exit_code == (0 if accepted else 2)
