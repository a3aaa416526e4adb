//! A delta from a sorted list.
//!
//! The levels are learned one after another, each from the words that the levels before it leave
//! tied. A [`stage::Stage`] scores an explanation of one level by the words that it leaves out of
//! order plus its own complexity. [`proposals`] reads likely changes off the pairs that are out of
//! order, [`votes`] finds places for signs, and [`search`] keeps the changes that lower the score.

mod evidence;
mod pairs;
mod prices;
mod proposals;
mod reader;
mod search;
mod spelled;
mod stage;
mod state;
mod votes;

use unicode_normalization::UnicodeNormalization;

use self::stage::{Example, Stage};
use self::state::State;
use super::plan::{Plan, Setting, Sign};
use super::{DeriveError, OrderStart, apply, starting_point};
use crate::analysis::draft::Side;
use crate::analysis::subsequence::longest_rising;
use crate::collate::{Collator, Entries, Options, Strings};
use crate::syntax::Level;
use crate::table::{Normalization, Tailoring};

/// A longer list is first learned from a sample of this size.
const SAMPLE: usize = 4_000;
/// Of a still longer list, only this many words are evidence. All are checked at the end.
const MOST_EXAMPLES: usize = 100_000;
/// Samples are taken in stretches, since neighbours say the most.
const STRETCH: usize = 8;
/// Characters of a word that count as evidence.
const LONGEST_EXAMPLE: usize = 200;

#[derive(Clone, Debug)]
pub struct Derived {
    pub text: String,
    /// The indices of the fewest words without which the list is in the delta's order.
    pub contradicting: Vec<usize>,
}

/// What stays the same while a list is learned.
pub struct Learner<'a> {
    base: &'a Tailoring,
    start: Collator,
    last_level: Level,
    /// Whether level 1 may make words tie, by filing a text under others or ignoring it.
    makes_ties: bool,
}

/// The levels learned so far.
#[derive(Clone)]
struct Progress<'w> {
    plan: Plan,
    complexity: f64,
    /// By level, how many words are left out of order.
    misplaced: Vec<usize>,
    /// The words that are in order so far and tie with a neighbour.
    examples: Vec<Example<'w>>,
}

/// A small delta on `base` that puts `words` in the order in which they stand. Blank ones are skipped.
pub fn from_sorted(
    base: &Tailoring,
    options: &Options,
    words: &Strings,
) -> Result<Derived, DeriveError> {
    let indices: Vec<usize> = (0..words.len())
        .filter(|&index| !words.get(index).trim_ascii().is_empty())
        .collect();
    if indices.len() < 2 {
        return Err(DeriveError(
            "it takes at least two words to show an order".to_owned(),
        ));
    }
    let mut learner = Learner::new(base, options);
    let chosen: Vec<&str> = sample(&indices, MOST_EXAMPLES)
        .map(|&index| words.get(index))
        .collect();
    let texts = texts(&chosen, options);
    let mut plan = learner.explain(&chosen, &texts)?;
    learner.close_the_alphabet(&mut plan, &texts);

    let collator = apply(
        base,
        options,
        &plan.write(&learner.start, OrderStart::Written).text,
    )?;
    let listed: Strings = indices.iter().map(|&index| words.get(index)).collect();
    let is_kept = in_order(&collator, listed);
    let contradicting: Vec<usize> = (indices.iter().zip(is_kept))
        .filter_map(|(&index, is_kept)| (!is_kept).then_some(index))
        .collect();
    plan.heading
        .push(format!("Derived from {} sorted words", indices.len()));
    plan.heading.extend(match contradicting.len() {
        0 if plan.sentences(collator.table()).is_empty() => {
            Some("The table has their order already.".to_owned())
        }
        0 => None,
        1 => Some("One of them contradicts the rest, and is not fitted.".to_owned()),
        count => Some(format!(
            "{count} of them contradict the rest, and are not fitted."
        )),
    });
    Ok(Derived {
        text: plan.write(&learner.start, OrderStart::Written).text,
        contradicting,
    })
}

