"""Reads from `mkdocs.yml` where Exposite's files go in the site, and which of them may be published."""

import io
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from exposite.history.hosts import commit_url_start
from exposite.names import is_folder_name, is_plain
from exposite.problems import quoted, refusal
from exposite.reading.files import shown

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

PLUGIN = "exposite"


class Site(NamedTuple):
    """The settings of `mkdocs.yml` that concern Exposite."""

    config_file: Path
    docs: Path
    folder: Path
    """The folder of the built site."""
    url: str
    """The `site_url`, with a closing slash unless it is empty."""
    path: str
    """The folder of the site for all that Exposite generates, with a closing slash unless it is empty."""
    drafts: "GitIgnoreSpec | None"
    excluded: "GitIgnoreSpec | None"
    navigation: str
    """All titles and paths under `nav`, as one text."""
    commit_url: str
    """The start of a commit's address on the host that `repo_url` names, or empty without a `repo_url`."""

    @property
    def address(self) -> str:
        """The address of the catalogue's folder. Without a `site_url`, it is the folder's path within the site."""
        return self.url + self.path

    @property
    def draft_lines(self) -> list[str]:
        """The patterns of `draft_docs` as they are written."""
        return [str(getattr(pattern, "pattern", "")) for pattern in self.drafts.patterns] if self.drafts else []

    def is_draft(self, name: str) -> bool:
        """Says whether `draft_docs` matches a path, which is given from the catalogue's folder.

        A leak cannot be undone, so a pattern also matches if it leaves out the site's `path`, or is nearly right.
        """
        if self.drafts is None:
            return False
        meant, paths = (
            _forgiving_patterns(self.docs.name, self.folder.name, *self.draft_lines),
            (self.path + name, name),
        )
        return any(self.drafts.match_file(path) or meant.match_file(path.casefold()) for path in paths)

    def with_only(self, line: str) -> "Site":
        """Returns these settings with one line of `draft_docs` in place of all of them."""
        return self._replace(drafts=type(self.drafts).from_lines([line]) if self.drafts else None)

    def is_announced(self, device: str) -> bool:
        """Says whether `draft_docs` has the line `!devices/<id>/`, which states that a device is not a draft."""
        folders = {line.removeprefix("!").strip("/ ") for line in self.draft_lines if line.startswith("!")}
        return not folders.isdisjoint([f"devices/{device}", f"{self.path}devices/{device}"])

    def publishes(self, name: str) -> bool:
        """Says whether MkDocs publishes one of the team's own files, which is given by its path in the docs folder."""
        is_hidden = "/." in f"/{name}"
        return not is_hidden and not any(spec and spec.match_file(name) for spec in (self.drafts, self.excluded))

    def is_excluded(self, name: str) -> bool:
        """Says whether `exclude_docs` matches a path, which is given from the catalogue's folder."""
        return self.excluded is not None and self.excluded.match_file(self.path + name)


@cache
def _forgiving_patterns(docs: str, site: str, *lines: str) -> "GitIgnoreSpec":
    """Compiles the lines of `draft_docs` that are about devices into patterns for paths in lower case.

    The patterns forgive the letter case, the backslashes of Windows, a path that starts with `./` or with the name of
    the docs or site folder, and a device's page or file in place of its folder.
    """
    from pathspec import GitIgnoreSpec

    start = rf"^(!?)(?:\.?/)?(?:(?:{re.escape(docs.casefold())}|{re.escape(site.casefold())})/)?(?=.*devices/)"
    meant = []
    for line in lines:
        path = re.sub(start, r"\1", line.casefold().replace("\\", "/").strip())
        if "devices/" in path or path.startswith("!"):
            meant += [path, re.sub(r"(devices/[\w.-]+)(?:/index\.html|\.ya?ml)$", r"\1/", path)]
    return GitIgnoreSpec.from_lines(meant)


