//! No lost work: saving, files that change on disk, and recovery.

use std::os::unix::fs::PermissionsExt;

use crate::editing::{B_AFTER_Z, OPEN, PLAIN, TAILORED, fruit};
use crate::terminal::*;

#[test]
fn quitting_asks_before_it_drops_work() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal
        .send("% new")
        .send(ctrl('q'))
        .see("Unsaved changes")
        .send(ESC)
        .see_no("Unsaved changes")
        .see("% new");
    assert!(terminal.send(ctrl('q')).send("n").exit().success());
    assert!(!home.path("my.delta").exists());
    let mut terminal = home.start(OPEN);
    assert!(!terminal.see_order(PLAIN).screen().contains("Recover"));
    assert!(
        terminal
            .send("% kept")
            .send(ctrl('q'))
            .send("y")
            .exit()
            .success()
    );
    assert_eq!(home.read("my.delta"), "% kept");
}

#[test]
fn a_built_in_delta_is_saved_under_a_name_and_replaces_no_file_unasked() {
    let home = Home::new().with("taken", "precious\n");
    let mut terminal = home.start(&[]);
    terminal
        .send("% mine\r")
        .send(ctrl('s'))
        .see("Save the delta as")
        .send("taken\r")
        .see("exists already");
    terminal
        .send("a")
        .see("Save the delta as")
        .send(ENTER)
        .see("Saved danish.delta");
    assert_eq!(home.read("taken"), "precious\n");
    assert!(home.read("danish.delta").starts_with("% mine\n% Danish"));
}

#[test]
fn a_file_that_is_open_for_another_use_is_not_saved_over() {
    let home = fruit().with("base.delta", B_AFTER_Z);
    let mut terminal = home.start(&["words.txt", "-d", "base.delta", "-d", "my.delta"]);
    for (command, path, role) in [
        ("save the words as", "my.delta", "the delta"),
        ("save the delta as", "./words.txt", "the words"),
        ("save the delta as", "base.delta", "an earlier delta"),
    ] {
        terminal
            .command(command)
            .send(path)
            .send(ENTER)
            .see(&format!("open as {role}."))
            .send(ESC);
    }
    assert_eq!(home.read("base.delta"), B_AFTER_Z);
}

#[test]
fn saving_keeps_the_encoding_and_the_line_ends() {
    let utf16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    let home = fruit().with("my.delta", utf16("\u{FEFF}% é\r\n"));
    home.start(OPEN)
        .send(CTRL_END)
        .send("% ü\r")
        .send(ctrl('s'))
        .see("Saved");
    assert_eq!(
        std::fs::read(home.path("my.delta")).unwrap(),
        utf16("\u{FEFF}% é\r\n% ü\r\n")
    );
}

#[test]
fn saving_writes_through_a_link_and_keeps_the_permissions() {
    let home = fruit().with("real.delta", "% old\n");
    std::fs::set_permissions(
        home.path("real.delta"),
        std::fs::Permissions::from_mode(0o640),
    )
    .unwrap();
    std::os::unix::fs::symlink("real.delta", home.path("my.delta")).unwrap();
    home.start(OPEN)
        .send("% new\r")
        .send(ctrl('s'))
        .see("Saved");
    assert!(home.path("my.delta").is_symlink());
    assert_eq!(home.read("real.delta"), "% new\n% old\n");
    assert_eq!(crate::common::mode(&home.path("real.delta")), 0o640);
}

#[test]
fn a_read_only_file_offers_save_as_and_a_failed_save_keeps_the_text() {
    let home = fruit().with("my.delta", "% old\n");
    std::fs::set_permissions(
        home.path("my.delta"),
        std::fs::Permissions::from_mode(0o444),
    )
    .unwrap();
    let mut terminal = home.start(OPEN);
    terminal
        .send("% new\r")
        .send(ctrl('s'))
        .see("Save the delta as")
        .see("Not saved: my.delta");
    terminal
        .send("nowhere/copy.delta\r")
        .see("Not saved: nowhere/copy.delta")
        .see("[modified]");
    terminal.send("copy.delta\r").see("Saved copy.delta");
    assert_eq!(
        (home.read("my.delta"), home.read("copy.delta")),
        ("% old\n".into(), "% new\n% old\n".into())
    );
}

