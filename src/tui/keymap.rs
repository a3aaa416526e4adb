//! Which key runs which command: the command table's own keys, with the user's in front.

use super::app::Pane;
use super::command::Command;
use super::keys::Key;

pub struct Keymap {
    bindings: Vec<(Key, Command)>,
}

impl Default for Keymap {
    fn default() -> Self {
        let keys_of = |&command: &Command| {
            let keys = command.spec().keys.split_whitespace();
            keys.map(move |key| {
                (
                    key.parse().expect("the command table spells its keys"),
                    command,
                )
            })
        };
        Self {
            bindings: Command::ALL.iter().flat_map(keys_of).collect(),
        }
    }
}

impl Keymap {
    /// Gives a command these keys in place of its own, and takes them from any that would clash.
    pub fn rebind(&mut self, name: &str, keys: &[String]) -> Result<(), String> {
        let likeness = |command: &Command| strsim::levenshtein(command.spec().name, name);
        let nearest = Command::ALL
            .iter()
            .copied()
            .min_by_key(likeness)
            .unwrap_or(Command::Help);
        if nearest.spec().name != name {
            return Err(format!(
                "no command is called `{name}`; did you mean `{}`?",
                nearest.spec().name
            ));
        }
        let keys: Vec<Key> = keys
            .iter()
            .map(|key| key.parse())
            .collect::<Result<_, _>>()?;
        self.bindings.retain(|(key, command)| {
            let shares_a_pane = command
                .spec()
                .panes
                .iter()
                .any(|&pane| nearest.works_in(pane));
            *command != nearest && !(shares_a_pane && keys.contains(key))
        });
        self.bindings
            .splice(..0, keys.into_iter().map(|key| (key, nearest)));
        Ok(())
    }

    pub fn command(&self, key: Key, pane: Pane) -> Option<Command> {
        self.active(pane)
            .find(|binding| binding.0 == key)
            .map(|binding| binding.1)
    }

    /// The key to advertise for a command while `pane` has the focus.
    pub fn key(&self, command: Command, pane: Pane) -> Option<Key> {
        self.active(pane)
            .find(|binding| binding.1 == command)
            .map(|binding| binding.0)
    }

    /// All the keys of a command, as the help and the palette list them.
    pub fn describe(&self, command: Command) -> String {
        let keys = self.bindings.iter().filter(|binding| binding.1 == command);
        keys.map(|(key, _)| key.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// In the delta a key that types a character is text, whatever it is bound to.
    fn active(&self, pane: Pane) -> impl Iterator<Item = &(Key, Command)> {
        self.bindings.iter().filter(move |(key, command)| {
            command.works_in(pane) && (pane != Pane::Delta || key.text().is_none())
        })
    }
}
