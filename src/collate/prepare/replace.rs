//! Writes abbreviations out: "McArthur" as "MacArthur" (C.1).

use std::collections::BTreeMap;

use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};

use super::numerals::is_roman_numeral;
use super::words::{List, continues_word, first_word, fold, folded, is_word_character};
use super::words::{is_usual_letter, split_folded};

/// What to replace at the start of a word, and with what.
#[derive(Clone, Debug, PartialEq)]
pub struct Replacements {
    pub(super) written: String,
    /// By their first folded character, longest first.
    rules: BTreeMap<char, Vec<Rule>>,
}

#[derive(Clone, Debug, PartialEq)]
struct Rule {
    from: String,
    folded: String,
    to: String,
    whole_word: bool,
}

impl Default for Replacements {
    fn default() -> Self {
        let list = List {
            written: String::new(),
            entries: vec!["Mc:Mac".to_owned()],
        };
        Self::new(list).expect("the default list is well formed")
    }
}

impl Replacements {
    pub(super) fn new(list: List) -> Result<Self, String> {
        let mut rules = BTreeMap::<char, Vec<Rule>>::new();
        for entry in &list.entries {
            let malformed = || format!("`{entry}` is not of the form FROM:TO, such as Mc:Mac");
            let rule = Rule::parse(entry).ok_or_else(malformed)?;
            let first = rule.folded.chars().next().ok_or_else(malformed)?;
            rules.entry(first).or_default().push(rule);
        }
        for rules in rules.values_mut() {
            rules.sort_by_key(|rule| std::cmp::Reverse(rule.folded.len()));
        }
        Ok(Self {
            written: list.written,
            rules,
        })
    }

    /// One pass from left to right: what a rule wrote is never replaced again.
    pub(super) fn apply(&self, text: &str) -> String {
        let mut replaced = String::with_capacity(text.len());
        let mut rest = text;
        while let Some(next) = rest.chars().next() {
            let inside_word = text[..text.len() - rest.len()].ends_with(is_word_character)
                && is_word_character(next)
                && !is_written_without_spaces(next);
            let rules = if inside_word {
                None
            } else {
                self.rules.get(&fold(next))
            };
            let mut rules = rules.into_iter().flatten();
            rest = match rules.find_map(|rule| Some((rule, rule.split(rest)?))) {
                Some((rule, (typed, after))) => {
                    replaced.push_str(&rule.in_case_of(typed));
                    after
                }
                None => {
                    replaced.push(next);
                    &rest[next.len_utf8()..]
                }
            };
        }
        replaced
    }
}

/// In these scripts a word may start anywhere.
fn is_written_without_spaces(character: char) -> bool {
    use Script::{Han, Hiragana, Katakana, Khmer, Lao, Myanmar, Thai};
    !is_usual_letter(character)
        && matches!(
            character.script(),
            Han | Hiragana | Katakana | Thai | Lao | Khmer | Myanmar
        )
}

impl Rule {
    fn parse(entry: &str) -> Option<Rule> {
        let mut separators = ["\t", ":", "="].into_iter();
        let (from, to) = separators.find_map(|separator| entry.split_once(separator))?;
        let from = from.trim();
        let word = from.strip_suffix('$').filter(|word| !word.is_empty());
        Some(Rule {
            from: word.unwrap_or(from).to_owned(),
            folded: folded(word.unwrap_or(from)),
            to: to.trim().to_owned(),
            whole_word: word.is_some(),
        })
    }

    fn split<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        let (typed, after) = split_folded(text, &self.folded)?;
        let cuts_word = self.whole_word && continues_word(after);
        // MCMXC is no Scot.
        let is_numeral = || {
            typed != self.from && continues_word(after) && {
                is_roman_numeral(first_word(&text[..text.floor_char_boundary(32)]))
            }
        };
        (!cuts_word && !after.starts_with(is_combining_mark) && !is_numeral())
            .then_some((typed, after))
    }

    /// Keeps a difference of case between two strings a difference of case.
    fn in_case_of(&self, typed: &str) -> String {
        if typed == self.from {
            self.to.clone()
        } else if !typed.contains(char::is_lowercase) {
            self.to.to_uppercase()
        } else if !typed.contains(char::is_uppercase) {
            self.to.to_lowercase()
        } else {
            self.to.clone()
        }
    }
}
