"""Points on the objects of a file, from `polypatch eval`, and the file's size."""

from pathlib import Path

import numpy as np
from program import run


def size_of(path: Path) -> float:
    boxes = [list(entry["bounds"].values()) for entry in run("info", path)]
    return float(np.linalg.norm(np.ptp(np.reshape(boxes, (-1, 3)), axis=0)))


def samples(path: Path, index: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Points of one object, and its normals or tangents there."""
    entry = run("info", path, "--object", index)[0]
    rng = np.random.default_rng(index)
    if "domain" in entry:
        corners = np.array(entry["domain"])
        parameters = rng.dirichlet([0.7] * len(corners), count) @ corners
    else:
        parameters = rng.random((count, 1 if entry["kind"] == "curve" else 2))
    flags = [f"--at={','.join(map(str, at))}" for at in parameters.tolist()]
    found = run("eval", path, "--object", index, *flags)[0]["samples"]
    directions = [one.get("normal") or one["tangent"] for one in found]
    return np.array([one["point"] for one in found]), np.array(directions)
