//! Handing the terminal to the user's editor, or back to the shell.

use std::io;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::files::Scratch;

/// The editors that are known to take `+LINE`.
const TAKE_A_LINE: [&str; 8] = [
    "vi",
    "vim",
    "nvim",
    "nano",
    "emacs",
    "emacsclient",
    "micro",
    "kak",
];

static EDITING: AtomicBool = AtomicBool::new(false);

#[cfg(unix)]
pub fn is_editing() -> bool {
    EDITING.load(Ordering::SeqCst)
}

/// Lets the user edit a copy of `text`, and returns what they made of it.
pub fn edit(name: &str, text: &str, line: usize) -> Result<String, String> {
    let chosen = ["VISUAL", "EDITOR"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|e| !e.trim().is_empty());
    let editor = chosen.unwrap_or_else(|| if cfg!(windows) { "notepad" } else { "vi" }.to_owned());
    let scratch = Scratch::new(name, text).map_err(|error| error.to_string())?;
    let mut command = editor_command(&editor);
    let program = editor
        .split_whitespace()
        .next()
        .and_then(|path| path.rsplit('/').next());
    if program.is_some_and(|program| TAKE_A_LINE.contains(&program)) {
        command.arg(format!("+{line}"));
    }
    EDITING.store(true, Ordering::SeqCst);
    let status = command.arg(scratch.path()).status();
    EDITING.store(false, Ordering::SeqCst);
    match status {
        Ok(status) if status.success() => scratch
            .read()
            .map(|read| read.text)
            .map_err(|error| error.to_string()),
        Ok(status) if status.code() == Some(127) => {
            Err(format!("`{editor}` was not found; set $EDITOR"))
        }
        Ok(status) => Err(format!(
            "`{editor}` ended with {status}; the delta is as it was"
        )),
        Err(error) => Err(format!("`{editor}` could not be run: {error}")),
    }
}

/// `$EDITOR` may have arguments of its own. The file's name is never read by the shell.
fn editor_command(editor: &str) -> Command {
    let mut command;
    if cfg!(unix) {
        command = Command::new("sh");
        command.args(["-c", &format!("{editor} \"$@\""), "sh"]);
    } else {
        let mut words = editor.split_whitespace();
        command = Command::new(words.next().unwrap_or(editor));
        command.args(words);
    }
    command
}

/// Stops the process until the shell continues it.
pub fn stop() -> io::Result<()> {
    #[cfg(unix)]
    signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
    Ok(())
}
