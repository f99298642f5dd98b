//! Editing patches that are joined.

use super::driver::*;
use crate::analysis::joins::{Joins, Quality};
use crate::cancel::Cancel;
use crate::document::starters::{dome, placed, triangle};
use crate::ops::arrange::mirrored;
use crate::ops::build::{Continuity, Edge, extend, matched};
use crate::patch::Vector;
use crate::{Basis, Form, Operation, Patch, Polygon};

fn joins_of(patches: impl IntoIterator<Item = Patch>) -> Joins {
    Joins::among(&patches.into_iter().enumerate().collect::<Vec<_>>(), &Cancel::default()).unwrap()
}

impl Driver {
    pub fn joins(&self) -> Joins {
        joins_of(self.objects().iter().map(|object| object.patch.clone()))
    }

    /// How many joins are smooth, creased and gaping, after checking that the closed ones are so to rounding.
    pub fn qualities(&self) -> [usize; 3] {
        let joins = self.joins().joins;
        assert!(
            joins.iter().all(|join| !join.is_closed() || join.gap < 1e-9),
            "{:?}",
            joins.iter().map(|join| join.gap).collect::<Vec<_>>()
        );
        [Quality::Smooth, Quality::Crease, Quality::Gap]
            .map(|quality| joins.iter().filter(|join| join.quality() == quality).count())
    }

    /// Clicks the middle of a side.
    pub fn click_side(&mut self, object: usize, side: usize) {
        let middle = self.objects()[object].patch.lowered().sides()[side].point([0.5, 0.0].into());
        self.move_to(self.on_screen(middle));
        self.click_at(self.on_screen(middle));
    }
}

fn hole(sides: usize, panel: Panel) -> Driver {
    Driver::file(
        format!("{}/tests/reference/hole-{sides}.polypatch", env!("CARGO_MANIFEST_DIR")).into(),
        panel,
    )
}

fn quad() -> Patch {
    dome(Form::bezier_quad([3, 3])).unwrap()
}

fn one_of_each() -> Vec<Patch> {
    let forms = [
        Form::Quad { basis: Basis::SaidBall, degree: [4, 2] },
        triangle(Basis::WangBall, 4),
        triangle(Basis::Quasi1([3.0, 4.5]), 2),
        Form::SPatch { depth: 2, domain: Polygon::regular(5).unwrap() },
    ];
    let mut rng = fastrand::Rng::with_seed(6);
    let mut uneven = |patch: Patch| {
        patch
            .edited(|points| {
                points.iter_mut().for_each(|point| {
                    (point.position[2], point.weight) =
                        (point.position[2] + 0.1 * rng.f64(), 0.9 + 0.2 * rng.f64())
                })
            })
            .unwrap()
    };
    let mut patches: Vec<_> = forms.into_iter().map(|form| uneven(dome(form).unwrap())).collect();
    patches.push(crate::ops::arrange::flipped(&dome(triangle(Basis::Bezier, 3)).unwrap()).unwrap());
    patches
}

#[test]
fn every_family_is_extended_smoothly_from_every_side() {
    for patch in one_of_each() {
        for side in 0..patch.form().layout().corners().len() {
            let joins = joins_of([patch.clone(), extend(&patch, side).unwrap()]).joins;
            assert!(
                joins.len() == 1
                    && joins[0].gap < 1e-12
                    && joins[0].bend < 1e-8
                    && !joins[0].flipped,
                "{} {side}",
                patch.form()
            );
        }
    }
}

#[test]
fn every_family_is_matched_to_every_other() {
    for (own, other) in one_of_each()
        .into_iter()
        .flat_map(|own| one_of_each().into_iter().take(3).map(move |other| (own.clone(), other)))
    {
        let (own, target) = (
            placed(&own, 1.0, Vector::new(0.1, -2.4, 0.2)).unwrap(),
            Edge { patch: other.clone(), side: 0, backward: false },
        );
        for (continuity, bend) in [(Continuity::Position, 180.0), (Continuity::Tangent, 1e-6)] {
            let joins = joins_of([
                matched(&own, 1, &target, continuity).unwrap()[1].clone(),
                other.clone(),
            ])
            .joins;
            let misses: Vec<_> = joins.iter().map(|join| (join.gap, join.bend)).collect();
            assert!(
                matches!(misses[..], [(gap, own)] if gap < 1e-9 && own <= bend),
                "{} to {}: {misses:?}",
                own.form(),
                other.form()
            );
        }
    }
}

