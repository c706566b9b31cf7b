"""A new project."""

import json
from importlib import resources
from pathlib import Path

from exposite.problems import InputError, Problem, refusal
from exposite.reading.files import shown
from exposite.reading.schema import schema_text

SCHEMA = ".vscode/exposite.schema.json"
_FILES = {
    "mkdocs.yml": "mkdocs.yml",
    "exposite.yml": "exposite.yml",
    "devices/example.yaml": "example.yaml",
    "docs/about.md": "about.md",
}
_IGNORED = (
    *("/site/", "/.exposite/", "/docs/.exposite-files.json", "/docs/index.md", "/docs/results.csv"),
    *("/docs/results.json", "/docs/devices/", "/docs/rules/", "/docs/assets/exposite/"),
)
_EDITOR = {
    ".vscode/settings.json": {"yaml.schemas": {f"./{SCHEMA}": ["devices/**/*.yaml", "devices/**/*.yml"]}},
    ".vscode/extensions.json": {"recommendations": ["redhat.vscode-yaml"]},
}


def start_project(folder: Path) -> list[str]:
    """Overwrites nothing. Returns what the user must still do, because a file was there already."""
    if folder.exists() and not folder.is_dir():
        raise refusal("this is a file; name a folder for the project", shown(folder))
    source = resources.files("exposite.project") / "starter_files"
    files = {name: (source / stored).read_text("utf-8") for name, stored in _FILES.items()} | {SCHEMA: schema_text()}
    if taken := [name for name in files if (folder / name).exists()]:
        message = "the file exists already, and init overwrites nothing; start the project in another folder"
        raise InputError(Problem(shown(folder / name), 1, 1, message) for name in taken)

    optional = {name: json.dumps(content, indent=2) + "\n" for name, content in _EDITOR.items()}
    optional[".gitignore"] = "# Written by Exposite\n" + "".join(f"{line}\n" for line in _IGNORED)
    left = [name for name in optional if (folder / name).exists()]
    for name, text in (files | optional).items():
        if name not in left:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())
    return [f"{shown(folder / name)} was left as it is. Add this to it:\n{optional[name]}" for name in left]
