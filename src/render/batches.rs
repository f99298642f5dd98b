//! Surfaces on the GPU. Each is uploaded once, with its own lines; in a large scene, many together.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use three_d::core::{Context, ElementBuffer, InstanceBuffer, VertexBuffer};
use three_d::{Vec2, Vec3, Vec4};

use super::picture::{Stroke, Surface};
use super::{Rgba, Visibility};
use crate::patch::{Bounds, Vector};

/// Up to so many surfaces are drawn one by one, and more in batches of this many. A call to draw costs
/// about as much as uploading a small mesh.
const BATCH: usize = 64;
/// A batch stays on the GPU for so many pictures after the last that showed it.
const LINGER: u64 = 3;
/// The opacity of a line that shows through a surface.
const FAINT: f32 = 0.24;
/// How much of the back's tint a surface takes. A result takes none, since its colour says which piece it is.
const BACK_TINT: f32 = 0.72;

/// Strokes or dots, each as three vectors.
pub struct Marks {
    /// The shaders' `start`, `end` and `color`.
    pub buffers: [InstanceBuffer<Vec4>; 3],
    /// How many there are.
    pub count: u32,
}

/// Some surfaces, about their common centre and at unit size.
pub struct Batch {
    /// The box around them.
    pub bounds: Bounds,
    /// Whether they win against other surfaces in the same place.
    pub on_top: bool,
    /// The power of length that their curvatures are the inverse of.
    pub power: i32,
    pub positions: VertexBuffer<Vec3>,
    pub normals: VertexBuffer<Vec3>,
    /// A surface's own colour, and its share of the back's tint.
    pub colors: VertexBuffer<Vec4>,
    pub paint: VertexBuffer<Vec4>,
    /// The curvature times a power of the size, which makes it a pure number; and 1 if there is one.
    pub curvatures: VertexBuffer<Vec2>,
    pub triangles: ElementBuffer<u32>,
    pub lines: Option<Marks>,
    /// Keeps the addresses that it is filed under from being used again.
    _surfaces: Vec<Surface>,
}

/// The batches that are on the GPU, each with the number of the last picture that showed it.
#[derive(Default)]
pub struct Batches {
    uploaded: HashMap<u64, (Arc<Batch>, u64)>,
    pictures: u64,
}

impl Batches {
    /// The batches for the surfaces of a picture, after uploading those that are new.
    #[allow(
        clippy::arc_with_non_send_sync,
        reason = "whether a buffer is Send depends on the platform"
    )]
    pub fn of(&mut self, context: &Context, surfaces: &[Surface]) -> Vec<Arc<Batch>> {
        self.pictures += 1;
        let each = if surfaces.len() <= BATCH { 1 } else { BATCH };
        let batch = |surfaces: &[Surface]| {
            let mut key = DefaultHasher::new();
            surfaces.iter().for_each(|own| {
                (Arc::as_ptr(&own.shell), own.color, own.ink, own.on_top, own.filled).hash(&mut key)
            });
            let known = self
                .uploaded
                .entry(key.finish())
                .or_insert_with(|| (Arc::new(Batch::new(context, surfaces)), 0));
            known.1 = self.pictures;
            Arc::clone(&known.0)
        };
        let batches = surfaces
            .chunk_by(|a, b| a.on_top == b.on_top)
            .flat_map(|run| run.chunks(each))
            .map(batch)
            .collect();
        self.uploaded.retain(|_, known| known.1 + LINGER > self.pictures);
        batches
    }
}

impl Batch {
    fn new(context: &Context, surfaces: &[Surface]) -> Self {
        let bounds = surfaces
            .iter()
            .map(|surface| surface.shell.bounds)
            .reduce(Bounds::union)
            .unwrap_or_default();
        let (centre, size) = (bounds.centre(), bounds.size().max(f64::MIN_POSITIVE));
        let (local, power) = (
            |point: Vector| single((point - centre) / size),
            surfaces.iter().map(|own| own.shell.details.power).max().unwrap_or(0),
        );
        let (mut positions, mut normals, mut colors, mut paint, mut curvatures, mut triangles) =
            (vec![], vec![], vec![], vec![], vec![], vec![]);
        for Surface { shell, color: own, on_top, .. } in
            surfaces.iter().filter(|surface| surface.filled)
        {
            let (mesh, first, unit) = (&shell.mesh, positions.len() as u32, size.powi(power));
            triangles
                .extend(mesh.lattice.triangles.as_flattened().iter().map(|vertex| first + vertex));
            positions.extend(mesh.positions.iter().copied().map(local));
            normals.extend(mesh.normals.iter().copied().map(single));
            colors.resize(
                positions.len(),
                color(*own).truncate().extend(if *on_top { 0.0 } else { BACK_TINT }),
            );
            paint.extend(shell.colors.iter().flatten().copied().map(color));
            paint.resize(positions.len(), color([0; 4]));
            curvatures.extend(
                shell
                    .details
                    .curvatures
                    .iter()
                    .map(|value| Vec2::new((value * unit).clamp(-1e30, 1e30) as f32, 1.0)),
            );
            curvatures.resize(positions.len(), Vec2::new(0.0, 0.0));
        }
        Self {
            bounds,
            on_top: surfaces[0].on_top,
            power,
            positions: VertexBuffer::new_with_data(context, &positions),
            normals: VertexBuffer::new_with_data(context, &normals),
            colors: VertexBuffer::new_with_data(context, &colors),
            paint: VertexBuffer::new_with_data(context, &paint),
            curvatures: VertexBuffer::new_with_data(context, &curvatures),
            triangles: ElementBuffer::new_with_data(context, &triangles),
            lines: Marks::of_strokes(context, surfaces.iter().flat_map(Surface::strokes), local),
            _surfaces: surfaces.to_vec(),
        }
    }
}

impl Marks {
    /// Uploads some marks, if there are any.
    pub fn new(context: &Context, marks: impl Iterator<Item = [Vec4; 3]>) -> Option<Self> {
        let (starts, (ends, colors)): (Vec<_>, (Vec<_>, Vec<_>)) =
            marks.map(|[start, end, color]| (start, (end, color))).unzip();
        let count = Some(starts.len() as u32).filter(|&count| count > 0)?;
        Some(Self {
            buffers: [starts, ends, colors]
                .map(|part| InstanceBuffer::new_with_data(context, &part)),
            count,
        })
    }

    /// The same for strokes, whose ends `place` brings to single precision.
    pub fn of_strokes(
        context: &Context,
        strokes: impl Iterator<Item = Stroke>,
        place: impl Fn(Vector) -> Vec3,
    ) -> Option<Self> {
        let mark = |stroke: Stroke| {
            let behind = if stroke.behind == Visibility::Faint { FAINT } else { 0.0 };
            [
                place(stroke.ends[0]).extend(stroke.width),
                place(stroke.ends[1]).extend(behind),
                color(stroke.color),
            ]
        };
        Self::new(context, strokes.map(mark))
    }
}

/// A vector for a shader.
pub fn single(vector: Vector) -> Vec3 {
    Vec3::new(vector.x as f32, vector.y as f32, vector.z as f32)
}

/// A colour for a shader.
pub fn color(rgba: Rgba) -> Vec4 {
    rgba.map(|part| f32::from(part) / 255.0).into()
}