/// The plans that each put a few words in order in their own way, with their complexity.
pub fn alternatives(base: &Tailoring, options: &Options, words: &[&str]) -> Vec<(Plan, f64)> {
    let learner = Learner::new(base, options);
    let texts = texts(words, options);
    let beginning = learner.begin(words, &texts);
    let mut found = Vec::from_iter(learner.finish(beginning.clone(), Level::FIRST).ok());
    let mut progress = beginning;
    for level in learner.last_level.and_before() {
        let mut is_in_order = None;
        for (setting, variation) in learner.variations(&progress, level).into_iter().enumerate() {
            let Ok((mut stage, state)) = Stage::new(&learner, &variation, level, None) else {
                continue;
            };
            let solutions = match state.misplaced {
                0 => vec![state],
                // One edit at a time: a new setting is not joined with a move.
                _ if setting > 0 => Vec::new(),
                _ => stage.single_changes(&state),
            };
            for solution in solutions {
                let next = stage.conclude(&solution, &variation);
                if setting == 0 && solution.complexity == stage.inherited_complexity() {
                    is_in_order = Some(next);
                } else {
                    found.extend(
                        Level::new(level.number() + 1)
                            .and_then(|level| learner.finish(next, level).ok()),
                    );
                }
            }
            if is_in_order.is_some() {
                break;
            }
        }
        match is_in_order {
            Some(next) => progress = next,
            None => break,
        }
    }
    (found
        .into_iter()
        .map(|found| (found.plan, found.complexity)))
    .collect()
}

impl<'a> Learner<'a> {
    fn new(base: &'a Tailoring, options: &Options) -> Self {
        let start = starting_point(base, options);
        let last_level = start
            .last_level()
            .min(options.level.unwrap_or(start.last_level()));
        Self {
            base,
            start,
            last_level,
            makes_ties: true,
        }
    }