#[test]
fn a_full_disk_leaves_the_file_and_the_text_whole() {
    let home = fruit().with("my.delta", "% old\n");
    let mut terminal = home.start_on_full_disk(OPEN);
    terminal
        .paste(&"% many lines\n".repeat(400))
        .paste(B_AFTER_Z)
        .send(ctrl('s'))
        .see("Not saved: my.delta");
    terminal
        .send(ESC)
        .see("my.delta [modified]")
        .see_order(TAILORED);
    assert_eq!(home.read("my.delta"), "% old\n");
}

#[test]
fn a_copy_in_the_first_format_is_recovered() {
    let record = r#"{"table":null,"earlier_deltas":[],"is_locale":false,"encoding":null,"column":null,"escapes":false,
        "delta":{"name":"untitled","path":null,"saved_hash":0,"is_changed":true,"text":"% kept"},
        "words":{"name":"mine","path":null,"saved_hash":0,"is_changed":true,"text":"pear\nfig\n"}}"#;
    let home = Home::new().with(
        ".state/cttx/recovery/1-1.recovery",
        format!("cttx recovery 1\n{record}"),
    );
    home.start(&[])
        .see("Recover unsaved work")
        .send("y")
        .see("% kept")
        .see_order(&["fig", "pear"]);
}

#[test]
fn files_that_change_on_disk_are_followed() {
    let home = fruit().with("my.delta", "");
    let mut terminal = home.start(OPEN);
    terminal.see_order(PLAIN);
    home.write("my.delta", B_AFTER_Z);
    terminal.see_order(TAILORED).see_no("[modified]");
    home.write("words.txt", "bee\nzoo\n");
    terminal.see_order(&["zoo", "bee"]);
}

#[test]
fn neither_side_of_a_conflict_is_dropped_unasked() {
    let home = fruit().with("my.delta", "");
    let mut terminal = home.start(OPEN);
    terminal.send("% here").see("% here");
    home.write("my.delta", "% there\n");
    terminal
        .see("has changed on disk")
        .see("% here")
        .send(ctrl('s'))
        .see("changed on disk since it was read");
    assert_eq!(home.read("my.delta"), "% there\n");
    terminal
        .send(ESC)
        .send(ctrl('r'))
        .send("y")
        .see("% there")
        .send(ctrl('z'))
        .see("% here");
}

#[test]
fn other_files_are_opened_from_pickers() {
    let home = fruit().with("rules/late-b.delta", B_AFTER_Z);
    let mut terminal = home.start(&[]);
    terminal
        .send(ctrl('o'))
        .send("canad")
        .send(ENTER)
        .see("101 of 101 pairs in order");
    terminal
        .command("open a word list")
        .send("words.txt")
        .send(ENTER)
        .see_order(PLAIN);
    terminal
        .send(F3)
        .send("%")
        .send(ctrl('o'))
        .send("rules")
        .send(ENTER)
        .send("ltb")
        .send(ENTER);
    terminal
        .see("Unsaved changes")
        .send("n")
        .see_order(TAILORED)
        .see("late-b.delta");
}

fn edit_both(home: &Home) -> Terminal {
    let mut terminal = home.start(OPEN);
    terminal
        .paste(B_AFTER_Z)
        .send(F4)
        .send("adamson\r")
        .see("d a m s o n");
    terminal
}

fn recover_both(home: &Home) -> Terminal {
    let mut terminal = home.start(&[]);
    terminal
        .see("Recover unsaved work")
        .send("y")
        .see_order(&["damson", "zebra", "banana"])
        .see("my.delta [modified]");
    terminal
}

