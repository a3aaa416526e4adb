//! The characters of some texts, and the elements that they can form.

use unicode_normalization::char::decompose_canonical;

use super::elements::is_hangul_syllable;
use super::parallel::{run, threads_for};
use super::{Collator, Element};
use crate::table::{Normalization, Symbol};

/// A set of characters.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    /// A byte for each code point: setting one needs no read, so a scan runs at full speed.
    present: Vec<bool>,
}

impl Alphabet {
    /// The characters of a text, which all cores read if it is long.
    pub fn of(text: &str) -> Self {
        const JOB: usize = 1 << 18;
        let jobs = (0..text.len()).step_by(JOB).map(|start| {
            &text[text.floor_char_boundary(start)..text.floor_char_boundary(start + JOB)]
        });
        let mut all = Self::default();
        for found in run(
            threads_for(text.len() / 32),
            jobs,
            |job, found: &mut Self| found.scan(job),
        ) {
            found.iter().for_each(|c| all.insert(c));
        }
        all
    }

    #[inline]
    pub fn insert(&mut self, c: char) {
        if c as usize >= self.present.len() {
            self.grow(c);
        }
        self.present[c as usize] = true;
    }

    #[cold]
    fn grow(&mut self, c: char) {
        self.present.resize(c as usize + 1, false);
    }

    /// Inserts the characters of a long text. Decoding would stall at each change of width, so this
    /// only notes pairs of bytes, which is enough to tell the characters of one byte or two.
    fn scan(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let mut seen = [[false; 64]; 256];
        for (at, pair) in bytes.windows(2).enumerate() {
            seen[usize::from(pair[0])][usize::from(pair[1] & 63)] = true;
            if pair[0] >= 0xE0 {
                text[at..].chars().take(1).for_each(|c| self.insert(c));
            }
        }
        let narrow = (0..0x800).filter(|&code| match code {
            ..0x80 => seen[code].contains(&true),
            _ => seen[0xC0 | code >> 6][code & 63],
        });
        let narrow = narrow.filter_map(|code| char::from_u32(code as u32));
        narrow
            .chain(text.chars().next_back())
            .for_each(|c| self.insert(c));
    }

    pub fn contains(&self, c: char) -> bool {
        self.present.get(c as usize).is_some_and(|&present| present)
    }

    pub fn iter(&self) -> impl Iterator<Item = char> {
        memchr::memchr_iter(1, bytemuck::cast_slice(&self.present))
            .filter_map(|code| char::from_u32(code as u32))
    }

    /// One more than the highest code point.
    pub(super) fn end(&self) -> usize {
        self.present.len()
    }
}

/// Some characters after normalization, and the element that they spell.
pub type Spelling = (Vec<char>, Symbol);

impl Collator {
    /// Calls `emit` with each character that `c` is looked up as.
    pub fn normalized(&self, c: char, mut emit: impl FnMut(char)) {
        match self.options.normalization {
            Normalization::Nfd => decompose_canonical(c, emit),
            Normalization::None => emit(c),
        }
    }

    /// The characters that text in `alphabet` is looked up as.
    pub fn normalized_alphabet(&self, alphabet: &Alphabet) -> Alphabet {
        let mut normalized = Alphabet::default();
        for c in alphabet.iter() {
            self.normalized(c, |part| normalized.insert(part));
            if is_hangul_syllable(c) {
                decompose_canonical(c, |jamo| normalized.insert(jamo));
            }
        }
        normalized
    }

    /// Calls `emit` with each character of a normalized alphabet and what it gives on its own.
    pub fn single_elements(&self, normalized: &Alphabet, mut emit: impl FnMut(char, &[Element])) {
        let (mut units, mut elements) = (Vec::new(), Vec::new());
        for c in normalized.iter() {
            self.split_with_spans(c.encode_utf8(&mut [0; 4]), &mut units, &mut elements);
            emit(c, &elements);
        }
    }

    /// The contractions that a normalized alphabet can spell. Of two spelled alike, the later is in force.
    pub fn contractions<'a>(&'a self, normalized: &Alphabet) -> impl Iterator<Item = &'a Spelling> {
        let all = self
            .lexicons()
            .into_iter()
            .rev()
            .flat_map(|lexicon| lexicon.entries());
        all.filter(|(text, _)| text.len() > 1 && text.iter().all(|&c| normalized.contains(c)))
    }
}
