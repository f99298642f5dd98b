//! The program, as a script sees it.

use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::*;

/// A folder to run the program in, with no display.
pub struct Shell(pub TempDir);

pub struct Run {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Shell {
    /// A folder that holds each of these examples in a file of its name.
    pub fn with(examples: &[&str]) -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        examples
            .iter()
            .for_each(|name| assert_eq!(shell.run(&format!("example {name} -o {name}")).status, 0));
        shell
    }

    /// Saves some patches as a scene in the folder.
    pub fn put(&self, name: &str, patches: impl IntoIterator<Item = polypatch::Patch>) {
        let objects = patches.into_iter().map(|patch| polypatch::Object::new("", patch)).collect();
        polypatch::save(&polypatch::Scene::new(objects), self.0.path().join(name)).unwrap();
    }

    /// Runs a command line, in which `_` stands for a blank inside an argument.
    pub fn run(&self, line: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polypatch"));
        command
            .args(line.split_whitespace().map(|word| word.replace('_', " ")))
            .current_dir(&self.0);
        let done = command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: done.status.code().unwrap(),
            output: text(done.stdout),
            errors: text(done.stderr),
        }
    }

    pub fn json(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} --json"));
        serde_json::from_str(&run.output).unwrap_or_else(|_| panic!("{line}: {}", run.errors))
    }

    pub fn copy_reference(&self, name: &str) {
        std::fs::copy(reference(&format!("{name}.polypatch")), self.0.path().join(name)).unwrap();
    }
}

#[test]
fn every_listed_example_can_be_written_and_read() {
    let listing = Shell::with(&[]).run("example").output;
    let names: Vec<_> = listing.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert!(names.contains(&"pentagon") && names.contains(&"triangle"));
    let shell = Shell::with(&names);
    for name in names {
        let run = shell.run(&format!("info {name}"));
        assert!(run.status == 0 && run.errors.is_empty(), "{name}: {}", run.errors);
    }
    let entry = &shell.json("info pentagon")["objects"][0];
    let keys =
        ["name", "kind", "sides", "depth", "points", "rational"].map(|key| entry[key].clone());
    assert_eq!(json!(keys), json!(["rational pentagon", "s-patch", 5, 2, 15, true]));
}

#[test]
fn eval_takes_negative_numbers_and_skips_what_does_not_suit() {
    let shell = Shell::with(&["pinch"]);
    shell.copy_reference("families");
    let answer = &reference_json("families.json")["s-patch 3 sides depth 3"][2];
    let sample =
        &shell.json("eval families --object 0 --at -0.6375,0.0007")["objects"][0]["samples"][0];
    assert_eq!(sample["at"], answer["at"]);
    assert!(
        ["point", "normal"]
            .iter()
            .all(|key| distance(&numbers(&sample[key]), &numbers(&answer[key])) < 1e-12)
    );

    let entries = shell.json("eval families --at 0.5")["objects"].take();
    assert!(entries[0]["skipped"].is_string());
    assert!(
        entries.as_array().unwrap().iter().any(|entry| entry["samples"][0]["tangent"].is_array())
    );
    assert_eq!(
        shell.json("eval pinch --at 0.5,0.5")["objects"][0]["samples"][0].get("normal"),
        Some(&Value::Null)
    );
}

#[test]
fn results_keep_their_sources_parameters() {
    let shell = Shell::with(&["pentagon", "triangle"]);
    for (source, command, pieces) in [
        ("pentagon", "convert --to triangles --region 0,0_2,0_1,1", 1),
        ("pentagon", "elevate --by 3", 1),
        ("triangle", "convert --to s-patch --region 0,2_1,2_2,1_2,0_0,0 --depth 3", 1),
        ("triangle", "convert --to quasi-2 --lambda 2,1", 1),
        ("triangle", "convert --to said-ball", 1),
        ("triangle", "subdivide", 4),
        ("triangle", "subdivide --at 1,2", 3),
        ("triangle", "subdivide --region 0,0_2,0_1,1", 1),
    ] {
        let entry = shell.json(&format!("{command} {source} -o out"))["objects"][0].take();
        assert!(
            entry["exact"] == true && entry["deviation"].as_f64().unwrap() < 1e-13,
            "{command}"
        );
        assert_eq!(
            shell.json("info out")["objects"].as_array().unwrap().len(),
            pieces,
            "{command}"
        );
        let [a, b] = [source, "out"].map(|file| {
            shell.json(&format!("eval {file} --object 0 --at 1,0.5"))["objects"][0]["samples"][0]
                .take()
        });
        assert!(
            ["point", "normal"]
                .iter()
                .all(|key| distance(&numbers(&a[key]), &numbers(&b[key])) < 1e-12),
            "{command}"
        );
    }
    assert_eq!(shell.json("reduce pentagon -o out")["objects"][0]["exact"], false);
}

#[test]
fn an_object_that_a_command_does_not_suit_passes_through() {
    let shell = Shell::with(&[]);
    shell.copy_reference("families");
    let run = shell.run("convert families --to wang-ball -o out");
    assert!(
        run.status == 0 && run.errors.contains("warning: families: object 0"),
        "{}",
        run.errors
    );
    let out = polypatch::open(shell.0.path().join("out")).unwrap().scene;
    assert_eq!(out.objects[0].patch, reference_scene("families.polypatch").objects[0].patch);
    assert_eq!(out.objects.len(), 27);
}

