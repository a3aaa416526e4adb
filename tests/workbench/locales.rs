//! Editing a glibc locale live.

use crate::editing::{PLAIN, TAILORED, fruit};
use crate::terminal::*;

fn alphabet() -> String {
    let lines: String = ('a'..='z')
        .map(|c| format!("<U{:04X}>\n", u32::from(c)))
        .collect();
    format!(
        "comment_char %\nLC_COLLATE\norder_start forward\n{lines}UNDEFINED\norder_end\nEND LC_COLLATE\n"
    )
}

#[test]
fn a_locale_is_edited_live_and_its_other_bytes_are_kept() {
    let head: &[u8] = b"comment_char %\r\n% caf\xC3\xA9 \t\nLC_TIME\ncopy \"POSIX\"\nEND LC_TIME\nLC_COLLATE\ncopy \"letters\"\n";
    let tail: &[u8] = b"END LC_COLLATE\n\n% no final line end";
    let home = fruit()
        .with("locales/letters", alphabet())
        .with("locales/xx_XX", [head, tail].concat());
    let folder = home.path("");
    let home = home.variable("I18NPATH", folder.to_str().unwrap());
    let mut terminal = home.start(&["words.txt", "--locale", "xx_XX"]);
    let block = "reorder-after <U007A>\n<U0062>\nreorder-end\n";
    terminal
        .see("glibc · xx_XX")
        .see_order(PLAIN)
        .send(ctrl('g'))
        .send("8\r")
        .send(block.replace('\n', ENTER));
    terminal.see_order(TAILORED).send(ctrl('s')).see("Saved");
    assert_eq!(
        std::fs::read(home.path("locales/xx_XX")).unwrap(),
        [head, block.as_bytes(), tail].concat()
    );
    terminal
        .command("method")
        .send("strxfrm")
        .send(ENTER)
        .see("· strxfrm")
        .see_order(TAILORED);
    terminal
        .send(F4)
        .send("G")
        .see("zebra < banana")
        .send(ENTER)
        .see("line 9, column 1");
}

#[test]
fn carrying_a_word_never_replaces_a_locale() {
    let home = fruit().with("xx_XX", alphabet());
    let mut terminal = home.start(&["words.txt", "--locale", "./xx_XX"]);
    terminal
        .see_order(PLAIN)
        .send(F4)
        .send("J")
        .send(ENTER)
        .see("Blocks are written for deltas");
    terminal
        .send("E")
        .see("pairs in order")
        .send("n")
        .send(F7)
        .see("Blocks are written for deltas");
    terminal.send(ctrl('s')).see("Everything is saved");
    assert_eq!(home.read("xx_XX"), alphabet());
}

#[test]
#[ignore = "needs Debian's locales"]
fn an_installed_locale_is_opened_from_the_picker() {
    let home = Home::new().with("words.txt", "ål\nzon\nal\n");
    let mut terminal = home.start(&["words.txt"]);
    terminal
        .see_order(&["al", "ål", "zon"])
        .command("open a glibc locale")
        .send("sv_SE")
        .send(ENTER);
    terminal
        .see("glibc · sv_SE")
        .see_order(&["al", "zon", "ål"]);
    // No edit is made, so that no failure here can change the system's file.
    terminal
        .command("save the delta as")
        .see("press Enter for sv_SE.")
        .send(ENTER)
        .see("Saved sv_SE");
    assert!(home.read("sv_SE").contains("LC_COLLATE"));
}
