use cttx::internals::analysis::diff::{Comparison, Finding, Place, compare};
use cttx::internals::builtin;
use cttx::internals::collate::Options;
use cttx::internals::syntax::Level;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::common::cttx;
use crate::orders::{Language, collator, collator_with};

fn up_to(level: usize) -> Options {
    Options {
        level: Level::new(level),
        ..Options::default()
    }
}

/// Any proof that it offers is checked.
fn compared(deltas: [&str; 2], level: usize) -> (Finding, Option<Level>) {
    let collators = deltas.map(|delta| collator_with(delta, up_to(level)));
    let Comparison {
        finding,
        equivalent_up_to,
        ..
    } = compare(collators.each_ref());
    if let Finding::Different(proof) = &finding {
        let [from, to] =
            collators.map(|collator| collator.compare(&proof.strings[0], &proof.strings[1]));
        assert_ne!(from, to, "{proof:?}\n{deltas:?}");
    }
    (finding, equivalent_up_to)
}

fn block(anchor: &str, lines: &str) -> String {
    format!("reorder-after {anchor}\n{lines}\nreorder-end\n")
}

fn contraction(text: &str, weights: &str) -> String {
    let parts: String = text
        .chars()
        .map(|c| format!("<U{:04X}>", u32::from(c)))
        .collect();
    format!(
        "collating-element <pair> from \"{parts}\"\n{}",
        block("<U0020>", &format!("<pair> {weights}"))
    )
}

fn json_of(arguments: &[&str], input: &str) -> (i32, Value) {
    let run = cttx(&[&["diff", "--format", "json"], arguments].concat(), input);
    (run.status, serde_json::from_str(&run.stdout).unwrap())
}

#[test]
fn one_order_written_in_two_ways_is_equivalent() {
    let capitals = "<CAP>\n<WIDECAP>\n<COMPATCAP>\n<FONTCAP>\n<CIRCLECAP>";
    let danish = builtin::delta("danish").unwrap().text;
    let pairs = [
        [String::new(), block("<S0061>", "<S1D00>")],
        [
            builtin::delta("upper-first").unwrap().text.to_owned(),
            block("<BLK>", capitals),
        ],
        [danish.to_owned(), danish.replace("<A-A>", "<RING>")],
    ];
    for [from, to] in &pairs {
        assert_eq!(compared([from, to], 4).0, Finding::Equivalent, "{to}");
    }
}

#[test]
fn equivalence_holds_up_to_a_level() {
    let directions = |directions: &str| block("<SFFFF>", &format!("order_start {directions}"));
    let idle = contraction(
        "ch",
        "\"<S0063><S0068>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>",
    );
    let cases = [
        (directions("forward;backward;forward;forward,position"), 1),
        (block("<GRAVE>", "<AIGUT>"), 1),
        (builtin::delta("upper-first").unwrap().text.to_owned(), 2),
        (directions("forward;forward;forward"), 3),
        (directions("forward;forward;forward;forward"), 3),
        (idle, 3),
    ];
    for (delta, level) in &cases {
        let beyond = compared(["", delta], level + 1);
        assert!(matches!(beyond.0, Finding::Different(_)), "{delta}");
        assert_eq!(beyond.1, Level::new(*level));
    }
}

#[test]
fn differences_that_no_single_character_shows_are_found() {
    // The table has a contraction of l and a middle dot, which this one breaks up.
    let overlapping = contraction(
        "al",
        "\"<S0061><S006C>\";\"<BASE><BASE>\";\"<MIN><MIN>\";\"<SFFFF><SFFFF>\"",
    );
    let reordering = block(
        "<U0020>",
        "<U00E5> <S0061>;\"<BASE><CRCLE>\";\"<MIN><MIN>\";<SFFFF>",
    );
    let unassigned = block("<U0020>", "<U0378> <S0061>;<BASE>;<MIN>;<SFFFF>");
    for delta in [
        overlapping,
        reordering,
        unassigned,
        block("<TCE01>", "<TCE00>"),
    ] {
        assert!(
            matches!(compared(["", &delta], 2).0, Finding::Different(_)),
            "{delta}"
        );
    }
}

#[test]
fn what_is_not_proven_is_not_called_equivalent() {
    // No string can tell these apart, but their weights differ in number.
    let letter = |weights: &str| {
        let line = block(
            "<U0020>",
            &format!("<U00FE> {weights};<BASE>;<MIN>;<SFFFF>"),
        );
        format!(
            "collating-symbol <new>\n{}{line}",
            block("<S007A>", "<new>")
        )
    };
    let collators =
        ["<new>", "\"<new><new>\""].map(|weights| collator_with(&letter(weights), up_to(1)));
    let comparison = compare(collators.each_ref());
    assert_eq!(
        comparison.finding,
        Finding::Undecided {
            suspects: vec!["þ".to_owned()]
        }
    );
    assert!(
        comparison
            .lines()
            .iter()
            .any(|line| line.contains("not known"))
    );
}

