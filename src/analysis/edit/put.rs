//! Writes the whole block that puts one letter after another.
//!
//! The letter takes the other's weights up to the level that is asked for, where the last of them
//! gives way to a new symbol just after it. That holds whichever way the level is read.

use unicode_normalization::UnicodeNormalization;

use super::lines::{Capital, Levels, Writer, capitalized, capitals, spelled_levels, usual};
use super::retire::Retired;
use super::{Delta, Edit};
use crate::analysis::outline::Outline;
use crate::analysis::weights::symbols_of_text;
use crate::analysis::write::{comment, commented, name_stem};
use crate::collate::Collator;
use crate::syntax::{Level, Replacement, excerpt};
use crate::table::{Normalization, Symbol};

/// Characters in a letter, decomposed. The names of its symbols are made from them.
const LONGEST_LETTER: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// It differs at level 1.
    Letter,
    /// It differs at level 2.
    Accent,
    /// It differs at level 3.
    Case,
}

impl Relation {
    pub const ALL: [Self; 3] = [Self::Letter, Self::Accent, Self::Case];

    pub fn level(self) -> Level {
        match self {
            Self::Letter => Level::FIRST,
            Self::Accent => Level::SECOND,
            Self::Case => Level::THIRD,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Letter => "as a letter of its own",
            Self::Accent => "as an accent variant",
            Self::Case => "as a case variant",
        }
    }
}

/// "Put ñ after n, as a letter of its own." Either may be several characters, such as ch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub letter: String,
    pub after: String,
    pub relation: Relation,
}

/// Adds the block to the table's last delta, and takes out what that said of the letter before.
pub fn put(collator: &Collator, placement: &Placement) -> Result<Edit, String> {
    let delta = Delta::last(collator.table());
    Ok(delta.edit(put_in(
        collator,
        &Outline::new(collator.table()),
        &delta,
        placement,
    )?))
}

pub fn put_in(
    collator: &Collator,
    outline: &Outline<'_>,
    delta: &Delta,
    placement: &Placement,
) -> Result<Vec<Replacement>, String> {
    let plan = Plan::new(collator, outline, placement)?;
    if delta.is_locale {
        // What a locale said before stays, and gives way to the later lines.
        let block = plan.block(&Retired::none(outline, delta));
        return delta
            .add_to_locale(&block)
            .ok_or_else(|| "this file has no whole LC_COLLATE to add to".to_owned());
    }
    let rewritten = plan
        .forms
        .iter()
        .map(|form| &form.1)
        .chain(&plan.pinned)
        .flat_map(|text| outline.equivalents(text));
    let kept = plan
        .pinned
        .iter()
        .flat_map(|text| symbols_of_text(collator, text))
        .chain(plan.anchor.clone())
        .flatten();
    let retired = Retired::new(outline, delta, rewritten.collect(), kept.collect());
    let mut replacements = retired.replacements();
    replacements.push(delta.append(&plan.block(&retired)));
    Ok(replacements)
}

struct Plan<'a> {
    collator: &'a Collator,
    outline: &'a Outline<'a>,
    relation: Relation,
    after: String,
    /// The weights of `after`.
    anchor: Vec<Vec<Symbol>>,
    /// The letter, then its capital forms.
    forms: Vec<(Option<Capital>, String)>,
    /// What holds the letter and must stay behind, as å must when a goes after it.
    pinned: Vec<String>,
}

impl<'a> Plan<'a> {
    fn new(
        collator: &'a Collator,
        outline: &'a Outline<'a>,
        placement: &Placement,
    ) -> Result<Self, String> {
        let (table, relation) = (collator.table(), placement.relation);
        let [typed, after] =
            [&placement.letter, &placement.after].map(|text| text.nfc().collect::<String>());
        if typed.is_empty() || after.is_empty() {
            return Err("name a letter, and the one that it is to follow".to_owned());
        }
        if let Some(long) = [&typed, &after]
            .into_iter()
            .find(|text| text.nfd().count() > LONGEST_LETTER)
        {
            return Err(format!(
                "`{}` is too long for a letter: the limit is {LONGEST_LETTER} characters",
                excerpt(long)
            ));
        }
        let small: String = typed.to_lowercase().nfc().collect();
        let is_own_form = small.nfd().eq(after.to_lowercase().nfd());
        if typed == after || (is_own_form && relation != Relation::Case) {
            return Err(format!(
                "{typed} and {after} are the same letter; only one case of it can follow another, as a case variant"
            ));
        }
        let anchor = symbols_of_text(collator, &after);
        if anchor[0].is_empty() {
            return Err(format!(
                "`{after}` is no letter: it has no weight at level 1"
            ));
        }
        let last = anchor
            .get(relation.level().index())
            .and_then(|level| level.last());
        if anchor
            .iter()
            .flatten()
            .any(|&symbol| table.place(symbol).is_none())
            || last.is_none()
        {
            return Err(format!(
                "the table gives {after} no weight at level {} to put anything after",
                relation.level()
            ));
        }
        let is_capital = capitals(&small)
            .iter()
            .any(|(_, capital)| capital.nfd().eq(typed.nfd()));
        let letter = if is_capital && relation != Relation::Case {
            small.clone()
        } else {
            typed
        };
        let others = capitals(&letter)
            .into_iter()
            .filter(|_| !is_own_form)
            .map(|(form, text)| (Some(form), text));
        let forms = [(None, letter)].into_iter().chain(others).collect();

        let folded: Vec<char> = after.to_lowercase().nfd().collect();
        let mut rest = folded.iter();
        let holds_letter = !is_own_form
            && collator.elements(&after).len() > 1
            && small.nfd().all(|c| rest.any(|&other| other == c));
        let pinned = [after.clone()]
            .into_iter()
            .chain(capitals(&after).into_iter().map(|(_, text)| text))
            .filter(|_| holds_letter)
            .collect();
        Ok(Self {
            collator,
            outline,
            relation,
            after,
            anchor,
            forms,
            pinned,
        })
    }

