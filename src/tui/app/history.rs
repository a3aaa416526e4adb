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
    /// One action that changed both.
    Joined(Box<[Step; 2]>),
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
            Self::Joined(steps) => Self::Joined(Box::new([steps[1].inverse(), steps[0].inverse()])),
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

    /// Makes one step of the last two, an edit to the delta and one to the words.
    pub fn join_last_two(&mut self) {
        if let [.., Step::Delta(_), Step::Words { .. }] = self.done[..] {
            let steps = self.done.split_off(self.done.len() - 2);
            self.done.extend(steps.try_into().ok().map(Step::Joined));
        }
    }

    pub fn end_run(&mut self) {
        self.is_typing = false;
    }

    /// Drops the steps of a file that is no longer open.
    pub fn forget(&mut self, is_gone: fn(&Step) -> bool) {
        let kept = |step: Step| match step {
            Step::Joined(steps) => steps.into_iter().find(|step| !is_gone(step)),
            step => Some(step).filter(|step| !is_gone(step)),
        };
        for steps in [&mut self.done, &mut self.undone] {
            *steps = steps.drain(..).filter_map(kept).collect();
        }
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
            Step::Joined(steps) => {
                steps.iter().for_each(|step| self.replay(step, verb));
                return self.say(format!("{verb} an edit to the delta and the words"));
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
