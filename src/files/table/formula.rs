//! Works out the formulas that a program has written with no value, as openpyxl does.
//!
//! It knows arithmetic, `&`, references, ranges and a few functions. Anything else has no value.

use super::cells::Cell;
use std::collections::{BTreeMap, HashMap};

/// Of brackets and references within each other. It also ends a circle of references.
const MAX_DEPTH: usize = 100;
/// Cells and terms that one workbook may take.
const MAX_STEPS: usize = 5_000_000;
/// A text that `&` makes may have this many bytes.
const MAX_TEXT: usize = 1000;
/// By rising precedence.
const OPERATORS: [&[char]; 4] = [&['&'], &['+', '-'], &['*', '/'], &['^']];

/// A row and a column, from 0.
type Place = (u32, u32);
pub(super) type Grid = BTreeMap<Place, Cell>;
/// By the worksheet's name in lower case.
pub(super) type Book = HashMap<String, Grid>;

pub(super) struct Solver<'a> {
    book: &'a Book,
    known: HashMap<(&'a str, Place), Option<Cell>>,
    depth: usize,
    steps: usize,
}

impl<'a> Solver<'a> {
    pub fn new(book: &'a Book) -> Self {
        Self {
            book,
            known: HashMap::new(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn value(&mut self, sheet: &str, place: Place) -> Option<Cell> {
        let (sheet, grid) = self.book.get_key_value(sheet)?;
        let formula = match grid.get(&place) {
            Some(Cell::Formula(formula)) => formula,
            plain => return Some(plain.cloned().unwrap_or(Cell::EMPTY)),
        };
        if let Some(known) = self.known.get(&(sheet.as_str(), place)) {
            return known.clone();
        }
        let mut parser = Parser {
            solver: self,
            sheet,
            rest: formula.trim_start_matches('='),
        };
        let value = parser.expression(0);
        let value = value.filter(|_| parser.rest.trim().is_empty());
        self.known.insert((sheet, place), value.clone());
        value
    }

    fn step(&mut self) -> Option<()> {
        self.steps += 1;
        (self.steps < MAX_STEPS).then_some(())
    }
}

struct Parser<'s, 'a> {
    solver: &'s mut Solver<'a>,
    sheet: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'_, 'a> {
    fn eat(&mut self, signs: &[char]) -> Option<char> {
        let rest = self.rest.trim_start();
        let sign = rest.chars().next().filter(|next| signs.contains(next))?;
        self.rest = &rest[1..];
        Some(sign)
    }

    fn expression(&mut self, level: usize) -> Option<Cell> {
        let Some(signs) = OPERATORS.get(level) else {
            return self.nested_term();
        };
        let mut value = self.expression(level + 1)?;
        while let Some(sign) = self.eat(signs) {
            value = combined(&value, sign, &self.expression(level + 1)?)?;
        }
        Some(value)
    }

    fn nested_term(&mut self) -> Option<Cell> {
        self.solver
            .step()
            .filter(|()| self.solver.depth < MAX_DEPTH)?;
        self.solver.depth += 1;
        let value = self.term();
        self.solver.depth -= 1;
        value
    }

    fn term(&mut self) -> Option<Cell> {
        match self.eat(&['-', '+', '(', '"']) {
            Some('-') => Some(Cell::Number(-number(&self.nested_term()?)?)),
            Some('+') => self.nested_term(),
            Some('(') => self.expression(0).filter(|_| self.eat(&[')']).is_some()),
            Some(_) => Some(Cell::Text(self.until('"')?.into())),
            None => self.named(),
        }
    }

    /// A number, a function or a reference.
    fn named(&mut self) -> Option<Cell> {
        let sheet = self.sheet_prefix();
        let word = self.word();
        if self.eat(&['(']).is_some() {
            return function(&word.to_uppercase(), &self.arguments()?);
        }
        match place_of(word) {
            Some(place) => self.solver.value(&sheet, place),
            None => word.parse().ok().map(Cell::Number),
        }
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (text, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(text)
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let ends = |letter: char| !(letter.is_alphanumeric() || "$._".contains(letter));
        let (word, rest) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        self.rest = rest;
        word
    }

    /// The formula's own worksheet, unless another is named.
    fn sheet_prefix(&mut self) -> String {
        let start = self.rest;
        let name = match self.eat(&['\'']) {
            Some(quote) => self.until(quote).unwrap_or_default(),
            None => self.word(),
        };
        if self.eat(&['!']).is_some() {
            return name.to_lowercase();
        }
        self.rest = start;
        self.sheet.into()
    }

    fn arguments(&mut self) -> Option<Vec<f64>> {
        let mut numbers = Vec::new();
        loop {
            let start = self.rest;
            match self.range() {
                Some((sheet, corners)) => self.gather(&sheet, corners, &mut numbers)?,
                None => {
                    self.rest = start;
                    numbers.push(number(&self.expression(0)?)?);
                }
            }
            if self.eat(&[',', ')'])? == ')' {
                return Some(numbers);
            }
        }
    }

    fn range(&mut self) -> Option<(String, [Place; 2])> {
        let sheet = self.sheet_prefix();
        let first = place_of(self.word())?;
        self.eat(&[':'])?;
        let last = place_of(self.word()).filter(|&last| last >= first)?;
        Some((sheet, [first, last]))
    }

    /// Texts in a range do not count.
    fn gather(
        &mut self,
        sheet: &str,
        [first, last]: [Place; 2],
        numbers: &mut Vec<f64>,
    ) -> Option<()> {
        for (&place, _) in self.solver.book.get(sheet)?.range(first..=last) {
            self.solver.step()?;
            if (first.1..=last.1).contains(&place.1)
                && let Cell::Number(number) = self.solver.value(sheet, place)?
            {
                numbers.push(number);
            }
        }
        Some(())
    }
}

/// Of "B7" or "$B$7".
fn place_of(word: &str) -> Option<Place> {
    let word = word.replace('$', "").to_uppercase();
    let (letters, digits) = word.split_at(word.find(|it: char| !it.is_ascii_uppercase())?);
    let letters = Some(letters).filter(|letters| (1..=3).contains(&letters.len()))?;
    let column = letters
        .bytes()
        .fold(0, |sum, it| 26 * sum + u32::from(it - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column - 1))
}

fn number(cell: &Cell) -> Option<f64> {
    match cell {
        Cell::Number(number) => Some(*number),
        _ if cell.is_empty() => Some(0.0),
        _ => cell.text().parse().ok(),
    }
}

fn finite(number: f64) -> Option<Cell> {
    number.is_finite().then_some(Cell::Number(number))
}

fn combined(left: &Cell, sign: char, right: &Cell) -> Option<Cell> {
    if sign == '&' {
        let whole = |cell: &Cell| match cell {
            Cell::Text(text) => text.clone(),
            _ => cell.text().into_owned(),
        };
        let text = whole(left) + &whole(right);
        return (text.len() <= MAX_TEXT).then_some(Cell::Text(text));
    }
    let left = number(left)?;
    let right = number(right)?;
    finite(match sign {
        '+' => left + right,
        '-' => left - right,
        '*' => left * right,
        '/' => left / right,
        _ => left.powf(right),
    })
}

fn function(name: &str, numbers: &[f64]) -> Option<Cell> {
    let all = numbers.iter().copied();
    finite(match (name, numbers) {
        ("SUM", _) => all.sum(),
        ("PRODUCT", _) => all.product(),
        ("MIN", _) => all.reduce(f64::min)?,
        ("MAX", _) => all.reduce(f64::max)?,
        ("ABS", [value]) => value.abs(),
        ("INT", [value]) => value.floor(),
        ("ROUND", &[value, places]) => in_steps(value, 10_f64.powf(-places), f64::round),
        ("ROUNDUP", &[value, places]) => in_steps(value, 10_f64.powf(-places), f64::ceil),
        ("ROUNDDOWN", &[value, places]) => in_steps(value, 10_f64.powf(-places), f64::floor),
        ("CEILING", &[value, step]) if value >= 0.0 => in_steps(value, step, f64::ceil),
        _ => return None,
    })
}

/// Away from zero is up. The noise of arithmetic is dropped first, as spreadsheets do.
fn in_steps(value: f64, step: f64, rounding: fn(f64) -> f64) -> f64 {
    const DIGITS: f64 = 1e9;
    let steps = (value.abs() / step * DIGITS).round() / DIGITS;
    (rounding(steps) * step).copysign(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worked_out(formula: &str) -> Option<Cell> {
        let text = |text: &str| Cell::Text(text.into());
        let order = [
            ((0, 0), Cell::Formula(formula.into())),
            ((1, 1), Cell::Number(4.0)),
            ((2, 1), text("left")),
        ];
        let sets = [((0, 1), Cell::Formula("Order!B2+6".into()))];
        let book = Book::from([
            ("order".into(), order.into()),
            ("our sets".into(), sets.into()),
        ]);
        Solver::new(&book).value("order", (0, 0))
    }

    #[test]
    fn arithmetic_references_and_functions_are_worked_out_and_nothing_else_is() {
        for (formula, value) in [
            ("2+3*B2^2", 50.0),
            ("-(1-$B$2) * 'Our sets'!B1", 30.0),
            ("SUM(B2:B9, 1, C7)", 5.0),
            ("ROUNDUP('Our sets'!B1*1.1, 0)", 11.0),
        ] {
            assert_eq!(worked_out(formula), Some(Cell::Number(value)), "{formula}");
        }
        assert_eq!(
            worked_out(r#"B3&" "&B2"#),
            Some(Cell::Text("left 4".into()))
        );
        for unknown in [
            "A1+1",
            "VLOOKUP(1,B2:B3,1)",
            "1/0",
            "B3*2",
            "2 3",
            "5%",
            &"(".repeat(9999),
        ] {
            assert_eq!(worked_out(unknown), None, "{unknown}");
        }
    }
}
