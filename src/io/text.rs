//! The shared text reader: from bytes as people save them to numbers that know their line.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::{ControlPoint, Error, Result, limits};

/// The text of a file in UTF-8, UTF-16, UTF-32 or a legacy code page, with `\n` for every line end.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes),
        _ => encoding_of(bytes).decode(bytes).0.into_owned(),
    };
    // Some old editors end a file with Ctrl+Z, and some pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(Error::invalid("this is a binary file, not text"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let letters = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    // These files are mostly ASCII, so in UTF-16 every other byte is zero.
    let head = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |from: usize| {
        head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if mostly_zero(1) => UTF_16LE,
        None if mostly_zero(0) => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        None => {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(bytes, true);
            detector.guess(None, true)
        }
    }
}

/// A number as a person types it: with a decimal point or comma, a true minus sign, or a Fortran
/// exponent. `1,5` is one and a half.
pub fn number(text: &str) -> Option<f64> {
    let plain = |letter| match letter {
        ',' => '.',
        '−' => '-',
        'd' | 'D' => 'e',
        other => other,
    };
    let text = text.trim();
    text.parse().ok().or_else(|| text.chars().map(plain).collect::<String>().parse().ok())
}

/// The fields of one line. A comma between digits is a decimal comma if semicolons or blanks
/// separate the fields, and a separator otherwise.
pub fn fields(line: &str) -> Vec<&str> {
    let words: Vec<_> = line
        .split(|c: char| c.is_whitespace() || c == ';')
        .filter(|word| !word.is_empty())
        .collect();
    let decimal =
        |word: &&str| !word.contains(',') || (!word.ends_with(',') && number(word).is_some());
    if words.len() > 1 && !line.contains('.') && words.iter().all(decimal) {
        return words;
    }
    words.into_iter().flat_map(|word| word.split(',')).filter(|field| !field.is_empty()).collect()
}

/// The fields of a text in order, without its `#` comments and any title above the first number.
#[derive(Clone)]
pub struct Tokens<'a> {
    lines: std::str::Lines<'a>,
    waiting: std::vec::IntoIter<&'a str>,
    line: usize,
}

impl<'a> Tokens<'a> {
    /// Starts at the first line that begins with a number.
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self { lines: text.lines(), waiting: Vec::new().into_iter(), line: 0 };
        while tokens.peek().is_some_and(|field| number(field).is_none()) {
            tokens.waiting = Vec::new().into_iter();
        }
        tokens
    }

    /// The next field, without taking it.
    pub fn peek(&mut self) -> Option<&'a str> {
        while self.waiting.len() == 0 {
            let line = self.lines.next()?;
            self.line += 1;
            self.waiting = fields(line.split('#').next().unwrap_or(line)).into_iter();
        }
        self.waiting.as_slice().first().copied()
    }

    /// The line of the field last looked at, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Puts the present line in front of an error.
    pub fn here(&self, error: Error) -> Error {
        error.within(format!("line {}", self.line))
    }

    /// Takes a whole number that is not negative.
    pub fn count(&mut self, what: &str) -> Result<usize> {
        let whole = |value: &f64| value.fract() == 0.0 && (0.0..1e15).contains(value);
        self.take(what, |field| number(field).filter(whole).map(|value| value as usize))
    }

    /// Takes x, y and z.
    pub fn point(&mut self) -> Result<ControlPoint> {
        let mut position = [0.0; 3];
        for (value, name) in position.iter_mut().zip(["x", "y", "z"]) {
            *value = self.take("a coordinate", number)?;
            limits::finite(name, *value).map_err(|error| self.here(error))?;
        }
        Ok(ControlPoint::new(position))
    }

    fn take<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let field = self.peek();
        self.waiting.next();
        let problem = |field: Option<&str>| match field {
            Some(field) => format!(
                "expected {what}, but found {:?}",
                field.chars().take(30).collect::<String>()
            ),
            None => format!("the file ends where {what} should follow"),
        };
        field.and_then(parse).ok_or_else(|| self.here(Error::invalid(problem(field))))
    }
}
