"""Compare regularity verdicts on planar triangles with `is_valid` of the package `bezier`.

`is_valid` asks for a positive Jacobian, so a triangle counts as valid if it or its
mirror image is. Where the two programs differ, or `bezier` gives up, exact
arithmetic decides, and must side with polypatch.
"""

import json
import random
from collections import Counter
from fractions import Fraction
from math import factorial
from pathlib import Path

import bezier
import numpy as np
from program import SAMPLES, run, scene

Net = dict[tuple[int, int, int], tuple[float, float]]

DEGREES = {3: 1, 6: 2, 10: 3}
MOST_DISTURBANCES = 100


def indices(degree: int) -> list[tuple[int, int, int]]:
    """The multi-indices in the order of `bezier`."""
    return [
        (degree - j - k, j, k) for k in range(degree + 1) for j in range(degree + 1 - k)
    ]


def number(value: int | str) -> float:
    if isinstance(value, str) and "0x" in value:
        return float.fromhex(value)
    return float(Fraction(value))


def read(path: Path) -> dict[str, Net]:
    nets = {}
    for name, entry in json.loads(path.read_text()).items():
        xs, ys = ([number(value) for value in row] for row in entry["control_points"])
        nets[name] = dict(zip(indices(DEGREES[len(xs)]), zip(xs, ys)))
    return nets


def peer_verdict(net: Net) -> str:
    nodes = np.asfortranarray(np.array(list(net.values())).T)
    try:
        for copy in (nodes, np.asfortranarray(nodes[::-1])):
            if bezier.Triangle.from_nodes(copy).is_valid:
                return "regular"
    except ValueError:
        return "gave up"
    return "singular"


def disturbed(net: Net, rng: random.Random) -> list[Net]:
    """Copies along one random direction, up to the first that has folded."""
    size = float(np.ptp(np.array(list(net.values())), axis=0).max())
    way = {index: (rng.gauss(0, size), rng.gauss(0, size)) for index in net}
    copies = []
    for step in range(1, MOST_DISTURBANCES + 1):
        share = 0.01 * step
        copies.append(
            {
                index: (x + share * way[index][0], y + share * way[index][1])
                for index, (x, y) in net.items()
            }
        )
        if peer_verdict(copies[-1]) == "singular":
            break
    return copies


def our_results(nets: list[Net]) -> list[dict]:
    objects = [
        {
            "kind": "triangle",
            "degree": DEGREES[len(net)],
            "points": [[*net[index], 0] for index in sorted(net, reverse=True)],
        }
        for net in nets
    ]
    return [entry["regularity"] for entry in run("check", scene("triangles", objects))]


def jacobian(net: Net, s: Fraction, t: Fraction) -> Fraction:
    """The determinant of the derivative, over the squared degree, exactly."""
    degree = DEGREES[len(net)] - 1
    slopes = [[Fraction(0)] * 2 for _ in range(2)]
    for i, j, k in indices(degree):
        count = factorial(degree) // (factorial(i) * factorial(j) * factorial(k))
        share = count * (1 - s - t) ** i * s**j * t**k
        for slope, end in zip(slopes, (net[i, j + 1, k], net[i, j, k + 1])):
            for axis in range(2):
                start = net[i + 1, j, k][axis]
                slope[axis] += share * (Fraction(end[axis]) - Fraction(start))
    return slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[1][0]


def is_confirmed(net: Net, ours: dict) -> bool:
    """A witness must be a zero; a proved margin must hold on a dense lattice."""
    values = [
        jacobian(net, Fraction(j, 48), Fraction(k, 48)) for _, j, k in indices(48)
    ]
    mean = sum(map(abs, values)) / len(values)
    if ours["verdict"] == "singular":
        witnesses = (map(Fraction, place["at"]) for place in ours["singular"])
        return all(abs(jacobian(net, *at)) <= 1e-11 * mean for at in witnesses)
    return (
        ours["verdict"] == "regular"
        and min(values) * max(values) > 0
        and min(map(abs, values)) >= 0.9 * ours["margin"] * mean
    )


def main() -> None:
    originals = read(SAMPLES / "dhermes-bezier" / "triangles.json")
    rng = random.Random(1)
    cases = [("original", name, net) for name, net in originals.items()]
    for name, net in originals.items():
        cases += [("disturbed", name, copy) for copy in disturbed(net, rng)]

    tally: Counter[tuple[str, str, str]] = Counter()
    results = our_results([net for _, _, net in cases])
    for (kind, name, net), ours in zip(cases, results, strict=True):
        theirs = peer_verdict(net)
        tally[kind, ours["verdict"], theirs] += 1
        if ours["verdict"] != theirs:
            print(f"{name}, {kind}: bezier {theirs}; polypatch {ours}")
            assert is_confirmed(net, ours), net
    for (kind, ours, theirs), count in sorted(tally.items()):
        print(f"{count:5} {kind}: polypatch {ours}, bezier {theirs}")
    assert tally["disturbed", "singular", "singular"] > 50


if __name__ == "__main__":
    main()
