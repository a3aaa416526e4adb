//! Every way in and out.

use crate::editing::{OPEN, PLAIN, fruit};
use crate::terminal::*;

#[test]
fn without_a_terminal_it_says_what_to_run() {
    let run = crate::common::cttx(&[], "");
    assert_eq!((run.status, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("cttx sort"), "{}", run.stderr);
}

#[test]
fn the_terminal_is_restored_after_each_ending_signal() {
    for signal in ["TERM", "INT", "HUP"] {
        let home = fruit();
        let mut terminal = home.start(OPEN);
        assert!(
            terminal
                .see_order(PLAIN)
                .signal(signal)
                .exit()
                .signal()
                .is_some()
        );
        terminal.assert_restored();
    }
}

#[test]
fn a_file_that_cannot_be_opened_is_named_on_a_restored_terminal() {
    let home = Home::new();
    let mut terminal = home.start(&["--table", "missing.ctt"]);
    assert_eq!(terminal.exit().exit_code(), 2);
    terminal.see("missing.ctt").assert_restored();
}

#[cfg(target_os = "linux")]
fn process_status(terminal: &Terminal, field: &str) -> Vec<String> {
    let threads = std::fs::read_dir(format!("/proc/{}/task", terminal.process_id()))
        .unwrap()
        .flatten();
    let statuses =
        threads.filter_map(|thread| std::fs::read_to_string(thread.path().join("status")).ok());
    statuses
        .flat_map(|status| {
            status
                .lines()
                .filter(|line| line.contains(field))
                .map(str::to_owned)
                .collect::<Vec<_>>()
        })
        .collect()
}

#[test]
#[cfg(target_os = "linux")]
fn suspending_gives_the_terminal_back_and_continuing_takes_it_again() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal.see_order(PLAIN).signal("TSTP").see_no("F4 Words");
    while !process_status(&terminal, "State:")
        .iter()
        .all(|state| state.contains("stopped"))
    {
        std::thread::yield_now();
    }
    terminal.assert_restored();
    terminal
        .signal("CONT")
        .see_order(PLAIN)
        .send("% back")
        .see("% back");
}

#[test]
#[cfg(target_os = "linux")]
fn an_idle_workbench_is_never_scheduled() {
    // Its files have a folder of their own, where no other test stirs the watcher.
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal.see_order(PLAIN).send("%").see("[modified]");
    let is_still = || {
        let before = process_status(&terminal, "ctxt_switches");
        std::thread::sleep(std::time::Duration::from_millis(1100));
        let sleeps = process_status(&terminal, "State:")
            .iter()
            .all(|state| state.contains("sleeping"));
        sleeps && before == process_status(&terminal, "ctxt_switches")
    };
    assert!((0..30).any(|_| is_still()), "some thread keeps waking");
}

#[test]
fn resizing_rearranges_the_panes() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal
        .see("LATIN SMALL LETTER A")
        .resize((80, 24))
        .see_no("LATIN SMALL")
        .see_order(PLAIN);
    terminal
        .resize((160, 50))
        .see("LATIN SMALL LETTER A")
        .see_order(PLAIN);
}
