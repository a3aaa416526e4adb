//! `cttx export table` and `cttx export declaration`.

use cttx::internals::analysis::export::{Declaration, NormalForm};
use cttx::internals::builtin;
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::files::Order;
use cttx::internals::table::Normalization;

use crate::common::cttx;
use crate::generate::Generator;
use crate::support::{
    SMALL_TABLE, assert_chain, built_in, collator, evaluate, kinds, load, options, published,
    tailored,
};

/// Loads a collator's normal form, which must have no faults but of the kinds in `allowed`.
fn reloaded(original: &Collator, allowed: &[&str]) -> Collator {
    let text = NormalForm::new(original).to_string();
    assert!(!text.lines().any(|line| line.starts_with("reorder-")));
    let evaluation = load(&text).evaluate();
    let fault = evaluation
        .diagnostics
        .iter()
        .find(|it| !allowed.contains(&it.kind));
    assert_eq!(fault, None);
    collator(evaluation, original.options().clone())
}

/// Sorting by one collator must leave neighbours that the other tells apart at the same level.
fn assert_same_order(
    original: &Collator,
    copy: &Collator,
    mut strings: Vec<String>,
    context: &str,
) {
    strings.sort_by(|a, b| original.compare(a, b));
    for pair in strings.windows(2) {
        let [expected, found] = [original, copy].map(|it| it.verdict(&pair[0], &pair[1]));
        assert_eq!(found, expected, "{pair:?} {context}");
    }
}

fn every_listed_text(collator: &Collator) -> Vec<String> {
    let table = collator.table();
    let listed = table.lines().filter_map(|line| table.text(line.symbol));
    let computed = "가힣一\u{3400}\u{20000}\u{2EBF0}\u{30000}\u{17000}\u{18800}\u{18D00}\u{1B170}\u{378}\u{E000}";
    listed.chain(computed.chars().map(String::from)).collect()
}

#[test]
fn the_normal_form_of_a_random_tailoring_gives_the_same_order() {
    let base = load(SMALL_TABLE);
    for seed in 0..240 {
        let mut generator = Generator::new(seed);
        let deltas = generator.deltas();
        let method = [Method::Iso, Method::Iso, Method::Uca][seed as usize % 3];
        let normalization = if seed % 4 == 0 {
            Normalization::None
        } else {
            Normalization::Nfd
        };
        let original = collator(evaluate(&base, &deltas), options(method, normalization));
        // A three-level delta under a four-level one leaves lines with nothing at level 4.
        let copy = reloaded(&original, &["ignore-after-weight"]);
        let context = format!("seed {seed}\n{}", deltas.concat());
        assert_same_order(&original, &copy, generator.strings(300), &context);
    }
}

