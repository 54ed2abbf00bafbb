//! The editor's methods, by concern. Each joins that concern's own struct to the project.

mod dragging;
mod opening;
mod previewing;
mod saving;
mod solving;
