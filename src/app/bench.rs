//! How long a frame holds the interface thread during a drag, with each panel open. There is no GPU
//! here, so uploading and drawing are not counted.

use std::path::Path;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use egui::{Context, Event, PointerButton, Pos2, RawInput, Rect, vec2};
use serde_json::{Map, Value, json};

use super::files::Loaded;
use super::{Editor, Panel};
use crate::{Error, Result};

const FRAMES: usize = 90;
const FRAME_TIME: Duration = Duration::from_micros(16_667);

/// For each panel, the median and the 95th percentile in seconds.
pub fn frames(file: &Path) -> Result<Value> {
    let mut report = Map::new();
    for &panel in Panel::value_variants() {
        let context = Context::default();
        let mut editor = Editor::new(&context, None, Loaded::read(None, &[file.into()])?, panel)?;
        let frame = |editor: &mut Editor, events: Vec<Event>| {
            let (started, screen_rect) =
                (Instant::now(), Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0))));
            let output = context
                .run_ui(RawInput { screen_rect, events, ..RawInput::default() }, |ui| {
                    editor.frame(ui)
                });
            std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
            let taken = started.elapsed();
            std::thread::sleep(FRAME_TIME.saturating_sub(taken));
            taken.as_secs_f64()
        };
        for _ in 0..3 {
            frame(&mut editor, Vec::new());
        }
        while editor.workspace.jobs.are_pending() {
            frame(&mut editor, Vec::new());
        }
        let before = editor.workspace.document.objects()[0].patch.clone();
        let pane = editor.viewport.panes(editor.workspace.camera)[0];
        let pos =
            pane.place(before.points()[before.points().len() / 3].vector()).unwrap_or_default();
        let press = Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Default::default(),
        };
        frame(&mut editor, vec![Event::PointerMoved(pos)]);
        frame(&mut editor, vec![press]);
        let hand = |k: usize| Event::PointerMoved(pos + egui::Vec2::angled(k as f32 / 9.0) * 8.0);
        let mut times: Vec<_> = (0..FRAMES).map(|k| frame(&mut editor, vec![hand(k)])).collect();
        if editor.workspace.document.objects()[0].patch == before {
            return Err(Error::invalid(format!("the drag moved nothing in {panel:?}")));
        }
        times.sort_by(f64::total_cmp);
        report.insert(format!("{panel:?}"), json!([times[FRAMES / 2], times[FRAMES * 95 / 100]]));
    }
    Ok(report.into())
}
