//! Reading and writing files.

use polypatch::{ControlPoint, ErrorKind, Object, Opened, Result, Scene, Units};

use crate::support::*;

pub fn open_bytes(name: &str, bytes: impl AsRef<[u8]>) -> Result<Opened> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    polypatch::open(folder.path().join(name))
}

fn saved(scene: &Scene) -> String {
    let folder = tempfile::tempdir().unwrap();
    polypatch::save(scene, folder.path().join("scene.polypatch")).unwrap();
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    std::fs::read_to_string(folder.path().join("scene.polypatch")).unwrap()
}

fn scene_with(object: &str) -> String {
    format!("{{\"format\": \"polypatch\", \"version\": 1,\n\"objects\": [\n{object}]}}")
}

const LINE: &str =
    r#"{"name": "Bézier", "kind": "curve", "degree": 1, "points": [[0, 0, 0], [1, 2, 3, 0.5]]}"#;

#[test]
fn every_family_reads_back_to_the_same_bits() {
    let rng = &mut Rng::with_seed(50);
    let mut scene = Scene::default();
    for (k, form) in families(rng, 3).iter().enumerate() {
        let awkward = ControlPoint::new([-0.0, 1e21, -2e-11]);
        let patch =
            edited(&bumpy(rng, form, 1.0), |place, point| if place == 1 { awkward } else { point });
        let mut object = Object::new(format!("\"屋根\"\n{k}"), patch);
        (object.id, object.color, object.visible) =
            (Some(k as i64), Some([1, 128, 255]), k % 2 == 0);
        scene.objects.push(object);
    }
    scene.units = Units::Inches;
    scene.objects[0].source_domain = Some(vec![vec![0.25], vec![1.0]]);
    let text = saved(&scene);
    let opened = open_bytes("a.polypatch", &text).unwrap();
    assert!(opened.warnings.is_empty() && opened.scene.units == Units::Inches);
    assert_eq!(opened.scene.objects.len(), scene.objects.len());
    for (a, b) in scene.objects.iter().zip(&opened.scene.objects) {
        // Debug tells −0 from 0, and prints every digit.
        let all = |o: &Object| {
            format!(
                "{:?}",
                (
                    &o.name,
                    o.id,
                    o.color,
                    o.visible,
                    &o.source_domain,
                    o.patch.form(),
                    o.patch.points()
                )
            )
        };
        assert_eq!(all(a), all(b));
    }
    let points: usize = scene.objects.iter().map(|object| object.patch.points().len()).sum();
    assert_eq!(text.lines().filter(|line| line.trim_start().starts_with('[')).count(), points);
}

#[test]
fn unknown_keys_draw_a_warning_and_survive_a_save() {
    let text = scene_with(&LINE.replace("\"kind\"", "\"layer\": {\"a\": [1]}, \"kind\""))
        .replace("\"version\"", "\"author\": \"x\", \"version\"");
    let opened = open_bytes("a.polypatch", text).unwrap();
    assert!(
        opened.warnings.len() == 2 && opened.warnings[1].contains("\"layer\""),
        "{:?}",
        opened.warnings
    );
    let again: serde_json::Value = serde_json::from_str(&saved(&opened.scene)).unwrap();
    assert!(again["author"] == "x" && again["objects"][0]["layer"]["a"][0] == 1);
}

#[test]
fn a_scene_is_read_in_any_encoding() {
    let text = scene_with(LINE).replace('\n', "\r\n");
    let utf_16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        utf_16(u16::to_le_bytes, "\u{feff}"),
        utf_16(u16::to_be_bytes, "\u{feff}"),
        utf_16(u16::to_le_bytes, ""),
        text.chars().map(|letter| letter as u8).collect(),
    ] {
        assert_eq!(open_bytes("A.POLYPATCH", bytes).unwrap().scene.objects[0].name, "Bézier");
    }
}

