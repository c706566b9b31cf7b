import pytest

from tests.tables.support import Importer


@pytest.fixture
def load(tmp_path):
    return Importer(tmp_path)
