//! Lessons and examples as pictures, drawings and animations.

use crate::command_line::Shell;

fn names(listing: &str) -> Vec<String> {
    Shell::with(&[])
        .run(listing)
        .output
        .lines()
        .map(|line| line.split(' ').next().unwrap().into())
        .collect()
}

#[test]
fn a_drawing_holds_the_net_the_labels_and_the_domain() {
    let shell = Shell::with(&["triangle"]);
    let draw = |flags: &str| {
        assert_eq!(shell.run(&format!("render triangle -o out.svg {flags}")).status, 0);
        std::fs::read_to_string(shell.0.path().join("out.svg")).unwrap()
    };
    let (labelled, bare) = (draw("--labels"), draw("--bare"));
    // Six points in space and six in the domain; a silhouette, the boundary, and two nets with the domain's outline.
    assert_eq!((labelled.matches("<circle").count(), labelled.matches("<path").count()), (12, 5));
    assert!(labelled.contains(">110</tspan>") && labelled.contains(">110</text>"));
    assert_eq!((bare.matches("<circle").count(), bare.matches("<path").count()), (0, 2));
    assert!(shell.run("render triangle -o out.gif").errors.contains("no Quasi-Bézier triangle"));
    assert!(shell.run("lesson nothing -o out.svg").errors.contains("there is no lesson"));
}

#[test]
#[ignore = "needs EGL"]
fn every_lesson_and_example_is_drawn() {
    let examples = names("example");
    let shell = Shell::with(&examples.iter().map(String::as_str).collect::<Vec<_>>());
    let lessons = names("lesson").into_iter().map(|name| format!("lesson {name}"));
    for command in lessons.chain(examples.iter().map(|name| format!("render {name}"))) {
        let run = shell.run(&format!("{command} --size 400x300 --transparent -o out.png"));
        assert_eq!(run.status, 0, "{command}: {}", run.errors);
        let image = image::open(shell.0.path().join("out.png")).unwrap().into_rgba8();
        assert!(image.pixels().filter(|pixel| pixel.0[3] > 200).count() > 300, "{command}");
    }
}

#[test]
#[ignore = "needs EGL"]
fn a_lesson_and_a_sweep_become_animations() {
    let shell = Shell::with(&["quasi"]);
    for command in ["lesson pn-triangle", "render quasi"] {
        assert_eq!(shell.run(&format!("{command} --size 200x120 -o out.gif")).status, 0);
        let mut decoder = gif::DecodeOptions::new()
            .read_info(std::fs::File::open(shell.0.path().join("out.gif")).unwrap())
            .unwrap();
        let mut changed = Vec::new();
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            changed.push(
                frame.buffer.iter().filter(|&&index| Some(index) != frame.transparent).count(),
            );
        }
        assert!(
            changed.len() > 30
                && changed[0] == 200 * 120
                && changed.iter().filter(|&&pixels| pixels > 20).count() > 25,
            "{command}: {changed:?}"
        );
    }
}
