//! Keeps the list in step with the screen. A request says all that is wanted, and the sorter does
//! only what differs from the last one that it served, so any number of them can be dropped.

use std::convert::Infallible;
use std::sync::Arc;

use super::app::Message;
use super::listing::{Expectation, Listing, Rows};
use super::session::Evaluated;
use super::words::{Shared, Words};
use crate::collate::progress::{Observer, Progress, Stage};
use crate::collate::{Collator, Options, WordId};
use crate::live::{List, Snapshot, Work};
use crate::syntax::{Level, Source};

/// A shorter list is in order before its progress could be read.
const LONG_LIST: usize = 1 << 15;

/// A newer request has come.
struct Stale;

#[derive(Clone, PartialEq)]
pub struct Request {
    /// The table and deltas as they were opened.
    pub opened: Shared<Evaluated>,
    pub delta_name: String,
    pub delta: Shared<String>,
    pub options: Options,
    pub words: Words,
    pub filter: Option<(String, Level)>,
    pub expect: bool,
    pub beside: Option<Other>,
}

/// An order that is to be shown too.
#[derive(Clone, PartialEq)]
pub enum Other {
    WithoutDelta,
    WithText(Shared<String>),
}

/// A live list, and the words that it has caught up with.
struct Tracked {
    list: List,
    words: Words,
}

impl Tracked {
    /// Returns the work that the words took, if they changed.
    fn catch_up<'a>(
        slot: &'a mut Option<Self>,
        words: &Words,
        collator: &Collator,
        observe: Observer<'_, Stale>,
    ) -> (&'a mut List, Option<Work>) {
        slot.take_if(|tracked| tracked.words.read != words.read);
        let mut changed = slot.is_none();
        let tracked = slot.get_or_insert_with(|| {
            // Any newer request would start from this first order, so it is never given up.
            let mut report = |progress: Progress| observe(progress).or(Ok::<(), Infallible>(()));
            let Ok(list) = List::new(collator.clone(), words.read.words().clone(), &mut report);
            Self {
                list,
                words: Words {
                    added: Shared::default(),
                    removed: Shared::default(),
                    ..words.clone()
                },
            }
        });
        let added: Vec<&str> = words.added[tracked.words.added.len()..]
            .iter()
            .map(|word| &*word.text)
            .collect();
        let removed = &words.removed[tracked.words.removed.len()..];
        // A word may have come and gone since the last request, and must be added to be removed.
        let known = tracked.words.read.words().len() + tracked.words.added.len();
        let (old, new): (Vec<WordId>, Vec<WordId>) =
            removed.iter().partition(|word| word.index() < known);
        for (remove, add) in [(old, added), (new, Vec::new())] {
            if !remove.is_empty() || !add.is_empty() {
                tracked.list.edit_words(&remove, &add);
                changed = true;
            }
        }
        tracked.words = words.clone();
        let work = changed.then(|| tracked.list.snapshot().work());
        (&mut tracked.list, work)
    }
}

#[derive(Default)]
pub struct Sorter {
    served: Option<(Request, Shared<Evaluated>)>,
    main: Option<Tracked>,
    beside: Option<Tracked>,
    /// Whether `main` has yet to be given the order of `served`.
    is_behind: bool,
    work: Work,
    moved: Option<Arc<Snapshot>>,
}

impl Sorter {
    /// Sends each result as soon as it has it, and gives up long work once `is_stale`.
    pub fn serve(
        &mut self,
        request: Request,
        is_stale: &mut dyn FnMut() -> bool,
        send: &mut dyn FnMut(Message),
    ) {
        let (evaluated, collator) = self.evaluate(&request);
        send(Message::Evaluated(
            evaluated.clone(),
            Box::new(collator.clone()),
        ));
        let (is_long, mut told) = (request.words.sequence.len() >= LONG_LIST, None);
        let mut observe = |progress: Progress| {
            if is_long && told.replace(progress) != Some(progress) {
                send(Message::Progress(progress));
            }
            // A sort that is half done is finished, so that steady typing still sees the list move.
            let is_worth_finishing = progress.stage == Stage::Sorting && progress.percent >= 50;
            if is_long && !is_worth_finishing && is_stale() {
                Err(Stale)
            } else {
                Ok(())
            }
        };
        let sorted = self.sort(&request.words, &collator, &mut observe);
        if let Ok(listing) =
            sorted.and_then(|snapshot| self.list(request, evaluated, snapshot, &mut observe))
        {
            send(Message::Listed(Box::new(listing)));
        }
    }

    fn evaluate(&mut self, request: &Request) -> (Shared<Evaluated>, Collator) {
        let last = self
            .served
            .take()
            .filter(|(last, _)| last.opened == request.opened);
        self.is_behind |= last
            .as_ref()
            .is_none_or(|(last, _)| last.options != request.options);
        let mut evaluated = last.map_or_else(|| request.opened.clone(), |(_, evaluated)| evaluated);
        if evaluated.source().text() != *request.delta
            || evaluated.source().name() != request.delta_name
        {
            evaluated = Shared::new(
                evaluated.with(Source::new(&request.delta_name, request.delta.as_str())),
            );
            self.is_behind = true;
        }
        self.served = Some((request.clone(), evaluated.clone()));
        let collator = Collator::new(evaluated.table.clone(), request.options.clone());
        (evaluated, collator)
    }

    fn sort(
        &mut self,
        words: &Words,
        collator: &Collator,
        observe: Observer<'_, Stale>,
    ) -> Result<Arc<Snapshot>, Stale> {
        let is_new = self
            .main
            .as_ref()
            .is_none_or(|tracked| tracked.words.read != words.read);
        let (list, word_work) = Tracked::catch_up(&mut self.main, words, collator, observe);
        if let Some(work) = word_work {
            (self.work, self.moved) = (work, None);
        }
        if self.is_behind && !is_new {
            let rotated = list
                .snapshot()
                .collator()
                .options()
                .preparation
                .duplicates();
            let snapshot = list.set_collator(collator.clone(), observe)?;
            self.work = snapshot.work();
            if !snapshot.moves().is_empty()
                || rotated != collator.options().preparation.duplicates()
            {
                self.moved = Some(snapshot);
            }
        }
        self.is_behind = false;
        Ok(list.snapshot())
    }

    fn list(
        &mut self,
        request: Request,
        evaluated: Shared<Evaluated>,
        snapshot: Arc<Snapshot>,
        observe: Observer<'_, Stale>,
    ) -> Result<Listing, Stale> {
        let (mut moved, mut beside) = (self.moved.clone(), None);
        if let Some(other) = &request.beside {
            let table = match other {
                Other::WithoutDelta => evaluated.beneath.table.clone(),
                Other::WithText(text) => {
                    evaluated
                        .with(Source::new(&request.delta_name, text.as_str()))
                        .table
                }
            };
            let other = Collator::new(table, request.options.clone());
            let (list, _) = Tracked::catch_up(&mut self.beside, &request.words, &other, observe);
            beside = Some(Rows::new(
                list.set_collator(other, observe)?,
                request.filter.as_ref(),
                observe,
            )?);
            // Moves are found at first use, which must not be left to the screen's thread.
            moved = Some(list.set_collator(snapshot.collator().clone(), observe)?)
                .filter(|now| !now.moves().is_empty());
        } else {
            self.beside = None;
        }
        let expectation = request
            .expect
            .then(|| Expectation::new(&snapshot, &request.words.sequence));
        let rows = Rows::new(snapshot, request.filter.as_ref(), observe)?;
        Ok(Listing {
            request,
            evaluated,
            rows,
            work: self.work,
            moved,
            expectation,
            beside,
        })
    }
}
