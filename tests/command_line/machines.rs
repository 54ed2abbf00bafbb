//! Cut files for machines. `.ci/machines.py` checks their geometry.

use super::{BAD_INPUT, Folder};

const PLATE: &str = r#"<path d="M0 0H100V60H0Z" fill="none" stroke="black"/>"#;
const QUICK: &str = "--iterations 0";

impl Folder {
    fn with_part(shapes: &str) -> Self {
        let folder = Self::new();
        let page = r#"xmlns="http://www.w3.org/2000/svg" width="400mm" height="400mm" viewBox="0 0 400 400""#;
        folder.write("Größe.svg", format!("<svg {page}>{shapes}</svg>"));
        folder
    }

    /// Returns what it says on the side.
    fn cut(&self, flags: &str) -> String {
        let run = self.run(&format!(
            "nest Größe.svg --sheet 500x300 --rotations 0 {QUICK} {flags}"
        ));
        assert_eq!(run.status, 0, "{}", run.errors);
        run.errors
    }
}

fn cut_length(said: &str) -> f64 {
    let after = said.split_once(": cut ").unwrap().1;
    after.split_once(' ').unwrap().0.parse().unwrap()
}

#[test]
fn a_printed_profile_is_the_built_in_one_and_flags_override_it() {
    let folder = Folder::with_part(PLATE);
    folder.write("own.toml", folder.ok("machine plasma"));
    folder.cut("--machine plasma -o built.ngc");
    folder.cut("--machine own.toml -o own.tap");
    let code = folder.text("built.ngc");
    assert_eq!(code, folder.text("own.tap"));
    assert!(
        code.starts_with("(job: Grosse)\n(sheet: 1, 500 x 300 mm)"),
        "{code}"
    );
    assert!(code.contains("G4 P") && code.contains("\nG3 "));

    folder.cut("--machine plasma --feed 1234 --kerf 2 -o slow.gcode");
    assert!(
        folder.text("slow.gcode").contains("F1234")
            && folder.text("slow.gcode").contains("(kerf: 2 mm)")
    );
}

#[test]
fn a_machine_refuses_what_it_cannot_do_before_any_nesting() {
    let folder = Folder::with_part(PLATE);
    let refuses = |flags: &str, cause| {
        folder.fails(
            &format!("nest Größe.svg --sheet 500x300 {flags}"),
            BAD_INPUT,
            cause,
        )
    };
    refuses("--machine router -o a.nc", "depth");
    refuses("--machine plotter -o a.nc", ".plt");
    refuses("--machine waterjet -o a.nc", "no machine “waterjet”");
    for (profile, cause) in [
        ("tool = 'laser'\n[cut]\nkerff = 1", "bad.toml: line 3"),
        ("tool = 'laser'\n[cut]\nkerf = nan", "kerf must be from"),
        ("version = 2", "newer"),
        ("", "`tool`"),
        (
            "tool = 'laser'\ntable = [50, 50]\ncode.cut_on = 'M3'",
            "table is 50 × 50",
        ),
    ] {
        folder.write("bad.toml", profile);
        refuses("--machine bad.toml --iterations 0 -o a.nc", cause);
    }
    assert!(!folder.path("a.nc").exists());
}

