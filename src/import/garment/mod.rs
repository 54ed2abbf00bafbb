//! Garment DXF (AAMA and ASTM D6673): one block for each piece in each size, with a meaning for each layer.

use crate::geometry::curve::Path;
use crate::geometry::polygon::{diagonal, orientation};
use crate::geometry::{Affine, Pos, Vec2};
use crate::import::dxf::entities::{Content, Entity};
use crate::import::dxf::expand::Expander;
use crate::import::dxf::sections::{Block, File};
use crate::import::options::{ImportOptions, Role};
use crate::import::outcome::{Import, Preview};
use crate::import::sketch::Notes;
use crate::import::sketch::join::join;
use crate::import::warning::Warning;
use crate::model::drawing::Curves;
use crate::model::{
    Drawing, Job, Mirror, Part, Pen, Result, Rotations, Stroke, Unit, ensure, error,
};
use std::collections::BTreeMap;

/// Between pieces in the preview, as a share of a piece's size.
const PREVIEW_GAP: f64 = 0.05;

/// The value of a text such as `Piece Name: front`.
fn field<'a>(entities: &'a [Entity], names: &[&str]) -> Option<&'a str> {
    entities.iter().find_map(|entity| {
        let Content::Text(label) = &entity.content else {
            return None;
        };
        let (name, value) = label.text.split_once(':')?;
        (names
            .iter()
            .any(|wanted| name.trim().eq_ignore_ascii_case(wanted))
            && !value.trim().is_empty())
        .then(|| value.trim())
    })
}

fn has_boundary(block: &Block) -> bool {
    block
        .entities
        .iter()
        .any(|entity| &*entity.layer == "1" && matches!(entity.content, Content::Curve(_)))
}

pub(crate) fn is_garment(file: &File) -> bool {
    let styled = field(&file.entities, &["Style Name", "Sample Size"]).is_some();
    file.blocks.iter().any(|block| {
        has_boundary(block) && (styled || field(&block.entities, &["Piece Name"]).is_some())
    })
}

struct Piece<'a> {
    block: &'a Block,
    name: &'a str,
    size: &'a str,
    material: &'a str,
    quantity: &'a str,
}

fn pieces(file: &File) -> Vec<Piece<'_>> {
    // Often only the sample size states these.
    let (mut materials, mut quantities) = (BTreeMap::new(), BTreeMap::new());
    let (material, quantity) = (&["Material", "Fabric"], &["Quantity"]);
    for block in &file.blocks {
        materials.extend(field(&block.entities, material).map(|value| (piece_name(block), value)));
        quantities.extend(field(&block.entities, quantity).map(|value| (piece_name(block), value)));
    }
    let pieces = file
        .blocks
        .iter()
        .filter(|block| has_boundary(block))
        .map(|block| {
            let name = piece_name(block);
            Piece {
                block,
                name,
                size: field(&block.entities, &["Size", "Size Name"]).unwrap_or_default(),
                material: field(&block.entities, material)
                    .or(materials.get(name).copied())
                    .unwrap_or_default(),
                quantity: field(&block.entities, quantity)
                    .or(quantities.get(name).copied())
                    .unwrap_or("1"),
            }
        });
    pieces.collect()
}

fn piece_name(block: &Block) -> &str {
    field(&block.entities, &["Piece Name"]).unwrap_or(&block.name)
}

fn role(layer: &str, options: &ImportOptions) -> Role {
    options.chosen_role(layer).unwrap_or(match layer {
        "1" | "11" => Role::Cut,
        // Turn and curve points, grade references, the mirror and grain lines, and repeats of other curves.
        "2" | "3" | "5" | "6" | "7" | "84" | "85" | "86" | "87" => Role::Ignore,
        _ => Role::Mark,
    })
}

