//! Counts in job files, which may be written as `4` or as `4.0`.

pub(super) fn is_count(value: f64) -> bool {
    value >= 0.0 && value.fract() == 0.0
}
