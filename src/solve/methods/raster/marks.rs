//! A set of positions on a stretch of a line, with one bit for each.

const WORD: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Marks {
    first: i32,
    last: i32,
    words: Vec<u64>,
    /// For each word, how many marks came before it when they were last listed.
    ranks: Vec<u32>,
}

impl Marks {
    /// Starts again on this stretch, with nothing marked.
    pub fn reset(&mut self, first: i32, last: i32) {
        self.first = first;
        self.last = last;
        self.words.clear();
        self.words.resize((last - first) as usize / WORD + 1, 0);
    }

    /// A position beyond the stretch counts as its end.
    #[inline]
    fn bit(&self, at: i32) -> usize {
        (at.max(self.first).min(self.last) - self.first) as usize
    }

    #[inline]
    fn position(&self, word: usize, bit: u32) -> i32 {
        self.first + (word * WORD) as i32 + bit as i32
    }

    #[inline]
    pub fn mark(&mut self, at: i32) {
        let bit = self.bit(at);
        self.words[bit / WORD] |= 1 << (bit % WORD);
    }

    /// Marks both ends and all between.
    #[inline]
    pub fn mark_all(&mut self, low: i32, high: i32) {
        let low = self.bit(low);
        let high = self.bit(high);
        let from_low = u64::MAX << (low % WORD);
        let up_to_high = u64::MAX >> (WORD - 1 - high % WORD);
        if low / WORD == high / WORD {
            self.words[low / WORD] |= from_low & up_to_high;
        } else {
            self.words[low / WORD] |= from_low;
            self.words[low / WORD + 1..high / WORD].fill(u64::MAX);
            self.words[high / WORD] |= up_to_high;
        }
    }

    pub fn first_unmarked(&self) -> Option<i32> {
        let word = self.words.iter().position(|&bits| bits != u64::MAX)?;
        let at = self.position(word, self.words[word].trailing_ones());
        (at <= self.last).then_some(at)
    }

    /// Fills `positions` with the marked ones, in order.
    pub fn list(&mut self, positions: &mut Vec<i32>) {
        positions.clear();
        self.ranks.clear();
        for (word, &bits) in self.words.iter().enumerate() {
            self.ranks.push(positions.len() as u32);
            let mut unlisted = bits;
            while unlisted != 0 {
                positions.push(self.position(word, unlisted.trailing_zeros()));
                unlisted &= unlisted - 1;
            }
        }
    }

    /// How many of the listed positions come before this one.
    #[inline]
    pub fn rank(&self, at: i32) -> usize {
        let bit = self.bit(at);
        let earlier_in_word = self.words[bit / WORD] & ((1 << (bit % WORD)) - 1);
        (self.ranks[bit / WORD] + earlier_in_word.count_ones()) as usize
    }
}
