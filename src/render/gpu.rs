//! Drawing a [`Picture`] with three-d.

use std::convert::Infallible;
use std::sync::Arc;

use three_d::core::{
    Blend, BlendEquationType, BlendMultiplierType, ClearState, Context, DepthTest, Program,
    RenderStates, RenderTarget, RenderTargetMultisample, ScissorBox, VertexBuffer, WriteMask,
};
use three_d::{Mat3, Vec2, Vec4, Viewport};

use super::batches::{Batch, Batches, Marks, color, single};
use super::camera::NEAR;
use super::{Picture, Shading, View};
use crate::patch::Vector;
use crate::{Error, Result};

/// How far toward the eye each layer is lifted for the depth test, over the camera's distance. The
/// steps exceed the gap between two meshes of one surface, and are too small to see.
const LIFT_ON_TOP: f32 = 0.002;
const LIFT_STROKES: f32 = 0.004;
const LIFT_DOTS: f32 = 0.008;

/// A picture that is not on the screen is drawn in tiles of this many pixels a side, with the number
/// of samples that OpenGL 3.3 guarantees.
const TILE: u32 = 2048;
const SAMPLES: u32 = 4;
/// Marks are drawn where a surface hides them, with the shaders' `behind` at 1, and then where none does.
const PASSES: [(DepthTest, f32); 2] = [(DepthTest::Greater, 1.0), (DepthTest::LessOrEqual, 0.0)];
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

/// The programs, and the meshes that are on the GPU.
pub struct Renderer {
    context: Context,
    surfaces: Program,
    strokes: Program,
    dots: Program,
    square: VertexBuffer<Vec2>,
    batches: Batches,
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
            batches: Batches::default(),
            context,
        })
    }

    /// Draws over whatever is on the screen already.
    pub fn draw(&mut self, picture: &Picture, view: &View, target: Target) {
        let batches = self.batches.of(&self.context, &picture.surfaces);
        let scissor = ScissorBox::from(target.viewport.intersection(target.clip));
        if scissor.width == 0 || scissor.height == 0 {
            return;
        }
        let screen = RenderTarget::screen(&self.context, target.screen[0], target.screen[1]);
        let Ok(_) = screen
            .clear_partially(scissor, ClearState::depth(1.0))
            .write_partially(scissor, || self.draw_all(picture, &batches, view, target));
    }

    /// Draws over nothing, and returns the rows from the top, with colours multiplied by their opacity.
    pub fn draw_offscreen(
        &mut self,
        picture: &Picture,
        view: &View,
        [width, height]: [u32; 2],
    ) -> Vec<[u8; 4]> {
        let batches = self.batches.of(&self.context, &picture.surfaces);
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
                .write(|| self.draw_all(picture, &batches, view, target));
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

    fn draw_all(
        &self,
        picture: &Picture,
        batches: &[Arc<Batch>],
        view: &View,
        target: Target,
    ) -> std::result::Result<(), Infallible> {
        let (axes, camera) = (view.camera.axes(), &view.camera);
        let placed = |batch: &Batch| {
            (
                Mat3::from(<[[f32; 3]; 3]>::from(axes.cast())),
                single(camera.local(batch.bounds.centre()))
                    .extend((batch.bounds.size() / camera.distance) as f32),
            )
        };
        batches
            .iter()
            .filter(|batch| batch.triangles.count() > 0)
            .for_each(|batch| self.draw_surfaces(picture, batch, placed(batch), view, target));

        let (local, unplaced) = (
            |point: Vector| single(axes * ((point - camera.target) / camera.distance)),
            (Mat3::from([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]), Vec4::unit_w()),
        );
        let [grid, strokes] = <[_; 2]>::from(picture.strokes.split_at(picture.backdrop))
            .map(|strokes| Marks::of_strokes(&self.context, strokes.iter().copied(), local));
        let own = batches
            .iter()
            .filter_map(|batch| Some((batch.lines.as_ref()?, placed(batch), &PASSES[1..])));
        for (marks, (rotation, placement), passes) in grid
            .iter()
            .map(|marks| (marks, unplaced, &PASSES[1..]))
            .chain(own)
            .chain(strokes.iter().map(|marks| (marks, unplaced, &PASSES[..])))
        {
            for &pass in passes {
                self.strokes.use_uniform("rotation", rotation);
                self.strokes.use_uniform("placement", placement);
                self.strokes.use_uniform("boldness", picture.boldness);
                use_view(&self.strokes, view, LIFT_STROKES);
                self.draw_marks(&self.strokes, marks, pass, target);
            }
        }
        let dots = Marks::new(
            &self.context,
            picture
                .dots
                .iter()
                .map(|dot| [local(dot.centre).extend(dot.radius), color(dot.rim), color(dot.fill)]),
        );
        for (dots, pass) in dots.iter().flat_map(|dots| PASSES.map(|pass| (dots, pass))) {
            use_view(&self.dots, view, LIFT_DOTS);
            self.draw_marks(&self.dots, dots, pass, target);
        }
        Ok(())
    }

    fn draw_surfaces(
        &self,
        picture: &Picture,
        batch: &Batch,
        (rotation, placement): (Mat3, Vec4),
        view: &View,
        target: Target,
    ) {
        let program = &self.surfaces;
        use_view(program, view, if batch.on_top { LIFT_ON_TOP } else { 0.0 });
        program.use_uniform("rotation", rotation);
        program.use_uniform("placement", placement);
        let finish = match picture.shading {
            Shading::Zebra => 1,
            Shading::Reflection => 2,
            Shading::Gaussian | Shading::Mean => 3,
            Shading::Smooth | Shading::Lines | Shading::Wireframe => 0,
        };
        program.use_uniform("finish", finish);
        program.use_uniform(
            "fullScale",
            (picture.scale.0 * batch.bounds.size().powi(batch.power)).clamp(1e-30, 1e30) as f32,
        );
        program.use_uniform_array("colorMap", &picture.scale.1.map(color));
        program.use_vertex_attribute("position", &batch.positions);
        program.use_vertex_attribute("normal", &batch.normals);
        program.use_vertex_attribute("own", &batch.colors);
        program.use_vertex_attribute("paint", &batch.paint);
        program.use_vertex_attribute("curvature", &batch.curvatures);
        program.draw_elements(RenderStates::default(), target.viewport, &batch.triangles);
    }

    fn draw_marks(
        &self,
        program: &Program,
        marks: &Marks,
        (depth_test, behind): (DepthTest, f32),
        target: Target,
    ) {
        program.use_uniform("behind", behind);
        program.use_uniform("pixelsPerPoint", target.pixels_per_point);
        program.use_vertex_attribute("corner", &self.square);
        for (name, buffer) in ["start", "end", "color"].into_iter().zip(&marks.buffers) {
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
            marks.count,
        );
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
