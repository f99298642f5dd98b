"""Open our four mesh formats with trimesh: watertight, wound outward, within tolerance."""

import itertools
import math
from pathlib import Path

import numpy as np
import trimesh
from program import REFERENCE, SAMPLES, SCRATCH, example, objects_of, run, scene
from surfaces import samples, size_of

FORMATS = ["stl", "obj", "ply", "glb"]
# glTF is in metres with Y up.
FROM_GLTF = np.array([[1e3, 0, 0, 0], [0, 0, -1e3, 0], [0, 1e3, 0, 0], [0, 0, 0, 1]])


def load(source: Path, extension: str, tolerance: float) -> trimesh.Trimesh:
    path = SCRATCH / f"mesh.{extension}"
    run("export", source, "--tolerance", tolerance, "-o", path)
    mesh = trimesh.load(path, force="mesh", process=False)
    # Only vertices that are the same bit for bit are joined.
    vertices, numbers = np.unique(mesh.vertices + 0.0, axis=0, return_inverse=True)
    mesh = trimesh.Trimesh(vertices, numbers.ravel()[mesh.faces], process=False)
    return mesh.apply_transform(FROM_GLTF) if extension == "glb" else mesh


def sphere(name: str, octant: dict) -> Path:
    """Eight mirror images, half of which face inward."""
    objects = [
        octant
        | {"points": [[*np.multiply(p[:3], signs), *p[3:]] for p in octant["points"]]}
        for signs in itertools.product([1.0, -1.0], repeat=3)
    ]
    return scene(name, objects)


def indices(parts: int, degree: int) -> list[tuple[int, ...]]:
    every = itertools.product(range(degree, -1, -1), repeat=parts)
    return [index for index in every if sum(index) == degree]


def pyramid() -> Path:
    """A pentagon closed by five triangles, in other bases and at other degrees."""
    turns = [2 * math.pi * k / 5 for k in range(5)]
    base = [np.array([math.cos(turn), math.sin(turn), 0]) for turn in turns]

    def net(corners: list[np.ndarray]) -> list[list[float]]:
        flat = [np.dot(index, corners) / 3 for index in indices(len(corners), 3)]
        lifted = [point + [0, 0, 0.3] * np.array(point[0] ** 2 - 0.5) for point in flat]
        return [
            [*(point * (1.3 - 0.3 * point @ point)), 1 + point[1] / 4]
            for point in lifted
        ]

    objects = [{"kind": "s-patch", "sides": 5, "depth": 3, "points": net(base[::-1])}]
    for k, basis in enumerate(
        ["bezier", "wang-ball", "said-ball", "quasi-1", "quasi-2"]
    ):
        corners = [base[k], base[(k + 1) % 5], np.array([0, 0, 1.0])]
        side = scene(
            "side", [{"kind": "triangle", "degree": 3, "points": net(corners)}]
        )
        run("convert", side, "--to", basis, "--degree", 3 + k, "-o", side)
        objects += objects_of(side)
    return scene("pyramid", objects)


def reparametrised(path: Path) -> Path:
    """The same quads, each with other weights that leave its shape alone."""
    objects = objects_of(path)
    for number, quad in enumerate(objects):
        for place, point in enumerate(quad["points"]):
            i, j = divmod(place, quad["degree"][1] + 1)
            weight = [*point, 1][3] * (1 + number / 4) ** i * (1 + number / 9) ** -j
            point[3:] = [weight]
    return scene("reparametrised", objects)


def check_closed() -> None:
    triangles = sphere("triangles", objects_of(example("sphere-octant"))[0])
    poles = sphere("poles", objects_of(SAMPLES / "bez/geomview-octant.bez")[0])
    ball = 4 * math.pi / 3
    for source, volume in [
        (triangles, ball),
        (poles, ball),
        (reparametrised(poles), ball),
        (SAMPLES / "bez/geomview-torus.bez", math.pi**2 / 2),
        (pyramid(), None),
        (SAMPLES / "obj/mesh-torus.obj", None),
        (SAMPLES / "obj/mesh-tube.obj", None),
    ]:
        for extension, tolerance in itertools.product(FORMATS, [0.05, 0.002]):
            mesh, what = (
                load(source, extension, tolerance),
                (source.name, extension, tolerance),
            )
            assert mesh.is_watertight and mesh.is_winding_consistent, what
            if volume:
                assert abs(abs(mesh.volume) - volume) <= mesh.area * tolerance, what
        print(f"{source.name}: watertight and consistently wound in all four formats")
    assert load(triangles, "stl", 0.01).volume > 0


def check_tolerance() -> None:
    ball = sphere("triangles", objects_of(example("sphere-octant"))[0])
    for tolerance in [1e-1, 1e-2, 1e-3, 1e-4]:
        mesh = load(ball, "ply", tolerance)
        nearest = trimesh.triangles.closest_point(
            mesh.triangles, np.zeros((len(mesh.faces), 3))
        )
        gap = 1 - np.linalg.norm(nearest, axis=1).min()
        print(
            f"sphere at {tolerance:g}: {len(mesh.faces)} triangles, {gap / tolerance:.2f} of it"
        )
        assert 0.4 * tolerance < gap <= tolerance
    for path in [
        SAMPLES / "sp/cagd86.sp",
        SAMPLES / "bpt/teapot.bpt",
        REFERENCE / "families.polypatch",
    ]:
        surfaces = [o for o in objects_of(path) if o["kind"] != "curve"]
        worst = 0.0
        # One at a time, so that no surface is credited with another's triangles.
        for surface in surfaces:
            alone = scene("alone", [surface])
            points, size = samples(alone, 0, 6000 // len(surfaces))[0], size_of(alone)
            for share in [1e-2, 1e-3, 1e-4]:
                distances = trimesh.proximity.closest_point(
                    load(alone, "ply", share * size), points
                )[1]
                worst = max(worst, distances.max() / (share * size))
        print(f"{path.name}: at most {worst:.2f} of the tolerance")
        assert worst <= 1


def check_normals() -> None:
    ball = sphere("triangles", objects_of(example("sphere-octant"))[0])
    for extension in ["obj", "ply", "glb"]:
        run("export", ball, "--tolerance", 0.05, "-o", SCRATCH / f"normals.{extension}")
        for mesh in trimesh.load_scene(
            SCRATCH / f"normals.{extension}", process=False
        ).geometry.values():
            # On the unit sphere a true normal is the point itself; an averaged one is not.
            assert np.abs(mesh.vertex_normals - mesh.vertices).max() < 1e-6, extension


if __name__ == "__main__":
    check_closed()
    check_tolerance()
    check_normals()
