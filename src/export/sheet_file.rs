//! One sheet as a cut file, in any format that has a file for each sheet.

use super::format::Format;
use super::{dxf, gcode, heading, hpgl, svg};
use crate::geometry::Pos;
use crate::model::machine::Tool;
use crate::model::{Machine, Material, Result, Sheet, Sheets, number};
use crate::toolpath::{Plan, Route, Totals, Warning, origin_of, route, with_shared_lines_once};
use std::collections::BTreeSet;

/// All that a machine is told for one sheet.
pub(crate) struct Toolpath {
    pub plan: Plan,
    pub machine: Machine,
    pub route: Route,
}

impl Toolpath {
    /// As G-code has it, unless the format is HPGL.
    pub fn of(material: &Material, sheet: &Sheet, format: Format) -> Result<Self> {
        let mut machine = material.cutting.machine();
        let mut plan = Plan::of_sheet(&material.job, &material.layout, sheet);
        if format == Format::Hpgl {
            for_pens(material, sheet, &mut plan, &mut machine);
        } else {
            gcode::check(&machine)?;
        }
        let route = route(&plan, &machine)?;
        Ok(Self {
            plan,
            machine,
            route,
        })
    }

    pub fn origin(&self) -> Pos {
        origin_of(&self.plan, &self.machine)
    }

    pub fn totals(&self) -> Totals {
        Totals::of(&self.route, &self.machine, self.origin())
    }
}

/// Over all of a material's sheets, on its machine.
pub(crate) fn totals(material: &Material) -> Result<Totals> {
    let format = Format::for_machine(&material.cutting.machine());
    let mut totals = Totals::default();
    for repeat in Sheets::of(&material.job, &material.layout).distinct() {
        totals.add(
            Toolpath::of(material, repeat.sheet, format)?.totals(),
            repeat.count,
        );
    }
    Ok(totals)
}

/// What equal sheets have in common.
pub(super) struct Body {
    pub bytes: Vec<u8>,
    pub warnings: BTreeSet<Warning>,
    /// Of a format that drives a machine.
    pub totals: Option<Totals>,
}

pub(super) fn body(material: &Material, sheet: &Sheet, format: Format) -> Result<Body> {
    let drawn = |bytes| Body {
        bytes,
        warnings: BTreeSet::new(),
        totals: None,
    };
    let driven = |write: fn(&Plan, &Route, &Machine) -> String| -> Result<Body> {
        let toolpath = Toolpath::of(material, sheet, format)?;
        let text = write(&toolpath.plan, &toolpath.route, &toolpath.machine);
        Ok(Body {
            bytes: text.into(),
            totals: Some(toolpath.totals()),
            warnings: toolpath.route.warnings,
        })
    };
    match format {
        Format::Dxf => {
            dxf::write(&drawing(material, sheet)?, material.cutting.dxf_version).map(drawn)
        }
        Format::Svg => Ok(drawn(svg::write(&drawing(material, sheet)?).into())),
        Format::GCode => driven(gcode::write),
        Format::Hpgl => driven(hpgl::write),
        Format::Report
        | Format::PartsList
        | Format::Layout
        | Format::DotsModel
        | Format::Project => {
            unreachable!("{format:?} has no file for each sheet")
        }
    }
}

/// What goes before the body, and tells equal sheets apart. `count` is how often the file is to be cut.
pub(super) fn header(material: &Material, sheet: &Sheet, count: usize, format: Format) -> Vec<u8> {
    if format != Format::GCode {
        return Vec::new();
    }
    let Material { job, cutting, .. } = material;
    let size = job.stock.bounds(sheet.stock.item).size();
    let stock = match job.stock.is_roll() {
        true => format!("roll {} mm wide", number(size.height)),
        false => format!("{} x {} mm", number(size.width), number(size.height)),
    };
    let times = if count > 1 {
        format!(", cut {count} times")
    } else {
        String::new()
    };
    let machine = cutting.profile.as_ref().map(|it| it.name.clone());
    let header = gcode::header(&[
        ("job", job.name.clone()),
        ("material", material.name.clone()),
        ("sheet", format!("{}{times}, {stock}", sheet.number + 1)),
        ("machine", machine.unwrap_or_default()),
        ("kerf", format!("{} mm", number(cutting.kerf))),
    ]);
    header.into()
}

fn drawing(material: &Material, sheet: &Sheet) -> Result<Plan> {
    let mut plan = Plan::of_sheet(&material.job, &material.layout, sheet);
    let cutting = &material.cutting;
    if cutting.labels {
        plan.write_names_on_parts();
    }
    if plan.shares_cuts {
        plan = with_shared_lines_once(plan, cutting.kerf)?;
    }
    plan.tell_marks_from_cuts();
    Ok(plan)
}

/// HPGL has a pen for marks, and no depth. A marker, and whatever a plotter draws, has labels and a heading.
fn for_pens(material: &Material, sheet: &Sheet, plan: &mut Plan, machine: &mut Machine) {
    if material.job.has_garments() || machine.tool == Tool::Pen {
        plan.tag_parts();
        let facts = heading::facts(material, sheet).join(", ");
        plan.write_heading(&[heading::title(material, sheet), facts]);
    } else if material.cutting.labels {
        plan.write_names_on_parts();
    }
    if machine.tool != Tool::Pen {
        machine.code.start.clear();
        machine.code.end.clear();
    }
    // A knife's own controller allows for its blade. It still cuts the notches.
    if machine.tool == Tool::Knife {
        machine.depths.mark = machine.depths.cut.max(1.0);
    } else {
        machine.tool = Tool::Pen;
    }
}
