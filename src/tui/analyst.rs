//! Lists the table, completes and lints, on a thread of its own so that none of it delays a re-sort.

use super::app::Message;
use super::session::Evaluated;
use super::text;
use super::words::{Shared, Words};
use crate::analysis::browse::{Browser, Script, View};
use crate::analysis::edit::{self, Completions};
use crate::analysis::labels::{Labels, line_label};
use crate::analysis::lint;
use crate::analysis::write::{code_points, text_name};
use crate::collate::{Collator, Options};
use crate::syntax::{Diagnostic, Level, Origin, Span};
use crate::table::{Normalization, Symbol};

const REMARK_WIDTH: usize = 60;

/// What the Table pane can list.
#[derive(Clone, Debug, PartialEq)]
pub enum List {
    View(View, Option<Script>),
    Search(String),
    Details(Symbol),
    Users(Symbol),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub list: List,
    /// A line to show. If a plain view lacks it, the answer is the view that has it.
    pub reveal: Option<Symbol>,
}

#[derive(Clone, PartialEq)]
pub struct Request {
    pub opened: Shared<Evaluated>,
    pub evaluated: Shared<Evaluated>,
    pub options: Options,
    pub words: Words,
    /// Nothing while the pane is hidden.
    pub query: Option<Query>,
    pub stem: Option<Stem>,
}

/// A line of the delta, and the byte at which it is to be completed.
#[derive(Clone, PartialEq)]
pub struct Stem {
    pub line: String,
    pub cursor: usize,
}

impl Stem {
    /// Nothing is offered before a word is begun, or once it is whole.
    pub fn complete(&self, labels: &Labels) -> Option<Completions> {
        edit::complete(labels, &self.line, self.cursor).filter(|found| {
            let typed = &self.line[found.range.clone()];
            !typed.is_empty()
                && found
                    .items
                    .iter()
                    .all(|item| item.insert.trim_end() != typed)
        })
    }
}

/// A row of the Table pane.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Line(Symbol),
    Weight(Level, Symbol),
    Heading(Box<str>),
    Fact(&'static str, Box<str>),
    Origin(Origin, Box<str>),
}

