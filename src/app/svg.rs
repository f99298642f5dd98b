//! The view as a line drawing for a slide or a paper: silhouettes, curves, nets, labels and the domain.
//! Nothing is hidden behind a surface, as is usual in such figures.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use egui::{Pos2, Rect, pos2, vec2};

use super::snapshot::Options;
use super::theme::{Palette, faded};
use super::viewport::{Drawn, Layer, Pane};
use super::workspace::Workspace;
use crate::Form;
use crate::mesh::Mesh;
use crate::render::Rgba;

/// The opacity of a surface.
const WASH: u8 = 80;
/// The side of the domain's picture, and the most points that are labelled in it.
const INSET: f32 = 170.0;
const LABELLED: usize = 28;

struct Figure {
    text: String,
    palette: &'static Palette,
}

/// The text of the file. Unless it is bare, the active object's domain goes in its corner.
pub fn figure(drawn: &Drawn, workspace: &Workspace, options: Options) -> String {
    let (camera, palette) = (workspace.camera, workspace.palette());
    let form = workspace
        .state()
        .active_object()
        .map(|(_, object)| object.patch.form())
        .filter(|_| !options.bare);
    let ([width, height], size) = (options.size, options.view(camera).size);
    let area = Rect::from_min_size(Pos2::ZERO, vec2(size.x as f32, size.y as f32));
    let mut figure = Figure { text: String::new(), palette };
    figure.line(format_args!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {:.2} {:.2}" font-family="sans-serif" stroke-linecap="round" stroke-linejoin="round">"#,
        size.x, size.y
    ));
    if !options.transparent {
        figure.line(format_args!(
            r#"<rect width="100%" height="100%" {}/>"#,
            paint("fill", palette.sky[0].to_array())
        ));
    }
    drawn.panes(area, camera).into_iter().for_each(|(pane, layer)| figure.layer(&pane, layer));
    form.filter(|form| form.is_surface()).into_iter().for_each(|form| figure.domain(form, area));
    figure.text + "</svg>\n"
}

impl Figure {
    fn line(&mut self, text: std::fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{text}");
    }

