//! The header, which says what order this is, and the footer, which says what can be done.

use std::path::Path;

use super::Frame;
use crate::files::name_of;
use crate::syntax::allkeys::Variable;
use crate::tui::app::App;
use crate::tui::text;

pub fn header(frame: &mut Frame, app: &App) {
    let theme = &app.theme;
    let mut pen = frame.pen(app.layout.header, 0);
    pen.fill(theme.bar).skip(1).last(1);
    if let Some(expectation) = app
        .words
        .listing
        .as_ref()
        .and_then(|listing| listing.expectation.as_ref())
    {
        let (mark, style) = if expectation.failed == 0 {
            ("✓", theme.good)
        } else {
            ("✗", theme.error)
        };
        let in_order = text::number(expectation.pairs - expectation.failed);
        pen.put_right(
            &format!(
                "  {mark} {in_order} of {} in order",
                text::count(expectation.pairs, "pair")
            ),
            style,
        );
    }
    let (errors, warnings) = app.problem_counts();
    if errors > 0 {
        pen.put_right(
            &format!("  ✗ {}", text::count(errors, "error")),
            theme.error,
        );
    } else if warnings > 0 {
        pen.put_right(
            &format!("  ! {}", text::count(warnings, "warning")),
            theme.warning,
        );
    }

    let short = |path: &Path| name_of(path.file_name().map_or(path, Path::new));
    let table = match app.evaluated.table.sources().first() {
        _ if app.order.locale.is_some() => "glibc".to_owned(),
        Some(source) if crate::builtin::table(source.name()).is_some() => {
            format!("CTT {}", source.name())
        }
        source => short(Path::new(source.map_or("", |source| source.name()))),
    };
    pen.put(&table, theme.accent).put(" · ", theme.faint);
    for earlier in &app.order.deltas {
        pen.put(&format!("{} + ", short(earlier)), theme.faint);
    }
    pen.put(app.delta.file.short_name(), theme.strong);
    pen.put(app.delta.state(), theme.warning);
    for choice in choices(app) {
        pen.put(" · ", theme.faint).put(&choice, theme.keyword);
    }
    let directions = app.collator.directions();
    let backward = directions
        .last()
        .and_before()
        .filter(|&level| directions.is_backward(level));
    let forms = [
        format!(" · {directions}"),
        backward
            .map(|level| format!(" · level {level} backward"))
            .collect(),
    ];
    if let Some(form) = forms.iter().find(|form| text::width(form) <= pen.room()) {
        pen.put(form, theme.faint);
    }
}

/// The options that were chosen, as against left to their defaults.
fn choices(app: &App) -> impl Iterator<Item = String> {
    let order = &app.order;
    let steps: Vec<_> = order
        .preparation
        .steps()
        .iter()
        .map(|step| step.name())
        .collect();
    let lower = |name: String| name.to_lowercase();
    [
        order.method.map(|method| lower(format!("{method:?}"))),
        order.level.map(|level| format!("up to level {level}")),
        order
            .normalization
            .map(|normalization| lower(format!("normalize {normalization:?}"))),
        (order.variable == Some(Variable::NonIgnorable)).then(|| "non-ignorable".to_owned()),
        (!steps.is_empty()).then(|| steps.join(",")),
    ]
    .into_iter()
    .flatten()
}

pub fn footer(frame: &mut Frame, app: &App) {
    let theme = &app.theme;
    let mut pen = frame.pen(app.layout.footer, 0);
    pen.fill(theme.bar).last(1);
    match (&app.notice, &app.bar) {
        (Some(notice), _) if notice.is_warning => {
            _ = pen.put(&format!(" ! {}", notice.text), theme.warning)
        }
        (Some(notice), _) => _ = pen.skip(1).put(&notice.text, theme.good),
        (None, Some(bar)) => _ = pen.skip(1).put(bar.purpose.guidance(), theme.faint),
        (None, None) => {
            for hint in app.hints() {
                pen.skip(1)
                    .put(&hint.key, theme.accent)
                    .skip(1)
                    .put(hint.label, ratatui::style::Style::new())
                    .skip(1);
            }
        }
    }
    let status = app.status();
    if pen.room() > text::width(&status) {
        pen.put_right(
            &status,
            if status.ends_with(" ms") {
                theme.faint
            } else {
                theme.warning
            },
        );
    }
}
