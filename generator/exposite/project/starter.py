"""Starts a new project, either in an empty folder or in an existing MkDocs site."""

import json
import os
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, Problem, refusal
from exposite.project import owned
from exposite.project.folders import CONFIG_NAMES, open_project
from exposite.project.joining import plugin_entry, with_plugin
from exposite.project.site_config import folder_in_site, plugin_options, read_config, site_of
from exposite.project.updating import FileUpdate, update_folder
from exposite.reading.files import shown
from exposite.reading.schema import schema_text

SCHEMA = ".vscode/exposite.schema.json"
DEFAULT_PATH = "rf-exposure"

_FILES = {"exposite.yml": "exposite.yml", "devices/example.yaml": "example.yaml"}
_SITE_FILES = {"mkdocs.yml": "mkdocs.yml", "docs/about.md": "about.md"}
_IGNORED = (
    *("/site/", "/.exposite/", "/docs/.exposite-files.json", "/docs/index.md", "/docs/results.csv"),
    *("/docs/results.json", "/docs/devices/", "/docs/rules/", "/docs/assets/exposite/"),
)
_EDITOR = {
    ".vscode/settings.json": {"yaml.schemas": {f"./{SCHEMA}": ["devices/**/*.yaml", "devices/**/*.yml"]}},
    ".vscode/extensions.json": {"recommendations": ["redhat.vscode-yaml"]},
}


class NewProject(NamedTuple):
    """What `init` tells the user about the project that it has started."""

    path: str
    """The folder of Exposite's pages in a site that was joined. Empty for a new site."""
    remarks: list[str]
    """What the user must still do."""


def start_project(folder: Path, path: str | None = None) -> NewProject:
    """Writes the files of a new project, and overwrites nothing. An existing site gets the plugin in its mkdocs.yml."""
    if folder.exists() and not folder.is_dir():
        raise refusal("this is a file; name a folder for the project", shown(folder))
    if config_file := next((folder / name for name in CONFIG_NAMES if (folder / name).is_file()), None):
        return _join_existing_site(config_file, folder_in_site(path or DEFAULT_PATH))
    if path:
        raise refusal("--path is for a site that exists, and there is no mkdocs.yml here; leave it out", shown(folder))
    return NewProject("", _write_new_files(folder, _starter_files(_SITE_FILES | _FILES), _IGNORED))


def _join_existing_site(config_file: Path, path: str) -> NewProject:
    """Adds Exposite to an existing MkDocs site, with its pages in the folder `path`."""
    project, config = open_project(config_file), read_config(config_file)
    folder = project.root
    if plugin_options(config) is not None:
        raise refusal("this site uses Exposite already; add a device file to the folder devices", shown(config_file))
    docs = site_of(config_file, config, path).docs
    if not path or (docs / path).exists():
        raise refusal("the site has this folder already; name another with --path", shown(docs / path))
    if project.device_files():
        remedy = "move them, or keep the RF exposure site in a folder of its own"
        raise refusal(f"Exposite would read the YAML files here as devices; {remedy}", shown(project.devices))

    from_root = Path(os.path.relpath(docs, folder)).as_posix()
    ignored = (f"/{config.get('site_dir') or 'site'}/", f"/{from_root}/{owned.LEDGER}", f"/{from_root}/{path}")
    edited = with_plugin(config_file, path)
    edit = None if edited is None else FileUpdate(config_file.name, edited)
    remarks = _write_new_files(folder, _starter_files(_FILES), ("/.exposite/", *ignored), edit)
    if edited is None:
        remarks.append(f"{shown(config_file)} was left as it is. Add this to its plugins:\n  - {plugin_entry(path)}")
    return NewProject(path, remarks)


def _starter_files(names: dict[str, str]) -> dict[str, str]:
    """Maps the paths of a new project's files to their text: the schema, and the packaged files that `names` lists."""
    source = resources.files("exposite.project") / "starter_files"
    return {name: (source / stored).read_text("utf-8") for name, stored in names.items()} | {SCHEMA: schema_text()}


def _write_new_files(
    folder: Path, files: dict[str, str], ignored: tuple[str, ...], edit: FileUpdate | None = None
) -> list[str]:
    """Writes `files`, the editor's settings and .gitignore. Returns a remark for each optional file that exists."""
    if taken := [name for name in files if (folder / name).exists()]:
        message = "the file exists already, and init overwrites nothing; start the project in another folder"
        raise InputError(Problem(shown(folder / name), 1, 1, message) for name in taken)
    optional = {name: json.dumps(content, indent=2) + "\n" for name, content in _EDITOR.items()}
    optional[".gitignore"] = "# Written by Exposite\n" + "".join(f"{line}\n" for line in ignored)
    kept = [name for name in optional if (folder / name).exists()]
    changes = [FileUpdate(name, text.encode()) for name, text in (files | optional).items() if name not in kept]
    update_folder(folder, [*changes, edit] if edit else changes)
    return [f"{shown(folder / name)} was left as it is. Add this to it:\n{optional[name]}" for name in kept]
