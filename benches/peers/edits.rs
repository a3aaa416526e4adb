//! One edit, from the delta's new text until the list is in order.

use cttx::internals::collate::Strings;
use cttx::internals::collate::progress::unobserved;
use cttx::internals::live::List;
use cttx::internals::syntax::Source;

use crate::inputs::{self, LANGUAGES};
use crate::measure::{Lab, Target, report, time};

/// Goes back and forth between two texts of a delta.
fn time_edit(texts: [&str; 2], words: &str, rounds: usize) -> f64 {
    assert_ne!(texts[0], texts[1]);
    let mut tailoring = inputs::tailoring(texts[1]);
    let Ok(mut list) = List::new(
        inputs::collator(&tailoring),
        words.lines().collect::<Strings>(),
        &mut unobserved,
    );
    time(rounds, |round| {
        tailoring.edit(Source::new("delta", texts[round % 2]));
        list.set_collator(inputs::collator(&tailoring), &mut unobserved)
    })
}

pub fn run(lab: &Lab) {
    let danish = inputs::danish();
    let with_block =
        |anchor: &str, line: &str| format!("{danish}reorder-after {anchor}\n{line}\nreorder-end\n");
    let move_letter = (
        "æ moved",
        with_block("<S0061>", "<S00E6>"),
        "&a<æ<<<Æ",
        20.0,
    );
    let edits = [
        move_letter.clone(),
        (
            "<MIN> moved",
            with_block("<BLK>", "<MIN>"),
            "[caseFirst lower]",
            3.0,
        ),
        (
            "level 2 reversed",
            danish.replace("forward;backward;", "forward;forward;"),
            "[backwards 2]",
            3.0,
        ),
    ];
    let measure =
        |list: &str, words: &str, (name, edited, rules, least): &(&str, String, &str, f64)| {
            let rounds = (30_000_000 / words.len()).clamp(9, 101);
            let own = time_edit([edited, danish], words, 2 * rounds + 1);
            let path = lab.write("words", words);
            let peer = lab.icu4c([
                "edit",
                "da",
                rules,
                path.to_str().unwrap(),
                &rounds.to_string(),
            ]);
            report(
                &format!("{name}, {list}"),
                "ms",
                own,
                ("ICU4C", peer),
                Target::AtLeast(*least),
            );
        };
    for (list, count) in [
        ("10,000 words", 10_000),
        ("100,000 words", 100_000),
        ("1,000,000 words", 1_000_000),
    ] {
        let words = inputs::words(&LANGUAGES, count);
        edits.iter().for_each(|edit| measure(list, &words, edit));
    }
    // Five times as many of these words hold the letter.
    measure(
        "100,000 Danish words",
        &inputs::words(&["danish"], 100_000),
        &move_letter,
    );
}

pub fn run_large_delta(lab: &Lab) {
    let mut lines = inputs::han_lines(25_000);
    let text = |lines: &[String]| format!("reorder-after <SFFFF>\n{}reorder-end\n", lines.concat());
    let before = text(&lines);
    lines.swap(12_000, 12_001);
    let own = time_edit(
        [&before, &text(&lines)],
        &inputs::words(&LANGUAGES, 10_000),
        101,
    );
    let peer = lab.icu4c(["edit", "zh", "", "/dev/null", "15"]);
    report(
        "one edit to a delta of 25,000 lines",
        "ms",
        own,
        ("ICU4C, Chinese rules", peer),
        Target::AtLeast(10.0),
    );
}
