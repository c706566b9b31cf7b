import pytest

from exposite.reading.images import FigureError, from_disk
from tests.support import PNG


@pytest.fixture
def read(tmp_path):
    (tmp_path / "devices/Figures").mkdir(parents=True)
    (tmp_path / "devices/Figures/Antenna.png").write_bytes(PNG)
    return from_disk(tmp_path / "devices/a.yaml", tmp_path)


@pytest.mark.parametrize("typed", ["Figures/Antenna.png", ".\\Figures\\Antenna.png", "../devices//Figures/Antenna.png"])
def test_a_figure_is_read_under_its_own_spelling(read, typed):
    assert read(typed) == PNG


@pytest.mark.parametrize("typed", ["figures/Antenna.png", "Figures\\antenna.PNG", "Figures./Antenna.png."])
def test_a_spelling_that_only_windows_would_open_is_refused_everywhere(read, typed):
    with pytest.raises(FigureError, match=r"is spelt 'Figures/Antenna\.png' on disk"):
        read(typed)


@pytest.mark.parametrize("typed", ["Figures/other.png", "Figures", "Figures/Antenna.png/more", "none/../Figures"])
def test_a_missing_figure_is_called_missing(read, typed):
    with pytest.raises(FigureError, match="does not exist"):
        read(typed)
