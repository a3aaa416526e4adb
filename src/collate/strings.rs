//! Many strings in one allocation.

use std::ops::Range;

/// Stretches of one text, of up to 4 GiB. A file's text becomes a list of words without a copy.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    spans: Vec<Range<u32>>,
}

impl Strings {
    /// Every span must lie in `text`, on character boundaries.
    pub fn from_spans(text: String, spans: Vec<Range<u32>>) -> Self {
        Self { text, spans }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let span = &self.spans[index];
        &self.text[span.start as usize..span.end as usize]
    }

    /// As [`Self::get`], but without reading the text, which may be far away in memory.
    #[inline]
    pub fn bytes(&self, index: usize) -> &[u8] {
        let span = &self.spans[index];
        &self.text.as_bytes()[span.start as usize..span.end as usize]
    }

    /// Brings strings into the processor's cache. No read waits for another, so they overlap.
    #[inline]
    pub fn fetch(&self, indices: impl Iterator<Item = usize>) {
        let first_byte = |index: usize| self.bytes(index).first().copied().unwrap_or(0);
        std::hint::black_box(indices.fold(0, |all, index| all ^ first_byte(index)));
    }

    /// Some of the strings, in a text of their own.
    pub fn copy_of(&self, indices: impl ExactSizeIterator<Item = usize>) -> Self {
        let mut spans: Vec<Range<u32>> = indices.map(|index| self.spans[index].clone()).collect();
        let mut text = String::with_capacity(spans.iter().map(Range::len).sum());
        for batch in spans.chunks_mut(256) {
            let ends = |span: &Range<u32>| {
                let byte = |at: u32| self.text.as_bytes().get(at as usize).copied().unwrap_or(0);
                byte(span.start) ^ byte(span.end)
            };
            std::hint::black_box(batch.iter().fold(0, |all, span| all ^ ends(span)));
            for span in batch {
                let start = text.len() as u32;
                text.push_str(&self.text[span.start as usize..span.end as usize]);
                *span = start..text.len() as u32;
            }
        }
        Self { text, spans }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The text that all the strings lie in, with whatever stands between them.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn push(&mut self, string: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(string);
        self.spans.push(start..self.text.len() as u32);
    }
}

impl<S: AsRef<str>> Extend<S> for Strings {
    fn extend<I: IntoIterator<Item = S>>(&mut self, strings: I) {
        strings
            .into_iter()
            .for_each(|string| self.push(string.as_ref()));
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        all.extend(strings);
        all
    }
}
