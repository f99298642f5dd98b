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

/// The text with its first letter in upper case and a full stop at its end.
pub fn sentence(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    // A Greek letter is a symbol here, and changes its meaning with its case.
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    format!("{}.", first.into_iter().chain(letters).collect::<String>().trim_end_matches('.'))
}
