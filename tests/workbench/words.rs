//! The Words pane.

use crate::editing::{B_AFTER_Z, OPEN, PLAIN, fruit};
use crate::terminal::*;

#[test]
fn words_are_added_edited_removed_and_saved_in_the_files_order() {
    let home = fruit();
    let mut terminal = home.start(&["words.txt"]);
    terminal
        .see_order(PLAIN)
        .send("adate")
        .send(ENTER)
        .send(ESC);
    terminal
        .see_order(&["cherry", "date", "zebra"])
        .see("cherry < date");
    terminal
        .send("e")
        .send(ctrl('u'))
        .send("avocado")
        .send(ENTER)
        .see("apple < avocado");
    terminal
        .send("jd")
        .see_no("b a n a n a")
        .send(ctrl('s'))
        .see("Saved words.txt");
    assert_eq!(home.read("words.txt"), "cherry\nzebra\napple\navocado\n");
    terminal
        .send(ctrl('z').repeat(3))
        .see_order(PLAIN)
        .see_no("avocado")
        .send(ctrl('s'))
        .see("Saved");
    assert_eq!(home.read("words.txt"), "cherry\nbanana\nzebra\napple\n");
}

#[test]
fn pasted_lines_become_words() {
    fruit()
        .start(&["words.txt"])
        .paste("fig\r\nAkee\r\n")
        .see_order(&["Akee", "apple", "fig", "zebra"]);
}

#[test]
fn a_filter_matches_at_the_chosen_level() {
    let home = Home::new().with("words.txt", "Côté\ncote\nCote\ncoat\n");
    let mut terminal = home.start(&["words.txt"]);
    terminal
        .send("/cote")
        .see("1 of 3")
        .see_order(&["cote", "Cote", "Côté"]);
    terminal
        .send("\t")
        .see("1 of 2")
        .see_no("Côté")
        .send("\t")
        .see("1 of 1");
    terminal
        .send(ESC)
        .see_order(&["coat", "cote", "Cote", "Côté"]);
}

#[test]
fn a_filter_selects_the_word_that_it_spells_and_esc_keeps_it() {
    let home = Home::new().with("words.txt", "abricote\nbicoter\ncoat\nCôté\n");
    let mut terminal = home.start(&["words.txt"]);
    terminal
        .send("/cote")
        .see("3 of 3")
        .send(ESC)
        .see("4 of 4")
        .see("coat < Côté");
}

#[test]
fn preparation_is_switched_on_and_shown_beside_the_word() {
    let home = Home::new().with("words.txt", "file10\nfile9\nThe Aunt\n");
    let mut terminal = home.start(&["words.txt"]);
    terminal.see_order(&["file10", "file9", "The Aunt"]);
    terminal
        .command("preparation")
        .send("natural")
        .send(ENTER)
        .see_order(&["file9", "file10"]);
    terminal
        .command("preparation")
        .send("articles")
        .send(ENTER)
        .see_order(&["The Aunt", "file9"])
        .see("Aunt, The");
    terminal
        .command("preparation")
        .send("none")
        .send(ENTER)
        .see_order(&["file10", "file9", "The Aunt"]);
}

#[test]
fn subkeys_are_shown_in_three_ways() {
    let home = Home::new().with("words.txt", "Ab\n");
    let mut terminal = home.start(&["words.txt"]);
    terminal
        .see("a b")
        .see("CAP ·")
        .send("v")
        .see("<S0061> <S0062>")
        .send("v");
    terminal.wait("numbers", |screen| {
        let row = screen
            .lines()
            .find(|line| line.contains(" Ab "))
            .unwrap_or_default();
        row.split_whitespace()
            .filter(|weight| weight.parse::<u32>().is_ok())
            .count()
            == 6
    });
}

#[test]
fn the_list_stays_at_the_top_until_the_user_moves_and_then_follows_the_word() {
    let words: String = (0..3000)
        .map(|n| format!("{}{n:04}\n", ["b", "m", "z"][n % 3]))
        .collect();
    let home = Home::new().with("words.txt", words);
    let mut terminal = home.start(OPEN);
    terminal
        .see("b0000")
        .paste(B_AFTER_Z)
        .see("m0001")
        .see(" 1 of 3,000");
    terminal
        .send(F4)
        .send("j")
        .see("m0001 < m0004")
        .send(ctrl('z'))
        .see("1,002 of 3,000")
        .see("m0001 < m0004");
}

#[test]
fn a_cell_of_a_table_is_edited_and_its_row_kept() {
    let home = Home::new().with("people.csv", "id;name\r\n1;Zoë\r\n2;\"Ada\"\r\n");
    let mut terminal = home.start(&["people.csv", "--column", "name"]);
    terminal
        .see_order(&["Ada", "Zoë"])
        .send("em")
        .send(ENTER)
        .send(ctrl('s'))
        .see("Saved");
    assert_eq!(
        home.read("people.csv"),
        "id;name\r\n1;Zoë\r\n2;\"Adam\"\r\n"
    );
}

#[test]
fn a_character_without_a_line_is_a_problem() {
    let home = Home::new().with("words.txt", "a\u{E000}\nb\n");
    home.start(&["words.txt"])
        .see("1 warning")
        .send(F8)
        .see("U+E000")
        .send(ENTER)
        .see("It has no line");
}

#[test]
#[ignore = "needs Debian's wfrench"]
fn the_french_word_list_is_sorted_filtered_and_tailored() {
    let words = crate::common::read("/usr/share/dict/french");
    let home = Home::new().with("words.txt", words);
    let mut terminal = home.start(OPEN);
    terminal
        .see(" 1 of 346,")
        .paste(B_AFTER_Z)
        .see(" moved")
        .send(F4)
        .send("G")
        .see("byzanti");
    terminal
        .send("/cotelette")
        .see_order(&["côtelette", "côtelettes"]);
}
