//! Runs cttx and its peers on the same inputs, and prints the ratios of `docs/performance.md`.
//!
//! `cargo bench -- edit` runs only the parts whose name holds `edit`.

mod edits;
mod icu4x;
mod inputs;
mod keys;
mod measure;
mod scaling;
mod screen;
mod sorting;
mod start;
mod typing;

use measure::Lab;

/// A name, and what measures it.
type Part = (&'static str, fn(&Lab));

const PARTS: [Part; 7] = [
    ("sort", sorting::run),
    ("edit", edits::run),
    ("large-delta", edits::run_large_delta),
    ("start", start::run),
    ("typing", typing::run),
    ("keys", keys::run),
    ("scaling", scaling::run),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.as_slice() {
        [mode, path] if mode == icu4x::MODE => return icu4x::sort_file(path),
        // `cargo test --all-targets` starts this program too, without the flag.
        _ if !arguments.iter().any(|argument| argument == "--bench") => return,
        _ => {}
    }
    let filters: Vec<&String> = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let lab = Lab::new();
    println!(
        "{:<52}{:>12}  {:<22}{:>12}{:>9}  target",
        "work", "cttx", "peer", "", "ratio"
    );
    for (name, run) in PARTS {
        if filters.is_empty() || filters.iter().any(|filter| name.contains(filter.as_str())) {
            run(&lab);
        }
    }
}
