//! Numbers as people read them.

/// Up to six significant digits, with no exponent and no trailing zeros.
pub(crate) fn number(value: f64) -> String {
    let leading_place = value.abs().max(1e-6).log10().floor();
    let places = (5.0 - leading_place).max(0.0);
    decimal(value, places as usize)
}

/// "1 part", "2 parts", "2 copies".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let after_consonant = |stem: &&str| !stem.ends_with(['a', 'e', 'o', 'u']);
    match noun.strip_suffix('y').filter(after_consonant) {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}

/// Up to so many decimal places.
pub(crate) fn decimal(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    let text = if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    if text == "-0" {
        "0".into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::counted;

    #[test]
    fn only_one_of_a_thing_is_singular() {
        assert_eq!(
            [0, 1, 2].map(|count| counted(count, "part")),
            ["0 parts", "1 part", "2 parts"]
        );
        assert_eq!(
            [1, 30].map(|count| counted(count, "copy")),
            ["1 copy", "30 copies"]
        );
    }
}
