//! The characters, the symbols and the line that decide between two strings.

use super::wording::{character, equal_levels, starting};
use super::{Difference, Pair, Side};
use crate::collate::{Part, Weighting};
use crate::syntax::{Level, Origin};
use crate::table::{Change, Symbol};

/// A weight at the place where the subkeys differ.
#[derive(Clone, Copy)]
struct Witness<'a> {
    side: &'a Side,
    part: Part,
}

impl Witness<'_> {
    fn text(&self) -> &str {
        self.side.character(self.side.element_of(self.part))
    }

    fn element(&self) -> Symbol {
        self.side.element_of(self.part).symbol
    }
}

impl<'a> Pair<'a> {
    pub(super) fn reason(&self, difference: Difference) -> (String, Option<Origin>) {
        let (text, cause) = match [0, 1].map(|side| self.witness(side, difference)) {
            [Some(first), Some(second)] if second.part.symbol == Symbol::PLAIN => {
                self.by_position(first, difference.level)
            }
            [Some(first), Some(second)]
                if matches!(second.part.symbol, Symbol::SKIP | Symbol::JOIN) =>
            {
                self.by_libc_position([first, second])
            }
            [None, Some(longer)] if longer.part.symbol == Symbol::NOT_EMPTY => (
                "glibc puts the empty string before one whose characters are all ignored."
                    .to_owned(),
                self.element_line(longer),
            ),
            [Some(first), Some(second)] => self.by_weights([first, second], difference),
            [None, Some(longer)] => self.by_length(0, longer, difference),
            [Some(longer), None] => self.by_length(1, longer, difference),
            [None, None] => (String::new(), None),
        };
        let turned = self
            .collator
            .table()
            .order_start()
            .filter(|_| self.is_turned_by_direction(difference.level));
        (
            equal_levels(difference.level) + &starting(text),
            turned.or(cause),
        )
    }

