//! A picture of a domain, to paint on and to drag things in.

use egui::{
    Align2, CursorIcon, FontId, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, Ui,
    WidgetInfo, WidgetType, vec2,
};

use crate::app::theme::{Palette, color32, faded};
use crate::patch::{Domain, Lattice, Parameter};
use crate::render::Rgba;

/// Room around the domain for its labels, in points.
const MARGIN: f32 = 22.0;
/// A handle snaps to a corner or the middle of a side within this many points.
const SNAP: f32 = 7.0;

/// Which parameter is at the middle of the picture, and how many points one unit takes.
#[derive(Clone, Copy)]
struct Fit {
    middle: Parameter,
    scale: f64,
}

/// The picture.
pub struct DomainView {
    response: Response,
    painter: Painter,
    domain: Domain,
    fit: Fit,
    palette: &'static Palette,
}

impl DomainView {
    /// An empty picture, fitted to the domain. It holds still while something is dragged, even if
    /// that is the domain itself.
    pub fn new(ui: &mut Ui, name: &str, domain: &Domain, height: f32) -> Self {
        let height = if *domain == Domain::Interval { 52.0 } else { height };
        let (response, painter) =
            ui.allocate_painter(vec2(ui.available_width(), height), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, name));
        painter.rect_filled(response.rect, 6, ui.visuals().extreme_bg_color);

