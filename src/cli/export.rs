//! `export` and `render`.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use serde_json::json;

use super::args::Input;
use super::report::{Chosen, Entry, Report};
use crate::Result;
use crate::app::headless::{self, Subject};
use crate::app::{Options, Style};
use crate::cancel::Cancel;
use crate::io::write::{self, Written};

/// How long work runs before its progress is shown, and between updates.
const TICK: Duration = Duration::from_millis(500);

/// Writes the chosen objects in the format that the output's extension names.
pub fn geometry(input: &Input, output: &Path, tolerance: Option<f64>) -> Result<Report> {
    let mut chosen = Chosen::open(input)?;
    let exported = with_progress(|cancel| write::export(&chosen.scene, output, tolerance, cancel))?;
    let skipped = exported
        .objects
        .iter()
        .enumerate()
        .filter_map(|(k, written)| Some((k, written.as_ref().err()?)));
    let skipped: Vec<_> =
        skipped.map(|(k, reason)| format!("{}: skipped: {reason}", chosen.place(k))).collect();
    chosen.warnings.extend(
        skipped.into_iter().chain(
            exported.warnings.iter().map(|warning| format!("{}: {warning}", output.display())),
        ),
    );
    let entry = |written: Written| Entry {
        text: written.summary(),
        json: json!({ "count": written.count, "of": written.noun, "exact": written.within.is_none(), "within": written.within }),
    };
    let summary =
        Entry { text: format!("{}: {}", output.display(), exported.summary()), json: json!({}) };
    Ok(chosen.report(exported.objects.into_iter().map(|written| written.map(entry)), Some(summary)))
}

/// Draws the chosen objects as the viewport would.
pub fn render(input: &Input, output: &Path, style: Style, options: Options) -> Result<Report> {
    let chosen = Chosen::open(input)?.not_empty()?;
    headless::render(Subject::Scene(chosen.scene.clone()), output, style, options)?;
    let entry = |object: &crate::Object| {
        Ok(Entry {
            text: if object.visible { "drawn" } else { "hidden" }.into(),
            json: json!({ "drawn": object.visible }),
        })
    };
    let entries: Vec<_> = chosen.scene.objects.iter().map(entry).collect();
    Ok(chosen.report(entries, None))
}

/// Shows on a terminal how far slow work is. Ctrl+C is safe throughout, since the file is replaced last.
fn with_progress<T>(work: impl FnOnce(&Cancel) -> T) -> T {
    let (cancel, (working, ended)) = (&Cancel::default(), channel::<()>());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while std::io::stderr().is_terminal()
                && ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout)
            {
                eprint!("{:3.0} %\r", 100.0 * cancel.progress());
            }
        });
        let _working = working;
        work(cancel)
    })
}
