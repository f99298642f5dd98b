//! Painting with egui onto pixels in memory, for the labels and legends of a saved picture.

use egui::epaint::{ImageData, Primitive, Vertex};
use egui::{Color32, ColorImage, Context, Pos2, RawInput, Rect, Theme, Ui, Vec2};

/// Paints over an image, which is `scale` pixels to the point.
pub fn paint(image: &mut ColorImage, scale: f32, theme: Theme, mut contents: impl FnMut(&mut Ui)) {
    let context = Context::default();
    super::theme::install(&context);
    context.set_theme(theme);
    let size = Vec2::new(image.width() as f32, image.height() as f32) / scale;
    let mut input = RawInput {
        screen_rect: Some(Rect::from_min_size(Pos2::ZERO, size)),
        max_texture_side: Some(8192),
        ..RawInput::default()
    };
    input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(scale);
    let output = context.run_ui(input, &mut contents);
    // The first frame sends the whole font atlas, which is the only texture.
    let Some((_, delta)) = output.textures_delta.set.first() else { return };
    let ImageData::Color(atlas) = &delta.image;
    for clipped in context.tessellate(output.shapes, scale) {
        let Primitive::Mesh(mesh) = clipped.primitive else { continue };
        let clip =
            (clipped.clip_rect * scale).intersect(Rect::from_min_size(Pos2::ZERO, size * scale));
        for corners in mesh.indices.chunks_exact(3) {
            let vertex = |k: usize| mesh.vertices[corners[k] as usize];
            triangle(
                image,
                atlas,
                clip,
                [0, 1, 2].map(|k| Vertex { pos: vertex(k).pos * scale, ..vertex(k) }),
            );
        }
    }
}

fn triangle(image: &mut ColorImage, atlas: &ColorImage, clip: Rect, corners: [Vertex; 3]) {
    let area = Rect::from_points(&corners.map(|corner| corner.pos)).intersect(clip);
    let cross = |a: Vec2, b: Vec2| a.x * b.y - a.y * b.x;
    let whole = cross(corners[1].pos - corners[0].pos, corners[2].pos - corners[0].pos);
    for y in area.min.y as usize..(area.max.y.ceil() as usize).min(image.height()) {
        for x in area.min.x as usize..(area.max.x.ceil() as usize).min(image.width()) {
            // Slightly off the pixel's middle, so that no shared edge passes through it.
            let at = Pos2::new(x as f32 + 0.5037, y as f32 + 0.5081);
            let shares = [1, 2, 3]
                .map(|k| cross(corners[k % 3].pos - at, corners[(k + 1) % 3].pos - at) / whole);
            if !shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                continue;
            }
            let mix = |part: &dyn Fn(&Vertex) -> f32| {
                (0..3).map(|k| shares[k] * part(&corners[k])).sum::<f32>()
            };
            let texel = [0, 1].map(|k| {
                ((mix(&|corner| corner.uv[k]) * atlas.size[k] as f32) as usize)
                    .min(atlas.size[k] - 1)
            });
            let [r, g, b, a] =
                [0, 1, 2, 3].map(|k| mix(&|corner| corner.color[k].into()).round() as u8);
            image[(x, y)] = image[(x, y)]
                .blend(Color32::from_rgba_premultiplied(r, g, b, a) * atlas[texel.into()]);
        }
    }
}
