//! Subkeys (6.2.2), the interpretation of tailored tables (6.3.3), and tables of many levels.

use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::Level;
use cttx::internals::table::Symbol;

use crate::support::{SMALL_TABLE, assert_chain, collator, evaluate, kinds, load, tailored};

fn small(delta: &str) -> Collator {
    let evaluation = evaluate(&load(SMALL_TABLE), &[delta]);
    assert_eq!(kinds(&evaluation.diagnostics), [""; 0]);
    collator(evaluation, Options::default())
}

fn directed(directions: &str) -> Collator {
    small(&format!(
        "reorder-after <SFFFF>\norder_start {directions}\nreorder-end"
    ))
}

#[test]
fn backward_reverses_the_whole_subkey() {
    assert_chain(&small(""), "aa <2 aá <2 áa");
    assert_chain(
        &directed("forward;backward;forward;forward"),
        "aa <2 áa <2 aá",
    );
    assert_chain(
        &directed("backward;forward;backward;forward"),
        "ba <3 Ba <3 bA <1 ab",
    );
}

#[test]
fn position_puts_the_earlier_special_character_first() {
    assert_chain(&small(""), "ab <4 #ab <4 -ab <4 a#b <4 a-b <4 ab#");
    assert_chain(
        &directed("forward;forward;forward;forward"),
        "#ab <4 a#b <4 ab <4 ab#",
    );
    assert_chain(&small(""), "ab = a\u{1}b");
}

#[test]
fn a_delta_can_do_with_three_levels() {
    assert_chain(&directed("forward;forward;forward"), "ab = a-b <3 Ab");
}

#[test]
fn the_longest_element_matches() {
    assert_chain(&small(""), "dc <1 dD <1 dd <1 ddd");
}

#[test]
fn i1_a_section_is_a_list_of_symbols_or_the_lines_that_follow() {
    let listed = "section late <S0062>;<S0061>\nreorder-section-after late <S0063>";
    assert_chain(&small(listed), "c <1 a <1 b <1 d");
    let following = SMALL_TABLE.replace(
        "<S0061>..<S0065>\n",
        "section early\n<S0061>..<S0062>\nsection rest\n<S0063>..<S0065>\n",
    );
    let moved = tailored(&load(&following), "reorder-section-after early <S0064>");
    assert_chain(&moved, "c <1 d <1 a <1 b <1 dd");
}

#[test]
fn i2_a_range_declares_each_name_with_as_many_digits_as_the_first() {
    let collator = small("collating-symbol <X009>..<X00B>");
    let table = collator.table();
    let is_declared = |name| {
        table
            .symbol(name)
            .is_some_and(|it: Symbol| table.is_declared(it))
    };
    assert_eq!(
        ["X008", "X009", "X00A", "X00B", "X00C", "XA"].map(is_declared),
        [false, true, true, true, false, false]
    );
}

#[test]
fn i3_the_ranges_of_a_line_expand_in_step() {
    let delta = "reorder-after <SFFFF>\n<U0078>..<U007A> <S0061>..<S0063>;<AIGUT>;<MIN>;<SFFFF>\nreorder-end";
    assert_chain(&small(delta), "a <2 x <1 b <2 y <1 c <2 z");
}

#[test]
fn i4a_a_block_follows_its_anchor_and_replaces_earlier_lines() {
    let collator = small("reorder-after <S0063>\n<S0062>\n<S0061>\nreorder-end");
    assert_chain(&collator, "c <1 b <1 a <1 d");
    assert_eq!(
        collator.table().lines().count(),
        small("").table().lines().count()
    );
}

#[test]
fn i4a_a_block_can_hold_its_own_anchor() {
    let delta = "reorder-after <S0062>\n<S0064>\n<S0062>\nreorder-end";
    assert_chain(&small(delta), "a <1 d <1 b <1 c");
}

#[test]
fn i4b_blocks_apply_in_turn() {
    let delta = "reorder-after <S0064>\n<S0061>\nreorder-after <S0061>\n<S0062>\n\
                 reorder-after <S0063>\n<S0061>\nreorder-end";
    assert_chain(&small(delta), "c <1 a <1 d <1 b");
}

#[test]
fn i5_a_section_moves_in_the_order_that_its_lines_have_then() {
    let delta = "section pair <S0061>..<S0062>\nreorder-after <S0063>\n<S0061>\nreorder-end\n\
                 reorder-section-after pair <S0064>";
    assert_chain(&small(delta), "c <1 d <1 b <1 a <1 dd");
}

#[test]
fn i6_a_table_with_its_delta_in_one_file_is_the_tailored_table() {
    let evaluation = load(&format!(
        "{SMALL_TABLE}reorder-after <CAP>\n<MIN>\nreorder-end"
    ))
    .evaluate();
    assert_eq!(kinds(&evaluation.diagnostics), [""; 0]);
    assert_chain(&collator(evaluation, Options::default()), "A <3 a");
}

#[test]
fn e1_a_character_weighs_what_its_line_does() {
    let delta = "reorder-after <S0061>\n<U002D> IGNORE;IGNORE;IGNORE;<S002D>\n\
                 reorder-after <SFFFF>\n<U0078> <U002D>;<BASE>;<MIN>;<SFFFF>\nreorder-end";
    assert_chain(&small(delta), "a <1 x <1 b");
}

/// Digit 0 is low at every level, digit n is high at level n only, and `-` counts only at the last.
fn table_of(levels: usize) -> String {
    let list = |token: &dyn Fn(usize) -> &'static str| {
        (1..=levels).map(token).collect::<Vec<_>>().join(";")
    };
    let position = if levels > 3 { ",position" } else { "" };
    let mut text = format!(
        "collating-symbol <LOW>\ncollating-symbol <HIGH>\n<LOW>\n<HIGH>\norder_start {}{position}\n",
        list(&|level| if level == levels - 1 {
            "backward"
        } else {
            "forward"
        })
    );
    for digit in 0..=levels {
        text += &format!(
            "<U003{digit}> {}\n",
            list(&|level| if level == digit { "<HIGH>" } else { "<LOW>" })
        );
    }
    text + &format!(
        "<U002D> {}\norder_end\n",
        list(&|level| if level == levels { "<HIGH>" } else { "IGNORE" })
    )
}

#[test]
fn tables_have_three_to_nine_levels() {
    for levels in 3..=9 {
        let evaluation = load(&table_of(levels)).evaluate();
        assert_eq!(kinds(&evaluation.diagnostics), [""; 0]);
        let all = collator(evaluation.clone(), Options::default());
        for level in 1..levels - 1 {
            assert_chain(&all, &format!("00 <{level} 0{level} <{level} {level}0"));
        }
        let backward = levels - 1;
        assert_chain(
            &all,
            &format!("00 <{backward} {backward}0 <{backward} 0{backward}"),
        );
        if levels > 3 {
            assert_chain(
                &all,
                &format!("00 = 0{levels} <{levels} -00 <{levels} 0-0 <{levels} 00-"),
            );
        } else {
            assert_chain(&all, "00 <3 00- <3 03 <3 0-0 <3 -00");
        }
        let level = Level::new(levels - 1);
        assert_chain(
            &collator(
                evaluation,
                Options {
                    level,
                    ..Options::default()
                },
            ),
            "00 = 0-0",
        );
    }
}