#[test]
fn the_normal_form_of_a_built_in_delta_is_clean_and_gives_the_same_order() {
    for name in ["danish", "khmer"] {
        let delta = builtin::delta(name).unwrap();
        let original = tailored(&built_in("15.0"), delta.text);
        let mut strings = every_listed_text(&original);
        strings.extend(delta.words.lines().map(String::from));
        assert_same_order(&original, &reloaded(&original, &[]), strings, name);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_normal_form_of_a_published_table_is_clean_and_gives_the_same_order() {
    for version in [16, 17] {
        let original = tailored(
            &published(version),
            builtin::delta("canadian").unwrap().text,
        );
        let copy = reloaded(&original, &["ignore-after-weight"]);
        assert_eq!(copy.table().implicit(), original.table().implicit());
        assert_same_order(&original, &copy, every_listed_text(&original), "");
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn a_locale_is_exported_as_the_standard_reads_it() {
    let refused = cttx(&["export", "table", "--locale", "da_DK"], "");
    assert_eq!((refused.status, refused.stdout.as_str()), (2, ""));
    assert!(refused.stderr.contains("--method iso"));
    let run = cttx(&["export", "table", "--locale", "C", "--method", "iso"], "");
    assert_eq!((run.status, run.stdout.as_str()), (2, ""));
    let declaration = cttx(&["export", "declaration", "--locale", "da_DK"], "").stdout;
    assert!(declaration.contains("this is a glibc locale") && !declaration.contains("LC_TIME"));
    for locale in ["da_DK", "fr_CA", "hr_HR", "hu_HU", "th_TH"] {
        let order = Order {
            locale: Some(locale.into()),
            method: Some(Method::Iso),
            ..Order::default()
        };
        let original = collator(order.load().unwrap().tailoring.evaluate(), order.options());
        let copy = reloaded(&original, &["ignore-after-weight"]);
        assert_same_order(&original, &copy, every_listed_text(&original), locale);
    }
}

#[test]
fn the_normal_form_spells_out_canonical_equivalence() {
    let delta = "collating-symbol <NEW>\nreorder-after <S007A>\n<NEW>\nreorder-after <SFFFF>\n\
                 <U00E5> <NEW>;<BASE>;<MIN>;<SFFFF>\n<U00E2> <NEW>;<CIRCF>;<MIN>;<SFFFF>\nreorder-end\n";
    let original = tailored(&built_in("15.0"), delta);
    let evaluation = load(&NormalForm::new(&original).to_string()).evaluate();
    let literal = collator(
        evaluation.clone(),
        options(Method::Iso, Normalization::None),
    );
    assert_chain(&literal, "z <1 å = a\u{30A} <2 ǻ <2 â <2 ậ");
    // The line of ậ only repeats those of â and the dot below, so a further delta reaches it.
    let normal = load(&NormalForm::new(&original).to_string());
    let further = tailored(
        &normal,
        "reorder-after <SFFFF>\n<U00E2> <S0062>;<BASE>;<MIN>;<SFFFF>\nreorder-end",
    );
    assert_chain(&further, "b = â <2 ậ <1 c");
}

#[test]
fn a_delta_fits_the_exported_table_as_it_fits_the_built_in_one() {
    let run = cttx(&["export", "table", "-t", "13.0"], "");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert!(
        run.stdout
            .starts_with("% CTT Table Name: DERIVED_FROM_DUCET_V13_0\n% Unicode version: 13.0.0\n")
    );
    assert!(run.stdout.contains("Copyright 2020 Unicode"));
    let evaluation = evaluate(
        &load(&run.stdout),
        &[builtin::delta("danish").unwrap().text],
    );
    assert_eq!(kinds(&evaluation.diagnostics), [""; 0]);
    assert_chain(
        &collator(evaluation, Options::default()),
        "z <1 æ <1 ø <1 å <2 aa",
    );
}

#[test]
fn the_declaration_states_what_clauses_2_and_6_ask_for() {
    let run = cttx(
        &[
            "export",
            "declaration",
            "-t",
            "13.0",
            "-d",
            "danish",
            "--prepare",
            "natural",
        ],
        "",
    );
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    for statement in [
        "- Levels supported: 3 to 16.",
        "- `backward` is supported at every level.",
        "- Steps of annex C, in order: `natural`.",
        "- Name: `DERIVED_FROM_DUCET_V13_0`.",
        "This is the repertoire of `ISO14651_2020_TABLE1`",
        "    order_start forward;backward;forward;forward,position",
        "- Level 2 is scanned backward",
        "4 levels are defined",
        "- `<S00E6>` (`æ`) is added after `<S007A>` (`z`).",
        "- `<MIN>` is taken from its place and put after `<CIRCLECAP>`.",
        "`<U00FE>` (`þ`) sorts as `th` at level 1.",
        "`<U00E5>` (`å`) has its own place at level 1, after `<S00F8>` (`ø`).",
        "    deleted:  <U00FE> <S00FE>;<BASE>;<MIN>;<SFFFF>\n    inserted: <U00FE> \"<S0074><S0068>\";",
    ] {
        assert!(
            run.stdout.contains(statement),
            "no {statement:?} in\n{}",
            run.stdout
        );
    }
}

#[test]
fn the_delta_in_a_declaration_gives_the_declared_order() {
    let base = built_in("15.0");
    let delta = builtin::delta("thai").unwrap();
    let original = tailored(&base, delta.text);
    let declaration = Declaration::new(&original).to_string();
    let (_, statements) = declaration.split_once("in the syntax of 6.3.1\n").unwrap();
    let words = delta.words.lines().map(String::from).collect();
    assert_same_order(&original, &tailored(&base, statements), words, "");
}

#[test]
fn text_from_a_source_stays_text() {
    let table = format!("% CTT Table Name: `<b>\u{1B}[31m\n{SMALL_TABLE}");
    let original = tailored(
        &load(&table),
        "reorder-after <SFFFF>\n<U001B> % \u{202E}\nreorder-end",
    );
    let declaration = Declaration::new(&original).to_string();
    assert!(declaration.contains("- Name: `\\u{60}<b>"));
    for text in [declaration, NormalForm::new(&original).to_string()] {
        assert!(!text.contains(['\u{1B}', '\u{202E}']));
    }
}
