//! An exported locale sorts as cttx does: in libc, and in cttx's own model of libc.

use std::collections::BTreeSet;

use cttx::internals::analysis::export::LocaleSource;
use cttx::internals::builtin::{self, BuiltinDelta, DELTAS};
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::syntax::{Level, Source};
use cttx::internals::table::{Normalization, Tailoring};
use fastrand::Rng;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::common::{self, cttx};
use crate::libc::{Libc, sorted};
use crate::locale::{self, METHODS};
use crate::strings::{families, letters, pool};

fn tailored(delta: &str, options: Options) -> Collator {
    let mut tailoring = builtin::TABLES[0].load();
    tailoring.push(Source::new("my.delta", delta));
    let evaluation = tailoring.evaluate();
    assert!(!evaluation.has_errors(), "{:?}", evaluation.diagnostics);
    Collator::new(evaluation.table, options)
}

fn exported(collator: &Collator) -> String {
    LocaleSource::new(collator).to_string()
}

/// The other categories are the same in every export, and take most of localedef's time.
fn compiled(collator: &Collator) -> Libc {
    let text = exported(collator);
    let start = text.find("\nLC_COLLATE\n").unwrap();
    Libc::of_collation(&format!(
        "comment_char %\nescape_char /\n{}",
        &text[start..]
    ))
}

/// The delta's words, and random strings of its letters with some punctuation: in NFC, and in NFD.
fn samples(delta: &BuiltinDelta, collator: &Collator) -> [Vec<String>; 2] {
    let of_words: BTreeSet<char> = delta.words.lines().flat_map(str::chars).collect();
    let is_tailored = collator
        .table()
        .changed_lines()
        .any(|line| line.weights.is_some());
    let pools = [
        pool(&String::from_iter(of_words)),
        if is_tailored {
            letters(collator.table())
        } else {
            Vec::new()
        },
        pool("aáàceéhḣsšzžoôơ- ',1"),
    ];
    let mut strings = families(&mut Rng::with_seed(3), &pools, 20_000);
    // NFD moves a Thai or Khmer mark in front of a Latin accent. libc cannot, as the docs say.
    strings.retain(|text| {
        let is_accent = |c: char| ('\u{300}'..'\u{370}').contains(&c);
        let is_of_a_script = |c: char| canonical_combining_class(c) != 0 && !is_accent(c);
        let decomposed: Vec<char> = text.nfd().collect();
        !decomposed
            .windows(2)
            .any(|pair| is_of_a_script(pair[0]) && is_accent(pair[1]))
    });
    strings.extend(delta.words.lines().map(str::to_owned));
    [
        strings.iter().map(|text| text.nfc().collect()).collect(),
        strings.iter().map(|text| text.nfd().collect()).collect(),
    ]
}