    fn block(&self, retired: &Retired<'_>) -> Vec<String> {
        let table = self.collator.table();
        let letter = &self.forms[0].1;
        let mut writer = Writer::new(self.outline);
        let mut symbols: Vec<(Symbol, String)> = Vec::new();
        for (form, text) in &self.forms {
            let mut levels = self.weights(*form);
            let index = self.relation.level().index();
            let Some(replaced) = levels[index].pop() else {
                continue;
            };
            let known = symbols
                .iter()
                .find(|entry| entry.0 == replaced)
                .map(|entry| entry.1.clone());
            let name = known.unwrap_or_else(|| {
                let name = writer.free_name(&self.stem(text), |symbol| retired.frees(symbol));
                writer
                    .declarations
                    .push(commented(&format!("collating-symbol {name}"), text));
                symbols.push((replaced, name.clone()));
                name
            });
            let mut levels = spelled_levels(table, &levels);
            levels[index].push(name);
            self.write_spellings(&mut writer, text, &levels);
        }
        for text in &self.pinned {
            let levels = spelled_levels(table, &symbols_of_text(self.collator, text));
            self.write_spellings(&mut writer, text, &levels);
        }

        self.keep_spellings_together(&mut writer);

        let mut lines = vec![comment(&format!(
            "{letter} follows {}, {}.",
            self.after,
            self.relation.title()
        ))];
        lines.append(&mut writer.declarations);
        for (replaced, name) in symbols {
            lines.extend([format!("reorder-after {}", table.spell(replaced)), name]);
        }
        // Where a weight list stands makes no difference, but it belongs among the others (WF4).
        let home = self
            .after
            .chars()
            .map(Symbol::from)
            .chain([Symbol::SFFFF])
            .find(|&symbol| table.base_line(symbol).is_some() && !table.is_rewritten(symbol));
        lines.extend(home.map(|symbol| format!("reorder-after {}", table.spell(symbol))));
        lines.append(&mut writer.lines);
        lines.push("reorder-end".to_owned());
        lines
    }

    /// The weights of a form, while the symbol that the new one is to follow still stands in them.
    fn weights(&self, form: Option<Capital>) -> Vec<Vec<Symbol>> {
        let table = self.collator.table();
        let mut levels = self.anchor.clone();
        for level in table
            .base_levels()
            .and_before()
            .filter(|&level| level > self.relation.level())
        {
            if let Some(symbol) = usual(table, level) {
                levels[level.index()] = vec![symbol];
            }
        }
        if let (Some(form), Some(third)) = (form, levels.get_mut(Level::THIRD.index())) {
            // A table with names of its own may still know the capital of the other letter.
            let by_example = || {
                symbols_of_text(self.collator, &self.after.to_uppercase())
                    .swap_remove(Level::THIRD.index())
            };
            *third = capitalized(table, third, form).unwrap_or_else(by_example);
        }
        levels
    }

    /// New symbols are named as the table names its own.
    fn stem(&self, text: &str) -> String {
        let prefix = match self.relation {
            Relation::Letter => "S",
            Relation::Accent => "D",
            Relation::Case => "CASE-",
        };
        format!("{prefix}{}", name_stem(text))
    }

    /// Without normalization, a delta's line for ǽ would part from æ + U+0301 once æ has moved.
    fn keep_spellings_together(&self, writer: &mut Writer<'_>) {
        if self.collator.options().normalization != Normalization::None {
            return;
        }
        let table = self.collator.table();
        let letters: Vec<String> = self
            .forms
            .iter()
            .map(|form| form.1.nfd().collect())
            .collect();
        let mut holders: Vec<&str> = self
            .outline
            .decompositions()
            .filter(|text| letters.iter().any(|letter| text.contains(letter)))
            .collect();
        holders.sort_unstable();
        for decomposed in holders {
            let spellings: Vec<String> = self
                .outline
                .equivalents(decomposed)
                .filter_map(|symbol| table.text(symbol))
                .collect();
            let levels = spelled_levels(table, &symbols_of_text(self.collator, &spellings[0]));
            for missing in [decomposed.to_owned(), decomposed.nfc().collect()]
                .iter()
                .filter(|text| !spellings.contains(text))
            {
                writer.line(missing, &levels);
            }
        }
    }

    /// Without normalization, the decomposed spelling needs its own line. Others that a delta knows must keep up.
    fn write_spellings(&self, writer: &mut Writer<'_>, text: &str, levels: &Levels) {
        let table = self.collator.table();
        writer.line(&text.nfc().collect::<String>(), levels);
        if self.collator.options().normalization == Normalization::None {
            writer.line(&text.nfd().collect::<String>(), levels);
        }
        for spelling in self
            .outline
            .equivalents(text)
            .filter_map(|symbol| table.text(symbol))
        {
            writer.line(&spelling, levels);
        }
    }
}
