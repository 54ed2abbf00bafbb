//! The formats that offcut writes.

use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::{Error, Machine, Result};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Dxf,
    Svg,
    GCode,
    Hpgl,
    Report,
    PartsList,
    Layout,
    DotsModel,
    Project,
}

impl Format {
    pub const ALL: [Self; 9] = [
        Self::Dxf,
        Self::Svg,
        Self::GCode,
        Self::Hpgl,
        Self::Report,
        Self::PartsList,
        Self::Layout,
        Self::DotsModel,
        Self::Project,
    ];

    /// What G-code is called besides `.nc`.
    pub const OTHER_G_CODE: [&str; 3] = ["ngc", "gcode", "tap"];

    pub fn for_machine(machine: &Machine) -> Self {
        Self::of(&Path::new("cut").with_extension(&machine.extension)).unwrap_or(Self::GCode)
    }

    /// The format that a file's extension names.
    pub fn of(path: &Path) -> Result<Self> {
        let extension = files::extension(path);
        for format in Self::ALL {
            if format.extension() == extension
                || (format == Self::GCode && Self::OTHER_G_CODE.contains(&&*extension))
            {
                return Ok(format);
            }
        }
        let known = Self::ALL.map(Self::extension).into();
        Err(Error::new(ExportError::UnknownExtension { known }).within(path.display()))
    }

    /// Whether each sheet gets a file of its own.
    pub const fn is_per_sheet(self) -> bool {
        match self {
            Self::Dxf | Self::Svg | Self::GCode | Self::Hpgl => true,
            Self::Report | Self::PartsList | Self::Layout | Self::DotsModel | Self::Project => {
                false
            }
        }
    }

    /// Whether one file holds all the materials.
    pub const fn is_for_all_materials(self) -> bool {
        matches!(self, Self::Report | Self::PartsList | Self::Project)
    }

    pub const fn extension(self) -> &'static str {
        match self {
            Self::Dxf => "dxf",
            Self::Svg => "svg",
            Self::GCode => "nc",
            Self::Hpgl => "plt",
            Self::Report => "pdf",
            Self::PartsList => "csv",
            Self::Layout => "json",
            Self::DotsModel => "mps",
            Self::Project => "offcut",
        }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Dxf => "DXF",
            Self::Svg => "SVG",
            Self::GCode => "G-code",
            Self::Hpgl => "HPGL",
            Self::Report => "PDF, report or true size",
            Self::PartsList => "Parts list, CSV",
            Self::Layout => "Layout, JSON",
            Self::DotsModel => "Dots model, MPS",
            Self::Project => "Project",
        }
    }
}
