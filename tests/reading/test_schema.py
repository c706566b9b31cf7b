import json

import pytest
import yaml
from jsonschema import Draft7Validator

from exposite.reading.files import find_devices
from tests.support import REPOSITORY, device, run, transmitter

SCHEMA = json.loads(run("schema").stdout)
EXAMPLES = [*find_devices(REPOSITORY / "devices"), REPOSITORY / "generator/exposite/project/starter_files/example.yaml"]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_schema_accepts_every_example(path):
    Draft7Validator.check_schema(SCHEMA)
    assert list(Draft7Validator(SCHEMA).iter_errors(yaml.safe_load(path.read_bytes()))) == []


@pytest.mark.parametrize(
    "content",
    [
        device(transmitter(tolerence="1 dB")),
        device(transmitter(eirp="1 W")),
        device(transmitter(power=20)),
        device(rules=["fcc"]),
        device(distance=None),
        device(name=None),
    ],
)
def test_the_schema_marks_common_mistakes(content):
    assert Draft7Validator(SCHEMA).is_valid(device())
    assert not Draft7Validator(SCHEMA).is_valid(content)


def test_every_key_has_help():
    for section in (SCHEMA, *SCHEMA["definitions"].values()):
        for key, entry in section["properties"].items():
            assert entry["description"], key
