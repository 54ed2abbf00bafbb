//! What offcut stores and reads back: the project and the layout JSON.

pub(crate) mod layout_json;
pub(crate) mod project;
