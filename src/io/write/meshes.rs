//! Binary STL, OBJ and binary PLY.

use std::fmt::Write;

use rayon::prelude::*;

use super::{Job, one_word};
use crate::mesh::watertight::Tessellation;
use crate::patch::Vector;
use crate::words;

/// The bytes of a vector in single precision.
pub fn single(vector: Vector) -> impl Iterator<Item = u8> {
    <[f64; 3]>::from(vector).into_iter().flat_map(|value| (value as f32).to_le_bytes())
}

/// STL has one normal for each triangle, and no names.
pub fn stl(mesh: &Tessellation) -> Vec<u8> {
    const HEADER: usize = 84;
    const FACET: usize = 50;
    let triangles: Vec<_> = mesh.triangles().copied().collect();
    let mut bytes = vec![0; HEADER + FACET * triangles.len()];
    bytes[..HEADER].copy_from_slice(
        &[format!("{:80}", "polypatch").as_bytes(), &(triangles.len() as u32).to_le_bytes()]
            .concat(),
    );
    bytes[HEADER..].par_chunks_mut(FACET).zip(triangles).for_each(|(facet, triangle)| {
        let [a, b, c] = triangle.map(|vertex| mesh.position(vertex));
        let normal = (b - a)
            .cross(&(c - a))
            .try_normalize(0.0)
            .unwrap_or(mesh.vertices[triangle[0] as usize].normal);
        for (number, value) in
            facet.chunks_exact_mut(4).zip([normal, a, b, c].map(<[f64; 3]>::from).as_flattened())
        {
            number.copy_from_slice(&(*value as f32).to_le_bytes());
        }
    });
    bytes
}

/// OBJ keeps positions and normals apart, so even a crease shares its vertices.
pub fn obj(mesh: &Tessellation, job: &Job) -> Vec<u8> {
    let mut text = format!("# polypatch, in {}\n", job.scene.units.key());
    // Writing to a string cannot fail.
    let mut line = |line: std::fmt::Arguments| writeln!(text, "{line}").unwrap_or_default();
    for position in &mesh.positions {
        line(format_args!(
            "v {} {} {}",
            words::exact(position.x),
            words::exact(position.y),
            words::exact(position.z)
        ));
    }
    for normal in mesh.vertices.iter().map(|vertex| vertex.normal) {
        line(format_args!("vn {:.9} {:.9} {:.9}", normal.x, normal.y, normal.z));
    }
    for (part, &(index, object)) in mesh.parts.iter().zip(&job.objects) {
        line(format_args!("o {}", one_word(object, index)));
        for triangle in &part.triangles {
            let [(a, i), (b, j), (c, k)] =
                triangle.map(|vertex| (mesh.vertices[vertex as usize].position + 1, vertex + 1));
            line(format_args!("f {a}//{i} {b}//{j} {c}//{k}"));
        }
        if !part.line.is_empty() {
            line(format_args!(
                "l{}",
                part.line.iter().map(|position| format!(" {}", position + 1)).collect::<String>()
            ));
        }
    }
    text.into()
}

/// PLY, with positions in double precision.
pub fn ply(mesh: &Tessellation, job: &Job) -> Vec<u8> {
    let header = [
        "ply\nformat binary_little_endian 1.0".into(),
        format!("comment polypatch, in {}", job.scene.units.key()),
        format!("element vertex {}", mesh.vertices.len()),
        "property double x\nproperty double y\nproperty double z".into(),
        "property float nx\nproperty float ny\nproperty float nz".into(),
        format!("element face {}", mesh.triangles().count()),
        "property list uchar int vertex_indices\nend_header\n".into(),
    ];
    let mut bytes = header.join("\n").into_bytes();
    for vertex in &mesh.vertices {
        bytes.extend(
            mesh.positions[vertex.position as usize]
                .iter()
                .flat_map(|value| value.to_le_bytes())
                .chain(single(vertex.normal)),
        );
    }
    for triangle in mesh.triangles() {
        bytes
            .extend([3].into_iter().chain(triangle.iter().flat_map(|vertex| vertex.to_le_bytes())));
    }
    bytes
}
