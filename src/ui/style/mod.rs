//! How the window looks: its colours, fonts and sizes, and the widgets and marks that are made of them.

pub(crate) mod colours;
pub(crate) mod fonts;
pub(crate) mod lengths;
pub(crate) mod looks;
pub(crate) mod marks;
pub(crate) mod sizes;
pub(crate) mod text_field;
pub(crate) mod theme;
pub(crate) mod widgets;
