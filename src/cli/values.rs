//! Reading the values of flags.

/// One parameter. The alias keeps clap from taking the list for a repeated option.
pub type Numbers = Vec<f64>;
/// The corners of one region.
pub type Corners = Vec<[f64; 2]>;

/// A finite number.
pub fn number(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("{text:?} is not a finite number"))
}

/// `0.5`, `0.2,0.3` or `0.2,0.3,0.1`.
pub fn parameter(text: &str) -> Result<Numbers, String> {
    let numbers = text.split(',').map(number).collect::<Result<Vec<_>, _>>()?;
    if numbers.len() > 3 {
        Err(format!("{text:?} has more than three numbers"))
    } else {
        Ok(numbers)
    }
}

/// `2,4`.
pub fn pair(text: &str) -> Result<[f64; 2], String> {
    parameter(text)?
        .try_into()
        .map_err(|_| format!("{text:?} is not two numbers with a comma between them"))
}

/// `0,0 2,0 1,1`.
pub fn corners(text: &str) -> Result<Corners, String> {
    text.replace(", ", ",").split_whitespace().map(pair).collect()
}

/// `1280x800`.
pub fn pixels(text: &str) -> Result<[u32; 2], String> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([width.parse().ok()?, height.parse().ok()?]));
    sides.ok_or_else(|| format!("{text:?} is not a size such as 1280x800"))
}

/// `2`, or `2,1` for the two directions of a quad.
pub fn steps(text: &str) -> Result<[usize; 2], String> {
    let step = |part: &str| {
        part.trim().parse().map_err(|_| format!("{part:?} is not a whole number from 0"))
    };
    let (s, t) = text.split_once(',').unwrap_or((text, text));
    Ok([step(s)?, step(t)?])
}
