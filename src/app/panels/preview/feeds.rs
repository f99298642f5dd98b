//! Which source points feed a chosen result point, and which result points a selection feeds.

use super::compared::Compared;
use crate::app::jobs::Job;
use crate::app::theme::{Palette, faded};
use crate::app::viewport::{Layer, Pointer};
use crate::app::workspace::Workspace;
use crate::cancel::Cancel;
use crate::ops::{Target, influence};
use crate::patch::Vector;
use crate::render::Visibility;
use crate::{Form, Piece, Result, words};

/// The largest selection whose influence is shown; more would only light up everything.
const MOST_SELECTED: usize = 8;
/// How many of the largest shares are joined to a chosen point by a line, and how many are named.
const LINES: usize = 24;
const NAMED: usize = 8;

/// A point of a result: its piece, and its place in that piece's net.
pub type ResultPoint = (usize, usize);

#[derive(Clone, PartialEq)]
enum Question {
    /// What feeds this result point?
    Into(ResultPoint),
    /// What do these source points feed?
    OutOf(Vec<usize>),
}

/// The shares depend on the forms alone, so a drag does not ask for them again.
type Key = (Form, Vec<Target>, Question);

#[derive(Default)]
pub struct Feeds {
    /// The chosen point of the result.
    pub chosen: Option<ResultPoint>,
    hovered: Option<ResultPoint>,
    asked: bool,
    /// The points at the other end, largest share first. A source point counts as in piece 0.
    shares: Job<Key, Vec<(ResultPoint, f64)>>,
}

impl Feeds {
    /// Takes a click on a result point, and asks for the shares that go with what is chosen.
    pub fn update(
        &mut self,
        workspace: &Workspace,
        compared: &Compared,
        pointer: &Pointer,
        pickable: bool,
    ) {
        let pieces = &compared.outcome.pieces;
        let points = pieces.iter().enumerate().flat_map(|(k, piece)| {
            piece
                .patch
                .points()
                .iter()
                .enumerate()
                .map(move |(place, point)| ((k, place), point.vector()))
        });
        self.hovered = pointer.nearest(points.filter(|_| pickable));
        let state = workspace.state();
        let own = state.selection.iter().filter(|point| Some(point.object) == state.active);
        let selected: Vec<_> = own
            .map(|point| point.place)
            .filter(|&place| place < compared.source.points().len())
            .collect();
        let chosen = if pointer.clicked { self.hovered } else { self.chosen };
        self.chosen =
            chosen.filter(|&point| selected.is_empty() && position(compared, point).is_some());

        let question = self
            .chosen
            .map(Question::Into)
            .or((1..=MOST_SELECTED).contains(&selected.len()).then_some(Question::OutOf(selected)));
        self.asked = question.is_some();
        if let Some(question) = question {
            let (source, pieces) = (compared.source.form().clone(), pieces.clone());
            let forms = pieces.iter().map(Piece::target).collect();
            self.shares.want(
                &workspace.jobs,
                (source.clone(), forms, question.clone()),
                move |cancel| shares(&source, &pieces, question, cancel),
            );
        }
    }

    fn current(&self) -> &[(ResultPoint, f64)] {
        self.shares.value_if(|_| self.asked && self.shares.is_current()).map_or(&[], Vec::as_slice)
    }

    /// The chosen point as a sum of the source's homogeneous points.
    pub fn formula(&self, compared: &Compared) -> Option<String> {
        let (piece, place) = self.chosen?;
        let name = compared
            .outcome
            .pieces
            .get(piece)
            .filter(|piece| place < piece.patch.points().len())?
            .patch
            .form()
            .point_name(place);
        let shares = self.current();
        let named =
            shares.iter().take(NAMED).filter(|share| share.0.1 < compared.source.points().len());
        let mut terms: Vec<_> = named
            .map(|&((_, place), share)| {
                format!(
                    "{} {}",
                    words::fraction(share, 4),
                    compared.source.form().point_name(place)
                )
            })
            .collect();
        terms.extend((shares.len() > NAMED).then(|| format!("{} more", shares.len() - NAMED)));
        (!terms.is_empty())
            .then(|| format!("{}′ = {}", name, terms.join(" + ").replace("+ -", "− ")))
    }

    /// Draws a halo of its share's size on each point at the other end.
    pub fn draw(
        &self,
        compared: &Compared,
        palette: &Palette,
        [source, result]: [&mut Layer; 2],
        side_by_side: bool,
    ) {
        let (shares, chosen) =
            (self.current(), self.chosen.and_then(|point| position(compared, point)));
        for (rank, &(point, share)) in shares.iter().enumerate() {
            let (layer, at) = match chosen {
                Some(_) => (
                    &mut *source,
                    compared.source.points().get(point.1).map(|point| point.vector()),
                ),
                None => (&mut *result, position(compared, point)),
            };
            let Some(at) = at else { continue };
            let strength = (share / shares[0].1).abs().sqrt() as f32;
            let color = if share > 0.0 { palette.selected } else { palette.bad };
            layer.picture.dot(at, 3.0 + 11.0 * strength, faded(color, 90), faded(color, 230));
            if let Some(chosen) = chosen.filter(|_| !side_by_side && rank < LINES) {
                layer.picture.line(
                    &[at, chosen],
                    0.8 + 2.0 * strength,
                    faded(color, 200),
                    Visibility::Faint,
                );
            }
        }
        for (k, place) in self
            .chosen
            .into_iter()
            .chain(self.hovered.filter(|&hovered| Some(hovered) != self.chosen))
        {
            let name = || format!("{}′", compared.outcome.pieces[k].patch.form().point_name(place));
            result
                .markers
                .extend(position(compared, (k, place)).map(|at| (at, name(), palette.result)));
        }
    }
}

fn position(compared: &Compared, (piece, place): ResultPoint) -> Option<Vector> {
    Some(compared.outcome.pieces.get(piece)?.patch.points().get(place)?.vector())
}

fn shares(
    source: &Form,
    pieces: &[Piece],
    question: Question,
    cancel: &Cancel,
) -> Result<Vec<(ResultPoint, f64)>> {
    let mut shares = Vec::new();
    match question {
        Question::Into((piece, place)) => {
            // A few columns at a time, since only one entry of each is kept.
            for some in (0..source.layout().len()).collect::<Vec<_>>().chunks(64) {
                let columns = influence::columns(source, &pieces[piece], some, cancel)?;
                shares.extend(
                    some.iter().zip(columns).map(|(&own, column)| ((0, own), column[place])),
                );
            }
        }
        Question::OutOf(places) => {
            for (k, piece) in pieces.iter().enumerate() {
                let columns = influence::columns(source, piece, &places, cancel)?;
                shares.extend(
                    (0..piece.patch.points().len()).map(|place| {
                        ((k, place), columns.iter().map(|column| column[place]).sum())
                    }),
                );
            }
        }
    }
    shares.retain(|share| share.1 != 0.0);
    shares.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    Ok(shares)
}
