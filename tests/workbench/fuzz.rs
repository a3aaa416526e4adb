//! Random keys, pastes and clicks at random window sizes. `CTTX_FUZZ_SEEDS` makes the run longer.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use cttx::internals::analysis::display::is_hidden;
use cttx::internals::collate::Collator;
use cttx::internals::files::Order;
use cttx::internals::syntax::Source;
use cttx::internals::tui::Options;
use cttx::internals::tui::command::Command;
use fastrand::Rng;

use crate::headless::Headless;
use crate::terminal::{ENTER, ESC, F2, F3, F4, F5, Home, ctrl};

const TEXTS: [&str; 14] = [
    "reorder-after <S007A>\n<S0062>\nreorder-end\n",
    "order_start forward;backward;forward\n",
    "collating-element <ch> from \"<U0063><U0068>\"\n",
    "<U00E4> <S0061>;<BASE>;<MIN>;<U00E4>",
    "<U0000>..<U001F>",
    "\u{301}\u{323}",
    "漢字한글",
    "שלום \u{202E}x",
    "\x1b[2J\t\0\u{9b}",
    "👩‍👩‍👧🇩🇰\u{1160}ｶﾞ",
    "a\r\nb\rc\n",
    "a b ch d",
    "ñ",
    "12",
];

fn random_event(rng: &mut Rng) -> Vec<Event> {
    use KeyCode::*;
    let key = |code, modifiers| Event::Key(KeyEvent::new(code, modifiers));
    let plain = |code| key(code, KeyModifiers::NONE);
    let mut pick = |from: &str| Char(rng.choice(from.chars().collect::<Vec<_>>()).unwrap());
    let (letter, control) = (
        pick("aedmvnNcxpKJEoszuyjkgGhlL/?: <>%;å\u{301}漢"),
        pick("zzzyacxvtfgwukn "),
    );
    match rng.u8(..100) {
        ..30 => vec![plain(letter)],
        30..38 => vec![key(control, KeyModifiers::CONTROL)],
        38..50 => vec![plain(
            rng.choice([Enter, Enter, Esc, Tab, BackTab]).unwrap(),
        )],
        50..65 => {
            let code = rng
                .choice([
                    Up, Down, Left, Right, Home, End, PageUp, PageDown, Backspace, Delete,
                ])
                .unwrap();
            vec![key(
                code,
                KeyModifiers::from_bits_truncate(rng.u8(..8) & rng.u8(..8)),
            )]
        }
        65..75 => vec![plain(F(rng.u8(1..=8)))],
        75..82 => vec![Event::Paste(
            rng.choice(TEXTS).unwrap().repeat(rng.usize(1..3)),
        )],
        82..90 => {
            let left = MouseButton::Left;
            let kinds = [
                MouseEventKind::Down(left),
                MouseEventKind::Drag(left),
                MouseEventKind::ScrollUp,
                MouseEventKind::ScrollDown,
            ];
            let (kind, column, row) = (rng.choice(kinds).unwrap(), rng.u16(..130), rng.u16(..45));
            vec![Event::Mouse(MouseEvent {
                kind,
                column,
                row,
                modifiers: KeyModifiers::NONE,
            })]
        }
        90..93 => vec![Event::Resize(rng.u16(..12), rng.u16(..14))],
        93..97 => vec![Event::Resize(rng.u16(..200), rng.u16(..60))],
        _ => {
            let title = rng.choice(Command::ALL).unwrap().spec().title;
            vec![
                plain(Esc),
                key(Char('p'), KeyModifiers::CONTROL),
                Event::Paste(title.into()),
                plain(Enter),
            ]
        }
    }
}

/// The list must be what sorting the present words under the present delta gives.
fn assert_consistent(workbench: &mut Headless) {
    workbench.sort();
    let app = &workbench.app;
    let mut tailoring = app.order.load().unwrap().tailoring;
    tailoring.push(Source::new("delta", app.delta.editor.text().as_str()));
    let collator = Collator::new(tailoring.evaluate().table, app.order.options());
    if !app.order.preparation.duplicates() {
        let mut expected: Vec<&str> = app.words.list.texts().collect();
        expected.sort_by(|a, b| collator.compare(a, b).then(a.cmp(b)));
        let snapshot = &app.words.listing.as_ref().unwrap().rows.snapshot;
        let shown: Vec<&str> = snapshot
            .order()
            .iter()
            .map(|sorted| snapshot.entries().word(sorted.entry()))
            .collect();
        assert_eq!(shown, expected);
    }
}

#[test]
fn no_input_panics_or_leaves_the_list_out_of_step() {
    let seeds = std::env::var("CTTX_FUZZ_SEEDS").map_or(3, |count| count.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let deltas = vec![["danish", "minimal", "canadian"][seed as usize % 3].into()];
        let mut workbench = Headless::new(Options {
            order: Order {
                deltas,
                ..Order::default()
            },
            ..Options::default()
        });
        for _ in 0..600 {
            random_event(&mut rng)
                .into_iter()
                .for_each(|event| workbench.send(event));
            // The workers lag by chance, as they do on a busy machine.
            match rng.u8(..12) {
                ..5 => workbench.sort(),
                5 => workbench.analyse(),
                6 => workbench.finish_task(),
                _ => {}
            }
            let frame = workbench.draw();
            assert!(
                frame
                    .cursor
                    .is_none_or(|cursor| frame.cells.area.contains(cursor))
            );
            let mut shown = frame
                .cells
                .content
                .iter()
                .flat_map(|cell| cell.symbol().chars());
            assert_eq!(shown.find(|&c| is_hidden(c) && c != '\u{200E}'), None);
        }
        assert_consistent(&mut workbench);
    }
}

#[test]
fn undoing_everything_gives_back_what_was_opened() {
    for seed in 0..2 {
        let mut rng = Rng::with_seed(seed);
        let mut workbench = Headless::new(Options::default());
        let words = workbench.app.words.list.file_text();
        // No task is finished, so no other file is opened.
        for _ in 0..400 {
            random_event(&mut rng)
                .into_iter()
                .for_each(|event| workbench.send(event));
            workbench.sort();
        }
        (0..2000).for_each(|_| workbench.app.undo());
        assert!(!workbench.app.is_modified(), "seed {seed}");
        assert_eq!(workbench.app.words.list.file_text(), words);
    }
}

#[test]
fn the_real_binary_outlives_random_keys_and_sizes() {
    // Nothing here can open the palette, save, quit or start an editor.
    let keys = [
        F2,
        F3,
        F4,
        F5,
        ENTER,
        ESC,
        "\t",
        "\x7f",
        "\x1b[A",
        "\x1b[6~",
        "\x1b[1;2D",
        "a",
        "e",
        "d",
        "v",
        "/",
        "p",
        "c",
        "J",
        "å",
        "漢",
        "<",
        "\u{301}",
    ];
    let (home, mut rng) = (Home::new(), Rng::with_seed(1));
    let mut terminal = home.start(&[]);
    for _ in 0..40 {
        terminal.resize((rng.u16(2..180), rng.u16(2..60)));
        terminal.send(
            (0..12)
                .map(|_| rng.choice(keys).unwrap())
                .collect::<String>(),
        );
    }
    terminal
        .resize((100, 30))
        .send(ESC.repeat(4))
        .send(F3)
        .send(ctrl('a'))
        .send("% still here")
        .see("% still here");
    assert!(
        terminal
            .send(ctrl('q'))
            .see("Unsaved changes")
            .send("n")
            .exit()
            .success()
    );
    terminal.assert_restored();
}
