//! Edits to a delta that put a word where its author wants it.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::derive::{OrderStart, Plan, alternatives, in_order};
use super::diff::{MovedWord, compare_other_words};
use super::edit::{Delta, Retired, set_directions, toggle_block};
use super::outline::Outline;
use crate::collate::{Collator, Entries, Options, Strings};
use crate::syntax::{Level, Source};
use crate::table::{Evaluation, Symbol, Table, Tailoring};

/// Each costs two sorts of the list.
const MOST_TRIED: usize = 16;
const MOST_OFFERED: usize = 8;
/// Blocks of the delta whose removal is tried.
const MOST_BLOCKS: usize = 200;
/// Added to the complexity of an edit that is about letters which the moved word does not have.
const ELSEWHERE: f64 = 0.3;
/// Added for one that moves a plain letter, and with it a large part of any text.
const BLUNT: f64 = 0.25;
/// The complexity of switching off a block, on the scale of a plan's: a little above one new letter.
const REMOVAL: f64 = 0.7;
/// An edit more complex than a digraph with a place of its own is offered only if there is no other.
const FAR_FETCHED: f64 = 1.36;

/// A word, and the neighbours that it should have.
#[derive(Clone, Copy, Debug)]
pub struct Wish<'a> {
    pub word: &'a str,
    /// It should come after this one.
    pub after: Option<&'a str>,
    pub before: Option<&'a str>,
}

/// What the order of the list itself means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    /// It is the right one, and the best edit leaves the fewest words out of it.
    Expected,
    /// Nothing, and the best edit is the simplest.
    Unordered,
}

#[derive(Clone, Debug)]
pub struct Suggestion {
    /// What the edit does. It may quote the user's text.
    pub title: String,
    /// The whole delta after the edit.
    pub text: String,
    /// The other words that would change place.
    pub moved: Vec<MovedWord>,
}

struct Edit {
    title: String,
    text: String,
    complexity: f64,
    /// The text that it files under other letters, if that is all it does.
    filed: Option<String>,
}

/// The delta that is edited: the last of a tailoring, or a new one.
struct Edited<'a> {
    tailoring: Tailoring,
    delta: Delta,
    options: &'a Options,
    now: Evaluation,
}

/// Edits of the last delta that each put the word between its neighbours, best first.
/// There are none if it stands there already.
pub fn suggest(
    tailoring: &Tailoring,
    options: &Options,
    words: &Strings,
    wish: Wish<'_>,
    list: List,
) -> Vec<Suggestion> {
    let edited = Edited::new(tailoring, options);
    let now = Collator::new(edited.now.table.clone(), options.clone());
    let wanted: Vec<&str> =
        (wish.after.into_iter().chain([wish.word]).chain(wish.before)).collect();
    let is_met = |collator: &Collator| wanted.is_sorted_by(|a, b| collator.compare(a, b).is_le());
    if is_met(&now) {
        return Vec::new();
    }
    let plans = alternatives(&edited.tailoring, options, &wanted).into_iter();
    let mut edits: Vec<Edit> = plans
        .map(|(plan, complexity)| Edit {
            title: plan.sentences(now.table()).join("; "),
            complexity: complexity + surcharge(&plan, now.table(), wish.word),
            filed: match plan.rules.as_slice() {
                [rule] if !rule.like.is_empty() => Some(rule.name().to_owned()),
                _ => None,
            },
            text: edited.with_plan(plan),
        })
        .chain(edited.removals())
        .collect();
    edits.sort_by(|a, b| a.complexity.total_cmp(&b.complexity));
    // A text can be filed in many ways, of which the simplest is enough.
    let mut offered = FxHashSet::default();
    let working = edits.into_iter().filter_map(|edit| {
        (edit.complexity <= FAR_FETCHED || offered.is_empty()).then_some(())?;
        let collator = edited.order_with(&edit.text).filter(is_met)?;
        offered
            .insert(edit.filed.clone().unwrap_or_else(|| edit.title.clone()))
            .then_some((edit, collator))
    });

    let entries = Entries::new(words.clone(), &options.preparation);
    let preview = |(edit, collator): (Edit, Collator)| {
        let moved = compare_other_words([&now, &collator], &entries, Some(wish.word)).moved;
        let harm = match list {
            List::Expected => in_order(&collator, words.clone())
                .iter()
                .filter(|&&is_kept| !is_kept)
                .count() as f64,
            List::Unordered => ELSEWHERE * moved.len() as f64 / words.len().max(1) as f64,
        };
        (
            harm + edit.complexity,
            Suggestion {
                title: edit.title,
                text: edit.text,
                moved,
            },
        )
    };
    let mut scored: Vec<(f64, Suggestion)> = working.take(MOST_TRIED).map(preview).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    (scored
        .into_iter()
        .take(MOST_OFFERED)
        .map(|(_, suggestion)| suggestion))
    .collect()
}

