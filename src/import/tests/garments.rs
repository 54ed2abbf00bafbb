//! Garment files.

use super::support::{dxf, read, rectangle};
use crate::import::ImportOptions;
use crate::import::samples::SHIRT;
use crate::model::Mirror;

#[test]
fn a_garment_is_ordered_by_size_and_material_with_halves_unfolded() {
    let mut order = ImportOptions {
        sizes: [("s".into(), 2), ("L".into(), 1)].into(),
        ..Default::default()
    };
    let job = SHIRT.source().read(&order).unwrap().job;
    let part = |name: &str| job.parts.iter().find(|part| part.name == name).unwrap();
    assert_eq!(job.copies(), 42);
    assert_eq!(part("Front S").quantity, 4);
    assert_eq!(part("Front S").mirror, Mirror::Pairs);
    assert!((part("Back L").drawing.bounds.height() - 2.0 * 290.0 * 1.06).abs() < 1e-6);

    order.material = Some("fusing".into());
    assert_eq!(SHIRT.source().read(&order).unwrap().job.copies(), 3);
}

#[test]
fn a_piece_in_inches_is_turned_to_its_grain_and_counted_for_each_hand() {
    let header = "0 BLOCK 2 p 0 TEXT 8 1 1 Piece~Name:~p 0 TEXT 8 1 1 Quantity:~2,1";
    let grain = "0 LINE 8 7 10 1 20 1 11 1 21 5";
    let outline = rectangle(0.0, 0.0, 2.0, 10.0).replace("70 1", "8 1 70 1");
    let piece = format!("{header} {grain} {outline}");
    let job = read(dxf(&[
        ("BLOCKS", &piece),
        ("ENTITIES", "0 TEXT 1 Units:~ENGLISH"),
    ]))
    .job;
    let quantities: Vec<usize> = job.parts.iter().map(|part| part.quantity).collect();
    assert_eq!(quantities, [2, 1]);
    for part in &job.parts {
        assert_eq!(part.drawing.bounds.width().round(), 254.0);
    }
}
