//! The dialect, its faults and its limits, on locales that need no disk.

use cttx::internals::analysis::lint::diagnose;
use cttx::internals::collate::Method;
use cttx::internals::syntax::Source;
use cttx::internals::syntax::limits::{MAX_COPIED_FILES, MAX_COPY_DEPTH};
use cttx::internals::table::Evaluation;
use fastrand::Rng;

use crate::libc::sorted;
use crate::locale::{METHODS, RandomLocale, collator, source, tailoring, words};

/// Like the template in small: digits and marks are backward at level 2, and letters on request.
pub const TEMPLATE: &str = "\
script <SPECIAL>
script <LATIN>
collating-symbol <MIN>
collating-symbol <CAP>
collating-symbol <BASE>
collating-symbol <AIGUT>
collating-symbol <S0061>..<S0063>
collating-symbol <AFTER-Z>
<MIN>
<CAP>
<BASE>
<AIGUT>
order_start <SPECIAL>;forward;backward;forward;forward,position
<U0001> IGNORE;IGNORE;IGNORE;<U0001>
<U002D> IGNORE;IGNORE;IGNORE;<U002D>
<U0301> IGNORE;<AIGUT>;<MIN>;<U0301>
<U0030> <U0030>;<BASE>;<MIN>
.. ..;<BASE>;<MIN>
<U0039> <U0039>;<BASE>;<MIN>
order_end
ifdef DIACRIT_BACKWARD
order_start <LATIN>;forward;backward;forward;forward,position
else
order_start <LATIN>;forward;forward;forward;forward,position
endif
<S0061>
<S0062>
<S0063>
<AFTER-Z>
<U0061> <S0061>;<BASE>;<MIN>;<U0061>
<U0041> <S0061>;<BASE>;<CAP>;<U0041>
<U00e1> <S0061>;<AIGUT>;<MIN>;<U00E1>
<U0062> <S0062>;<BASE>;<MIN>;<U0062>
<U0042> <S0062>;<BASE>;<CAP>;<U0042>
<U0063> <S0063>;<BASE>;<MIN>;<U0063>
order_end";

pub fn on_template(lines: &str) -> Evaluation {
    tailoring(source("mine", lines), &[source("template", TEMPLATE)]).evaluate()
}

fn assert_order(evaluation: Evaluation, expected: &[&str]) {
    assert_eq!(evaluation.diagnostics, []);
    let words: Vec<String> = expected.iter().rev().map(|&word| word.to_owned()).collect();
    let collator = collator(evaluation.table, Method::Strcoll);
    assert_eq!(sorted(&collator, &words), expected);
    assert!(
        expected
            .windows(2)
            .all(|pair| collator.compare(pair[0], pair[1]).is_lt())
    );
}

/// Each fault as `file:line kind`, with `!` after an error.
fn faults(evaluation: Evaluation) -> Vec<String> {
    let table = evaluation.table;
    let diagnostics = diagnose(
        &collator(table.clone(), Method::Strcoll),
        evaluation.diagnostics,
    );
    let describe = |fault: cttx::internals::syntax::Diagnostic| {
        let (origin, mark) = (fault.span.origin, if fault.is_error() { "!" } else { "" });
        format!(
            "{}:{} {}{mark}",
            table.source(origin.source).name(),
            origin.line,
            fault.code()
        )
    };
    diagnostics.into_iter().map(describe).collect()
}

#[test]
fn a_define_reaches_the_files_that_are_copied() {
    assert_order(on_template("copy \"template\""), &["aa", "aá", "áa"]);
    assert_order(
        on_template("define DIACRIT_BACKWARD\ncopy \"template\""),
        &["aa", "áa", "aá"],
    );
}

#[test]
fn conditions_nest_and_take_one_branch() {
    let lines = "define A\ndefine B\nundef B\ncopy \"template\"\nreorder-after <AFTER-Z>\n\
                 ifdef B\nifdef A\nnonsense\nelse\nnonsense\nendif\nelifndef B\n<S0061>\nelse\n<S0062>\nendif\nreorder-end";
    assert_order(on_template(lines), &["b", "c", "a"]);
}

#[test]
fn an_ellipsis_stands_for_the_characters_between_its_neighbours() {
    assert_order(
        on_template("copy \"template\""),
        &["0", "1", "5", "8", "9", "a"],
    );
}

#[test]
fn names_literals_aliases_and_continued_lines_are_read() {
    let lines = "symbol-equivalence <CAPITAL> <CAP>\ncopy \"template\"\n\
                 collating-element <c'h<> from \"c<U0027>h\" % a comment /\n\n\
                 collating-element </>> from \"/\"%\"\n\
                 reorder-after <S0061>\n<undeclared>\n\
                 <c'h<> <undeclared>;<BASE>;/\n<CAPITAL>;IGNORE\n\
                 <U0001F600> <undeclared>;<BASE>;<MIN>\n</>>\nreorder-end";
    assert_order(on_template(lines), &["a", "😀", "c'h", "\"%", "b"]);
}

