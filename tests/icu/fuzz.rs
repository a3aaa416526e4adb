//! No text may make the parser, the importer or the exporter panic, or give a faulty delta.

use cttx::internals::analysis::export::Chart;
use cttx::internals::analysis::icu::export;
use cttx::internals::syntax::icu::{self, Position, Relation, Reset, Rule, Strength};
use cttx::internals::syntax::{Source, SourceId};
use fastrand::Rng;

use crate::orders::{import, shifted, tailor};

const RESETS: [&str; 16] = [
    "a",
    "ä",
    "æ",
    "'-'",
    "\\u0301",
    "一",
    "가",
    "⑴",
    "\\uFDD1€",
    "й",
    "\\u0000",
    "[last regular]",
    "[first variable]",
    "[last primary ignorable]",
    "[last secondary ignorable]",
    "[first trailing]",
];
const TEXTS: [&str; 12] = [
    "a", "A", "ä", "ch", "'-'", "\\u0301", "a|b", "b|a/ä", "x/'-'", "丁", "각", "\\u001B",
];
const SCRAPS: [&str; 32] = [
    "&",
    "<",
    "<<",
    "<<<<<",
    "=",
    "*",
    "-",
    "|",
    "/",
    "'",
    "''",
    "\\",
    "\\u",
    "\\x{",
    "[",
    "]",
    "#",
    "\n",
    " ",
    "@",
    ";",
    "é",
    "\u{200E}",
    "[before 1]",
    "[before 3]",
    "[reorder ",
    "[import ",
    "[optimize [",
    "[suppressContractions [",
    "Cyrl",
    "\u{10FFFF}",
    "a",
];
const SETTINGS: [&str; 6] = [
    "[caseFirst upper]",
    "[caseFirst lower]",
    "[backwards 2]",
    "[strength 4]",
    "[reorder Hani punct others digit]",
    "[suppressContractions [и]]",
];

/// `CTTX_FUZZ` multiplies the number of cases.
fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let factor = std::env::var("CTTX_FUZZ").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(Rng::with_seed)
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

#[test]
fn spans_stay_inside_their_lines() {
    for mut rng in seeds(20_000) {
        let source = Source::new(
            "",
            (0..rng.usize(..20))
                .map(|_| pick(&mut rng, &SCRAPS))
                .collect::<String>(),
        );
        let (rules, faults) = icu::parse(source.text(), SourceId(0));
        for span in rules
            .iter()
            .map(|(_, span)| *span)
            .chain(faults.iter().map(|fault| fault.span))
        {
            assert!(
                source
                    .line(span.origin.line)
                    .get(span.columns.range())
                    .is_some(),
                "{:?}",
                source.text()
            );
        }
    }
}

#[test]
fn any_text_stays_text_when_written() {
    for mut rng in seeds(5000) {
        let mut text = || {
            (0..rng.usize(1..3))
                .map(|_| pick(&mut rng, &SCRAPS))
                .collect::<String>()
        };
        let reset = Rule::Reset(Reset {
            before: None,
            position: Position::Text(text()),
        });
        let rules = [
            reset,
            Rule::Relation(Relation {
                strength: Strength::Primary,
                prefix: text(),
                text: text(),
                extension: text(),
            }),
        ];
        let (read, faults) = icu::parse(&icu::write(&rules), SourceId(0));
        assert_eq!(
            (
                read.into_iter().map(|(rule, _)| rule).collect::<Vec<_>>(),
                faults
            ),
            (rules.to_vec(), vec![])
        );
    }
}

#[test]
fn odd_rules_give_an_error_or_a_sound_delta() {
    let mut sound = 0;
    for mut rng in seeds(120) {
        let mut rules = pick(&mut rng, &SETTINGS).to_owned();
        for _ in 0..rng.usize(1..4) {
            let (before, first) = [
                ("", "<"),
                ("", "<<"),
                ("", "<<<<"),
                ("", "="),
                ("[before 2]", "<<"),
                ("[before 3]", "<<<"),
            ][rng.usize(..6)];
            rules += &format!(
                "&{before}{} {first} {}",
                pick(&mut rng, &RESETS),
                pick(&mut rng, &TEXTS)
            );
            rules += &format!(
                " {} {}",
                pick(&mut rng, &["<<<", "<<<<", "="]),
                pick(&mut rng, &TEXTS)
            );
        }
        println!("{rules}");
        let imported = import(&shifted(), &rules, None).unwrap();
        assert_eq!(
            imported.delta.is_none(),
            imported.diagnostics.iter().any(|fault| fault.is_error())
        );
        let Some(delta) = imported.delta else {
            continue;
        };
        let collator = tailor(shifted(), &delta);
        sound += 1;
        if sound % 4 == 0 {
            let exported = export(&collator).unwrap();
            assert_eq!(exported.warnings, [""; 0], "{}", exported.rules);
            assert!(
                Chart::new(&collator, ["a-ä", "丁", "\u{301}"])
                    .to_string()
                    .ends_with("</html>\n")
            );
        }
    }
    assert!(sound > 40);
}

#[test]
fn damaged_xml_gives_an_error_or_a_sound_delta() {
    const XML: &str = "<?xml version=\"1.0\"?>\n<ldml><identity><language type=\"xx\"/></identity><collations>\n<defaultCollation>é</defaultCollation><collation type=\"é\"><cr><![CDATA[\n&z<é]]> &amp;a&lt;b</cr></collation></collations></ldml>";
    let deep = format!("<ldml>{}", "<a>".repeat(100_000));
    assert!(import(&shifted(), &deep, None).is_err());
    let mut refused = 0;
    for mut rng in seeds(150) {
        let mut text: Vec<char> = XML.chars().collect();
        let at = rng.usize(..text.len() - 3);
        text.splice(at..at + rng.usize(..3), pick(&mut rng, &SCRAPS).chars());
        match import(&shifted(), &String::from_iter(text), None)
            .ok()
            .and_then(|imported| imported.delta)
        {
            Some(delta) => _ = tailor(shifted(), &delta),
            None => refused += 1,
        }
    }
    assert!(refused > 0);
}
