//! How far long work has come, and a way to stop it.

use std::convert::Infallible;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Preparing,
    Indexing,
    Sorting,
    Filtering,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub stage: Stage,
    pub percent: u8,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stage = match self.stage {
            Stage::Preparing => "preparing",
            Stage::Indexing => "indexing",
            Stage::Sorting => "sorting",
            Stage::Filtering => "filtering",
        };
        write!(f, "{stage} {}%", self.percent)
    }
}

impl Progress {
    pub fn new(stage: Stage, done: usize, total: usize) -> Self {
        let percent = (done as u64 * 100).checked_div(total as u64);
        Self {
            stage,
            percent: percent.unwrap_or(100) as u8,
        }
    }
}

/// Is told of progress, on the thread that started the work, and stops the work with an error.
pub type Observer<'a, Stop> = &'a mut dyn FnMut(Progress) -> Result<(), Stop>;

/// An observer that lets the work run to its end.
pub fn unobserved<T>(_: T) -> Result<(), Infallible> {
    Ok(())
}
