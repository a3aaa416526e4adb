//! After any edit the live list is what sorting from scratch gives, and the edit cost what it changed.

use cttx::internals::builtin;
use cttx::internals::collate::progress::{Progress, Stage, unobserved};
use cttx::internals::collate::{Collator, Entries, Gap, Options, Sorted, Strings, Ties, WordId};
use cttx::internals::live::{List, Snapshot};
use cttx::internals::syntax::Source;
use cttx::internals::table::{Table, Tailoring};
use fastrand::Rng;

use crate::random::{self, tailoring};

/// Adds, drops or moves a line, or breaks one as typing does.
fn edited(rng: &mut Rng, text: &str) -> String {
    let mut lines: Vec<String> = text.split('\n').map(str::to_owned).collect();
    let at = rng.usize(..lines.len());
    match rng.u8(..8) {
        0..3 => lines.insert(at, random::statement(rng)),
        3 => drop(lines.remove(at)),
        4 | 5 => {
            let line = lines.remove(at);
            lines.insert(rng.usize(..=lines.len()), line);
        }
        _ => {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..3));
            let typed = rng.choice(["", "\n", "%", "<", ";", "é", "1"]).unwrap();
            return format!("{}{typed}{}", &text[..start], &text[end..]);
        }
    }
    lines.join("\n")
}

fn changed_lines(table: &Table) -> Vec<String> {
    let spell = |line: cttx::internals::table::Line<'_>| {
        let levels = line.weights.iter().flat_map(|list| list.levels());
        let weights: Vec<Vec<String>> = levels
            .map(|level| level.iter().map(|&symbol| table.spell(symbol)).collect())
            .collect();
        format!(
            "{} {} {weights:?} {:?}",
            table.spell(line.symbol),
            line.weight,
            line.origin
        )
    };
    table.changed_lines().map(spell).collect()
}

fn rows(entries: &Entries, order: &[Sorted]) -> Vec<(String, Gap)> {
    order
        .iter()
        .map(|item| (entries.word(item.entry()).to_owned(), item.gap()))
        .collect()
}

/// The entries that are not reported as moved must stand in the order that they had.
fn assert_moves_explain(before: &Snapshot, after: &Snapshot) {
    let stayers = |snapshot: &Snapshot| {
        let ids = snapshot.order().iter().map(|item| item.entry());
        ids.filter(|id| !after.moves().contains_key(id))
            .collect::<Vec<_>>()
    };
    assert_eq!(stayers(before), stayers(after));
    for (row, item) in after.order().iter().enumerate() {
        if let Some(&distance) = after.moves().get(&item.entry()) {
            assert_eq!(
                before.order()[(row as i32 - distance) as usize].entry(),
                item.entry()
            );
        }
    }
}

pub fn list_of(tailoring: &Tailoring, options: &Options, words: Strings) -> List {
    let Ok(list) = List::new(
        Collator::new(tailoring.evaluate().table, options.clone()),
        words,
        &mut unobserved,
    );
    list
}

/// Gives `list` the order of the first tailoring, which was edited, and compares it with `words` in
/// that of the second, which was read from scratch.
pub fn assert_edit_equals_scratch(
    list: &mut List,
    tailorings: [&Tailoring; 2],
    options: &Options,
    words: Strings,
    context: &str,
) {
    let [edited, scratch] = tailorings.map(Tailoring::evaluate);
    assert_eq!(edited.diagnostics, scratch.diagnostics, "{context}");
    assert_eq!(
        changed_lines(&edited.table),
        changed_lines(&scratch.table),
        "{context}"
    );

    let before = list.snapshot();
    let Ok(after) = list.set_collator(
        Collator::new(edited.table, options.clone()),
        &mut unobserved,
    );
    let entries = Entries::new(words, &options.preparation);
    let expected = Collator::new(scratch.table, options.clone()).sort(&entries, Ties::CodePoint);
    assert!(
        rows(after.entries(), after.order()) == rows(&entries, &expected),
        "{context}"
    );
    assert_moves_explain(&before, &after);
}

#[test]
fn any_edits_give_what_evaluation_from_scratch_gives() {
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let (mut text, mut options) = (random::delta(rng), random::options(rng));
        let first_words = random::words(rng, if seed % 40 == 0 { 6000 } else { 150 });
        let mut live = tailoring(&text);
        let mut list = list_of(&live, &options, first_words.iter().collect());
        let mut words: Vec<(WordId, String)> = (0..).map(WordId).zip(first_words).collect();
        for step in 0..25 {
            match rng.u8(..12) {
                0 => options = random::options(rng),
                1 => {
                    let (gone, _) = words.remove(rng.usize(..words.len()));
                    let new = random::words(rng, 2);
                    let ids = list.edit_words(&[gone], &[&new[0], &new[1]]);
                    words.extend(ids.into_iter().zip(new));
                }
                _ => text = edited(rng, &text),
            }
            let context = format!("seed {seed}, step {step}\n{text}");
            live.edit(Source::new("delta", &text));
            let words = words.iter().map(|(_, word)| word).collect();
            assert_edit_equals_scratch(
                &mut list,
                [&live, &tailoring(&text)],
                &options,
                words,
                &context,
            );
        }
    }
}

