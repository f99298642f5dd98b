//! STEP (ISO 10303-21, AP214): each object as a named shell of untrimmed faces, or a set of curves.

use super::{Job, now, plain, real};
use crate::patch::Bounds;
use crate::{ControlPoint, Patch, Units};

/// The distance within which a reader is told that points are one, over the size of the scene.
const UNCERTAINTY: f64 = 1e-9;
/// Lines are broken after the first comma beyond this column; some readers stop at 256.
const WIDTH: usize = 100;

/// The instances so far.
#[derive(Default)]
struct Data {
    text: String,
    count: usize,
    /// A side no longer than this is a point.
    uncertainty: f64,
}

/// The file, for these faces or curves of each of the job's objects.
pub fn write(all: &[Vec<Patch>], job: &Job) -> String {
    let mut data = Data { uncertainty: UNCERTAINTY * job.size, ..Data::default() };
    let (mut shells, mut curve_sets) = (Vec::new(), Vec::new());
    for (patches, &(index, object)) in all.iter().zip(&job.objects) {
        let name = string(&object.title(index));
        if object.patch.form().is_curve() {
            let curves: Vec<_> =
                patches.iter().map(|curve| data.curve(&name, curve.points())).collect();
            curve_sets.push(data.add(format!("GEOMETRIC_CURVE_SET({name},{})", list(curves))));
        } else {
            // A shell's faces share their edges, and these do not, so each has a shell of its own.
            let own: Vec<_> = patches.iter().map(|quad| data.shell(&name, quad)).collect();
            shells.push(data.add(format!("SHELL_BASED_SURFACE_MODEL({name},{})", list(own))));
        }
    }
    let (name, context) = (string(&job.name), data.context(job.scene.units));
    let origin = data.point([0.0; 3]);
    let placement = data.add(format!("AXIS2_PLACEMENT_3D('',{origin},$,$)"));
    let shape = data.add(format!("SHAPE_REPRESENTATION({name},({placement}),{context})"));
    for (kind, items) in
        [("MANIFOLD_SURFACE", shells), ("GEOMETRICALLY_BOUNDED_WIREFRAME", curve_sets)]
    {
        if !items.is_empty() {
            let part =
                data.add(format!("{kind}_SHAPE_REPRESENTATION({name},{},{context})", list(items)));
            data.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{part})"));
        }
    }
    data.product(&name, &shape);
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Bezier faces and curves'),'2;1');\n\
         FILE_NAME({name},'{}',(''),(''),'polypatch','polypatch','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        now(),
        data.text
    )
}

impl Data {
    /// Adds an instance, and returns the reference to it.
    fn add(&mut self, instance: impl AsRef<str>) -> String {
        self.count += 1;
        let reference = format!("#{}", self.count);
        let (mut column, mut quoted) = (0, false);
        for letter in format!("{reference}={};\n", instance.as_ref()).chars() {
            self.text.push(letter);
            (column, quoted) = (column + 1, quoted != (letter == '\''));
            if letter == ',' && column > WIDTH && !quoted {
                self.text.push('\n');
                column = 0;
            }
        }
        reference
    }

    fn point(&mut self, position: [f64; 3]) -> String {
        self.add(format!("CARTESIAN_POINT('',{})", list(position.map(real))))
    }

    /// A B-spline of one span. `geometry` has the degrees and the points, and `knots` the rest.
    fn spline(
        &mut self,
        kind: &str,
        name: &str,
        [geometry, knots]: [String; 2],
        weights: Option<String>,
    ) -> String {
        let Some(weights) = weights else {
            return self.add(format!("B_SPLINE_{kind}_WITH_KNOTS({name},{geometry},{knots})"));
        };
        // The parts of a complex instance stand in alphabetical order.
        let mut parts = [
            format!("BOUNDED_{kind}()"),
            format!("B_SPLINE_{kind}({geometry})"),
            format!("B_SPLINE_{kind}_WITH_KNOTS({knots})"),
            "GEOMETRIC_REPRESENTATION_ITEM()".into(),
            format!("RATIONAL_B_SPLINE_{kind}({weights})"),
            format!("REPRESENTATION_ITEM({name})"),
            format!("{kind}()"),
        ];
        parts.sort();
        self.add(format!("({})", parts.concat()))
    }

    fn curve(&mut self, name: &str, points: &[ControlPoint]) -> String {
        let (references, order) = (
            list(points.iter().map(|point| self.point(point.position)).collect::<Vec<_>>()),
            points.len(),
        );
        let parts = [
            format!("{},{references},.UNSPECIFIED.,.F.,.U.", order - 1),
            format!("({order},{order}),(0.,1.),.UNSPECIFIED."),
        ];
        let rational = points.iter().any(|point| point.weight != points[0].weight);
        self.spline("CURVE", name, parts, rational.then(|| weights(points)))
    }