#[test]
fn what_cannot_be_cut_as_asked_is_named() {
    let folder =
        Folder::with_part(r#"<path d="M0 0H50V20H51V0H100V60H0Z" fill="none" stroke="black"/>"#);
    let said = folder.cut("--kerf 1.5 --lead-in 3 --margin 5 -o a.nc");
    assert!(
        said.contains("narrower than the kerf") && said.contains("part “"),
        "{said}"
    );
    assert!(!said.contains("lead-in") && !said.contains("off the stock"));
    let tight = folder.run("nest Größe.svg --sheet 100x60 --rotations 0 --iterations 0 --kerf 0.5 --lead-in 30 -o b.nc");
    assert!(
        tight.errors.contains("no room for a lead-in") && tight.errors.contains("off the stock")
    );
}

#[test]
fn a_flat_arc_is_written_as_lines() {
    let folder = Folder::with_part(
        r#"<path d="M0 0A60000 60000 0 0 1 300 0V60H0Z" fill="none" stroke="black"/>"#,
    );
    folder.cut("-o a.nc");
    let code = folder.text("a.nc");
    assert!(!code.contains("G2 ") && !code.contains("G3 ") && code.matches("G1 ").count() > 6);
}

#[test]
fn shared_lines_are_cut_and_drawn_once() {
    let folder = Folder::with_part(PLATE);
    let apart = folder.cut("--quantity 16 --kerf 1 --spacing 1 --margin 2 -o apart.nc");
    let shared =
        folder.cut("--quantity 16 --kerf 1 --common-line --margin 2 -o shared.nc -o shared.svg");
    assert!(
        cut_length(&shared) < 0.66 * cut_length(&apart),
        "{shared}{apart}"
    );
    let outlines = folder.text("shared.svg");
    assert!(outlines.matches("Z").count() < 4, "{outlines}");
}

#[test]
fn a_start_and_tabs_go_where_they_are_put_and_are_stored() {
    let folder = Folder::with_part(PLATE);
    folder.cut("--margin 10 --start-at 0=30,0 -o job.offcut -o a.nc");
    assert!(
        folder.text("a.nc").contains("G0 X40 Y10\n"),
        "{}",
        folder.text("a.nc")
    );
    folder.ok("export job.offcut --tabs 4 --tab-at 0=50,0 --tab-at 0=50,60 -o b.nc -o job.offcut");
    assert!(
        folder.text("b.nc").contains("G0 X62 Y10\n")
            && folder.text("b.nc").contains("G0 X58 Y70\n")
    );
    folder.ok("export job.offcut -o c.nc");
    assert_eq!(folder.text("b.nc"), folder.text("c.nc"));
    let far_off = folder.run("export job.offcut --tab-at 0=900,0 -o d.nc");
    assert!(
        far_off.errors.contains("900,0 is far off"),
        "{}",
        far_off.errors
    );
}

#[test]
fn an_r2000_file_has_all_that_autocad_needs() {
    let folder = Folder::with_part(PLATE);
    folder.cut("-o a.dxf");
    let text = folder.text("a.dxf");
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let tags: Vec<_> = lines.chunks(2).collect();
    let names_of = |record| -> Vec<&str> {
        let starts = tags.windows(2).filter(|pair| pair[0] == ["0", record]);
        starts.map(|pair| pair[1][1]).collect()
    };
    assert_eq!(
        names_of("SECTION"),
        [
            "HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"
        ]
    );
    let mut tables = names_of("TABLE");
    tables.sort();
    assert_eq!(
        tables,
        [
            "APPID",
            "BLOCK_RECORD",
            "DIMSTYLE",
            "LAYER",
            "LTYPE",
            "STYLE",
            "UCS",
            "VIEW",
            "VPORT"
        ]
    );
    assert_eq!(names_of("DICTIONARY").len(), 2);
    assert!(tags.contains(&&["3", "ACAD_GROUP"][..]));

    let handles = tags.iter().filter(|tag| matches!(tag[0], "5" | "105"));
    let handles: Vec<u64> = handles
        .map(|tag| u64::from_str_radix(tag[1], 16).unwrap())
        .collect();
    let (seed, handles) = handles.split_first().unwrap();
    assert_eq!(
        std::collections::BTreeSet::from_iter(handles).len(),
        handles.len()
    );
    assert!(handles.iter().all(|handle| handle < seed));
}

#[test]
fn a_profile_that_would_spoil_the_sheet_is_refused_and_a_given_feed_always_holds() {
    let folder = Folder::with_part(PLATE);
    for (profile, cause) in [
        ("tool = 'router'", "[heights]"),
        ("tool = 'torch'", "cut_on"),
        ("tool = 'torch'\ncode = { cut_on = 'M3', off = '' }", "off"),
        (
            "tool = 'knife'\nheights = {}\ndepths = { mark = 50 }",
            "deeper",
        ),
    ] {
        folder.write("bad.toml", profile);
        folder.fails(
            "nest Größe.svg --width 500 --machine bad.toml --depth 3 -o a.nc",
            BAD_INPUT,
            cause,
        );
    }
    folder.cut("--machine qtplasmac --feed 4000 -o a.ngc");
    assert!(folder.text("a.ngc").contains("F4000") && !folder.text("a.ngc").contains("_hal"));
}
