//! Parts' names, made short enough for a label.

use super::job::Job;
use super::part::Part;
use super::placement::Placement;

const SEPARATORS: [char; 5] = [' ', '_', '-', '.', '/'];

/// Each on one line, and without the words that all of them begin with.
pub(crate) fn short_names(parts: &[Part]) -> Vec<String> {
    let prefix = shared_prefix(parts);
    let short = |part: &Part| part.name[prefix..].replace(char::is_control, " ");
    parts.iter().map(short).collect()
}

/// In bytes. It ends with a separator, and leaves a letter of every piece's name.
fn shared_prefix(parts: &[Part]) -> usize {
    let [first, _, ..] = parts else { return 0 };
    let is_shared = |&length: &usize| {
        let keeps_a_word = |part: &Part| {
            let own = part.piece.as_ref().map_or(&part.name, |piece| &piece.name);
            let rest = own.get(length..).unwrap_or_default();
            rest.contains(char::is_alphabetic)
        };
        let prefix = &first.name[..length];
        let has_it = |part: &Part| part.name.starts_with(prefix) && keeps_a_word(part);
        parts.iter().all(has_it)
    };
    let ends = first.name.match_indices(SEPARATORS).map(|(at, _)| at + 1);
    ends.take_while(is_shared).last().unwrap_or(0)
}

/// At most so many letters. The middle goes, as a name ends with its size or its number.
pub(crate) fn without_middle(name: &str, most: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= most {
        return name.into();
    }
    let last_word = letters
        .iter()
        .rev()
        .take_while(|it| !SEPARATORS.contains(it));
    let room = most.saturating_sub(1);
    let tail = last_word.count().max(room / 3).min(room.div_ceil(2));
    let head: String = letters[..room - tail].iter().collect();
    let tail: String = letters[letters.len() - tail..].iter().collect();
    format!("{}…{tail}", head.trim_end())
}

/// What is written on a copy: "M Front #2" for a piece, and else the part's name. `short` is its short name.
pub(crate) fn label(job: &Job, copy: &Placement, short: &str) -> String {
    let Some(piece) = &job.parts[copy.part].piece else {
        return short.into();
    };
    let mut label = match &piece.size {
        Some(size) => {
            let name = short.replace(&format!(" {size} "), " ");
            let name = name.strip_suffix(&format!(" {size}")).unwrap_or(&name);
            format!("{size} {name}")
        }
        None => short.into(),
    };
    // Equal sheets share one file, whichever garments they are cut for.
    if let Some(garment) = copy.garment.filter(|_| !job.stock.has_sheets()) {
        label += &format!(" #{}", u64::from(garment) + 1);
    }
    label
}

#[cfg(test)]
mod tests {
    use super::{Part, short_names, without_middle};
    use crate::model::Rotations;
    use crate::model::random::rectangle;

    fn shortened(names: &[&str]) -> Vec<String> {
        let part = |name: &&str| Part::new(*name, rectangle(1.0, 1.0), 1, Rotations::Free);
        short_names(&names.iter().map(part).collect::<Vec<_>>())
    }

    #[test]
    fn a_name_loses_the_shared_prefix_then_its_middle_and_never_its_size() {
        assert_eq!(
            shortened(&["Polo-24_Front 50", "Polo-24_Facing 52"]),
            ["Front 50", "Facing 52"]
        );
        assert_eq!(shortened(&["plate 1", "plate 2"]), ["plate 1", "plate 2"]);
        assert_eq!(without_middle("Under collar stand XXL", 10), "Under…XXL");
        assert_eq!(without_middle("Größe", 5), "Größe");
    }
}