    /// A shell of one face, bounded by its own four sides. One that is a point is left out.
    fn shell(&mut self, name: &str, quad: &Patch) -> String {
        let (layout, points) = (quad.form().layout(), quad.points());
        let [m, n] = layout.degrees();
        let rows = list(
            points
                .chunks(n + 1)
                .map(|row| {
                    list(row.iter().map(|point| self.point(point.position)).collect::<Vec<_>>())
                })
                .collect::<Vec<_>>(),
        );
        let knots = format!("({0},{0}),({1},{1}),(0.,1.),(0.,1.),.UNSPECIFIED.", m + 1, n + 1);
        let net_weights = quad.is_rational().then(|| list(points.chunks(n + 1).map(weights)));
        let surface = self.spline(
            "SURFACE",
            name,
            [format!("{m},{n},{rows},.UNSPECIFIED.,.F.,.F.,.U."), knots],
            net_weights,
        );

        let sides = layout
            .sides()
            .into_iter()
            .map(|side| side.into_iter().map(|place| points[place]).collect::<Vec<_>>());
        let has_length = |side: &Vec<ControlPoint>| {
            Bounds::of(side.iter().map(ControlPoint::vector))
                .is_some_and(|bounds| bounds.size() > self.uncertainty)
        };
        let sides: Vec<_> = sides.filter(has_length).collect();
        let vertex = |side: &Vec<ControlPoint>| {
            let point = self.point(side[0].position);
            self.add(format!("VERTEX_POINT('',{point})"))
        };
        let vertices: Vec<_> = sides.iter().map(vertex).collect();
        let edge = |(k, side): (usize, &Vec<ControlPoint>)| {
            let curve = self.curve("''", side);
            let edge = self.add(format!(
                "EDGE_CURVE('',{},{},{curve},.T.)",
                vertices[k],
                vertices[(k + 1) % sides.len()]
            ));
            self.add(format!("ORIENTED_EDGE('',*,*,{edge},.T.)"))
        };
        let edges: Vec<_> = sides.iter().enumerate().map(edge).collect();
        let boundary = if edges.is_empty() {
            let point = self.point(points[0].position);
            let only = self.add(format!("VERTEX_POINT('',{point})"));
            self.add(format!("VERTEX_LOOP('',{only})"))
        } else {
            self.add(format!("EDGE_LOOP('',{})", list(edges)))
        };
        let bound = self.add(format!("FACE_OUTER_BOUND('',{boundary},.T.)"));
        let face = self.add(format!("ADVANCED_FACE({name},({bound}),{surface},.T.)"));
        self.add(format!("OPEN_SHELL({name},({face}))"))
    }

    /// The units and the uncertainty.
    fn context(&mut self, units: Units) -> String {
        let prefix = match units {
            Units::Centimetres => ".CENTI.",
            Units::Metres => "$",
            Units::Millimetres | Units::Inches => ".MILLI.",
        };
        let mut length = self.add(format!("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))"));
        if units == Units::Inches {
            let inch = self.add(format!(
                "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length})",
                real(units.millimetres())
            ));
            let dimensions = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
            length = self.add(format!(
                "(CONVERSION_BASED_UNIT('INCH',{inch})LENGTH_UNIT()NAMED_UNIT({dimensions}))"
            ));
        }
        let angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let solid_angle = self.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        let uncertainty = self.add(format!("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')", real(self.uncertainty)));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('',''))"
        ))
    }

    /// The product that the shape belongs to, without which readers find nothing.
    fn product(&mut self, name: &str, shape: &str) {
        let application =
            self.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        self.add(format!("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"));
        let discipline = self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let product = self.add(format!("PRODUCT({name},{name},'',({discipline}))"));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let formation = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let stage = self
            .add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
        let own_shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({own_shape},{shape})"));
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().collect::<Vec<_>>().join(","))
}

fn weights(points: &[ControlPoint]) -> String {
    list(points.iter().map(|point| real(point.weight)))
}

/// A quoted string. Whatever a careless reader might take for syntax is written as its code.
fn string(text: &str) -> String {
    let encoded = |letter: char| match letter {
        _ if letter.is_ascii_alphanumeric() || " _-+.:".contains(letter) => letter.to_string(),
        _ if u32::from(letter) <= 0xffff => format!("\\X2\\{:04X}\\X0\\", u32::from(letter)),
        _ => format!("\\X4\\{:08X}\\X0\\", u32::from(letter)),
    };
    format!("'{}'", plain(text).chars().take(200).map(encoded).collect::<String>())
}
