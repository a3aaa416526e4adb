//! Help, mouse, themes, configuration, and text that is hard to show.

use cttx::internals::tui::command::Command;
use cttx::internals::tui::config::Config;

use crate::editing::{OPEN, PLAIN, fruit};
use crate::terminal::*;

const CONFIG: &str = ".config/cttx/config.toml";

#[test]
fn the_help_scrolls_and_closes() {
    let home = fruit();
    let mut terminal = home.start_sized(OPEN, (80, 24));
    terminal
        .send(F1)
        .see("Marks")
        .send("G")
        .see("Scroll subkeys right")
        .send(ESC)
        .see_order(PLAIN);
}

#[test]
fn the_manual_names_every_command() {
    let manual = include_str!("../../docs/workbench.md");
    for spec in Command::ALL.iter().map(|command| command.spec()) {
        assert!(
            manual.contains(&format!("| `{}` | {} |", spec.name, spec.title)),
            "{} is missing",
            spec.name
        );
    }
}

#[test]
fn no_two_commands_have_one_key_in_one_pane() {
    for (index, one) in Command::ALL
        .iter()
        .map(|command| command.spec())
        .enumerate()
    {
        for other in Command::ALL[..index].iter().map(|command| command.spec()) {
            let shares_a_key = one
                .keys
                .split_whitespace()
                .any(|key| other.keys.split_whitespace().any(|theirs| theirs == key));
            let shares_a_pane = one.panes.iter().any(|pane| other.panes.contains(pane));
            assert!(
                !(shares_a_key && shares_a_pane),
                "{} and {}",
                one.name,
                other.name
            );
        }
    }
}

#[test]
fn the_mouse_selects_and_can_be_switched_off() {
    let home = fruit();
    let mut terminal = home.start(OPEN);
    terminal
        .see_order(PLAIN)
        .click("F1 help")
        .see("Marks")
        .send(ESC)
        .see_no("Marks");
    terminal
        .click("zebra")
        .see("cherry < zebra")
        .send("y")
        .see_bytes("\x1b]52;c;emVicmE=");
    terminal.command("mouse").see("The mouse is off");
    terminal.send(F1).see("Marks");
    assert_eq!(
        terminal.cells().mouse_protocol_mode(),
        vt100::MouseProtocolMode::None
    );
}

#[test]
fn without_colour_the_selection_still_shows() {
    let home = fruit().variable("NO_COLOR", "1");
    let mut terminal = home.start_sized(&["words.txt"], (80, 24));
    let screen = terminal.see_order(PLAIN).cells();
    let cells = (0..24)
        .flat_map(|row| (0..80).map(move |column| (row, column)))
        .filter_map(|(r, c)| screen.cell(r, c));
    assert!(
        cells
            .clone()
            .all(|cell| (cell.fgcolor(), cell.bgcolor()) == Default::default())
    );
    assert!(screen.cell(3, 20).unwrap().inverse() && !screen.cell(4, 20).unwrap().inverse());
}

#[test]
fn the_config_sets_theme_mouse_table_and_keys() {
    let home = fruit().with(
        CONFIG,
        "theme = 'light'\nmouse = false\ntable = '13.0'\n[keys]\nquit = ['ctrl-x', 'f10']\n",
    );
    let mut terminal = home.start(OPEN);
    let screen = terminal.see("CTT 13.0").see("^X quit").cells();
    assert_eq!(
        screen.cell(1, 40).unwrap().bgcolor(),
        vt100::Color::Idx(231)
    );
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(
        terminal
            .send(ctrl('q'))
            .send(F1)
            .see("Marks")
            .send(ESC)
            .send(ctrl('x'))
            .exit()
            .success()
    );
}

#[test]
fn a_faulty_config_is_refused_with_its_line() {
    for (text, cause) in [
        ("\ntheme = 'pink'", "2: unknown variant `pink`"),
        ("colour = 1", "1: unknown field `colour`"),
        (
            "[keys]\n\nqiut = 'x'",
            "3: no command is called `qiut`; did you mean `quit`?",
        ),
        ("[keys]\nquit = 'hyper-x'", "2: `hyper-x` is not a key"),
    ] {
        let error = Config::parse("file", text).err().unwrap();
        assert!(error.starts_with(&format!("file:{cause}")), "{error}");
    }
    let home = fruit().with(CONFIG, "mouse = 3");
    assert_eq!(home.start(OPEN).see("config.toml:1:").exit().exit_code(), 2);
    let home = fruit().with(CONFIG, "\ntable = '16'");
    assert_eq!(
        home.start(OPEN).see("config.toml:2: 16").exit().exit_code(),
        2
    );
}

#[test]
fn hard_text_breaks_no_column_and_reaches_the_terminal_as_text() {
    let words = [
        "\u{301}a",
        "e\u{301}\u{323}",
        "漢字",
        "שלום",
        "a\u{202E}b",
        "z\u{200B}",
        "\x1b]0;owned\x07",
        "한글",
        "t\tab",
    ];
    let name = "\x1b[31mwords";
    let home = Home::new()
        .with(name, words.join("\n") + &"\nplain".repeat(3))
        .with("my.delta", "% \x1b[2J \u{202E} 漢\n");
    let mut terminal = home.start(&[name, "-d", "my.delta"]);
    terminal
        .see("◌\u{301}a")
        .see("a\\u{202E}b")
        .see("\\u{1B}]0;owned")
        .see("\\u{1B}[31mwords")
        .see("% \\u{1B}[2J")
        .see("ם\u{200E}");
    let screen = terminal.cells();
    for row in 1..49 {
        let edge = screen.cell(row, 159).unwrap().contents();
        assert!(
            !edge.is_empty() && "│┃╮╯┓┛█".contains(edge),
            "row {row} ends in {edge:?}"
        );
    }
    let transcript = terminal.transcript();
    assert!(
        ["\u{202E}", "\u{200B}", "\x1b]0;", "\x1b[31mw", "\t"]
            .iter()
            .all(|raw| !transcript.contains(raw))
    );
}