#[test]
fn progress_only_rises_and_a_change_that_is_stopped_leaves_the_list_as_it_was() {
    let rng = &mut Rng::with_seed(1);
    let words: Strings = random::words(rng, 40_000).iter().collect();
    let natural = Options {
        preparation: "natural".parse().unwrap(),
        ..Options::default()
    };
    let reversed: String = ('a'..='z')
        .map(|c| format!("reorder-after <S0039>\n<S{:04X}>\n", c as u32))
        .collect();
    let moved = [Stage::Sorting];
    let prepared = [Stage::Preparing, Stage::Indexing, Stage::Sorting];
    for (delta, options, stages) in [
        (&*reversed, Options::default(), &moved[..]),
        ("", natural, &prepared),
    ] {
        let (plain, edited) = (tailoring(""), tailoring(delta));
        let collator = Collator::new(edited.evaluate().table, options.clone());
        let mut told = Vec::new();
        let mut note = |progress: Progress| {
            told.push(progress);
            unobserved(progress)
        };
        let Ok(_) = list_of(&plain, &Options::default(), words.clone())
            .set_collator(collator.clone(), &mut note);
        let by_stage = || told.chunk_by(|a, b| a.stage == b.stage);
        assert!(
            by_stage()
                .map(|steps| steps[0].stage)
                .eq(stages.iter().copied())
        );
        assert!(
            by_stage().all(|steps| steps.len() > 2 && steps.is_sorted_by_key(|step| step.percent))
        );
        assert_eq!(told.last().unwrap().percent, 100);

        let mut list = list_of(&plain, &Options::default(), words.clone());
        let before = list.snapshot();
        for stop in [told[0], told[told.len() / 2], told[told.len() - 2]] {
            let mut observe =
                |progress: Progress| if progress == stop { Err(stop) } else { Ok(()) };
            assert_eq!(
                list.set_collator(collator.clone(), &mut observe).err(),
                Some(stop)
            );
            assert!(std::sync::Arc::ptr_eq(&before, &list.snapshot()));
        }
        assert_edit_equals_scratch(&mut list, [&edited; 2], &options, words.clone(), delta);
    }
}

struct Bench {
    text: String,
    tailoring: Tailoring,
    list: List,
}

impl Bench {
    fn danish(words: &[&str]) -> Self {
        let text = builtin::delta("danish").unwrap().text.to_owned();
        let tailoring = tailoring(&text);
        let list = list_of(&tailoring, &Options::default(), words.iter().collect());
        Self {
            text,
            tailoring,
            list,
        }
    }

    /// Returns the lines read, the words re-keyed, and the words that moved.
    fn append(&mut self, typed: &str) -> (usize, usize, Vec<String>) {
        self.text.push_str(typed);
        let lines_read = self.tailoring.edit(Source::new("delta", &self.text));
        let collator = Collator::new(self.tailoring.evaluate().table, Options::default());
        let Ok(snapshot) = self.list.set_collator(collator, &mut unobserved);
        let mut moved: Vec<String> = snapshot
            .moves()
            .keys()
            .map(|&entry| snapshot.entries().word(entry).to_owned())
            .collect();
        moved.sort();
        (lines_read, snapshot.work().rekeyed, moved)
    }
}

const WORDS: [&str; 10] = [
    "abe", "bog", "Karl", "karl", "kat", "sø", "zoo", "æble", "øl", "år",
];

#[test]
fn typing_in_a_comment_reads_one_line_and_rekeys_nothing() {
    let mut bench = Bench::danish(&WORDS);
    for typed in ["%", " ", "æ"] {
        assert_eq!(bench.append(typed), (1, 0, vec![]));
    }
}

#[test]
fn moving_a_letter_rekeys_only_the_words_that_hold_it() {
    let moved = Bench::danish(&WORDS).append("reorder-after <S0061>\n<S00E6>\nreorder-end");
    assert_eq!(moved, (3, 1, vec!["æble".to_owned()]));
}

#[test]
fn new_numbers_in_the_same_order_rekey_nothing() {
    let moved = Bench::danish(&WORDS).append("reorder-after <S007A>\n<S00FE>\nreorder-end");
    assert_eq!(moved, (3, 0, vec![]));
}

#[test]
fn a_change_of_case_order_rekeys_only_first_level_ties() {
    let (_, rekeyed, moved) =
        Bench::danish(&WORDS).append("reorder-after <MIN>\n<CAP>\nreorder-end");
    assert_eq!((rekeyed, moved.len()), (2, 1));
}

#[test]
fn many_blocks_on_one_anchor_go_in_reverse_order() {
    let count = 100_000;
    let blocks: String = (0..count)
        .map(|number| format!("reorder-after <S007A>\n<n{number}>\n"))
        .collect();
    let mut tailoring = tailoring(&blocks);
    assert_eq!(
        tailoring.edit(Source::new("delta", blocks.replace("<n50000>", "<middle>"))),
        1
    );
    let table = tailoring.evaluate().table;
    let names: Vec<String> = table
        .changed_lines()
        .map(|line| table.spell(line.symbol))
        .collect();
    assert_eq!(
        [&names[0], &names[count - 50_001], &names[count - 1]],
        ["<n99999>", "<middle>", "<n0>"]
    );
}
