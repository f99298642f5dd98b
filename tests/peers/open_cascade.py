"""Read our STEP and IGES with Open CASCADE: valid faces, as many as we wrote, in place."""

from pathlib import Path

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLProp import BRepLProp_SLProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.Message import Message
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHAPE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from program import REFERENCE, SAMPLES, SCRATCH, objects_of, run, scene
from surfaces import size_of

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4}
PARAMETERS = [(0, 0), (1, 1), (0.3, 0.8), (0.9, 0.15), (0.5, 0.5), (0.04, 0.6)]


def read(path: Path) -> tuple[list, list]:
    """The faces, and the edges that belong to none."""
    reader = STEPControl_Reader() if path.suffix == ".step" else IGESControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    reader.TransferRoots()

    def parts(kind, avoided) -> list:
        explorer, found = TopExp_Explorer(reader.OneShape(), kind, avoided), []
        while explorer.More():
            found.append(explorer.Current())
            explorer.Next()
        return found

    faces = [TopoDS.Face(face) for face in parts(TopAbs_FACE, TopAbs_SHAPE)]
    return faces, [TopoDS.Edge(edge) for edge in parts(TopAbs_EDGE, TopAbs_FACE)]


def as_scene(faces: list, edges: list, scale: float) -> Path:
    """What Open CASCADE holds, as Bézier nets."""

    def point(geometry, *index: int) -> list[float]:
        return [
            *np.divide(geometry.Pole(*index).Coord(), scale),
            geometry.Weight(*index),
        ]

    objects = []
    for surface in map(BRep_Tool.Surface_s, faces):
        m, n = surface.UDegree(), surface.VDegree()
        points = [
            point(surface, i + 1, j + 1) for i in range(m + 1) for j in range(n + 1)
        ]
        objects.append({"kind": "quad", "degree": [m, n], "points": points})
    for curve in (BRepAdaptor_Curve(edge).BSpline() for edge in edges):
        points = [point(curve, i + 1) for i in range(curve.NbPoles())]
        objects.append({"kind": "curve", "degree": curve.Degree(), "points": points})
    return scene("read", objects)


def exported(
    source: Path, extension: str, *flags: object
) -> tuple[list[dict], list, list]:
    path = SCRATCH / f"out.{extension}"
    entries = run("export", source, "-o", path, *flags)
    faces, edges = read(path)
    written = [
        sum(e["count"] for e in entries if e["of"] == of) for of in ["face", "curve"]
    ]
    assert [len(faces), len(edges)] == written, (
        source.name,
        extension,
        len(faces),
        len(edges),
        written,
    )
    for face in faces:
        assert BRepCheck_Analyzer(face).IsValid(), (source.name, extension)
        surface = BRepAdaptor_Surface(face)
        bounds = [
            surface.FirstUParameter(),
            surface.LastUParameter(),
            surface.FirstVParameter(),
            surface.LastVParameter(),
        ]
        assert np.allclose(bounds, [0, 1, 0, 1], atol=1e-4), (
            source.name,
            extension,
            bounds,
        )
    return entries, faces, edges


def in_source(quad: dict, s: float, t: float) -> np.ndarray:
    corners = quad.get("source_domain", [[0, 0], [1, 0], [1, 1], [0, 1]])
    return np.dot([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t], corners)


def check_exact(source: Path, units: str = "mm") -> None:
    """Open CASCADE's points and normals, against ours on the source itself."""
    size, expected, curves = size_of(source), [], []
    for index, entry in enumerate(run("info", source)):
        if entry["kind"] == "curve":
            curves.append(
                run(
                    "eval",
                    source,
                    "--object",
                    index,
                    *(f"--at={s}" for s, _ in PARAMETERS),
                )[0]["samples"]
            )
            continue
        run(
            "convert",
            source,
            "--object",
            index,
            "--to",
            "quads",
            "-o",
            SCRATCH / "quads.polypatch",
        )
        for quad in objects_of(SCRATCH / "quads.polypatch"):
            flags = ["--at={},{}".format(*in_source(quad, *at)) for at in PARAMETERS]
            expected.append(
                run("eval", source, "--object", index, *flags)[0]["samples"]
            )
    for extension in ["step", "igs"]:
        entries, faces, edges = exported(source, extension)
        assert all(entry["exact"] for entry in entries)
        pairs = []
        for face, ours in zip(faces, expected, strict=True):
            for at, sample in zip(PARAMETERS, ours):
                theirs = BRepLProp_SLProps(BRepAdaptor_Surface(face), *at, 1, 1e-12)
                pairs.append((theirs.Value().Coord(), sample["point"]))
                if at == (0.5, 0.5):
                    sign = -1 if face.Orientation() == TopAbs_REVERSED else 1
                    assert (
                        sign * np.dot(theirs.Normal().Coord(), sample["normal"])
                        > 0.999999
                    )
        for edge, ours in zip(edges, curves, strict=True):
            pairs += [
                (BRepAdaptor_Curve(edge).Value(*one["at"]).Coord(), one["point"])
                for one in ours
            ]
        gap = max(
            np.linalg.norm(np.divide(theirs, MILLIMETRES[units]) - ours)
            for theirs, ours in pairs
        )
        print(
            f"{source.name} as {extension}: {len(faces)} faces, {len(edges)} curves, gap {gap / size:.1e} of the size"
        )
        assert gap <= 1e-9 * size


def check_changed(source: Path, exact: bool, tolerance: float) -> None:
    """A degree above 25, or a weight that is not positive."""
    for extension in ["step", "igs"]:
        entries, faces, edges = exported(source, extension, "--tolerance", tolerance)
        assert entries[0]["exact"] == exact and entries[0]["count"] > 1
        theirs = as_scene(faces, edges, 1)
        gap = max(
            entry["largest"]
            for a, b in [(source, theirs), (theirs, source)]
            for entry in run("compare", a, b)
        )
        print(
            f"{source.name} as {extension}: {len(faces)} faces, {len(edges)} curves, gap {gap:.1e}"
        )
        assert gap <= (1e-9 * size_of(source) if exact else tolerance)


def main() -> None:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(type(printer.GetTraceLevel()).Message_Fail)
    teapot = objects_of(SAMPLES / "bpt/teapot.bpt")
    for source in [
        REFERENCE / "families.polypatch",
        SAMPLES / "sp/cagd86.sp",
        SAMPLES / "bpt/teapot.bpt",
        SAMPLES / "bez/geomview-torus.bez",
    ]:
        check_exact(source)
    for count, units in [(1, "in"), (2, "m"), (7, "cm")]:
        named = [
            patch | {"name": "it's; (屋根),\n#1 \\ /*"} for patch in teapot[:count]
        ]
        check_exact(scene(f"{count}-patches", named, units), units)

    dented = [
        [i, j, (i + j) % 2, -0.5 if i == j == 1 else 1]
        for i in range(3)
        for j in range(3)
    ]
    quad = {"kind": "quad", "degree": [2, 2], "points": dented}
    check_changed(scene("negative-weight", [quad]), True, 1e-3)
    rng = np.random.default_rng(1)
    wave = {
        "kind": "curve",
        "degree": 50,
        "points": [[k / 50, rng.random(), 0] for k in range(51)],
    }
    check_changed(scene("degree-50", [wave]), False, 1e-7)
    points = [
        [i / 30, j / 3, rng.random(), 1 + rng.random()]
        for i in range(31)
        for j in range(4)
    ]
    check_changed(
        scene("degree-30", [{"kind": "quad", "degree": [30, 3], "points": points}]),
        False,
        1e-4,
    )


if __name__ == "__main__":
    main()
