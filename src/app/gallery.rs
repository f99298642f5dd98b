//! The examples, as small pictures to click.

use std::cell::OnceCell;

use egui::{
    Align2, Color32, FontId, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, WidgetType,
    vec2,
};

use super::commands::Command;
use super::theme::{SURFACE, color32};
use crate::examples::{self, Example};
use crate::mesh::Mesh;
use crate::patch::Vector;
use crate::render::{Camera, Screen, View};

const TILE: Vec2 = vec2(60.0, 58.0);
const PICTURE: Vec2 = vec2(54.0, 40.0);
/// Vertices for all objects of an example, and the fewest for one.
const VERTICES: (usize, usize) = (200, 16);

/// The shapes of each example's picture about the origin, once it has been in view.
#[derive(Default)]
pub struct Gallery([OnceCell<Vec<Shape>>; examples::ALL.len()]);

impl Gallery {
    /// Shows the tiles.
    pub fn show(&self, ui: &mut Ui, wanted: &mut Option<Command>) {
        ui.add_space(6.0);
        ui.strong("Examples");
        super::widgets::scrolled(ui, "examples", |ui| self.tiles(ui, wanted));
    }

    fn tiles(&self, ui: &mut Ui, wanted: &mut Option<Command>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            for (example, shapes) in examples::ALL.iter().zip(&self.0) {
                let (rect, response) = ui.allocate_exact_size(TILE, Sense::click());
                response.widget_info(|| {
                    WidgetInfo::labeled(
                        WidgetType::Button,
                        true,
                        format!("{} example", example.name),
                    )
                });
                let fill = if response.hovered() {
                    ui.visuals().widgets.hovered.bg_fill
                } else {
                    ui.visuals().extreme_bg_color
                };
                ui.painter().rect_filled(rect, 5, fill);
                let shapes =
                    ui.is_rect_visible(rect).then(|| shapes.get_or_init(|| thumbnail(example)));
                for mut shape in shapes.into_iter().flatten().cloned() {
                    shape.translate(
                        Rect::from_min_size(rect.min, vec2(TILE.x, PICTURE.y + 4.0))
                            .center()
                            .to_vec2(),
                    );
                    ui.painter().add(shape);
                }
                let font = FontId::proportional(10.5);
                ui.painter().text(
                    rect.center_bottom() - vec2(0.0, 3.0),
                    Align2::CENTER_BOTTOM,
                    example
                        .name
                        .strip_prefix("sphere-")
                        .map_or(example.name, |solid| solid.trim_end_matches("hedron")),
                    font,
                    ui.visuals().text_color(),
                );
                if response.on_hover_text(format!("{}\n{}", example.name, example.about)).clicked()
                {
                    *wanted = Some(Command::Example(example.name));
                }
            }
        });
    }
}

/// An example drawn back to front, which is good enough at this size and needs no GPU.
fn thumbnail(example: &Example) -> Vec<Shape> {
    let objects = example.scene().map(|scene| scene.objects).unwrap_or_default();
    let meshes: Vec<_> = objects
        .iter()
        .map(|object| Mesh::new(&object.patch, (VERTICES.0 / objects.len()).max(VERTICES.1)))
        .collect();
    let mut view =
        View { camera: Camera::default(), size: Screen::new(PICTURE.x.into(), PICTURE.y.into()) };
    view.camera =
        view.framing(&meshes.iter().flat_map(|mesh| mesh.positions.clone()).collect::<Vec<_>>());
    let place = |point: Vector| {
        view.project(point).map_or(Pos2::ZERO, |at| Pos2::new(at.x as f32, -at.y as f32))
    };

    let (mut shapes, mut triangles, mut seams) = (Vec::new(), Vec::new(), Vec::new());
    let mut drawn = egui::Mesh::default();
    for mesh in &meshes {
        if mesh.lattice.triangles.is_empty() {
            shapes.push(Shape::line(
                mesh.positions.iter().copied().map(place).collect(),
                Stroke::new(1.3, color32(SURFACE)),
            ));
        }
        // The seams in front tell the spheres apart.
        let in_front = |leg: &&[u32]| {
            example.name.starts_with("sphere")
                && (view.camera.axes() * mesh.normals[leg[0] as usize]).z > 0.0
        };
        for leg in mesh.lattice.sides.iter().flat_map(|side| side.windows(2)).filter(in_front) {
            seams.push(Shape::line_segment(
                [0, 1].map(|end| place(mesh.positions[leg[end] as usize])),
                Stroke::new(0.5, Color32::from_white_alpha(90)),
            ));
        }
        let (first, nearness) =
            (drawn.vertices.len() as u32, |k: u32| view.camera.local(mesh.positions[k as usize]).z);
        triangles.extend(mesh.lattice.triangles.iter().map(|corners| {
            (corners.map(nearness).iter().sum::<f64>(), corners.map(|k| first + k))
        }));
        for (&position, normal) in mesh.positions.iter().zip(&mesh.normals) {
            let light =
                (view.camera.axes() * normal).dot(&Vector::new(-0.42, 0.66, 0.62)).abs() as f32;
            drawn.colored_vertex(
                place(position),
                Color32::from_rgb(30, 52, 92)
                    .lerp_to_gamma(Color32::from_rgb(136, 186, 244), light),
            );
        }
    }
    triangles.sort_by(|a, b| a.0.total_cmp(&b.0));
    drawn.indices = triangles.into_iter().flat_map(|triangle| triangle.1).collect();
    shapes.push(Shape::mesh(drawn));
    shapes.extend(seams);
    shapes
}
