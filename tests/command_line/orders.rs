//! Order lists, materials and the stock list.

use super::{BAD_INPUT, Folder};
use std::fs;

const NEST: &str = "nest order.csv --stock-list stock.csv --solver semi-discrete --iterations 1";

impl Folder {
    fn of_order() -> Self {
        Self::with_files_of("samples/order")
    }

    fn names(&self, start: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path("")).unwrap().flatten();
        let names = entries.map(|entry| entry.file_name().into_string().unwrap());
        let mut names: Vec<String> = names.filter(|name| name.starts_with(start)).collect();
        names.sort();
        names
    }

    /// What `inspect` says, but for its first line, which has the list's name.
    fn parts(&self, list: &str) -> String {
        let said = self.ok(&format!("inspect {list}"));
        said.replace(list.split('.').next().unwrap(), "")
    }
}

#[test]
fn one_command_takes_an_order_to_cut_files_and_a_report() {
    let folder = Folder::of_order();
    let said = folder.ok(&format!("{NEST} -o cut.dxf -o report.pdf -o nest.json"));
    assert!(
        said.contains("Steel 3 mm: 328 of 328") && said.contains("Aluminium 5 mm: 92 of 92"),
        "{said}"
    );
    let layouts = folder.names("nest-");
    assert_eq!(layouts.len(), 2);
    let sheets = layouts
        .iter()
        .map(|name| folder.json(name)["sheets"].as_array().unwrap().len());
    assert_eq!(folder.names("cut-").len(), sheets.sum::<usize>());
    assert!(
        fs::read(folder.path("report.pdf"))
            .unwrap()
            .starts_with(b"%PDF")
    );

    folder.ok(&format!("{NEST} --material aluminium5mm -o one.json"));
    assert_eq!(
        folder.json("one.json")["placements"]
            .as_array()
            .unwrap()
            .len(),
        92
    );
}

#[test]
fn a_list_is_read_as_people_save_it() {
    let folder = Folder::of_order();
    folder.write(
        "plain.csv",
        "name,file,quantity,length,width\nÉcrou,angle.svg,3,,\nLid,,1200,10.5,20\n",
    );
    let spreadsheets = [
        &b"Order 17;;;;\r\n;;;;\r\nPCS;Part;Drawing;Width;Length\r\n3;\xc9crou;C:\\CAD\\ANGLE.dxf;;\r\n;;;;\r\n1200;Lid;;20;10,5\r\n1203;Total;;;\r\n"[..],
        "\u{feff}Qty\tName\tFile\tLength (cm)\tWidth (cm)\n3\tÉcrou\tangle\t\t\n1200\tLid\t\t1.05\t2\n".as_bytes(),
        "name,file,qty,length,width\n,,pcs,[m],(cm)\nÉcrou,angle,３,,\nLid,,1200,0.0105,2\n".as_bytes(),
    ];
    for bytes in spreadsheets {
        fs::write(folder.path("saved.csv"), bytes).unwrap();
        assert_eq!(folder.parts("saved.csv"), folder.parts("plain.csv"));
    }
}

#[test]
fn a_workbook_with_formulas_gives_the_job_of_its_csv() {
    let folder = Folder::of_order();
    fs::write(
        folder.path("book.xlsx"),
        include_bytes!("../data/order.xlsx"),
    )
    .unwrap();
    assert_eq!(folder.parts("book.xlsx"), folder.parts("order.csv"));
}

#[test]
fn every_bad_row_is_named_at_once() {
    let folder = Folder::of_order();
    folder.write("bad.csv", "file,qty,length,width\ngone.svg,1,,\nangle.svg,2,,\nangle.svg,some,,\n,2.5,10,10\n,1,10,\n");
    let run = folder.run("inspect bad.csv");
    assert_eq!(run.status, BAD_INPUT);
    for (row, is_bad) in [(2, true), (3, false), (4, true), (5, true), (6, true)] {
        assert_eq!(
            run.errors.contains(&format!("row {row}:")),
            is_bad,
            "{}",
            run.errors
        );
    }
    folder.write(
        "long.csv",
        "diameter,qty\n".to_owned() + &"5,1\n".repeat(30_000),
    );
    folder.fails("inspect long.csv", BAD_INPUT, "20000");
}

#[test]
fn a_spreadsheets_error_is_no_price_and_no_material() {
    let folder = Folder::of_order();
    folder.write(
        "stock.csv",
        folder.text("stock.csv").replace("62.00", "#DIV/0!"),
    );
    folder.fails(NEST, BAD_INPUT, "row 2:");
    folder.write("odd.csv", "diameter,qty,material\n10,1,#REF!\n");
    folder.fails("inspect odd.csv", BAD_INPUT, "#REF!");
}

