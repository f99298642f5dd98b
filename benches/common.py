"""What the benchmarks share. The arguments are: OURS POLYPATCH SAMPLES [PART]..."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

OURS, PROGRAM, SAMPLES = sys.argv[1], sys.argv[2], Path(sys.argv[3])
_FOLDER = tempfile.TemporaryDirectory()
SCRATCH = Path(_FOLDER.name)
PATIENCE = 0.5


def ours(*arguments: object) -> Any:
    """The report of one of our own benchmarks."""
    return json.loads(subprocess.check_output([OURS, *map(str, arguments)]))


def fastest(work: Callable[[], object]) -> float:
    """The least number of seconds that some work takes, in at least three tries."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < PATIENCE:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def scene(name: str, objects: list[dict[str, object]]) -> Path:
    path = SCRATCH / f"{name}.polypatch"
    path.write_text(
        json.dumps({"format": "polypatch", "version": 1, "objects": objects})
    )
    return path


def wavy(rows: int, columns: int) -> list[Array]:
    """Joined bicubic nets, each one unit wide, with random heights up to 0.3."""
    x, y = np.mgrid[: 3 * rows + 1, : 3 * columns + 1] / 3
    points = np.dstack([x, y, np.random.default_rng(8).uniform(-0.3, 0.3, x.shape)])
    return [
        points[3 * i : 3 * i + 4, 3 * j : 3 * j + 4]
        for i in range(rows)
        for j in range(columns)
    ]


def quads(name: str, nets: list[Array]) -> Path:
    return scene(
        name,
        [
            {"kind": "quad", "degree": [3, 3], "points": net.reshape(-1, 3).tolist()}
            for net in nets
        ],
    )


def duration(seconds: float) -> str:
    for unit, size in [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]:
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def heading(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def ratio(work: str, own: float, against: str, other: float) -> None:
    row(work, duration(own), f"{against}: {duration(other)}", f"{other / own:.3g}×")