    fn begin<'w>(&self, words: &[&'w str], texts: &'w [String]) -> Progress<'w> {
        let example = |(&word, text): (&&'w str, &'w String)| Example {
            word,
            text,
            group: 0,
        };
        Progress {
            plan: Plan {
                has_decompositions: self.start.options().normalization == Normalization::None,
                ..Plan::default()
            },
            complexity: 0.0,
            misplaced: Vec::new(),
            examples: words.iter().zip(texts).map(example).collect(),
        }
    }

    /// A tie fits any order at level 1. Where the later levels cannot order the tied words, an
    /// explanation without new ties is tried as well.
    fn explain(&mut self, words: &[&str], texts: &[String]) -> Result<Plan, DeriveError> {
        let first = self.finish(self.begin(words, texts), Level::FIRST)?;
        let has_ties = first
            .plan
            .rules
            .iter()
            .any(|rule| rule.level > Level::FIRST);
        if !has_ties || first.misplaced[1..].iter().all(|&count| count == 0) {
            return Ok(first.plan);
        }
        self.makes_ties = false;
        let second = self.finish(self.begin(words, texts), Level::FIRST)?;
        let score = |progress: &Progress<'_>| {
            progress.misplaced.iter().sum::<usize>() as f64 + progress.complexity
        };
        Ok(if score(&second) < score(&first) {
            second.plan
        } else {
            first.plan
        })
    }

    /// Learns the levels from `first` on.
    fn finish<'w>(
        &self,
        mut progress: Progress<'w>,
        first: Level,
    ) -> Result<Progress<'w>, DeriveError> {
        for level in self.last_level.and_before().skip(first.index()) {
            let mut best: Option<(f64, Progress<'w>)> = None;
            for variation in self.variations(&progress, level) {
                let (mut stage, state) = self.learn(&variation, level)?;
                let mut next = stage.conclude(&state, &variation);
                stage.cite(&state, &mut next.plan);
                let score = state.misplaced as f64 + next.complexity;
                let is_settled = state.misplaced == 0 && next.complexity == progress.complexity;
                if best.as_ref().is_none_or(|(lowest, _)| score < *lowest) {
                    if best.is_some() {
                        stage.cite_setting(&state, &progress.plan, &mut next.plan);
                    }
                    best = Some((score, next));
                }
                if is_settled {
                    break;
                }
            }
            progress = best.map_or(progress, |(_, next)| next);
        }
        Ok(progress)
    }

    fn learn<'s, 'w>(
        &'s self,
        progress: &Progress<'w>,
        level: Level,
    ) -> Result<(Stage<'s, 'w>, State), DeriveError> {
        let mut learned = None;
        if level == Level::FIRST && progress.examples.len() > 2 * SAMPLE {
            let part = Progress {
                examples: sample(&progress.examples, SAMPLE).copied().collect(),
                ..progress.clone()
            };
            learned = Some(self.learn(&part, level)?);
        }
        let head_start = learned.as_ref().map(|(stage, state)| (stage, state));
        let (mut stage, state) = Stage::new(self, progress, level, head_start)?;
        let state = stage.search(state);
        Ok((stage, state))
    }

    /// The progress as it is, and with the setting that bears on `level` the other way round.
    fn variations<'w>(&self, progress: &Progress<'w>, level: Level) -> Vec<Progress<'w>> {
        let mut other = progress.clone();
        other.complexity += prices::SETTING;
        let now = progress
            .plan
            .new_directions()
            .unwrap_or(self.start.directions());
        match level {
            Level::SECOND => other
                .plan
                .directions
                .push(Setting::new(now.with_backward_toggled(level))),
            Level::THIRD if self.start.table().symbol("CAP").is_some() => {
                other.plan.case_swap = Some(Setting::new(()))
            }
            Level::FOURTH if level == now.last() => other
                .plan
                .directions
                .push(Setting::new(now.with_position_toggled(level))),
            _ => return vec![progress.clone()],
        }
        vec![progress.clone(), other]
    }

    /// New letters that follow the last of a to z that a list has, follow z.
    fn close_the_alphabet(&self, plan: &mut Plan, texts: &[String]) {
        let letters = texts
            .iter()
            .flat_map(|text| text.bytes())
            .filter(u8::is_ascii_alphabetic);
        let Some(last) = letters
            .map(|letter| char::from(letter.to_ascii_lowercase()))
            .max()
        else {
            return;
        };
        let home = |text: &str| {
            Sign::of(&self.start, text, Level::FIRST)
                .first()?
                .0
                .home(&self.start)
        };
        let is_stranger =
            |sign: &Sign| matches!(sign, Sign::New(name) if home(name) != home(&last.to_string()));
        let mut closed = plan.clone();
        let mut runs = closed
            .runs
            .iter_mut()
            .filter(|run| run.level == Level::FIRST && run.side == Side::After);
        if let Some(run) = runs
            .find(|run| run.anchor_label.chars().eq([last]) && run.members.iter().all(is_stranger))
            && let Some(end) = home("z")
        {
            (run.anchor, run.anchor_label) = (end, "z".to_owned());
            let kept = |plan: &Plan| {
                let text = plan.write(&self.start, OrderStart::Written).text;
                let collator = apply(self.base, self.start.options(), &text).ok()?;
                Some(in_order(&collator, texts.iter().collect()))
            };
            if last != 'z' && kept(&closed) == kept(plan) {
                *plan = closed;
            }
        }
    }
}

/// Evenly spread stretches of `items`, about `count` in all.
fn sample<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    let step = items.len().div_ceil(count).max(1);
    items.chunks(STRETCH).step_by(step).flatten()
}

/// The words as the collator looks them up.
fn texts(words: &[&str], options: &Options) -> Vec<String> {
    let text = |word: &&str| {
        let prepared = options.preparation.prepare(word).text;
        match options.normalization {
            Normalization::Nfd => prepared.nfd().take(LONGEST_EXAMPLE).collect(),
            Normalization::None => prepared.chars().take(LONGEST_EXAMPLE).collect(),
        }
    };
    words.iter().map(text).collect()
}

/// For each word, whether it is among the most that stand in the collator's order.
pub(in crate::analysis) fn in_order(collator: &Collator, words: Strings) -> Vec<bool> {
    let count = words.len();
    let entries = Entries::new(words, &collator.options().preparation);
    let mut rows = vec![0; count];
    // Ties keep their input order, so they rise. Under `rotate`, a word's first entry stands for it.
    for (row, sorted) in collator
        .sort(&entries, crate::collate::Ties::Input)
        .iter()
        .enumerate()
    {
        let word = entries.word_id(sorted.entry());
        if entries.of_word(word).next() == Some(sorted.entry()) {
            rows[word.index()] = row;
        }
    }
    longest_rising(rows.into_iter().map(Some))
}
