//! The screen never waits: long work tells its progress, is dropped when stale, and lets editing go on.

use crossterm::event::{Event, KeyCode, KeyModifiers};
use cttx::internals::files::Order;
use cttx::internals::tui::Options;

use crate::editing::B_AFTER_Z;
use crate::headless::Headless;
use crate::terminal::Home;

fn open(home: &Home) -> Headless {
    Headless::new(Options {
        words: Some(home.path("words.txt")),
        order: Order {
            deltas: vec![home.path("my.delta")],
            ..Order::default()
        },
        ..Options::default()
    })
}

fn first_word(bench: &Headless) -> &str {
    let words = &bench.app.words;
    words.list.text(words.word_at(0).unwrap())
}

#[test]
fn a_long_sort_tells_its_progress_and_gives_way_to_a_newer_edit() {
    let words: String = (0..25_000)
        .map(|number| format!("b{number:05}\nc{number:05}\n"))
        .collect();
    let home = Home::new().with("words.txt", words);
    let mut bench = open(&home);
    // The first order is the start of every later one, so nothing stops it.
    let told = bench.sort_until(|| true);
    for step in ["indexing 0%", "indexing 65%", "sorting 0%", "sorting 100%"] {
        assert!(told.iter().any(|label| label == step), "{told:?}");
    }
    assert_eq!(first_word(&bench), "b00000");

    bench.send(Event::Paste(B_AFTER_Z.into()));
    assert_eq!(bench.sort_until(|| true), ["sorting", "sorting 0%"]);
    assert_eq!(first_word(&bench), "b00000");

    // The newer request changes only the filter, and must still bring the order that was given up.
    bench.press(KeyCode::F(4), KeyModifiers::NONE);
    bench.press(KeyCode::Char('/'), KeyModifiers::NONE);
    bench.press(KeyCode::Char('7'), KeyModifiers::NONE);
    assert!(
        bench
            .sort_until(|| false)
            .iter()
            .any(|label| label == "filtering 32%")
    );
    assert_eq!(first_word(&bench), "c00007");
    assert_eq!(bench.app.progress(), None);
}

#[test]
fn what_is_typed_during_a_save_is_not_taken_for_saved() {
    let home = Home::new().with("words.txt", "a\n");
    let mut bench = open(&home);
    bench.send(Event::Paste("% one".into()));
    bench.press(KeyCode::Char('q'), KeyModifiers::CONTROL);
    bench.press(KeyCode::Char('y'), KeyModifiers::NONE);
    bench.send(Event::Paste(" two".into()));
    assert_eq!(bench.app.progress().unwrap().0, "saving");

    bench.finish_writing();
    assert_eq!(home.read("my.delta"), "% one");
    assert!(bench.app.is_modified());
    assert_eq!(bench.app.popups.last().unwrap().title, "Unsaved changes");
}

#[test]
fn a_second_save_follows_the_first_and_is_no_conflict() {
    let home = Home::new().with("words.txt", "a\n");
    let mut bench = open(&home);
    for text in ["% one", " two"] {
        bench.send(Event::Paste(text.into()));
        bench.press(KeyCode::Char('s'), KeyModifiers::CONTROL);
    }
    for saved in ["% one", "% one two"] {
        bench.finish_writing();
        assert_eq!(home.read("my.delta"), saved);
    }
    assert!(!bench.app.is_modified() && bench.app.popups.is_empty());
}
