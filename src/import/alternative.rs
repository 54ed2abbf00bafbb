//! A change of options that a warning offers. The command line words it as a flag, and the window as a button.

use crate::model::Unit;
use crate::model::options::{Frame, ImportOptions, Role, same_layer};
use crate::model::reading::Reading;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Alternative {
    Reading(Reading),
    Units(Unit),
    Frame(Frame),
    Layer {
        name: String,
        role: Role,
    },
    /// Closes gaps up to this wide, in job units.
    Join(f64),
}

impl Alternative {
    pub fn apply(&self, options: &mut ImportOptions) {
        match self {
            Self::Reading(reading) => {
                options.readings.insert(*reading);
            }
            Self::Units(unit) => options.units = Some(*unit),
            Self::Frame(frame) => options.frame = *frame,
            Self::Layer { name, role } => {
                options.roles.retain(|other, _| !same_layer(other, name));
                options.roles.insert(name.clone(), *role);
            }
            Self::Join(gap) => options.join = *gap,
        }
    }
}
