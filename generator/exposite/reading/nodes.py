"""Helpers that read a file's raw keys and values, before these are known to be valid."""

from collections.abc import Iterator
from typing import Any

from exposite.reading import limits
from exposite.reading.yaml_tree import Location, Map

Faults = Iterator[tuple[Location, str]]
"""The problems that a check finds, each as a location in the file and a message."""


def text(node: Map, key: str) -> str:
    """Returns the text under a key with single spaces, or an empty string if the key holds no text."""
    value = node.get(key)
    return " ".join(value.split()) if isinstance(value, str) else ""


def items(value: object) -> list[Any]:
    """Returns any value as a list: a list as it is, an empty value as no items, and anything else as one item."""
    return value if isinstance(value, list) else [] if value is None else [value]


def words(value: object) -> list[str]:
    """Returns the texts of a value as a list: one for a single text, or one for each item. No text is split up."""
    if isinstance(value, str):
        return [" ".join(value.split())]
    if value is None:
        return []
    return [" ".join(item.split()) for item in items(value) if isinstance(item, str)]


def sections(node: Map, key: str, most: int = limits.REPORTED) -> list[tuple[Location, Map]]:
    """Returns the mappings that are listed under a key, each with its location, up to `most` of them."""
    if key not in node:
        return []
    return [((key, index), item) for index, item in enumerate(items(node.get(key))[:most]) if isinstance(item, Map)]
