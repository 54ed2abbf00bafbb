//! Type in two weights, and the icons.

use eframe::egui::{Context, FontData, FontDefinitions, FontFamily, FontId};
use std::sync::Arc;

pub(crate) use lucide_icons::Icon;

const BOLD: &str = "bold";

pub(crate) const TINY: FontId = FontId::proportional(10.0);
pub(crate) const SMALL: FontId = FontId::proportional(11.0);
pub(crate) const NOTE: FontId = FontId::proportional(12.0);
pub(crate) const BODY: FontId = FontId::proportional(13.0);
pub(crate) const ICON: FontId = FontId::proportional(16.0);
pub(crate) const TAGLINE: FontId = FontId::proportional(16.0);

pub(crate) fn strong() -> FontId {
    bold(BODY.size)
}

pub(crate) fn heading() -> FontId {
    bold(16.0)
}

pub(crate) fn logo() -> FontId {
    bold(40.0)
}

fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

/// They take effect in the next frame. An icon can then stand in any text.
pub(super) fn install(context: &Context) {
    let mut fonts = FontDefinitions::default();
    let faces = [
        ("regular", ttf_noto_sans::REGULAR),
        (BOLD, ttf_noto_sans::BOLD),
        ("icons", lucide_icons::LUCIDE_FONT_BYTES),
    ];
    for (name, bytes) in faces {
        let data = Arc::new(FontData::from_static(bytes));
        fonts.font_data.insert(name.into(), data);
    }
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    let families = [
        (FontFamily::Proportional, "regular"),
        (FontFamily::Name(BOLD.into()), BOLD),
    ];
    for (family, face) in families {
        let mut names = vec![face.into(), "icons".into()];
        names.extend(fallbacks.iter().cloned());
        fonts.families.insert(family, names);
    }
    context.set_fonts(fonts);
}

pub(crate) fn are_ready(context: &Context) -> bool {
    context.fonts(|fonts| fonts.families().contains(&FontFamily::Name(BOLD.into())))
}
