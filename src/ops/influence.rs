//! Which points of a source feed which points of a result.
//!
//! Every operation is linear in homogeneous points, so sending a net of zeros and a single one
//! through it gives a column of its matrix. Four such nets travel at once, one in each coordinate.

use super::{Piece, transfer};
use crate::bernstein::Net;
use crate::cancel::Cancel;
use crate::patch::Homogeneous;
use crate::{Form, Result};

/// Shares below this, over the largest in their column, are rounding.
const NEGLIGIBLE: f64 = 1e-12;

/// The columns of the matrix from the source's net to the piece's, for these points of the source:
/// `columns[k][j]` is the share of `places[k]` in point j of the piece.
pub fn columns(
    source: &Form,
    piece: &Piece,
    places: &[usize],
    cancel: &Cancel,
) -> Result<Vec<Vec<f64>>> {
    let target = piece.target();
    let mut columns = Vec::with_capacity(places.len());
    for four in places.chunks(4) {
        cancel.check()?;
        let mut net = Net::<Homogeneous>::zeros(source.layout());
        for (lane, &place) in four.iter().enumerate() {
            net.coefficients[place][lane] = 1.0;
        }
        let images = transfer::transfer(source, &net, &target, cancel)?.net;
        for lane in 0..four.len() {
            let shares = images.map(|image| image[lane]);
            let floor = NEGLIGIBLE
                * shares.coefficients.iter().fold(0.0, |most, share| share.abs().max(most));
            columns.push(
                shares.map(|share| if share.abs() > floor { share } else { 0.0 }).coefficients,
            );
        }
    }
    Ok(columns)
}