        let corners = domain.corners();
        let (low, high) = corners
            .iter()
            .fold((corners[0], corners[0]), |(low, high), at| (low.inf(at), high.sup(at)));
        let room = response.rect.shrink(MARGIN).size();
        let scale = (f64::from(room.x) / (high - low).x).min(f64::from(room.y) / (high - low).y);
        let held = ui.dragged_id().and_then(|_| ui.data(|data| data.get_temp(response.id)));
        let fit = held.unwrap_or(Fit { middle: nalgebra::center(&low, &high), scale });
        ui.data_mut(|data| data.insert_temp(response.id, fit));
        Self { response, painter, domain: domain.clone(), fit, palette: Palette::of(ui) }
    }

    /// Where a parameter is drawn.
    pub fn place(&self, at: Parameter) -> Pos2 {
        let offset = ((at - self.fit.middle) * self.fit.scale).cast::<f32>();
        self.response.rect.center() + vec2(offset.x, -offset.y)
    }

    fn parameter(&self, at: Pos2) -> Parameter {
        let offset = at - self.response.rect.center();
        self.fit.middle + nalgebra::Vector2::new(offset.x, -offset.y).cast() / self.fit.scale
    }

    /// The parameter under the cursor, if that is on the domain or close by it.
    pub fn hovered(&self) -> Option<Parameter> {
        let hand = self.response.hover_pos()?;
        Some(self.domain.clamp(self.parameter(hand)))
            .filter(|&at| self.place(at).distance(hand) <= 2.0 * SNAP)
    }

    /// The parameter that was clicked in this frame.
    pub fn clicked(&self) -> Option<Parameter> {
        self.hovered().filter(|_| self.response.clicked())
    }

    /// Fills a convex region; for a segment, draws it thick.
    pub fn fill(&self, corners: &[Parameter], color: Rgba) {
        let points = corners.iter().map(|&at| self.place(at)).collect();
        self.painter.add(match corners.len() {
            2 => Shape::line(points, Stroke::new(7.0, color32(color))),
            _ => Shape::convex_polygon(points, color32(color), Stroke::NONE),
        });
    }

    /// Outlines a region; for a segment of an interval, marks its ends.
    pub fn outline(&self, corners: &[Parameter], width: f32, color: Rgba) {
        if self.domain == Domain::Interval {
            for at in corners.iter().map(|&at| self.place(at)) {
                self.painter.vline(
                    at.x,
                    at.y - 8.0..=at.y + 8.0,
                    Stroke::new(width, color32(color)),
                );
            }
            return;
        }
        (0..corners.len())
            .for_each(|k| self.line(&[corners[k], corners[(k + 1) % corners.len()]], width, color));
    }

    /// Draws a line through some parameters.
    pub fn line(&self, points: &[Parameter], width: f32, color: Rgba) {
        self.painter.line(
            points.iter().map(|&at| self.place(at)).collect(),
            Stroke::new(width, color32(color)),
        );
    }

    /// Paints a lattice with a colour for each vertex, which stands at `place` of its parameter.
    pub fn paint(
        &self,
        lattice: &Lattice,
        colors: &[Rgba],
        place: impl Fn(Parameter) -> Parameter,
    ) {
        let mut mesh =
            egui::Mesh { indices: lattice.triangles.as_flattened().to_vec(), ..Default::default() };
        for (k, (&at, &color)) in lattice.parameters.iter().zip(colors).enumerate() {
            mesh.colored_vertex(self.place(place(at)), color32(color));
            if lattice.triangles.is_empty() && k > 0 {
                self.fill(&[place(lattice.parameters[k - 1]), place(at)], color);
            }
        }
        self.painter.add(mesh);
    }

    /// Draws the domain's own outline, with its corners numbered.
    pub fn frame(&self) {
        let (corners, centre) = (self.domain.corners(), self.place(self.domain.centre()));
        self.line(&[&corners[..], &corners[..1]].concat(), 1.4, faded(self.palette.ink, 210));
        for (k, at) in corners.into_iter().map(|at| self.place(at)).enumerate() {
            self.text(
                at + (at - centre).normalized() * 14.0,
                Align2::CENTER_CENTER,
                &k.to_string(),
            );
        }
    }

    /// Writes a small label.
    pub fn text(&self, at: Pos2, anchor: Align2, text: &str) {
        self.painter.text(
            at,
            anchor,
            text,
            FontId::proportional(11.5),
            color32(faded(self.palette.ink, 190)),
        );
    }

    /// Draws a dot.
    pub fn dot(&self, at: Parameter, radius: f32, color: Rgba) {
        self.painter.circle(
            self.place(at),
            radius,
            color32(color),
            Stroke::new(1.0, color32(self.palette.rim)),
        );
    }

    /// Draws a dot with no rim, of which many make a line.
    pub fn fill_dot(&self, at: Parameter, radius: f32, color: Rgba) {
        self.painter.circle_filled(self.place(at), radius, color32(color));
    }

    /// Fills upright rectangles, each from one corner to the opposite one, with no seams between.
    pub fn tiles(&self, tiles: impl IntoIterator<Item = ([Parameter; 2], Rgba)>) {
        let mut mesh = egui::Mesh::default();
        for ([low, high], color) in tiles {
            mesh.add_colored_rect(
                Rect::from_two_pos(self.place(low), self.place(high)),
                color32(color),
            );
        }
        self.painter.add(mesh);
    }

    /// Draws a ring like the viewport's markers.
    pub fn ring(&self, at: Parameter, color: Rgba) {
        self.painter.circle_stroke(self.place(at), 5.5, Stroke::new(4.0, self.palette.sky[1]));
        self.painter.circle_stroke(self.place(at), 5.5, Stroke::new(2.0, color32(color)));
    }

    /// A dot to drag anywhere. Returns where it was dragged to, rounded to about a point of the
    /// screen so that its coordinates stay short.
    pub fn free_handle(&self, ui: &Ui, name: &str, at: Parameter) -> Option<Parameter> {
        let area = Rect::from_center_size(self.place(at), vec2(18.0, 18.0));
        let response = ui
            .interact(area, self.response.id.with(name), Sense::DRAG)
            .on_hover_cursor(CursorIcon::Grab);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, name));
        self.dot(
            at,
            if response.hovered() || response.dragged() { 7.0 } else { 5.0 },
            self.palette.selected,
        );
        let response = response.on_hover_text(format!("Drag to move {name}"));
        let hand = response
            .interact_pointer_pos()
            .filter(|_| response.drag_delta() != egui::Vec2::ZERO)?;
        let per_unit = 10f64.powf(self.fit.scale.log10().round());
        Some(
            self.parameter(self.response.rect.clamp(hand))
                .map(|value| (value * per_unit).round() / per_unit),
        )
    }

    /// A dot to drag inside the domain. It snaps to corners and to the middles of sides.
    pub fn handle(&self, ui: &Ui, name: &str, at: Parameter) -> Option<Parameter> {
        let moved = self.domain.clamp(self.free_handle(ui, name, at)?);
        let mut landmarks = self
            .domain
            .sides()
            .into_iter()
            .flat_map(|[from, to]| [from, to, nalgebra::center(&from, &to)]);
        Some(
            landmarks
                .find(|&landmark| self.place(landmark).distance(self.place(moved)) <= SNAP)
                .unwrap_or(moved),
        )
    }
}
