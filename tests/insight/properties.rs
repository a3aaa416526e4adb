//! What must hold of any delta and any strings, tried on seeded random ones.

use std::cmp::Ordering;

use cttx::internals::analysis::edit::{Placement, Relation, apply, complete, put, stands_for};
use cttx::internals::analysis::explain::explain;
use cttx::internals::analysis::labels::Labels;
use cttx::internals::collate::{Entries, Gap, Method, Options, Strings, Ties};
use cttx::internals::syntax::{Diagnostic, Level};
use fastrand::Rng;

use crate::setup::{built_in, faults, literal, load, toggle};

const LETTERS: [&str; 24] = [
    "a", "c", "h", "n", "z", "A", "Z", "å", "Å", "ä", "ǻ", "ñ", "æ", "ß", "ı", "ch", "aa", "dzs",
    "dž", "и", "й", "一", "가", "\u{E000}",
];
const OTHERS: [&str; 14] = [
    "-", " ", ".", "0", "1", "9", "\u{301}", "\u{30A}", "\u{323}", "\u{200B}", "\u{430}", "⑴",
    "\u{1B}", "the ",
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn placement(rng: &mut Rng) -> Placement {
    Placement {
        letter: pick(rng, &LETTERS).to_owned(),
        after: pick(rng, &LETTERS).to_owned(),
        relation: Relation::ALL[rng.usize(..3)],
    }
}

fn starting_delta(rng: &mut Rng) -> String {
    let name = pick(
        rng,
        &["", "", "danish", "canadian", "upper-first", "minimal"],
    );
    if name.is_empty() {
        String::new()
    } else {
        built_in(name).to_owned()
    }
}

fn random_delta(rng: &mut Rng) -> String {
    let mut delta = starting_delta(rng);
    for _ in 0..rng.usize(..4) {
        delta = put(&load(&[&delta], &Options::default()).0, &placement(rng))
            .map_or(delta, |edit| edit.text);
    }
    delta
}

#[test]
fn explain_always_agrees_with_sort() {
    let mut rng = Rng::with_seed(14651);
    let mut deciders = [0; 6];
    for _ in 0..150 {
        let options = Options {
            method: [Method::Iso, Method::Uca][rng.usize(..2)],
            level: Level::new(rng.usize(..10)),
            preparation: pick(
                &mut rng,
                &["", "", "natural", "decimal,articles", "controls"],
            )
            .parse()
            .unwrap(),
            ..if rng.bool() {
                Options::default()
            } else {
                literal()
            }
        };
        let collator = load(&[&random_delta(&mut rng)], &options).0;
        let pieces: Vec<&str> = [&LETTERS[..], &OTHERS]
            .iter()
            .flat_map(|from| [(); 3].map(|()| pick(&mut rng, from)))
            .chain(["a", "A"])
            .collect();
        let words: Strings = (0..80)
            .map(|_| {
                (0..rng.usize(..5))
                    .map(|_| pick(&mut rng, &pieces))
                    .collect::<String>()
            })
            .collect();
        let entries = Entries::new(words, &options.preparation);
        for pair in collator.sort(&entries, Ties::CodePoint).windows(2) {
            let [first, second] = [pair[0], pair[1]].map(|sorted| entries.word(sorted.entry()));
            let order = if pair[1].gap() == Gap::None {
                Ordering::Equal
            } else {
                Ordering::Less
            };
            let [forth, back] =
                [[first, second], [second, first]].map(|words| explain(&collator, words, None));
            assert_eq!(
                [forth.verdict.order, back.verdict.order],
                [order, order.reverse()],
                "{first:?} {second:?}"
            );
            assert!(
                forth
                    .headline
                    .contains(if order.is_eq() { " = " } else { " < " })
                    && forth.reason.ends_with('.')
            );
            deciders[forth
                .verdict
                .level()
                .map_or(5 * usize::from(order.is_ne()), Level::number)] += 1;

            // The weights that it shows must themselves give that order, at the place that it marks.
            let weights = |side: usize, level: Level| {
                forth.sides[side].subkeys[level.index()]
                    .iter()
                    .map(|part| part.weight)
            };
            let unequal = collator
                .last_level()
                .and_before()
                .find(|&level| weights(0, level).ne(weights(1, level)));
            assert_eq!(unequal, forth.difference.map(|difference| difference.level));
            if let Some(difference) = forth.difference {
                let [a, b] = [0, 1].map(|side| weights(side, difference.level));
                assert!(a.take(difference.index).eq(b.take(difference.index)));
                let [a, b] = forth
                    .sides
                    .each_ref()
                    .map(|side| side.part_at(difference).map(|part| part.weight));
                assert!(a < b, "{first:?} {second:?}");
                assert_eq!((&forth.reason, forth.cause), (&back.reason, back.cause));
            }
        }
    }
    assert!(
        deciders.iter().all(|&count| count > 10),
        "ties, each level, tie-breaks: {deciders:?}"
    );
}

#[test]
fn a_written_block_gives_the_order_asked_for_and_passes_the_lints() {
    let mut rng = Rng::with_seed(2001);
    let mut written = 0;
    for _ in 0..200 {
        let options = if rng.bool() {
            Options::default()
        } else {
            literal()
        };
        let mut delta = starting_delta(&mut rng);
        for _ in 0..5 {
            let asked = placement(&mut rng);
            let Ok(edit) = put(&load(&[&delta], &options).0, &asked) else {
                continue;
            };
            let (collator, found) = load(&[&edit.text], &options);
            let context = format!("{asked:?} {options:?}\n{}", edit.text);
            assert_eq!(found, [], "{context}");
            let verdict = collator.verdict(&asked.after, &asked.letter);
            assert_eq!(
                (verdict.order, verdict.level()),
                (Ordering::Less, Some(asked.relation.level())),
                "{context}"
            );
            // No other letter comes between the two.
            for other in LETTERS
                .into_iter()
                .filter(|_| asked.relation == Relation::Letter)
            {
                let differs = |a: &str, b: &str| {
                    collator.verdict(a, b).level() == Some(Level::FIRST)
                        && collator.compare(a, b).is_lt()
                };
                let is_between = differs(&asked.after, other) && differs(other, &asked.letter);
                let first_level = |text: &str| {
                    collator.subkeys(&collator.elements(text))[0]
                        .iter()
                        .map(|part| part.weight)
                        .collect::<Vec<_>>()
                };
                assert!(
                    !is_between || first_level(other).starts_with(&first_level(&asked.after)),
                    "{other} {context}"
                );
            }
            assert!(
                edit.text
                    .lines()
                    .nth(edit.line as usize - 1)
                    .unwrap()
                    .contains(" follows "),
                "{context}"
            );
            (delta, written) = (edit.text, written + 1);
        }
    }
    assert!(written > 750, "{written}");
}

/// Slips of the kind that people make: a line lost, repeated or misplaced, or a character lost.
fn damaged(rng: &mut Rng, delta: &str) -> String {
    let mut lines: Vec<String> = delta.lines().chain([""]).map(str::to_owned).collect();
    for _ in 0..rng.usize(1..3) {
        let (at, to) = (rng.usize(..lines.len()), rng.usize(..lines.len()));
        match rng.usize(..5) {
            0 => lines[at].clear(),
            1 => lines.insert(to, lines[at].clone()),
            2 => lines.swap(at, to),
            3 => lines.insert(
                to,
                pick(
                    rng,
                    &[
                        "<S00FE>",
                        "<U00E9> <S0065>;\"<BASE><AIGUT>\";\"<MIN><MIN>\";<U00E9>",
                        "<U00E9> <S0065>;<BASE>",
                    ],
                )
                .to_owned(),
            ),
            _ => {
                let lost = rng.usize(..=lines[at].len());
                lines[at] = lines[at]
                    .char_indices()
                    .filter(|(index, _)| *index != lost)
                    .map(|(_, c)| c)
                    .collect();
            }
        }
    }
    lines.join("\n")
}

#[test]
fn every_quick_fix_removes_its_diagnostic() {
    let mut rng = Rng::with_seed(2020);
    let mut kinds = std::collections::BTreeSet::new();
    for _ in 0..1200 {
        let options = if rng.usize(..4) > 0 {
            Options::default()
        } else {
            literal()
        };
        let whole = random_delta(&mut rng);
        let delta = damaged(&mut rng, &whole);
        let found = faults(&delta, &options);
        // Lines shift, so a fault is known by its kind and the text of its line.
        let identity = |text: &str, fault: &Diagnostic| {
            (
                fault.kind,
                fault.span.columns,
                text.split('\n')
                    .nth(fault.span.origin.line as usize - 1)
                    .map(str::to_owned),
            )
        };
        let count = |text: &str, among: &[Diagnostic], fault: &Diagnostic| {
            among
                .iter()
                .filter(|other| identity(text, other) == identity(&delta, fault))
                .count()
        };
        for (fault, fix) in found
            .iter()
            .filter_map(|fault| Some((fault, fault.fix.as_ref()?)))
            .take(4)
        {
            let fixed = apply(&delta, fix).text;
            let left = count(&fixed, &faults(&fixed, &options), fault);
            assert!(
                left < count(&delta, &found, fault),
                "{fault:#?}\n{delta}\n=====\n{fixed}"
            );
            kinds.insert(fault.kind);
        }
    }
    assert!(kinds.len() >= 16, "{kinds:?}");
}

#[test]
fn editing_help_takes_any_line_and_any_cursor() {
    let mut rng = Rng::with_seed(1998);
    for _ in 0..60 {
        let whole = random_delta(&mut rng);
        let delta = damaged(&mut rng, &whole);
        let labels = Labels::new(load(&[&delta], &Options::default()).0.table());
        for (line, number) in delta
            .lines()
            .zip(1..)
            .filter(|_| rng.usize(..8) == 0)
            .collect::<Vec<_>>()
        {
            if let Some(offered) = complete(&labels, line, rng.usize(..line.len() + 2)) {
                assert!(line.get(offered.range).is_some() && !offered.items.is_empty());
            }
            assert_ne!(stands_for(&labels, line).as_deref(), Some(""));
            if let Some(off) = toggle(&delta, number) {
                assert_eq!(toggle(&off.text, number).unwrap().text, delta);
            }
        }
    }
}
