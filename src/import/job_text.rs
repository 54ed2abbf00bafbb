//! Jobs as plain text: ESICUP's `PIECE` lists, and Terashima's sheet jobs, which are numbers alone.
//!
//! Neither lists angles, so parts stay as drawn until the operator says otherwise.

use super::count::is_count;
use crate::files::text::{lines, shortened};
use crate::geometry::Pos;
use crate::model::errors::job_file::JobFileError;
use crate::model::job::MAX_PARTS;
use crate::model::units::parse_number;
use crate::model::{Drawing, Job, Part, Result, Rotations, SheetSize, Stock, require};
use std::iter::Peekable;

/// Of a wrong word, in an error.
const LETTERS_SHOWN: usize = 40;

pub(super) fn read(text: &str) -> Result<Job> {
    let mut words = Words::of(text);
    match words.peek() {
        Some(first) if first.text.eq_ignore_ascii_case("piece") => piece_list(&mut words),
        Some(first) if first.text.parse::<u64>().is_ok() => sheet_job(&mut words),
        _ => Err(JobFileError::UnknownFormat.into()),
    }
}

fn piece_list(words: &mut Words) -> Result<Job> {
    let mut job = Job::default();
    while words.peek().is_some() {
        words.heading("PIECE")?;
        let name = format!("piece {}", words.count("the piece's number")?);
        job.parts
            .push(piece(words, &name).map_err(|error| error.within(&name))?);
        require!(
            job.parts.len() <= MAX_PARTS,
            JobFileError::PartsPastLimit { limit: MAX_PARTS }
        );
    }
    Ok(job)
}

fn piece(words: &mut Words, name: &str) -> Result<Part> {
    words.heading("QUANTITY")?;
    let quantity = words.count("the quantity")?;
    words.heading("NUMBER")?;
    let vertex_count = words.count("the number of vertices")?;
    words.heading("VERTICES")?;
    let drawing = outline(words, vertex_count)?;
    Ok(Part::new(name, drawing, quantity, Rotations::ways(1)))
}

/// The number of pieces, the sheet's size, and then each piece.
fn sheet_job(words: &mut Words) -> Result<Job> {
    let count = words.count("the number of pieces")?;
    require!(
        count <= MAX_PARTS,
        JobFileError::TooManyParts {
            count,
            limit: MAX_PARTS
        }
    );
    let mut job = Job {
        stock: sheets(words)?,
        ..Job::default()
    };
    for number in 1..=count {
        let name = format!("piece {number}");
        job.parts
            .push(bare_piece(words, &name).map_err(|error| error.within(&name))?);
    }
    if let Some(Word { line, .. }) = words.peek() {
        return Err(JobFileError::MoreThanAnnounced {
            line,
            announced: count,
        }
        .into());
    }
    job.stock.validate()?;
    Ok(job)
}

fn sheets(words: &mut Words) -> Result<Stock> {
    Ok(Stock::sheets([SheetSize {
        length: words.number("the sheet's length")?,
        width: words.number("the sheet's width")?,
        count: None,
    }]))
}

fn bare_piece(words: &mut Words, name: &str) -> Result<Part> {
    let vertex_count = words.count("the number of vertices")?;
    let drawing = outline(words, vertex_count)?;
    Ok(Part::new(name, drawing, 1, Rotations::ways(1)))
}

fn outline(words: &mut Words, vertex_count: usize) -> Result<Drawing> {
    let mut ring = Vec::new();
    for _ in 0..vertex_count {
        let x = words.number("a vertex")?;
        let y = words.number("a vertex")?;
        ring.push(Pos::new(x, y));
    }
    Drawing::of_rings(&[ring])
}

#[derive(Clone, Copy)]
struct Word<'a> {
    line: usize,
    text: &'a str,
}

impl Word<'_> {
    fn number(self, expected: &'static str) -> Result<f64> {
        let wrong = || JobFileError::WordNotANumber {
            line: self.line,
            expected,
            found: shortened(self.text, LETTERS_SHOWN),
        };
        Ok(parse_number(self.text).ok_or_else(wrong)?)
    }
}

fn words_on(line: usize, text: &str) -> impl Iterator<Item = Word<'_>> {
    text.split(|letter: char| letter.is_whitespace() || letter == ';')
        .filter(|text| !text.is_empty())
        .map(move |text| Word { line, text })
}

/// The words that are still to be read. Each method is told what it expects, to name it in an error.
struct Words<'a> {
    rest: Peekable<Box<dyn Iterator<Item = Word<'a>> + 'a>>,
}

impl<'a> Words<'a> {
    fn of(text: &'a str) -> Self {
        let numbered_lines = (1..).zip(lines(text));
        let words: Box<dyn Iterator<Item = Word>> =
            Box::new(numbered_lines.flat_map(|(line, text)| words_on(line, text)));
        Self {
            rest: words.peekable(),
        }
    }

    fn peek(&mut self) -> Option<Word<'a>> {
        self.rest.peek().copied()
    }

    fn take(&mut self, expected: &'static str) -> Result<Word<'a>> {
        Ok(self.rest.next().ok_or(JobFileError::CutOff { expected })?)
    }

    fn number(&mut self, expected: &'static str) -> Result<f64> {
        self.take(expected)?.number(expected)
    }

    fn count(&mut self, expected: &'static str) -> Result<usize> {
        let word = self.take(expected)?;
        let line = word.line;
        let found = word.number(expected)?;
        require!(
            is_count(found),
            JobFileError::CountNotWhole {
                line,
                expected,
                found
            }
        );
        Ok(found as usize)
    }

    /// Passes a heading, and whatever follows it on its line up to a number.
    fn heading(&mut self, heading: &'static str) -> Result<()> {
        let Word { line, text } = self.take(heading)?;
        require!(
            text.to_uppercase().starts_with(heading),
            JobFileError::HeadingMissing { line, heading }
        );
        let continues = |word: &Word| word.line == line && parse_number(word.text).is_none();
        while self.rest.next_if(continues).is_some() {}
        Ok(())
    }
}
