//! Fonts and colours, for the dark theme and the light one.

use std::sync::Arc;

use egui::{
    Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme,
    vec2,
};

use crate::render::Rgba;
use crate::{Object, Verdict};

/// The colours that are not egui's own.
pub struct Palette {
    /// The viewport's background, top and bottom.
    pub sky: [Color32; 2],
    /// Boundary curves, and text over the viewport.
    pub ink: Rgba,
    /// The grid.
    pub grid: Rgba,
    /// A control net.
    pub net: Rgba,
    /// A control point, and the rim of every dot.
    pub point: Rgba,
    /// The rim of a dot.
    pub rim: Rgba,
    /// What is selected, or can be dragged in a panel.
    pub selected: Rgba,
    /// The net of a result.
    pub result: Rgba,
    /// A good verdict. It always comes with a sign and a word.
    pub good: Rgba,
    /// A bad verdict.
    pub bad: Rgba,
    /// A verdict that is neither.
    pub doubtful: Rgba,
    panel: Color32,
    well: Color32,
    control: [Color32; 3],
    text: [Color32; 2],
    accent: Color32,
}

const DARK: Palette = Palette {
    sky: [Color32::from_rgb(44, 50, 63), Color32::from_rgb(21, 24, 31)],
    ink: [232, 238, 248, 255],
    grid: [150, 165, 195, 62],
    net: [222, 228, 240, 150],
    point: [250, 250, 252, 255],
    rim: [18, 21, 28, 255],
    selected: [255, 184, 61, 255],
    result: [255, 143, 190, 255],
    good: [98, 208, 160, 255],
    bad: [255, 116, 106, 255],
    doubtful: [240, 196, 96, 255],
    panel: Color32::from_rgb(30, 33, 41),
    well: Color32::from_rgb(21, 23, 30),
    control: [
        Color32::from_rgb(48, 53, 65),
        Color32::from_rgb(62, 69, 84),
        Color32::from_rgb(76, 84, 102),
    ],
    text: [Color32::from_rgb(208, 214, 225), Color32::from_rgb(146, 155, 172)],
    accent: Color32::from_rgb(48, 98, 168),
};

const LIGHT: Palette = Palette {
    sky: [Color32::from_rgb(252, 253, 255), Color32::from_rgb(218, 224, 234)],
    ink: [28, 38, 58, 255],
    grid: [70, 88, 120, 70],
    net: [38, 48, 70, 170],
    point: [255, 255, 255, 255],
    rim: [28, 38, 58, 255],
    selected: [240, 140, 0, 255],
    result: [190, 30, 110, 255],
    good: [10, 124, 86, 255],
    bad: [200, 44, 36, 255],
    doubtful: [156, 104, 0, 255],
    panel: Color32::from_rgb(245, 246, 249),
    well: Color32::WHITE,
    control: [
        Color32::from_rgb(224, 228, 235),
        Color32::from_rgb(210, 216, 226),
        Color32::from_rgb(194, 202, 216),
    ],
    text: [Color32::from_rgb(30, 36, 48), Color32::from_rgb(96, 105, 122)],
    accent: Color32::from_rgb(176, 208, 250),
};

/// The font families of formulas: italic, and upright.
pub const MATHEMATICS: [&str; 2] = ["italic", "upright"];
/// A surface with no colour of its own.
pub const SURFACE: Rgba = [104, 160, 226, 255];
/// X, Y and Z.
pub const AXES: [Rgba; 3] = [[230, 96, 96, 255], [104, 190, 110, 255], [96, 150, 245, 255]];
/// Pieces and curves of a plot, in turn: Okabe and Ito's colours for the colour-blind, and one more.
const PIECES: [Rgba; 7] = [
    [230, 159, 0, 255],
    [0, 158, 115, 255],
    [204, 121, 167, 255],
    [86, 180, 233, 255],
    [213, 94, 0, 255],
    [214, 202, 76, 255],
    [136, 120, 220, 255],
];

