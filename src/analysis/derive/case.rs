//! The case forms of a letter.

use unicode_normalization::UnicodeNormalization;

/// Which small letters the capitals I and İ belong to (SpecialCasing.txt).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Casing {
    Usual,
    /// I is the capital of ı, and İ that of i.
    Dotless,
}

impl Casing {
    /// The text in small letters, composed.
    pub fn small(self, text: &str) -> String {
        let mut small = String::new();
        for c in text.nfc() {
            match (self, c) {
                (Self::Dotless, 'I') => small.push('ı'),
                (Self::Dotless, 'İ') => small.push('i'),
                (Self::Usual, 'İ') => small.push(c),
                _ => small.extend(c.to_lowercase()),
            }
        }
        small.nfc().collect()
    }

    /// The text in small letters, in title case and in capitals, each once.
    pub fn forms(self, text: &str) -> Vec<String> {
        let small = self.small(text);
        let (mut title, mut capitals, mut is_first) = (String::new(), String::new(), true);
        for c in small.chars() {
            let capital = self.capital(c);
            match (&capital, c) {
                // Unicode's four digraph characters have their title case just before them.
                (_, 'ǆ' | 'ǉ' | 'ǌ' | 'ǳ') if is_first => {
                    title.extend(char::from_u32(u32::from(c) - 1))
                }
                (Some(capital), _) if is_first => title.push_str(capital),
                _ => title.push(c),
            }
            is_first &= capital.is_none();
            capitals.push_str(&capital.unwrap_or_else(|| c.into()));
        }
        let mut forms = vec![small, title.nfc().collect(), capitals.nfc().collect()];
        forms.dedup();
        forms
    }

    /// Only a capital that leads back to its small letter: SS is not taken from ß.
    fn capital(self, small: char) -> Option<String> {
        let capital: String = match (self, small) {
            (Self::Dotless, 'i') => "İ".into(),
            (_, 'ß') => "ẞ".into(),
            _ => small.to_uppercase().collect(),
        };
        let is_own = !capital.chars().eq([small]) && self.small(&capital).chars().eq([small]);
        is_own.then_some(capital)
    }
}