/// Adds the other half, unless the piece already reaches across its mirror line.
fn unfold(strokes: &mut Vec<Stroke>, (from, to): (Pos, Pos), options: &ImportOptions) {
    let across = (to - from).normalize().turn_90();
    let (height, tolerance) = (
        |p: Pos| (p - from).dot(across),
        (2e-3 * from.distance(to)).min(1.0),
    );
    let boundary = || {
        strokes
            .iter()
            .filter(|stroke| &*stroke.pen.layer == "1")
            .flat_map(|stroke| stroke.path.segments())
            .map(|s| height(s.to))
    };
    if boundary().any(|h| h > tolerance) && boundary().any(|h| h < -tolerance) {
        return;
    }
    let on_line = |p: Pos| height(p).abs() <= tolerance;
    let snap = |p: Pos| {
        if on_line(p) {
            p - across * height(p)
        } else {
            p
        }
    };
    let mut half = Vec::new();
    let mut on_fold = Vec::new();
    for stroke in strokes.drain(..) {
        if role(&stroke.pen.layer, options) != Role::Cut {
            let lies_on_fold = on_line(stroke.path.start)
                && stroke
                    .path
                    .segments()
                    .all(|s| on_line(s.to) && on_line(s.middle()));
            if lies_on_fold {
                on_fold.push(stroke)
            } else {
                half.push(stroke)
            }
            continue;
        }
        let sides = stroke
            .path
            .segments()
            .filter(|s| !(on_line(s.from) && on_line(s.to) && on_line(s.middle())));
        half.extend(sides.map(|s| Stroke {
            path: Path {
                start: snap(s.from),
                steps: vec![(s.bend, snap(s.to))],
            },
            pen: stroke.pen.clone(),
        }));
    }
    strokes.extend(
        half.iter()
            .map(|stroke| stroke.transformed(Affine::reflect(from, to - from))),
    );
    strokes.extend(half.into_iter().chain(on_fold));
}

/// The piece in millimetres, unfolded, with its grain along x.
fn curves(
    piece: &Piece,
    expander: &mut Expander,
    scale: f64,
    options: &ImportOptions,
    notes: &mut Notes,
) -> Result<Curves> {
    for entity in &piece.block.entities {
        match (&entity.content, &*entity.layer) {
            (Content::Point(at, depth), "4" | "80" | "81" | "82" | "83")
                if *depth != Vec2::ZERO =>
            {
                expander.sketch.strokes.push(Stroke {
                    path: Path::line(*at, *at + *depth),
                    pen: Pen::on(&entity.layer),
                });
            }
            _ => expander.add(entity)?,
        }
    }
    let scale = Affine::scale(scale);
    let mut strokes: Vec<Stroke> = expander
        .sketch
        .strokes
        .drain(..)
        .map(|stroke| stroke.transformed(scale))
        .collect();
    ensure!(
        strokes.iter().all(|stroke| stroke.path.is_sane()),
        "a coordinate is not a finite number below 10^12"
    );
    // Other texts describe the piece or its grading, and are not to be drawn on it.
    let drawn = expander.sketch.labels.drain(..).filter(|label| {
        role(&label.pen.layer, options) == Role::Mark && !label.text.starts_with('#')
    });
    let labels = drawn.map(|label| label.transformed(scale)).collect();
    let line_on = |layer: &str| {
        strokes
            .iter()
            .filter(|s| &*s.pen.layer == layer)
            .map(|s| (s.path.start, s.path.end()))
            .find(|(a, b)| a != b)
    };
    let (fold, grain) = (line_on("6"), line_on("7"));
    strokes.retain(|stroke| role(&stroke.pen.layer, options) != Role::Ignore);
    if let Some(fold) = fold {
        unfold(&mut strokes, fold, options);
    }
    let (cuts, mut marks): (Vec<_>, Vec<_>) = strokes
        .into_iter()
        .partition(|s| role(&s.pen.layer, options) == Role::Cut && !s.path.steps.is_empty());
    let mut joined = join(cuts, options.join, notes)?;
    joined.loops.sort_by(|a, b| {
        a.path
            .signed_area()
            .abs()
            .total_cmp(&b.path.signed_area().abs())
    });
    let outer = joined
        .loops
        .pop()
        .filter(|outer| &*outer.pen.layer != "11")
        .ok_or_else(|| {
            let gap = joined
                .open
                .iter()
                .map(|chain| chain.path.start.distance(chain.path.end()))
                .fold(f64::INFINITY, f64::min);
            error!(
                "its boundary is open by {}; raise the join tolerance",
                crate::model::number(gap)
            )
        })?;
    marks.extend(joined.open);
    notes
        .warnings
        .extend(grain.is_none().then(|| Warning::NoGrainLine {
            piece: piece.name.into(),
        }));
    let degrees = grain.map_or(0.0, |(from, to)| (to - from).atan2().to_degrees());
    let curves = Curves {
        outer,
        holes: joined.loops,
        marks,
        labels,
    }
    .transformed(orientation(-degrees, false));
    Ok(curves.transformed(Affine::translate(
        -curves.outer.path.bounds().origin().to_vec2(),
    )))
}