#[test]
fn shared_points_and_weights_move_as_one_until_they_are_unlinked_or_locked() {
    let mut editor = hole(5, Panel::Shape);
    editor.drag(editor.drawn(4), vec2(0.0, -40.0));
    editor.fill("weight", "2");
    assert_eq!((editor.qualities()[2], editor.joins().joins.len()), (0, 10));
    assert_eq!(
        editor
            .objects()
            .iter()
            .filter(|object| object.patch.points().contains(&editor.point(4)))
            .count(),
        2
    );

    let neighbour = editor.objects().iter().rposition(|object| object.patch.is_rational()).unwrap();
    let (name, before) = (editor.objects()[neighbour].name.clone(), editor.active());
    editor.click(&name);
    editor.press(Modifiers::NONE, Key::L);
    editor.click("side 0");
    editor.drag(editor.drawn(4), vec2(0.0, -40.0));
    editor.read(&format!("shared with {name}, which is locked"));
    assert_eq!(editor.active(), before);

    editor.click("Patch");
    editor.click("Linked");
    editor.drag(editor.drawn(4), vec2(0.0, -60.0));
    assert_eq!(editor.joins().joins.len(), 9);
}

#[test]
fn a_side_that_is_shared_across_degrees_or_at_a_t_junction_stays_closed() {
    let pieces = |operation: Operation| {
        operation
            .apply(&extend(&quad(), 0).unwrap())
            .unwrap()
            .pieces
            .into_iter()
            .map(|piece| piece.patch)
    };
    for (operation, place) in
        [(Operation::Elevate { by: [2, 0] }, 8), (Operation::Subdivide { at: None }, 4)]
    {
        let mut editor =
            Driver::patches([quad()].into_iter().chain(pieces(operation)), Panel::Shape);
        let count = editor.joins().joins.len();
        let closed = |editor: &Driver| {
            assert_eq!(
                editor.qualities()[..2].iter().sum::<usize>(),
                count,
                "{:?}",
                editor.workspace().notice
            )
        };
        editor.drag(editor.drawn(4), vec2(10.0, -50.0));
        closed(&editor);
        editor.fill("weight", "1.5");
        closed(&editor);
        editor.click("object 1");
        let to = editor.drawn(place) + vec2(0.0, 30.0);
        editor.drag(editor.drawn(place), vec2(0.0, 30.0));
        assert!(editor.drawn(place).distance(to) < 0.1);
        closed(&editor);
    }
}

#[test]
fn lambda_one_is_shared_and_lambda_two_is_not() {
    let own = dome(triangle(Basis::Quasi2([2.0, 1.0]), 3)).unwrap();
    let mut editor = Driver::patches(
        [
            own.clone(),
            mirrored(&own, 1, -0.5).unwrap(),
            placed(&own, 1.0, Vector::x() * 3.0).unwrap(),
        ],
        Panel::Shape,
    );
    editor.fill("λ₁", "1");
    editor.fill("λ₂", "0.5");
    let lambdas: Vec<_> = editor
        .objects()
        .iter()
        .map(|object| object.patch.form().basis().lambda().unwrap())
        .collect();
    assert_eq!(
        (lambdas, editor.qualities()),
        (vec![[1.0, 0.5], [1.0, 1.0], [2.0, 1.0]], [0, 1, 0])
    );
}

#[test]
fn keep_smooth_holds_the_joins_that_a_plain_drag_creases() {
    for place in [0, 4, 5, 9] {
        let mut editor = hole(5, Panel::Shape);
        editor.drag(editor.drawn(place), vec2(5.0, -30.0));
        assert!(editor.qualities()[1] > 0);
        editor.undo();
        editor.click("Keep smooth");
        let to = editor.drawn(place) + vec2(5.0, -30.0);
        editor.drag(editor.drawn(place), vec2(5.0, -30.0));
        assert!(editor.drawn(place).distance(to) < 0.1);
        assert!(
            editor.qualities() == [10, 0, 0]
                && editor.joins().joins.iter().all(|join| join.bend < 1e-6),
            "{place}"
        );
    }
}

#[test]
fn a_fill_is_previewed_and_follows_until_it_is_detached() {
    let mut editor = hole(5, Panel::Joins);
    editor.read("10 joins, all smooth; 20 open edges in 2 loops");
    editor.click_side(0, 3);
    editor.read("Smooth: a 5-sided S-patch of depth 6");
    editor.click("Fill the hole");
    let (first, middle) = (editor.active(), |editor: &Driver| {
        editor.objects()[10].patch.lowered().point([0.0, 0.0].into())
    });
    let before = middle(&editor);
    editor.slide("fullness", 0.9);
    assert!((middle(&editor) - before).norm() > 0.05 && editor.qualities() == [15, 0, 0]);

    editor.click("side 0");
    editor.drag(editor.drawn(1), vec2(0.0, -30.0));
    assert!(editor.qualities()[2] == 0 && editor.joins().joins.len() == 15);
    (0..2).for_each(|_| editor.undo());
    assert_eq!(editor.objects()[10].patch, first);

    editor.click("fill");
    editor.click("Detach");
    editor.click("side 0");
    editor.drag(editor.drawn(6), vec2(0.0, -30.0));
    assert_eq!(editor.objects()[10].patch, first);
}

