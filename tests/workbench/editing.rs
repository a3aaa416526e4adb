//! Typing in the delta.

use crate::terminal::*;

pub const B_AFTER_Z: &str = "reorder-after <S007A>\n<S0062>\nreorder-end\n";

pub fn fruit() -> Home {
    Home::new().with("words.txt", "cherry\nbanana\nzebra\napple\n")
}

pub const OPEN: &[&str] = &["words.txt", "-d", "my.delta"];
pub const PLAIN: &[&str] = &["apple", "banana", "cherry", "zebra"];
pub const TAILORED: &[&str] = &["apple", "cherry", "zebra", "banana"];

#[test]
fn a_typed_block_reorders_the_list_and_is_undone_saved_and_quit() {
    let home = fruit().with("my.delta", "% mine\n");
    let mut terminal = home.start_sized(OPEN, (80, 24));
    terminal
        .see_order(PLAIN)
        .send(CTRL_END)
        .send(B_AFTER_Z.replace('\n', ENTER));
    terminal.see_order(TAILORED).see("↓2").see("[modified]");
    terminal
        .send(ctrl('z').repeat(3))
        .see_order(PLAIN)
        .see_no("[modified]");
    terminal.send(ctrl('y').repeat(3)).see_order(TAILORED);
    terminal
        .send(ctrl('s'))
        .see("Saved my.delta")
        .send(ctrl('q'));
    assert!(terminal.exit().success());
    terminal.assert_restored();
    assert_eq!(home.read("my.delta"), format!("% mine\n{B_AFTER_Z}"));
}

#[test]
fn a_faulty_line_is_marked_and_the_rest_applies() {
    let home = fruit().with(
        "my.delta",
        "reorder-after <S007A>\n<S0061 oops\n<S0062>\nreorder-end\n",
    );
    home.start(OPEN)
        .see_order(TAILORED)
        .see("✗  2")
        .see("1 error")
        .see("error");
}

#[test]
fn a_paste_is_one_step_to_undo_whatever_its_line_ends() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal
        .paste("reorder-after <S007A>\r<S0062>\r\nreorder-end\r")
        .see_order(TAILORED);
    terminal.send(ctrl('s')).see("Saved");
    assert_eq!(home.read("my.delta"), B_AFTER_Z);
    terminal
        .send(ctrl('z'))
        .see_order(PLAIN)
        .see("A delta changes the table");
}

#[test]
fn replacing_a_selection_is_one_step_to_undo() {
    let home = fruit().with("my.delta", B_AFTER_Z);
    let mut terminal = home.start(OPEN);
    terminal
        .see_order(TAILORED)
        .send(ctrl('a'))
        .send("%")
        .see_order(PLAIN);
    terminal
        .send(ctrl('z'))
        .see_order(TAILORED)
        .see_no("[modified]");
}

#[test]
fn a_comment_rekeys_nothing() {
    let home = fruit().with("my.delta", B_AFTER_Z);
    home.start(OPEN)
        .see("re-keyed 4 of 4 words")
        .send(CTRL_END)
        .send("% why")
        .see("re-keyed 0 of 4 words");
}

#[test]
fn a_block_is_switched_off_and_on() {
    let home = fruit().with("my.delta", B_AFTER_Z);
    let mut terminal = home.start(OPEN);
    terminal
        .see_order(TAILORED)
        .send(ctrl('t'))
        .see_order(PLAIN);
    terminal
        .send(ctrl('t'))
        .see_order(TAILORED)
        .see_no("[modified]");
}

#[test]
fn the_table_follows_the_cursor_through_find_and_go_to_line() {
    let home = fruit().with(
        "my.delta",
        format!(
            "{}reorder-after <S03B2>\n<S0062>\nreorder-end\n",
            "%\n".repeat(200)
        ),
    );
    let mut terminal = home.start(OPEN);
    terminal
        .send(ctrl('g'))
        .send("7")
        .send(ENTER)
        .see("line 7, column 1");
    terminal
        .send(ctrl('f'))
        .send("s03b2")
        .see("line 201,")
        .see("GREEK SMALL LETTER GAMMA");
    terminal.send("x").see("The delta has no “s03b2x”");
}

#[test]
fn the_palette_changes_directions_strength_method_and_table() {
    let home = Home::new().with("words.txt", "cote\ncôte\ncoté\nx#y\nxy\n");
    let mut terminal = home.start(OPEN);
    terminal.see_order(&["cote", "coté", "côte", "xy", "x#y"]);
    terminal.command("directions").send("level 2").send(ENTER);
    terminal
        .see_order(&["cote", "côte", "coté"])
        .see("order_start forward;backward;forward;forward,position");
    terminal
        .command("method")
        .send("uca")
        .send(ENTER)
        .see_order(&["x#y", "xy"]);
    terminal
        .command("strength")
        .send("level 1")
        .send(ENTER)
        .see("=  coté")
        .see_no("level 2:");
    terminal
        .command("change the table")
        .see("Unicode 13.0")
        .send("13.0")
        .send(ENTER)
        .see("CTT 13.0")
        .see("[modified]");
}

#[test]
fn the_users_editor_gets_the_delta_and_the_keyboard() {
    let script = "echo ready; read anchor; printf 'reorder-after <%s>\\n<S0062>\\nreorder-end\\n' \"$anchor\" >> \"$1\"";
    let home = fruit()
        .with("edit.sh", script)
        .variable("EDITOR", "sh edit.sh");
    let mut terminal = home.start(OPEN);
    terminal
        .see_order(PLAIN)
        .command("$EDITOR")
        .see("ready")
        .assert_restored();
    terminal
        .send("S007A\n")
        .see_order(TAILORED)
        .send(ctrl('z'))
        .see_order(PLAIN);
}

#[test]
fn a_missing_editor_is_named() {
    let home = fruit().variable("EDITOR", "no-such-editor");
    home.start(OPEN)
        .command("$EDITOR")
        .see("`no-such-editor` was not found")
        .see_order(PLAIN);
}
