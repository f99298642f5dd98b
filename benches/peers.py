"""polypatch against Python bezier and Open CASCADE. Every result is checked against the other side's."""

import json
import subprocess
import time

import bezier
import numpy as np
from common import PROGRAM, SCRATCH, Array, fastest, ours, quads, ratio, scene, wavy
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.collections import Array2_gp_Pnt
from OCP.Geom import Geom_BezierSurface
from OCP.gp import gp_Pnt
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound

BATCH = 4096
TOLERANCE = 1e-4


def in_our_order(degree: int, nodes: Array) -> dict[str, object]:
    """A triangle whose nodes are columns, in the order of bezier."""
    theirs = [
        (degree - j - k, j, k) for k in range(degree + 1) for j in range(degree + 1 - k)
    ]
    points = [
        [*nodes[:, theirs.index(index)], 0.0][:3]
        for index in sorted(theirs, reverse=True)
    ]
    return {"kind": "triangle", "degree": degree, "points": points}


def points(degree: int) -> None:
    rng = np.random.default_rng(degree)
    nodes = np.asfortranarray(rng.uniform(-1, 1, (3, (degree + 1) * (degree + 2) // 2)))
    at = np.asfortranarray(rng.dirichlet([1, 1, 1], BATCH)[:, 1:])
    triangle = bezier.Triangle(nodes, degree)
    (SCRATCH / "at.json").write_text(json.dumps(at.tolist()))
    path = scene("triangle", [in_our_order(degree, nodes)])
    own, other = [], []
    # In turns, since a shared machine's pace changes from one second to the next.
    for _ in range(5):
        own.append(ours("points", path, SCRATCH / "at.json"))
        other.append(
            fastest(lambda: triangle.evaluate_cartesian_multi(at, verify=False))
        )
    expected = triangle.evaluate_cartesian_multi(at).T
    assert np.allclose(own[0]["points"], expected, rtol=0, atol=1e-13)
    work = f"a point of a Bézier triangle of degree {degree}"
    ratio(work, min(run["seconds"] for run in own), "`bezier`", min(other) / BATCH)


def validity(degree: int) -> None:
    rng = np.random.default_rng(degree)
    flat = (
        np.array([(j, k) for k in range(degree + 1) for j in range(degree + 1 - k)]).T
        / degree
    )
    nets = [
        np.asfortranarray(flat + rng.normal(0, 0.2 / degree, flat.shape))
        for _ in range(500)
    ]
    own = ours("validity", scene("flat", [in_our_order(degree, net) for net in nets]))
    times = []
    for _ in range(3):
        # A triangle remembers nothing of its verdict, but its construction is not timed.
        triangles = [bezier.Triangle(net, degree) for net in nets]
        started = time.perf_counter()
        valid = [bool(triangle.is_valid) for triangle in triangles]
        times.append((time.perf_counter() - started) / len(nets))
    assert valid == own["valid"]
    work = f"validity of a flat triangle of degree {degree} ({valid.count(False) / 5:.0f}% folded)"
    ratio(work, own["seconds"], "`is_valid`", min(times))


def open_cascade(nets: list[Array]) -> tuple[float, int]:
    """The seconds that BRepMesh takes with all threads, and the triangles that it makes."""
    compound, builder, faces = TopoDS_Compound(), BRep_Builder(), []
    builder.MakeCompound(compound)
    for net in nets:
        poles = Array2_gp_Pnt(1, 4, 1, 4)
        for i, j in np.ndindex(4, 4):
            poles.SetValue(i + 1, j + 1, gp_Pnt(*net[i, j]))
        faces.append(BRepBuilderAPI_MakeFace(Geom_BezierSurface(poles), 1e-9).Face())
        builder.Add(compound, faces[-1])
    started = time.perf_counter()
    BRepMesh_IncrementalMesh(compound, TOLERANCE, False, 0.5, True)
    seconds = time.perf_counter() - started
    return seconds, sum(
        BRep_Tool.Triangulation_s(face, TopLoc_Location()).NbTriangles()
        for face in faces
    )


def largest_error(corners: Array, nets: Array) -> float:
    """The distance from the surface, a graph over the plane, of seven points of every triangle."""
    largest = 0.0
    for shares in [
        (1, 1, 1),
        (1, 1, 0),
        (0, 1, 1),
        (1, 0, 1),
        (4, 1, 1),
        (1, 4, 1),
        (1, 1, 4),
    ]:
        point = np.einsum("k,tkc->tc", np.divide(shares, sum(shares)), corners)
        cell = np.minimum(point[:, :2].astype(int), np.array(nets.shape[:2]) - 1)
        s, t = (point[:, :2] - cell).T
        heights = nets[cell[:, 0], cell[:, 1], :, :, 2]
        bs, bt = (
            np.array([(1 - u) ** 3, 3 * u * (1 - u) ** 2, 3 * u * u * (1 - u), u**3])
            for u in (s, t)
        )
        normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        upright = np.abs(normal[:, 2]) / np.linalg.norm(normal, axis=1)
        miss = np.einsum("it,jt,tij->t", bs, bt, heights) - point[:, 2]
        largest = max(largest, float(np.max(np.abs(miss) * upright)))
    return largest


def meshing() -> None:
    nets = wavy(8, 4)
    path, stl = quads("wavy", nets), SCRATCH / "wavy.stl"
    other, triangles = min(open_cascade(nets) for _ in range(2))
    own = ours("mesh", path, TOLERANCE)
    command = [
        PROGRAM,
        "export",
        str(path),
        "--tolerance",
        str(TOLERANCE),
        "-o",
        str(stl),
    ]
    whole = fastest(lambda: subprocess.check_output(command))
    facets = np.fromfile(
        stl, np.dtype([("n", "<f4", 3), ("v", "<f4", (3, 3)), ("a", "<u2")]), offset=84
    )
    error = largest_error(
        facets["v"].astype(np.float64), np.array(nets).reshape(8, 4, 4, 4, 3)
    )
    assert error <= TOLERANCE and len(facets) == own["triangles"], error
    work = f"meshing 32 wavy bicubics to 1e-4 ({len(facets):,} triangles, largest error {error:.2g})"
    ratio(work, own["seconds"], f"`BRepMesh` ({triangles:,} triangles)", other)
    ratio("the same as a whole `export` to STL", whole, "`BRepMesh` alone", other)


def run() -> None:
    for degree in (3, 10):
        points(degree)
    for degree in (2, 3):
        validity(degree)
    meshing()
