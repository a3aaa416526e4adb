//! Differences in words, for a terminal or a page of the workbench. All lines are safe to show.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::{Character, Characters, Comparison, Finding, Moved, Place, Proof, WordChanges};
use crate::analysis::display::visible;
use crate::analysis::write::{code_points, text_name};
use crate::collate::{Entries, EntryId, Verdict};

const WIDTH: usize = 80;
/// With more rows than this, the summary would not fit a screen of 24 lines.
const MOST_SCRIPTS: usize = 8;
/// A group of moved characters up to this size has a line with a name for each.
const MOST_NAMED: usize = 3;
const FIRST_RIGHT_TO_LEFT: char = '\u{590}';
const MOST_SUSPECTS: usize = 8;

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::With(letter) => write!(f, "with {}", shown(letter)),
            Self::After(text) => write!(f, "after {}", shown(text)),
            Self::Before(text) => write!(f, "before {}", shown(text)),
            Self::Alone => f.write_str("on its own"),
        }
    }
}

impl Comparison {
    /// A summary that fits one screen, and then the details.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = heading(&self.names);
        let proven = self
            .equivalent_up_to
            .map(|level| format!(" Up to level {level} they are equivalent."));
        let proven = proven.unwrap_or_default();
        match &self.finding {
            Finding::Equivalent => lines.push(format!(
                "They are equivalent up to level {}: any two strings order alike in both.",
                self.level
            )),
            Finding::Different(proof) => {
                lines.push(format!("They differ.{proven}"));
                lines.extend(proof_lines(proof));
            }
            Finding::Undecided { suspects } => {
                lines.push(format!("It is not known whether they differ.{proven}"));
                lines.push(
                    "No two strings were found that order differently, but the weights do not"
                        .to_owned(),
                );
                lines.push("correspond. Use --words to settle it for your own data.".to_owned());
                if !suspects.is_empty() {
                    let suspects = suspects.iter().take(MOST_SUSPECTS).map(|text| shown(text));
                    lines.extend(wrapped("Look at:", suspects));
                }
            }
        }
        self.characters.summarize(&mut lines);
        self.characters.detail(&mut lines);
        lines
    }
}

fn heading([from, to]: &[String; 2]) -> Vec<String> {
    vec![
        format!("From  {}", visible(from)),
        format!("To    {}", visible(to)),
        String::new(),
    ]
}

fn proof_lines(proof: &Proof) -> Vec<String> {
    // Among right-to-left letters a terminal would turn the relation around, so such strings get names.
    let is_inline = proof
        .strings
        .iter()
        .flat_map(|string| string.chars())
        .all(|c| c < FIRST_RIGHT_TO_LEFT);
    let names = if is_inline {
        proof.strings.each_ref().map(|string| shown(string))
    } else {
        ["X", "Y"].map(str::to_owned)
    };
    let [a, b] = &names;
    let relation = |verdict: Verdict| {
        let sign = match verdict.order {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        };
        let level = verdict.level().map(|level| format!(" at level {level}"));
        format!("{a} {sign} {b}{}", level.unwrap_or_default())
    };
    let [from, to] = proof.verdicts.map(relation);
    let mut lines = vec![format!("  Proof: {from} before, and {to} now.")];
    for (name, string) in names.iter().zip(&proof.strings) {
        if !is_inline {
            lines.push(format!("         {name} is {}", named(string)));
        } else if !string.bytes().all(|byte| byte.is_ascii_graphic()) {
            lines.push(format!("         {}", named(string)));
        }
    }
    lines
}

impl Characters {
    fn summarize(&self, lines: &mut Vec<String>) {
        let moved = self.moved.iter().map(|moved| &moved.character);
        let kinds: [Vec<&Character>; 3] = [
            moved.collect(),
            self.new.iter().collect(),
            self.removed.iter().collect(),
        ];
        if kinds.iter().all(Vec::is_empty) {
            return;
        }
        let mut counts: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
        for (kind, characters) in kinds.iter().enumerate() {
            characters
                .iter()
                .for_each(|character| counts.entry(character.script).or_default()[kind] += 1);
        }
        let mut rows: Vec<(String, [usize; 3])> = counts
            .into_iter()
            .map(|(script, counts)| (script_name(script), counts))
            .collect();
        rows.sort_by_key(|(_, [moved, new, removed])| Reverse((*moved, new + removed)));
        if rows.len() > MOST_SCRIPTS + 1 {
            let others = rows.split_off(MOST_SCRIPTS);
            let sums = [0, 1, 2].map(|kind| others.iter().map(|(_, counts)| counts[kind]).sum());
            rows.push((format!("{} other scripts", others.len()), sums));
        }
        let [moved, new, removed] = kinds.each_ref().map(|kind| number(kind.len()));
        lines.push(String::new());
        lines.push(format!(
            "Characters: {moved} moved of the {} in both, {new} new, {removed} removed.",
            number(self.common)
        ));
        lines.push(String::new());
        lines.push(format!(
            "  {:26}{:>9}{:>9}{:>9}",
            "Script", "Moved", "New", "Removed"
        ));
        for (script, counts) in rows {
            let [moved, new, removed] = counts.map(|count| {
                if count == 0 {
                    "-".to_owned()
                } else {
                    number(count)
                }
            });
            lines.push(format!("  {script:26}{moved:>9}{new:>9}{removed:>9}"));
        }
    }

