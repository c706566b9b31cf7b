import pytest

from exposite.reading.mentions import MentionedFiles, mentions

PLAIN = """\
# A comment
id: Host
transmitters:
- {id: tx, figures: none}
figures:
- file: a.png  # a comment

# Another
- {file: b.svg}
modules:
  - id: cell
    device: modem
name: Host
"""


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode(),
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace("\n", "\r\n").encode(),
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\n  ").encode(),
        PLAIN.replace("figures:\n", "Figures:\n").replace("modules", '"modules"').encode(),
        PLAIN.replace("id: Host", "id: Host\nnotes: &same modem").replace("device: modem", "device: *same").encode(),
        b"{id: Host, figures: [{file: a.png}, {file: b.svg}], modules: {device: modem}}",
    ],
)
def test_every_way_of_writing_a_file_names_the_same_others(data):
    assert mentions(data) == MentionedFiles("host", ("a.png", "b.svg"), ("modem",))


@pytest.mark.parametrize("data", [b"name: A\ntransmitters:\n  - id: tx\n", b"{name: A}", b"figures: [", b""])
def test_a_file_that_names_nothing(data):
    assert mentions(data) == MentionedFiles()