#[test]
fn compare_measures_by_closest_points() {
    let shell = Shell::with(&["pentagon", "sphere-octant"]);
    for target in ["triangles", "quads"] {
        shell.run(&format!("convert pentagon --to {target} -o out"));
        assert!(
            shell.json("compare pentagon out")["largest"].as_f64().unwrap() < 1e-12,
            "{target}"
        );
    }
    // Concentric spheres are everywhere the difference of their radii apart.
    let larger = polypatch::Object::new("", moved(&example("sphere-octant"), |point| point * 1.25));
    polypatch::save(&polypatch::Scene::new(vec![larger]), shell.0.path().join("larger")).unwrap();
    let report = shell.json("compare sphere-octant larger");
    assert!(
        ["largest", "mean"].iter().all(|key| (report[key].as_f64().unwrap() - 0.25).abs() < 1e-6),
        "{report}"
    );
    // A part lies on the whole, but not the whole on the part.
    shell.run("convert pentagon --to triangles --region 0,0_2,0_1,1 -o part");
    let report = shell.json("compare part pentagon");
    assert!(
        report["a_to_b"]["largest"].as_f64().unwrap() < 1e-12
            && report["b_to_a"]["largest"].as_f64().unwrap() > 1.0
    );
}

#[test]
fn check_exits_with_one_on_a_singular_object() {
    let shell = Shell::with(&["pentagon", "pinch"]);
    assert_eq!(
        ["pentagon", "pinch"].map(|name| shell.run(&format!("check {name}")).status),
        [0, 1]
    );
    let result = shell.json("check pinch")["objects"][0]["regularity"].take();
    assert!(
        result["verdict"] == "singular"
            && result["margin"].is_null()
            && result["singular"][0]["kind"] == "pinch"
    );
    assert!(distance(&numbers(&result["singular"][0]["at"]), &[0.5, 0.5]) < 1e-9);
}

#[test]
fn check_gives_convexity_curve_shape_curvature_and_on_request_resultants() {
    let shell = Shell::with(&["bowl", "cubics", "consurf", "sphere-octant"]);
    let first = |line: &str| shell.json(line)["objects"][0].take();
    let bowl = first("check bowl");
    assert!(
        bowl["convexity"]["verdict"] == "convex"
            && bowl["cubic"].is_null()
            && bowl.get("resultants").is_none()
    );
    assert_eq!(
        first("check cubics --object 2")["cubic"]["inflections"].as_array().unwrap().len(),
        2
    );
    assert_eq!(first("check consurf")["consurf"]["f"], 0.6);
    let sphere = first("check sphere-octant --at 0.2,0.1 --direction -30")["curvature"].take();
    assert!(
        distance(
            &numbers(&json!([sphere["gaussian"], sphere["mean"], sphere["normal"]])),
            &[1.0, -1.0, -1.0]
        ) < 1e-12
    );

    shell.copy_reference("resultants");
    let entries = shell.json("check resultants --resultants")["objects"].take();
    assert_eq!(
        ["F", "G", "H"].map(|name| entries[1]["resultants"][name]["sylvester"]["determinant"]
            .as_f64()
            .unwrap()),
        [1.0, 64.0, 9.0]
    );
    assert!(
        entries[2]["resultants"]["sylvester"]["rank"] == 41
            && entries[2]["resultants"]["verdict"] == "inconclusive"
    );
    assert_eq!(entries[2]["regularity"]["verdict"], "regular");
    assert!(
        shell
            .run("check resultants --resultants")
            .output
            .contains("Cayley: 18 × 18 of rank 5, determinant 0")
    );
    assert!(first("check sphere-octant --resultants")["resultants"]["skipped"].is_string());
}

#[test]
fn bad_input_exits_with_two_and_leaves_the_output_alone() {
    let shell = Shell::with(&["pentagon", "triangle"]);
    std::fs::write(shell.0.path().join("out"), "old").unwrap();
    for (line, expected) in [
        ("elevate missing -o out", "missing: "),
        ("elevate pentagon --by 1000000 -o out", "the limit is 60"),
        ("elevate pentagon --object 1 -o out", "no object 1"),
        ("elevate pentagon --object roof -o out", "\"roof\""),
        ("elevate pentagon -o out.stl", "not as .stl"),
        ("elevate pentagon -o out.svg", "not as .svg"),
        ("check pentagon --at 0.5", "two numbers"),
        (
            "convert pentagon --to bezier -o out",
            "pentagon: object 0 (\"rational pentagon\"): an S-patch",
        ),
        ("convert pentagon --to triangles --region 0,0_3,0_1,1 -o out", "corner 1 of the region"),
        ("convert pentagon --to quads --depth 2 -o out", "--depth"),
        ("convert triangle --to quasi-1 --lambda -1,2 -o out", "λ₁ is -1"),
        ("reduce triangle --by 2 -o out", "cannot go below degree 1"),
        ("eval pentagon --at 2,2", "outside the domain"),
        ("eval pentagon --at 1,1 --at 0.5", "two numbers"),
        ("example nothing -o out", "no example"),
        ("missing.sp", "missing.sp: "),
    ] {
        let run = shell.run(line);
        assert!(run.status == 2 && run.output.is_empty(), "{line}");
        assert!(
            run.errors.lines().count() == 1 && run.errors.contains(expected),
            "{line}: {}",
            run.errors
        );
    }
    assert_eq!(std::fs::read_to_string(shell.0.path().join("out")).unwrap(), "old");
}

#[test]
#[cfg(target_os = "linux")]
fn the_editor_says_so_when_there_is_no_display() {
    let run = Shell::with(&[]).run("");
    assert!(
        run.status == 2 && run.errors.contains("no display") && !run.errors.contains("panicked"),
        "{}",
        run.errors
    );
}
