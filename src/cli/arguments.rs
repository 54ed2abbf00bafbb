//! What the command line accepts, and how its options change a job.

use crate::export::ExportOptions;
use crate::export::{DxfVersion, write_remnant};
use crate::import::Import;
use crate::import::ImportOptions;
use crate::import::Source;
use crate::import::sketch::Role;
use crate::import::source::{DEFAULT_JOIN, Frame};
use crate::model::units::{parse_length, parse_number};
use crate::model::{
    Job, Layout, MeshKind, Mirror, Order, Result, Rotations, Settings, SheetSize, SolverKind,
    Stock, Unit, error,
};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;
use std::process::ExitCode;

/// Nests irregular parts on rolls and sheets. With no command, opens the window.
#[derive(Parser)]
#[command(name = "offcut", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 done; 1 bad input, or faults found; 2 wrong usage; 3 some parts did not fit."
)]
pub(super) struct Arguments {
    /// Files to open in the window
    pub files: Vec<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Nest with no window, and write the layout or cut files
    Nest(Box<Nest>),
    /// List the parts that were read, and every warning
    Inspect(Inspect),
    /// List overlaps, broken spacing, parts off the stock and missing parts
    Check(Check),
    /// Write cut files for a saved project
    Export(Export),
    /// Print the no-fit polygon of two parts
    Nfp(Nfp),
    /// Print where a part may go on a layout
    Region(Region),
    /// Print the man page (`man`) or a shell's completions (`bash`, `zsh`, `fish`)
    #[command(hide = true)]
    Generate { what: String },
}

fn length(text: &str) -> Result<f64> {
    parse_length(text, 1.0)
}

fn plain(text: &str) -> Result<f64> {
    parse_number(text).ok_or_else(|| error!("“{text}” is not a number"))
}

fn sheet(text: &str) -> Result<SheetSize> {
    let wrong = || error!("write a sheet as LxW, such as 2000x1000, or LxW:COUNT");
    let (size, count) = text
        .split_once(':')
        .map_or((text, None), |(size, count)| (size, Some(count)));
    let (along, across) = size.split_once(['x', 'X', '×']).ok_or_else(wrong)?;
    Ok(SheetSize {
        length: length(along)?,
        width: length(across)?,
        count: count
            .map(|count| count.parse().map_err(|_| wrong()))
            .transpose()?,
    })
}

fn role(text: &str) -> Result<(String, Role)> {
    let parsed = text
        .rsplit_once('=')
        .and_then(|(layer, role)| Some((layer.into(), Role::from_str(role, true).ok()?)));
    parsed.ok_or_else(|| error!("write LAYER=cut, LAYER=mark or LAYER=ignore"))
}

fn size(text: &str) -> Result<(String, usize)> {
    let (size, count) = text.rsplit_once('=').unwrap_or((text, "1"));
    Ok((
        size.into(),
        count
            .parse()
            .map_err(|_| error!("write SIZE or SIZE=COUNT"))?,
    ))
}

fn priority(text: &str) -> Result<(usize, i32)> {
    let parsed = text
        .split_once('=')
        .and_then(|(part, level)| Some((part.parse().ok()?, level.parse().ok()?)));
    parsed.ok_or_else(|| error!("write PART=LEVEL, such as 0=5"))
}

