//! The arguments. Their doc comments are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::values::{Corners, Numbers, corners, number, pair, parameter, pixels, steps};
use crate::app::{Launch, Options, Panel, Style};
use crate::render::{Look, Shading};

/// An editor for S-patches and triangular Bézier, Ball and Quasi-Bézier patches.
///
/// With no command it opens the editor. No command needs a display.
#[derive(Debug, Parser)]
#[command(name = "polypatch", version, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub editor: Editor,
}

#[derive(Debug, Args)]
pub struct Editor {
    /// Files to open together: scenes, patches or meshes
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Open a built-in example
    #[arg(long, value_name = "NAME")]
    example: Option<String>,
    /// Start on a lesson; `polypatch lesson` lists them
    #[arg(long, value_name = "NAME")]
    lesson: Option<String>,
    /// Start in presentation mode
    #[arg(long)]
    present: bool,
    /// The panel to start on
    #[arg(long, value_name = "NAME")]
    panel: Option<Panel>,
    #[command(flatten)]
    looks: Looks,
    /// Wait for the panel's results, save a picture of the window, and exit
    #[arg(long, value_name = "OUT.png")]
    screenshot: Option<PathBuf>,
}

impl From<Editor> for Launch {
    fn from(Editor { files, example, lesson, present, panel, looks, screenshot }: Editor) -> Self {
        Self { files, example, panel, lesson, present, style: looks.into(), screenshot }
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the built-in examples, or write one
    #[command(after_help = "Example: polypatch example pentagon -o pentagon.polypatch")]
    Example {
        /// The example to write
        #[arg(requires = "output")]
        name: Option<String>,
        /// The scene file to write
        #[arg(short, long, value_name = "OUT", requires = "name")]
        output: Option<PathBuf>,
        /// Print one JSON document
        #[arg(long)]
        json: bool,
    },
    /// List the objects, their sizes and their bounds
    #[command(after_help = "Example: polypatch info teapot.bpt")]
    Info {
        #[command(flatten)]
        input: Input,
    },
    /// Print points, with unit normals or tangents
    #[command(after_help = "Example: polypatch eval pentagon.polypatch --at 1,1 --at 0.5,0.2")]
    Eval {
        #[command(flatten)]
        input: Input,
        /// A parameter: X,Y on a surface, T on a curve, X,Y,Z in a tetrahedron
        #[arg(long, value_name = "X,Y", required = true, allow_hyphen_values = true, value_parser = parameter)]
        at: Vec<Numbers>,
    },
    /// Convert to another family or basis
    #[command(
        after_help = "Example: polypatch convert pentagon.polypatch --to triangles -o out.polypatch"
    )]
    Convert {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        target: Target,
    },
    /// Raise the degree or depth; the shape never changes
    #[command(after_help = "Example: polypatch elevate pentagon.polypatch --by 2 -o out.polypatch")]
    Elevate {
        #[command(flatten)]
        job: Job,
        /// By how much; M,N raises each direction of a quad on its own
        #[arg(long, value_name = "K", default_value = "1", allow_hyphen_values = true, value_parser = steps)]
        by: [usize; 2],
    },
    /// Lower the degree or depth: exactly where possible, else by a fit that keeps the corners
    #[command(after_help = "Example: polypatch reduce teapot.bpt --by 1,0 -o out.polypatch")]
    Reduce {
        #[command(flatten)]
        job: Job,
        /// By how much; M,N lowers each direction of a quad on its own
        #[arg(long, value_name = "K", default_value = "1", allow_hyphen_values = true, value_parser = steps)]
        by: [usize; 2],
    },
    /// Cut a triangle into 4, or into 3 at a point; a quad into 4; a curve into 2
    #[command(
        after_help = "Example: polypatch subdivide triangle.polypatch --at 1,1 -o out.polypatch"
    )]
    Subdivide {
        #[command(flatten)]
        job: Job,
        /// Where to cut: X,Y on a surface, T on a curve
        #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = parameter)]
        at: Option<Numbers>,
        /// Keep only a sub-triangle (three corners), or the curve along a segment (two)
        #[arg(long, value_name = "CORNERS", conflicts_with = "at", allow_hyphen_values = true, value_parser = corners)]
        region: Option<Corners>,
    },
    /// Measure the distance between two sets of objects by closest points, both ways
    #[command(after_help = "Example: polypatch compare pentagon.polypatch mine.polypatch")]
    Compare {
        #[command(flatten)]
        input: Input,
        /// The file to compare it with
        #[arg(value_name = "OTHER")]
        other: PathBuf,
        /// Only this object of the other file
        #[arg(long, value_name = "NAME_OR_INDEX")]
        other_object: Option<String>,
    },
    /// Regularity, convexity, curve shape and curvature; exits with 1 unless all are proved regular
    #[command(after_help = "Example: polypatch check teapot.bpt")]
    Check(Checks),
    /// List the shared sides with their gap and angle, and the loops of open edges
    #[command(after_help = "Example: polypatch joins teapot.bpt")]
    Joins {
        #[command(flatten)]
        input: Input,
    },
    /// Append an S-patch that fills a loop of 3 to 8 open edges, with tangent continuity
    #[command(after_help = "Example: polypatch fill ring.polypatch -o filled.polypatch")]
    Fill {
        #[command(flatten)]
        job: Job,
        /// The loop, as `joins` numbers them [default: the one with the fewest edges]
        #[arg(long = "loop", value_name = "N")]
        hole: Option<usize>,
        /// How much the middle swells, from 0 to 2
        #[arg(long, value_name = "F", default_value = "1", allow_hyphen_values = true, value_parser = number)]
        fullness: f64,
    },
    /// Write a mesh, CAD faces or nets, in the format that OUT's extension names
    #[command(after_help = "Example: polypatch export teapot.bpt --tolerance 0.002 -o teapot.stl")]
    Export {
        #[command(flatten)]
        input: Input,
        /// A .stl, .obj, .ply, .glb, .step, .stp, .igs, .iges, .bv, .bpt, .sp or .polypatch file
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// The largest distance from the true surface, in model units [default: 1/1000 of the size]
        #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = number)]
        tolerance: Option<f64>,
    },
    /// Draw the viewport's picture, with no display
    #[command(
        after_help = "Example: polypatch render teapot.bpt --size 2400x1600 --transparent -o teapot.png"
    )]
    Render {
        #[command(flatten)]
        input: Input,
        /// A .png picture, an .svg drawing, or a .gif of a sweep of λ
        #[arg(short, long, value_name = "OUT.png")]
        output: PathBuf,
        #[command(flatten)]
        canvas: Canvas,
        #[command(flatten)]
        looks: Looks,
    },
    /// List the lessons, or draw one as a picture or an animation
    #[command(after_help = "Example: polypatch lesson de-casteljau --size 800x500 -o steps.gif")]
    Lesson {
        /// The lesson to draw
        #[arg(requires = "output")]
        name: Option<String>,
        /// A .png picture, an .svg drawing, or a .gif of its steps
        #[arg(short, long, value_name = "OUT", requires = "name")]
        output: Option<PathBuf>,
        #[command(flatten)]
        canvas: Canvas,
        #[command(flatten)]
        looks: Looks,
        /// Print one JSON document
        #[arg(long)]
        json: bool,
    },
    /// Print the completion script for a shell
    #[command(after_help = "Example: polypatch completions bash >> ~/.bash_completion")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Add polypatch, with its icon, to the desktop's list of programs
    #[command(after_help = "Example: polypatch desktop")]
    Desktop {
        /// The data folder to write under [default: ~/.local/share]
        #[arg(long, value_name = "FOLDER")]
        into: Option<PathBuf>,
    },
}

