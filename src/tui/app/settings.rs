//! The menus that change how strings are ordered, and how the screen looks.

use std::path::PathBuf;

use super::browse::built_in_tables;
use super::popup::item;
use super::{App, TablePane};
use crate::analysis::labels::level_label;
use crate::collate::Method;
use crate::collate::prepare::{Preparation, Step};
use crate::files::{self, Order};
use crate::syntax::allkeys::Variable;
use crate::syntax::{Directions, Level, Source};
use crate::table::Normalization;
use crate::tui::session::Evaluated;
use crate::tui::theme::{Theme, ThemeName};
use crate::tui::widgets::Item;
use crate::tui::words::Shared;

fn turned(directions: Directions, backward: Option<Level>, position: Option<Level>) -> Directions {
    directions
        .last()
        .and_before()
        .fold(Directions::forward(directions.last()), |mut new, level| {
            if directions.is_backward(level) != (backward == Some(level)) {
                new = new.with_backward(level);
            }
            if directions.has_position(level) != (position == Some(level)) {
                new = new.with_position(level);
            }
            new
        })
}

impl App {
    pub fn choose_table(&mut self) {
        if self.order.locale.is_some() {
            return self.warn("A locale brings its own table; open a delta to choose one");
        }
        self.pick("Table", built_in_tables, Self::set_table);
    }

    fn set_table(&mut self, table: PathBuf) {
        self.change_table(Order {
            table: Some(table),
            ..self.order.clone()
        });
    }

    /// Puts the delta, as it is in the editor, on another table.
    fn change_table(&mut self, order: Order) {
        let delta = Source::new(&self.delta.file.name, self.delta.editor.text().as_str());
        let (table, variable) = (order.table.clone(), order.variable);
        let load = move || {
            order
                .load()
                .map(|loaded| (Evaluated::on(loaded.tailoring, delta), loaded.notices))
        };
        self.start("loading the table", load, move |app, loaded| match loaded {
            Ok((evaluated, notices)) => {
                (app.order.table, app.order.variable) = (table, variable);
                app.table = TablePane::new(&evaluated.table);
                app.opened = Shared::new(evaluated);
                app.report(&notices);
            }
            Err(error) => app.fail("Not opened", &error),
        });
    }

    pub fn choose_variable(&mut self) {
        if self.order.locale.is_some() {
            return self.warn("A locale has its punctuation weighted already");
        }
        let options = [
            Item::new(
                "shifted",
                "punctuation waits for level 4",
                Variable::Shifted,
            ),
            Item::new(
                "non-ignorable",
                "punctuation weighs like letters",
                Variable::NonIgnorable,
            ),
        ];
        self.choose(
            "Punctuation",
            options,
            &self.order.variable.unwrap_or_default(),
            |app, variable| {
                app.change_table(Order {
                    variable: Some(variable),
                    ..app.order.clone()
                });
            },
        );
    }

    pub fn choose_strength(&mut self) {
        let last = self.collator.directions().last();
        let options = last.and_before().map(|level| {
            let counted: Vec<_> = level
                .and_before()
                .map(level_label)
                .filter(|word| !word.is_empty())
                .collect();
            Item::new(
                format!("up to level {level}"),
                counted.join(", "),
                Some(level).filter(|&level| level < last),
            )
        });
        let current = self.order.level.filter(|&level| level < last);
        self.choose("Strength", options, &current, |app, level| {
            app.order.level = level
        });
    }

    pub fn choose_method(&mut self) {
        let options = [
            Item::new(
                "strcoll",
                "glibc, as in sort, ls and PostgreSQL",
                Method::Strcoll,
            ),
            Item::new("strxfrm", "glibc, by its sort keys", Method::Strxfrm),
            Item::new("iso", "ISO/IEC 14651, clause 6.2.2", Method::Iso),
            Item::new(
                "uca",
                "the Unicode Collation Algorithm, as in ICU",
                Method::Uca,
            ),
        ];
        let is_locale = self.order.locale.is_some();
        let options = options
            .into_iter()
            .filter(|option| is_locale || !option.value.is_libc());
        self.choose(
            "Method",
            options,
            &self.order.options().method,
            |app, method| app.order.method = Some(method),
        );
    }

