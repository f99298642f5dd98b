//! Drawing a [`Picture`] with three-d.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::{Arc, Weak};

use three_d::core::{
    Blend, BlendEquationType, BlendMultiplierType, ClearState, Context, DepthTest, ElementBuffer,
    InstanceBuffer, Program, RenderStates, RenderTarget, RenderTargetMultisample, ScissorBox,
    VertexBuffer, WriteMask,
};
use three_d::{Mat3, Vec2, Vec3, Vec4, Viewport};

use super::camera::NEAR;
use super::{Picture, Rgba, Shading, Shell, View, Visibility};
use crate::patch::Vector;
use crate::{Error, Result};

/// How far toward the eye each layer is lifted for the depth test, over the camera's distance. The
/// steps exceed the gap between two meshes of one surface, and are too small to see.
const LIFT_ON_TOP: f32 = 0.002;
const LIFT_STROKES: f32 = 0.004;
const LIFT_DOTS: f32 = 0.008;
/// The opacity of a line that shows through a surface.
const FAINT: f32 = 0.24;

/// A picture that is not on the screen is drawn in tiles of this many pixels a side, with the number
/// of samples that OpenGL 3.3 guarantees.
const TILE: u32 = 2048;
const SAMPLES: u32 = 4;
/// Blending that is also right over a transparent background.
const OVER: Blend = Blend::Enabled {
    source_rgb_multiplier: BlendMultiplierType::SrcAlpha,
    source_alpha_multiplier: BlendMultiplierType::One,
    destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    destination_alpha_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    rgb_equation: BlendEquationType::Add,
    alpha_equation: BlendEquationType::Add,
};

/// Where on the screen to draw, in pixels from its bottom left.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The size of the whole framebuffer.
    pub screen: [u32; 2],
    /// What the view fills.
    pub viewport: Viewport,
    /// What may be touched.
    pub clip: Viewport,
    /// The display's scale.
    pub pixels_per_point: f32,
}

/// A mesh on the GPU, about its own centre and at unit size.
struct Uploaded {
    /// Keeps the address that this is filed under from being used again.
    shell: Weak<Shell>,
    positions: VertexBuffer<Vec3>,
    normals: VertexBuffer<Vec3>,
    paint: VertexBuffer<Vec4>,
    /// Each times a power of the size, which makes it a pure number.
    curvatures: VertexBuffer<f32>,
    triangles: ElementBuffer<u32>,
}

/// The programs, and the meshes that are on the GPU.
pub struct Renderer {
    context: Context,
    surfaces: Program,
    strokes: Program,
    dots: Program,
    square: VertexBuffer<Vec2>,
    uploaded: HashMap<usize, Uploaded>,
}

impl Renderer {
    /// Compiles the programs in a context of OpenGL 3.3 or later.
    pub fn new(gl: Arc<three_d::context::Context>) -> Result<Self> {
        let version = three_d::context::HasContext::version(&*gl);
        if (version.major, version.minor) < (3, if version.is_embedded { 0 } else { 3 }) {
            return Err(Error::invalid(format!(
                "the driver offers only OpenGL {}.{}",
                version.major, version.minor
            )));
        }
        let context = Context::from_gl_context(gl).map_err(Error::invalid)?;
        let program = |vertex: &str, fragment| {
            let vertex = [include_str!("shaders/common.glsl"), vertex].concat();
            Program::from_source(&context, &vertex, fragment).map_err(Error::invalid)
        };
        let square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
            .map(Vec2::from);
        Ok(Self {
            surfaces: program(
                include_str!("shaders/surface.vert"),
                include_str!("shaders/surface.frag"),
            )?,
            strokes: program(
                include_str!("shaders/stroke.vert"),
                include_str!("shaders/mark.frag"),
            )?,
            dots: program(include_str!("shaders/dot.vert"), include_str!("shaders/mark.frag"))?,
            square: VertexBuffer::new_with_data(&context, &square),
            uploaded: HashMap::new(),
            context,
        })
    }

    /// Draws over whatever is on the screen already.
    pub fn draw(&mut self, picture: &Picture, view: &View, target: Target) {
        self.upload(picture);
        let scissor = ScissorBox::from(target.viewport.intersection(target.clip));
        if scissor.width == 0 || scissor.height == 0 {
            return;
        }
        let screen = RenderTarget::screen(&self.context, target.screen[0], target.screen[1]);
        let Ok(_) = screen
            .clear_partially(scissor, ClearState::depth(1.0))
            .write_partially(scissor, || self.draw_all(picture, view, target));
    }