#[derive(Debug, Args)]
pub struct Looks {
    /// How surfaces are shaded
    #[arg(long, value_name = "MODE", default_value = "smooth")]
    shading: Shading,
    /// Show the curvature of curves and sides as combs
    #[arg(long)]
    combs: bool,
    /// Label the control points with their multi-indices
    #[arg(long)]
    labels: bool,
    /// The colours
    #[arg(long, value_parser = ["dark", "light"])]
    theme: Option<String>,
}

impl From<Looks> for Style {
    fn from(Looks { shading, combs, labels, theme }: Looks) -> Self {
        let theme = theme.map(|theme| egui::Theme::from_dark_mode(theme == "dark"));
        Self { look: Look { shading, combs }, labels, theme }
    }
}

#[derive(Debug, Args)]
pub struct Canvas {
    /// The width and height in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x800", value_parser = pixels)]
    size: [u32; 2],
    /// Leave out the background
    #[arg(long)]
    transparent: bool,
    /// Leave out the grid, the control net and, in a drawing, the domain
    #[arg(long)]
    bare: bool,
}

impl From<Canvas> for Options {
    fn from(Canvas { size, transparent, bare }: Canvas) -> Self {
        Self { size, transparent, bare }
    }
}

#[derive(Debug, Args)]
pub struct Checks {
    #[command(flatten)]
    pub input: Input,
    /// Also run the published resultant test, in exact arithmetic
    #[arg(long)]
    pub resultants: bool,
    /// Where to give the curvature: X,Y on a surface, T on a curve [default: the middle]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = parameter)]
    pub at: Option<Numbers>,
    /// The direction of the normal curvature, in degrees from ∂/∂x
    #[arg(long, value_name = "DEGREES", default_value = "0", allow_hyphen_values = true, value_parser = number)]
    pub direction: f64,
}

#[derive(Debug, Args)]
pub struct Input {
    /// A .polypatch, .sp, .bpt, .bez, .bv or .obj file, or one in Newell's format
    pub file: PathBuf,
    /// Only this object; a number is an index, counted from 0
    #[arg(long, value_name = "NAME_OR_INDEX")]
    pub object: Option<String>,
    /// Print one JSON document
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Job {
    #[command(flatten)]
    pub input: Input,
    /// The scene file to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
}

#[derive(Debug, Args)]
pub struct Target {
    /// The family or basis of the result
    #[arg(long, value_name = "TARGET")]
    pub to: Family,
    /// For triangles and s-patch: a polygon in the source's domain, as "0,0 2,0 1,1"
    #[arg(long, value_name = "CORNERS", allow_hyphen_values = true, value_parser = corners)]
    pub region: Option<Corners>,
    /// For s-patch: the depth [default: the least that is exact]
    #[arg(long)]
    pub depth: Option<usize>,
    /// For a basis: the degree, or the order of a Quasi-Bézier net [default: the source's]
    #[arg(long)]
    pub degree: Option<usize>,
    /// For quasi-1 and quasi-2: the shape parameters [default: those of the Bézier triangle]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = pair)]
    pub lambda: Option<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Family {
    Bezier,
    WangBall,
    SaidBall,
    #[value(name = "quasi-1")]
    Quasi1,
    #[value(name = "quasi-2")]
    Quasi2,
    Triangles,
    Quads,
    SPatch,
}
