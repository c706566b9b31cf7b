"""The files that every page needs. All are served from the site itself."""

from importlib import resources, util
from pathlib import Path

FOLDER = "assets/exposite"
MATH_FONT = "STIXTwoMath-Regular.ttf"


def asset(*names: str) -> str:
    return "".join((resources.files("exposite.publish.site") / "static" / name).read_text("utf-8") for name in names)


def site_assets() -> dict[str, bytes]:
    # Found without importing ziamath, which would load the whole font.
    package = util.find_spec("ziamath")
    assert package and package.origin
    font = Path(package.origin).parent / "fonts" / MATH_FONT
    files = {
        "exposite.css": (font_face("") + asset("content.css", "theme.css")).encode(),
        "exposite.js": asset("theme.js", "derivations.js", "catalogue.js").encode(),
        "STIXTwoMath-LICENSE.txt": asset("STIXTwoMath-LICENSE.txt").encode(),
        MATH_FONT: font.read_bytes(),
    }
    return {f"{FOLDER}/{name}": data for name, data in files.items()}


def font_face(folder: str) -> str:
    return f'@font-face {{ font-family: "Exposite Math"; src: url("{folder}{MATH_FONT}"); font-display: swap; }}\n'
