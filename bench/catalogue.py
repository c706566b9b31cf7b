"""Writes a catalogue of plausible devices, which is the same on every run."""

import os
import random
import re
import subprocess
from pathlib import Path

# Each radio's bands in MHz, and its usual conducted power in dBm.
RADIOS = {
    "ble": (["2402-2480"], 3),
    "wlan": (["2412-2462", "5180-5320", "5745-5825"], 14),
    "subghz": (["902.2-927.8"], 16),
    "cellular": (["704-716", "824-849", "1710-1780", "1850-1915"], 22),
}


def _transmitter(name: str, radio: str, band: str, dbm: float, chance: random.Random) -> str:
    """Returns the YAML of one transmitter, with a random power near `dbm` and a random gain."""
    power, gain = dbm + chance.uniform(-3, 1), chance.uniform(-2, 5)
    keys = [f"id: {name}", f"radio: {radio}", f"frequency: {band} MHz", f"power: {power:.2f} dBm", "tolerance: 1 dB"]
    return "  - " + "\n    ".join([*keys, f"gain: {gain:.2f} dBi"]) + "\n"


def _heading(name: str, rules: str, distance_mm: int) -> str:
    """Returns the lines of a device file that come before its transmitters."""
    identity = f"name: Unit {name}\nmodel: U-{name}\nfcc_id: 2ZZZZ-U{name}\n"
    return f"{identity}rules: [{rules}]\ndistance: {distance_mm} mm\ntransmitters:\n"


def write_catalogue(folder: Path, count: int) -> None:
    """Writes `count` devices with one to three radios each. Three in ten are worn on the body, at 16 dB less power."""
    chance = random.Random(1)
    for number in range(count):
        worn = chance.random() < 0.3
        radios = chance.sample(list(RADIOS), chance.randint(1, 3))
        distance_mm = chance.choice([5, 10, 25] if worn else [200, 250, 300])
        text = _heading(f"{number:04d}", chance.choice(["fcc-d04", "fcc-d01v06"]), distance_mm)
        for radio in radios:
            bands, dbm = RADIOS[radio]
            text += "".join(_transmitter(f"{radio}-{band}", radio, band, dbm - 16 * worn, chance) for band in bands)
        text += f"simultaneous: [[{', '.join(radios)}]]\n" if len(radios) > 1 else "simultaneous: none\n"
        (folder / f"unit-{number:04d}.yaml").write_text(text, "utf-8")


def write_large_device(folder: Path, transmitters: int) -> None:
    """Writes one device with that many transmitters, two to a radio, and all radios transmitting together."""
    chance = random.Random(2)
    bands = (f"{700 + 25 * number}-{720 + 25 * number}" for number in range(transmitters))
    text = "".join(
        _transmitter(f"band-{band}", f"radio-{index // 2}", band, 5, chance) for index, band in enumerate(bands)
    )
    (folder / "large.yaml").write_text(_heading("L", "fcc-d04", 250) + text, "utf-8")


def write_largest_device(folder: Path) -> None:
    """Writes a device with 300 transmitters, which is assessed in ten conditions and five markets."""
    chance = random.Random(5)
    bands = [band for bands, _ in RADIOS.values() for band in bands]
    conditions = ", ".join(f"{{id: at-{mm}, distance: {mm} mm}}" for mm in (5, 8, 12, 20, 40, 90, 200, 280, 400, 800))
    text = "name: Largest\nrules: [fcc-d04, ised-issue6, eu-1999-519, uk-rer-2017, au-rps-s1]\n"
    text += f"conditions: [{conditions}]\ntransmitters:\n"
    for number in range(300):
        text += _transmitter(f"t{number}", f"radio-{number % 30}", bands[number % len(bands)], 2, chance)
    (folder / "largest.yaml").write_text(text, "utf-8")


def write_loosely_grouped_device(folder: Path, transmitters: int) -> Path:
    """Writes a device with half of its transmitters in pairs and half in no group, which is hard to read strictly."""
    chance = random.Random(3)
    text = "".join(_transmitter(f"t{number}", f"t{number}", "902-928", -15, chance) for number in range(transmitters))
    pairs = ", ".join(f"[t{number}, t{number + 1}]" for number in range(0, transmitters // 2, 2))
    path = folder / f"loose-{transmitters}.yaml"
    path.write_text(_heading("G", "fcc-d04", 250) + text + f"simultaneous: [{pairs}]\n", "utf-8")
    return path


def write_ordinary_device(folder: Path) -> Path:
    """Writes a gateway with cellular and Wi-Fi radios for three markets, and returns its path."""
    chance = random.Random(4)
    text = _heading("G", "fcc-d04, ised-issue6, eu-1999-519", 250)
    for radio in ("cellular", "wlan"):
        bands, dbm = RADIOS[radio]
        text += "".join(_transmitter(f"{radio}-{band}", radio, band, dbm, chance) for band in bands)
    text = text.replace("    tolerance:", "    rule_parts: [47 CFR 15.247, RSS-247, EN 300 328]\n    tolerance:")
    text += "identifiers: {HVIN: U-G, PMN: Unit G}\nreport: {number: RF-1, date: 2027-01-15}\n"
    text += "ised_id: 99999-UG\napplicant: {name: Example Radio Works}\n"
    folder.mkdir()
    (folder / "gateway.yaml").write_text(text + "simultaneous: [[cellular, wlan]]\n", "utf-8")
    return folder / "gateway.yaml"


def write_history(project: Path, revisions: int) -> None:
    """Makes the project a git repository in which each device has that many revisions, and ends as its file is now.

    One commit adds all files. Each later one changes the first power of one device.
    """
    chance = random.Random(3)
    files = {path.relative_to(project).as_posix(): path.read_bytes() for path in project.rglob("*") if path.is_file()}
    devices = sorted(name for name in files if name.startswith("devices/"))

    def earlier(name: str, steps: int) -> bytes:
        def lowered(power: re.Match[bytes]) -> bytes:
            return b"power: %.2f" % (float(power[1]) - 0.1 * steps)

        return re.sub(rb"power: (-?[\d.]+)", lowered, files[name], count=1) if steps else files[name]

    commits = [files | {name: earlier(name, revisions - 1) for name in devices}]
    for steps in reversed(range(revisions - 1)):
        commits += [{name: earlier(name, steps)} for name in chance.sample(devices, len(devices))]
    stream = []
    for number, commit in enumerate(commits):
        committer = b"committer Bench <bench@example.com> %d +0000\n" % (1_700_000_000 + 3600 * number)
        stream += [b"commit refs/heads/main\n", committer, _data(b"Change %d" % number)]
        stream += [b"M 644 inline %s\n%s" % (name.encode(), _data(content)) for name, content in commit.items()]
    git(project, "init", "--quiet", "--initial-branch=main")
    git(project, "fast-import", "--quiet", given=b"".join(stream))
    git(project, "reset", "--quiet")


def _data(content: bytes) -> bytes:
    """Wraps content as a `data` command of git fast-import."""
    return b"data %d\n%s\n" % (len(content), content)


def git(folder: Path, *arguments: str, given: bytes = b"") -> None:
    """Runs git in a folder, without the user's own git settings."""
    settings = ("-c", "user.name=Bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0")
    environment = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull}
    subprocess.run(["git", *settings, *arguments], cwd=folder, input=given, env=environment, check=True)