#[test]
fn an_edge_is_extended_matched_and_made_smooth_by_clicks() {
    let mut editor = Driver::patches(
        [quad(), placed(&quad(), 1.0, Vector::new(1.7, 0.0, 0.2)).unwrap()],
        Panel::Joins,
    );
    editor.click("none");
    editor.press(Modifiers::NONE, Key::Num7);
    editor.click_side(1, 3);
    editor.read("runs round the outside");
    editor.click("Match position");
    editor.click_side(0, 1);
    assert_eq!((editor.qualities(), &editor.objects()[0].patch), ([0, 1, 0], &quad()));
    editor.click("Make smooth");
    assert_eq!((editor.qualities(), &editor.objects()[0].patch), ([1, 0, 0], &quad()));
    editor.click_side(0, 0);
    editor.click("Extend");
    editor.read("2 joins, all smooth");
}

#[test]
#[ignore = "reads the samples"]
fn after_any_drag_the_teapot_is_still_closed() {
    let mut editor = Driver::file(sample("bpt/teapot.bpt"), Panel::Shape);
    let (first, mut rng) = (editor.joins(), fastrand::Rng::with_seed(32));
    editor.click("all");
    for round in 0..48 {
        if round == 24 {
            (0..24).for_each(|_| editor.undo());
            editor.click("Keep smooth");
        }
        let (before, point) = (
            editor.objects().to_vec(),
            editor.objects()[rng.usize(..32)].patch.points()[rng.usize(..16)],
        );
        editor
            .drag(editor.on_screen(point.vector()), vec2(rng.f32() - 0.5, rng.f32() + 0.3) * 40.0);
        assert!(editor.objects().iter().zip(&before).any(|(a, b)| a.patch != b.patch));
        let now = editor.joins();
        assert!(
            now.joins
                .iter()
                .map(|join| join.sides())
                .eq(first.joins.iter().map(|join| join.sides())),
            "round {round}"
        );
        assert!(now.joins.iter().all(|join| join.gap < 1e-9), "round {round}");
    }
}

/// The steps of `docs/tutorial.md`.
#[test]
fn the_tutorial_leads_from_an_empty_scene_to_a_step_file() {
    let (mut editor, folder) =
        (Driver::example("pavilion", Panel::Shape), tempfile::tempdir().unwrap());
    editor.press(Modifiers::COMMAND, Key::N);
    ["New", "Quad", "Fillet", "Sculpt", "the origin"]
        .into_iter()
        .for_each(|label| editor.click(label));
    for _ in 0..2 {
        editor.press(Modifiers::COMMAND, Key::D);
        editor.fill("z°", "90");
        editor.fill("x°", "90");
    }
    assert_eq!(editor.objects()[2].name, "fillet 3");
    editor.press(Modifiers::NONE, Key::Q);
    editor.press(Modifiers::NONE, Key::Home);
    editor.click("Joins");
    editor.click_side(0, 0);
    editor.read("Smooth: a 3-sided S-patch");
    editor.read("proved regular");
    ["Fill the hole", "Smooth shading", "Zebra"].into_iter().for_each(|label| editor.click(label));
    editor.read("3 joins, all smooth");
    editor.press(Modifiers::COMMAND, Key::E);
    ["STEP", "Export…"].into_iter().for_each(|label| editor.click(label));
    editor.type_text(folder.path().join("corner").to_str().unwrap());
    editor.press(Modifiers::NONE, Key::Enter);
    let step = std::fs::read_to_string(folder.path().join("corner.step")).unwrap();
    assert_eq!(step.matches("ADVANCED_FACE").count(), 6);
}

#[test]
fn a_match_holds_the_other_joins_and_the_far_side_and_outlives_no_deleted_object() {
    let flat = crate::document::starters::sampled(Form::bezier_quad([1, 1]), |at| {
        Vector::new(1.0 + at.x, 1.4 * at.y - 0.7, 0.2)
    })
    .unwrap();
    let mut editor =
        Driver::patches([quad(), extend(&flat, 0).unwrap(), flat.clone()], Panel::Joins);
    editor.click("none");
    editor.press(Modifiers::NONE, Key::Num7);
    editor.click_side(2, 3);
    editor.click("Match tangent");
    editor.click_side(0, 1);
    let far_corner = |patch: &Patch| patch.points()[patch.form().layout().corners()[2]].vector();
    assert!((far_corner(&editor.objects()[2].patch) - far_corner(&flat)).norm() < 1e-15);
    assert_eq!(
        (editor.qualities(), &editor.objects()[0].patch),
        ([1, 1, 0], &quad()),
        "{:?}",
        editor.workspace().notice
    );

    editor.click_side(2, 1);
    editor.click("Match position");
    editor.click("object 2");
    editor.press(Modifiers::NONE, Key::Delete);
    editor.click_side(0, 3);
    assert_eq!(editor.objects()[0].patch, quad());
}
