//! Geomview's `.bez`: a header such as `BBP` or `BEZ224`, then quads with s running fastest.

use super::collector::{Collector, from_rows};
use crate::io::text::{Tokens, number};
use crate::{Error, Form, Result};

/// What a header says, but for the numbers that may follow a bare `BEZ`.
struct Header {
    /// The two degrees, and the numbers in a point.
    sizes: Option<[usize; 3]>,
    /// How many texture coordinates and colours follow each net.
    extras: usize,
}

fn header(word: &str) -> Option<Header> {
    let word = word.trim_start_matches(['{', '=']);
    let (prefix, rest) = word.split_at(word.find('B')?);
    let (rest, suffixed) = rest.strip_suffix("_ST").map_or((rest, false), |rest| (rest, true));
    let digits = if rest == "BBP" { "333" } else { rest.strip_prefix("BEZ")? };
    let digits: Vec<_> = digits
        .chars()
        .map(|digit| digit.to_digit(10).map(|digit| digit as usize))
        .collect::<Option<_>>()?;
    let extras =
        8 * usize::from(suffixed || prefix.contains("ST")) + 16 * usize::from(prefix.contains('C'));
    let known = ["", "C", "ST", "STC", "CST"].contains(&prefix) && [0, 3].contains(&digits.len());
    known.then(|| Header { sizes: digits.try_into().ok(), extras })
}

/// Whether a text has such a header.
pub fn has_header(text: &str) -> bool {
    let lines =
        text.lines().filter(|line| line.contains('B')).filter_map(|line| line.split('#').next());
    lines
        .filter(|line| !line.to_lowercase().contains("group"))
        .flat_map(str::split_whitespace)
        .any(|word| header(word).is_some())
}

/// Reads the patches under every header.
pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let tokens = &mut Tokens::new(text);
    while let Some(word) = tokens.word() {
        if word.starts_with("transform") {
            into.warn("a transform was ignored");
        }
        let Some(Header { sizes, extras }) = header(word) else {
            if !into.is_empty() && number(word).is_some() {
                into.warn("a number outside any Bézier object was ignored");
            }
            continue;
        };
        if tokens.peek() == Some("BINARY") {
            return Err(tokens.here(Error::invalid("Geomview's binary form is not read")));
        }
        let [m, n, width] = match sizes {
            Some(sizes) => sizes,
            None => [
                tokens.count("a degree")?,
                tokens.count("a degree")?,
                tokens.count("the size of a point")?,
            ],
        };
        if width != 3 && width != 4 {
            return Err(
                tokens.here(Error::invalid(format!("a point has 3 or 4 numbers, not {width}")))
            );
        }
        let form = tokens.checked(Form::bezier_quad([m, n]))?;
        while tokens
            .peek()
            .is_some_and(|word| !word.starts_with(['{', '}']) && header(word).is_none())
        {
            let points = (0..form.layout().len())
                .map(|_| tokens.homogeneous(width == 4))
                .collect::<Result<Vec<_>>>()?;
            into.add_homogeneous(form.clone(), from_rows([m, n], &points))
                .map_err(|error| tokens.here(error))?;
            (0..extras)
                .try_for_each(|_| tokens.real("a texture coordinate or a colour").map(drop))?;
        }
    }
    Ok(())
}
