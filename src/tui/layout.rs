//! Where the panes go. Updating and drawing both ask here, so they agree on every row.

use ratatui::layout::{Margin, Position, Rect};

use super::app::Pane;

/// Below this size the panes give way to the focused one and the words.
const ROOMY: (u16, u16) = (100, 30);
/// Below this height there is room for one pane only.
const CRAMPED: u16 = 12;

#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    pub screen: Rect,
    pub header: Rect,
    pub footer: Rect,
    panes: [Rect; 4],
}

impl Layout {
    /// Gives the whole body to one pane.
    pub fn zoomed(screen: Rect, focus: Pane) -> Self {
        let (header, rest) = split(screen, 1);
        let (body, footer) = split(rest, rest.height.saturating_sub(1));
        let mut panes = [Rect::ZERO; 4];
        panes[focus as usize] = body;
        Self {
            screen,
            header,
            footer,
            panes,
        }
    }

    pub fn new(screen: Rect, focus: Pane) -> Self {
        let mut layout = Self::zoomed(screen, focus);
        let body = layout.frame(focus);
        let share = |percent: u32| (u32::from(body.height) * percent / 100) as u16;
        let none = Rect::ZERO;
        if screen.width >= ROOMY.0 && screen.height >= ROOMY.1 {
            let why = if focus == Pane::Why {
                share(46)
            } else {
                share(23).min(12)
            };
            let (top, rest) = split(
                body,
                if focus == Pane::Why {
                    share(28)
                } else {
                    share(40)
                },
            );
            let (words, why) = split(rest, rest.height - why);
            let table = Rect {
                width: top.width / 20 * 9,
                ..top
            };
            let delta = Rect {
                x: table.right(),
                width: top.width - table.width,
                ..top
            };
            layout.panes = [table, delta, words, why];
        } else if screen.height >= CRAMPED {
            let (upper, lower) = split(
                body,
                match focus {
                    Pane::Table | Pane::Delta => share(52),
                    Pane::Words => body.height - share(28).clamp(3, 8),
                    Pane::Why => share(28).max(5),
                },
            );
            layout.panes = match focus {
                Pane::Table => [upper, none, lower, none],
                Pane::Delta => [none, upper, lower, none],
                Pane::Words | Pane::Why => [none, none, upper, lower],
            };
        }
        layout
    }

    /// A pane with its border. It is empty if the pane is hidden.
    pub fn frame(&self, pane: Pane) -> Rect {
        self.panes[pane as usize]
    }

    pub fn inner(&self, pane: Pane) -> Rect {
        self.frame(pane).inner(Margin::new(1, 1))
    }

    pub fn height(&self, pane: Pane) -> usize {
        self.inner(pane).height.into()
    }

    pub fn pane_at(&self, at: Position) -> Option<Pane> {
        Pane::ALL
            .into_iter()
            .find(|&pane| self.frame(pane).contains(at))
    }

    /// A box of at most this size, in the upper middle of the screen.
    pub fn popup(&self, width: usize, height: usize) -> Rect {
        let width = width.min(self.screen.width.into()) as u16;
        let height = height.min(self.screen.height.saturating_sub(2).into()) as u16;
        Rect::new(
            (self.screen.width - width) / 2,
            (self.screen.height - height).div_ceil(3),
            width,
            height,
        )
    }
}

/// The first `rows` rows of an area, and the rest.
pub fn split(area: Rect, rows: u16) -> (Rect, Rect) {
    let rows = rows.min(area.height);
    (
        Rect {
            height: rows,
            ..area
        },
        Rect {
            y: area.y + rows,
            height: area.height - rows,
            ..area
        },
    )
}
