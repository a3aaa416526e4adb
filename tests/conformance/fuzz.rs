//! Damaged tables and deltas must give diagnostics, never a panic.

use cttx::internals::analysis::export::{Declaration, NormalForm};
use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::allkeys::{Variable, convert, is_allkeys};
use cttx::internals::table::Evaluation;
use fastrand::Rng;

use crate::generate::Generator;
use crate::support::{SMALL_TABLE, evaluate, load};

const SCRAPS: &[&str] = &[
    "<",
    ">",
    "\"",
    ";",
    "..",
    "%",
    "#",
    ",",
    " ",
    "\n",
    "\r",
    "\t",
    "\0",
    "é",
    "\u{301}",
    "\u{FEFF}",
    "“",
    "…",
    "😀",
    "0",
    "F",
    "U",
    "-",
    "@",
    "[",
    "]",
    ".",
    "*",
    "IGNORE",
    "UNDEFINED",
    "<UNDEFINED>",
    "position",
    "<@0001>",
    "<U10FFFF>",
    "<UD7FF>..<UE000>",
    "<SFFFF>",
    "\nreorder-end\n",
    "\nsection s\n",
    "\norder_end\n",
    "\nreorder-section-after s <MIN>\n",
    "FFFF",
    "FB40",
    "0000",
];

fn damage(text: &str, rng: &mut Rng) -> String {
    let mut text: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..=4) {
        let start = rng.usize(..=text.len());
        let end = (start + rng.usize(..8)).min(text.len());
        let scrap: Vec<char> = match rng.u8(..4) {
            0 => Vec::new(),
            1 => text
                .iter()
                .skip(rng.usize(..=text.len()))
                .take(rng.usize(..60))
                .copied()
                .collect(),
            _ => rng.choice(SCRAPS).unwrap().chars().collect(),
        };
        text.splice(start..if rng.bool() { start } else { end }, scrap);
    }
    text.into_iter().collect()
}

/// Whatever was read, diagnostics point into their sources and comparison is an order.
fn assert_sound(evaluation: &Evaluation, strings: &[String]) -> Collator {
    for diagnostic in &evaluation.diagnostics {
        let fixes = diagnostic.fix.iter().flat_map(|fix| &fix.replacements);
        for span in fixes.map(|it| it.span).chain([diagnostic.span]) {
            let line = evaluation
                .table
                .source(span.origin.source)
                .line(span.origin.line);
            assert!(
                line.get(span.columns.range()).is_some(),
                "{diagnostic:?} in {line:?}"
            );
        }
    }
    let collator = Collator::new(evaluation.table.clone(), Options::default());
    for pair in strings.windows(2) {
        assert_eq!(
            collator.compare(&pair[0], &pair[1]),
            collator.compare(&pair[1], &pair[0]).reverse()
        );
    }
    collator
}

#[test]
fn damaged_tables_and_deltas_are_read_to_the_end() {
    let base = load(SMALL_TABLE);
    let mut exported = 0;
    for seed in 0..3000 {
        let (mut rng, mut generator) = (Rng::with_seed(seed), Generator::new(seed));
        let delta = generator.deltas().remove(0);
        let evaluation = if seed % 2 == 0 {
            evaluate(&base, &[damage(&delta, &mut rng)])
        } else {
            load(&damage(&format!("{SMALL_TABLE}{delta}"), &mut rng)).evaluate()
        };
        let collator = assert_sound(&evaluation, &generator.strings(12));
        if !evaluation.has_errors() {
            exported += 1;
            assert!(
                Declaration::new(&collator)
                    .to_string()
                    .contains("order_start")
            );
            let normal_form = NormalForm::new(&collator).to_string();
            let error = load(&normal_form)
                .evaluate()
                .diagnostics
                .into_iter()
                .find(|it| it.is_error());
            assert_eq!(error, None, "seed {seed}\n{normal_form}");
        }
    }
    assert!((50..2900).contains(&exported), "{exported}");
}

#[test]
fn a_damaged_allkeys_gives_an_error_or_a_table_that_loads() {
    const ALLKEYS: &str = "# Copyright\n@version 15.0.0\n@implicitweights 17000..18AFF; FB00 # Tangut\n\
        0000 ; [.0000.0000.0000] # NULL\n002D ; [*020D.0020.0002]\n0301 ; [.0000.0024.0002]\n\
        0061 ; [.2075.0020.0002]\n0061 0301 ; [.2076.0020.0002][.0000.0118.0004] # A, ACUTE\n\
        2F00 ; [.FB40.0020.0004][.CE00.0000.0000]\nFFFD ; [.FFFD.0020.0002]\n";
    let strings = Generator::new(0).strings(12);
    let mut converted = 0;
    for seed in 0..1000 {
        let text = damage(ALLKEYS, &mut Rng::with_seed(seed));
        match convert(
            &text,
            [Variable::Shifted, Variable::NonIgnorable][seed as usize % 2],
        ) {
            Err(error) => assert!((1..=text.lines().count()).contains(&(error.line as usize))),
            Ok(table) => {
                converted += 1;
                assert!(is_allkeys(&text) && !is_allkeys(&table), "{text:?}");
                let evaluation = load(&table).evaluate();
                assert!(
                    !evaluation.has_errors(),
                    "{text:?}: {:?}",
                    evaluation.diagnostics
                );
                assert_sound(&evaluation, &strings);
            }
        }
    }
    assert!((50..950).contains(&converted), "{converted}");
}
