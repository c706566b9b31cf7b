"""Keeps compiled Jinja2 templates between runs, because compiling them takes a third of a small build.

The entries are code, so they are kept in the private temporary folder that Jinja2 makes for the user, and never in a
project or in the installation. An entry that is missing, damaged, outdated or cannot be written only costs the time to
compile its template again.
"""

import hashlib
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
from jinja2 import Environment, FileSystemBytecodeCache
from jinja2.bccache import Bucket

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_COMPILER_SETTINGS = (
    *("block_start_string", "block_end_string", "variable_start_string", "variable_end_string", "comment_start_string"),
    *("comment_end_string", "line_statement_prefix", "line_comment_prefix", "trim_blocks", "lstrip_blocks"),
    *("newline_sequence", "keep_trailing_newline", "autoescape", "optimized", "is_async"),
)


class TemplateCache(FileSystemBytecodeCache):
    """Holds one file for each template. A newer version of the template or of the code replaces that file."""

    def __init__(self) -> None:
        super().__init__(pattern="exposite-%s.cache")

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            stored = self._path(bucket).read_bytes()
            checksum, compiled = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            if checksum == _checksum(bucket, compiled):
                bucket.bytecode_from_string(compiled)

    def dump_bytecode(self, bucket: Bucket) -> None:
        """Writes an entry. If another build reads it while it is half written, the checksum does not match."""
        compiled = bucket.bytecode_to_string()
        with suppress(OSError):
            self._path(bucket).write_bytes(_checksum(bucket, compiled) + compiled)

    def _path(self, bucket: Bucket) -> Path:
        return Path(self.directory, self.pattern % bucket.key)


def template_cache() -> TemplateCache | None:
    """Returns the user's cache of compiled templates, or None if there is no private folder to keep it in."""
    try:
        return TemplateCache()
    except (OSError, RuntimeError):  # Jinja2 raises RuntimeError for a folder that belongs to someone else
        return None


def _checksum(bucket: Bucket, compiled: bytes) -> bytes:
    """Returns a digest of a compiled template and of everything that went into compiling it."""
    inputs = (bucket.key, bucket.checksum, _settings(bucket.environment), _code_digest())
    return hashlib.sha256(repr(inputs).encode() + compiled).digest()


def _settings(jinja: Environment) -> list[object]:
    """Lists what decides how an environment compiles a template, including what other plugins have added to it."""
    filters = {name: getattr(function, "__module__", "") for name, function in jinja.filters.items()}
    return [*(getattr(jinja, name) for name in _COMPILER_SETTINGS), sorted(jinja.extensions), filters]


@cache
def _code_digest() -> str:
    """Returns a digest of the versions of Python and Jinja2, and of the code that writes each output format.

    Jinja2 passes a template's constants through the format's writer while it compiles, so the writers count too.
    """
    digest = hashlib.sha256(f"{sys.version} {jinja2.__version__}".encode())
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()
