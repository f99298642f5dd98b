"""Running polypatch for the peer tests, which all take: POLYPATCH SAMPLES."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM, SAMPLES = sys.argv[1], Path(sys.argv[2])
REFERENCE = Path(__file__).parent.parent / "reference"
_FOLDER = tempfile.TemporaryDirectory()
SCRATCH = Path(_FOLDER.name)


def run(*arguments: object) -> list[dict]:
    """The entries that a command prints with --json."""
    command = [PROGRAM, *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode < 2, done.stderr
    return json.loads(done.stdout)["objects"]


def scene(name: str, objects: list[dict], units: str = "mm") -> Path:
    path = SCRATCH / f"{name}.polypatch"
    keys = {"format": "polypatch", "version": 1, "units": units, "objects": objects}
    path.write_text(json.dumps(keys))
    return path


def objects_of(path: Path) -> list[dict]:
    """The objects of a file in any format."""
    run("export", path, "-o", SCRATCH / "objects.polypatch")
    return json.loads((SCRATCH / "objects.polypatch").read_text())["objects"]


def example(name: str) -> Path:
    run("example", name, "-o", SCRATCH / f"{name}.polypatch")
    return SCRATCH / f"{name}.polypatch"
