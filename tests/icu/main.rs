//! ICU's rules in and out, the language deltas, and the chart.

#[path = "../common/mod.rs"]
mod common;

mod chart;
mod cldr;
mod commands;
mod export;
mod fuzz;
mod import;
mod languages;
mod oracle;
mod orders;