    fn witness(&self, side: usize, difference: Difference) -> Option<Witness<'a>> {
        let side = self.sides[side];
        Some(Witness {
            side,
            part: side.part_at(difference)?,
        })
    }

    /// Whether a level is read backward where the strings differ. In a locale that depends on the element.
    pub(super) fn is_backward(&self, level: Level) -> bool {
        if !self.collator.options().method.is_libc() {
            return self.collator.directions().is_backward(level);
        }
        let mut witnesses = (0..2).filter_map(|side| self.witness(side, self.difference?));
        witnesses.any(|witness| {
            self.collator
                .table()
                .directions_of(witness.element())
                .is_backward(level)
        })
    }

    /// Whether reading a backward level forward would give the other order.
    pub(super) fn is_turned_by_direction(&self, level: Level) -> bool {
        let [first, second] = self
            .sides
            .map(|side| side.subkey(level).iter().rev().map(|part| part.weight));
        // glibc turns only runs of elements, so its subkey read from the end is not the forward one.
        !self.collator.options().method.is_libc()
            && self.is_backward(level)
            && first.cmp(second).is_gt()
    }

    fn has(&self, witness: Witness<'_>) -> String {
        format!(
            "{} has {}",
            character(witness.text()),
            self.glossed(witness.part.symbol, witness.text())
        )
    }

    fn by_weights(
        &self,
        witnesses: [Witness<'_>; 2],
        difference: Difference,
    ) -> (String, Option<Origin>) {
        let [first, second] = witnesses;
        let what = (self.accent_against_none(witnesses, difference))
            .unwrap_or_else(|| format!("{}, {}", self.has(first), self.has(second)));
        let (placed, placing) = self.placing([first.part.symbol, second.part.symbol]);
        let table = self.collator.table();
        let weighed = witnesses
            .into_iter()
            .filter_map(|witness| self.reweighing(witness, difference.level))
            .max_by_key(|(origin, _)| *origin);
        let is_placed_by_delta = placing.is_some_and(|origin| table.is_delta(origin.source));
        match weighed {
            Some((origin, given)) => (
                format!("{what}; {placed}. {given}"),
                if is_placed_by_delta {
                    placing
                } else {
                    Some(origin)
                },
            ),
            None => (format!("{what}; {placed}."), placing),
        }
    }

    /// An accent is one more weight, so it meets the next letter's. A reader compares it with its own letter.
    fn accent_against_none(
        &self,
        [plain, accented]: [Witness<'_>; 2],
        difference: Difference,
    ) -> Option<String> {
        let before = Difference {
            index: difference.index.checked_sub(1)?,
            ..difference
        };
        let previous = |witness: Witness<'_>| {
            witness
                .side
                .part_at(before)
                .map(|part| witness.side.element_of(part))
        };
        let continues = |witness: Witness<'_>| {
            let span = |element| witness.side.character_span(element);
            previous(witness).map(span) == Some(span(witness.side.element_of(witness.part)))
        };
        let is_forward = !self.is_backward(difference.level);
        (is_forward
            && plain.part.symbol == Symbol::BASE
            && continues(accented)
            && !continues(plain))
        .then_some(())?;
        let lacking = character(plain.side.character(previous(plain)?));
        Some(format!(
            "{}, which {lacking} lacks, so it meets the <BASE> (no accent) of the next character",
            self.has(accented)
        ))
    }

    /// What puts one symbol before the other. Of two lines that moved, the later had the last word.
    fn placing(&self, symbols: [Symbol; 2]) -> (String, Option<Origin>) {
        let table = self.collator.table();
        let [first, second] = symbols.map(|symbol| table.spell(symbol));
        let lines = symbols.map(|symbol| table.line(symbol));
        let moved = lines.map(|line| {
            line.filter(|line| line.change != Change::None)
                .map(|line| line.origin)
        });
        match (moved, lines) {
            ([_, Some(origin)], _) if moved[0] < moved[1] => (
                format!("{} puts {second} after {first}", self.line(origin)),
                Some(origin),
            ),
            ([Some(origin), _], _) => (
                format!("{} puts {first} before {second}", self.line(origin)),
                Some(origin),
            ),
            _ if symbols
                .iter()
                .all(|symbol| symbol.number_in(b'T').is_some()) =>
            {
                (
                    "implicit weights follow the code points".to_owned(),
                    lines[0].map(|line| line.origin),
                )
            }
            (_, [Some(line), _]) => (
                format!("{} puts {first} before {second}", self.line(line.origin)),
                Some(line.origin),
            ),
            (_, [_, Some(line)]) => (
                format!("{} puts {second} after {first}", self.line(line.origin)),
                Some(line.origin),
            ),
            _ => (
                "weights without a line go by their numbers".to_owned(),
                None,
            ),
        }
    }

    /// The delta's line for an element, if it gave it other weights at this level than the table does.
    fn reweighing(&self, witness: Witness<'_>, level: Level) -> Option<(Origin, String)> {
        let (table, element) = (self.collator.table(), witness.element());
        let line = table
            .line(element)
            .filter(|_| table.is_rewritten(element))?;
        let weights = line.weights?.level(level);
        let before = table
            .base_line(element)
            .and_then(|line| line.weights)
            .map(|list| list.level(level));
        let is_usual = matches!(witness.part.symbol, Symbol::BASE | Symbol::MIN)
            && before.is_none_or(|before| before.contains(&witness.part.symbol));
        (before != Some(weights) && !is_usual).then(|| {
            (
                line.origin,
                starting(format!(
                    "{} takes its weights from {}.",
                    character(witness.text()),
                    self.line(line.origin)
                )),
            )
        })
    }

    fn element_line(&self, witness: Witness<'_>) -> Option<Origin> {
        self.collator
            .table()
            .line(witness.element())
            .map(|line| line.origin)
    }

    fn by_line(&self, witness: Witness<'_>) -> String {
        match (
            self.collator.weighting(witness.element()),
            self.element_line(witness),
        ) {
            (Weighting::Listed(_) | Weighting::Itself(_), Some(origin)) => {
                format!(" by {}", self.line(origin))
            }
            _ => String::new(),
        }
    }

    /// 6.2.2.3: under `position`, a letter outweighs any punctuation.
    fn by_position(&self, first: Witness<'_>, level: Level) -> (String, Option<Origin>) {
        let [earlier, later] = self.words();
        let text = format!(
            "{}{}, and stands at a place in {earlier} where {later} still has an ordinary character. Level {level} counts position, and the earlier place comes first.",
            self.has(first),
            self.by_line(first),
        );
        (text, self.element_line(first))
    }

    /// With `position`, glibc compares element by element, and first how many ignored ones stand before each.
    fn by_libc_position(&self, [first, second]: [Witness<'_>; 2]) -> (String, Option<Origin>) {
        let text = if second.part.symbol == Symbol::JOIN {
            let rule = "With position, glibc compares one element at a time, and the one with fewer weights comes first.";
            format!(
                "{} has one more weight{} than its counterpart in {}. {rule}",
                character(second.text()),
                self.by_line(second),
                self.words()[0]
            )
        } else {
            let rule = "With position, glibc puts first the weight that has fewer ignored characters before it.";
            format!(
                "{}{}, where {} in {} is ignored at this level. {rule}",
                self.has(first),
                self.by_line(first),
                character(second.text()),
                self.words()[1]
            )
        };
        (
            text,
            self.element_line(if second.part.symbol == Symbol::JOIN {
                second
            } else {
                first
            }),
        )
    }

    fn by_length(
        &self,
        shorter: usize,
        longer: Witness<'_>,
        difference: Difference,
    ) -> (String, Option<Origin>) {
        // Under `position`, letters only hold the place of the punctuation that follows them.
        let rest = &longer.side.subkey(difference.level)[difference.index..];
        let is_telling = |part: &&Part| {
            !matches!(
                part.symbol,
                Symbol::PLAIN | Symbol::SFFFF | Symbol::SKIP | Symbol::JOIN
            )
        };
        let longer = Witness {
            part: *rest.iter().find(is_telling).unwrap_or(&longer.part),
            ..longer
        };
        let text = format!(
            "{}{}, where {} has nothing left to compare at this level; the one that ends first comes first.",
            self.has(longer),
            self.by_line(longer),
            self.words()[shorter],
        );
        (text, self.element_line(longer))
    }
}
