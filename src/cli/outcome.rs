//! How a command ends, and the exit status for each way.

use std::io;
use std::process::ExitCode;

use super::output;
use crate::files::FileError;

pub const COULD_NOT_RUN: u8 = 2;

pub type Outcome = Result<Answer, Failure>;

/// What a command that could run has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    /// Not sorted, faults found, orders differ.
    No,
}

impl Answer {
    pub fn yes_if(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

/// Why a command could not run. It is made safe when it is printed.
#[derive(Debug)]
pub struct Failure(String);

impl Failure {
    pub fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::new(error)
    }
}

/// Files have errors of their own, so this can only come from writing the result.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        FileError::io("standard output", &error).into()
    }
}

pub fn conclude(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::FAILURE,
        Err(Failure(cause)) => {
            output::remark(&format!("error: {cause}"));
            ExitCode::from(COULD_NOT_RUN)
        }
    }
}
