//! What a release promises: old files open whole, absurd requests are refused, and the program fits in.

use serde_json::Value;

use crate::support::*;

#[test]
fn a_version_one_scene_with_every_kind_and_key_opens_whole() {
    let opened = polypatch::open(reference("version-1.polypatch")).unwrap();
    assert_eq!(opened.warnings.len(), 2);
    // Worked out from the definitions of the bases.
    let expected: [(&[f64], [f64; 3]); 7] = [
        (&[1.0, 0.5], [1.0, 0.5, 1.0]),
        (&[0.25, 0.25], [0.25, 0.25, 1.5]),
        (&[0.5, 0.0], [0.5, 0.0, 0.275]),
        (&[1.0, 1.0], [1.0, 1.0, 1.0]),
        (&[0.5, 0.5], [0.5, 1.0, 1.0]),
        (&[0.5], [1.0, 0.0, 3.0]),
        (&[0.25; 3], [1.0; 3]),
    ];
    for (object, (at, point)) in opened.scene.objects.iter().zip(expected) {
        assert!(
            distance(&object.patch.evaluate(at).unwrap().point, &point) < 1e-14,
            "{}",
            object.name
        );
    }
    let folder = tempfile::tempdir().unwrap();
    polypatch::save(&opened.scene, folder.path().join("again")).unwrap();
    let again: Value =
        serde_json::from_slice(&std::fs::read(folder.path().join("again")).unwrap()).unwrap();
    assert_eq!(again, reference_json("version-1.polypatch"));
}

#[cfg(all(feature = "editor", target_os = "linux"))]
#[test]
fn absurd_requests_are_refused_under_a_memory_cap_and_a_full_disk_spares_the_old_file() {
    let shell = crate::command_line::Shell::with(&["pavilion"]);
    for name in ["out", "out.png", "out.gif", "out.stl"] {
        std::fs::write(shell.0.path().join(name), "old").unwrap();
    }
    for (limit, line, reason) in [
        ("-d 400000", "elevate pavilion --by 4000000000 -o out", "the limit is 60"),
        ("-d 400000", "convert pavilion --to triangles --degree 9 -o out", "has no meaning"),
        ("-d 400000", "render pavilion --size 900000x900000 -o out.png", "the limit is 16384"),
        ("-d 400000", "lesson ball --size 9000x9000 -o out.gif", "the limit is 1920"),
        ("-d 400000", "export pavilion --tolerance 1e-10 -o out.stl", "the limit is 20000000"),
        ("-d 400000", "export pavilion --tolerance 1e-300 -o out.stl", "the least for this scene"),
        // A limit on the size of a file fails a write part of the way through, as a full disk does.
        ("-f 1", "elevate pavilion -o out", "cannot be written"),
        ("-f 1", "export pavilion -o out.stl", "cannot be written"),
    ] {
        let script = format!("trap '' XFSZ; ulimit {limit}; exec \"$0\" {line}");
        let mut command = std::process::Command::new("sh");
        let done = command
            .args(["-c", &script, env!("CARGO_BIN_EXE_polypatch")])
            .env("RAYON_NUM_THREADS", "2")
            .current_dir(&shell.0)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&done.stderr);
        assert!(done.status.code() == Some(2) && errors.contains(reason), "{line}: {errors}");
        assert_eq!(
            std::fs::read(shell.0.path().join(line.rsplit(' ').next().unwrap())).unwrap(),
            b"old"
        );
        assert_eq!(std::fs::read_dir(&shell.0).unwrap().count(), 5);
    }
}

#[cfg(feature = "editor")]
#[test]
fn every_command_has_an_example_and_a_completion_and_the_desktop_gets_an_entry() {
    let shell = crate::command_line::Shell::with(&[]);
    let (help, script) = (shell.run("-h").output, shell.run("completions bash").output);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.len() > 15);
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(
            shell
                .run(&format!("{command} --help"))
                .output
                .contains(&format!("Example: polypatch {command}"))
                && script.contains(command),
            "{command}"
        );
    }
    assert_eq!(shell.run("desktop --into share").status, 0);
    let entry =
        std::fs::read_to_string(shell.0.path().join("share/applications/polypatch.desktop"))
            .unwrap();
    assert!(entry.contains(env!("CARGO_BIN_EXE_polypatch")));
    assert_eq!(
        image::open(shell.0.path().join("share/icons/hicolor/256x256/apps/polypatch.png"))
            .unwrap()
            .width(),
        256
    );
}

#[cfg(feature = "editor")]
#[test]
fn a_result_either_opens_again_or_is_refused_before_it_is_made() {
    use serde_json::json;
    let shell = crate::command_line::Shell::with(&[]);
    let put = |objects: Value| {
        let scene = json!({ "format": "polypatch", "version": 1, "objects": objects });
        std::fs::write(shell.0.path().join("in"), scene.to_string()).unwrap();
    };
    let mut quad = json!({ "kind": "quad", "degree": [1, 1], "points": [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 1]] });
    put(json!(vec![&quad; 25_001]));
    assert!(shell.run("subdivide in -o out").errors.contains("is 100004, and the limit is 100000"));
    put(json!(vec![&quad; 4_000]));
    assert!(shell.run("elevate in --by 59 -o out").errors.contains("points in a file is 14884000"));

    // A quad has no domain, so this key is unknown until the quad becomes a triangle.
    quad["domain"] = json!([[0, 0], [1, 0], [1, 1], [0, 1]]);
    put(json!([quad]));
    assert_eq!(shell.run("convert in --to triangles --region 0,0_1,0_0,1 -o out").status, 0);
    polypatch::open(shell.0.path().join("out")).unwrap();
}
