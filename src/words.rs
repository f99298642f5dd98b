//! Numbers and counts as people read them.

/// "1 triangle", "5 triangles", "2 S-patches".
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        1 => format!("1 {noun}"),
        _ if noun.ends_with("ch") => format!("{count} {noun}es"),
        _ => format!("{count} {noun}s"),
    }
}

/// `value` to so many significant digits, with an exponent only where it is very large or small.
pub fn rounded(value: f64, digits: usize) -> String {
    let text = format!("{value:.*e}", digits.saturating_sub(1));
    exact(text.parse().unwrap_or(value))
}

/// The least of 1, 2 or 5 times a power of ten that is no less than a positive value.
pub fn round_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|step| step * decade)
        .into_iter()
        .find(|&step| step >= value)
        .unwrap_or(10.0 * decade)
}

/// The shortest text that reads back to the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".into()
    } else if (1e-4..1e9).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// "(0.25, 1, -3)", each number to so many significant digits.
pub fn tuple(values: &[f64], digits: usize) -> String {
    let numbers: Vec<_> = values.iter().map(|&value| rounded(value, digits)).collect();
    format!("({})", numbers.join(", "))
}

/// The digits in a text as subscripts: ₁₁₀.
pub fn lowered(text: impl ToString) -> String {
    let lower = |letter: char| {
        letter.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(letter)
    };
    text.to_string().chars().map(lower).collect()
}

/// The text with its first letter in upper case and a full stop at its end.
pub fn sentence(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    // A Greek letter is a symbol here, and changes its meaning with its case.
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    format!("{}.", first.into_iter().chain(letters).collect::<String>().trim_end_matches('.'))
}

/// A number as a small fraction if it is one to rounding, such as "4/15", and otherwise to so many digits.
pub fn fraction(value: f64, digits: usize) -> String {
    const LARGEST_DENOMINATOR: f64 = 10_000.0;
    // The convergents of the continued fraction, as (numerator, denominator).
    let (mut previous, mut current, mut rest) =
        ((1.0, 0.0), (value.floor(), 1.0), value - value.floor());
    while current.1 <= LARGEST_DENOMINATOR {
        if (current.0 / current.1 - value).abs() <= 1e-13 * value.abs() {
            return if current.1 == 1.0 {
                exact(current.0)
            } else {
                format!("{}/{}", current.0, current.1)
            };
        }
        let whole = rest.recip().floor();
        rest = rest.recip() - whole;
        (previous, current) =
            (current, (whole * current.0 + previous.0, whole * current.1 + previous.1));
    }
    rounded(value, digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_people_write_them() {
        assert_eq!(
            [4.0 / 15.0, -0.5, 3.0, 0.0, 2f64.sqrt()].map(|value| fraction(value, 12)),
            ["4/15", "-1/2", "3", "0", "1.41421356237"]
        );
        assert_eq!(
            [4.44e-16, 0.4249, 1234.0].map(|value| rounded(value, 2)),
            ["4.4e-16", "0.42", "1200"]
        );
    }
}
