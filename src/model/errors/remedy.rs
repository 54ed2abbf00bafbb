//! What the operator can change to get past an error or a warning.

/// The command line words a remedy as a flag, and the window as a control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Give a roll, sheets or a drawn sheet.
    GiveStock,
    /// Use the command line, as there is no window.
    NestWithoutWindow,
    /// Run the dots solver, which alone has a model to write.
    UseDotsSolver,
}
