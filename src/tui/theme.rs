//! Colours. Every meaning also has a mark or a word, so the theme without colours loses nothing.

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ThemeName {
    Dark,
    Light,
    None,
}

impl ThemeName {
    /// The theme to start with. crossterm writes no colours under `NO_COLOR`, so that comes first.
    pub fn choose(configured: Option<Self>) -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        if !variable("NO_COLOR").is_empty() {
            return Self::None;
        }
        configured.unwrap_or(match variable("COLORFGBG").rsplit(';').next() {
            Some("7" | "15") => Self::Light,
            _ => Self::Dark,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Theme {
    pub name: ThemeName,
    /// Both coloured themes paint their own background, so they can be read on any terminal.
    pub base: Style,
    pub bar: Style,
    pub popup: Style,
    /// What a popup leaves uncovered.
    pub behind: Style,
    pub border: Style,
    pub accent: Style,
    pub strong: Style,
    pub faint: Style,
    /// The selected row of the focused pane, and of the others.
    pub selected: Style,
    pub resting: Style,
    /// A first difference, or a search hit.
    pub marked: Style,
    pub error: Style,
    pub warning: Style,
    pub good: Style,
    pub keyword: Style,
    pub symbol: Style,
    pub character: Style,
    levels: [Style; 4],
}

impl Theme {
    pub fn new(name: ThemeName) -> Self {
        let plain = Style::new();
        let colour = |dark: u8, light: u8| match name {
            ThemeName::Dark => Some(Color::Indexed(dark)),
            ThemeName::Light => Some(Color::Indexed(light)),
            ThemeName::None => None,
        };
        let ink = |dark, light| colour(dark, light).map_or(plain, |c| plain.fg(c));
        let paper = |dark, light, without: Modifier| {
            colour(dark, light).map_or(plain.add_modifier(without), |c| plain.bg(c))
        };
        let none = Modifier::empty();
        Self {
            name,
            base: ink(253, 235).patch(paper(234, 231, none)),
            bar: ink(253, 235).patch(paper(236, 254, none)),
            popup: ink(253, 235).patch(paper(235, 255, none)),
            behind: ink(242, 247)
                .patch(paper(234, 231, none))
                .remove_modifier(Modifier::all()),
            border: ink(240, 248),
            accent: ink(75, 25).bold(),
            strong: ink(231, 16).bold(),
            faint: ink(247, 242),
            selected: paper(24, 153, Modifier::REVERSED),
            resting: paper(236, 254, Modifier::BOLD),
            marked: ink(16, 16)
                .patch(paper(221, 222, Modifier::UNDERLINED))
                .bold(),
            error: ink(210, 160).bold(),
            warning: ink(221, 130),
            good: ink(114, 28),
            keyword: ink(176, 90),
            symbol: ink(117, 25),
            character: ink(150, 28),
            levels: [ink(117, 25), ink(150, 28), ink(216, 130), ink(182, 90)],
        }
    }

    /// The colour of a level, counted from 1.
    pub fn level(&self, level: usize) -> Style {
        self.levels[level.saturating_sub(1) % self.levels.len()]
    }
}