    pub fn choose_normalization(&mut self) {
        let options = [
            Item::new(
                "nfd",
                "canonically equivalent strings compare equal",
                Normalization::Nfd,
            ),
            Item::new("none", "the table is read literally", Normalization::None),
        ];
        let current = self.order.options().normalization;
        self.choose("Normalization", options, &current, |app, chosen| {
            app.order.normalization = Some(chosen)
        });
    }

    pub fn choose_preparation(&mut self) {
        let switches = Step::all().map(|step| {
            let mark = if self.order.preparation.has(step.name()) {
                "✓"
            } else {
                " "
            };
            item(
                step.name(),
                format!("{} {mark}", step.summary()),
                move |app| {
                    let mut preparation = app.order.preparation.clone();
                    preparation.toggle(step.clone());
                    app.prepare_with(preparation)
                        .unwrap_or_else(|cause| app.warn(cause));
                },
            )
        });
        let mut items = Vec::from(switches);
        items.push(item("none", "switch every step off  ", |app| {
            app.order.preparation = Preparation::default()
        }));
        items.push(item(
            "type the steps",
            "with your own choices and lists  ",
            Self::type_preparation,
        ));
        self.menu("Preparation: switch a step on or off", items);
    }

    fn type_preparation(&mut self) {
        let help =
            "As --prepare takes them, such as: decimal=comma,articles=le+la,replace=@list.txt";
        self.prompt(
            "Preparation",
            help,
            &self.order.preparation.to_string(),
            |app, steps| {
                let mut notices = Vec::new();
                let preparation = match steps.trim() {
                    "" => Preparation::default(),
                    steps => files::read_preparation(steps, &mut notices)
                        .map_err(|error| error.to_string())?,
                };
                app.report(&notices);
                app.prepare_with(preparation)
            },
        );
    }

    fn prepare_with(&mut self, preparation: Preparation) -> Result<(), String> {
        self.words
            .list
            .read
            .check_rotations(&preparation)
            .map_err(|error| error.to_string())?;
        self.order.preparation = preparation;
        Ok(())
    }

    /// Directions belong to the delta, so choosing them writes its `order_start` line.
    pub fn choose_directions(&mut self) {
        if self.order.locale.is_some() {
            return self
                .warn("A locale has directions for each section: edit its order_start lines");
        }
        let now = self.collator.directions();
        let choice = |label: String, directions: Directions| {
            item(label, directions.to_string(), move |app| {
                app.write_directions(directions)
            })
        };
        let last = now.last();
        // `position` is for a last level that is scanned forward (6.2.2).
        let turnable = last.and_before().filter(|&level| !now.has_position(level));
        let mut items: Vec<_> = turnable
            .map(|level| {
                let direction = if now.is_backward(level) {
                    "forward"
                } else {
                    "backward"
                };
                choice(
                    format!("level {level} {direction}"),
                    turned(now, Some(level), None),
                )
            })
            .collect();
        if !now.is_backward(last) {
            let verb = if now.has_position(last) {
                "without"
            } else {
                "with"
            };
            items.push(choice(
                format!("level {last} {verb} position"),
                turned(now, None, Some(last)),
            ));
        }
        self.menu("Directions", items);
    }

    pub fn choose_theme(&mut self) {
        if ThemeName::choose(Some(ThemeName::Dark)) == ThemeName::None {
            return self.say("NO_COLOR is set, so there are no colours to choose");
        }
        let options = [
            Item::new("dark", "", ThemeName::Dark),
            Item::new("light", "", ThemeName::Light),
            Item::new("none", "the terminal's own colours", ThemeName::None),
        ];
        self.choose("Theme", options, &{ self.theme.name }, |app, name| {
            app.theme = Theme::new(name)
        });
    }

    pub fn toggle_mouse(&mut self) {
        self.mouse = !self.mouse;
        self.say(if self.mouse {
            "The mouse is on"
        } else {
            "The mouse is off: the terminal selects text again"
        });
    }
}