#[test]
fn the_head_chooses_the_comment_and_escape_characters() {
    let text = "# LC_COLLATE\nLC_COLLATE # own\norder_start \\\nforward\n<U0062> # b\n<U0061>\norder_end\nEND LC_COLLATE";
    assert_order(
        tailoring(Source::new("mine", text), &[]).evaluate(),
        &["b", "a"],
    );
}

#[test]
fn code_point_order_sets_all_lines_aside() {
    assert_order(
        on_template("copy \"template\"\ncodepoint_collation"),
        &["", "-", "B", "a", "á", "가", "힣"],
    );
}

#[test]
fn unknown_characters_tie_if_they_are_equally_long() {
    for method in METHODS {
        let collator = collator(on_template("copy \"template\"").table, method);
        assert!(collator.compare("가", "힣").is_eq());
        assert!(collator.compare("z", "가").is_lt() && collator.compare("가", "a").is_lt());
    }
}

#[test]
fn strcoll_skips_the_last_but_one_of_a_backward_run() {
    let table = on_template("copy \"template\"").table;
    let orders = METHODS.map(|method| collator(table.clone(), method).compare("1-A", "1a"));
    assert!(orders[0].is_lt() && orders[1].is_gt());
}

#[test]
fn what_localedef_lets_pass_or_skips_is_reported() {
    let cases: [(&str, &[&str]); 19] = [
        (
            "reorder-after <AFTER-Y>\n<S0061>\nreorder-end",
            &["5 unknown-anchor!"],
        ),
        (
            "reorder-after <AFTER-Z>\n<c-h> <S0061>;<BASE>\nreorder-end",
            &["6 undeclared-symbol"],
        ),
        (
            "reorder-after <AFTER-Z>\n<S061>\nreorder-end",
            &["6 undeclared-symbol"],
        ),
        (
            "reorder-after <AFTER-Z>\n<U1F600> <S0061>\nreorder-end",
            &["6 not-a-character"],
        ),
        (
            "reorder-after <AFTER-Z>\n<U0061> <none>\nreorder-end",
            &["6 unknown-symbol!"],
        ),
        (
            "reorder-after <AFTER-Z>\n<U0061> <late>\n<late>\nreorder-end",
            &["7 placed-after-use"],
        ),
        (
            "reorder-after <S0061>\n<S0061>\nreorder-end",
            &["6 after-itself!"],
        ),
        (
            "reorder-after <S0061>\n<U0061>\n..\n<U0063>\nreorder-end",
            &["7 ellipsis-in-block"],
        ),
        (
            "reorder-after <S0061>\ncollating-symbol <x>\nreorder-end",
            &["6 misplaced-line!"],
        ),
        (
            "reorder-after <S0061>\nreorder-end\nreorder-after <S0062>",
            &["7 misplaced-line!"],
        ),
        (
            "reorder-after <S0061>\nUNDEFINED\nreorder-end",
            &["6 misplaced-line!"],
        ),
        (
            "reorder-after <S0061>\n<U0061> <MIN>;<MIN>;<MIN>;<MIN>;<MIN>",
            &["5 open-block", "6 level-count!"],
        ),
        ("<U0061> <S0062>", &["5 misplaced-line!"]),
        (
            "collating-element <x> from \"ab\"",
            &["5 element-without-line"],
        ),
        (
            "collating-element <x> from \"a\"\nreorder-after <S0061>\n<x>\nreorder-end",
            &["7 same-text!"],
        ),
        (
            "collating-symbol <MIN>\nreorder_after <MIN>",
            &["5 redeclared-symbol", "6 unknown-keyword!"],
        ),
        (
            "order_start <GREC>;forward;forward;forward;forward,position\norder_end",
            &["5 bad-section!"],
        ),
        ("ifdef A\n", &["5 ifdef!"]),
        (
            "copy \"gone\"\nreorder-after <AFTER-GONE>\nreorder-end",
            &["5 copy!"],
        ),
    ];
    for (lines, expected) in cases {
        let expected: Vec<String> = expected
            .iter()
            .map(|fault| format!("mine:{fault}"))
            .collect();
        assert_eq!(
            faults(on_template(&format!("copy \"template\"\n{lines}"))),
            expected,
            "{lines}"
        );
    }
    assert_eq!(faults(on_template("")), ["mine:1 empty-table!"]);
    assert_eq!(
        faults(tailoring(Source::new("mine", "LC_TIME"), &[]).evaluate()),
        ["mine:1 no-collation!"]
    );
}

#[test]
fn a_faulty_line_is_left_out_and_the_rest_applies() {
    let mut evaluation = on_template(
        "copy \"template\"\nreorder-after <AFTER-Z>\n<U0062> <none>\n<S0061>\nreorder-end",
    );
    assert_eq!(std::mem::take(&mut evaluation.diagnostics).len(), 1);
    assert_order(evaluation, &["b", "c", "a"]);
}

