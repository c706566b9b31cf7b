"""The baselines that Exposite is measured against: `python -m bench.baseline load|site DEVICES [OUT]`.

`load` only parses the files. `site` is the script that a team would write for itself: one formula, one Jinja2 template,
and stock MkDocs with Material, which leaves the LaTeX to the browser.
"""

import math
import sys
from pathlib import Path
from typing import Any

import yaml

TEMPLATE = r"""# {{ name }}

| Transmitter | MHz | dBm | dBi | EIRP (mW) | Density | Limit | Ratio |
|---|---|---|---|---|---|---|---|
{% for row in rows %}| {{ row.values() | join(" | ") }} |
{% endfor %}
{% for row in rows %}
## {{ row.id }}

$$EIRP = 10^{({{ row.dbm }} + {{ row.dbi }})/10} = {{ row.eirp }}$$

$$S = \frac{ {{ row.eirp }} }{4\pi \cdot {{ cm }}^2} = {{ row.density }}$$
{% endfor %}
"""
CONFIG = {
    "site_name": "Baseline",
    "theme": {"name": "material", "font": False},
    "markdown_extensions": ["tables", {"pymdownx.arithmatex": {"generic": True}}],
}


def load(devices: Path) -> dict[str, Any]:
    """Parses every device file in a folder."""
    return {path.stem: yaml.safe_load(path.read_text("utf-8")) for path in sorted(devices.glob("*.yaml"))}


def _row(entry: dict[str, str], cm: float) -> dict[str, object]:
    """Calculates the power density of one transmitter, as a row of the baseline's table."""
    dbm, tolerance, dbi = (float(entry[key].partition(" ")[0]) for key in ("power", "tolerance", "gain"))
    mhz = float(entry["frequency"].partition("-")[0])
    eirp, limit = 10 ** ((dbm + tolerance + dbi) / 10), min(1, mhz / 1500)
    density = eirp / (4 * math.pi * cm * cm)
    figures = {"mhz": mhz, "dbm": dbm + tolerance, "dbi": dbi, "eirp": eirp, "density": density, "limit": limit}
    return {"id": entry["id"], **{key: f"{value:.4g}" for key, value in (figures | {"ratio": density / limit}).items()}}


def site(devices: Path, out: Path) -> None:
    """Writes one page for each device, and builds them with stock MkDocs."""
    from jinja2 import Template
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    pages, template = out / "docs" / "devices", Template(TEMPLATE)
    pages.mkdir(parents=True)
    (pages.parent / "index.md").write_text("# Devices\n", "utf-8")
    (out / "mkdocs.yml").write_text(yaml.safe_dump(CONFIG), "utf-8")
    for name, device in load(devices).items():
        cm = float(device["distance"].partition(" ")[0]) / 10
        rows = [_row(entry, cm) for entry in device["transmitters"]]
        (pages / f"{name}.md").write_text(template.render(name=device["name"], cm=cm, rows=rows), "utf-8")
    build(load_config(str(out / "mkdocs.yml")))


if __name__ == "__main__":
    if sys.argv[1] == "load":
        load(Path(sys.argv[2]))
    else:
        site(Path(sys.argv[2]), Path(sys.argv[3]))
