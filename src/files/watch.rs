//! Notices when a file changes on disk, at no cost while it does not.

use std::path::{self, Path, PathBuf};

use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::error::{FileError, name_of};
use super::save::link_target;

/// Watches a file until it is dropped.
pub struct Watch {
    _watcher: RecommendedWatcher,
}

impl Watch {
    /// Calls `touched` on another thread whenever the file may have changed, our own saves
    /// included. `Document::changed_on_disk` tells whether it has.
    pub fn new(path: &Path, touched: impl Fn() + Send + 'static) -> Result<Self, FileError> {
        let failed = |error: notify::Error| {
            FileError::new(name_of(path), format!("cannot watch it: {error}"))
        };
        let path = path::absolute(path).map_err(|error| FileError::io(name_of(path), &error))?;
        let files: [PathBuf; 2] = [link_target(&path), path];
        let watched = files.clone();
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            let is_ours = |path: &PathBuf| {
                watched
                    .iter()
                    .any(|file| file.file_name() == path.file_name())
            };
            // Reading the file is an event too, and would call for reading it again.
            if event.is_ok_and(|e| {
                !matches!(e.kind, EventKind::Access(_)) && e.paths.iter().any(is_ours)
            }) {
                touched();
            }
        })
        .map_err(failed)?;
        // Editors save by renaming a new file into place, which only its folder sees.
        for folder in files.iter().filter_map(|file| file.parent()) {
            watcher
                .watch(folder, RecursiveMode::NonRecursive)
                .map_err(failed)?;
        }
        Ok(Self { _watcher: watcher })
    }
}
