//! Jobs as plain text: ESICUP's `PIECE` lists, and Terashima's sheet jobs, which are numbers alone.

use crate::files::text::lines;
use crate::geometry::Pos;
use crate::model::job::MAX_PARTS;
use crate::model::units::parse_number;
use crate::model::{Drawing, Job, Part, Result, Rotations, SheetSize, Stock, ensure, error};

/// The words of a file, each with its line number.
struct Words<'a> {
    words: std::iter::Peekable<Box<dyn Iterator<Item = (usize, &'a str)> + 'a>>,
}

impl Words<'_> {
    fn number(&mut self, what: &str) -> Result<f64> {
        let (line, word) = self
            .words
            .next()
            .ok_or_else(|| error!("the file is cut off: {what} is missing"))?;
        parse_number(word).ok_or_else(|| {
            error!(
                "line {line}: expected {what}, but found “{}”",
                word.chars().take(40).collect::<String>()
            )
        })
    }

    fn count(&mut self, what: &str) -> Result<usize> {
        let line = self.words.peek().map_or(0, |word| word.0);
        let count = self.number(what)?;
        ensure!(
            count >= 0.0 && count.fract() == 0.0,
            "line {line}: {what} must be a whole number, not {count}"
        );
        Ok(count as usize)
    }

    /// Passes a heading and whatever other words follow it.
    fn heading(&mut self, heading: &str) -> Result<()> {
        let (line, word) = self
            .words
            .next()
            .ok_or_else(|| error!("the file is cut off: {heading} is missing"))?;
        ensure!(
            word.to_uppercase().starts_with(heading),
            "line {line}: expected {heading}; check the number of vertices above"
        );
        while self
            .words
            .next_if(|word| word.0 == line && parse_number(word.1).is_none())
            .is_some()
        {}
        Ok(())
    }

    fn outline(&mut self, count: usize) -> Result<Drawing> {
        let ring =
            (0..count).map(|_| Ok(Pos::new(self.number("a vertex")?, self.number("a vertex")?)));
        Drawing::of_rings(&[ring.collect::<Result<_>>()?])
    }

    fn piece(&mut self, name: &str) -> Result<Part> {
        self.heading("QUANTITY")?;
        let quantity = self.count("the quantity")?;
        self.heading("NUMBER")?;
        let count = self.count("the number of vertices")?;
        self.heading("VERTICES")?;
        // The format lists no angles, so parts stay as drawn until the operator says otherwise.
        Ok(Part::new(
            name,
            self.outline(count)?,
            quantity,
            Rotations::ways(1),
        ))
    }

    fn pieces(&mut self) -> Result<Job> {
        let mut job = Job::default();
        while self.words.peek().is_some() {
            self.heading("PIECE")?;
            let name = format!("piece {}", self.count("the piece's number")?);
            job.parts
                .push(self.piece(&name).map_err(|error| error.within(&name))?);
            ensure!(
                job.parts.len() <= MAX_PARTS,
                "more than {MAX_PARTS} different parts"
            );
        }
        Ok(job)
    }

    fn sheet_job(&mut self) -> Result<Job> {
        let count = self.count("the number of pieces")?;
        ensure!(
            count <= MAX_PARTS,
            "{count} different parts; the limit is {MAX_PARTS}"
        );
        let size = SheetSize {
            length: self.number("the sheet's length")?,
            width: self.number("the sheet's width")?,
            count: None,
        };
        let mut job = Job {
            stock: Stock::sheets([size]),
            ..Job::default()
        };
        for name in (1..=count).map(|i| format!("piece {i}")) {
            let drawing = self
                .count("the number of vertices")
                .and_then(|count| self.outline(count));
            job.parts.push(Part::new(
                &name,
                drawing.map_err(|error| error.within(&name))?,
                1,
                Rotations::ways(1),
            ));
        }
        if let Some((line, _)) = self.words.next() {
            return Err(error!(
                "line {line}: more follows the {count} pieces that the first line announces"
            ));
        }
        job.stock.validate()?;
        Ok(job)
    }
}

/// `None` if the text is in neither format.
pub(crate) fn read(text: &str) -> Option<Result<Job>> {
    let words = (1_usize..).zip(lines(text)).flat_map(|(number, line)| {
        line.split(|c: char| c.is_whitespace() || c == ';')
            .filter(|word| !word.is_empty())
            .map(move |word| (number, word))
    });
    let mut words = Words {
        words: (Box::new(words) as Box<dyn Iterator<Item = _>>).peekable(),
    };
    match words.words.peek()?.1 {
        first if first.eq_ignore_ascii_case("piece") => Some(words.pieces()),
        first if first.parse::<u64>().is_ok() => Some(words.sheet_job()),
        _ => None,
    }
}
