//! `docs/tutorial.md`, followed to the letter.

use crate::common::{self, Run};
use crate::terminal::*;

const TUTORIAL: &str = include_str!("../../docs/tutorial.md");

fn shell(home: &Home, script: &str) -> Run {
    let script = format!("set -e; cttx() {{ \"$CTTX\" \"$@\"; }}\n{script}");
    common::shell(&home.path(""), &script)
}

#[test]
fn the_tutorial_leads_to_traditional_spanish() {
    let blocks: Vec<&str> = TUTORIAL
        .split("```sh\n")
        .skip(1)
        .map(|rest| rest.split_once("```").unwrap().0)
        .collect();
    let [start, uses] = blocks[..] else {
        panic!("the tutorial has other blocks than this test knows");
    };
    let (setup, open) = start.split_once("\ncttx ").unwrap();
    let open: Vec<&str> = open.split_whitespace().collect();
    for size in [(80, 24), (140, 45)] {
        let home = Home::new();
        assert_eq!(shell(&home, setup).status, 0);
        let mut terminal = home.start_sized(&open, size);
        terminal
            .see("2 of 4 pairs")
            .send(F4)
            .send("n")
            .see("nodo > ñaco");
        terminal
            .send(ENTER)
            .see("Esc back")
            .send(ESC)
            .see_no("Esc back");
        terminal.send("p\rn\r\r").see("3 of 4 pairs");
        terminal
            .send("n")
            .send(F7)
            .see("ch is a letter after c")
            .send(ENTER)
            .see("4 of 4 pairs");
        terminal.send(ctrl('s')).see("Saved");
        terminal
            .send(F3)
            .send(ctrl('t'))
            .see("3 of 4 pairs")
            .send(ctrl('t'))
            .see("4 of 4 pairs");
        assert!(terminal.send(ctrl('q')).exit().success());

        let used = shell(&home, uses);
        assert!(
            used.status == 0 && used.stdout.starts_with("cuna\nchile\nnuez\nÑu\n"),
            "{used:?}"
        );

        let mut terminal = home.start_sized(&open, size);
        terminal
            .see("4 of 4 pairs")
            .send(F4)
            .send("aluz\rllama\r")
            .send(ESC)
            .see("6 of 6 pairs");
        terminal
            .send("J")
            .send(ENTER)
            .see("To put llama after luz")
            .send(ENTER);
        terminal.see_order(&["luz", "llama"]).see("✓ 6 of 6 pairs");
    }
}