    /// Draws over nothing, and returns the rows from the top, with colours multiplied by their opacity.
    pub fn draw_offscreen(
        &mut self,
        picture: &Picture,
        view: &View,
        [width, height]: [u32; 2],
    ) -> Vec<[u8; 4]> {
        self.upload(picture);
        let [across, down] = [width, height].map(|side| side.min(TILE));
        let tile =
            RenderTargetMultisample::<[u8; 4], f32>::new(&self.context, across, down, SAMPLES);
        let mut pixels = vec![[0; 4]; width as usize * height as usize];
        for (left, top) in (0..height)
            .step_by(TILE as usize)
            .flat_map(|top| (0..width).step_by(TILE as usize).map(move |left| (left, top)))
        {
            // The whole picture is drawn each time, placed so that the wanted part falls on the tile.
            let viewport = Viewport {
                x: -(left as i32),
                y: (top + down) as i32 - height as i32,
                width,
                height,
            };
            let target = Target {
                screen: [across, down],
                viewport,
                clip: viewport,
                pixels_per_point: width as f32 / view.size.x as f32,
            };
            let Ok(_) = tile
                .clear(ClearState::color_and_depth(0.0, 0.0, 0.0, 0.0, 1.0))
                .write(|| self.draw_all(picture, view, target));
            let drawn: Vec<[u8; 4]> = tile.resolve_color().as_color_target(None).read();
            for (row, drawn) in pixels
                .chunks_mut(width as usize)
                .skip(top as usize)
                .zip(drawn.chunks(across as usize))
            {
                row[left as usize..]
                    .iter_mut()
                    .zip(drawn)
                    .for_each(|(pixel, drawn)| *pixel = *drawn);
            }
        }
        // The window's own framebuffer must be bound again, or the window goes black.
        let Ok(_) = RenderTarget::screen(&self.context, 0, 0).write::<Infallible>(|| Ok(()));
        pixels
    }

    fn upload(&mut self, picture: &Picture) {
        self.uploaded.retain(|_, mesh| mesh.shell.strong_count() > 0);
        for surface in &picture.surfaces {
            self.uploaded
                .entry(address(&surface.shell))
                .or_insert_with(|| Uploaded::new(&self.context, &surface.shell));
        }
    }

    fn draw_all(
        &self,
        picture: &Picture,
        view: &View,
        target: Target,
    ) -> std::result::Result<(), Infallible> {
        self.draw_surfaces(picture, view, target);
        self.draw_marks(picture, view, target);
        Ok(())
    }

    fn draw_surfaces(&self, picture: &Picture, view: &View, target: Target) {
        let (program, camera) = (&self.surfaces, &view.camera);
        let rotation: [[f32; 3]; 3] = camera.axes().cast().into();
        for surface in &picture.surfaces {
            let (mesh, bounds) = (&self.uploaded[&address(&surface.shell)], surface.shell.bounds);
            use_view(program, view, if surface.on_top { LIFT_ON_TOP } else { 0.0 });
            program.use_uniform("rotation", Mat3::from(rotation));
            program.use_uniform(
                "placement",
                single(camera.local(bounds.centre()))
                    .extend((bounds.size() / camera.distance) as f32),
            );
            program.use_uniform("color", color(surface.color));
            // A result keeps its colour from behind, since the colour says which piece it is.
            program.use_uniform("backTint", if surface.on_top { 0f32 } else { 0.72 });
            program.use_vertex_attribute("position", &mesh.positions);
            program.use_vertex_attribute("normal", &mesh.normals);
            program.use_vertex_attribute("paint", &mesh.paint);
            let details = &surface.shell.details;
            let finish = match picture.shading {
                _ if surface.shell.colors.is_some() => 0,
                Shading::Zebra => 1,
                Shading::Reflection => 2,
                Shading::Gaussian | Shading::Mean if !details.curvatures.is_empty() => 3,
                _ => 0,
            };
            program.use_uniform("finish", finish);
            program.use_uniform(
                "fullScale",
                (picture.scale.0 * bounds.size().powi(details.power)).clamp(1e-30, 1e30) as f32,
            );
            program.use_uniform_array("colorMap", &picture.scale.1.map(color));
            program.use_vertex_attribute("curvature", &mesh.curvatures);
            program.draw_elements(RenderStates::default(), target.viewport, &mesh.triangles);
        }
    }

