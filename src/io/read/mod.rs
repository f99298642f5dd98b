//! Reading other programs' files, and telling which format one is in.

pub(super) mod bezier_view;
mod bpt;
mod collector;
mod geomview;
mod newell;
mod obj;
mod sp;

use std::io::Read;
use std::path::Path;

use super::text::{self, Tokens};
use super::{Opened, SCENE_EXTENSION, extension, scene_file};
use crate::{Error, ErrorKind, Result, limits};
use collector::Collector;

/// The extensions that the Open dialog offers.
pub const EXTENSIONS: [&str; 7] = [SCENE_EXTENSION, "sp", "bpt", "bez", "bv", "obj", "txt"];

/// One way to read a file that is nothing but numbers.
struct Reading {
    /// The extension that asks for it, and its name in a message.
    extension: &'static str,
    name: &'static str,
    read: fn(&mut Tokens, &mut Collector) -> Result<()>,
}

/// Only trying each over the whole file tells which is meant. The stricter ones come first.
const READINGS: [Reading; 10] = [
    Reading { extension: "sp", name: ".sp", read: sp::read },
    Reading { extension: "", name: "Newell's format", read: newell::read },
    Reading {
        extension: "bpt",
        name: ".bpt",
        read: |tokens, into| bpt::read(tokens, into, true, Some(1)),
    },
    Reading {
        extension: "bpt",
        name: ".bpt",
        read: |tokens, into| bpt::read(tokens, into, true, Some(0)),
    },
    Reading {
        extension: "bpt",
        name: ".bpt",
        read: |tokens, into| bpt::read(tokens, into, false, Some(1)),
    },
    Reading {
        extension: "bpt",
        name: ".bpt",
        read: |tokens, into| bpt::read(tokens, into, false, Some(0)),
    },
    Reading { extension: "bv", name: ".bv", read: bezier_view::read },
    Reading {
        extension: "bez",
        name: ".bez",
        read: |tokens, into| bpt::read(tokens, into, true, None),
    },
    Reading {
        extension: "bez",
        name: ".bez",
        read: |tokens, into| bpt::read(tokens, into, false, None),
    },
    Reading {
        extension: "bpt",
        name: ".bpt",
        read: |tokens, into| bpt::read(tokens, into, false, None),
    },
];

/// The scene in a file of any format.
pub fn read(path: &Path) -> Result<Opened> {
    let (text, extension) = (text::decode(&bytes(path)?)?, extension(path));
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let first_words = || text.lines().filter_map(|line| line.split_whitespace().next());
    let with = |read: fn(&str, &mut Collector) -> Result<()>| {
        let mut collector = Collector::new(&name);
        read(&text, &mut collector)?;
        collector.finish()
    };
    if text.trim().is_empty() {
        Err(Error::invalid("the file is empty"))
    } else if text.starts_with("ISO-10303-21")
        || ["step", "stp", "igs", "iges"].contains(&extension.as_str())
    {
        Err(Error::invalid("STEP and IGES files are written, but not read"))
    } else if ["lop", "bzr"].contains(&extension.as_str()) {
        Err(Error::invalid(format!(".{extension} files are not read")))
    } else if extension == SCENE_EXTENSION
        || text
            .trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with('"'))
    {
        scene_file::read(&text)
    } else if extension == "obj" || first_words().any(|word| word == "v") {
        with(obj::read)
    } else if geomview::has_header(&text) {
        with(geomview::read)
    } else {
        read_numbers(&text, &extension, &name)
    }
}

fn bytes(path: &Path) -> Result<Vec<u8>> {
    let file = std::fs::File::open(path)?;
    let within_limit =
        |bytes| limits::at_most("the size of the file in bytes", bytes, limits::FILE_BYTES);
    within_limit(file.metadata()?.len())?;
    // A pipe or a device has no size to ask for.
    let mut bytes = Vec::new();
    within_limit(file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}

/// The first reading whose count is right, else the first that works at all, else the error of the
/// one that got furthest.
fn read_numbers(text: &str, extension: &str, name: &str) -> Result<Opened> {
    let named =
        !extension.is_empty() && READINGS.iter().any(|reading| reading.extension == extension);
    let (mut miscounted, mut furthest) = (None, None::<(usize, Error)>);
    for reading in READINGS.iter().filter(|reading| !named || reading.extension == extension) {
        let (mut tokens, mut collector) = (Tokens::after_title(text), Collector::new(name));
        let result = (reading.read)(&mut tokens, &mut collector);
        let counted_right = !collector.is_miscounted();
        match result.and_then(|()| collector.finish()) {
            Ok(opened) if counted_right => return Ok(opened),
            Ok(opened) => miscounted = miscounted.or(Some(opened)),
            Err(error) if error.kind() == ErrorKind::NotApplicable => {}
            Err(error) if furthest.as_ref().is_none_or(|(taken, _)| tokens.taken() > *taken) => {
                let guess =
                    format!("this is in no format that polypatch reads; as {}", reading.name);
                furthest = Some((tokens.taken(), if named { error } else { error.within(guess) }));
            }
            Err(_) => {}
        }
    }
    miscounted.ok_or_else(|| {
        furthest.map_or_else(|| Error::invalid("there are no patches"), |(_, error)| error)
    })
}
