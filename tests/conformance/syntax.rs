//! The productions of 6.3.1, and the other spellings that the editions use for them.

use cttx::internals::analysis::export::NormalForm;
use cttx::internals::collate::Options;

use crate::support::{SMALL_TABLE, assert_chain, collator, evaluate, kinds, load, tailored};

fn block(lines: &str) -> String {
    format!("reorder-after <SFFFF>\n{lines}\nreorder-end\n")
}

#[test]
fn every_production_is_read_without_complaint() {
    let base = load(SMALL_TABLE);
    let x_is_b = "b = x";
    for (delta, chain) in [
        (block("<U0078> <S0062>;<BASE>;<MIN>;<SFFFF>"), x_is_b),
        (block("<U-00000078> <S0062>;<BASE>;<MIN>;<SFFFF>"), x_is_b),
        (block("<U78> <S0062>;<BASE>;<MIN>;<SFFFF>"), x_is_b),
        (block("<U00000078> <S0062>;<BASE>;<MIN>;<SFFFF>"), x_is_b),
        (block("<U1F600> <S0062>;<BASE>;<MIN>;<SFFFF>"), "b = 😀"),
        (
            block("\n% a comment\n<U0078>\t \"<S0062>\";<BASE>;<MIN>;<SFFFF>\t%<U0079> \"; é"),
            x_is_b,
        ),
        (
            block("<U0078> <S0062>;<BASE>;<MIN>;<SFFFF>").replace('\n', "\r\n"),
            x_is_b,
        ),
        (
            block("<U0078> \"<S0062><S0061>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>"),
            "ba = x",
        ),
        (block("<U0078> IGNORE;IGNORE;IGNORE;IGNORE"), "a = xax"),
        // An empty level is the line's own symbol (WF3), and so is each level of a bare character.
        (
            block("<U0079> ;<BASE>;<MIN>;\n<U0078> <U0079>;;<MIN>;<SFFFF>"),
            "dd <1 y <2 x",
        ),
        (
            "reorder-after <S0061>\n<U0079>\n<U0078>\nreorder-end".into(),
            "a <1 y <1 x <1 b",
        ),
        (
            "reorder-after <S0061>\nUNDEFINED\nreorder-end".into(),
            "a <1 x <1 b",
        ),
        (
            "collating-symbol <2b_or-Not>\nreorder-after <S0061>\n<2b_or-Not>\n".to_owned()
                + &block("<U0078> <2b_or-Not>;<BASE>;<MIN>;<SFFFF>"),
            "a <1 x <1 b",
        ),
        (
            "collating-element <c-a> from \"<U0063><U0061>\"\n".to_owned()
                + &block("<c-a> <S0062>;<BASE>;<MIN>;<SFFFF>"),
            "b = ca",
        ),
        // The 2006 amendment: ranges in an element, and inside quotes.
        (
            "collating-element <X_0061>..<X_0063> from \"<U0078><U0061>..<U0063><U0078>\"\n"
                .to_owned()
                + &block(
                    "<X_0061>..<X_0063> \"<S0064><S0061>..<S0063>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<X_0061>..<X_0063>",
                ),
            "da = xax <1 db = xbx <1 dc = xcx",
        ),
        (
            "section one <S0061>\nreorder-section-after one <S0062>".into(),
            "b <1 a <1 c",
        ),
        (
            "section some <S0061>..<S0062>;<S0064>\nreorder-section-after some <S0023>".into(),
            "b <1 d <1 c",
        ),
        (
            "section new\n<U0079>\n<U0078>\nreorder-section-after new <S0061>".into(),
            "a <1 y <1 x <1 b",
        ),
        (
            block("order_start backward;backward;backward;backward"),
            "ba <1 ab",
        ),
        (
            block("order_start forward;forward;forward;backward,position"),
            "ab <4 ab- <4 a-b <4 -ab",
        ),
    ] {
        let evaluation = evaluate(&base, &[&delta]);
        assert_eq!(kinds(&evaluation.diagnostics), [""; 0], "{delta}");
        assert_chain(&collator(evaluation, Options::default()), chain);
    }
}

#[test]
fn an_irregular_spelling_is_read_as_meant_and_its_fix_gives_the_regular_one() {
    const REGULAR: &str = "collating-symbol <NEW>\ncollating-element <c-a> from \"<U0063><U0061>\"\n\
        reorder-after <S0062>\n<NEW>\nreorder-after <SFFFF>\n\
        order_start forward;backward;forward;forward,position\n\
        <c-a> <NEW>;\"<BASE><AIGUT>\";<MIN>;<U00E1>\nreorder-end\n";
    let base = load(SMALL_TABLE);
    let normal_form = |delta: &str| NormalForm::new(&tailored(&base, delta)).to_string();
    let expected = normal_form(REGULAR);
    for (regular, irregular) in [
        ("reorder-after <S0062>", "reorder_after <S0062>"),
        ("reorder-end", "reorder_end"),
        ("collating-symbol", "collation-symbol"),
        ("collating-element", "collation-element"),
        ("forward,position", "forward position"),
        ("forward;backward", "forward; backward"),
        ("order_start ", "order_start <LATIN>;"),
        ("order_start ", "order_start Latin;"),
        ("\"<BASE><AIGUT>\"", "<BASE><AIGUT>"),
        ("\"<BASE><AIGUT>\"", "<BASE><AIGUT>\""),
        ("\"<U0063><U0061>\"", "<U0063><U0061>"),
        ("<NEW>;", "<NEW> ; "),
        ("<U00E1>", "<U00e1>"),
    ] {
        let delta = REGULAR.replace(regular, irregular);
        assert_eq!(normal_form(&delta), expected, "{irregular}");
        let diagnostics = evaluate(&base, &[&delta]).diagnostics;
        let [warning] = &diagnostics[..] else {
            panic!("{irregular}: {diagnostics:#?}")
        };
        let fix = &warning.fix.as_ref().unwrap().replacements[0];
        let mut lines: Vec<String> = delta.split('\n').map(String::from).collect();
        lines[fix.span.origin.line as usize - 1].replace_range(fix.span.columns.range(), &fix.text);
        assert_eq!(lines.join("\n"), REGULAR);
    }
}

#[test]
fn the_fixed_weights_of_the_1998_draft_order_by_their_number() {
    let delta = block("<U0078> IGNORE;IGNORE;IGNORE;<@0079>\n<U0079> IGNORE;IGNORE;IGNORE;<@0078>");
    let evaluation = evaluate(&load(SMALL_TABLE), &[delta]);
    assert_eq!(kinds(&evaluation.diagnostics), ["fixed-weight"; 2]);
    assert_chain(&collator(evaluation, Options::default()), "ya <4 xa <4 #a");
}

#[test]
fn a_line_with_an_error_is_left_out_and_the_rest_applies() {
    for faulty in [
        "<U0078",
        "<U0078> <S0062> <BASE>",
        "<UD800>",
        "<U110000>",
        "<>",
        "order_start sideways",
        "reorder",
    ] {
        let delta = format!("reorder-after <S0063>\n{faulty}\n<S0061>\nreorder-end");
        let evaluation = evaluate(&load(SMALL_TABLE), &[delta]);
        let found: Vec<_> = evaluation
            .diagnostics
            .iter()
            .map(|it| (it.is_error(), it.span.origin.line))
            .collect();
        assert_eq!(found, [(true, 2)], "{faulty}");
        let collator =
            cttx::internals::collate::Collator::new(evaluation.table, Options::default());
        assert_chain(&collator, "b <1 c <1 a <1 d <1 x");
    }
}
