//! What differs between the present order and another one.

use std::path::PathBuf;

use ratatui::text::Line;

use super::browse::{built_in_deltas, built_in_tables, installed_locales};
use super::popup::item;
use super::{App, Body};
use crate::analysis::diff;
use crate::collate::{Collator, Entries, Strings};
use crate::files::{FileError, Order};
use crate::syntax::Source;
use crate::table::Tailoring;

/// A page is laid out anew at each key, so a longer report is left to `cttx diff`.
const MOST_LINES: usize = 400;

impl App {
    pub fn choose_diff(&mut self) {
        self.menu(
            "Diff: from which order to the present one?",
            vec![
                item("without the delta", "", |app| {
                    let (beneath, options) =
                        (app.opened.beneath.table.clone(), app.order.options());
                    app.diff(move || Ok(Collator::new(beneath, options)));
                }),
                item("as last saved", "", |app| {
                    let saved = Source::new(
                        format!("{} as saved", app.delta.file.name),
                        app.delta.saved.as_str(),
                    );
                    let (opened, options) = (app.opened.clone(), app.order.options());
                    app.diff(move || Ok(Collator::new(opened.with(saved).table, options)));
                }),
                item("another delta", "on the same table", |app| {
                    app.pick("Diff from a delta", built_in_deltas, Self::diff_with_delta)
                }),
                item("another table", "with the same delta", |app| {
                    app.pick("Diff from a table", built_in_tables, Self::diff_with_table)
                }),
                item("a glibc locale", "", |app| {
                    app.pick(
                        "Diff from a locale",
                        installed_locales,
                        Self::diff_with_locale,
                    )
                }),
            ],
        );
    }

    fn diff_with_delta(&mut self, name: PathBuf) {
        let mut order = self.order_for_delta();
        order.deltas.push(name);
        self.diff_with(order, None);
    }

    fn diff_with_table(&mut self, name: PathBuf) {
        let delta = self
            .order
            .locale
            .is_none()
            .then(|| self.evaluated_now().source().clone());
        self.diff_with(
            Order {
                table: Some(name),
                ..self.order_for_delta()
            },
            delta,
        );
    }

    fn diff_with_locale(&mut self, name: PathBuf) {
        self.diff_with(self.order_for_locale(name), None);
    }

    fn diff_with(&mut self, order: Order, on_top: Option<Source>) {
        self.diff(move || {
            let mut tailoring: Tailoring = order.load()?.tailoring;
            on_top
                .into_iter()
                .for_each(|delta| _ = tailoring.push(delta));
            Ok(Collator::new(tailoring.evaluate().table, order.options()))
        });
    }

    fn diff(&mut self, other: impl FnOnce() -> Result<Collator, FileError> + Send + 'static) {
        let (evaluated, options, list) = (
            self.evaluated_now(),
            self.order.options(),
            self.words.list.clone(),
        );
        let work = move || -> Result<_, FileError> {
            let entries = Entries::new(list.texts().collect::<Strings>(), &options.preparation);
            let (other, present) = (other()?, Collator::new(evaluated.table.clone(), options));
            let orders = [&other, &present];
            Ok([
                ("The order", diff::compare(orders).lines()),
                (
                    "The words of this list",
                    diff::compare_words(orders, &entries).lines(&entries),
                ),
            ])
        };
        self.start("comparing", work, |app, report| match report {
            Ok(sections) => {
                let mut lines = Vec::new();
                for (heading, section) in sections {
                    let more = section.len().saturating_sub(MOST_LINES);
                    lines.push(Line::styled(heading, app.theme.accent));
                    lines.extend(section.into_iter().take(MOST_LINES).map(Line::raw));
                    lines.extend((more > 0).then(|| {
                        Line::styled(
                            format!("… and {more} more lines, which `cttx diff` prints"),
                            app.theme.faint,
                        )
                    }));
                    lines.push(Line::default());
                }
                lines.pop();
                app.open("Diff", Body::Page { lines, top: 0 });
            }
            Err(error) => app.fail("Not compared", &error),
        });
    }
}
