//! The command line: arguments and printing, and nothing else.

mod args;
mod check;
mod compare;
mod export;
mod inspect;
mod install;
mod joins;
mod operate;
mod report;
mod values;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::app::headless::{self, Subject};
use crate::{Operation, Result};
use args::{Arguments, Command};
use report::Report;

/// The exit status when `check` finds an object singular or undecided.
const FOUND_FAULT: u8 = 1;
/// The exit status for bad input or usage, which is also clap's.
const REFUSED: u8 = 2;

/// Runs the program with the arguments of the process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = match arguments.command {
        Some(command) => run(command),
        None => crate::app::run(arguments.editor.into()).map(|()| Report::default()),
    };
    // A reader that has gone away, as `head` does, is no failure of ours.
    match result {
        Ok(report) => {
            report
                .warnings
                .iter()
                .for_each(|warning| drop(writeln!(std::io::stderr(), "warning: {warning}")));
            drop(std::io::stdout().write_all(report.output.as_bytes()));
            ExitCode::from(if report.found_fault { FOUND_FAULT } else { 0 })
        }
        Err(error) => {
            drop(writeln!(std::io::stderr(), "error: {error}"));
            ExitCode::from(REFUSED)
        }
    }
}

fn run(command: Command) -> Result<Report> {
    match command {
        Command::Example { name, output, json } => inspect::example(name.zip(output), json),
        Command::Info { input } => inspect::info(&input),
        Command::Eval { input, at } => inspect::eval(&input, &at),
        Command::Convert { job, target } => operate::run(&job, &operate::conversion(target)?),
        Command::Elevate { job, by } => operate::step(&job, by, &Operation::Elevate { by }),
        Command::Reduce { job, by } => operate::step(&job, by, &Operation::Reduce { by }),
        Command::Subdivide { job, at, region } => operate::subdivide(&job, at, region),
        Command::Compare { input, other, other_object } => {
            compare::run(&input, other, other_object)
        }
        Command::Export { input, output, tolerance } => {
            export::geometry(&input, &output, tolerance)
        }
        Command::Render { input, output, canvas, looks } => {
            export::render(&input, &output, looks.into(), canvas.into())
        }
        Command::Lesson { name, output, canvas, looks, json } => {
            if let Some((name, output)) = name.as_ref().zip(output) {
                headless::render(Subject::Lesson(name), &output, looks.into(), canvas.into())?;
            }
            Ok(inspect::listing(headless::lessons(), name.as_deref(), json))
        }
        Command::Completions { shell } => Ok(install::completions(shell)),
        Command::Desktop { into } => install::desktop(into),
        Command::Check(checks) => check::run(&checks),
        Command::Joins { input } => joins::list(&input),
        Command::Fill { job, hole, fullness } => joins::fill(&job, hole, fullness),
    }
}

/// Runs a command line, for the test that the one shown in the editor is right.
#[cfg(test)]
pub fn run_words<'a>(words: impl Iterator<Item = &'a str>) -> Result<()> {
    Arguments::try_parse_from(words).unwrap().command.map(run).unwrap().map(drop)
}