/// `Quantity: R,L` is so many as drawn and so many mirrored.
fn parts(piece: &Piece, curves: Curves, name: String, garments: usize) -> Result<Vec<Part>> {
    let counts: Option<Vec<usize>> = piece
        .quantity
        .split(',')
        .map(|count| count.trim().parse().ok())
        .collect();
    let counts = counts
        .filter(|counts| counts.len() <= 2)
        .ok_or_else(|| error!("“{}” is not a quantity", piece.quantity))?;
    let (right, left) = (
        counts[0].saturating_mul(garments),
        counts.get(1).unwrap_or(&0).saturating_mul(garments),
    );
    let part = |name: String, curves: Curves, count: usize| {
        Ok(Part::new(
            name,
            Drawing::new(curves)?,
            count,
            Rotations::ways(2),
        ))
    };
    if left == right {
        return Ok(vec![Part {
            mirror: Mirror::Pairs,
            ..part(name, curves, left.saturating_mul(2))?
        }]);
    }
    let flipped = curves.transformed(
        orientation(0.0, true).then_translate(Vec2::new(0.0, curves.outer.path.bounds().y1)),
    );
    let sides = [
        (name.clone(), curves, right),
        (format!("{name} mirrored"), flipped, left),
    ];
    sides
        .into_iter()
        .filter(|side| side.2 > 0)
        .map(|(name, curves, count)| part(name, curves, count))
        .collect()
}

fn distinct<'a>(values: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    values
        .filter(|value| !value.is_empty() && seen.insert(*value))
        .map(String::from)
        .collect()
}

fn choose_sizes(
    file: &File,
    pieces: &[Piece],
    options: &ImportOptions,
) -> Result<Vec<(String, usize)>> {
    let sizes = distinct(pieces.iter().map(|piece| piece.size));
    for wanted in options.sizes.keys() {
        ensure!(
            sizes.iter().any(|size| size.eq_ignore_ascii_case(wanted)),
            "there is no size “{wanted}”; the sizes are {}",
            sizes.join(", ")
        );
    }
    let sample = field(&file.entities, &["Sample Size"]).and_then(|sample| {
        sizes
            .iter()
            .position(|size| size.eq_ignore_ascii_case(sample))
    });
    let ordered = |i: usize| match options
        .sizes
        .iter()
        .find(|(wanted, _)| wanted.eq_ignore_ascii_case(&sizes[i]))
    {
        Some((_, count)) => *count,
        None => usize::from(options.sizes.is_empty() && i == sample.unwrap_or(0)),
    };
    Ok((0..sizes.len())
        .map(|i| (sizes[i].clone(), ordered(i)))
        .collect())
}

