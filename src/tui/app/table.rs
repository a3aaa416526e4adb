//! The Table pane: what it lists, and the trail that leads back from details and searches.

use ratatui::text::{Line, Span};

use super::{App, Body, Pane, Purpose};
use crate::analysis::browse::{Browser, Script, View};
use crate::analysis::{edit, write};
use crate::syntax::{Level, Origin};
use crate::table::{Symbol, Table};
use crate::tui::analyst::{Entry, Finding, List, Listed, Query, Request};
use crate::tui::text;
use crate::tui::widgets::{Item, Motion, Scroll};

/// How many lines around it are shown with a line of a file that is not being edited.
const CONTEXT_LINES: u32 = 5;

#[derive(Clone)]
pub struct Place {
    pub query: Query,
    /// It may lag behind `query`.
    pub listed: Option<Listed>,
    pub scroll: Scroll,
    is_answered: bool,
}

impl Place {
    fn new(list: List, reveal: Option<Symbol>) -> Self {
        Self {
            query: Query { list, reveal },
            listed: None,
            scroll: Scroll::default(),
            is_answered: false,
        }
    }

    pub fn entries(&self) -> &[Entry] {
        self.listed.as_ref().map_or(&[], |listed| &listed.entries)
    }

    fn selected(&self) -> Option<&Entry> {
        self.entries().get(self.scroll.selected)
    }

    /// The selected line, or else the one whose details these are.
    fn symbol(&self) -> Option<Symbol> {
        let selected = self
            .selected()
            .and_then(Entry::symbol)
            .filter(|_| self.is_answered);
        self.query.reveal.or(selected).or(match self.query.list {
            List::Details(symbol) => Some(symbol),
            _ => None,
        })
    }
}

pub struct TablePane {
    pub place: Place,
    trail: Vec<Place>,
    /// The length of the trail when another pane last jumped here.
    arrival: usize,
    /// Enter was pressed before the search had its hits.
    takes_first_hit: bool,
    /// The symbol under the delta's cursor when the table last followed it.
    followed: Option<Symbol>,
}

impl TablePane {
    /// Opens on the first letter that the delta placed, or else on a.
    pub(super) fn new(table: &Table) -> Self {
        let placed = table
            .changed_lines()
            .filter(|line| line.weights.is_none() && table.is_delta(line.origin.source));
        let letters = placed
            .map(|line| line.symbol)
            .filter(|symbol| symbol.named_after().is_some_and(char::is_alphabetic));
        let first = letters
            .chain([Symbol::first_level('a'), 'a'.into()])
            .find(|&symbol| table.place(symbol).is_some());
        let place = Place::new(List::View(View::Symbols(Level::FIRST), None), first);
        Self {
            place,
            trail: Vec::new(),
            arrival: 0,
            takes_first_hit: false,
            followed: None,
        }
    }

    pub(super) fn symbol(&self) -> Option<Symbol> {
        self.place.symbol()
    }

    fn enter(&mut self, list: List, reveal: Option<Symbol>) {
        // The old rows stay until the new ones come, so that the pane does not blink.
        let next = Place {
            query: Query { list, reveal },
            is_answered: false,
            ..self.place.clone()
        };
        self.trail.push(std::mem::replace(&mut self.place, next));
    }

    /// Shows a line among its neighbours, or a character without one in detail.
    fn show(&mut self, symbol: Symbol, table: &Table) {
        match (table.place(symbol), table.text(symbol)) {
            (None, _) => self.enter(List::Details(symbol), None),
            (_, Some(_)) => self.enter(List::View(View::Characters, None), Some(symbol)),
            (_, None) => self.enter(List::View(View::Symbols(Level::FIRST), None), Some(symbol)),
        }
    }

    pub(super) fn back(&mut self) -> bool {
        self.takes_first_hit = false;
        self.trail.pop().map(|place| self.place = place).is_some()
    }

