//! Setting a formula. The markup is a little of TeX's: `_` and `^` before a letter or a `{group}`,
//! `\frac{}{}`, and `\text{}` for upright words.

use std::iter::Peekable;
use std::str::Chars;
use std::sync::Arc;

use egui::{
    Color32, FontFamily, FontId, Galley, Sense, Stroke, Ui, Vec2, WidgetInfo, WidgetType, vec2,
};

/// The size of a formula that has room, and of scripts and of the parts of a fraction over their base.
const SIZE: f32 = 17.0;
const SCRIPT: f32 = 0.7;
const FRACTION: f32 = 0.9;
/// Over the size: how far the font's letters reach above and below the baseline, how far its lines
/// do above it, and how high the bar of a fraction stands.
const REACH: [f32; 2] = [0.8, 0.25];
const ASCENT: f32 = 0.93;
const BAR: f32 = 0.31;

/// Glyphs and bars, placed from the left end of the baseline.
#[derive(Default)]
struct Set {
    glyphs: Vec<(Vec2, Arc<Galley>)>,
    bars: Vec<(Vec2, f32)>,
    width: f32,
    above: f32,
    below: f32,
}

impl Set {
    fn put(&mut self, other: Self, at: Vec2) {
        self.glyphs.extend(other.glyphs.into_iter().map(|(own, glyph)| (own + at, glyph)));
        self.bars.extend(other.bars.into_iter().map(|(own, length)| (own + at, length)));
        self.width = self.width.max(at.x + other.width);
        (self.above, self.below) =
            (self.above.max(other.above - at.y), self.below.max(other.below + at.y));
    }
}

struct Setter<'a> {
    ui: &'a Ui,
    rest: Peekable<Chars<'a>>,
}

/// Shows a formula in the middle of a line, and smaller if it would not fit.
pub fn formula(ui: &mut Ui, markup: &str) {
    let set = |ui: &Ui, size: f32| Setter { ui, rest: markup.chars().peekable() }.row(size, false);
    let set =
        set(ui, (SIZE * (ui.available_width() / set(ui, SIZE).width).min(1.0)).floor().max(6.0));
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), set.above + set.below + 2.0),
        Sense::hover(),
    );
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, markup));
    let (origin, ink) = (
        rect.center_top() + vec2(-set.width / 2.0, set.above + 1.0),
        ui.visuals().strong_text_color(),
    );
    set.glyphs.into_iter().for_each(|(at, glyph)| ui.painter().galley(origin + at, glyph, ink));
    for (at, length) in set.bars {
        ui.painter()
            .line_segment([origin + at, origin + at + vec2(length, 0.0)], Stroke::new(1.0, ink));
    }
}

impl Setter<'_> {
    /// Everything up to the end of the group.
    fn row(&mut self, size: f32, upright: bool) -> Set {
        let (mut row, mut base_end) = (Set::default(), 0.0);
        while let Some(&letter) = self.rest.peek() {
            if letter == '}' {
                self.rest.next();
                break;
            } else if letter == '_' || letter == '^' {
                self.rest.next();
                let shift = if letter == '_' { 0.27 } else { -0.42 };
                row.put(self.item(size * SCRIPT, upright), vec2(base_end, shift * size));
            } else {
                row.put(self.item(size, upright), vec2(row.width, 0.0));
                base_end = row.width;
            }
        }
        row
    }

    /// A letter, a group or a command.
    fn item(&mut self, size: f32, upright: bool) -> Set {
        match self.rest.next() {
            Some('{') => self.row(size, upright),
            Some('\\') => {
                let name: String =
                    std::iter::from_fn(|| self.rest.next_if(char::is_ascii_alphabetic)).collect();
                if name == "frac" { self.fraction(size) } else { self.item(size, true) }
            }
            Some(sign @ ('∑' | '∏')) => self.glyph(sign, 1.25 * size, true),
            Some(letter) => self.glyph(
                letter,
                size,
                upright || !(letter.is_lowercase() || letter.is_ascii_uppercase()),
            ),
            None => Set::default(),
        }
    }

    fn fraction(&mut self, size: f32) -> Set {
        let [top, bottom] = [(); 2].map(|()| self.item(size * FRACTION, false));
        let (width, bar, air) = (top.width.max(bottom.width) + 0.3 * size, -BAR * size, 0.1 * size);
        let mut whole = Set { bars: vec![(vec2(0.0, bar), width)], width, ..Set::default() };
        let places = [
            vec2((width - top.width) / 2.0, bar - air - top.below),
            vec2((width - bottom.width) / 2.0, bar + air + bottom.above),
        ];
        [top, bottom].into_iter().zip(places).for_each(|(part, at)| whole.put(part, at));
        whole
    }

    fn glyph(&self, letter: char, size: f32, upright: bool) -> Set {
        let family = FontFamily::Name(crate::app::theme::MATHEMATICS[usize::from(upright)].into());
        let glyph = self.ui.painter().layout_no_wrap(
            letter.into(),
            FontId::new(size, family),
            Color32::PLACEHOLDER,
        );
        let (width, [above, below]) = (glyph.size().x, REACH.map(|reach| reach * size));
        Set {
            glyphs: vec![(vec2(0.0, -ASCENT * size), glyph)],
            bars: Vec::new(),
            width,
            above,
            below,
        }
    }
}
