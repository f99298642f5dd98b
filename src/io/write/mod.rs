//! Writing other programs' formats.

mod faces;
mod gltf;
mod iges;
mod meshes;
mod nets;
mod step;

use std::path::Path;

use super::{extension, scene_file, write_atomically};
use crate::cancel::Cancel;
use crate::mesh::watertight::Tessellation;
use crate::patch::Bounds;
use crate::{Error, ErrorKind, Object, Result, Scene, limits, words};

/// The tolerance of an export unless another is given, over the size of the scene.
const DEFAULT_TOLERANCE: f64 = 1e-3;

/// A format that geometry can be written in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Stl,
    Obj,
    Ply,
    Glb,
    Step,
    Iges,
    BezierView,
    Bpt,
    Sp,
    Scene,
}

/// What a format holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Mesh,
    Cad,
    Nets,
    Scene,
}

impl Format {
    /// Each format with its extensions, the usual one first, and what it is good for.
    pub const ALL: [(Self, &[&str], &str); 10] = [
        (Self::Stl, &["stl"], "A mesh for a 3D printer, watertight if the model is closed"),
        (Self::Obj, &["obj"], "A mesh with names and true normals, and curves as lines"),
        (Self::Ply, &["ply"], "A mesh with true normals, in double precision"),
        (Self::Glb, &["glb"], "A glTF mesh for a renderer, with names and colours"),
        (Self::Step, &["step", "stp"], "Exact faces and curves for a CAD system"),
        (Self::Iges, &["iges", "igs"], "Exact faces and curves for a CAD system"),
        (Self::BezierView, &["bv"], "Rational Bézier triangles and quads for BezierView"),
        (Self::Bpt, &["bpt"], "Polynomial Bézier quads"),
        (Self::Sp, &["sp"], "One S-patch with no weights, over a regular polygon"),
        (Self::Scene, &[super::SCENE_EXTENSION], "The scene itself"),
    ];

    /// The format that a path's extension names.
    pub fn of(path: &Path) -> Result<Self> {
        let extension = extension(path);
        Self::ALL
            .into_iter()
            .find(|format| format.1.contains(&extension.as_str()))
            .map(|format| format.0)
            .ok_or_else(|| {
                let known = Self::ALL.map(|format| format!(".{}", format.1[0])).join(", ");
                Error::invalid(format!(
                    "the extension names no format that is written; use one of {known}"
                ))
            })
    }

    /// What it holds.
    pub fn group(self) -> Group {
        match self {
            Self::Stl | Self::Obj | Self::Ply | Self::Glb => Group::Mesh,
            Self::Step | Self::Iges => Group::Cad,
            Self::BezierView | Self::Bpt | Self::Sp => Group::Nets,
            Self::Scene => Group::Scene,
        }
    }

    /// Whether the tolerance can matter.
    pub fn takes_tolerance(self) -> bool {
        matches!(self.group(), Group::Mesh | Group::Cad)
    }

    /// Why an object has no place in this format, if it has none.
    fn obstacle(self, object: &Object) -> Option<&'static str> {
        let takes_curves = matches!(self, Self::Obj | Self::Step | Self::Iges | Self::Scene);
        (object.patch.form().is_curve() && !takes_curves).then_some("this format has no curves")
    }
}

/// What one object became.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    /// How many triangles, faces or patches.
    pub count: usize,
    /// What they are called.
    pub noun: &'static str,
    /// How far they may be from the object, unless they are exact.
    pub within: Option<f64>,
}

/// The account of an export.
#[derive(Clone, Debug)]
pub struct Exported {
    /// For each object, what it became or why it was left out.
    pub objects: Vec<Result<Written>>,
    /// What was changed on the way.
    pub warnings: Vec<String>,
}

/// What every writer is given, and adds to.
struct Job<'a> {
    /// The objects that the format can hold, with their indices in the scene.
    objects: Vec<(usize, &'a Object)>,
    scene: &'a Scene,
    /// The file's name without its extension.
    name: String,
    size: f64,
    tolerance: f64,
    cancel: &'a Cancel,
    /// One for each of `objects`.
    written: Vec<Written>,
    warnings: Vec<String>,
}

