//! Nets and matrices as tables: out for a spreadsheet or a paper, and back in from a spreadsheet.

use super::text;
use crate::bernstein::Layout;
use crate::bernstein::rank;
use crate::{ControlPoint, Error, Patch, Result, words};

/// Decimals in a LaTeX table, as the published ones have.
const LATEX_DECIMALS: usize = 4;

/// The points and weights as comma-separated values, to the last digit.
pub fn csv(patch: &Patch) -> String {
    let row = |(place, point): (usize, &ControlPoint)| {
        let [x, y, z] = point.position;
        format!("{},{}\n", label(patch, place), [x, y, z, point.weight].map(words::exact).join(","))
    };
    "point,x,y,z,weight\n".to_owned()
        + &patch.points().iter().enumerate().map(row).collect::<String>()
}

/// The points and weights as a LaTeX `tabular`.
pub fn latex(patch: &Patch) -> String {
    let row = |(place, point): (usize, &ControlPoint)| {
        let [x, y, z] = point.position;
        let cells = [x, y, z, point.weight].map(|value| format!("${}$", decimal(value)));
        format!("$P_{{{}}}$ & {} \\\\\n", patch.form().subscript(place), cells.join(" & "))
    };
    let rows: String = patch.points().iter().enumerate().map(row).collect();
    format!(
        "\\begin{{tabular}}{{lrrrr}}\n & $x$ & $y$ & $z$ & $w$ \\\\\n\\hline\n{rows}\\end{{tabular}}\n"
    )
}

/// Rows of text as comma-separated values.
pub fn matrix_csv(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

/// Rows of text with their columns lined up.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = rows.iter().flatten().map(|entry| entry.chars().count()).max().unwrap_or(0) + 1;
    rows.iter().map(|row| row.iter().map(|entry| format!("{entry:>width$}")).collect()).collect()
}

/// Rows of text as a LaTeX matrix.
pub fn matrix_latex(rows: &[Vec<String>]) -> String {
    let columns = "r".repeat(rows.first().map_or(0, Vec::len));
    let rows: String = rows.iter().map(|row| row.join(" & ") + " \\\\\n").collect();
    format!("\\left(\\begin{{array}}{{{columns}}}\n{rows}\\end{{array}}\\right)\n")
}

/// The patch with its points taken from a table of `x y z` or `x y z weight`, one point a row.
///
/// Rows are in the order of the net, unless each starts with its name (`P110`). A heading is skipped.
pub fn fill(patch: &Patch, table: &str) -> Result<Patch> {
    let mut points = vec![None; patch.points().len()];
    let mut given = 0;
    for (number, line) in
        table.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).enumerate()
    {
        let at_row =
            |message: String| Error::invalid(message).within(format!("row {}", number + 1));
        let cells: Vec<_> = text::fields(line);
        if number == 0 && cells.iter().all(|cell| text::number(cell).is_none()) {
            continue;
        }
        let name = cells.first().filter(|cell| cell.starts_with(['P', 'p']));
        let parse = |cell: &&str| {
            text::number(cell).ok_or_else(|| at_row(format!("{cell:?} is not a number")))
        };
        let point = match cells[usize::from(name.is_some())..]
            .iter()
            .map(parse)
            .collect::<Result<Vec<_>>>()?[..]
        {
            [x, y, z] => ControlPoint::new([x, y, z]),
            [x, y, z, weight] => ControlPoint { position: [x, y, z], weight },
            ref other => {
                let found = words::counted(other.len(), "number");
                return Err(at_row(format!(
                    "expected x, y, z and perhaps a weight, but found {found}"
                )));
            }
        };
        let place = match name {
            Some(name) => place_of(patch, name)
                .ok_or_else(|| at_row(format!("this net has no point {name}")))?,
            None => given,
        };
        given += 1;
        if points.get_mut(place).and_then(|slot| slot.replace(point)).is_some() {
            return Err(at_row(format!("{} is given twice", label(patch, place))));
        }
    }
    if given != points.len() {
        let (what, needed) = (patch.form().with_article(), points.len());
        return Err(Error::invalid(format!(
            "{what} needs {needed} points, but the table has {given}"
        )));
    }
    Patch::new(patch.form().clone(), points.into_iter().flatten().collect())
}

fn label(patch: &Patch, place: usize) -> String {
    format!("P{}", patch.form().subscript(place).replace(',', "_"))
}

/// The place of the point that [`label`] would give this name.
fn place_of(patch: &Patch, name: &str) -> Option<usize> {
    let (layout, digits) = (patch.form().layout(), name[1..].trim_start_matches('_'));
    let parts: Option<Vec<u8>> = if digits.contains('_') || patch.form().is_curve() {
        digits.split('_').map(|part| part.parse().ok()).collect()
    } else {
        digits.chars().map(|digit| digit.to_digit(10).map(|digit| digit as u8)).collect()
    };
    let parts = parts?;
    let sum: usize = parts.iter().map(|&part| usize::from(part)).sum();
    match (layout, &parts[..]) {
        (Layout::Tensor([m, n]), &[i, j]) => {
            let (i, j) = (usize::from(i), usize::from(j));
            (i <= m && j <= n).then_some(i * (n + 1) + j)
        }
        (Layout::Simplex { parts: 2, degree }, &[_]) => (sum <= degree).then_some(sum),
        (Layout::Simplex { parts: count @ 3.., degree }, _) => {
            (parts.len() == count && sum == degree).then(|| rank(&parts))
        }
        _ => None,
    }
}

fn decimal(value: f64) -> String {
    let text = format!("{value:.LATEX_DECIMALS$}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    if text == "-0" { "0".into() } else { text.into() }
}
