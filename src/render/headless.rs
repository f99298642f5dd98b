//! An OpenGL context with no display, through EGL.

use crate::{Error, ErrorKind, Result};

use super::Renderer;

/// Runs `work` with a renderer that needs no window.
pub fn with_renderer<T>(work: impl FnOnce(&mut Renderer) -> Result<T>) -> Result<T> {
    let (_context, mut renderer) = egl::renderer().map_err(|cause| {
        Error::new(ErrorKind::Io, format!("drawing with no window needs OpenGL 3.3 through EGL (on Debian: libegl1 and libgl1-mesa-dri): {cause}"))
    })?;
    work(&mut renderer)
}

#[cfg(target_os = "macos")]
mod egl {
    pub fn renderer() -> Result<((), super::Renderer), &'static str> {
        Err("macOS has no EGL; use File → Export in the editor")
    }
}

#[cfg(not(target_os = "macos"))]
#[allow(unsafe_code, reason = "every way to make an OpenGL context is unsafe")]
mod egl {
    use std::error::Error;

    use glutin::api::egl::context::PossiblyCurrentContext;
    use glutin::api::egl::device::Device;
    use glutin::api::egl::display::Display;
    use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
    use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
    use glutin::display::GlDisplay;

    use super::Renderer;

    type Made = Result<(PossiblyCurrentContext, Renderer), Box<dyn Error>>;

    /// A current context on the first device that gives one. It must outlive the renderer.
    pub fn renderer() -> Made {
        let none: Made = Err("there is no graphics device".into());
        Device::query_devices()?.fold(none, |made, device| made.or_else(|_| on_device(&device)))
    }

    fn on_device(device: &Device) -> Made {
        let template =
            ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty()).build();
        let attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .build(None);
        // SAFETY: these calls are unsafe for the native handles that they may be given, and get none.
        // The functions are loaded from the display whose context has just been made current.
        let (context, gl) = unsafe {
            let display = Display::with_device(device, None)?;
            let config =
                display.find_configs(template)?.next().ok_or("the device has no configuration")?;
            let context =
                display.create_context(&config, &attributes)?.make_current_surfaceless()?;
            (
                context,
                three_d::context::Context::from_loader_function_cstr(|name| {
                    display.get_proc_address(name)
                }),
            )
        };
        Ok((context, Renderer::new(gl.into())?))
    }
}