pub(crate) fn read(file: &File, options: &ImportOptions) -> Result<Import> {
    let stated = field(&file.entities, &["Units"])
        .map(str::to_uppercase)
        .and_then(|units| match units.as_str() {
            "METRIC" => Some(1.0),
            "ENGLISH" => Some(25.4),
            _ => None,
        });
    let unit = options
        .units
        .map(Unit::millimetres)
        .or(stated)
        .or(file.unit());
    let (pieces, mut notes) = (pieces(file), Notes::new(Vec::new(), unit.is_some()));
    let mut preview = Preview {
        sizes: choose_sizes(file, &pieces, options)?,
        materials: distinct(pieces.iter().map(|piece| piece.material)),
        ..Preview::default()
    };
    preview.layers = pieces
        .iter()
        .flat_map(|piece| &piece.block.entities)
        .map(|entity| (entity.layer.to_string(), role(&entity.layer, options)))
        .collect();

    let (mut expander, mut found) = (Expander::new(file), Vec::new());
    for piece in &pieces {
        let ordered = preview
            .sizes
            .iter()
            .filter(|(size, _)| piece.size.is_empty() || size == piece.size)
            .fold(0_usize, |sum, size| sum.saturating_add(size.1));
        let garments = if preview.sizes.is_empty() { 1 } else { ordered };
        if garments == 0 {
            continue;
        }
        let name = if preview.sizes.len() > 1 {
            format!("{} {}", piece.name, piece.size)
        } else {
            piece.name.into()
        };
        match curves(
            piece,
            &mut expander,
            unit.unwrap_or(1.0),
            options,
            &mut notes,
        )
        .and_then(|curves| parts(piece, curves, name.clone(), garments))
        {
            Ok(parts) => found.extend(parts.into_iter().map(|part| (piece.material, part))),
            Err(cause) if cause.to_string().contains("block") => return Err(cause),
            Err(cause) => notes
                .warnings
                .push(Warning::PieceLeftOut { piece: name, cause }),
        }
    }

    let area_of = |material: &String| {
        found
            .iter()
            .filter(|(of, _)| of == material)
            .map(|(_, part)| part.drawing.area * part.quantity as f64)
            .sum::<f64>()
    };
    preview.material = match &options.material {
        Some(wanted) if wanted.eq_ignore_ascii_case("all") => None,
        Some(wanted) => {
            let known = preview
                .materials
                .iter()
                .find(|material| material.eq_ignore_ascii_case(wanted));
            Some(
                known
                    .ok_or_else(|| {
                        error!(
                            "there is no material “{wanted}”; the materials are {}",
                            preview.materials.join(", ")
                        )
                    })?
                    .clone(),
            )
        }
        None => preview
            .materials
            .iter()
            .max_by(|a, b| area_of(a).total_cmp(&area_of(b)))
            .cloned(),
    };
    if let (Some(material), None, 2..) = (
        &preview.material,
        &options.material,
        preview.materials.len(),
    ) {
        notes.warnings.push(Warning::OneMaterialTaken {
            taken: material.clone(),
            materials: preview.materials.clone(),
        });
    }
    if let (Some((size, _)), true, 2..) = (
        preview.sizes.iter().find(|size| size.1 > 0),
        options.sizes.is_empty(),
        preview.sizes.len(),
    ) {
        let sizes = preview.sizes.iter().map(|size| size.0.clone()).collect();
        notes.warnings.push(Warning::OneSizeTaken {
            taken: size.clone(),
            sizes,
        });
    }
    found.retain(|(of, _)| {
        of.is_empty()
            || preview
                .material
                .as_ref()
                .is_none_or(|material| material == of)
    });
    let parts: Vec<Part> = found.into_iter().map(|(_, part)| part).collect();
    preview.strokes = side_by_side(&parts);
    notes.warnings.extend(expander.finish().warnings);
    let job = Job {
        name: field(&file.entities, &["Style Name"])
            .unwrap_or_default()
            .into(),
        metric: unit.is_some(),
        parts,
        ..Job::default()
    };
    Ok(Import {
        job,
        warnings: notes.finish(),
        preview: Some(preview),
        ..Import::default()
    })
}

/// Sizes are drawn on top of each other in the file, so the preview sets the pieces out in rows.
fn side_by_side(parts: &[Part]) -> Vec<(Stroke, Role)> {
    let row_length = 1.4
        * parts
            .iter()
            .map(|part| part.drawing.bounds.area())
            .sum::<f64>()
            .sqrt();
    let (mut at, mut row_top, mut strokes) = (Vec2::ZERO, 0.0_f64, Vec::new());
    for drawing in parts.iter().map(|part| &part.drawing) {
        let (curves, gap) = (
            drawing.curves.transformed(Affine::translate(at)),
            PREVIEW_GAP * diagonal(drawing.bounds),
        );
        strokes.extend(curves.contours().map(|stroke| (stroke.clone(), Role::Cut)));
        strokes.extend(curves.marks.into_iter().map(|stroke| (stroke, Role::Mark)));
        row_top = row_top.max(at.y + drawing.bounds.height() + gap);
        at.x += drawing.bounds.width() + gap;
        if at.x > row_length {
            at = Vec2::new(0.0, row_top);
        }
    }
    strokes
}
