//! Binary glTF, with a node for each object.
//!
//! glTF is in metres with Y up. One root node does that conversion, so the vertices themselves stay
//! in the scene's own coordinates; about its centre, if it is far from the origin.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::meshes::single;
use super::{Job, plain};
use crate::mesh::watertight::Tessellation;
use crate::patch::{Bounds, Vector};
use crate::{Error, Result};

/// glTF's numbers for a float, an unsigned integer, and the two uses of a buffer.
const FLOAT: u32 = 5126;
const UNSIGNED: u32 = 5125;
const FOR_VERTICES: u32 = 34962;
const FOR_INDICES: u32 = 34963;
/// The colour of an object that has none.
const GREY: [u8; 3] = [200; 3];

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Buffer {
    /// Appends an array, and returns the number of its accessor.
    fn add(&mut self, bytes: impl Iterator<Item = u8>, target: u32, mut accessor: Value) -> usize {
        let start = self.bytes.len();
        self.bytes.extend(bytes);
        accessor["bufferView"] = self.views.len().into();
        self.views.push(json!({ "buffer": 0, "byteOffset": start, "byteLength": self.bytes.len() - start, "target": target }));
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }
}

/// The file.
pub fn glb(mesh: &Tessellation, job: &Job) -> Result<Vec<u8>> {
    let whole = Bounds::of(mesh.positions.iter().copied()).unwrap_or_default();
    let origin =
        if whole.centre().norm() > 2.0 * job.size { whole.centre() } else { Vector::zeros() };
    if job.tolerance < 32.0 * f64::from(f32::EPSILON) * job.size
        || !(1e-30..1e30).contains(&job.size)
    {
        return Err(Error::invalid(
            "this format's single precision cannot hold the tolerance at this size; use .ply or .obj",
        ));
    }
    let (mut buffer, mut nodes, mut meshes, mut materials) =
        (Buffer::default(), Vec::new(), Vec::new(), Vec::new());
    for (part, &(index, object)) in
        mesh.parts.iter().zip(&job.objects).filter(|(part, _)| !part.triangles.is_empty())
    {
        let (mut own, mut numbers) = (Vec::new(), HashMap::new());
        let renumber = |&vertex: &u32| {
            *numbers.entry(vertex).or_insert_with(|| {
                own.push(vertex);
                own.len() as u32 - 1
            })
        };
        let indices: Vec<_> = part.triangles.as_flattened().iter().map(renumber).collect();
        let positions = || own.iter().map(|&vertex| mesh.position(vertex) - origin);
        let Bounds { min, max } = Bounds::of(positions()).unwrap_or_default();
        let [min, max] =
            [min, max].map(|corner| <[f64; 3]>::from(corner).map(|value| f64::from(value as f32)));
        let position = buffer.add(positions().flat_map(single), FOR_VERTICES, json!({ "componentType": FLOAT, "type": "VEC3", "count": own.len(), "min": min, "max": max }));
        let normals = own.iter().flat_map(|&vertex| single(mesh.vertices[vertex as usize].normal));
        let normal = buffer.add(
            normals,
            FOR_VERTICES,
            json!({ "componentType": FLOAT, "type": "VEC3", "count": own.len() }),
        );
        let triangles = buffer.add(
            indices.iter().flat_map(|index| index.to_le_bytes()),
            FOR_INDICES,
            json!({ "componentType": UNSIGNED, "type": "SCALAR", "count": indices.len() }),
        );

        let (name, [red, green, blue]) =
            (plain(&object.title(index)), object.color.unwrap_or(GREY).map(linear));
        let primitive = json!({ "attributes": { "POSITION": position, "NORMAL": normal }, "indices": triangles, "material": materials.len() });
        materials.push(json!({ "doubleSided": true, "pbrMetallicRoughness": { "baseColorFactor": [red, green, blue, 1.0], "metallicFactor": 0.0, "roughnessFactor": 0.5 } }));
        nodes.push(json!({ "name": name, "mesh": meshes.len() }));
        meshes.push(json!({ "name": name, "primitives": [primitive] }));
    }
    if nodes.is_empty() {
        return Err(Error::invalid("the surfaces have no area"));
    }
    let (root, metres) = (nodes.len(), job.scene.units.millimetres() / 1000.0);
    let [x, y, z] = <[f64; 3]>::from(origin * metres);
    let matrix = [
        [metres, 0.0, 0.0, 0.0],
        [0.0, 0.0, -metres, 0.0],
        [0.0, metres, 0.0, 0.0],
        [x, z, -y, 1.0],
    ];
    nodes.push(json!({ "name": job.name, "children": (0..root).collect::<Vec<_>>(), "matrix": matrix.as_flattened() }));
    let document = json!({
        "asset": { "version": "2.0", "generator": "polypatch" },
        "scene": 0,
        "scenes": [{ "nodes": [root] }],
        "nodes": nodes,
        "meshes": meshes,
        "materials": materials,
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{ "byteLength": buffer.bytes.len() }],
    });

    let mut text = document.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let length = |length: usize| (length as u32).to_le_bytes();
    let total = length(28 + text.len() + buffer.bytes.len());
    Ok([
        b"glTF",
        &length(2)[..],
        &total,
        &length(text.len()),
        b"JSON",
        &text,
        &length(buffer.bytes.len()),
        b"BIN\0",
        &buffer.bytes,
    ]
    .concat())
}

/// A channel of an sRGB colour as an amount of light.
fn linear(channel: u8) -> f64 {
    let share = f64::from(channel) / 255.0;
    if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) }
}
