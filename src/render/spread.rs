//! Choosing the range of a colour map or a comb, so that a few spikes do not wash out the rest.

/// How many values stand for all.
const KEPT: usize = 16;
/// The share of the area or length that a range covers.
const COVERED: f64 = 0.85;

/// A few sizes that stand for many, each with the area or length that it stands for.
#[derive(Debug, Default)]
pub struct Spread(Vec<(f64, f64)>);

impl Spread {
    /// A range of curvature is never finer than this, in units of the model's size: a flat one shows no noise.
    pub const FLAT: f64 = 1e-6;

    /// The sizes of some values, each with its area or length. Zeros do not count.
    pub fn of(values: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let sizes = sorted(values.into_iter().map(|(value, measure)| (value.abs(), measure)));
        let each = sizes.iter().map(|size| size.1).sum::<f64>() / KEPT as f64;
        Self(
            (0..KEPT)
                .filter_map(|k| Some((reaching(&sizes, (k as f64 + 0.5) * each)?, each)))
                .collect(),
        )
    }

    /// The size that most of several spreads stay within; 0 if they are empty.
    pub fn range<'a>(spreads: impl IntoIterator<Item = &'a Self>) -> f64 {
        let sizes = sorted(spreads.into_iter().flat_map(|spread| spread.0.iter().copied()));
        reaching(&sizes, COVERED * sizes.iter().map(|size| size.1).sum::<f64>()).unwrap_or(0.0)
    }
}

fn sorted(sizes: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let mut sizes: Vec<_> = sizes.filter(|size| size.0.is_normal()).collect();
    sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
    sizes
}

/// The size at which the running total of the measures reaches `measure`.
fn reaching(sizes: &[(f64, f64)], mut measure: f64) -> Option<f64> {
    let reaches = |size: &&(f64, f64)| {
        measure -= size.1;
        measure <= 0.0
    };
    sizes.iter().find(reaches).map(|size| size.0)
}
