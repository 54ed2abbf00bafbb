//! What a CAD plug-in does: reads a file, nests each of its materials, and takes the placed outlines back.
//!
//! `cargo run --release --no-default-features --example outlines -- samples/shirt.dxf`

use offcut::{Error, ErrorKind, Nester, Reader, WarningKind};
use std::process::ExitCode;

const ROLL_WIDTH: f64 = 1500.0;
const TOLERANCE: f64 = 0.1;

fn nest_file(path: &str) -> Result<(), Error> {
    let opened = Reader::new().each_material().open(path)?;
    for warning in &opened.warnings {
        match warning.kind {
            WarningKind::LeftOut | WarningKind::DoubtfulSize => println!("check this: {warning}"),
            _ => println!("note: {warning}"),
        }
    }

    let nester = Nester::new().iterations(200).seed(1);
    for mut material in opened.materials {
        material.job.set_roll(ROLL_WIDTH);
        let job = &material.job;
        let nested = nester.nest(job)?;
        println!("{}: {:.0} mm", material.name, nested.layout.length(job));

        let names: Vec<&str> = job.parts().map(|part| part.name).collect();
        for outline in nested.layout.outlines(job, TOLERANCE)? {
            let [x, y] = outline.outer[0];
            let name = names[outline.placement.part];
            println!(
                "  {name}: {} points from ({x:.1}, {y:.1})",
                outline.outer.len()
            );
        }
        for unplaced in &nested.unplaced {
            println!("  {unplaced}");
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let path = std::env::args()
        .nth(1)
        .unwrap_or("samples/shirt.dxf".into());
    match nest_file(&path) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!("{error}; name a DXF or an SVG")
        }
        Err(error) => eprintln!("{error}"),
    }
    ExitCode::FAILURE
}