    fn path(&mut self, runs: &[Vec<Pos2>], style: &str) {
        let run = |run: &Vec<Pos2>| {
            format!(
                "M{}",
                run.iter()
                    .map(|at| format!("{:.2} {:.2}", at.x, at.y))
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        };
        self.line(format_args!(
            r#"<path d="{}" {style}/>"#,
            runs.iter().map(run).collect::<String>()
        ));
    }

    fn stroke(&mut self, runs: &[Vec<Pos2>], width: f32, color: Rgba) {
        self.path(
            runs,
            &format!(r#"fill="none" stroke-width="{width}" {}"#, paint("stroke", color)),
        );
    }

    fn dot(&mut self, at: Pos2, radius: f32, fill: Rgba, rim: Rgba) {
        self.line(format_args!(
            r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.2}" stroke-width="1.2" {} {}/>"#,
            at.x,
            at.y,
            paint("fill", fill),
            paint("stroke", rim)
        ));
    }

    /// Subscripts become lowered plain digits, which every font has.
    fn label(&mut self, at: Pos2, size: f32, anchor: &str, text: &str) {
        let letters: Vec<_> = text.chars().filter(|letter| !letter.is_control()).collect();
        let digit =
            |letter: &char| char::from_digit((*letter as u32).wrapping_sub('₀' as u32).min(10), 10);
        let run = |run: &[char]| match run.iter().map(digit).collect::<Option<String>>() {
            Some(digits) => format!(
                r#"<tspan baseline-shift="sub" font-size="{:.1}">{digits}</tspan>"#,
                0.72 * size
            ),
            None => String::from_iter(run).replace('&', "&amp;").replace('<', "&lt;"),
        };
        let (text, ink): (String, _) = (
            letters.chunk_by(|a, b| digit(a).is_some() == digit(b).is_some()).map(run).collect(),
            self.palette.ink,
        );
        self.line(format_args!(r#"<text x="{:.2}" y="{:.2}" font-size="{size}" text-anchor="{anchor}" {}>{text}</text>"#, at.x, at.y, paint("fill", ink)));
    }

    fn layer(&mut self, pane: &Pane, layer: &Layer) {
        for surface in layer.picture.surfaces.iter().filter(|surface| surface.filled) {
            let color = surface
                .shell
                .colors
                .as_ref()
                .map_or(surface.color, |colors| colors[colors.len() / 2]);
            self.path(&silhouette(&surface.shell.mesh, pane), &paint("fill", faded(color, WASH)));
        }
        let strokes: Vec<_> = layer.picture.all_strokes().collect();
        for alike in strokes.chunk_by(|a, b| (a.width, a.color) == (b.width, b.color)) {
            let run = |run: &[crate::render::Stroke]| {
                [run[0].ends[0]]
                    .into_iter()
                    .chain(run.iter().map(|stroke| stroke.ends[1]))
                    .map(|point| pane.place(point))
                    .collect()
            };
            let runs: Vec<_> =
                alike.chunk_by(|a, b| a.ends[1] == b.ends[0]).filter_map(run).collect();
            self.stroke(&runs, alike[0].width, alike[0].color);
        }
        for (at, dot) in
            layer.picture.dots.iter().filter_map(|dot| Some((pane.place(dot.centre)?, dot)))
        {
            self.dot(at, dot.radius - 0.6, dot.fill, dot.rim);
        }
        for (at, color) in
            layer.markers.iter().filter_map(|(point, _, color)| Some((pane.place(*point)?, *color)))
        {
            self.dot(at, 8.0, faded(color, 50), color);
        }
        let texts = layer
            .markers
            .iter()
            .map(|(point, text, _)| (point, text))
            .chain(layer.labels.iter().map(|(point, text)| (point, text)));
        for (at, text) in texts.filter_map(|(point, text)| Some((pane.place(*point)?, text))) {
            self.label(at + vec2(8.0, -8.0), 15.0, "start", text);
        }
        self.label(pane.rect.center_top() + vec2(0.0, 26.0), 16.0, "middle", &layer.caption);
    }

    /// The domain with the net laid flat on it, in the lower right.
    fn domain(&mut self, form: &Form, area: Rect) {
        let (domain, palette) = (form.domain(), self.palette);
        let centre = area.right_bottom() - vec2(INSET, INSET) * 0.72;
        let scale = f64::from(INSET)
            / 2.0
            / domain
                .corners()
                .iter()
                .map(|corner| (corner - domain.centre()).amax())
                .fold(0.0, f64::max);
        let place = |at: &crate::patch::Parameter| ((at - domain.centre()) * scale).cast::<f32>();
        let flat: Vec<_> = domain
            .flat_net(form.layout())
            .iter()
            .map(place)
            .map(|at| pos2(centre.x + at.x, centre.y - at.y))
            .collect();
        self.stroke(
            &form
                .layout()
                .edges()
                .iter()
                .map(|edge| edge.map(|place| flat[place]).into())
                .collect::<Vec<_>>(),
            0.7,
            palette.net,
        );
        self.stroke(
            &form
                .layout()
                .sides()
                .iter()
                .map(|side| side.iter().map(|&place| flat[place]).collect())
                .collect::<Vec<_>>(),
            1.6,
            palette.ink,
        );
        for place in (0..flat.len())
            .filter(|place| flat.len() <= LABELLED || form.layout().corners().contains(place))
        {
            self.dot(flat[place], 2.4, palette.point, palette.rim);
            self.label(flat[place] + vec2(0.0, -5.0), 9.0, "middle", &form.subscript(place));
        }
    }
}

fn paint(what: &str, [red, green, blue, opacity]: Rgba) -> String {
    format!(
        r##"{what}="#{red:02x}{green:02x}{blue:02x}" {what}-opacity="{:.2}""##,
        f32::from(opacity) / 255.0
    )
}

/// Loops that wind round all that a mesh covers. Every triangle is turned anticlockwise, so that the
/// edges between two cancel but at the boundary and where the surface folds over.
fn silhouette(mesh: &Mesh, pane: &Pane) -> Vec<Vec<Pos2>> {
    let places: Vec<_> = mesh.positions.iter().map(|&point| pane.place(point)).collect();
    let mut edges: BTreeMap<[u32; 2], usize> = BTreeMap::new();
    for &[a, b, c] in &mesh.lattice.triangles {
        let [Some(p), Some(q), Some(r)] = [a, b, c].map(|k| places[k as usize]) else { continue };
        let turned = (q - p).x * (r - p).y < (q - p).y * (r - p).x;
        for [from, to] in if turned { [[b, a], [c, b], [a, c]] } else { [[a, b], [b, c], [c, a]] } {
            if edges.remove(&[to, from]).is_none() {
                *edges.entry([from, to]).or_default() += 1;
            }
        }
    }
    let mut left: BTreeSet<_> = edges
        .into_iter()
        .flat_map(|([from, to], times)| (0..times).map(move |copy| (from, to, copy)))
        .collect();
    let mut loops = Vec::new();
    while let Some(&(mut vertex, ..)) = left.first() {
        let mut run = Vec::new();
        while let Some(&edge) = left.range((vertex, 0, 0)..(vertex + 1, 0, 0)).next() {
            left.remove(&edge);
            run.extend(places[vertex as usize]);
            vertex = edge.1;
        }
        loops.push(run);
    }
    loops
}