#[test]
#[ignore = "needs Debian's locales"]
fn every_built_in_delta_sorts_in_libc_as_in_cttx() {
    let chosen = std::env::var("CTTX_DELTA").ok();
    for delta in chosen.map_or(DELTAS, |name| {
        std::slice::from_ref(builtin::delta(&name).unwrap())
    }) {
        let collator = tailored(delta.text, Options::default());
        assert_eq!(LocaleSource::new(&collator).losses(), [], "{}", delta.name);
        let libc = compiled(&collator);
        let words: Vec<String> = delta.words.lines().map(str::to_owned).collect();
        let [composed, decomposed] = samples(delta, &collator);
        for strings in [words, composed, decomposed] {
            for method in METHODS {
                libc.assert_agrees(method, &collator, &strings, delta.name);
            }
        }
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn the_whole_source_compiles_in_silence_and_orders_every_character() {
    let export = cttx(&["export", "glibc", "-t", "13.0", "-d", "danish"], "");
    assert_eq!((export.status, &*export.stderr), (0, ""));
    let libc = Libc::of_whole(&export.stdout);
    let mut tailoring = builtin::table("13.0").unwrap().load();
    tailoring.push(builtin::delta("danish").unwrap().source());
    let collator = Collator::new(tailoring.evaluate().table, Options::default());
    let table = collator.table();
    // Every glibc since 2.32 knows these: the table's own, the older Han, Hangul and private use.
    let listed = table.lines().filter_map(|line| line.symbol.as_char());
    let others = [
        '㐀'..='䶵',
        '一'..='龥',
        '가'..='힣',
        '\u{E000}'..='\u{F8FF}',
        '\u{17000}'..='\u{187EC}',
        '\u{20000}'..='\u{2A6D6}',
    ];
    let characters = listed
        .chain(others.into_iter().flatten())
        .chain(['\u{10FFFF}']);
    let strings: BTreeSet<String> = (characters.filter(|&c| c != '\0'))
        .map(|c| format!("x{c}y").nfc().collect())
        .collect();
    let has_one_last_weight = |text: &String| {
        let parts = collator.subkeys(&collator.elements(text)).remove(3);
        parts.len() <= 2
    };
    let strings: Vec<String> = strings.into_iter().filter(has_one_last_weight).collect();
    assert!(strings.len() > 120_000, "{}", strings.len());
    for method in METHODS {
        libc.assert_agrees(method, &collator, &strings, "");
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn other_options_and_odd_deltas_sort_in_libc_as_in_cttx() {
    let odd = "collating-symbol <N>\nreorder-after <S0061>\nUNDEFINED\nreorder-after <TCE00>\n<N>\n\
               reorder-after <SFFFF>\norder_start forward;backward;backward\n\
               <U0062> \"<RFB40><N>\";<BASE>;<MIN>\n<U4E03> <S0063>;<U002D>;<MIN>\nreorder-end";
    let backward =
        "reorder-after <SFFFF>\norder_start backward;forward;forward;forward\nreorder-end";
    let with = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        options
    };
    let cases = [
        (odd, Options::default()),
        (backward, Options::default()),
        ("", with(|options| options.method = Method::Uca)),
        ("", with(|options| options.level = Some(Level::SECOND))),
        (
            builtin::delta("danish").unwrap().text,
            with(|options| options.normalization = Normalization::None),
        ),
    ];
    let pools = [
        pool("aábcAæåßﬁйи"),
        pool("一丁七\u{F900}가각\u{E000}\u{E001}"),
        pool("- ,1"),
    ];
    let mut strings = families(&mut Rng::with_seed(5), &pools, 10_000);
    // libc puts it before strings that are ignored at all the levels compared.
    strings.retain(|text| !text.is_empty());
    for (delta, options) in cases {
        let context = format!("{options:?}\n{delta:.200}");
        let collator = tailored(delta, options);
        compiled(&collator).assert_agrees(Method::Strcoll, &collator, &strings, &context);
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn a_locale_is_its_own_export_and_is_made_complete() {
    let whole = cttx(&["export", "glibc", "--locale", "sv_SE"], "");
    assert_eq!(whole.stdout, common::read("/usr/share/i18n/locales/sv_SE"));
    let bare = cttx(&["export", "glibc", "--locale", "iso14651_t1"], "");
    let order = Libc::of_whole(&bare.stdout).compare(Method::Strcoll, &[["a", "B"]]);
    assert!(order[0].is_lt());
}

#[test]
fn an_export_read_back_sorts_as_its_delta() {
    let delta = builtin::delta("danish").unwrap();
    let collator = tailored(delta.text, Options::default());
    let evaluation =
        locale::tailoring(Source::new("exported", exported(&collator)), &[]).evaluate();
    assert_eq!(evaluation.diagnostics, []);
    let read_back = locale::collator(evaluation.table, Method::Strcoll);
    let [composed, _] = samples(delta, &collator);
    assert!(sorted(&read_back, &composed) == sorted(&collator, &composed));
    assert!(
        read_back.compare("\u{378}", "一").is_gt(),
        "unknown characters go last"
    );
}

#[test]
fn what_libc_cannot_do_is_reported_by_line() {
    let long = "<S0061>".repeat(64);
    let delta = format!(
        "collating-element <nul> from \"<U0061><U0000>\"\n\
         reorder-after <SFFFF>\n\
         <nul> <S0062>;<BASE>;<MIN>;<SFFFF>\n\
         <U0378>..<U0379> <S0062>;<BASE>;<MIN>;<SFFFF>\n\
         <U002D> IGNORE;IGNORE;IGNORE;IGNORE\n\
         <U002B> IGNORE;IGNORE;IGNORE;\"<S002C><S002C>\"\n\
         <U0062> \"{long}\";<BASE>;<MIN>;<SFFFF>\n\
         UNDEFINED\n\
         <U0063> <S0062>;<BASE>;<CAP>;<SFFFF>\n\
         reorder-end\n"
    );
    let export = cttx(
        &["export", "glibc", "-d", "-", "--prepare", "natural"],
        delta,
    );
    let reports: Vec<&str> = export
        .stderr
        .lines()
        .filter(|line| line.contains("not expressed"))
        .collect();
    let expected = [
        "--prepare",
        "line 3 ",
        "line 4 ",
        "line 5 ",
        "line 6 ",
        "line 7 ",
        "line 8 ",
    ];
    assert_eq!(
        (export.status, reports.len()),
        (0, expected.len()),
        "{}",
        export.stderr
    );
    for (report, wanted) in reports.iter().zip(expected) {
        assert!(report.contains(wanted), "{report}");
    }
    assert_eq!(
        export.stdout.matches("% Not expressed").count(),
        expected.len()
    );
}

#[test]
fn the_names_of_files_stay_comments() {
    let mut tailoring = Tailoring::load(Source::new(
        "a/\nEND LC_COLLATE/",
        "<U0062> ;;\n<U0061> ;;\n",
    ));
    tailoring.push(Source::new(
        "b\ncopy \"x\"/",
        "reorder-after <U0062>\n<U002F> ;;\nreorder-end",
    ));
    let text = exported(&Collator::new(
        tailoring.evaluate().table,
        Options::default(),
    ));
    assert!(text.lines().skip(2).all(|line| !line.ends_with('/')));
    let evaluation = locale::tailoring(Source::new("exported", text), &[]).evaluate();
    assert_eq!(evaluation.diagnostics, []);
    let words = ["a", "z", "/", "b", "y"].map(str::to_owned);
    assert_eq!(
        sorted(&locale::collator(evaluation.table, Method::Strcoll), &words),
        ["b", "/", "a", "y", "z"]
    );
}

#[test]
fn no_element_has_a_character_that_localedef_may_lack() {
    // U+105C9 is of Unicode 16, and ends in the dot that this delta's first element starts with.
    let delta = "collating-element <dotted> from \"<U0307><U0300>\"\n\
                 collating-element <new> from \"<U0061><U105C0>\"\n\
                 reorder-after <SFFFF>\n\
                 <dotted> IGNORE;<GRAVE>;<MIN>;<SFFFF>\n\
                 <new> <S0062>;<BASE>;<MIN>;<SFFFF>\n\
                 reorder-end\n";
    let export = cttx(&["export", "glibc", "-d", "-"], delta);
    let elements: String = export
        .stdout
        .lines()
        .filter(|line| line.starts_with("collating-element"))
        .collect();
    assert!(elements.contains("<U0307><U0300>") && !elements.contains("<U000105C"));
    assert!(export.stderr.contains("line 5 "), "{}", export.stderr);
}

#[test]
fn names_that_only_glibc_allows_survive_each_export() {
    let lines = "collating-symbol <u0062>\ncollating-symbol <a\x1B[2J>\n\
                 collating-element <c'h> from \"c\u{200D}h\"\n\
                 order_start forward;forward;forward\n<a\x1B[2J>\n<u0062>\n\
                 <U0062> <a\x1B[2J>;<u0062>;<u0062> % \x1B[2J\n\
                 <c'h> <u0062>;<u0062>;<u0062>\n<U0061>\n<U0063>\n<U0068>\norder_end";
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &[&str]| {
        let run = common::run(
            common::command().current_dir(&folder).args(arguments),
            "a\nc\nc\u{200D}h\nb\n",
        );
        assert_eq!(run.status, 0, "{run:?}");
        run.stdout
    };
    let save = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    save("odd", locale::source("odd", lines).text());
    for (export, option) in [
        (&["table", "--method", "iso"][..], "--table"),
        (&["glibc"], "--locale"),
    ] {
        let text = run(&[&["export", "--locale", "./odd"], export].concat());
        assert!(!text.contains(['\x1B', '\u{200D}']), "{text:?}");
        save("copy", &text);
        assert_eq!(
            run(&["sort", option, "./copy"]),
            "b\nc\u{200D}h\na\nc\n",
            "{text}"
        );
    }
    let shown = run(&["show", "--locale", "./odd", "small", "letter", "b"]);
    assert!(
        shown.contains(r"<a\u{1B}[2J>") && !shown.contains('\x1B'),
        "{shown:?}"
    );
}