#[test]
fn a_material_is_one_however_it_is_typed() {
    let folder = Folder::of_order();
    folder.write(
        "odd.csv",
        "diameter,qty,material\n10,1,Tôle 2\n10,1,TO\u{302}LE. ２\n",
    );
    assert!(folder.ok("inspect odd.csv").contains("2 parts, 2 copies"));
}

#[test]
fn a_column_can_be_chosen_by_its_heading() {
    let folder = Folder::of_order();
    folder.write("two.csv", "file,qty,Still to cut\nangle.svg,9,4\n");
    let mut command = folder.command("inspect two.csv --column");
    let said = command
        .arg("quantity=still to cut")
        .output()
        .unwrap()
        .stdout;
    assert!(String::from_utf8(said).unwrap().contains("4 copies"));
}

#[test]
fn the_parts_list_opens_as_the_same_order() {
    let folder = Folder::of_order();
    folder.write(
        "order.csv",
        folder.text("order.csv").replace("Cover", "=1+1"),
    );
    folder.ok(&format!("{NEST} -o again.csv"));
    assert!(!folder.text("again.csv").contains("\"=1+1"));
    assert_eq!(folder.parts("again.csv"), folder.parts("order.csv"));
}

#[test]
fn materials_never_share_a_file_or_leave_the_folder() {
    let folder = Folder::of_order();
    folder.write(
        "odd.csv",
        "diameter,qty,material\n10,1,a/b\n10,1,A:B\n10,1,../..\n",
    );
    folder.ok("nest odd.csv --sheet 50x50 --time 0 -o cut.dxf");
    let mut names = folder.names("cut-");
    names.dedup_by_key(|name| name.to_lowercase());
    assert_eq!(names.len(), 3, "{names:?}");
}

#[test]
fn marking_changes_the_stock_list_once_and_can_be_undone() {
    let folder = Folder::of_order();
    let before = folder.text("stock.csv");
    folder.write(
        "order.csv",
        "material,thickness,length,width,qty\nSteel,3,1900,400,1\n",
    );
    folder.ok(&format!("{NEST} -o job.offcut"));
    folder.ok("mark-cut job.offcut");
    let marked = folder.text("stock.csv");
    assert!(
        marked.contains("2000,1000,11,") && marked.contains("remnants/"),
        "{marked}"
    );
    folder.ok(NEST);
    folder.fails("mark-cut job.offcut", BAD_INPUT, "already");

    folder.write("stock.csv", marked.replace("148", "150"));
    folder.fails("mark-cut job.offcut", BAD_INPUT, "changed");
    folder.fails("mark-cut job.offcut --undo", BAD_INPUT, "changed");
    folder.write("stock.csv", marked);
    folder.ok("mark-cut job.offcut --undo");
    assert_eq!(folder.text("stock.csv"), before);
}

#[test]
fn a_changed_drawing_is_read_again_only_when_asked() {
    let folder = Folder::of_order();
    folder.write(
        "order.csv",
        "file,qty,material,thickness\nangle.svg,7,Steel,3\n",
    );
    folder.ok(&format!("{NEST} -o job.offcut"));
    let before = folder.ok("inspect job.offcut");
    folder.write("angle.svg", folder.text("lever.svg"));
    assert!(folder.run("check job.offcut").errors.contains("--reread"));
    assert_eq!(folder.ok("inspect job.offcut"), before);
    folder.ok("nest job.offcut --reread -o job.offcut");
    let after = folder.ok("inspect job.offcut");
    assert!(after != before && after.contains("7 copies"), "{after}");
}

#[test]
fn a_list_with_too_many_columns_is_refused() {
    let folder = Folder::new();
    let list = |last: &str| {
        format!(
            "name,length,width{0}{last}\nplate,50,40{0}{last}\n",
            ",".repeat(254)
        )
    };
    folder.write("padded.csv", list(""));
    folder.ok("inspect padded.csv");
    folder.write("wide.csv", list("quantity"));
    folder.fails(
        "inspect wide.csv",
        BAD_INPUT,
        "wide.csv: row 1 has more than 256 columns",
    );
}

#[test]
fn a_bad_gap_is_laid_to_the_stock_list() {
    let folder = Folder::new();
    folder.write("order.csv", "name,length,width\nplate,50,40\n");
    for gaps in ["99999,0", "0,600"] {
        folder.write(
            "stock.csv",
            format!("length,width,spacing,margin\n2000,1000,{gaps}\n"),
        );
        folder.fails(NEST, BAD_INPUT, "stock.csv");
    }
}
