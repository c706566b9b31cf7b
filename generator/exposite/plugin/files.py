"""Adjusts MkDocs' list of files for the files that Exposite generates."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel, file_sort_key, set_exclusions

from exposite.project.folders import refuse_unreadable_name
from exposite.project.owned import generated_names
from exposite.project.site_config import PLUGIN, Site

_RELEASED = re.compile(r"(?:^|/)devices/[^/]+/releases/[^/]+/[^./][^/]*$")


def from_memory(files: Files, generated: Mapping[str, bytes], config: MkDocsConfig) -> Files:
    """Returns MkDocs' list of files for a preview, with `generated` in place of the last build's files on disk."""
    stale = generated_names(Path(config.docs_dir)) | generated.keys()
    fresh = [File.generated(config, name, content=content) for name, content in generated.items()]
    set_exclusions(fresh, config)
    return Files(sorted([*(file for file in files if file.src_uri not in stale), *fresh], key=file_sort_key))


def refuse_unreadable_pages(files: Files) -> None:
    """Raises an error for a page whose file name cannot become an address, where MkDocs would give a traceback."""
    for file in files.documentation_pages():
        refuse_unreadable_name(file.src_uri, Path(file.abs_src_path or file.src_uri))


def mark_generated(files: Files, generated: Collection[str], site: Site) -> None:
    """Marks the generated files as Exposite's, fixes their addresses, and keeps device pages out of the navigation."""
    for file in files:
        if file.src_uri in generated:
            file.generated_by = PLUGIN  # it has no source in git to edit
            _give_fixed_address(file)
            if _RELEASED.search(file.src_uri):  # whatever the patterns say of one file, a release is published whole
                file.inclusion = InclusionLevel.NOT_IN_NAV
        if file.src_uri.startswith(f"{site.path}devices/") and file.inclusion == InclusionLevel.INCLUDED:
            file.inclusion = InclusionLevel.NOT_IN_NAV


def _give_fixed_address(file: File) -> None:
    """Publishes `x.md` as `x.html`, even in a site whose other pages use directory URLs."""
    if file.use_directory_urls and file.is_documentation_page():
        fixed = File(file.src_uri, file.src_dir, file.dest_dir, use_directory_urls=False)
        file.use_directory_urls = False
        file.dest_uri, file.url, file.abs_dest_path = fixed.dest_uri, fixed.url, fixed.abs_dest_path
