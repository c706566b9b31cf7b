"""The address of a commit on the git host that `repo_url` names."""

import re
from urllib.parse import unquote, urlsplit

# By a word of the host's name. Others, such as GitHub, Gitea and Azure DevOps, have /commit/.
_COMMIT_FOLDERS = {"gitlab": "/-/commit/", "bitbucket": "/commits/"}
_PAGE_OF_A_FOLDER = re.compile(r"(/[^/]+/.+?)/(?:-|tree|blob|src|browse)(?:/.*)?")


def commit_url_start(repo_url: str) -> str:
    """What goes before a commit's id. Empty unless it is a web address. A login in it is dropped."""
    try:
        parts = urlsplit(repo_url.strip())
    except ValueError:
        return ""
    host = parts.netloc.rpartition("@")[2]
    if parts.scheme not in ("http", "https") or not host:
        return ""
    path = unquote(parts.path).rstrip("/")
    if inside := _PAGE_OF_A_FOLDER.fullmatch(path):
        path = inside[1]
    folder = next((folder for word, folder in _COMMIT_FOLDERS.items() if word in host.lower()), "/commit/")
    return f"{parts.scheme}://{host}{path.removesuffix('.git')}{folder}"