def site_of(config_file: Path, config: Mapping[str, Any], path: object) -> Site:
    """Builds a `Site` from the plugin's `path` and the keys of `mkdocs.yml`, before or after MkDocs checks them."""
    url = str(config.get("site_url") or "")
    return Site(
        config_file=config_file,
        docs=config_file.parent / str(config.get("docs_dir") or "docs"),
        folder=config_file.parent / str(config.get("site_dir") or "site"),
        url=url.rstrip("/") + "/" if url else "",
        path=folder_in_site(path, shown(config_file)),
        drafts=_patterns(config, "draft_docs", config_file),
        excluded=_patterns(config, "exclude_docs", config_file),
        navigation=str(config.get("nav") or ""),
        commit_url=commit_url_start(str(config.get("repo_url") or "")),
    )


def read_site(config_file: Path) -> Site:
    config = read_config(config_file)
    return site_of(config_file, config, (plugin_options(config) or {}).get("path"))


def folder_in_site(path: object, file: str = "") -> str:
    """Checks the plugin's `path`, and returns it with forward slashes and, unless it is empty, a closing slash."""
    parts = [part for part in str(path or "").replace("\\", "/").split("/") if part not in ("", ".")]
    if not all(is_plain(part) and is_folder_name(part) for part in parts):
        remedy = "use letters, digits and hyphens, as in rf-exposure or compliance/rf"
        raise refusal(f"the path {quoted(str(path))} cannot be a folder of the site; {remedy}", file)
    if parts[:1] == ["templates"]:
        raise refusal("MkDocs does not publish the folder templates; choose another path", file)
    return "".join(f"{part}/" for part in parts)


def _patterns(config: Mapping[str, Any], key: str, config_file: Path) -> "GitIgnoreSpec | None":
    """Reads a key that holds patterns in the style of .gitignore. Returns None if the key is not set."""
    from pathspec import GitIgnoreSpec

    value = config.get(key)
    if value is None or isinstance(value, GitIgnoreSpec):
        return value
    remedy = f"write `{key}: |`, and below it one pattern per line"
    if not isinstance(value, str):
        raise refusal(f"{key} is not text; {remedy}", shown(config_file))
    try:
        return GitIgnoreSpec.from_lines(value.splitlines())
    except ValueError as error:
        raise refusal(f"{key} cannot be read ({error}); {remedy}", shown(config_file)) from None


def plugins_of(config: Mapping[str, Any]) -> dict[str, Any]:
    """Maps the name of each plugin to its options. `plugins:` may be a list or a map."""
    listed = config.get("plugins", ["search"])
    entries = listed if isinstance(listed, list) else [listed]
    options: dict[str, Any] = {}
    for entry in entries:
        options.update(entry if isinstance(entry, dict) else {str(entry): None})
    return options


def plugin_options(config: Mapping[str, Any]) -> dict[str, Any] | None:
    """Returns the options of Exposite's plugin, or None if the site does not use it."""
    plugins = plugins_of(config)
    if PLUGIN not in plugins:
        return None
    return plugins[PLUGIN] if isinstance(plugins[PLUGIN], dict) else {}


def read_config(config_file: Path, content: bytes | None = None) -> dict[str, Any]:
    """Reads `mkdocs.yml` as MkDocs does, with its tags and `INHERIT`, but without starting the theme and plugins.

    If `content` is given, it is read instead of the file's content.
    """
    from mkdocs.config.defaults import MkDocsConfig
    from mkdocs.exceptions import ConfigurationError
    from mkdocs.utils.yaml import get_yaml_loader, yaml_load

    try:
        stream = io.BytesIO(config_file.read_bytes() if content is None else content)
        stream.name = str(config_file)
        config = yaml_load(stream, get_yaml_loader(config=MkDocsConfig(str(config_file))))
    except (ConfigurationError, OSError) as error:
        mark = getattr(error.__context__, "problem_mark", None)
        what = getattr(error.__context__, "problem", None) or " ".join(str(error).split())
        place = (shown(Path(mark.name)), mark.line + 1, mark.column + 1) if mark else (shown(config_file), 1, 1)
        raise refusal(f"the file cannot be read ({what}); correct it", *place) from None
    except TypeError:  # MkDocs looks for INHERIT in whatever the file holds
        config = None
    if not isinstance(config, dict):
        raise refusal("the file does not hold keys and values; see `exposite init`", shown(config_file))
    return config
