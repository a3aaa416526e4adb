//! The three jobs from end to end, with their screens at two sizes.

use crate::terminal::*;

const SIZES: [(u16, u16); 2] = [(80, 24), (160, 50)];

/// Waits for the screen to be its stored snapshot. Panes fill in one after another, so no single
/// text says that a screen is whole. With `INSTA_UPDATE=always` a screen is stored once it is still.
fn snapshot(terminal: &mut Terminal, name: &str, (columns, rows): (u16, u16)) {
    let name = format!("{name}-{columns}x{rows}");
    // The time that a re-sort took differs from run to run, and with it the room in the footer.
    let stable = |screen: &str| {
        screen
            .lines()
            .take(usize::from(rows) - 1)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let stored = std::fs::read_to_string(format!(
        "{}/tests/workbench/snapshots/{name}.snap",
        env!("CARGO_MANIFEST_DIR")
    ));
    let screen = match stored
        .ok()
        .filter(|_| std::env::var("INSTA_UPDATE").as_deref() != Ok("always"))
    {
        Some(stored) => terminal.wait(&format!("\n{stored}"), |screen| {
            stored
                .trim_end()
                .ends_with(&format!("---\n{}", stable(screen)))
        }),
        None => {
            std::thread::sleep(std::time::Duration::from_secs(3));
            terminal.screen()
        }
    };
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, stable(&screen));
    });
}

const UPPER_FIRST: &str = "% Capitals first.\nreorder-after <CAP>\n<MIN>\nreorder-end\n";

#[test]
fn plain_cttx_shows_danish_in_order() {
    for size in SIZES {
        let home = Home::new();
        home.start_sized(&[], size)
            .see("CTT 15.0 · danish")
            .see("55 of 55 pairs in order")
            .see_order(&["A/S", "ANDRE", "ANDRÉ"]);
    }
}

#[test]
fn an_order_is_traced_to_its_line() {
    for size in SIZES {
        let home = Home::new()
            .with("words.txt", "karl\nKarl\nKarla\nkål\n")
            .with("my.delta", UPPER_FIRST);
        let mut terminal = home.start_sized(&["words.txt", "-d", "my.delta"], size);
        // The table centres on its first line for the height that it has when it is listed.
        terminal
            .see_order(&["kål"])
            .see_no("Listing…")
            .send(F4)
            .see("kål < Karl")
            .send("jj")
            .see("Karl < karl at level 3")
            .send(F5)
            .see("Without the delta")
            .see("[CAP]");
        snapshot(&mut terminal, "why", size);
        terminal
            .send(ENTER)
            .see("line 3, column 1")
            .send(ESC)
            .see("[CAP]");
        terminal
            .send("cco-op")
            .send(ENTER)
            .send("coop")
            .send(ENTER)
            .see("co-op > coop at level 4");
        terminal.send(ESC).send(F4).send("gmG").see("kål < Karla");
        terminal.send(ENTER).see("LATIN SMALL LETTER R");
    }
}

#[test]
fn the_table_is_searched_and_a_weight_is_followed_and_back() {
    for size in SIZES {
        let home = Home::new()
            .with("words.txt", "ål\nal\n")
            .with("my.delta", UPPER_FIRST);
        let mut terminal = home.start_sized(&["words.txt", "-d", "my.delta"], size);
        terminal
            .send(F2)
            .send("/U+00E5")
            .see("/U+00E5")
            .see("<U00E5>")
            .send(ENTER)
            .see("characters in order")
            .see("<U00C5>");
        terminal
            .send(ENTER)
            .see("details of <U00E5>")
            .see("U+0061 U+030A");
        snapshot(&mut terminal, "table", size);
        terminal
            .send("jjjjj")
            .send(ENTER)
            .see("details of <S0061>")
            .see("Used as a weight by");
        terminal
            .send("u")
            .see("users of <S0061>")
            .send(ESC)
            .send(ESC)
            .see("details of <U00E5>");
        terminal
            .send("vchanged")
            .send(ENTER)
            .see("what the delta changed")
            .see("~ <MIN>");
        terminal
            .send("vcontractions")
            .send(ENTER)
            .send("sthai")
            .send(ENTER)
            .see("contractions · Thai")
            .see("เก");
    }
}

#[test]
fn a_delta_is_written_with_completion_a_quick_fix_and_one_command() {
    for size in SIZES {
        let home = Home::new().with("words.txt", "ñaco\nnodo\nchapeo\ncuneo\ncúneo\n");
        let mut terminal = home.start_sized(&["words.txt", "-d", "es.delta"], size);
        terminal.see_order(&["chapeo", "cuneo", "cúneo", "ñaco", "nodo"]);
        terminal
            .send("reorder-a\t")
            .see("reorder-after")
            .send("å")
            .see("<U00E5>")
            .see("Tab accept");
        terminal
            .send(ctrl('a'))
            .paste("reorder-after <CAPS>\n<MIN>\nreorder-end\n")
            .see("<CAPS> has no line")
            .send(F8)
            .see("F7 ");
        snapshot(&mut terminal, "editing", size);
        terminal
            .send(F7)
            .see("reorder-after <CAP>")
            .see_no("1 error");
        terminal
            .send(F4)
            .send("pñ")
            .send(ENTER)
            .send("n")
            .send(ENTER)
            .see("differs at level 1")
            .send(ENTER);
        terminal
            .send("pch")
            .send(ENTER)
            .send("c")
            .send(ENTER)
            .send(ENTER);
        terminal
            .see_order(&["cuneo", "cúneo", "chapeo", "nodo", "ñaco"])
            .send(ctrl('s'))
            .see("Saved es.delta");
        let delta = home.path("es.delta");
        let sorted = crate::common::cttx(
            &["sort", "-d", delta.to_str().unwrap()],
            "Ñu\nCHILE\nnuez\ncuna\n",
        );
        assert_eq!(sorted.stdout, "cuna\nCHILE\nnuez\nÑu\n");
    }
}
