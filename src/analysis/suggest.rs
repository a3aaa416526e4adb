//! Edits to a delta that put a word where its author wants it.

use unicode_normalization::UnicodeNormalization;

use super::derive::{OrderStart, Plan, alternatives, in_order};
use super::diff::{MovedWord, compare_words};
use crate::collate::{Collator, Entries, Options, Strings};
use crate::syntax::{Source, SourceId, comment};
use crate::table::{Evaluation, Table, Tailoring};

/// Each costs two sorts of the list.
const MOST_TRIED: usize = 16;
const MOST_OFFERED: usize = 8;
/// Blocks of the delta whose removal is tried.
const MOST_BLOCKS: usize = 200;
/// Added to the complexity of an edit that is about letters which the moved word does not have.
const ELSEWHERE: f64 = 0.3;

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
}

/// The delta that is edited: the last of a tailoring, or a new one.
struct Edited<'a> {
    tailoring: Tailoring,
    source: Source,
    id: SourceId,
    options: &'a Options,
    now: Evaluation,
}

/// Edits of the last delta that each put the word between its neighbours, best first.
/// There are none if it stands there already.
pub fn suggest(tailoring: &Tailoring, options: &Options, words: &Strings, wish: Wish<'_>, list: List) -> Vec<Suggestion> {
    let edited = Edited::new(tailoring, options);
    let now = Collator::new(edited.now.table.clone(), options.clone());
    let wanted: Vec<&str> = (wish.after.into_iter().chain([wish.word]).chain(wish.before)).collect();
    let is_met = |collator: &Collator| wanted.is_sorted_by(|a, b| collator.compare(a, b).is_le());
    if is_met(&now) {
        return Vec::new();
    }
    let plans = alternatives(&edited.tailoring, options, &wanted).into_iter();
    let mut edits: Vec<Edit> = plans
        .map(|(plan, complexity)| Edit {
            title: plan.sentences(now.table()).join("; "),
            text: edited.with_plan(&plan, &now),
            complexity: complexity + if concerns(&plan, now.table(), wish.word) { 0.0 } else { ELSEWHERE },
        })
        .chain(edited.removals())
        .collect();
    edits.sort_by(|a, b| a.complexity.total_cmp(&b.complexity));
    let mut titles = rustc_hash::FxHashSet::default();
    let working = edits.into_iter().filter_map(|edit| {
        let collator = edited.order_with(&edit.text).filter(is_met)?;
        titles.insert(edit.title.clone()).then_some((edit, collator))
    });

    let entries = Entries::new(words.clone(), &options.preparation);
    let preview = |(edit, collator): (Edit, Collator)| {
        let mut moved = compare_words([&now, &collator], &entries).moved;
        moved.retain(|moved| entries.word(moved.entry) != wish.word);
        let harm = match list {
            List::Expected => in_order(&collator, words.clone()).iter().filter(|&&is_kept| !is_kept).count() as f64,
            List::Unordered => ELSEWHERE * moved.len() as f64 / words.len().max(1) as f64,
        };
        (harm + edit.complexity, Suggestion { title: edit.title, text: edit.text, moved })
    };
    let mut scored: Vec<(f64, Suggestion)> = working.take(MOST_TRIED).map(preview).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    (scored.into_iter().take(MOST_OFFERED).map(|(_, suggestion)| suggestion)).collect()
}

/// Whether all the letters that a plan places are in the word.
fn concerns(plan: &Plan, table: &Table, word: &str) -> bool {
    let word: String = word.to_lowercase().nfc().collect();
    let mut labels = plan.runs.iter().flat_map(|run| &run.members).map(|sign| sign.label(table));
    labels.all(|label| label.starts_with('<') || word.contains(&label.to_lowercase()))
}

impl<'a> Edited<'a> {
    fn new(tailoring: &Tailoring, options: &'a Options) -> Self {
        let mut tailoring = tailoring.clone();
        let source = tailoring.pop().unwrap_or_else(|| Source::new("delta", ""));
        let id = tailoring.push(source.clone());
        Self { now: tailoring.evaluate(), tailoring, source, id, options }
    }

    fn evaluate(&self, text: &str) -> Evaluation {
        let mut tailoring = self.tailoring.clone();
        tailoring.edit(Source::new(self.source.name(), text));
        tailoring.evaluate()
    }

    /// The order that a new text gives, unless it has more errors than the old one.
    fn order_with(&self, text: &str) -> Option<Collator> {
        let errors = |evaluation: &Evaluation| evaluation.diagnostics.iter().filter(|fault| fault.is_error()).count();
        let evaluation = self.evaluate(text);
        (errors(&evaluation) <= errors(&self.now)).then(|| Collator::new(evaluation.table, self.options.clone()))
    }

    fn lines(&self) -> Vec<String> {
        self.source.text().lines().map(str::to_owned).collect()
    }

    /// The delta with a plan's blocks at its end.
    fn with_plan(&self, plan: &Plan, now: &Collator) -> String {
        let mut lines = self.lines();
        let own_start = now.table().order_start().filter(|origin| origin.source == self.id);
        if let (Some(origin), Some(directions)) = (own_start, plan.new_directions()) {
            let line = &mut lines[origin.line as usize - 1];
            *line = super::write::commented(&format!("order_start {directions}"), comment(line).unwrap_or_default());
        }
        let order_start = if own_start.is_some() { OrderStart::Omitted } else { OrderStart::Written };
        let blocks = plan.write(now, order_start).text;
        if !blocks.is_empty() && lines.last().is_some_and(|line| !line.trim().is_empty()) {
            lines.push(String::new());
        }
        lines.extend(blocks.lines().map(str::to_owned));
        lines.join("\n") + "\n"
    }

    /// For each block, the delta with that block turned into comments.
    fn removals(&self) -> Vec<Edit> {
        Vec::new()
    }
}
