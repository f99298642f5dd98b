//! The viewport's picture as a PNG file, at any size.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use egui::{Color32, ColorImage, Pos2, Rect, Theme, vec2};
use image::{ColorType, ImageFormat};

use super::theme::Palette;
use super::viewport::Drawn;
use crate::render::{Camera, Renderer, Screen, View};
use crate::{Error, ErrorKind, Result, io, limits};

/// A picture is laid out like a viewport whose shorter side has this many points, so that its lines
/// and dots grow with it.
const SHORTER_SIDE: f64 = 700.0;

/// How a picture is made.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The width and height in pixels.
    pub size: [u32; 2],
    /// Whether the background is left out.
    pub transparent: bool,
    /// Whether the grid and the net are left out. The editor has its own switches for them.
    pub bare: bool,
}

/// A picture whose 3D part is drawn. The rest needs no GPU, and can be done on any thread.
pub struct Snapshot {
    /// With their colours multiplied by their opacity.
    pixels: Vec<[u8; 4]>,
    drawn: Arc<Drawn>,
    view: View,
    options: Options,
}

impl Options {
    /// Refuses a size that cannot be drawn, or a path with another extension.
    pub fn check(&self, path: &Path, extension: &str) -> Result<()> {
        if io::extension(path) != extension {
            return Err(Error::invalid(format!("this picture is written as .{extension}"))
                .within(path.display()));
        }
        if self.size.contains(&0) {
            return Err(Error::invalid("a picture is at least 1 × 1"));
        }
        self.size.into_iter().try_for_each(|side| {
            limits::at_most("a side of the picture, in pixels,", side, limits::PIXELS)
        })
    }

    /// The view that such a picture has through a camera.
    pub fn view(&self, camera: Camera) -> View {
        let size = Screen::from(self.size.map(f64::from));
        View { camera, size: size * (SHORTER_SIDE / size.min()) }
    }
}

impl Snapshot {
    /// Draws the 3D part, with options that have been checked.
    pub fn draw(
        renderer: &mut Renderer,
        drawn: Arc<Drawn>,
        camera: Camera,
        options: Options,
    ) -> Self {
        let view = options.view(camera);
        let ([width, height], mut pixels) =
            (options.size, vec![[0; 4]; options.size.iter().map(|&side| side as usize).product()]);
        let (area, scale) = (
            Rect::from_min_size(Pos2::ZERO, vec2(view.size.x as f32, view.size.y as f32)),
            width as f32 / view.size.x as f32,
        );
        for (pane, layer) in drawn.panes(area, camera) {
            let [left, right] = [pane.rect.left(), pane.rect.right()]
                .map(|x| ((x * scale).round() as usize).min(width as usize));
            if left < right {
                let part = renderer.draw_offscreen(
                    &layer.picture,
                    &pane.view,
                    [(right - left) as u32, height],
                );
                pixels
                    .chunks_mut(width as usize)
                    .zip(part.chunks(right - left))
                    .for_each(|(row, part)| row[left..right].copy_from_slice(part));
            }
        }
        Self { pixels, drawn, view, options }
    }

    /// The whole picture: over the sky or over nothing, with its labels and its legend.
    pub fn finish(self, theme: Theme) -> ColorImage {
        let ([width, height], palette) =
            (self.options.size.map(|side| side as usize), Palette::for_theme(theme));
        let pixel = |(k, [r, g, b, a]): (usize, [u8; 4])| {
            let sky = palette.sky[0]
                .lerp_to_gamma(palette.sky[1], ((k / width) as f32 + 0.5) / height as f32);
            let drawn = Color32::from_rgba_premultiplied(r, g, b, a);
            if self.options.transparent { drawn } else { sky.blend(drawn).to_opaque() }
        };
        let mut image = ColorImage::new(
            [width, height],
            self.pixels.into_iter().enumerate().map(pixel).collect(),
        );
        // In a picture much smaller than a viewport, text could not be read.
        let scale = width as f32 / self.view.size.x as f32;
        if scale > 0.2 {
            super::raster::paint(&mut image, scale, theme, |ui| {
                self.drawn.annotate(ui, ui.max_rect(), self.view.camera, palette)
            });
        }
        image
    }

    /// The same as the bytes of a PNG file.
    pub fn into_png(self, theme: Theme) -> Result<Vec<u8>> {
        let size = self.options.size;
        let pixels: Vec<_> = self
            .finish(theme)
            .pixels
            .into_iter()
            .map(|pixel| pixel.to_srgba_unmultiplied())
            .collect();
        png(pixels.as_flattened(), size, ColorType::Rgba8)
    }
}

/// Pixels as the bytes of a PNG file.
pub fn png(bytes: &[u8], [width, height]: [u32; 2], color: ColorType) -> Result<Vec<u8>> {
    let mut png = Cursor::new(Vec::new());
    image::write_buffer_with_format(&mut png, bytes, width, height, color, ImageFormat::Png)
        .map_err(|error| Error::new(ErrorKind::Io, error))?;
    Ok(png.into_inner())
}
