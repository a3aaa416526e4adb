//! The user's own folders, for configuration and state.

use std::fs::DirBuilder;
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, process};

use super::decode::Text;
use super::error::{ErrorKind, FileError};
use super::read::read_text;

/// Our folder under an XDG base directory, or under its counterpart on Windows.
fn own_folder(variable: &str, under_home: &str, on_windows: &str) -> Option<PathBuf> {
    let folder = |variable: &str| {
        env::var_os(variable)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let base = folder(variable)
        .or_else(|| folder(on_windows).filter(|_| cfg!(windows)))
        .or_else(|| Some(env::home_dir()?.join(under_home)))?;
    Some(base.join("cttx"))
}

pub(super) fn state_folder() -> Option<PathBuf> {
    own_folder("XDG_STATE_HOME", ".local/state", "LOCALAPPDATA")
}

/// Where the configuration file is, or would be.
fn config_path() -> Option<PathBuf> {
    Some(own_folder("XDG_CONFIG_HOME", ".config", "APPDATA")?.join("config.toml"))
}

/// The text of the configuration file, if there is one.
pub fn read_config() -> Result<Option<Text>, FileError> {
    match config_path().map(|path| read_text(&path)).transpose() {
        Err(error) if error.kind == ErrorKind::NotFound => Ok(None),
        read => read,
    }
}

/// A name that no other process, and no other call, gives.
pub(super) fn unique_name() -> String {
    let now = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    format!("{}-{}", now.as_nanos(), process::id())
}

/// Makes folders that only their owner can enter, as they hold the user's text.
pub(super) fn private_folders() -> DirBuilder {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder
}
