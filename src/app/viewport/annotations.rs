//! What egui paints under and over the 3D picture: the sky, labels, the axes and the legend.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, vec2};

use super::input::Gesture;
use super::{Layer, Legend, Pane, Viewport};
use crate::app::theme::{AXES, Palette, color32, faded};
use crate::app::workspace::Workspace;
use crate::patch::Vector;
use crate::words;

/// Paints the background.
pub fn sky(ui: &Ui, area: Rect, palette: &Palette) {
    gradient(ui.painter(), area, &[palette.sky[1], palette.sky[0]]);
}

/// Paints a layer's caption and markers.
pub fn layer(ui: &Ui, pane: &Pane, layer: &Layer, palette: &Palette) {
    let painter = ui.painter_at(pane.rect);
    painter.text(
        pane.rect.center_top() + vec2(0.0, 12.0),
        Align2::CENTER_TOP,
        &layer.caption,
        FontId::proportional(14.0),
        color32(palette.ink),
    );
    for (at, text) in
        layer.labels.iter().filter_map(|(point, text)| Some((pane.place(*point)?, text)))
    {
        let text =
            painter.layout_no_wrap(text.clone(), FontId::proportional(13.5), color32(palette.ink));
        let place = Rect::from_min_size(at + vec2(7.0, -5.0 - text.size().y), text.size());
        let place = place.translate(vec2((pane.rect.right() - 4.0 - place.right()).min(0.0), 0.0));
        painter.rect_filled(place.expand2(vec2(2.0, 0.0)), 3, palette.sky[1].gamma_multiply(0.62));
        painter.galley(place.min, text, Color32::PLACEHOLDER);
    }
    if let Some(at) = layer.handle.and_then(|point| pane.place(point)) {
        painter.circle_stroke(at, 9.0, Stroke::new(5.5, color32(palette.rim)));
        painter.circle_stroke(at, 9.0, Stroke::new(3.0, color32(palette.selected)));
    }
    for (at, text, color) in layer
        .markers
        .iter()
        .filter_map(|(point, text, color)| Some((pane.place(*point)?, text, *color)))
    {
        painter.circle_stroke(at, 8.0, Stroke::new(4.5, palette.sky[1]));
        painter.circle(at, 8.0, color32(faded(color, 50)), Stroke::new(2.2, color32(color)));
        if !text.is_empty() {
            tag(&painter, at, text.clone(), color32(color), palette);
        }
    }
}

impl Viewport {
    pub(super) fn annotate(&self, ui: &Ui, pane: &Pane, workspace: &Workspace) {
        let (painter, palette) = (ui.painter_at(self.area), workspace.palette());
        axes(&painter, pane);

        if let Some(&name) = self.hovered.first() {
            let (point, form) = (
                workspace.state().point(name),
                workspace.document.objects()[name.object].patch.form(),
            );
            let mut text = form.point_name(name.place);
            text.extend(
                (point.weight != 1.0)
                    .then(|| format!("  weight {}", words::rounded(point.weight, 4))),
            );
            text.extend(
                (self.hovered.len() > 1).then(|| format!("  +{} beneath", self.hovered.len() - 1)),
            );
            pane.place(point.vector())
                .into_iter()
                .for_each(|at| tag(&painter, at, text.clone(), color32(palette.ink), palette));
        }
        if let (Some(Gesture::Box(corner)), Some(hand)) = (&self.gesture, ui.pointer_latest_pos()) {
            let outline = Stroke::new(1.0, color32(palette.selected));
            painter.rect(
                Rect::from_two_pos(*corner, hand),
                0,
                color32(faded(palette.selected, 28)),
                outline,
                StrokeKind::Middle,
            );
        }
        if workspace.document.objects().is_empty() {
            let invitation = "Add a patch from the New menu, pick an example, or drop a file here.";
            let at = self.area.center_top() + vec2(0.0, 60.0);
            painter.text(
                at,
                Align2::CENTER_CENTER,
                invitation,
                FontId::proportional(15.0),
                color32(palette.ink),
            );
        }
    }
}

/// A few words on a plate beside a point, kept inside the view.
fn tag(painter: &Painter, at: Pos2, text: String, color: Color32, palette: &Palette) {
    let text = painter.layout_no_wrap(text, FontId::proportional(13.0), color);
    let (size, room) = (text.size() + vec2(12.0, 6.0), painter.clip_rect());
    let left = if at.x + 13.0 + size.x > room.right() { at.x - 13.0 - size.x } else { at.x + 13.0 };
    let plate = Rect::from_min_size(Pos2::new(left.max(room.left()), at.y - 8.0 - size.y), size);
    painter.rect_filled(plate, 4, palette.sky[1].gamma_multiply(0.9));
    painter.galley(plate.min + vec2(6.0, 3.0), text, color);
}

fn axes(painter: &Painter, pane: &Pane) {
    let origin = pane.rect.left_bottom() + vec2(44.0, -44.0);
    let mut axes = [0, 1, 2]
        .map(|axis| (axis, (pane.view.camera.axes() * Vector::ith(axis, 1.0)).cast::<f32>()));
    axes.sort_by(|a, b| a.1.z.total_cmp(&b.1.z));
    for (axis, direction) in axes {
        let (tip, color) = (origin + vec2(direction.x, -direction.y) * 26.0, color32(AXES[axis]));
        painter.line_segment([origin, tip], Stroke::new(1.8, color));
        painter.circle_filled(tip, 7.5, color);
        painter.text(
            tip,
            Align2::CENTER_CENTER,
            ["X", "Y", "Z"][axis],
            FontId::monospace(10.5),
            Color32::BLACK,
        );
    }
}

/// Paints a legend in the lower right of an area.
pub fn color_bar(painter: &Painter, area: Rect, legend: &Legend, palette: &Palette) {
    let (font, ink) = (FontId::proportional(12.0), color32(palette.ink));
    let height = if legend.ticks.len() > 1 { 130.0 } else { 14.0 };
    let bar =
        Rect::from_min_size(area.right_bottom() - vec2(32.0, 22.0 + height), vec2(14.0, height));
    gradient(
        painter,
        bar,
        &(0..=16).map(|k| color32((legend.colors)(f64::from(k) / 16.0))).collect::<Vec<_>>(),
    );
    painter.text(
        bar.right_top() - vec2(0.0, 12.0),
        Align2::RIGHT_BOTTOM,
        &legend.title,
        font.clone(),
        ink,
    );
    for (k, tick) in legend.ticks.iter().enumerate() {
        let share =
            if legend.ticks.len() > 1 { k as f32 / (legend.ticks.len() - 1) as f32 } else { 0.5 };
        painter.text(
            bar.left_bottom() - vec2(7.0, share * height),
            Align2::RIGHT_CENTER,
            tick,
            font.clone(),
            ink,
        );
    }
}

/// Fills a rectangle with colours at even steps from its bottom.
fn gradient(painter: &Painter, rect: Rect, colors: &[Color32]) {
    let mut mesh = egui::Mesh::default();
    for (k, &color) in (0..).zip(colors) {
        let y = rect.bottom() - rect.height() * k as f32 / (colors.len() - 1) as f32;
        mesh.colored_vertex(Pos2::new(rect.left(), y), color);
        mesh.colored_vertex(Pos2::new(rect.right(), y), color);
        if k > 0 {
            mesh.add_triangle(2 * k - 2, 2 * k - 1, 2 * k);
            mesh.add_triangle(2 * k - 1, 2 * k, 2 * k + 1);
        }
    }
    painter.add(mesh);
}
