//! A lesson or a λ sweep as an animated GIF, drawn a frame at a time.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::{Color32, ColorImage, Theme};

use super::lessons::Class;
use super::snapshot::{Options, Snapshot};
use super::viewport::{Drawn, Pointer};
use super::workspace::Workspace;
use crate::cancel::Cancel;
use crate::render::Renderer;
use crate::{Error, ErrorKind, Result, limits};

/// Hundredths of a second for a frame, and for the last one.
const DELAY: u16 = 7;
const REST: u16 = 110;
/// The index of the palette that lets the frame before show through.
const UNCHANGED: u8 = 255;
/// Offsets to the colours that soften the bands. They stand still, so what does not move is not stored again.
const DITHER: [[i8; 2]; 2] = [[-3, 1], [3, -1]];
/// How many samples the palette is trained on, at least.
const SAMPLES: usize = 200_000;

/// The frames so far.
pub struct Film {
    options: Options,
    frames: Vec<Snapshot>,
    length: usize,
}

impl Film {
    /// An empty film of a lesson's steps. One that has none is a single frame.
    pub fn new(class: &Class, options: Options) -> Result<Self> {
        options.size.into_iter().try_for_each(|side| {
            limits::at_most("a side of an animation, in pixels,", side, limits::FILM_PIXELS)
        })?;
        let length = (class.duration() * 100.0 / f64::from(DELAY)) as usize + 1;
        Ok(Self { options: Options { transparent: false, ..options }, frames: Vec::new(), length })
    }

    /// The share of the frames that are drawn.
    pub fn progress(&self) -> f32 {
        self.frames.len() as f32 / self.length as f32
    }

    /// Draws the next frame, and tells whether there are more.
    pub fn shoot(
        &mut self,
        renderer: &mut Renderer,
        class: &mut Class,
        workspace: &mut Workspace,
    ) -> bool {
        class.step =
            class.last_step() as f64 * self.frames.len() as f64 / (self.length - 1).max(1) as f64;
        let drawn = settled(Some(class), workspace, self.options);
        self.frames.push(Snapshot::draw(renderer, drawn, workspace.camera, self.options));
        self.frames.len() < self.length
    }

    /// The bytes of the file. All frames share one palette, and each holds only what has changed.
    pub fn encode(self, theme: Theme, cancel: &Cancel) -> Result<Vec<u8>> {
        let failed = |error: gif::EncodingError| Error::new(ErrorKind::Io, error);
        let [width, height] = self.options.size.map(|side| side as u16);
        cancel.expect(2 * self.frames.len());
        let images = self
            .frames
            .into_iter()
            .map(|frame| cancel.step().map(|()| frame.finish(theme)))
            .collect::<Result<Vec<ColorImage>>>()?;
        let palette = palette(&images);
        let mut encoder = gif::Encoder::new(
            Vec::new(),
            width,
            height,
            &[palette.color_map_rgb(), vec![0; 3]].concat(),
        )
        .map_err(failed)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        let mut shown = vec![UNCHANGED; usize::from(width) * usize::from(height)];
        for (k, image) in images.iter().enumerate() {
            cancel.step()?;
            let change = |(place, (pixel, shown)): (usize, (&Color32, &mut u8))| {
                let offset = DITHER[place / image.width() % 2][place % image.width() % 2];
                let [red, green, blue, _] =
                    pixel.to_array().map(|part| part.saturating_add_signed(offset));
                let index = palette.index_of(&[red, green, blue, 255]) as u8;
                if std::mem::replace(shown, index) == index { UNCHANGED } else { index }
            };
            let mut frame = gif::Frame::from_indexed_pixels(
                width,
                height,
                image.pixels.iter().zip(&mut shown).enumerate().map(change).collect::<Vec<_>>(),
                Some(UNCHANGED),
            );
            frame.delay = if k + 1 == images.len() { REST } else { DELAY };
            encoder.write_frame(&frame).map_err(failed)?;
        }
        encoder.into_inner().map_err(failed)
    }
}

/// A palette for all frames. A colour counts by the root of its area, or the background would take most of it.
fn palette(images: &[ColorImage]) -> color_quant::NeuQuant {
    let mut areas = BTreeMap::new();
    for pixel in images.iter().step_by(images.len().div_ceil(8)).flat_map(|image| &image.pixels) {
        *areas.entry(pixel.to_array()).or_insert(0usize) += 1;
    }
    let colors: Vec<_> =
        areas.into_iter().flat_map(|(color, area)| vec![color; area.isqrt()]).collect();
    // The training is sensitive to order, so the colours are visited by a large prime stride.
    let samples = (0..SAMPLES.max(colors.len())).flat_map(|k| colors[k * 104_729 % colors.len()]);
    color_quant::NeuQuant::new(1, UNCHANGED.into(), &samples.collect::<Vec<_>>())
}

/// What a workspace shows, with its lesson if it has one, once all its background work is done.
pub fn settled(
    mut class: Option<&mut Class>,
    workspace: &mut Workspace,
    options: Options,
) -> Arc<Drawn> {
    loop {
        workspace.jobs.begin_frame();
        let overlay = class
            .as_mut()
            .map(|class| class.overlay(workspace, &Pointer::default()))
            .unwrap_or_default();
        let size = options.view(workspace.camera).size;
        workspace.fit_view(size.component_div(&crate::render::Screen::from([
            if overlay.second.is_some() { 2.0 } else { 1.0 },
            1.0,
        ])));
        workspace.refresh_shells();
        if !workspace.jobs.are_pending() {
            return Arc::new(Drawn::new(workspace, overlay, None));
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}
