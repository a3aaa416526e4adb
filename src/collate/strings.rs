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
