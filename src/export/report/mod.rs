//! What a layout costs: the parts list as CSV, and the report as PDF.

pub(crate) mod pdf;

use crate::model::units::decimal;
use crate::model::{Job, Layout};

/// Within quotes, and never a formula to a spreadsheet.
fn csv_text(text: &str) -> String {
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// The mark at its start tells spreadsheets that it is UTF-8.
pub(crate) fn parts_csv(job: &Job, layout: &Layout) -> String {
    let mut text = String::from(
        "\u{feff}part,name,quantity,placed,mirrored,length,width,area,cut_length,pierces,unit\r\n",
    );
    for (index, (part, [plain, mirrored])) in job.parts.iter().zip(layout.counts(job)).enumerate() {
        let drawing = &part.drawing;
        let sizes = [
            drawing.bounds.width(),
            drawing.bounds.height(),
            drawing.area,
            drawing.cut_length(),
        ]
        .map(|value| decimal(value, 4))
        .join(",");
        let (name, unit) = (csv_text(&part.name), if job.metric { "mm" } else { "" });
        text += &format!(
            "{index},{name},{},{},{mirrored},{sizes},{},{unit}\r\n",
            part.quantity,
            plain + mirrored,
            1 + drawing.curves.holes.len()
        );
    }
    text
}
