//! What the texts of a garment file say: quantities, rules and units.

use super::garments::{BODY, FOLD, block, garment, piece, polyline, text};
use super::support::{read, read_but, warns};
use crate::import::Import;
use crate::import::alternative::Alternative;
use crate::model::options::Role;
use crate::model::reading::Reading;
use crate::model::{Mirror, Rotations, Unit};

fn with_texts(texts: &[&str]) -> String {
    let texts: String = texts.iter().map(|words| text("1", words)).collect();
    piece(&(polyline("1", true, &BODY) + &texts))
}

fn offers(import: &Import) -> Vec<Alternative> {
    let warnings = import.warnings.iter();
    warnings
        .filter_map(|found| found.warning.alternative())
        .collect()
}

fn hands(import: &Import) -> (usize, Mirror) {
    let part = &import.job.parts[0];
    (part.quantity, part.mirror)
}

#[test]
fn an_even_quantity_is_pairs_unless_the_operator_says_otherwise() {
    for count in [2, 4] {
        let file = with_texts(&[&format!("Quantity: {count}")]);
        let import = read(&file);
        assert_eq!(hands(&import), (count, Mirror::Pairs));
        assert_eq!(offers(&import), [Alternative::Reading(Reading::SameHand)]);
        let other = read_but(&file, |options| offers(&import)[0].apply(options));
        assert_eq!(hands(&other), (count, Mirror::Never));
        assert!(other.warnings.is_empty());
    }
}

#[test]
fn stated_hands_odd_quantities_and_symmetric_pieces() {
    let stated = read(with_texts(&["Quantity: 2,0"]));
    assert_eq!(hands(&stated), (2, Mirror::Never));
    assert!(stated.warnings.is_empty());

    let odd = read(with_texts(&["Quantity: 3"]));
    assert_eq!(hands(&odd), (3, Mirror::Never));
    assert!(warns(&odd, "odd"));

    let half = polyline("1", true, &BODY) + FOLD + &text("1", "Quantity: 2");
    assert!(read(piece(&half)).warnings.is_empty());
}

#[test]
fn a_quantity_of_0_is_one_only_if_all_are_0() {
    let file = |other: &str| {
        let body = |quantity| polyline("1", true, &BODY) + &text("1", quantity);
        garment(&(block("a", "M", &body("Quantity: 0")) + &block("b", "M", &body(other))))
    };
    let unfilled = read(file("Quantity: 0,0"));
    assert_eq!(unfilled.job.copies(), 2);
    assert!(warns(&unfilled, "one of each"));

    let unwanted = read(file("Quantity: 1"));
    assert_eq!(unwanted.job.copies(), 1);
    assert!(unwanted.warnings[0].warning.is_loss());
    let shown = unwanted.preview.unwrap().strokes;
    let roles: Vec<Role> = shown.iter().map(|(_, role)| *role).collect();
    assert_eq!(roles, [Role::Ignore, Role::Cut]);
}

#[test]
fn a_piece_keeps_to_its_rules_unless_they_are_ignored() {
    let file = with_texts(&["Rotation: 0", "Flip: X", "Tilt: +/-3", "Fold: N"]);
    let import = read(&file);
    let part = &import.job.parts[0];
    assert_eq!(part.rotations, Rotations::ways(1));
    assert_eq!((part.tilt, part.mirror), (3.0, Mirror::Allowed));

    let ignored = read_but(&file, |options| offers(&import)[0].apply(options));
    let part = &ignored.job.parts[0];
    assert_eq!(part.rotations, Rotations::ways(2));
    assert_eq!((part.tilt, part.mirror), (0.0, Mirror::Never));

    let quarters = read(with_texts(&["Rotation: 90", "Flip: Y", "Quantity: 1,1"]));
    assert_eq!(quarters.job.parts[0].rotations, Rotations::ways(4));
    assert_eq!(hands(&quarters), (2, Mirror::Pairs));
}

#[test]
fn a_rule_that_cannot_be_kept_is_named() {
    for rule in [
        "Rotation: some",
        "Rotation: 360",
        "Tilt: 80",
        "Flip: ?",
        "Fold: Y",
    ] {
        assert!(warns(&read(with_texts(&[rule])), rule), "{rule}");
    }
    assert!(
        read(with_texts(&["Rotation: 180", "Flip: N", "Tilt: 0"]))
            .warnings
            .is_empty()
    );
}

#[test]
fn a_size_that_no_garment_has_offers_another_unit() {
    let in_centimetres = piece(&polyline(
        "1",
        true,
        &BODY.map(|(x, y)| (x / 10.0, y / 10.0)),
    ));
    let in_millimetres = with_texts(&[]).replace("METRIC", "ENGLISH");
    for (file, unit) in [(in_centimetres, Unit::Cm), (in_millimetres, Unit::Mm)] {
        assert_eq!(offers(&read(&file)), [Alternative::Units(unit)]);
        let chosen = read_but(&file, |options| options.units = Some(unit));
        assert!(chosen.warnings.is_empty());
    }
}