/// The tolerance that a scene is exported to unless another is given.
pub fn default_tolerance(scene: &Scene) -> f64 {
    Scale::of(scene).usual
}

/// A scene's size, with the least tolerance that it can be exported to and the usual one.
struct Scale {
    size: f64,
    least: f64,
    usual: f64,
}

impl Scale {
    fn of(scene: &Scene) -> Self {
        let hulls = scene.objects.iter().map(|object| object.patch.hull());
        let hull = hulls.reduce(Bounds::union).unwrap_or_default();
        let size = if hull.size() > 0.0 { hull.size() } else { 1.0 };
        let least = (limits::TOLERANCE * size).max(limits::ROUNDING * hull.centre().amax());
        Self { size, least, usual: least.max(DEFAULT_TOLERANCE * size) }
    }
}

/// Writes every object, hidden ones too, in the format that the path's extension names. The old file
/// stays whole unless the new one is complete.
pub fn export(
    scene: &Scene,
    path: &Path,
    tolerance: Option<f64>,
    cancel: &Cancel,
) -> Result<Exported> {
    let (bytes, exported) =
        encode(scene, path, tolerance, cancel).map_err(|error| error.within(path.display()))?;
    cancel.check()?;
    write_atomically(path, &bytes).map(|()| exported)
}

fn encode(
    scene: &Scene,
    path: &Path,
    tolerance: Option<f64>,
    cancel: &Cancel,
) -> Result<(Vec<u8>, Exported)> {
    let (format, Scale { size, least, usual }) = (Format::of(path)?, Scale::of(scene));
    let tolerance = tolerance.unwrap_or(usual);
    if !(least..=f64::MAX).contains(&tolerance) {
        let (given, least) = (words::exact(tolerance), words::rounded(least, 2));
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the tolerance is {given}, and the least for this scene is {least}"),
        ));
    }
    // Only a scene file holds a tetrahedron; the other formats take its faces.
    let held =
        scene.objects.iter().enumerate().filter(|(_, object)| format.obstacle(object).is_none());
    let parts = |object: &Object| {
        if format == Format::Scene { vec![object.clone()] } else { object.faces() }
    };
    let held: Vec<_> = held
        .flat_map(|(index, object)| parts(object).into_iter().map(move |part| (index, part)))
        .collect();
    let objects: Vec<_> = held.iter().map(|(index, part)| (*index, part)).collect();
    if objects.is_empty() && format != Format::Scene {
        return Err(Error::invalid(
            scene
                .objects
                .first()
                .and_then(|object| format.obstacle(object))
                .unwrap_or("the scene has no objects"),
        ));
    }
    let name = plain(&path.file_stem().unwrap_or_default().to_string_lossy());
    let mut job = Job {
        objects,
        scene,
        name,
        size,
        tolerance,
        cancel,
        written: Vec::new(),
        warnings: Vec::new(),
    };
    let bytes = match format {
        Format::Stl => meshes::stl(&job.mesh(true)?),
        Format::Obj => meshes::obj(&job.mesh(false)?, &job),
        Format::Ply => meshes::ply(&job.mesh(false)?, &job),
        Format::Glb => gltf::glb(&job.mesh(false)?, &job)?,
        Format::Step => step::write(&faces::of_all(&mut job)?, &job).into(),
        Format::Iges => iges::write(&faces::of_all(&mut job)?, &job)?.into(),
        Format::BezierView => nets::bezier_view(&mut job)?.into(),
        Format::Bpt => nets::bpt(&mut job)?.into(),
        Format::Sp => nets::sp(&mut job)?.into(),
        Format::Scene => {
            job.written =
                vec![Written { count: 1, noun: "object", within: None }; job.objects.len()];
            scene_file::write(scene)?.into()
        }
    };
    let mut written = held.iter().zip(job.written).peekable();
    let account = |(index, object)| match format.obstacle(object) {
        Some(reason) => Err(Error::not_applicable(reason)),
        None => std::iter::from_fn(|| Some(written.next_if(|(part, _)| part.0 == index)?.1))
            .reduce(Written::plus)
            .ok_or_else(|| Error::invalid("it was not written")),
    };
    Ok((
        bytes,
        Exported {
            objects: scene.objects.iter().enumerate().map(account).collect(),
            warnings: job.warnings,
        },
    ))
}

