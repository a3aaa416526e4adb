//! The picker of files and built-ins.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::popup::{Typed, item};
use super::save::typed_path;
use super::{Action, App, Body};
use crate::builtin;
use crate::files::{self, InstalledLocale, LocaleFolders};
use crate::tui::widgets::{Item, Picker};

/// What a picker does with a choice.
type Open = fn(&mut App, PathBuf);
/// What a picker lists besides files.
type BuiltIn = fn(Open) -> Vec<Item<Action>>;

#[derive(Clone, Copy)]
struct Browser {
    title: &'static str,
    built_in: BuiltIn,
    open: Open,
}

pub fn installed_locales(open: Open) -> Vec<Item<Action>> {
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

pub fn built_in_tables(open: Open) -> Vec<Item<Action>> {
    let tables = builtin::TABLES.iter();
    tables
        .map(|table| {
            item(table.name, table.description, move |app| {
                open(app, table.name.into())
            })
        })
        .collect()
}

pub fn built_in_deltas(open: Open) -> Vec<Item<Action>> {
    let deltas = builtin::DELTAS.iter();
    deltas
        .map(|delta| {
            item(delta.name, delta.description(), move |app| {
                open(app, delta.name.into())
            })
        })
        .collect()
}

impl App {
    /// Opens a picker on the working folder.
    pub(super) fn pick(&mut self, title: &'static str, built_in: BuiltIn, open: Open) {
        self.browse(
            Browser {
                title,
                built_in,
                open,
            },
            ".".into(),
        );
    }

    fn browse(&mut self, browser: Browser, folder: PathBuf) {
        self.before_next_key(move |app| {
            let entries = match files::list_folder(&folder) {
                Ok(entries) => entries,
                Err(error) => return app.fail("Not opened", &error),
            };
            let is_here = folder == Path::new(".");
            let mut items = if is_here {
                (browser.built_in)(browser.open)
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
