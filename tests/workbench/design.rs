//! Design by example.

use crate::editing::{B_AFTER_Z, OPEN, PLAIN, TAILORED, fruit};
use crate::terminal::*;

const SPANISH: &[&str] = &["cuneo", "cúneo", "chapeo", "nodo", "ñaco"];
const EXPECT: &[&str] = &["words.txt", "--expect", "-d", "my.delta"];

fn spanish() -> Home {
    Home::new().with("words.txt", SPANISH.join("\n"))
}

#[test]
fn pairs_out_of_order_are_counted_marked_stepped_through_and_fixed() {
    let home = spanish();
    let mut terminal = home.start(EXPECT);
    terminal
        .see("✗ 2 of 4 pairs in order")
        .send(F4)
        .see("cúneo > chapeo")
        .send("n")
        .see("nodo > ñaco");
    assert_eq!(
        terminal
            .screen()
            .lines()
            .filter(|row| row.starts_with("┃✗"))
            .count(),
        2
    );
    terminal
        .send(F7)
        .see("To put ñaco after nodo")
        .send(ENTER)
        .see("3 of 4 pairs in order");
    terminal
        .send("n")
        .see("cúneo > chapeo")
        .send(F7)
        .see("To put chapeo after cúneo")
        .send(ENTER);
    terminal.see("✓ 4 of 4 pairs in order").see_order(SPANISH);
}

#[test]
fn a_carried_word_brings_edits_with_a_preview_and_one_undo_takes_one_back() {
    let home = Home::new().with("words.txt", "ñaco\nñu\nnodo\nnuez\noso\n");
    let mut terminal = home.start(&["words.txt"]);
    let plain = ["ñaco", "nodo", "ñu", "nuez", "oso"];
    terminal
        .see_order(&plain)
        .send("J")
        .see("↕")
        .see_order(&["nodo", "ñaco"])
        .send(ESC)
        .see_order(&plain);
    terminal
        .send("JJJ")
        .send(ENTER)
        .see("To put ñaco after nuez")
        .see("+ reorder-after")
        .send(ENTER);
    terminal
        .see_order(&["nodo", "nuez", "ñaco", "oso"])
        .send(ctrl('z'))
        .see_order(&plain)
        .see_no("[modified]");
}

#[test]
fn a_word_carried_against_the_file_is_expected_there_and_one_undo_takes_both_back() {
    let home = Home::new().with("words.txt", "lado\nllama\nluz\nmar\n");
    let mut terminal = home.start(EXPECT);
    terminal
        .see("✓ 3 of 3")
        .send(F4)
        .send("jJ")
        .send(ENTER)
        .see("To put llama after luz")
        .send(ENTER);
    terminal
        .see_order(&["lado", "luz", "llama", "mar"])
        .see("✓ 3 of 3")
        .see("words.txt [modified]");
    terminal
        .send(ctrl('z'))
        .see_order(&["llama", "luz"])
        .see("✓ 3 of 3")
        .see_no("[modified]");
    terminal
        .send(ctrl('y'))
        .send(ctrl('s'))
        .see("Saved my.delta and words.txt");
    assert_eq!(home.read("words.txt"), "lado\nluz\nllama\nmar\n");
}

#[test]
fn a_delta_is_derived_from_an_alphabet() {
    let home = spanish();
    let mut terminal = home.start(EXPECT);
    terminal
        .command("alphabet")
        .send("a c ch d e n ñ o p u")
        .send(ENTER)
        .see("4 of 4 pairs in order");
    terminal.send(ctrl('z')).see("2 of 4 pairs in order");
}

#[test]
fn a_delta_is_derived_from_the_files_order() {
    spanish()
        .start(OPEN)
        .command("order of the word file")
        .see("4 of 4 pairs in order")
        .see_order(SPANISH);
}

#[test]
fn the_list_is_shown_beside_its_other_orders() {
    let home = fruit().with("my.delta", B_AFTER_Z);
    let mut terminal = home.start(OPEN);
    let shows = |terminal: &mut Terminal, now: &[&str], then: &[&str]| {
        terminal.wait("both orders", |screen| {
            let rows: Vec<String> = screen
                .lines()
                .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect();
            now.iter().zip(then).all(|(now, then)| {
                rows.iter()
                    .any(|row| row.contains(&format!(" {now} {then} ")))
            })
        });
    };
    shows(
        terminal.send(F4).send("o").see("without the delta"),
        TAILORED,
        PLAIN,
    );
    shows(terminal.send("o").see("as last saved"), TAILORED, TAILORED);
    shows(terminal.send(F3).send(ctrl('t')), PLAIN, TAILORED);
}

#[test]
fn a_diff_tells_what_the_delta_moved() {
    let codes = || ('a'..='z').map(|letter| format!("{:04X}", u32::from(letter)));
    let symbols: String = codes().map(|code| format!("<S{code}>\n")).collect();
    let lines: String = codes()
        .map(|code| format!("<U{code}> <S{code}>;<BASE>;<MIN>\n"))
        .collect();
    let table =
        format!("<MIN>\n<BASE>\n{symbols}order_start forward;forward;forward\n{lines}order_end\n");
    let home = fruit().with("my.delta", B_AFTER_Z).with("small.ctt", table);
    let mut terminal = home.start(&[OPEN, &["-t", "small.ctt"]].concat());
    terminal
        .see_order(TAILORED)
        .command("diff")
        .send(ENTER)
        .see("Latin");
    terminal.wait("the moved word", |screen| {
        screen
            .split_once("The words of this list")
            .is_some_and(|(_, rest)| rest.contains("banana: from row 2"))
    });
}
