//! The viewport's picture as a PNG file, at any size.

use std::io::Cursor;
use std::path::Path;

use image::{ColorType, ImageFormat};

use super::theme::Palette;
use super::viewport;
use super::workspace::{Nets, Workspace};
use crate::document::Document;
use crate::render::{Camera, Picture, Renderer, Screen, View, headless};
use crate::{Error, ErrorKind, Result, Scene, io, limits};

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

impl Options {
    fn check(&self, path: &Path) -> Result<()> {
        if io::extension(path) != "png" {
            return Err(Error::invalid("a picture is written as .png").within(path.display()));
        }
        if self.size.contains(&0) {
            return Err(Error::invalid("a picture is at least 1 × 1"));
        }
        self.size.into_iter().try_for_each(|side| {
            limits::at_most("a side of the picture, in pixels,", side, limits::PIXELS)
        })
    }

    fn view(&self, camera: Camera) -> View {
        let size = Screen::from(self.size.map(f64::from));
        View { camera, size: size * (SHORTER_SIDE / size.min()) }
    }
}

/// Saves what the viewport would show on opening a scene.
pub fn without_display(scene: Scene, path: &Path, options: Options) -> Result<()> {
    options.check(path)?;
    let mut workspace = Workspace::new(&egui::Context::default());
    workspace.open(Document::new(scene, None), String::new());
    if options.bare {
        (workspace.grid, workspace.nets) = (false, Nets::None);
    }
    loop {
        workspace.jobs.begin_frame();
        workspace.refresh_shells();
        if !workspace.jobs.are_pending() {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    workspace.camera =
        options.view(workspace.camera).framing(&workspace.framing.take().unwrap_or_default());
    let picture = viewport::picture(&workspace, &viewport::Overlay::default(), None);
    let pixels = headless::with_renderer(|renderer| {
        draw(renderer, &picture, workspace.camera, path, options)
    })?;
    io::write_atomically(path, &encode(pixels, workspace.palette(), options)?)
}

/// The pixels of a picture, with their colours multiplied by their opacity.
pub fn draw(
    renderer: &mut Renderer,
    picture: &Picture,
    camera: Camera,
    path: &Path,
    options: Options,
) -> Result<Vec<[u8; 4]>> {
    options.check(path)?;
    Ok(renderer.draw_offscreen(picture, &options.view(camera), options.size))
}

/// Puts what [`draw`] gave over the sky, or over nothing, as the bytes of a PNG file.
pub fn encode(mut pixels: Vec<[u8; 4]>, palette: &Palette, options: Options) -> Result<Vec<u8>> {
    let [width, height] = options.size;
    for (y, row) in pixels.chunks_mut(width as usize).enumerate() {
        let sky = palette.sky[0].lerp_to_gamma(palette.sky[1], (y as f32 + 0.5) / height as f32);
        for pixel in row {
            let drawn =
                egui::Color32::from_rgba_premultiplied(pixel[0], pixel[1], pixel[2], pixel[3]);
            *pixel = if options.transparent {
                drawn.to_srgba_unmultiplied()
            } else {
                sky.blend(drawn).to_opaque().to_array()
            };
        }
    }
    png(pixels.as_flattened(), options.size, ColorType::Rgba8)
}

/// Pixels as the bytes of a PNG file.
pub fn png(bytes: &[u8], [width, height]: [u32; 2], color: ColorType) -> Result<Vec<u8>> {
    let mut png = Cursor::new(Vec::new());
    image::write_buffer_with_format(&mut png, bytes, width, height, color, ImageFormat::Png)
        .map_err(|error| Error::new(ErrorKind::Io, error))?;
    Ok(png.into_inner())
}