impl Palette {
    /// The palette of the window's present theme.
    pub fn of(context: &egui::Context) -> &'static Self {
        Self::for_theme(context.theme())
    }

    /// The palette of a theme.
    pub fn for_theme(theme: Theme) -> &'static Self {
        if theme == Theme::Dark { &DARK } else { &LIGHT }
    }

    /// The sign and the colour of a verdict.
    pub fn verdict(&self, verdict: Verdict) -> (&'static str, Rgba) {
        use egui_phosphor::regular::{CHECK_CIRCLE, QUESTION, X_CIRCLE};
        match verdict {
            Verdict::Regular => (CHECK_CIRCLE, self.good),
            Verdict::Singular => (X_CIRCLE, self.bad),
            Verdict::Undecided => (QUESTION, self.doubtful),
        }
    }
}

/// The colour of an object.
pub fn object_color(object: &Object) -> Rgba {
    object.color.map_or(SURFACE, |[red, green, blue]| [red, green, blue, 255])
}

/// The colour of the k-th of `count` pieces. The last never matches the first, which it may touch.
pub fn piece_color(k: usize, count: usize) -> Rgba {
    let wraps_round = k > 0 && k + 1 == count && k.is_multiple_of(PIECES.len());
    // A lone piece is green, since the first colour is close to that of its handles.
    PIECES[if wraps_round {
        3
    } else if count == 1 {
        1
    } else {
        k % PIECES.len()
    }]
}

/// The colour map for amounts, at a share from 0 to 1.
pub fn heat(share: f64) -> Rgba {
    from_gradient(colorous::VIRIDIS, share)
}

/// The colour map for signed values, at a share from 0 to 1 with zero in the middle.
pub fn diverging(share: f64) -> Rgba {
    from_gradient(colorous::RED_BLUE, 0.92 - 0.84 * share.clamp(0.0, 1.0))
}

fn from_gradient(gradient: colorous::Gradient, share: f64) -> Rgba {
    let color = gradient.eval_continuous(if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) });
    [color.r, color.g, color.b, 255]
}

/// A colour at another opacity.
pub fn faded([red, green, blue, _]: Rgba, opacity: u8) -> Rgba {
    [red, green, blue, opacity]
}

/// A colour for egui.
pub fn color32([red, green, blue, opacity]: Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, opacity)
}

/// Sets the fonts and both themes.
pub fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    // For subscripts, arrows and Greek. It goes before the emoji fonts, which have some of those too.
    fonts
        .font_data
        .insert("dejavu".into(), Arc::new(FontData::from_static(dejavu::sans::regular())));
    for (family, place) in [(FontFamily::Proportional, 2), (FontFamily::Monospace, 1)] {
        fonts.families.entry(family).or_default().insert(place, "dejavu".into());
    }
    for (name, font) in
        MATHEMATICS.into_iter().zip([dejavu::serif::italic(), dejavu::serif::regular()])
    {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(font)));
        fonts.families.insert(FontFamily::Name(name.into()), vec![name.into(), "dejavu".into()]);
    }
    context.set_fonts(fonts);

    for theme in [Theme::Dark, Theme::Light] {
        let palette = Palette::for_theme(theme);
        context.style_mut_of(theme, |style| {
            for (text, size) in [
                (TextStyle::Body, 13.5),
                (TextStyle::Button, 13.5),
                (TextStyle::Small, 11.5),
                (TextStyle::Heading, 16.0),
            ] {
                style.text_styles.insert(text, FontId::proportional(size));
            }
            style.text_styles.insert(TextStyle::Monospace, FontId::monospace(11.5));
            (style.spacing.item_spacing, style.spacing.button_padding) =
                (vec2(7.0, 6.0), vec2(7.0, 3.0));
            style.spacing.interact_size.y = 21.0;
            style.interaction.selectable_labels = false;

            let visuals = &mut style.visuals;
            (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) =
                (palette.panel, palette.panel, palette.well);
            (visuals.selection.bg_fill, visuals.selection.stroke) =
                (palette.accent, Stroke::new(1.0, color32(palette.ink)));
            visuals.weak_text_color = Some(palette.text[1]);
            let widgets = &mut visuals.widgets;
            widgets.noninteractive.bg_stroke.color = palette.control[0];
            (widgets.noninteractive.fg_stroke.color, widgets.inactive.fg_stroke.color) =
                (palette.text[0], palette.text[0]);
            for (widget, fill) in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active]
                .into_iter()
                .zip(palette.control)
            {
                (widget.bg_fill, widget.weak_bg_fill, widget.corner_radius) =
                    (fill, fill, CornerRadius::same(4));
            }
        });
    }
}
