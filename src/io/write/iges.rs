//! IGES 5.3: each face as a rational B-spline surface (128), each curve as a curve (126), with names (406).

use super::{Job, now, real};
use crate::{Patch, Result, Units, limits};

/// The columns for data in a line of the global section, and of the parameter section.
const GLOBAL_WIDTH: usize = 72;
const PARAMETER_WIDTH: usize = 64;
/// The longest name, which then fits one line with its count and its delimiter.
const NAME_LENGTH: usize = 58;

/// The directory and parameter sections so far.
#[derive(Default)]
struct Entities {
    directory: Vec<String>,
    parameters: Vec<String>,
}

impl Entities {
    /// Adds an entity, and returns the pointer to it.
    fn add(&mut self, kind: usize, form: usize, fields: Vec<String>) -> usize {
        let (pointer, first) = (self.directory.len() + 1, self.parameters.len() + 1);
        let lines = wrapped([kind.to_string()].into_iter().chain(fields), PARAMETER_WIDTH);
        self.directory.push(format!("{kind:8}{first:8}{}{:08}", format!("{:8}", 0).repeat(6), 0));
        self.directory.push(format!(
            "{kind:8}{:8}{:8}{:8}{form:8}{:24}{:8}",
            0,
            0,
            lines.len(),
            "",
            0
        ));
        self.parameters
            .extend(lines.into_iter().map(|line| format!("{line:PARAMETER_WIDTH$}{pointer:8}")));
        pointer
    }
}

/// The file, for these faces or curves of each of the job's objects.
pub fn write(all: &[Vec<Patch>], job: &Job) -> Result<String> {
    let mut entities = Entities::default();
    for (patches, &(index, object)) in all.iter().zip(&job.objects) {
        let name = entities.add(406, 15, vec!["1".into(), string(&object.title(index))]);
        for patch in patches {
            // After its own parameters: no associativities, and one property.
            let fields =
                [spline(patch), [0, 1, name].map(|number| number.to_string()).to_vec()].concat();
            entities.add(if patch.form().is_curve() { 126 } else { 128 }, 0, fields);
        }
    }
    limits::at_most("the number of lines", entities.parameters.len(), limits::IGES_LINES)?;
    let reach = all
        .iter()
        .flatten()
        .map(|patch| patch.bounds().min.amax().max(patch.bounds().max.amax()))
        .fold(0.0, f64::max);
    let sections = [
        ('S', vec!["Bezier faces and curves from polypatch".into()]),
        ('G', wrapped(global(job, reach), GLOBAL_WIDTH)),
        ('D', entities.directory),
        ('P', entities.parameters),
    ];
    let counts =
        sections.iter().map(|(letter, lines)| format!("{letter}{:7}", lines.len())).collect();
    let numbered = |(letter, lines): (char, Vec<String>)| {
        (1..).zip(lines).map(move |(number, line)| format!("{line:72}{letter}{number:7}\n"))
    };
    Ok(sections.into_iter().chain([('T', vec![counts])]).flat_map(numbered).collect())
}

/// The parameters of a B-spline of one span, with s running fastest.
fn spline(patch: &Patch) -> Vec<String> {
    let ([m, n], is_curve) = (patch.form().degrees(), patch.form().is_curve());
    let polynomial = usize::from(!patch.is_rational());
    let (sizes, degrees) = if is_curve {
        (vec![m, m, 0, 0, polynomial, 0], vec![m])
    } else {
        (vec![m, n, m, n, 0, 0, polynomial, 0, 0], vec![m, n])
    };
    let rows = if is_curve { 1 } else { n + 1 };
    let points = || (0..rows).flat_map(|j| patch.points().iter().skip(j).step_by(rows));
    let knots =
        degrees.iter().flat_map(|degree| [0.0, 1.0].map(|knot| vec![knot; degree + 1]).concat());
    // The parameter bounds; a curve then has the normal of its plane, which is not claimed.
    let bounds = if is_curve { vec![0.0, 1.0, 0.0, 0.0, 0.0] } else { vec![0.0, 1.0, 0.0, 1.0] };
    let reals = knots
        .chain(points().map(|point| point.weight))
        .chain(points().flat_map(|point| point.position))
        .chain(bounds);
    sizes.iter().map(usize::to_string).chain(reals.map(real)).collect()
}

fn global(job: &Job, reach: f64) -> Vec<String> {
    let (flag, unit) = match job.scene.units {
        Units::Inches => ("1", "INCH"),
        Units::Millimetres => ("2", "MM"),
        Units::Metres => ("6", "M"),
        Units::Centimetres => ("10", "CM"),
    };
    let (name, program) = (string(&job.name), string("polypatch"));
    let time = string(&now().replace(['-', ':', 'Z'], "").replace('T', "."));
    let (unit, resolution, reach) = (string(unit), real(1e-9 * job.size), real(reach));
    let fields: [&str; 25] = [
        "1H,",
        "1H;",
        &name,
        &name,
        &program,
        &program,
        "32",
        "38",
        "6",
        "308",
        "15",
        &name,
        "1.",
        flag,
        &unit,
        "1",
        "1.",
        &time,
        &resolution,
        &reach,
        "",
        "",
        "11",
        "0",
        &time,
    ];
    fields.map(str::to_owned).to_vec()
}

/// Fields with their delimiters, in lines that no field crosses.
fn wrapped(fields: impl IntoIterator<Item = String>, width: usize) -> Vec<String> {
    let (mut lines, mut fields) = (Vec::<String>::new(), fields.into_iter().peekable());
    while let Some(field) = fields.next() {
        let field = field + if fields.peek().is_some() { "," } else { ";" };
        match lines.last_mut().filter(|line| line.len() + field.len() <= width) {
            Some(line) => *line += &field,
            None => lines.push(field),
        }
    }
    lines
}

/// A Hollerith string. IGES has only ASCII, and some readers trip over a delimiter in a string.
fn string(text: &str) -> String {
    let safe = |letter: char| {
        if letter == ' ' || (letter.is_ascii_graphic() && !",;".contains(letter)) {
            letter
        } else {
            '_'
        }
    };
    let text: String = text.chars().take(NAME_LENGTH).map(safe).collect();
    format!("{}H{text}", text.len())
}