    /// Whether it shows the line that another pane jumped to.
    pub(super) fn is_at_arrival(&self) -> bool {
        self.trail.len() == self.arrival
    }

    pub(super) fn go(&mut self, motion: Motion) {
        self.place.scroll.go(motion, self.place.entries().len());
    }

    pub(super) fn click(&mut self, row: usize) {
        let scroll = &mut self.place.scroll;
        scroll.selected = scroll.top + row;
    }

    pub(super) fn search(&mut self, query: String) {
        match (&mut self.place.query.list, query.trim().is_empty()) {
            (List::Search(_), true) => _ = self.back(),
            (List::Search(old), false) => (*old, self.place.is_answered) = (query, false),
            (_, false) => self.enter(List::Search(query), None),
            (_, true) => {}
        }
    }

    pub(super) fn accept_search(&mut self) {
        self.takes_first_hit = matches!(self.place.query.list, List::Search(_));
    }

    fn receive(&mut self, query: &Query, listed: Listed) {
        let place = &mut self.place;
        if *query != place.query {
            return;
        }
        let row_of = |entry: &Entry| listed.entries.iter().position(|other| other == entry);
        let was_answered = std::mem::replace(&mut place.is_answered, true);
        let revealed = place
            .query
            .reveal
            .take()
            .and_then(|symbol| row_of(&Entry::Line(symbol)));
        let is_same_list = was_answered && place.query.list == listed.list;
        match revealed {
            Some(row) => place.scroll.jump(row),
            None if !is_same_list => place.scroll.jump(0),
            None if listed.entries.get(place.scroll.selected) == place.selected() => {}
            None => place
                .selected()
                .and_then(row_of)
                .into_iter()
                .for_each(|row| place.scroll.follow(row)),
        }
        place.query.list = listed.list.clone();
        place.listed = Some(listed);
    }
}

impl App {
    pub(super) fn analysis_request(&self) -> Request {
        Request {
            opened: self.opened.clone(),
            evaluated: self.evaluated.clone(),
            options: self.collator.options().clone(),
            words: self.words.list.clone(),
            stem: self
                .delta
                .completion
                .as_ref()
                .and_then(|completing| completing.pending.clone()),
            query: (!self.layout.frame(Pane::Table).is_empty())
                .then(|| self.table.place.query.clone()),
        }
    }

    pub(super) fn receive_finding(&mut self, finding: Finding) {
        match finding {
            Finding::Listed(query, listed) => self.table.receive(&query, listed),
            Finding::Completed(stem, offers) => self.receive_completions(&stem, offers),
            Finding::Checked(checked) => self.problems.receive(checked),
            Finding::Unlisted(unlisted) => self.problems.unlisted = unlisted,
            Finding::Done(request) => self.analysed = Some(*request),
        }
    }

    pub(super) fn settle_table(&mut self) {
        let (pane, table, editor) = (&mut self.table, &self.evaluated.table, &self.delta.editor);
        if self.pane == Pane::Delta {
            let under_cursor = edit::symbol_at(table, editor.line(editor.row()), editor.offset());
            let symbol = under_cursor.filter(|&symbol| table.place(symbol).is_some());
            if std::mem::replace(&mut pane.followed, symbol) != symbol && symbol.is_some() {
                pane.place.query.reveal = symbol;
            }
        }
        if pane.place.is_answered && std::mem::take(&mut pane.takes_first_hit) {
            pane.symbol()
                .into_iter()
                .for_each(|symbol| pane.show(symbol, table));
        }
        let rows = self.rows_in(Pane::Table);
        if rows > 0 {
            self.table
                .place
                .scroll
                .settle(self.table.place.entries().len(), rows);
        }
    }

    pub fn search_table(&mut self) {
        let query = match &self.table.place.query.list {
            List::Search(query) => query.clone(),
            _ => String::new(),
        };
        self.open_bar(Purpose::SearchTable, query);
    }

