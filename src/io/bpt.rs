//! `.bpt`: a count, then for each Bézier quad `n m` and n + 1 rows of m + 1 points.
//!
//! The parameter s runs along a row, which makes the normals of Newell's models point outward.

use super::Opened;
use super::text::Tokens;
use crate::{Basis, Error, Form, Object, Patch, Result, Scene, limits, words};

/// One way to read the numbers. Only trying each over the whole file tells which is meant.
#[derive(Clone, Copy)]
struct Dialect {
    /// Whether the number of patches comes first.
    counted: bool,
    /// What to add to the two numbers before a patch to get its points each way: 1 if they are
    /// degrees, 0 if they are counts. Without them every patch is bicubic.
    header: Option<usize>,
}

const DIALECTS: [Dialect; 5] = [
    Dialect { counted: true, header: Some(1) },
    Dialect { counted: true, header: Some(0) },
    Dialect { counted: false, header: Some(1) },
    Dialect { counted: false, header: Some(0) },
    Dialect { counted: false, header: None },
];

/// Reads the patches, and numbers them after this name.
pub fn read(text: &str, name: &str) -> Result<Opened> {
    let start = Tokens::new(text);
    let mut furthest: Option<(usize, Error)> = None;
    for dialect in DIALECTS {
        // Almost any list of numbers reads as bare points, so a damaged file must not fall through to that.
        if dialect.header.is_none() && !starts_with_a_point(text) {
            continue;
        }
        let mut tokens = start.clone();
        match read_as(dialect, &mut tokens, name) {
            Ok(opened) => return Ok(opened),
            Err(error) if furthest.as_ref().is_none_or(|(line, _)| tokens.line() > *line) => {
                furthest = Some((tokens.line(), error));
            }
            Err(_) => {}
        }
    }
    Err(furthest.map_or_else(|| Error::invalid("there are no patches"), |(_, error)| error))
}

fn starts_with_a_point(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let line = tokens.line();
    tokens.point().is_ok()
        && tokens.line() == line
        && tokens.peek().is_some()
        && tokens.line() > line
}

fn read_as(dialect: Dialect, tokens: &mut Tokens, name: &str) -> Result<Opened> {
    let announced = dialect.counted.then(|| tokens.count("the number of patches")).transpose()?;
    let (mut objects, mut warnings) = (Vec::new(), Vec::new());
    while objects.is_empty() || tokens.peek().is_some() {
        limits::at_most("the number of objects", objects.len() + 1, limits::OBJECTS)?;
        let patch = read_patch(dialect, tokens)?;
        objects.push(Object::new(format!("{name} {}", objects.len()), patch));
    }
    if let Some(announced) = announced.filter(|&announced| announced != objects.len()) {
        let found = words::counted(objects.len(), "patch");
        warnings.push(format!("the count at the top says {announced}, but the file holds {found}"));
    }
    if objects.iter().any(|object| matches!(object.patch.form().degrees(), [m, n] if m != n)) {
        warnings.push("programs disagree on patches of unequal degrees; `n m` was read as n + 1 rows of m + 1 points".into());
    }
    Ok(Opened { scene: Scene::new(objects), warnings })
}

fn read_patch(dialect: Dialect, tokens: &mut Tokens) -> Result<Patch> {
    let (rows, columns) = match dialect.header {
        Some(extra) => (
            tokens.count("a patch's first degree")? + extra,
            tokens.count("a patch's second degree")? + extra,
        ),
        None => (4, 4),
    };
    let form = Form::Quad {
        basis: Basis::Bezier,
        degree: [columns, rows].map(|points| points.saturating_sub(1)),
    };
    form.check().map_err(|error| tokens.here(error))?;
    let read = (0..rows * columns).map(|_| tokens.point()).collect::<Result<Vec<_>>>()?;
    Patch::new(
        form,
        (0..read.len()).map(|place| read[place % rows * columns + place / rows]).collect(),
    )
}
