//! The shared text reader: from bytes as people save them to numbers that know their line.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::patch::Homogeneous;
use crate::{ControlPoint, Error, Form, Result, limits};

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

/// The fields of one line, without any quotes around them. A comma between digits is a decimal comma
/// if blanks or semicolons separate the fields and none has a decimal point; otherwise it separates.
pub fn fields(line: &str) -> Vec<&str> {
    let words = line
        .split(|c: char| c.is_whitespace() || c == ';' || c == '"')
        .filter(|word| !word.is_empty());
    let words: Vec<_> = words.filter(|word| *word != ",").collect();
    let decimal = |word: &&str| {
        !word.contains(',')
            || (!word.ends_with(',') && !word.starts_with(',') && number(word).is_some())
    };
    if words.len() > 1 && !line.contains('.') && words.iter().all(decimal) {
        return words;
    }
    words.into_iter().flat_map(|word| word.split(',')).filter(|field| !field.is_empty()).collect()
}

/// The fields of a text in order, without its `#` comments.
pub struct Tokens<'a> {
    lines: std::str::Lines<'a>,
    waiting: std::vec::IntoIter<&'a str>,
    line: usize,
    taken: usize,
}

impl<'a> Tokens<'a> {
    /// Starts at the top.
    pub fn new(text: &'a str) -> Self {
        Self { lines: text.lines(), waiting: Vec::new().into_iter(), line: 0, taken: 0 }
    }

    /// Starts below any title: at the first line that is all numbers, or opens a group.
    pub fn after_title(text: &'a str) -> Self {
        let mut tokens = Self::new(text);
        while let Some(first) = tokens.peek() {
            let line = tokens.waiting.as_slice();
            // A line that is mostly numbers is data with a slip in it, which must not be skipped.
            let numbers = line.iter().filter(|field| number(field).is_some()).count();
            if (number(first).is_some() && 2 * numbers > line.len())
                || first.eq_ignore_ascii_case("group")
            {
                break;
            }
            tokens.rest_of_line();
        }
        tokens
    }

    /// Takes the next field, whatever it is.
    pub fn word(&mut self) -> Option<&'a str> {
        self.peek()?;
        self.taken += 1;
        self.waiting.next()
    }

    /// Takes the fields that are left on the present line.
    pub fn rest_of_line(&mut self) -> Vec<&'a str> {
        self.waiting.by_ref().collect()
    }

    /// How many fields there are from the next one to the end of its line.
    pub fn left_on_line(&mut self) -> usize {
        self.peek();
        self.waiting.len()
    }

    /// How many fields have been taken, as a measure of how far a reading got.
    pub fn taken(&self) -> usize {
        self.taken
    }

    /// A form that was just read, if it is valid.
    pub fn checked(&self, form: Form) -> Result<Form> {
        form.check().map(|()| form).map_err(|error| self.here(error))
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

    /// Takes a finite number.
    pub fn real(&mut self, what: &str) -> Result<f64> {
        let value = self.take(what, number)?;
        limits::finite(what, value).map(|()| value).map_err(|error| self.here(error))
    }

    /// Takes x, y and z.
    pub fn point(&mut self) -> Result<ControlPoint> {
        Ok(ControlPoint::new(self.homogeneous(false)?.xyz().into()))
    }

    /// Takes wx, wy, wz and w, or with no `weight` x, y and z.
    pub fn homogeneous(&mut self, weight: bool) -> Result<Homogeneous> {
        let mut point = Homogeneous::w();
        for value in point.iter_mut().take(3 + usize::from(weight)) {
            *value = self.real("a coordinate")?;
        }
        Ok(point)
    }

    fn take<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let field = self.word();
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