impl Job<'_> {
    /// The mesh of the objects. `single` says that the format holds plain positions in 32 bits.
    fn mesh(&mut self, single: bool) -> Result<Tessellation> {
        let patches: Vec<_> = self.objects.iter().map(|(_, object)| &object.patch).collect();
        let mesh = Tessellation::new(&patches, self.tolerance, self.cancel)?;
        let rounding = f64::from(f32::EPSILON)
            * mesh.positions.iter().map(|position| position.amax()).fold(0.0, f64::max);
        if single && (rounding > self.tolerance / 16.0 || rounding > 1e30 || self.tolerance < 1e-30)
        {
            return Err(Error::invalid(
                "this format's single precision cannot hold the tolerance at these coordinates; use .ply or .obj",
            ));
        }
        if mesh.turned > 0 {
            self.warnings.push(format!(
                "{} faced the other way from their neighbours, and were turned over",
                words::counted(mesh.turned, "patch")
            ));
        }
        let account = |part: &crate::mesh::watertight::Part| match part.line.len() {
            0 => Written {
                count: part.triangles.len(),
                noun: "triangle",
                within: Some(self.tolerance),
            },
            points => Written { count: points - 1, noun: "segment", within: Some(self.tolerance) },
        };
        self.written = mesh.parts.iter().map(account).collect();
        Ok(mesh)
    }
}

impl Written {
    fn plus(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            within: self.within.into_iter().chain(other.within).reduce(f64::max),
            ..self
        }
    }

    /// "5 faces, exact", "1200 triangles, within 0.01".
    pub fn summary(&self) -> String {
        let accuracy = self
            .within
            .map_or("exact".into(), |within| format!("within {}", words::rounded(within, 3)));
        format!("{}, {accuracy}", words::counted(self.count, self.noun))
    }
}

impl Exported {
    /// All that was written, by kind.
    pub fn summary(&self) -> String {
        let mut totals: Vec<Written> = Vec::new();
        for written in self.objects.iter().flatten() {
            match totals.iter_mut().find(|total| total.noun == written.noun) {
                Some(total) => *total = total.clone().plus(written.clone()),
                None => totals.push(written.clone()),
            }
        }
        totals.iter().map(Written::summary).collect::<Vec<_>>().join("; ")
    }
}

/// A name on one line, with nothing in it that could be taken for a command.
fn plain(name: &str) -> String {
    name.replace(char::is_control, " ").trim().into()
}

/// An object's name as one word, for the formats that end a name at a blank or a comment sign.
fn one_word(object: &Object, index: usize) -> String {
    object.title(index).replace(
        |letter: char| letter.is_control() || letter.is_whitespace() || "#\\,;\"".contains(letter),
        "_",
    )
}

/// A number with every digit and a decimal point, as STEP and IGES ask of a real.
fn real(value: f64) -> String {
    let text = words::exact(value);
    let (digits, exponent) = text
        .split_once('e')
        .map_or((text.as_str(), String::new()), |(digits, power)| (digits, format!("E{power}")));
    format!("{digits}{}{exponent}", if digits.contains('.') { "" } else { "." })
}

/// The present time in UTC, as `2026-01-31T12:00:00Z`.
fn now() -> String {
    humantime::format_rfc3339_seconds(std::time::SystemTime::now().max(std::time::UNIX_EPOCH))
        .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_real_has_a_decimal_point_and_reads_back_exactly() {
        let values = [0.0, 1.0, -2e-11, 1e21, 0.1 + 0.2];
        assert_eq!(values.map(real), ["0.", "1.", "-2.E-11", "1.E21", "0.30000000000000004"]);
        assert_eq!(values.map(|value| real(value).parse::<f64>().unwrap()), values);
    }
}
