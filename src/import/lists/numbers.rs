//! Numbers as people and spreadsheets write them.

/// Between thousands, in one country or another.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    Plain(f64),
    /// Its decimal mark shows which one the list uses.
    Marked(f64, char),
    /// Such as 1,250. `decimal` is its value if `mark` is the decimal one, and else it is a thousand times that.
    Ambiguous {
        decimal: f64,
        mark: char,
    },
}

impl Reading {
    /// `None` if it is ambiguous, and the list's decimal mark is not known.
    pub fn value(self, decimal_mark: Option<char>) -> Option<f64> {
        match self {
            Self::Plain(value) | Self::Marked(value, _) => Some(value),
            Self::Ambiguous { decimal, mark } if mark == decimal_mark? => Some(decimal),
            Self::Ambiguous { decimal, .. } => Some((decimal * 1e3).round()),
        }
    }
}

/// A number, and the words before and after it, such as a currency or a unit.
pub(super) struct Figure<'a> {
    pub before: &'a str,
    pub reading: Reading,
    pub after: &'a str,
}

pub(super) fn figure(text: &str) -> Option<Figure<'_>> {
    // Spreadsheets keep a number as text with these.
    let text = text.trim_start_matches('\'');
    let quoted = text.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    let text = quoted.unwrap_or(text);
    let begins = |letter: char| letter.is_ascii_digit() || "+-−.,".contains(letter);
    let start = text.find(begins)?;
    let end = text.rfind(|letter: char| letter.is_ascii_digit())? + 1;
    Some(Figure {
        before: text[..start].trim(),
        reading: reading(&text.get(start..end)?.replace('−', "-"))?,
        after: text[end..].trim_start_matches('.').trim(),
    })
}

fn reading(text: &str) -> Option<Reading> {
    if text.contains('/') {
        return fraction(text).map(Reading::Plain);
    }
    let Some(place) = text.rfind(['.', ',']) else {
        return whole(text, &GROUPING)?.parse().ok().map(Reading::Plain);
    };
    let mark = char::from(text.as_bytes()[place]);
    let other = if mark == '.' { ',' } else { '.' };
    let head = &text[..place];
    let tail = &text[place + 1..];
    if head.contains(mark) {
        return Some(Reading::Marked(whole(text, &[mark])?.parse().ok()?, other));
    }
    let grouping = [&GROUPING[..], &[other]].concat();
    let decimal = format!("{}.{tail}", whole(head, &grouping)?).parse().ok()?;
    let digits = head.trim_start_matches(['+', '-']);
    let may_be_thousands =
        (1..=3).contains(&digits.len()) && !digits.starts_with('0') && is_group(tail);
    Some(if may_be_thousands {
        Reading::Ambiguous { decimal, mark }
    } else {
        Reading::Marked(decimal, mark)
    })
}

fn is_group(digits: &str) -> bool {
    digits.len() == 3 && digits.bytes().all(|digit| digit.is_ascii_digit())
}

/// Without its thousands marks. `None` if they do not part it in threes.
fn whole(text: &str, marks: &[char]) -> Option<String> {
    let groups: Vec<&str> = text.split(marks).collect();
    let has_threes = groups[1..].iter().all(|group| is_group(group));
    has_threes.then(|| groups.concat())
}

/// "3/4" or "12 3/4", as inches are written.
fn fraction(text: &str) -> Option<f64> {
    let (units, part) = text.split_once([' ', '-']).unwrap_or(("0", text));
    let (above, below) = part.split_once('/')?;
    let [units, above, below] = [units, above, below].map(|it| it.parse::<u32>().ok());
    let is_of_an_inch = below?.is_power_of_two() && above? < below?;
    is_of_an_inch.then_some(f64::from(units?) + f64::from(above?) / f64::from(below?))
}

#[cfg(test)]
mod tests {
    use super::figure;

    #[test]
    fn a_number_is_read_in_any_country_and_never_guessed() {
        let value = |text, mark| figure(text)?.reading.value(mark);
        for text in [
            "1250.5",
            "1250,5",
            "1.250,5",
            "1,250.50",
            "1 250,5",
            "1'250.5",
            "€ 1250.5",
            "1250 1/2 in",
            "1.2505E3",
        ] {
            assert_eq!(value(text, None), Some(1250.5), "{text}");
        }
        assert_eq!(value("1,250", None), None);
        assert_eq!(value("1,250", Some('.')), Some(1250.0));
        assert_eq!(value("1,250", Some(',')), Some(1.25));
        assert_eq!(value("0,125", None), Some(0.125));
        for text in ["", "two", "1,2,3", "12 34", "2 x 3", "3/7"] {
            assert_eq!(value(text, Some('.')), None, "{text}");
        }
    }
}