impl Entry {
    pub fn symbol(&self) -> Option<Symbol> {
        match self {
            Self::Line(symbol) | Self::Weight(_, symbol) => Some(*symbol),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Listed {
    pub list: List,
    pub browser: Browser,
    pub entries: Shared<Vec<Entry>>,
}

/// The faults of one evaluation, lints included, in the order of their places.
pub struct Checked {
    pub evaluated: Shared<Evaluated>,
    pub diagnostics: Vec<Diagnostic>,
}

pub enum Finding {
    Listed(Query, Listed),
    Completed(Stem, Option<Completions>),
    Checked(Checked),
    /// The characters of the word list that have no line, each with a sentence on it.
    Unlisted(Vec<(char, String)>),
    /// All of a request has been answered.
    Done(Box<Request>),
}

/// What is known of one order.
struct Known {
    evaluated: Shared<Evaluated>,
    collator: Collator,
    browser: Browser,
    listed: Option<Listed>,
    is_checked: bool,
    checked_words: Option<Words>,
}

#[derive(Default)]
pub struct Analyst {
    known: Option<Known>,
    /// Whether the table under the delta has lines for all the words' characters.
    covered: Option<(Coverage, bool)>,
}

type Coverage = (Shared<Evaluated>, Words, Normalization);

impl Analyst {
    pub fn serve(
        &mut self,
        request: Request,
        is_stale: &mut dyn FnMut() -> bool,
        send: &mut dyn FnMut(Message),
    ) {
        let mut send = |finding| send(Message::Analysed(Box::new(finding)));
        if let Some(stem) = &request.stem {
            send(Finding::Completed(
                stem.clone(),
                stem.complete(&request.evaluated.labels),
            ));
        }
        if is_stale() {
            return;
        }
        self.known.take_if(|known| {
            known.evaluated != request.evaluated || *known.collator.options() != request.options
        });
        let known = self.known.get_or_insert_with(|| {
            let collator = Collator::new(request.evaluated.table.clone(), request.options.clone());
            let (evaluated, browser) = (request.evaluated.clone(), Browser::new(&collator));
            Known {
                evaluated,
                collator,
                browser,
                listed: None,
                is_checked: false,
                checked_words: None,
            }
        });
        if let Some(query) = &request.query {
            send(Finding::Listed(query.clone(), known.answer(query)));
        }
        if !std::mem::replace(&mut known.is_checked, true) {
            let mut diagnostics =
                lint::diagnose(&known.collator, known.evaluated.diagnostics.clone());
            diagnostics.sort_by_key(|diagnostic| (diagnostic.span.origin, !diagnostic.is_error()));
            send(Finding::Checked(Checked {
                evaluated: known.evaluated.clone(),
                diagnostics,
            }));
        }
        if is_stale() {
            return;
        }
        if known.checked_words.replace(request.words.clone()).as_ref() != Some(&request.words) {
            let collator = known.collator.clone();
            send(Finding::Unlisted(self.unlisted(&request, &collator)));
        }
        send(Finding::Done(Box::new(request)));
    }

    fn unlisted(&mut self, request: &Request, collator: &Collator) -> Vec<(char, String)> {
        let Request {
            opened,
            words,
            options,
            ..
        } = request;
        // A delta only adds lines, so a list that the table covers need not be read at each keystroke.
        let subject = (opened.clone(), words.clone(), options.normalization);
        self.covered.take_if(|(known, _)| *known != subject);
        let (_, is_covered) = self.covered.get_or_insert_with(|| {
            let beneath = Collator::new(opened.beneath.table.clone(), options.clone());
            (subject, lint::unlisted(&beneath, words.texts()).is_empty())
        });
        let found = if *is_covered {
            Vec::new()
        } else {
            lint::unlisted(collator, words.texts())
        };
        found
            .iter()
            .map(|unlisted| {
                (
                    unlisted.character,
                    unlisted.diagnostic(collator, Span::default()).message,
                )
            })
            .collect()
    }
}

impl Known {
    fn answer(&mut self, query: &Query) -> Listed {
        let listed = self.list(&query.list);
        let is_plain = matches!(
            query.list,
            List::View(View::Symbols(_) | View::Characters | View::All, None)
        );
        match query.reveal {
            Some(symbol) if is_plain && !listed.entries.contains(&Entry::Line(symbol)) => {
                self.list(&List::View(self.browser.view_of(symbol), None))
            }
            _ => listed,
        }
    }

    fn list(&mut self, list: &List) -> Listed {
        let browser = &self.browser;
        self.listed.take_if(|listed| listed.list != *list);
        let listed = self.listed.get_or_insert_with(|| {
            let lines = |symbols: Vec<Symbol>| symbols.into_iter().map(Entry::Line).collect();
            let entries = match list {
                List::View(view, script) => lines(browser.rows(*view, *script)),
                List::Search(query) => {
                    lines(browser.search(query).iter().map(|hit| hit.symbol).collect())
                }
                List::Users(symbol) => lines(browser.users(*symbol)),
                List::Details(symbol) => details(browser, *symbol),
            };
            Listed {
                list: list.clone(),
                browser: browser.clone(),
                entries: Shared::new(entries),
            }
        });
        listed.clone()
    }
}

fn details(browser: &Browser, symbol: Symbol) -> Vec<Entry> {
    let detail = browser.detail(symbol);
    let described = |text: &str| format!("{}  {}", code_points(text), text_name(text)).into();
    let mut entries = vec![Entry::Line(symbol)];
    entries.extend(
        browser
            .table()
            .text(symbol)
            .map(|text| Entry::Fact("character", described(&text))),
    );
    entries.extend(
        detail
            .decomposition
            .map(|parts| Entry::Fact("decomposes", described(&parts))),
    );
    entries.extend(
        detail
            .row
            .origin
            .map(|origin| Entry::Origin(origin, line_label(browser.table(), origin).into())),
    );
    entries.extend(
        detail
            .place
            .map(|place| Entry::Fact("weighs", place.to_string().into())),
    );
    for (level, weights) in browser
        .table()
        .base_levels()
        .and_before()
        .zip(detail.levels)
    {
        if weights.is_empty() {
            entries.push(Entry::Fact("ignored", format!("at level {level}").into()));
        }
        entries.extend(
            weights
                .into_iter()
                .map(|weight| Entry::Weight(level, weight)),
        );
    }
    let remarks = detail
        .remarks
        .iter()
        .flat_map(|remark| text::wrap(&remark.as_str().into(), REMARK_WIDTH));
    entries.extend(remarks.map(|line| Entry::Fact("", line.to_string().into())));
    let neighbours: Vec<Symbol> = detail.neighbours.into_iter().flatten().collect();
    let counted = |symbols: &[Symbol]| text::count(symbols.len(), "character");
    for (heading, symbols) in [
        ("Its neighbours".to_owned(), neighbours),
        (
            format!("The same at level 1: {}", counted(&detail.sharers)),
            detail.sharers,
        ),
        (
            format!("Used as a weight by {}", counted(&detail.users)),
            detail.users,
        ),
    ] {
        entries.extend((!symbols.is_empty()).then(|| Entry::Heading(heading.into())));
        entries.extend(symbols.into_iter().map(Entry::Line));
    }
    entries
}
