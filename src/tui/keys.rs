//! Keys: as the terminal reports them, as the config file spells them, and as the screen names them.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// A key with its modifiers, in one spelling for each thing that a user can press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

/// The spelling in the config file, the key, and its name on the screen.
const NAMED: [(&str, KeyCode, &str); 15] = [
    ("enter", KeyCode::Enter, "Enter"),
    ("esc", KeyCode::Esc, "Esc"),
    ("tab", KeyCode::Tab, "Tab"),
    ("space", KeyCode::Char(' '), "Space"),
    ("backspace", KeyCode::Backspace, "Backspace"),
    ("delete", KeyCode::Delete, "Del"),
    ("insert", KeyCode::Insert, "Ins"),
    ("home", KeyCode::Home, "Home"),
    ("end", KeyCode::End, "End"),
    ("pageup", KeyCode::PageUp, "PgUp"),
    ("pagedown", KeyCode::PageDown, "PgDn"),
    ("up", KeyCode::Up, "↑"),
    ("down", KeyCode::Down, "↓"),
    ("left", KeyCode::Left, "←"),
    ("right", KeyCode::Right, "→"),
];

impl Key {
    fn new(mut code: KeyCode, mut modifiers: KeyModifiers) -> Self {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        match code {
            KeyCode::BackTab => {
                code = KeyCode::Tab;
                modifiers |= KeyModifiers::SHIFT;
            }
            // Windows reports AltGr as Ctrl+Alt, and the character is the one it typed.
            KeyCode::Char(_) if modifiers.contains(alt_gr) => modifiers = KeyModifiers::NONE,
            // In raw mode a line feed reads as Ctrl-J, and some terminals' Backspace as Ctrl-H.
            KeyCode::Char(c @ ('j' | 'h')) if modifiers == KeyModifiers::CONTROL => {
                code = if c == 'j' {
                    KeyCode::Enter
                } else {
                    KeyCode::Backspace
                };
                modifiers = KeyModifiers::NONE;
            }
            KeyCode::Char(_) => modifiers -= KeyModifiers::SHIFT,
            _ => {}
        }
        Self { code, modifiers }
    }

    /// The character that this key types, if it types one.
    pub fn text(self) -> Option<char> {
        match self.code {
            KeyCode::Char(c) if self.modifiers.is_empty() => Some(c),
            _ => None,
        }
    }

    pub fn is_ctrl(self, letter: char) -> bool {
        self.code == KeyCode::Char(letter) && self.modifiers == KeyModifiers::CONTROL
    }
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        Self::new(event.code, event.modifiers)
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(spelling: &str) -> Result<Self, String> {
        let unknown =
            || format!("`{spelling}` is not a key; write it like ctrl-s, alt-up, f6 or x");
        let mut modifiers = KeyModifiers::NONE;
        let mut rest = spelling;
        while let Some((prefix, tail)) = rest.split_once(['-', '+']).filter(|(_, t)| !t.is_empty())
        {
            modifiers |= match prefix.to_ascii_lowercase().as_str() {
                "ctrl" => KeyModifiers::CONTROL,
                "alt" => KeyModifiers::ALT,
                "shift" => KeyModifiers::SHIFT,
                _ => return Err(unknown()),
            };
            rest = tail;
        }
        let lower = rest.to_ascii_lowercase();
        let code = if let Ok(c) = rest.parse::<char>() {
            KeyCode::Char(if modifiers.contains(KeyModifiers::CONTROL) {
                c.to_ascii_lowercase()
            } else if modifiers.contains(KeyModifiers::SHIFT) {
                c.to_ascii_uppercase()
            } else {
                c
            })
        } else if let Some(&(_, code, _)) = NAMED.iter().find(|(name, ..)| *name == lower) {
            code
        } else {
            let number = lower
                .strip_prefix('f')
                .and_then(|digits| digits.parse().ok());
            KeyCode::F(
                number
                    .filter(|n| (1..=24).contains(n))
                    .ok_or_else(unknown)?,
            )
        };
        Ok(Self::new(code, modifiers))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (KeyCode::Char(c @ 'a'..='z'), KeyModifiers::CONTROL) = (self.code, self.modifiers) {
            return write!(f, "^{}", c.to_ascii_uppercase());
        }
        for (modifier, name) in [
            (KeyModifiers::CONTROL, "Ctrl-"),
            (KeyModifiers::ALT, "Alt-"),
            (KeyModifiers::SHIFT, "Shift-"),
        ] {
            if self.modifiers.contains(modifier) {
                f.write_str(name)?;
            }
        }
        match NAMED.iter().find(|(_, code, _)| *code == self.code) {
            Some((.., name)) => f.write_str(name),
            None => write!(f, "{}", self.code),
        }
    }
}
