"""Provides the style sheet, script and font that every page needs. The site serves them all itself."""

from importlib import resources, util
from pathlib import Path

FOLDER = "assets/exposite"
MATH_FONT = "STIXTwoMath-Regular.ttf"


def asset(*names: str) -> str:
    """Returns the text of the named files in the folder `static`, joined in the given order."""
    return "".join((resources.files("exposite.publish.site") / "static" / name).read_text("utf-8") for name in names)


def site_assets() -> dict[str, bytes]:
    """Returns the content of each shared file, by its path in the site."""
    # The font is located without importing ziamath, because the import would load the whole font.
    package = util.find_spec("ziamath")
    assert package and package.origin
    font = Path(package.origin).parent / "fonts" / MATH_FONT
    files = {
        "exposite.css": (font_face("") + asset("content.css", "theme.css")).encode(),
        "exposite.js": asset("theme.js", "tables.js", "derivations.js", "catalogue.js").encode(),
        "search.js": asset("search.js").encode(),
        "STIXTwoMath-LICENSE.txt": asset("STIXTwoMath-LICENSE.txt").encode(),
        MATH_FONT: font.read_bytes(),
    }
    return {f"{FOLDER}/{name}": data for name, data in files.items()}


def font_face(folder: str) -> str:
    """Returns the CSS rule that loads the font for formulas from `folder`."""
    return f'@font-face {{ font-family: "Exposite Math"; src: url("{folder}{MATH_FONT}"); font-display: swap; }}\n'
