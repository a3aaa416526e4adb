//! The optional `config.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::keymap::Keymap;
use super::theme::ThemeName;

#[derive(Default)]
pub struct Config {
    pub theme: Option<ThemeName>,
    pub mouse: Option<bool>,
    /// The table to open when the command line names none.
    pub table: Option<DefaultTable>,
    pub keymap: Keymap,
}

#[derive(Clone)]
pub struct DefaultTable {
    pub name: String,
    /// The file and line that chose it.
    pub origin: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    theme: Option<ThemeName>,
    mouse: Option<bool>,
    table: Option<toml::Spanned<String>>,
    #[serde(default)]
    keys: BTreeMap<toml::Spanned<String>, Keys>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a key such as \"ctrl-s\", or a list of keys"
)]
enum Keys {
    One(String),
    Several(Vec<String>),
}

impl Config {
    /// Reads the text of the file called `name`. An error starts with that name and its line number.
    pub fn parse(name: &str, text: &str) -> Result<Self, String> {
        let origin = |offset: usize| {
            let before = text.bytes().take(offset);
            format!(
                "{name}:{}",
                before.filter(|&byte| byte == b'\n').count() + 1
            )
        };
        let at = |offset: usize, cause: &str| format!("{}: {cause}", origin(offset));
        let file: File = toml::from_str(text)
            .map_err(|error| at(error.span().map_or(0, |span| span.start), error.message()))?;
        let mut keymap = Keymap::default();
        for (command, keys) in &file.keys {
            let keys = match keys {
                Keys::One(key) => std::slice::from_ref(key),
                Keys::Several(keys) => keys,
            };
            keymap
                .rebind(command.get_ref(), keys)
                .map_err(|cause| at(command.span().start, &cause))?;
        }
        Ok(Self {
            theme: file.theme,
            mouse: file.mouse,
            table: file.table.map(|table| DefaultTable {
                origin: origin(table.span().start),
                name: table.into_inner(),
            }),
            keymap,
        })
    }
}
