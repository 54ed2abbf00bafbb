//! Decides which of the open lines on a part are cut through.

use super::hues::{is_black, is_green};
use super::names::Name;
use super::notes::Notes;
use super::patterns;
use super::severing::{Course, courses};
use super::strokes::middle;
use crate::geometry::Pos;
use crate::import::warning::{RoleWarning, Tally};
use crate::model::drawing::Curves;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Pen, Stroke};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// The operator or the layer's name asks for it.
    SureSlit,
    LikelySlit,
    SureMark,
    Severing,
    Lettering,
    OtherPen,
    /// Of an outline that would not close.
    Remnant,
}

impl Verdict {
    fn is_cut(self) -> bool {
        matches!(self, Self::SureSlit | Self::LikelySlit)
    }

    fn warning(self, tally: Tally) -> Option<RoleWarning> {
        match self {
            Self::LikelySlit => Some(RoleWarning::SlitsCut(tally)),
            Self::Severing => Some(RoleWarning::SeveringLines(tally)),
            Self::Lettering => Some(RoleWarning::Lettering(tally)),
            Self::OtherPen => Some(RoleWarning::OtherLines(tally)),
            Self::SureSlit | Self::SureMark | Self::Remnant => None,
        }
    }
}

/// Judges the open lines of one drawing, part by part.
pub(super) struct Slitter<'a> {
    options: &'a ImportOptions,
    /// Those that outlines and holes are drawn with.
    cutting_pens: BTreeSet<Pen>,
    /// Of those pens, but for black, which is the colour of all that was given none.
    cutting_colours: BTreeSet<u8>,
    places: BTreeMap<Verdict, Vec<Pos>>,
}

impl<'a> Slitter<'a> {
    pub fn new<'b>(parts: impl Iterator<Item = &'b Curves>, options: &'a ImportOptions) -> Self {
        let contours = parts.flat_map(Curves::contours);
        let cutting_pens: BTreeSet<Pen> = contours.map(|contour| contour.pen.clone()).collect();
        let coloured = cutting_pens.iter().filter(|pen| !is_black(pen));
        Self {
            options,
            cutting_colours: coloured.map(|pen| pen.colour).collect(),
            cutting_pens,
            places: BTreeMap::new(),
        }
    }

    /// Gives each line to the part, as a slit or a mark. Returns those that are the remains of an outline.
    pub fn give(&mut self, lines: Vec<Stroke>, part: &mut Curves) -> Vec<Stroke> {
        let verdicts = self.verdicts(&lines, part);
        let mut remains = Vec::new();
        for (line, verdict) in lines.into_iter().zip(verdicts) {
            self.places.entry(verdict).or_default().push(middle(&line));
            if verdict == Verdict::Remnant {
                remains.push(line.clone());
            }
            let list = if verdict.is_cut() {
                &mut part.slits
            } else {
                &mut part.marks
            };
            list.push(line);
        }
        remains
    }

    pub fn report(self, notes: &mut Notes) {
        for (verdict, places) in self.places {
            let warning = Tally::of(places).and_then(|tally| verdict.warning(tally));
            notes.warn_all(warning.map(Into::into));
        }
    }

    fn verdicts(&self, lines: &[Stroke], part: &Curves) -> Vec<Verdict> {
        if self.options.reads(Reading::CutOpenLines) && !self.marks_all() {
            return vec![Verdict::SureSlit; lines.len()];
        }
        let courses = courses(lines, part, self.options.join);
        let remains = patterns::remains(lines, self.options.join);
        let lettering = patterns::lettering(lines, part.outer.path.bounds());
        let hinges = hinge_pens(lines, &courses);
        let is_letter = |index: usize| lettering[index] && courses[index] == Course::Within;
        let verdict = |(index, line): (usize, &Stroke)| match self.by_pen(&line.pen, &hinges) {
            _ if remains[index] => Verdict::Remnant,
            verdict if !verdict.is_cut() => verdict,
            _ if courses[index] == Course::Severing => Verdict::Severing,
            _ if is_letter(index) && !self.is_chosen(&line.pen) => Verdict::Lettering,
            verdict => verdict,
        };
        lines.iter().enumerate().map(verdict).collect()
    }

    fn by_pen(&self, pen: &Pen, hinges: &BTreeSet<&Pen>) -> Verdict {
        let is_cutting =
            self.cutting_pens.contains(pen) || self.cutting_colours.contains(&pen.colour);
        if self.marks_all() {
            Verdict::SureMark
        } else if self.is_chosen(pen) || Name::of(&pen.layer).says_slits() {
            Verdict::SureSlit
        } else if is_cutting || hinges.contains(pen) {
            Verdict::LikelySlit
        } else {
            Verdict::OtherPen
        }
    }

    /// Stock is not cut.
    fn marks_all(&self) -> bool {
        self.options.reads(Reading::MarkOpenLines) || self.options.in_place
    }

    fn is_chosen(&self, pen: &Pen) -> bool {
        self.options.chosen_role(&pen.layer).is_some()
    }
}

/// In a living hinge, some lines run out to the edge and some do not. A ruler's all do, and none of a hatching's.
fn hinge_pens<'a>(lines: &'a [Stroke], courses: &[Course]) -> BTreeSet<&'a Pen> {
    let mut by_pen: BTreeMap<&Pen, Vec<usize>> = BTreeMap::new();
    for (index, line) in lines.iter().enumerate() {
        by_pen.entry(&line.pen).or_default().push(index);
    }
    by_pen.retain(|pen, members| {
        let has = |course| members.iter().any(|&index| courses[index] == course);
        let row: Vec<&Stroke> = members.iter().map(|&index| &lines[index]).collect();
        !is_green(pen) && has(Course::ToEdge) && has(Course::Within) && patterns::is_row(&row)
    });
    by_pen.into_keys().collect()
}
