//! Gathers pairs into records, whichever form of DXF they come from.

use super::codes::{EARLIER_TEXT, KIND, LAST_OF_DRAWING, LAYER, LINE_TYPE, NAME, TEXT, VARIABLE};
use super::encoding::unescaped;
use super::record::{Pair, Record, Value};
use crate::model::Result;
use crate::model::errors::drawing::FilePosition;

/// Hands each record on when the next begins.
pub(super) struct Gatherer<'a> {
    current: Record,
    sink: &'a mut dyn FnMut(Record) -> Result<()>,
}

impl<'a> Gatherer<'a> {
    pub fn new(sink: &'a mut dyn FnMut(Record) -> Result<()>) -> Self {
        // Whatever comes before the first record goes into one of no kind.
        let current = Record::new("", FilePosition::Byte(0));
        Self { current, sink }
    }

    pub fn is_in_drawn_record(&self) -> bool {
        self.current.is_drawn()
    }

    pub fn is_at_end(&self) -> bool {
        self.current.kind == "EOF"
    }

    /// Pairs that no reader needs are dropped here.
    pub fn push(&mut self, code: i32, value: Value, position: FilePosition) -> Result<()> {
        match (code, value) {
            (KIND, Value::Text(kind)) => {
                let finished = std::mem::replace(&mut self.current, Record::new(&kind, position));
                (self.sink)(finished)?;
            }
            (TEXT | NAME | EARLIER_TEXT | LINE_TYPE | LAYER | VARIABLE, Value::Text(text)) => {
                self.keep(code, Value::Text(unescaped(&text)));
            }
            (..=LAST_OF_DRAWING, number @ Value::Number(_)) => self.keep(code, number),
            _ => {}
        }
        Ok(())
    }

    fn keep(&mut self, code: i32, value: Value) {
        self.current.pairs.push(Pair { code, value });
    }

    pub fn finish(self) -> Result<()> {
        (self.sink)(self.current)
    }
}
