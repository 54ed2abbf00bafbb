//! What a toolpath could not do as it was asked.

/// Each is about all the copies of a part, which it names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub(crate) enum Warning {
    #[error("part “{0}” has a slot or a corner narrower than the kerf, which is not cut")]
    Narrow(String),
    #[error(
        "part “{0}” has no room for a lead-in, so its cut starts on the line; widen the spacing or the margin"
    )]
    NoLead(String),
    #[error(
        "part “{0}” has no scrap beside it for some of its tabs; widen the spacing or the margin"
    )]
    NoTab(String),
    #[error(
        "the cut round part “{0}” runs off the stock; leave a margin of at least half the kerf"
    )]
    OffStock(String),
    #[error("the marks on part “{0}” are left out, as the machine has nothing to mark with")]
    NoMarker(String),
}
