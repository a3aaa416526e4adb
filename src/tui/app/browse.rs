//! The picker of files and built-ins.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::popup::{Typed, item};
use super::save::typed_path;
use super::{Action, App, Body};
use crate::builtin;
use crate::files::{self, InstalledLocale, LocaleFolders};
use crate::tui::widgets::{Item, Picker};

/// A picker of files: its title, the built-ins that it lists too, and what it does with a choice.
#[derive(Clone, Copy)]
pub struct Browser {
    pub title: &'static str,
    pub built_in: fn() -> Vec<Item<Action>>,
    pub open: fn(&mut App, PathBuf),
}

pub fn installed_locales(open: fn(&mut App, PathBuf)) -> Vec<Item<Action>> {
    let installed = LocaleFolders::from_environment().installed();
    if installed.is_empty() {
        return vec![item("no locale sources are installed", "", |app| {
            app.fail("No locales", &LocaleFolders::NONE_INSTALLED)
        })];
    }
    let choice = |InstalledLocale { name, title }| {
        item(name.clone(), title, move |app| {
            open(app, name.clone().into())
        })
    };
    installed.into_iter().map(choice).collect()
}

impl App {
    pub(super) fn browse(&mut self, browser: Browser, folder: PathBuf) {
        self.before_next_key(move |app| {
            let entries = match files::list_folder(&folder) {
                Ok(entries) => entries,
                Err(error) => return app.fail("Not opened", &error),
            };
            let is_here = folder == Path::new(".");
            let mut items = if is_here {
                (browser.built_in)()
            } else {
                Vec::new()
            };
            let (folders, files): (Vec<_>, Vec<_>) = entries
                .into_iter()
                .filter(|entry| !entry.name.starts_with('.'))
                .partition(|entry| entry.is_folder);
            let files = files.into_iter().map(|entry| {
                // Only a name that is also a built-in's needs its `./`.
                let is_plain =
                    builtin::delta(&entry.name).is_none() && builtin::table(&entry.name).is_none();
                let path = entry
                    .path
                    .strip_prefix(".")
                    .ok()
                    .filter(|_| is_plain)
                    .unwrap_or(&entry.path)
                    .to_owned();
                item(entry.name, "", move |app| (browser.open)(app, path.clone()))
            });
            items.splice(..0, files);
            let folders = folders
                .into_iter()
                .map(|entry| (entry.name, entry.path))
                .chain([("..".into(), folder.join(".."))]);
            items.extend(folders.map(|(name, path)| {
                item(format!("{name}/"), "folder", move |app| {
                    app.browse(browser, path.clone())
                })
            }));
            let base = if is_here {
                PathBuf::new()
            } else {
                folder.clone()
            };
            let submit = Rc::new(move |app: &mut App, typed: &str| {
                let path = base.join(typed_path(typed));
                app.before_next_key(move |app| match files::list_folder(&path) {
                    Ok(_) => app.browse(browser, path),
                    Err(_) => (browser.open)(app, path),
                });
                Ok(())
            });
            let title = if is_here {
                browser.title.to_owned()
            } else {
                format!("{} in {}", browser.title, files::name_of(&folder))
            };
            app.open(
                title,
                Body::Menu {
                    picker: Picker::new(items),
                    typed: Some(Typed {
                        verb: "open",
                        wins: |query| query.contains(std::path::is_separator),
                        submit,
                    }),
                },
            );
        });
    }
}
