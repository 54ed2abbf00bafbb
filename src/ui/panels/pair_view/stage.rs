//! What each tab of the pair view draws with.

use crate::editor::Editor;
use crate::geometry::Rect;
use crate::ui::canvas::meshes::Meshes;
use crate::ui::canvas::view::View;
use crate::ui::style::widgets::Picture;

pub(super) struct Stage<'a> {
    pub editor: &'a Editor,
    pub picture: Picture,
    pub view: &'a mut View,
    pub meshes: &'a mut Meshes,
}

impl Stage<'_> {
    pub fn frame(&mut self, everything: Rect) {
        self.view.frame(self.picture.response.rect, everything);
    }
}
