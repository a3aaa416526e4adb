//! A selected row in a list that is longer than its window.

use std::ops::Range;

use crossterm::event::KeyCode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Rows(isize),
    HalfPages(isize),
    First,
    Last,
}

impl Motion {
    /// What a key means in any list, also one under a text field.
    pub fn of(code: KeyCode) -> Option<Self> {
        match code {
            KeyCode::Up => Some(Self::Rows(-1)),
            KeyCode::Down => Some(Self::Rows(1)),
            KeyCode::PageUp => Some(Self::HalfPages(-2)),
            KeyCode::PageDown => Some(Self::HalfPages(2)),
            _ => None,
        }
    }

    /// Where the motion leads from row `from` of `len`, in a window of `height` rows.
    pub fn target(self, from: usize, len: usize, height: usize) -> usize {
        let row = match self {
            Self::Rows(rows) => from.saturating_add_signed(rows),
            Self::HalfPages(halves) => {
                let rows = (height * halves.unsigned_abs() / 2).max(1) as isize;
                from.saturating_add_signed(rows * halves.signum())
            }
            Self::First => 0,
            Self::Last => len,
        };
        row.min(len.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    pub selected: usize,
    pub top: usize,
    height: usize,
}

impl Scroll {
    pub fn go(&mut self, motion: Motion, len: usize) {
        let target = motion.target(self.selected, len, self.height);
        match motion {
            Motion::HalfPages(_) => self.follow(target),
            _ => self.selected = target,
        }
    }

    /// Selects a row and keeps the selection at the same height on the screen.
    pub fn follow(&mut self, row: usize) {
        self.top = row.saturating_sub(self.selected.saturating_sub(self.top));
        self.selected = row;
    }

    /// Selects a row, and centres it unless it is in view.
    pub fn jump(&mut self, row: usize) {
        if !(self.top..self.top + self.height).contains(&row) {
            self.top = row.saturating_sub(self.height / 2);
        }
        self.selected = row;
    }

    /// Brings the selection into a window of `height` rows, with a neighbour on either side.
    pub fn settle(&mut self, len: usize, height: usize) {
        self.height = height;
        self.selected = self.selected.min(len.saturating_sub(1));
        let margin = usize::from(height > 2);
        self.top = self
            .top
            .max((self.selected + margin + 1).saturating_sub(height))
            .min(self.selected.saturating_sub(margin))
            .min(len.saturating_sub(height));
    }

    pub fn visible(&self, len: usize) -> Range<usize> {
        self.top.min(len)..(self.top + self.height).min(len)
    }
}
