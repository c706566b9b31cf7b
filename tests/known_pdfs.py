"""Lets the tests compile each exhibit only once. Many tests print the same exhibit, and so does the next run.

A PDF is kept under a digest of its Typst source, its pictures and fonts, the version of Typst and the code that calls
Typst. `pytest --cache-clear` forgets the PDFs, and a new clone has none. A test that compares the output of Typst
between two runs must start a new Python, or call `pdf.compile_pdf` itself.
"""

import hashlib
import json
import os
import time
from pathlib import Path

import pytest

from exposite.project import pdfs
from exposite.project.cache import Cache
from exposite.publish.exhibit import pdf, typst_process

FOLDER = "EXPOSITE_TEST_PDFS"
"""The environment variable that names the folder of the PDFs, also to the commands that a test starts."""
_KEPT_SECONDS = 7 * 24 * 3600
_CALLING_CODE = b"".join(Path(module.__file__).read_bytes() for module in (pdf, typst_process))


def compile_once(source):
    """Returns what `pdf.compile_pdf` returns, and calls it only for an exhibit that is new."""
    if FOLDER not in os.environ:
        return pdf.compile_pdf(source)
    known = Cache(Path(os.environ[FOLDER]))
    key = hashlib.sha256(_CALLING_CODE + json.dumps([source.key, *source.files]).encode()).hexdigest()
    if entry := known.get(key):
        return entry["pdf"], [pdf.PictureWarning(*warning) for warning in json.loads(entry["warnings"])]
    data, warnings = pdf.compile_pdf(source)
    known.put(key, {"pdf": data, "warnings": json.dumps(warnings).encode()})
    return data, warnings


def use_in_this_process():
    pdfs.compile_pdf = compile_once


@pytest.hookimpl(trylast=True)  # after pytest has set up its cache
def pytest_configure(config):
    if hasattr(config, "cache"):
        folder = config.cache.mkdir("pdfs")
        os.environ[FOLDER] = str(folder)
        use_in_this_process()
        if not hasattr(config, "workerinput"):
            recent = [path.name for path in folder.iterdir() if time.time() - path.stat().st_mtime < _KEPT_SECONDS]
            Cache(folder).keep_only(set(recent))