#[test]
fn bad_input_names_the_file_the_place_and_the_cause() {
    let changed = |from: &str, to: &str| scene_with(&LINE.replace(from, to));
    let twice = format!("{0},\n{0}", LINE.replace("\"kind\"", "\"id\": 4, \"kind\""));
    for (name, text, expected) in [
        ("a.polypatch", changed("0.5", "NaN"), "line 3, column"),
        (
            "a.polypatch",
            changed("0.5", "1e999"),
            "line 3: not a valid scene file: number out of range",
        ),
        (
            "a.polypatch",
            changed("0.5", "0"),
            "line 3, object 0 (\"Bézier\"): point 1: with the weight 0",
        ),
        ("a.polypatch", changed("[0, 0, 0]", "[0, 0]"), "point 0: expected [x, y, z]"),
        ("a.polypatch", changed("\"degree\": 1", "\"degree\": 2"), "needs 3 points, not 2"),
        (
            "a.polypatch",
            changed("\"degree\": 1", "\"degree\": 1021"),
            "the degree is 1021, and the limit is 60",
        ),
        ("a.polypatch", changed("\"curve\"", "\"blob\""), "\"kind\" must be"),
        (
            "a.polypatch",
            changed("\"curve\"", "\"curve\", \"basis\": \"hermite\""),
            "\"basis\" must be",
        ),
        ("a.polypatch", scene_with(&twice), "the id 4 also belongs to object 0"),
        ("a.polypatch", String::new(), "the file is empty"),
        (
            "a.sp",
            "3 1\n1 0 0 0 0 0\n0 1 0 1 x 0\n".into(),
            "line 3: expected a coordinate, but found \"x\"",
        ),
        ("a.sp", "3 1\n1 0 0 0 0 0\n1 0 0 1 0 0\n".into(), "line 3: the point 100 is given twice"),
        ("a.sp", "3 1\n1 0 0 0 0 0\n0 0 1 1 0 0\n".into(), "the first one missing is 010"),
        ("a.sp", "16 900\n".into(), "line 1: the degree"),
        ("a.bpt", "1\n1 1\n0 0 0\n1 0 0\n0 1 0\n1 1 inf\n".into(), "line 6: a coordinate is inf"),
        ("a.bpt", "1\n1 1\n0 0 0\n1 0 0\n0 1 0\n".into(), "line 5: the file ends"),
        ("a.txt", "Dear reader".into(), "in no format that polypatch reads"),
    ] {
        let error = open_bytes(name, text).unwrap_err().to_string();
        assert!(error.contains(&format!("{name}: ")) && error.contains(expected), "{error}");
    }
    let newer = scene_with("{\"kind\": \"future\"}").replace("\"version\": 1", "\"version\": 2");
    assert_eq!(open_bytes("a.polypatch", newer).unwrap_err().kind(), ErrorKind::TooNew);
}

#[test]
fn sp_records_come_in_any_order() {
    let patch = open_bytes("a.sp", "3 1\n0 0 1 7 8 9\n1 0 0 1 2 3\n0 1 0 4 5 6")
        .unwrap()
        .scene
        .objects
        .remove(0)
        .patch;
    assert_eq!(
        patch.points(),
        [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]].map(ControlPoint::new)
    );
}

#[test]
fn bpt_is_read_as_people_save_it() {
    let clean = "1\n1 1\n0 0 0\n1.5 0 0\n0 1 0\n1.5 1 0.25\n";
    let patch = |text: &str| open_bytes("a.bpt", text).unwrap().scene.objects.remove(0).patch;
    assert_eq!(evaluate(&patch(clean), [1.0, 0.0]).point, [1.5, 0.0, 0.0]);
    for variant in [
        clean.replace('\n', "\r"),
        clean.replace('\n', " "),
        clean.replace(' ', ", "),
        clean.replace(' ', ","),
        clean.replace(' ', ";").replace('.', ","),
        clean.replace(' ', "\t").replace('.', ","),
        clean.replace("0.25", "2.5D-1"),
        clean.replacen("1\n1 1", "2 2", 1),
        format!("A patch\n# 3 3\n\n{clean}"),
    ] {
        assert_eq!(patch(&variant), patch(clean), "{variant:?}");
    }
    let miscounted = open_bytes("a.bpt", clean.replacen('1', "32", 1)).unwrap();
    assert!(miscounted.warnings[0].contains("says 32, but the file holds 1 patch"));
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.polypatch");
    std::fs::write(&path, "old").unwrap();
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    let error = polypatch::save(&Scene::example("pentagon").unwrap(), &path).unwrap_err();
    assert!(error.to_string().contains("scene.polypatch: cannot be written"), "{error}");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
}
