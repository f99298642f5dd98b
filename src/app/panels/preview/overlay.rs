//! The result in the viewport.

use super::compared::Compared;
use super::{Feeds, Looks};
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::{Layer, Overlay, point_radius};
use crate::app::workspace::Workspace;
use crate::patch::Parameter;
use crate::{Object, words};

/// The points of a result's net are drawn only up to this many; beyond, its edges say enough.
const DRAWN_POINTS: usize = 4_000;

/// Draws the result over its source, or beside it.
pub fn draw(
    workspace: &Workspace,
    object: &Object,
    compared: &Compared,
    looks: Looks,
    probe: Option<Parameter>,
    feeds: &Feeds,
) -> Overlay {
    let (palette, outcome) = (workspace.palette(), &compared.outcome);
    let (mut source, mut result) = (Layer::default(), Layer::default());
    let count = outcome.pieces.len();
    let points: usize = outcome.pieces.iter().map(|piece| piece.patch.points().len()).sum();
    for (k, (piece, drawn)) in compared.pieces().enumerate() {
        // A new net for the very same surface is best seen on the surface as it was.
        if looks.side_by_side || looks.deviation || !compared.is_same_surface() {
            let shell = if looks.deviation { &drawn.deviation } else { &drawn.plain };
            result.picture.shell(shell, compared.color(k, object), faded(palette.ink, 200), true);
        }
        if !looks.hide_net {
            let color = if count == 1 {
                palette.result
            } else {
                tinted(piece_color(k, count), palette.ink)
            };
            result.picture.net_of(&piece.patch, faded(color, 235));
            let radius = point_radius(points) * if looks.side_by_side { 0.5 } else { 0.66 };
            for point in piece.patch.points().iter().filter(|_| points <= DRAWN_POINTS) {
                result.picture.dot(
                    point.vector(),
                    radius,
                    color,
                    if radius > 2.8 { palette.rim } else { color },
                );
            }
        }
    }
    feeds.draw(compared, palette, [&mut source, &mut result], looks.side_by_side);
    let label = format!("largest gap {}", words::rounded(outcome.deviation, 3));
    result.markers.extend(compared.worst().map(|(_, point)| (point, label, palette.bad)));
    if let Some((on_source, on_result)) = probe.and_then(|at| compared.probe(at)) {
        source.markers.push((on_source, String::new(), palette.ink));
        result.markers.extend(on_result.map(|point| (point, String::new(), palette.ink)));
    }

    let mut overlay =
        Overlay { legend: looks.deviation.then(|| compared.legend()), ..Overlay::default() };
    if looks.side_by_side {
        source.caption = object.patch.form().to_string();
        result.caption = outcome.pieces[0].patch.form().counted(count);
        overlay.second = Some(result);
    } else {
        // Under a map of the whole surface, the source would only poke through.
        let whole =
            count > 1 || outcome.pieces[0].patch.form().domain() == object.patch.form().domain();
        overlay.replaced.extend(
            (whole && (looks.deviation || (outcome.exact && count > 1))).then_some(object.key),
        );
        source.picture.extend(result.picture);
        source.markers.extend(result.markers);
    }
    Overlay { first: source, ..overlay }
}

/// A piece's colour moved toward the ink, so that its net shows against it.
fn tinted(color: crate::render::Rgba, ink: crate::render::Rgba) -> crate::render::Rgba {
    [0, 1, 2, 3].map(|k| color[k].midpoint(ink[k]))
}