#[test]
fn a_file_is_copied_once_and_a_loop_is_an_error() {
    let others = [
        source("template", TEMPLATE),
        source("a", "copy \"template\""),
        source("b", "copy \"c\""),
        source("c", "copy \"b\""),
    ];
    let evaluate = |lines: &str| tailoring(source("mine", lines), &others).evaluate();
    assert_eq!(faults(evaluate("copy \"a\"\ncopy \"template\"")), [""; 0]);
    let looped = evaluate("copy \"b\"");
    assert!(looped.diagnostics[0].message.ends_with("b → c → b"));
    assert_eq!(faults(looped), ["c:4 copy-loop!"]);
}

#[test]
fn copies_have_limits() {
    let chain = |length: usize| {
        let link = |number: usize| source(&number.to_string(), &format!("copy \"{}\"", number + 1));
        let others: Vec<Source> = (1..length)
            .map(link)
            .chain([source(&length.to_string(), TEMPLATE)])
            .collect();
        faults(tailoring(link(0), &others).evaluate())
    };
    assert_eq!(chain(MAX_COPY_DEPTH), [""; 0]);
    assert_eq!(
        chain(MAX_COPY_DEPTH + 1),
        [format!("{MAX_COPY_DEPTH}:4 limit!")]
    );

    let others: Vec<Source> = (0..=MAX_COPIED_FILES)
        .map(|number| source(&number.to_string(), ""))
        .collect();
    let lines: String = others
        .iter()
        .map(|other| format!("copy \"{}\"\n", other.name()))
        .collect();
    let found = faults(tailoring(source("mine", &lines), &others).evaluate());
    assert_eq!(found, [format!("mine:{} limit!", 4 + MAX_COPIED_FILES)]);
}

#[test]
fn huge_ranges_are_refused() {
    let range = "copy \"template\"\ncollating-symbol <X00000000>..<XFFFFFFFF>";
    assert_eq!(faults(on_template(range)), ["mine:5 limit!"]);
    // A control between them must not give each range a limit of its own.
    let many = "<U0001>\n..\n<U0010FFFF>\ndefine A\n".repeat(1000);
    let faults = on_template(&format!("codepoint_collation\n{many}")).diagnostics;
    assert!(
        matches!(&faults[..], [only] if only.kind == "limit" && only.span.origin.line == 14),
        "{faults:?}"
    );
}

#[test]
fn no_damage_makes_the_reader_panic() {
    let pieces = [
        "<",
        ">",
        "\"",
        ";",
        "/",
        "/\n",
        "%",
        "..",
        "\n..\n",
        "\n",
        " ",
        "é",
        "\u{0}",
        ",",
        "IGNORE",
        "<U0000>",
        "<UD800>",
        "<U1F600>",
        "<>",
        "\nUNDEFINED\n",
        "\nifdef A\n",
        "\nelse\n",
        "\nendif\n",
        "\nEND\n",
        "\ncopy \"template\"\n",
        "\ncopy \"mine\"\n",
        "\norder_start\n",
        "\norder_start position\n",
        "\nreorder-end\n",
        "\nreorder-after <V>\n",
        "\nsymbol-equivalence <V> <W>\n",
        "\ncodepoint_collation\n",
        "escape_char é\n",
        "comment_char <\n",
    ];
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = source("mine", &RandomLocale::new(rng).whole(rng))
            .text()
            .to_owned();
        for _ in 0..rng.usize(1..12) {
            let start = text.floor_char_boundary(rng.usize(..=text.len()).saturating_sub(9));
            let end = text.floor_char_boundary(start + rng.choice([0, 0, 1, 5, 80]).unwrap());
            text.replace_range(start..end, rng.choice(pieces).unwrap());
        }
        let own = Source::new("mine", text);
        let Evaluation { table, diagnostics } =
            tailoring(own.clone(), &[own, source("template", TEMPLATE)]).evaluate();
        let collator = collator(
            table.clone(),
            rng.choice([Method::Strcoll, Method::Strxfrm, Method::Iso])
                .unwrap(),
        );
        for fault in diagnose(&collator, diagnostics) {
            let line = table
                .source(fault.span.origin.source)
                .line(fault.span.origin.line);
            assert!(
                line.get(fault.span.columns.range()).is_some(),
                "seed {seed}: {fault:?}"
            );
        }
        let words = words(rng, 12);
        for pair in sorted(&collator, &words).windows(2) {
            assert!(
                collator.binary_key(pair[0]) <= collator.binary_key(pair[1]),
                "seed {seed}"
            );
            let explanation =
                cttx::internals::analysis::explain::explain(&collator, [pair[0], pair[1]], None);
            assert!(explanation.verdict.order.is_le(), "seed {seed}");
        }
    }
}
