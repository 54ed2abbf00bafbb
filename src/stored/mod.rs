//! What offcut stores and reads back. These forms have types of their own, so that the model can change under them.

mod common;
mod convert;
mod drawing;
pub(crate) mod layout_json;
pub(crate) mod profile;
pub(crate) mod project;
mod released;
mod runs;
mod setup;
mod sources;
#[cfg(test)]
mod tests;
mod version_1;
mod version_2;
