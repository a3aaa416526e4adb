//! Seeded random input for the decoders, for preparation and for ICU's rules.
//! `CTTX_FUZZ` multiplies the rounds.

use cttx::internals::collate::prepare::Preparation;
use cttx::internals::files::{Decoding, Document, Entry, Header, Reading, Text, WordList, decode};
use fastrand::Rng;
use unicode_normalization::UnicodeNormalization;

use crate::common::cttx;
use crate::support::Folder;

fn rounds(usual: u64) -> impl Iterator<Item = Rng> {
    let factor = std::env::var("CTTX_FUZZ").map_or(1, |factor| factor.parse().unwrap());
    (0..usual * factor).map(Rng::with_seed)
}

fn joined<T: AsRef<[u8]>>(random: &mut Rng, pieces: &[T], most: usize) -> Vec<u8> {
    let count = random.usize(0..most);
    (0..count)
        .flat_map(|_| pieces[random.usize(..pieces.len())].as_ref().to_vec())
        .collect()
}

fn text(random: &mut Rng, pieces: &str, most: usize) -> String {
    String::from_utf8(joined(random, &pieces.split('¦').collect::<Vec<_>>(), most)).unwrap()
}

#[test]
fn whatever_decodes_is_saved_back_byte_for_byte() {
    let pieces: [&[u8]; 16] = [
        b"word",
        b"a",
        b"\n",
        b"\n",
        b"\r\n",
        b"\r",
        b"\0",
        b"a\0",
        b"\n\0",
        b"\xC3\xA9",
        b"\xE9",
        b"\xFF\xFE",
        b"\xFE\xFF",
        b"\xEF\xBB\xBF",
        b"\xD8",
        b"\x82\xA0",
    ];
    let folder = Folder::new();
    let mut decoded = 0;
    for (round, mut random) in rounds(1500).enumerate() {
        let bytes = joined(&mut random, &pieces, 12);
        // A doubled byte-order mark is saved as one.
        if [2, 3]
            .iter()
            .any(|&n| bytes.len() >= 2 * n && bytes[0] > 0xEE && bytes[..n] == bytes[n..2 * n])
        {
            continue;
        }
        let path = folder.write(&round.to_string(), &bytes);
        if let Ok((document, text)) = Document::open(&path, Decoding::SOURCE) {
            decoded += 1;
            assert!(
                !text.damaged || text.notices.iter().any(|notice| notice.is_fault),
                "{bytes:02X?}"
            );
            assert_eq!(document.encode(&text.text).unwrap(), bytes, "{text:?}");
        }
    }
    assert!(decoded > 500);
}

#[test]
fn random_bytes_are_no_text() {
    for mut random in rounds(200) {
        let bytes = (0..4096).map(|_| random.u8(..)).collect();
        assert!(decode("random", bytes, Decoding::SOURCE).is_err());
    }
}

#[test]
fn a_list_that_is_not_edited_keeps_its_text() {
    let mut parsed = 0;
    for mut random in rounds(10_000) {
        let typed = text(
            &mut random,
            "a¦é¦name¦,¦,¦;¦\t¦\"¦\"\"¦ ¦\n¦\n¦sep=;\n¦\\¦\\u{¦41}",
            24,
        );
        let reading = Reading {
            column: ["", "1", "2", "name"][random.usize(..4)].parse().ok(),
            header: if random.bool() {
                Header::Present
            } else {
                Header::Absent
            },
            escapes: random.u8(..4) == 0,
            ..Reading::default()
        };
        let Ok(list) = WordList::parse(
            Text {
                text: typed.clone(),
                ..Text::default()
            },
            &reading,
        ) else {
            continue;
        };
        parsed += 1;
        let words: Vec<_> = (0..list.words().len())
            .map(|index| list.typed(index))
            .collect();
        let entries = || {
            words.iter().enumerate().map(|(index, word)| Entry {
                origin: Some(index),
                word,
            })
        };
        assert_eq!(list.text_with(entries()), typed, "{reading:?}");
        let edited = list.text_with(entries().map(|entry| Entry {
            word: "new",
            ..entry
        }));
        assert_eq!(edited.matches("new").count(), words.len(), "{typed:?}");
    }
    assert!(parsed > 3000);
}

const STEPS: &str = "natural,¦decimal,¦decimal=comma,¦roman,¦han,¦dates,¦thai-swap,¦articles=french+english,¦replace,¦rotate,¦controls,";
const PIECES: &str = "0¦1¦10¦12¦31¦1995¦999999999999¦٣¦.¦,¦-¦−¦+¦e¦*10^¦⁷¦:¦T¦Z¦W¦/¦ ¦ ¦$¦March¦Tue¦BC¦A.D.¦pm¦PST¦X¦IV¦Ⅻ¦十¦万¦兆¦二¦廿¦\u{F9D1}¦é¦\u{301}¦\u{338}¦=¦Mc¦The ¦l'¦เ¦ก¦\x1b¦[¦]¦\x07";

#[test]
fn equivalent_strings_are_prepared_alike() {
    for mut random in rounds(20_000) {
        let preparation: Preparation = text(&mut random, STEPS, 6).parse().unwrap();
        let typed = text(&mut random, PIECES, 14);
        if !preparation.is_empty() {
            let decomposed: String = typed.nfd().collect();
            assert_eq!(
                preparation.prepare(&typed),
                preparation.prepare(&decomposed),
                "{preparation} on {typed:?}"
            );
        }
        assert!(!preparation.expand(&typed).is_empty());
        assert!(
            preparation.doubt(&typed).is_none() || typed.contains(|c: char| c.is_ascii_digit())
        );
    }
}

/// A step that took the square of a line's length would not finish here.
#[test]
fn long_repetitive_lines_are_prepared() {
    let preparation: Preparation = "controls,articles,replace,thai-swap,dates,decimal,roman,han"
        .parse()
        .unwrap();
    for piece in PIECES.split('¦').chain([
        "1,000", "1.", "\x1b]", "MC", "1e", "二〇", "1万", "1:", "1-",
    ]) {
        let line = piece.repeat(100_000 / piece.len());
        assert!(
            preparation.prepare(&line).text.len() < 20 * line.len(),
            "{piece}"
        );
    }
}

#[test]
fn any_text_as_rules_gives_a_delta_or_names_its_fault() {
    let pieces = "&a¦&¦<¦<b¦<<¦<<<¦<*¦=¦é¦ch¦-¦|¦/¦'¦''¦\\¦\\u00¦\\U0010¦[¦]¦[before 1]¦[last regular]¦[reorder Grek¦[caseFirst upper]¦#¦ ¦\n¦\u{301}¦一";
    let mut statuses = [0; 3];
    for mut random in rounds(300) {
        let rules = format!("&z<y{}", text(&mut random, pieces, 7));
        let run = cttx(&["derive", "--icu", "-"], &rules);
        match run.status {
            0 => _ = cttx(&["sort", "-d", "-"], run.stdout).saying(0, &[]),
            1 | 2 => assert!(run.stderr.contains("standard input"), "{rules:?}: {run:?}"),
            _ => panic!("{rules:?}: {run:?}"),
        }
        statuses[run.status as usize] += 1;
    }
    assert!(
        statuses[0] > 30 && statuses[1] + statuses[2] > 30,
        "{statuses:?}"
    );
}
