//! The causes that surprise people, named where they bear on the order.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};
use unicode_security::skeleton;

use super::side::differing;
use super::wording::{character, identified, is_invisible, starting, word};
use super::{Note, Pair, Side};
use crate::analysis::labels::{fallback, script_of};
use crate::collate::prepare::Step;
use crate::collate::{Collator, Element, Verdict, Weighting};
use crate::syntax::Level;
use crate::table::{Normalization, Symbol};

/// More notes of one kind would say nothing new.
const MOST_OF_A_KIND: usize = 2;
/// How many elements of a long string are searched for something to note.
const MOST_SEARCHED: usize = 1000;
/// How far from a look-alike a Latin letter may stand, in bytes, for the two to count as one word.
const NEARBY: usize = 64;

impl Pair<'_> {
    pub(super) fn notes(&self, verdict: Verdict) -> Vec<Note> {
        type OfElement<'p> = fn(&Pair<'p>, &Side, Element) -> Option<String>;
        let of_elements: [(&str, OfElement<'_>); 6] = [
            ("contraction", Self::contraction),
            ("expansion", Self::expansion),
            ("invisible", Self::invisible),
            ("no-line", Self::no_line),
            ("look-alike", Self::look_alike),
            ("punctuation", Self::punctuation),
        ];
        let mut notes = Vec::new();
        let stretches = self.stretches();
        for (kind, describe) in of_elements {
            let all =
                self.sides
                    .into_iter()
                    .zip(stretches.clone())
                    .filter_map(|(side, stretch)| {
                        side.elements[stretch]
                            .iter()
                            .take(MOST_SEARCHED)
                            .find_map(|&element| describe(self, side, element))
                    });
            let mut texts: Vec<String> = all
                .take(if kind == "punctuation" {
                    1
                } else {
                    MOST_OF_A_KIND
                })
                .collect();
            texts.dedup();
            notes.extend(texts.into_iter().map(|text| Note {
                kind,
                text: starting(text),
            }));
        }
        let of_pair = [
            ("methods-disagree", self.other_method(verdict)),
            ("backward", self.backward()),
            ("prefix", self.prefix()),
            ("later-level", self.later_level()),
            ("script", self.scripts()),
            ("digits", self.digits()),
            ("not-normalized", self.not_normalized(verdict)),
            ("prepared", self.prepared()),
            ("tie", self.order_of_ties(verdict)),
        ];
        notes.extend(of_pair.into_iter().filter_map(|(kind, text)| {
            Some(Note {
                kind,
                text: starting(text?),
            })
        }));
        notes
    }

    fn level(&self) -> Option<Level> {
        self.difference.map(|difference| difference.level)
    }

    /// The elements that bear on the order: those that differ, and at level 1 none after the one that decides.
    fn stretches(&self) -> [Range<usize>; 2] {
        let mut stretches = differing(self.sides.map(|side| side.elements.as_slice()));
        let is_forward = !self.is_backward(Level::FIRST);
        if let Some(difference) = self
            .difference
            .filter(|difference| difference.level == Level::FIRST && is_forward)
        {
            for (stretch, side) in stretches.iter_mut().zip(self.sides) {
                let end = side
                    .part_at(difference)
                    .map_or(side.elements.len(), |part| part.element as usize + 1);
                *stretch = stretch.start.min(end)..end;
            }
        }
        stretches
    }

    /// The characters that decide at level 1.
    fn deciding_characters(&self) -> Option<[char; 2]> {
        let difference = self
            .difference
            .filter(|difference| difference.level == Level::FIRST)?;
        let [a, b] = self.sides.map(|side| {
            side.prepared[side.element_of(side.part_at(difference)?).span()]
                .chars()
                .next()
        });
        Some([a?, b?])
    }

    fn contraction(&self, side: &Side, element: Element) -> Option<String> {
        let table = self.collator.table();
        let text: String = table.element_text(element.symbol)?.nfc().collect();
        let (second, _) = text.char_indices().nth(1)?;
        Some(format!(
            "In {}, {} is read as one element (a contraction, by {}), so its {} and {} do not count on their own.",
            word(&side.typed),
            word(&text),
            self.line(table.line(element.symbol)?.origin),
            character(&text[..second]),
            character(&text[second..]),
        ))
    }

    fn expansion(&self, side: &Side, element: Element) -> Option<String> {
        let Weighting::Listed(list) = self.collator.weighting(element.symbol) else {
            return None;
        };
        let symbols = Some(list.level(Level::FIRST)).filter(|symbols| symbols.len() > 1)?;
        let letters: String = symbols
            .iter()
            .map(|&symbol| self.labels.characters(symbol))
            .collect::<Option<_>>()?;
        Some(format!(
            "{} counts as {} at level 1 (an expansion).",
            character(side.character(element)),
            word(&letters)
        ))
    }

    fn invisible(&self, side: &Side, element: Element) -> Option<String> {
        let c = side.prepared[element.span()]
            .chars()
            .find(|&c| is_invisible(c))?;
        let what = if c.is_whitespace() {
            "which looks like a plain space or like nothing"
        } else {
            "which is invisible"
        };
        Some(format!(
            "{} holds {}, {what}.",
            word(&side.typed),
            identified(c)
        ))
    }

    fn no_line(&self, side: &Side, element: Element) -> Option<String> {
        let table = self.collator.table();
        let typed = side.prepared[element.span()].chars().next()?;
        let is_syllable = typed.script() == Script::Hangul && Symbol::from(typed) != element.symbol;
        let c = if is_syllable {
            typed
        } else {
            element.symbol.as_char()?
        };
        table.place(c.into()).is_none().then_some(())?;
        let how = fallback(self.collator, c);
        Some(format!(
            "{} (U+{:04X}) has no line: {how}.",
            character(&c.to_string()),
            u32::from(c)
        ))
    }

    /// A letter that passes for one of another script, in a word that mixes scripts or against such a letter.
    fn look_alike(&self, side: &Side, element: Element) -> Option<String> {
        let c = element.symbol.as_char().filter(|c| c.is_alphabetic())?;
        let script = script_of(c)?;
        let shape = |c: char| skeleton(c.encode_utf8(&mut [0; 4])).collect::<String>();
        let twin = match self.deciding_characters() {
            Some([a, b]) if [a, b].contains(&c) && a != b && shape(a) == shape(b) => {
                if a == c {
                    b
                } else {
                    a
                }
            }
            _ => {
                let is_mixed = || {
                    side.prepared[side
                        .prepared
                        .floor_char_boundary(element.span().start.saturating_sub(NEARBY))..]
                        .chars()
                        .take(2 * NEARBY)
                        .any(|other| script_of(other) == Some(Script::Latin))
                };
                shape(c)
                    .parse()
                    .ok()
                    .filter(|twin: &char| twin.is_ascii_alphabetic() && is_mixed())?
            }
        };
        // Of two twins, the Latin one is taken to be the one that was meant.
        let other = script_of(twin).filter(|&other| other != script && script != Script::Latin)?;
        Some(format!(
            "The {c} in {} is {}. It only looks like the {} {twin}, U+{:04X}.",
            word(&side.typed),
            identified(c),
            other.full_name(),
            u32::from(twin),
        ))
    }

    fn punctuation(&self, side: &Side, element: Element) -> Option<String> {
        // In a locale a character without a line borrows the weights of one that is ignored.
        self.collator.table().place(element.symbol)?;
        let weighting = self.collator.weighting(element.symbol);
        let waits = !Collator::counts_before(&weighting, Level::FOURTH)
            && !self
                .collator
                .symbols_at(&weighting, Level::FOURTH)
                .is_empty();
        let text = character(&side.prepared[element.span()]);
        match self.level().filter(|_| waits)? {
            Level::FOURTH => Some(format!(
                "{text} is skipped at levels 1 to 3: spaces and punctuation wait for level 4, and only break ties."
            )),
            _ => Some(format!(
                "{text} in {} is skipped: spaces and punctuation wait for level 4, and the order is decided before that.",
                word(&side.typed)
            )),
        }
    }

    fn backward(&self) -> Option<String> {
        let level = self.level().filter(|&level| self.is_backward(level))?;
        let what = if level == Level::SECOND {
            "Accents count"
        } else {
            "Weights count"
        };
        let by = self
            .collator
            .table()
            .order_start()
            .filter(|_| !self.collator.table().is_locale())
            .map(|origin| format!(", by {}", self.line(origin)))
            .unwrap_or_default();
        let forward = if self.is_turned_by_direction(level) {
            format!(" Read forward, {} would come first.", self.words()[1])
        } else {
            String::new()
        };
        Some(format!(
            "{what} from the end of the word: level {level} is read backward{by}.{forward}"
        ))
    }

    fn prefix(&self) -> Option<String> {
        let difference = self
            .difference
            .filter(|difference| difference.level == Level::FIRST)?;
        let [first, second] = self.words();
        let is_prefix =
            self.sides[0].part_at(difference).is_none() && !self.is_backward(Level::FIRST);
        is_prefix.then(|| match difference.index {
            0 => format!("{first} has no letter or digit, so it comes before anything that has."),
            _ => format!("As far as letters go, {first} is the start of {second} (a prefix), so it comes first."),
        })
    }

    /// An accent or a capital stands before the letters that decide, and yet has no say.
    fn later_level(&self) -> Option<String> {
        let difference = self.difference.filter(|difference| {
            difference.level == Level::FIRST && !self.is_backward(Level::FIRST)
        })?;
        let [a, b] = self.sides.map(|side| {
            side.subkey(Level::FIRST)[..difference.index]
                .iter()
                .map(move |&part| (side, side.element_of(part)))
        });
        let mut characters = a
            .zip(b)
            .take(MOST_SEARCHED)
            .map(|(a, b)| [a, b].map(|(side, element)| side.character(element)));
        let [a, b] = characters.find(|[a, b]| a.nfd().ne(b.nfd()))?;
        let is_same_letter = self
            .collator
            .verdict_on_texts(a, b, &mut Default::default())
            .level()
            != Some(Level::FIRST);
        is_same_letter.then(|| format!("{} and {} are the same letter at level 1. What sets them apart would count only if all the letters were equal.", character(a), character(b)))
    }

    fn scripts(&self) -> Option<String> {
        let [a, b] = self.deciding_characters()?.map(script_of);
        let [a, b] = [a?, b?].map(|script| script.full_name().replace('_', " "));
        (a != b).then(|| format!("The letters that decide are of two scripts, {a} and {b}."))
    }

    fn digits(&self) -> Option<String> {
        let difference = self.difference?;
        let is_as_typed = self.sides.iter().all(|side| side.prepared == side.typed);
        (is_as_typed && self.deciding_characters()?.iter().all(char::is_ascii_digit))
            .then_some(())?;
        let [a, b] = self.sides.map(|side| {
            let at = side.element_of(side.part_at(difference)?).span().start;
            let number = &side.prepared[side.prepared[..at]
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .len()..];
            let number = number
                .split(|c: char| !c.is_ascii_digit())
                .next()?
                .trim_start_matches('0');
            Some((number.len(), number))
        });
        let (a, b) = (a?, b?);
        (a > b).then(|| format!("Digits are compared one at a time, so {} comes before {}. The preparation step `natural` orders numbers by value.", word(a.1), word(b.1)))
    }

    fn not_normalized(&self, verdict: Verdict) -> Option<String> {
        let [a, b] = self.sides.map(|side| side.typed.nfd());
        (self.collator.options().normalization == Normalization::None && verdict.order.is_ne() && a.eq(b))
            .then(|| "They are two spellings of the same text (canonically equivalent). With normalization `nfd` they would tie.".to_owned())
    }

    fn prepared(&self) -> Option<String> {
        let preparation = &self.collator.options().preparation;
        let changed = self
            .sides
            .iter()
            .filter(|side| side.typed.nfd().ne(side.prepared.nfd()));
        let changes: Vec<String> = changed
            .map(|side| {
                format!(
                    "{} is compared as {}",
                    word(&side.typed),
                    word(&side.prepared)
                )
            })
            .collect();
        let steps: Vec<&str> = preparation.steps().iter().map(Step::name).collect();
        let rotated = preparation.duplicates().then(|| {
            "A list has an entry for each rotation; this compares the strings unrotated.".to_owned()
        });
        let changed = (!changes.is_empty()).then(|| {
            format!(
                "After preparation ({}), {}.",
                steps.join(", "),
                changes.join(" and ")
            )
        });
        changed
            .into_iter()
            .chain(rotated)
            .reduce(|first, second| format!("{first} {second}"))
    }

    fn order_of_ties(&self, verdict: Verdict) -> Option<String> {
        let [a, b] = self.sides.map(|side| side.typed.as_str());
        let first = if a < b { "first" } else { "second" };
        (verdict.order.is_eq() && a != b).then(|| format!("In a sorted list ties go by code point, which puts the {first} of these two in front."))
    }
}
