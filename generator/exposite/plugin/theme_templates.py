"""Makes the theme's templates load faster, which is half of the time that a small site takes to build."""

import os
from pathlib import Path

from jinja2 import Environment, FileSystemLoader
from mkdocs.theme import Theme

from exposite.publish.template_cache import template_cache


class _ThemeLoader(FileSystemLoader):
    """Loads the theme's templates, and lists them faster than Jinja2's own loader does."""

    def list_templates(self) -> list[str]:
        """Lists the theme's files outside its hidden folders.

        MkDocs never publishes a hidden folder, but would first test each of the 14,000 files in Material's `.icons`.
        """
        names = set()
        for top in self.searchpath:
            for parent, folders, files in os.walk(top):
                folders[:] = [folder for folder in folders if not folder.startswith(".")]
                names |= {Path(parent, file).relative_to(top).as_posix() for file in files}
        return sorted(names)


def speed_up(theme: Theme) -> None:
    """Gives each Jinja2 environment that the theme makes a faster loader and the cache of compiled templates.

    A theme with a `custom_dir` is not cached: its templates may use a hook's filter, whose code can change unseen.
    """

    def get_env() -> Environment:
        jinja = type(theme).get_env(theme)
        jinja.loader = _ThemeLoader(theme.dirs)
        jinja.bytecode_cache = None if theme.custom_dir else template_cache()
        return jinja

    theme.get_env = get_env  # type: ignore[method-assign]