    fn detail(&self, lines: &mut Vec<String>) {
        if !self.moved.is_empty() {
            lines.extend([String::new(), "Moved".to_owned()]);
        }
        for (script, moved) in by_script(self.moved.iter(), |moved| moved.character.script) {
            lines.push(format!("  {}", script_name(script)));
            let (within, between): (Vec<&Moved>, Vec<&Moved>) = (moved.into_iter()).partition(
                |moved| matches!(&moved.places, [Place::With(a), Place::With(b)] if a == b),
            );
            for group in between.chunk_by(|a, b| a.places == b.places) {
                let [was, now] = &group[0].places;
                list_moved(&format!("was {was}, now {now}"), group, lines);
            }
            list_moved("among the forms of the same letter", &within, lines);
        }
        let lists = [
            (
                "In place, but now joined to or parted from the letter before",
                &self.regrouped,
            ),
            ("New", &self.new),
            ("Removed", &self.removed),
        ];
        for (title, characters) in lists
            .into_iter()
            .filter(|(_, characters)| !characters.is_empty())
        {
            lines.extend([String::new(), title.to_owned()]);
            for (script, characters) in by_script(characters.iter(), |character| character.script) {
                let start = format!("  {} ({}):", script_name(script), number(characters.len()));
                lines.extend(wrapped(&start, ranges(&characters)));
            }
        }
    }
}

fn list_moved(title: &str, group: &[&Moved], lines: &mut Vec<String>) {
    let texts = group.iter().map(|moved| moved.character.text.as_str());
    match group.len() {
        0 => {}
        1..=MOST_NAMED => {
            lines.push(format!("    {title}:"));
            lines.extend(texts.map(|text| format!("      {}", named(text))));
        }
        _ => lines.extend(wrapped(&format!("    {title}:"), texts.map(shown))),
    }
}

fn by_script<'a, T>(
    items: impl Iterator<Item = &'a T>,
    script: impl Fn(&T) -> &'static str,
) -> BTreeMap<&'static str, Vec<&'a T>> {
    let mut groups: BTreeMap<&str, Vec<&T>> = BTreeMap::new();
    items.for_each(|item| groups.entry(script(item)).or_default().push(item));
    groups
}

/// `U+0041..U+005A` for characters, which a font may not have yet, and elements as they are.
fn ranges(characters: &[&Character]) -> Vec<String> {
    let code = |character: &Character| character.text.parse::<char>().ok().map(u32::from);
    let runs = characters.chunk_by(|a, b| code(a).is_some_and(|a| code(b) == Some(a + 1)));
    runs.map(|run| match run {
        [only] if code(only).is_none() => shown(&only.text),
        [first, .., last] => format!("{}..{}", code_points(&first.text), code_points(&last.text)),
        _ => code_points(&run[0].text),
    })
    .collect()
}

impl WordChanges {
    /// The answer, and then each word that it rests on.
    pub fn lines(&self, entries: &Entries) -> Vec<String> {
        let mut lines = heading(&self.names);
        let total = number(entries.len());
        if self.is_empty() {
            lines.push(format!(
                "None of the {total} words changes place, and no tie appears or splits."
            ));
            return lines;
        }
        let [moved, new, split] =
            [self.moved.len(), self.new_ties.len(), self.split_ties.len()].map(number);
        lines.push(format!(
            "Of {total} words, moved: {moved}. Ties that appear: {new}. Ties that split: {split}."
        ));
        let word = |entry: EntryId| shown(entries.word(entry));
        if !self.moved.is_empty() {
            lines.extend([String::new(), "Moved".to_owned()]);
        }
        for moved in &self.moved {
            let place = |side: usize, row: usize| match row.checked_sub(1) {
                Some(before) => format!(
                    "{} (after {})",
                    number(row + 1),
                    word(self.orders[side][before].entry())
                ),
                None => "1".to_owned(),
            };
            lines.push(format!(
                "  {}: from row {} to row {}",
                word(moved.entry),
                place(0, moved.from),
                place(1, moved.to)
            ));
        }
        for (title, ties) in [
            ("Ties that appear", &self.new_ties),
            ("Ties that split", &self.split_ties),
        ] {
            if !ties.is_empty() {
                lines.extend([String::new(), title.to_owned()]);
            }
            for tie in ties {
                let mut words: Vec<String> = tie.iter().map(|&entry| word(entry)).collect();
                words.dedup();
                lines.push(format!("  {}", words.join(", ")));
            }
        }
        lines
    }
}

fn script_name(script: &str) -> String {
    match script {
        "Common" => "Common (symbols, digits)".to_owned(),
        "Inherited" => "Inherited (marks)".to_owned(),
        _ => script.replace('_', " "),
    }
}

/// Quotes show where a text begins and ends if its characters do not.
fn shown(text: &str) -> String {
    let safe = visible(text);
    if safe.is_empty() || safe.trim().len() < safe.len() {
        format!("\"{safe}\"")
    } else {
        safe.into_owned()
    }
}

fn named(text: &str) -> String {
    let name = if text.chars().count() == 1 {
        text_name(text)
    } else {
        String::new()
    };
    let label = format!("{} {name}", code_points(text));
    format!("{}  {}", label.trim_end(), shown(text))
}

/// `start` and the items, on as many lines as they need.
fn wrapped(start: &str, items: impl IntoIterator<Item = String>) -> Vec<String> {
    let indent = " ".repeat(start.len() - start.trim_start().len() + 1);
    let (mut lines, mut line) = (Vec::new(), start.to_owned());
    for item in items {
        if line.width() + 1 + item.width() > WIDTH {
            lines.push(std::mem::replace(&mut line, indent.clone()));
        }
        line.extend([" ", &item]);
    }
    lines.push(line);
    lines
}

/// `12,345`
fn number(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", number(thousands), count % 1000),
    }
}