    fn draw_marks(&self, picture: &Picture, view: &View, target: Target) {
        let (axes, camera) = (view.camera.axes(), &view.camera);
        let local = |point: Vector, fourth: f32| {
            single(axes * ((point - camera.target) / camera.distance)).extend(fourth)
        };
        let strokes = picture.strokes.iter().map(|stroke| {
            let behind = if stroke.behind == Visibility::Faint { FAINT } else { 0.0 };
            [
                local(stroke.ends[0], stroke.width),
                local(stroke.ends[1], behind),
                color(stroke.color),
            ]
        });
        let dots = picture
            .dots
            .iter()
            .map(|dot| [local(dot.centre, dot.radius), color(dot.rim), color(dot.fill)]);
        for (program, lift, marks) in [
            (&self.strokes, LIFT_STROKES, strokes.collect::<Vec<_>>()),
            (&self.dots, LIFT_DOTS, dots.collect()),
        ] {
            if marks.is_empty() {
                continue;
            }
            let buffers = [0, 1, 2].map(|k| {
                InstanceBuffer::new_with_data(
                    &self.context,
                    &marks.iter().map(|mark| mark[k]).collect::<Vec<_>>(),
                )
            });
            for (depth_test, behind) in [(DepthTest::Greater, 1f32), (DepthTest::LessOrEqual, 0.0)]
            {
                use_view(program, view, lift);
                program.use_uniform("behind", behind);
                program.use_uniform("pixelsPerPoint", target.pixels_per_point);
                program.use_vertex_attribute("corner", &self.square);
                for (name, buffer) in ["start", "end", "color"].into_iter().zip(&buffers) {
                    program.use_instance_attribute(name, buffer);
                }
                let states = RenderStates {
                    write_mask: WriteMask::COLOR,
                    depth_test,
                    blend: OVER,
                    ..RenderStates::default()
                };
                program.draw_arrays_instanced(
                    states,
                    target.viewport,
                    self.square.vertex_count(),
                    marks.len() as u32,
                );
            }
        }
    }
}

impl Uploaded {
    fn new(context: &Context, shell: &Arc<Shell>) -> Self {
        let (mesh, centre, size) =
            (&shell.mesh, shell.bounds.centre(), shell.bounds.size().max(f64::MIN_POSITIVE));
        let positions: Vec<_> =
            mesh.positions.iter().map(|position| single((position - centre) / size)).collect();
        let normals: Vec<_> = mesh.normals.iter().copied().map(single).collect();
        let paint: Vec<_> = (0..positions.len())
            .map(|k| color(shell.colors.as_ref().map_or([0; 4], |colors| colors[k])))
            .collect();
        let (values, unit) = (&shell.details.curvatures, size.powi(shell.details.power));
        let curvatures: Vec<_> = (0..positions.len())
            .map(|k| values.get(k).map_or(0.0, |value| (value * unit).clamp(-1e30, 1e30) as f32))
            .collect();
        Self {
            shell: Arc::downgrade(shell),
            positions: VertexBuffer::new_with_data(context, &positions),
            normals: VertexBuffer::new_with_data(context, &normals),
            paint: VertexBuffer::new_with_data(context, &paint),
            curvatures: VertexBuffer::new_with_data(context, &curvatures),
            triangles: ElementBuffer::new_with_data(context, mesh.lattice.triangles.as_flattened()),
        }
    }
}

/// Sets the uniforms of `common.glsl`.
fn use_view(program: &Program, view: &View, lift: f32) {
    program.use_uniform("halfSize", Vec2::new(view.size.x as f32, view.size.y as f32) / 2.0);
    program.use_uniform("focalLength", view.focal_length() as f32);
    program.use_uniform("perspective", if view.camera.orthographic { 0f32 } else { 1.0 });
    program.use_uniform("nearest", NEAR as f32 / 2.0);
    program.use_uniform("lift", lift);
}

fn address(shell: &Arc<Shell>) -> usize {
    Arc::as_ptr(shell).addr()
}

fn single(vector: Vector) -> Vec3 {
    Vec3::new(vector.x as f32, vector.y as f32, vector.z as f32)
}

fn color(rgba: Rgba) -> Vec4 {
    rgba.map(|part| f32::from(part) / 255.0).into()
}