#[test]
fn work_is_recovered_after_kill_9() {
    let home = fruit();
    let mut first = edit_both(&home);
    home.wait_for_recovery(&["reorder-end", "damson"]);
    assert!(!first.signal("KILL").exit().success());
    let mut second = recover_both(&home);
    assert!(
        second
            .send(ctrl('s'))
            .see("Saved my.delta and words.txt")
            .send(ctrl('q'))
            .exit()
            .success()
    );
    assert_eq!(home.read("my.delta"), B_AFTER_Z);
    assert_eq!(
        home.read("words.txt"),
        "cherry\nbanana\nzebra\napple\ndamson\n"
    );
    assert!(
        !home
            .start(OPEN)
            .see_order(TAILORED)
            .screen()
            .contains("Recover")
    );
}

#[test]
fn work_is_recovered_after_a_hangup_and_after_a_second_one() {
    let home = fruit();
    edit_both(&home).signal("HUP").exit();
    recover_both(&home).signal("TERM").exit();
    recover_both(&home);
}

#[test]
fn a_copy_that_is_put_off_stays_and_one_that_is_deleted_goes() {
    let home = fruit();
    edit_both(&home).signal("HUP").exit();
    home.start(OPEN)
        .see("Recover unsaved work")
        .send(ESC)
        .send(ctrl('q'))
        .exit();
    home.start(OPEN)
        .see("Recover unsaved work")
        .send("dy")
        .send(ctrl('q'))
        .exit();
    assert!(
        !home
            .start(OPEN)
            .see_order(PLAIN)
            .screen()
            .contains("Recover")
    );
}

#[test]
fn recovered_work_does_not_overwrite_a_file_that_changed_since() {
    let home = fruit();
    edit_both(&home).signal("HUP").exit();
    home.write("my.delta", "% newer\n");
    recover_both(&home)
        .send(ctrl('s'))
        .see("has changed on disk since");
    assert_eq!(home.read("my.delta"), "% newer\n");
}

#[test]
fn two_instances_keep_their_own_copies() {
    let home = fruit();
    let mut first = home.start(OPEN);
    first.send("% first");
    home.wait_for_recovery(&["% first"]);
    let mut second = home.start(OPEN);
    assert!(
        !second
            .send("% second")
            .see("% second")
            .screen()
            .contains("Recover")
    );
    home.wait_for_recovery(&["% first", "% second"]);
    second.send(ctrl('q')).send("n").exit();
    first.signal("KILL").exit();
    home.start(OPEN)
        .see("Recover unsaved work")
        .send("y")
        .see("% first");
}

#[test]
fn a_path_without_a_file_is_called_new_and_a_reload_names_both_files() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal.see("my.delta [new file]");
    terminal
        .send("%")
        .send(ctrl('s'))
        .see("Saved my.delta")
        .see_no("[new file]");
    terminal
        .send(ctrl('r'))
        .see("Reloaded my.delta and words.txt");
}

#[test]
fn the_column_of_a_table_is_named_and_can_be_changed() {
    let home = Home::new().with("people.csv", "Staff\nid;name\n1;Zoe\n2;Abe\n");
    let mut terminal = home.start(&["people.csv"]);
    terminal.see("column 1, id").see_order(&["1", "2"]);
    terminal
        .command("column")
        .send("name")
        .send(ENTER)
        .see("column 2, name")
        .see_order(&["Abe", "Zoe"]);
}

#[test]
fn a_table_without_a_header_is_recovered_without_one() {
    let home = Home::new().with("people.csv", "1;Zoe\n2;Abe\n");
    let mut first = home.start(&["people.csv", "--column", "2", "--no-header"]);
    first
        .see_order(&["Abe", "Zoe"])
        .send("aMax\r")
        .see("m a x")
        .signal("HUP")
        .exit();
    home.start(&[])
        .see("Recover unsaved work")
        .send("y")
        .see_order(&["Abe", "Max", "Zoe"]);
}
