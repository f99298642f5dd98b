"""Prints the tables of docs/performance.md. Run it with scripts/bench."""

import subprocess
import sys
from pathlib import Path

import peers
from common import (
    PROGRAM,
    SAMPLES,
    SCRATCH,
    duration,
    fastest,
    heading,
    ours,
    quads,
    ratio,
    row,
    wavy,
)

LARGE = SAMPLES / "sp" / "cagd86.sp"


def against_peers() -> None:
    heading("work", "polypatch", "against", "ratio")
    peers.run()


def against_ourselves() -> None:
    heading("work", "polypatch", "against", "ratio")
    own = ours("sum", LARGE)
    assert own["gap"] < 1e-13
    ratio(
        "a point of `cagd86.sp`: 5 sides, depth 8",
        own["seconds"],
        "the defining sum",
        own["plain"],
    )
    own = ours("drag", LARGE)
    assert own["gap"] < 1e-13
    ratio(
        f"a drag step on it, at {own['triangles']:,} triangles",
        own["seconds"],
        "meshing afresh",
        own["fresh"],
    )
    own = ours("convert", LARGE)
    assert own["exact"]
    row(
        "converting it to five triangles of degree 24, and measuring them",
        duration(own["seconds"]),
        "",
        "",
    )
    for name, path in [("it", LARGE), ("a wavy bicubic", quads("wavy", wavy(8, 4)))]:
        own = ours("proof", path)
        assert own["regular"]
        row(
            f"proving {name} regular, with its margin", duration(own["seconds"]), "", ""
        )


def cost(command: list[str]) -> tuple[float, float]:
    """The seconds and the peak megabytes of a command."""
    peak = SCRATCH / "peak"
    line = ["/usr/bin/time", "-f", "%M", "-o", str(peak), PROGRAM, *command]
    return fastest(lambda: subprocess.check_output(line)), int(peak.read_text()) / 1024


def growth() -> None:
    heading("command", "1,000 bicubics", "10,000", "time", "memory")
    scenes = [str(quads(f"{rows}", wavy(rows, 100))) for rows in (10, 100)]
    out = str(SCRATCH / "out")
    for name, command in [
        ("open", ["info"]),
        ("mesh", ["export", "--tolerance", "0.01", "-o", f"{out}.stl"]),
        ("check", ["check"]),
        ("joins", ["joins"]),
        ("save", ["export", "-o", f"{out}.polypatch"]),
    ]:
        few, many = (cost([*command, path]) for path in scenes)
        costs = [f"{duration(seconds)}, {size:.0f} MB" for seconds, size in (few, many)]
        row(name, *costs, *(f"{b / a:.1f}×" for a, b in zip(few, many, strict=True)))


def frames() -> None:
    pavilion = SCRATCH / "pavilion.polypatch"
    subprocess.check_output([PROGRAM, "example", "pavilion", "-o", pavilion])
    scenes: list[tuple[str, Path]] = [
        ("`pavilion`", pavilion),
        ("`cagd86.sp`", LARGE),
        ("the teapot", SAMPLES / "bpt" / "teapot.bpt"),
        ("10,000 bicubics", quads("many", wavy(100, 100))),
    ]
    for number, (name, path) in enumerate(scenes):
        report = ours("frames", path)
        if number == 0:
            heading("ms", *report)
        row(
            name,
            *(
                f"{1e3 * median:.1f} / {1e3 * slow:.1f}"
                for median, slow in report.values()
            ),
        )


def ball() -> None:
    heading("Bézier", "de Casteljau", "as Said-Ball", "as Wang-Ball", "in batches")
    for own in sorted(ours("ball", LARGE), key=lambda own: own["kind"]):
        base = own["bezier"]["seconds"]
        others = [
            f"{own[key]['seconds'] / base:.2g}, error {own[key]['error']:.0e}"
            if key in own
            else ""
            for key in ("said-ball", "wang-ball", "batch")
        ]
        row(f"{own['kind']} of degree {own['degree']}", duration(base), *others)


PARTS = {
    "peers": against_peers,
    "own": against_ourselves,
    "growth": growth,
    "frames": frames,
    "ball": ball,
}
for part in sys.argv[4:] or PARTS:
    PARTS[part]()
