//! Text to statements with spans. Nothing here fails: faults come back as diagnostics.

pub mod allkeys;