fn part_at(text: &str) -> Result<(usize, f64)> {
    let (part, degrees) = text.split_once('@').unwrap_or((text, "0"));
    Ok((
        part.parse()
            .map_err(|_| error!("write a part as N or N@DEGREES"))?,
        plain(degrees)?,
    ))
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct Reading {
    /// What a drawing's numbers mean, where it does not say or says wrong
    #[arg(long)]
    units: Option<Unit>,
    /// The widest gap in an outline that is closed
    #[arg(long, value_name = "D", value_parser = length, default_value_t = DEFAULT_JOIN)]
    join: f64,
    /// A layer's role: cut, mark or ignore; may repeat
    #[arg(long, value_name = "LAYER=ROLE", value_parser = role)]
    layer: Vec<(String, Role)>,
    /// What a rectangle round the whole drawing is
    #[arg(long, value_enum, default_value_t)]
    frame: Frame,
    /// The material to take from a garment file, or `all`
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// Garments to cut, by size, such as S=2,M=3
    #[arg(long, value_name = "SIZE=N", value_parser = size, value_delimiter = ',')]
    size: Vec<(String, usize)>,
}

impl Reading {
    pub fn options(&self) -> ImportOptions {
        let (roles, sizes) = (
            self.layer.iter().cloned().collect(),
            self.size.iter().cloned().collect(),
        );
        ImportOptions {
            units: self.units,
            join: self.join,
            roles,
            frame: self.frame,
            material: self.material.clone(),
            sizes,
            in_place: false,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Stock and rules")]
pub(super) struct Rules {
    /// A strip of this width; overrides the file's
    #[arg(long, value_name = "W", value_parser = length, allow_hyphen_values = true, conflicts_with_all = ["sheet", "stock"])]
    width: Option<f64>,
    /// The greatest length of the strip
    #[arg(long, value_name = "L", value_parser = length, conflicts_with_all = ["sheet", "stock"])]
    max_length: Option<f64>,
    /// Sheets, L along x and W along y; as many as needed, or LxW:COUNT; may repeat
    #[arg(long, value_name = "LxW", value_parser = sheet, conflicts_with = "stock")]
    sheet: Vec<SheetSize>,
    /// One irregular sheet from a drawing; its holes are defects
    #[arg(long, value_name = "FILE")]
    stock: Option<PathBuf>,
    /// Every part's allowed angles, such as 0,180, or `free`
    #[arg(long, value_name = "LIST", value_parser = Rotations::parse, allow_hyphen_values = true)]
    rotations: Option<Rotations>,
    /// Degrees by which a part may lean from an allowed angle
    #[arg(long, value_name = "DEG", value_parser = plain)]
    tilt: Option<f64>,
    /// Parts may be turned over
    #[arg(long)]
    mirror: bool,
    /// The least gap between parts
    #[arg(long, value_name = "D", value_parser = length, allow_hyphen_values = true)]
    spacing: Option<f64>,
    /// The least gap to the stock's edge
    #[arg(long, value_name = "D", value_parser = length, allow_hyphen_values = true)]
    margin: Option<f64>,
    /// Multiplies every quantity
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    quantity: Option<u64>,
    /// Higher levels go first when stock runs out; may repeat
    #[arg(long, value_name = "PART=LEVEL", value_parser = priority)]
    priority: Vec<(usize, i32)>,
    #[command(flatten)]
    reading: Reading,
}

impl Rules {
    /// Reads the files, applies the options and prints the warnings. The job is not yet validated.
    pub fn load(&self, files: &[PathBuf]) -> Result<Import> {
        let options = self.reading.options();
        let mut import = Import::of_files(files, &options)?;
        let job = &mut import.job;
        if let Some(path) = &self.stock {
            let (stock, warnings) = Source::open(path)?.read_stock(&ImportOptions {
                units: options.units,
                join: options.join,
                ..ImportOptions::default()
            })?;
            job.set_stock(stock);
            import.warnings.extend(warnings);
        } else if !self.sheet.is_empty() {
            job.set_stock(Stock::sheets(self.sheet.clone()));
        } else if let Some(width) = self.width {
            job.set_roll(width);
        }
        if let Some(limit) = self.max_length {
            let Some(roll) = job.stock.as_roll_mut() else {
                return Err(error!("--max-length needs a strip; give its --width"));
            };
            roll.max_length = Some(limit);
        }
        job.set_gaps(
            self.spacing.unwrap_or(job.spacing),
            self.margin.unwrap_or(job.margin),
        );
        for part in &mut job.parts {
            part.quantity = part
                .quantity
                .saturating_mul(self.quantity.unwrap_or(1) as usize);
            part.rotations = self.rotations.clone().unwrap_or(part.rotations.clone());
            part.tilt = self.tilt.unwrap_or(part.tilt);
            if self.mirror && part.mirror == Mirror::Never {
                part.mirror = Mirror::Allowed;
            }
        }
        for &(part, level) in &self.priority {
            job.parts
                .get_mut(part)
                .ok_or_else(|| error!("--priority: there is no part {part}"))?
                .priority = level;
        }
        import.layout.clamp_items(&job.stock);
        import
            .warnings
            .iter()
            .for_each(|warning| super::warn(&warning.text));
        Ok(import)
    }

    pub fn load_valid(&self, files: &[PathBuf]) -> Result<Import> {
        let import = self.load(files)?;
        import
            .job
            .validate()
            .map_err(|error| error.within(files[0].display()))?;
        Ok(import)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Cut files")]
pub(super) struct Cutting {
    /// The DXF version [default: r2000]
    #[arg(long)]
    dxf_version: Option<DxfVersion>,
    /// Write each part's name on it
    #[arg(long)]
    labels: bool,
    /// The width of the cut, for G-code and HPGL [default: 0]
    #[arg(long, value_name = "D", value_parser = length)]
    kerf: Option<f64>,
    /// How far out in the scrap each cut starts [default: 0]
    #[arg(long, value_name = "D", value_parser = length)]
    lead_in: Option<f64>,
    /// G-code feed, in mm a minute [default: 1000]
    #[arg(long, value_name = "F", value_parser = plain)]
    feed: Option<f64>,
    /// G-code that starts a cut [default: "M3 S1000"]
    #[arg(long, value_name = "CODE")]
    tool_on: Option<String>,
    /// G-code that starts a mark; empty leaves marks out [default: "M3 S100"]
    #[arg(long, value_name = "CODE")]
    mark_on: Option<String>,
    /// G-code that ends either [default: M5]
    #[arg(long, value_name = "CODE")]
    tool_off: Option<String>,
    /// The price of a square metre of stock, for the PDF report
    #[arg(long, value_name = "P", value_parser = plain)]
    price: Option<f64>,
    /// Also write what is left of the last sheet, as a DXF for --stock
    #[arg(long, value_name = "FILE")]
    remnant: Option<PathBuf>,
}

impl Cutting {
    pub fn apply(&self, options: &mut ExportOptions) {
        options.dxf_version = self.dxf_version.unwrap_or(options.dxf_version);
        options.labels |= self.labels;
        for (setting, given) in [
            (&mut options.kerf, self.kerf),
            (&mut options.lead_in, self.lead_in),
            (&mut options.feed, self.feed),
            (&mut options.price, self.price),
        ] {
            *setting = given.unwrap_or(*setting);
        }
        for (setting, given) in [
            (&mut options.tool_on, &self.tool_on),
            (&mut options.mark_on, &self.mark_on),
            (&mut options.tool_off, &self.tool_off),
        ] {
            given.iter().for_each(|code| setting.clone_from(code));
        }
    }

    pub fn write_remnant(&self, job: &Job, layout: &Layout) -> Result<()> {
        self.remnant.as_ref().map_or(Ok(()), |path| {
            job.validate().and_then(|()| {
                write_remnant(job, layout, layout.sheet_count().saturating_sub(1), path)
            })
        })
    }
}

#[derive(Args)]
pub(super) struct Nest {
    /// DXF, SVG, ESICUP XML or TXT, JSON jobs, or a project
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Where to write; the extension picks the format; may repeat
    #[arg(short, long = "output", value_name = "OUT")]
    pub outputs: Vec<PathBuf>,
    /// How to nest [default: auto]
    #[arg(long)]
    solver: Option<SolverKind>,
    /// Seconds for the whole process [default: 10]
    #[arg(long, value_name = "S", value_parser = plain, allow_hyphen_values = true)]
    time: Option<f64>,
    /// A repeatable budget in search steps; 0 is the constructive pass alone
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Distance between lines, pixel size or dot pitch
    #[arg(long, value_name = "R", value_parser = length, allow_hyphen_values = true)]
    resolution: Option<f64>,
    /// Which parts are placed first [default: box-area]
    #[arg(long, value_name = "KEY")]
    order: Option<Order>,
    /// The dots solver's mesh [default: regular]
    #[arg(long, value_name = "KIND")]
    mesh: Option<MeshKind>,
    /// Go on from this layout; its pinned placements do not move
    #[arg(long, value_name = "LAYOUT.json")]
    pub start: Option<PathBuf>,
    #[command(flatten)]
    pub rules: Rules,
    #[command(flatten)]
    pub cutting: Cutting,
}

impl Nest {
    /// The options given, over a project's own settings.
    pub fn settings(&self, stored: Settings) -> Settings {
        let budget_given = self.time.is_some() || self.iterations.is_some();
        let same_solver = self.solver.is_none_or(|solver| solver == stored.solver);
        Settings {
            solver: self.solver.unwrap_or(stored.solver),
            seconds: if budget_given {
                self.time
            } else {
                stored.seconds
            },
            iterations: if budget_given {
                self.iterations
            } else {
                stored.iterations
            },
            seed: self.seed.unwrap_or(stored.seed),
            threads: self.threads.or(stored.threads),
            resolution: self
                .resolution
                .or(stored.resolution.filter(|_| same_solver)),
            order: self.order.unwrap_or(stored.order),
            mesh: self.mesh.unwrap_or(stored.mesh),
        }
    }
}

#[derive(Args)]
pub(super) struct Inspect {
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print JSON, with every outline
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Check {
    /// A project; or a job with --layout; or an ESICUP XML job with published layouts
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The layout to check
    #[arg(long, value_name = "LAYOUT.json")]
    pub layout: Option<PathBuf>,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
pub(super) struct Export {
    pub project: PathBuf,
    /// Where to write; the extension picks the format; may repeat
    #[arg(
        short,
        long = "output",
        value_name = "OUT",
        required_unless_present = "remnant"
    )]
    pub outputs: Vec<PathBuf>,
    #[command(flatten)]
    pub cutting: Cutting,
}

#[derive(Args)]
pub(super) struct Nfp {
    #[arg(required = true, value_name = "JOB")]
    pub files: Vec<PathBuf>,
    /// The part that stands at (0, 0), counted from 0
    #[arg(long, value_name = "N[@DEG]", value_parser = part_at)]
    pub fixed: (usize, f64),
    /// The part whose positions are given
    #[arg(long, value_name = "M[@DEG]", value_parser = part_at)]
    pub moving: (usize, f64),
    /// Print the coordinates as JSON, not just counts
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub rules: Rules,
}

#[derive(Args)]
pub(super) struct Region {
    #[arg(required = true, value_name = "JOB")]
    pub files: Vec<PathBuf>,
    /// The parts already placed; a project has its own
    #[arg(long, value_name = "LAYOUT.json")]
    pub layout: Option<PathBuf>,
    /// The part to place, counted from 0
    #[arg(long, value_name = "N[@DEG]", value_parser = part_at)]
    pub part: (usize, f64),
    /// The sheet, counted from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub on_sheet: usize,
    /// Print the coordinates as JSON, not just counts
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub rules: Rules,
}

pub(super) fn generate(what: &str) -> Result<ExitCode> {
    let (mut command, mut text) = (Arguments::command(), Vec::new());
    if what == "man" {
        clap_mangen::Man::new(command)
            .render(&mut text)
            .map_err(|cause| error!("{cause}"))?;
    } else if let Some(name) = what.strip_prefix("man-") {
        command.build();
        let page = command
            .find_subcommand(name)
            .ok_or_else(|| error!("there is no command “{name}”"))?;
        clap_mangen::Man::new(page.clone().version(env!("CARGO_PKG_VERSION")))
            .render(&mut text)
            .map_err(|cause| error!("{cause}"))?;
    } else {
        let shell: clap_complete::Shell = what.parse().map_err(|cause| error!("{cause}"))?;
        clap_complete::generate(shell, &mut command, "offcut", &mut text);
    }
    super::say(String::from_utf8_lossy(&text));
    Ok(ExitCode::SUCCESS)
}