#[test]
fn only_the_characters_that_moved_are_listed() {
    let delta = block("<U0020>", "<U03C9> <S0062>;<VRNT1>;<MIN>;<SFFFF>");
    let moved = compare([&collator(""), &collator(&delta)]).characters.moved;
    let omega = moved
        .iter()
        .find(|moved| moved.character.text == "ω")
        .unwrap();
    assert_eq!(omega.places[1], Place::With("b".to_owned()));
    // The accented forms of ω follow it.
    assert!(
        moved.iter().all(|moved| moved.character.script == "Greek") && moved.len() < 30,
        "{moved:?}"
    );
}

#[test]
fn every_proof_holds_and_no_equivalence_is_refuted() {
    for seed in 0..10 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let mut lines: Vec<&str> = language.delta.lines().collect();
        let droppable = |line: &&str| {
            line.starts_with("<U")
                || line.starts_with("<S")
                || *line == "<MIN>"
                || *line == "<AIGUT>"
        };
        if let Some(at) = lines.iter().rposition(|line| droppable(line) && rng.bool()) {
            lines.remove(at);
        }
        let (other, level) = (lines.join("\n"), rng.usize(1..=4));
        match compared([&language.delta, &other], level).0 {
            Finding::Different(_) => {}
            Finding::Undecided { suspects } => {
                panic!("{seed}: {suspects:?}\n{}\n{other}", language.delta)
            }
            Finding::Equivalent => {
                let [from, to] =
                    [&language.delta, &other].map(|delta| collator_with(delta, up_to(level)));
                for [a, b] in language.words(rng, 2000).array_windows() {
                    assert_eq!(from.compare(a, b), to.compare(a, b), "{seed}: {a} {b}");
                }
            }
        }
    }
}

#[test]
fn an_upgrade_is_summed_up_on_one_screen() {
    let run = cttx(&["diff", "-t", "13.0", "--to-table", "15.0"], "");
    let summary: Vec<&str> = run
        .stdout
        .lines()
        .take_while(|line| *line != "Moved")
        .collect();
    assert_eq!(run.status, 1);
    assert!(
        summary.len() <= 24 && summary.iter().all(|line| line.chars().count() <= 80),
        "{summary:#?}"
    );
    let (_, report) = json_of(&["-t", "13.0", "--to-table", "15.0"], "");
    let has = |list: &str, text: &str| {
        report[list]
            .as_array()
            .unwrap()
            .iter()
            .any(|item| item["text"] == text)
    };
    assert!(has("new", "🫠") && has("new", "\u{31350}") && !has("moved", "a"));
    assert_eq!(report["removed"], json!([]));
}

#[test]
fn json_gives_the_proof() {
    let (status, report) = json_of(&["--to-delta", "upper-first"], "");
    assert_eq!(
        (status, &report["result"], &report["equivalent_up_to"]),
        (1, &json!("different"), &json!(2))
    );
    let [a, b] = [0, 1].map(|index| report["proof"]["strings"][index].as_str().unwrap());
    assert!(collator("").compare(a, b).is_lt());
    assert_eq!(
        report["proof"]["to"],
        json!({ "order": "greater", "level": 3 })
    );
    assert_eq!(
        json_of(&["--to-delta", "upper-first", "--level", "2"], "").0,
        0
    );
}

#[test]
fn words_show_what_an_index_would_need() {
    let arguments = ["--to-delta", "danish", "--level", "1", "--words", "-"];
    assert_eq!(json_of(&arguments, "b\nc\nc\nd\n").0, 0);
    let (status, report) = json_of(&arguments, "ål\nb\nc\nüx\nyx\nøl\nol\n");
    assert_eq!(status, 1);
    assert!(
        report["moved"]
            .as_array()
            .unwrap()
            .contains(&json!({ "word": "ål", "line": 1, "from": 1, "to": 7 }))
    );
    assert_eq!(report["new_ties"], json!([["üx", "yx"]]));
    assert_eq!(report["split_ties"], json!([["ol", "øl"]]));
    // A tie that splits moves nothing, but a unique index is affected all the same.
    let (status, report) = json_of(&arguments, "øl\nol\n");
    assert_eq!((status, &report["moved"]), (1, &json!([])));
}