/// One word is thin evidence, so an edit that reaches far beyond it ranks lower.
fn surcharge(plan: &Plan, table: &Table, word: &str) -> f64 {
    let mut letters = plan
        .runs
        .iter()
        .filter(|run| run.level == Level::FIRST)
        .flat_map(|run| &run.members);
    let is_blunt = letters.any(|sign| sign.symbol().is_some())
        || plan
            .rules
            .iter()
            .any(|rule| !rule.like.is_empty() && rule.name().len() == 1);
    let elsewhere = if concerns(plan, table, word) {
        0.0
    } else {
        ELSEWHERE
    };
    elsewhere + if is_blunt { BLUNT } else { 0.0 }
}

/// Whether all the letters that a plan places are in the word.
fn concerns(plan: &Plan, table: &Table, word: &str) -> bool {
    let word: String = word.to_lowercase().nfc().collect();
    let mut labels = plan
        .runs
        .iter()
        .flat_map(|run| &run.members)
        .map(|sign| sign.label(table));
    labels.all(|label| label.starts_with('<') || word.contains(&label.to_lowercase()))
}

impl<'a> Edited<'a> {
    fn new(tailoring: &Tailoring, options: &'a Options) -> Self {
        let mut tailoring = tailoring.clone();
        if tailoring.deltas().is_empty() {
            tailoring.push(Source::new("delta", ""));
        }
        let now = tailoring.evaluate();
        Self {
            delta: Delta::last(&now.table),
            now,
            tailoring,
            options,
        }
    }

    fn evaluate(&self, text: &str) -> Evaluation {
        let mut tailoring = self.tailoring.clone();
        tailoring.edit(Source::new(self.delta.source.name(), text));
        tailoring.evaluate()
    }

    /// The order that a new text gives, unless it has more faults than the old one.
    fn order_with(&self, text: &str) -> Option<Collator> {
        let evaluation = self.evaluate(text);
        let is_sound = evaluation.diagnostics.len() <= self.now.diagnostics.len();
        is_sound.then(|| Collator::new(evaluation.table, self.options.clone()))
    }

    /// The delta with a plan's blocks at its end, and without the lines that those replace.
    fn with_plan(&self, mut plan: Plan) -> String {
        let (table, outline) = (&self.now.table, Outline::new(&self.now.table));
        let spellings = plan.rules.iter().flat_map(|rule| &rule.spellings);
        let respelled = spellings.flat_map(|spelling| outline.equivalents(spelling));
        let members = plan.runs.iter().flat_map(|run| &run.members);
        let rewritten: FxHashSet<Symbol> = respelled
            .chain(members.filter_map(|sign| sign.symbol()))
            .collect();
        plan.has_decompositions |= rewritten
            .iter()
            .any(|&symbol| table.element_text(symbol).is_some());
        let likes = plan
            .rules
            .iter()
            .flat_map(|rule| &rule.like)
            .filter_map(|sign| sign.symbol());
        let kept = plan
            .runs
            .iter()
            .flat_map(|run| run.anchor.clone())
            .chain(likes)
            .collect();
        let mut text = self
            .delta
            .edit(Retired::new(&outline, &self.delta, rewritten, kept).replacements())
            .text;

        let rest = Collator::new(self.evaluate(&text).table, self.options.clone());
        let has_start = rest
            .table()
            .order_start()
            .is_some_and(|origin| origin.source == self.delta.id);
        let blocks = plan
            .write(
                &rest,
                if has_start || plan.directions.is_empty() {
                    OrderStart::Omitted
                } else {
                    OrderStart::Written
                },
            )
            .text;
        if let (true, Some(directions)) = (has_start, plan.new_directions()) {
            text = set_directions(rest.table(), directions).text;
        }
        let paragraphs = [text.trim_end(), blocks.trim_end()]
            .into_iter()
            .filter(|text| !text.is_empty());
        paragraphs.collect::<Vec<_>>().join("\n\n") + "\n"
    }

    /// For each block, the delta with that block switched off.
    fn removals(&self) -> Vec<Edit> {
        let outline = Outline::new(&self.now.table);
        let starts = outline
            .blocks()
            .map(|block| block.start)
            .filter(|start| start.source == self.delta.id);
        let beneath = self.evaluate("").table;
        let removal = |line: u32| {
            Some(Edit {
                title: format!("Switch off the block at line {line}"),
                text: toggle_block(&beneath, self.delta.source.text(), line)?.text,
                complexity: REMOVAL,
                filed: None,
            })
        };
        starts
            .take(MOST_BLOCKS)
            .filter_map(|start| removal(start.line))
            .collect()
    }
}
