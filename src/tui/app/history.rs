//! Undo and redo, on one timeline for the delta and the words.

use super::App;
use crate::tui::widgets::Splice;
use crate::tui::words::WordSplice;

pub enum Step {
    Delta(Splice),
    /// `revisions` are those of the list before and after.
    Words {
        splices: Vec<WordSplice>,
        revisions: [u64; 2],
    },
}

impl Step {
    fn inverse(&self) -> Self {
        match self {
            Self::Delta(splice) => Self::Delta(splice.inverse()),
            Self::Words {
                splices,
                revisions: [before, after],
            } => Self::Words {
                splices: splices.iter().rev().map(WordSplice::inverse).collect(),
                revisions: [*after, *before],
            },
        }
    }
}

#[derive(Default)]
pub struct History {
    done: Vec<Step>,
    undone: Vec<Step>,
    /// Whether the last step was typed, and may take in the next keystroke.
    is_typing: bool,
}

impl History {
    pub fn push(&mut self, step: Step) {
        self.done.push(step);
        self.undone.clear();
        self.is_typing = false;
    }

    pub fn push_keystroke(&mut self, splice: Splice) {
        let is_absorbed = match self.done.last_mut() {
            Some(Step::Delta(last)) if self.is_typing => last.absorb(&splice),
            _ => false,
        };
        if !is_absorbed {
            self.push(Step::Delta(splice));
        }
        self.is_typing = true;
    }

    pub fn end_run(&mut self) {
        self.is_typing = false;
    }

    /// Drops the steps of a file that is no longer open.
    pub fn forget(&mut self, is_gone: fn(&Step) -> bool) {
        self.done.retain(|step| !is_gone(step));
        self.undone.retain(|step| !is_gone(step));
        self.is_typing = false;
    }
}

impl App {
    pub fn undo(&mut self) {
        let Some(step) = self.history.done.pop() else {
            return self.say("There is nothing to undo");
        };
        self.replay(&step.inverse(), "Undid");
        self.history.undone.push(step);
    }

    pub fn redo(&mut self) {
        let Some(step) = self.history.undone.pop() else {
            return self.say("There is nothing to redo");
        };
        self.replay(&step, "Redid");
        self.history.done.push(step);
    }

    fn replay(&mut self, step: &Step, verb: &str) {
        let pane = match step {
            Step::Delta(splice) => {
                self.delta.editor.apply(splice);
                self.delta.completion = None;
                super::Pane::Delta
            }
            Step::Words {
                splices,
                revisions: [_, after],
            } => {
                self.words.apply(splices, *after);
                super::Pane::Words
            }
        };
        if pane != self.pane {
            self.say(format!(
                "{verb} an edit to the {}",
                pane.title().to_lowercase()
            ));
        }
    }
}