    pub fn open_details(&mut self) {
        let place = &self.table.place;
        match (
            place.selected().filter(|_| place.is_answered),
            place.symbol(),
        ) {
            (Some(&Entry::Origin(origin, _)), symbol) => self.jump_to_line(origin, symbol),
            (Some(Entry::Fact(..) | Entry::Heading(_)), _) | (_, None) => {}
            (_, Some(symbol)) if place.query.list == List::Details(symbol) => {
                self.table.show(symbol, &self.evaluated.table)
            }
            (_, Some(symbol)) => self.table.enter(List::Details(symbol), None),
        }
    }

    pub fn list_users(&mut self) {
        if let Some(symbol) = self.table.symbol() {
            self.table.enter(List::Users(symbol), None);
        }
    }

    fn view_and_script(&self) -> (View, Option<Script>) {
        let places = self.table.trail.iter().chain([&self.table.place]);
        let mut views = places.filter_map(|place| match place.query.list {
            List::View(view, script) => Some((view, script)),
            _ => None,
        });
        views.next_back().unwrap_or((View::Characters, None))
    }

    fn set_view(&mut self, view: View, script: Option<Script>) {
        self.table.enter(List::View(view, script), None);
        self.table.trail.clear();
    }

    pub fn choose_view(&mut self) {
        let views = Browser::new(&self.collator)
            .views()
            .into_iter()
            .map(|view| Item::new(view.title(), "", view));
        self.choose("View", views, &self.view_and_script().0, |app, view| {
            app.set_view(view, app.view_and_script().1)
        });
    }

    pub fn choose_script(&mut self) {
        let scripts = Browser::new(&self.collator).scripts().into_iter();
        let scripts = scripts.map(|(script, count)| {
            Item::new(
                script.full_name(),
                text::count(count, "character"),
                Some(script),
            )
        });
        let options = [Item::new("all scripts", "", None)]
            .into_iter()
            .chain(scripts);
        self.choose(
            "Script",
            options,
            &self.view_and_script().1,
            |app, script| app.set_view(app.view_and_script().0, script),
        );
    }

    pub(super) fn table_text(&self) -> Option<String> {
        let (table, symbol) = (&self.evaluated.table, self.table.symbol()?);
        Some(
            table
                .line(symbol)
                .map_or_else(|| table.spell(symbol), |line| write::line(table, &line)),
        )
    }

    /// Goes to a line wherever it is: in the delta, in the table, or in a file between them.
    /// `symbol` is what is shown in the table already.
    pub(super) fn jump_to_line(&mut self, origin: Origin, symbol: Option<Symbol>) {
        let table = self.evaluated.table.clone();
        if origin.source == self.evaluated.edited {
            self.delta.show_line(origin.line as usize);
            return self.jump(Pane::Delta);
        }
        let placed = table
            .lines()
            .find(|line| line.origin == origin)
            .map(|line| line.symbol);
        if let Some(placed) = placed.filter(|&placed| Some(placed) != symbol) {
            return self.jump_to_symbol(placed);
        }
        let source = table.source(origin.source);
        let around = origin.line.saturating_sub(CONTEXT_LINES).max(1)
            ..=origin.line.saturating_add(CONTEXT_LINES);
        let lines = around.map(|number| {
            let (mark, style) = if number == origin.line {
                ('▶', self.theme.strong)
            } else {
                (' ', self.theme.faint)
            };
            let text = source.line(number).replace('\t', " ");
            Line::from(vec![
                Span::styled(format!("{mark}{number:>6}  "), self.theme.faint),
                Span::styled(text, style),
            ])
        });
        self.open(
            source.name().to_owned(),
            Body::Page {
                lines: lines.collect(),
                top: 0,
            },
        );
    }

    pub(super) fn jump_to_symbol(&mut self, symbol: Symbol) {
        self.table.show(symbol, &self.evaluated.table);
        self.table.arrival = self.table.trail.len();
        self.jump(Pane::Table);
    }
}
