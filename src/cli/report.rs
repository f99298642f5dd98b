//! What the commands share: going through the objects of a file, and printing as text or JSON.

use rayon::prelude::*;
use serde_json::{Value, json};

use super::args::Input;
use crate::{Error, ErrorKind, Object, Opened, Result, Scene};

/// What a command has to say.
#[derive(Debug, Default)]
pub struct Report {
    /// For standard output.
    pub output: String,
    /// For standard error.
    pub warnings: Vec<String>,
    /// Whether a check failed.
    pub found_fault: bool,
}

/// What a command says about one object, in both forms.
pub struct Entry {
    /// What follows the object's name, and any further lines.
    pub text: String,
    /// An object with the keys that follow `name`.
    pub json: Value,
}

/// The objects that a command works on.
pub struct Chosen<'a> {
    input: &'a Input,
    /// The file's scene, with only the chosen objects.
    pub scene: Scene,
    /// The index in the file of the first of them.
    first: usize,
    /// The warnings so far.
    pub warnings: Vec<String>,
}

impl<'a> Chosen<'a> {
    /// Opens the file and narrows it to `--object`.
    pub fn open(input: &'a Input) -> Result<Self> {
        let (mut chosen, only) = Self::open_whole(input)?;
        if let Some(index) = only {
            (chosen.first, chosen.scene.objects) =
                (index, vec![chosen.scene.objects.swap_remove(index)]);
        }
        Ok(chosen)
    }

    /// Opens all of the file, and finds the index that `--object` names.
    pub fn open_whole(input: &'a Input) -> Result<(Self, Option<usize>)> {
        let Opened { scene, warnings } = crate::open(&input.file)?;
        let only = input.object.as_ref().map(|wanted| scene.find(wanted)).transpose();
        let only = only.map_err(|error| error.within(input.file.display()))?;
        Ok((Self { input, scene, first: 0, warnings }, only))
    }

    /// The report of a command that speaks of the scene as a whole. Its text names no single object.
    pub fn report_all(self, summary: Entry) -> Report {
        if !self.input.json {
            return Report {
                output: summary.text + "\n",
                warnings: self.warnings,
                found_fault: false,
            };
        }
        let blank = std::iter::repeat_with(|| Ok(Entry { text: String::new(), json: json!({}) }));
        self.report(blank, Some(summary))
    }

    /// Names the file and the k-th chosen object.
    pub fn place(&self, k: usize) -> String {
        format!(
            "{}: {}",
            self.input.file.display(),
            Object::place(self.first + k, &self.scene.objects[k].name)
        )
    }

    /// Runs `work` on every object. Those it does not apply to keep their error and draw a
    /// warning; any other error, or applying to none, fails the command.
    pub fn each<T: Send>(
        &mut self,
        work: impl Fn(&Object) -> Result<T> + Sync,
    ) -> Result<Vec<Result<T>>> {
        self.accept(self.scene.objects.par_iter().map(&work).collect())
    }

    /// The same for results that are there already, one for each object.
    pub fn accept<T>(&mut self, results: Vec<Result<T>>) -> Result<Vec<Result<T>>> {
        let errors = || {
            results.iter().enumerate().filter_map(|(k, result)| Some((k, result.as_ref().err()?)))
        };
        let applies_to_none = errors().count() == results.len();
        let fatal = errors().find(|(_, error)| error.kind() != ErrorKind::NotApplicable);
        if let Some((k, error)) = fatal.or(errors().next().filter(|_| applies_to_none)) {
            return Err(error.clone().within(self.place(k)));
        }
        let skipped: Vec<_> =
            errors().map(|(k, error)| format!("{}: skipped: {error}", self.place(k))).collect();
        self.warnings.extend(skipped);
        Ok(results)
    }

    /// Refuses a file with nothing in it to work on.
    pub fn not_empty(self) -> Result<Self> {
        if self.scene.objects.is_empty() {
            return Err(
                Error::invalid("the scene has no objects").within(self.input.file.display())
            );
        }
        Ok(self)
    }

    /// The report with one entry for each object, and a `summary` of them all if there is one.
    pub fn report(
        self,
        entries: impl IntoIterator<Item = Result<Entry>>,
        summary: Option<Entry>,
    ) -> Report {
        let (mut text, mut objects) = (String::new(), Vec::new());
        for (k, (object, entry)) in self.scene.objects.iter().zip(entries).enumerate() {
            let entry = entry.unwrap_or_else(|reason| Entry {
                text: format!("skipped: {reason}"),
                json: json!({ "skipped": reason.to_string() }),
            });
            let name = (!object.name.is_empty()).then_some(&object.name);
            let title: String = name
                .map_or(String::new(), |name| format!(" {name}"))
                .replace(char::is_control, " ");
            text += &format!("{}{title}: {}\n", self.first + k, entry.text.replace('\n', "\n    "));
            objects.push(joined(json!({ "name": name, "index": self.first + k }), entry.json));
        }
        let mut document = json!({ "objects": objects });
        if let Some(summary) = summary {
            (text, document) = (text + &summary.text + "\n", joined(document, summary.json));
        }
        let output = if self.input.json { format!("{document:#}\n") } else { text };
        Report { output, warnings: self.warnings, found_fault: false }
    }
}

/// One JSON object with the keys of two.
pub fn joined(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
