"""Makes links to commits on the git host that `repo_url` in mkdocs.yml names."""

import re
from urllib.parse import unquote, urlsplit

# The path to a commit, by a word in the host's name. Other hosts, such as GitHub, Gitea and Azure DevOps, use /commit/.
_COMMIT_FOLDERS = {"gitlab": "/-/commit/", "bitbucket": "/commits/"}
_PAGE_OF_A_FOLDER = re.compile(r"(/[^/]+/.+?)/(?:-|tree|blob|src|browse)(?:/.*)?")


def commit_url_start(repo_url: str) -> str:
    """Returns the part of a commit's web address that comes before the commit's id.

    The result is empty if `repo_url` is not a web address. A user name or password in the address is left out.
    """
    try:
        parts = urlsplit(repo_url.strip())
    except ValueError:
        return ""
    host = parts.netloc.rpartition("@")[2]
    if parts.scheme not in ("http", "https") or not host:
        return ""
    path = unquote(parts.path).rstrip("/")
    if folder_page := _PAGE_OF_A_FOLDER.fullmatch(path):
        path = folder_page[1]
    folder = next((folder for word, folder in _COMMIT_FOLDERS.items() if word in host.lower()), "/commit/")
    return f"{parts.scheme}://{host}{path.removesuffix('.git')}{folder}"
