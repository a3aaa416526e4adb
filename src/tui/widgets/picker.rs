//! A list that narrows, by fuzzy matching, to what is typed above it.

use std::cmp::Reverse;

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use ratatui::text::Line;

use super::{Field, Scroll};

pub struct Item<T> {
    pub label: String,
    /// Shown to the right of the label: a key, or a few words.
    pub note: String,
    /// Shown under the list while the item is selected.
    pub preview: Vec<Line<'static>>,
    pub value: T,
}

impl<T> Item<T> {
    pub fn new(label: impl Into<String>, note: impl Into<String>, value: T) -> Self {
        Self {
            label: label.into(),
            note: note.into(),
            preview: Vec::new(),
            value,
        }
    }
}

pub struct Picker<T> {
    pub query: Field,
    pub scroll: Scroll,
    items: Vec<Item<T>>,
    /// Indices of the items that match, best first.
    matches: Vec<usize>,
}

impl<T> Picker<T> {
    pub fn new(items: Vec<Item<T>>) -> Self {
        let matches = (0..items.len()).collect();
        Self {
            query: Field::default(),
            scroll: Scroll::default(),
            items,
            matches,
        }
    }

    /// Ranks the items anew. A label that holds the query as it was typed beats any looser match.
    pub fn narrow(&mut self) {
        let matcher = SkimMatcherV2::default().ignore_case();
        let query = self.query.text.trim().to_lowercase();
        let rank = |item: &Item<T>| {
            let label = item.label.to_lowercase();
            if label.contains(&query) {
                return Some((
                    2 + u8::from(label.starts_with(&query)) + u8::from(label == query),
                    0,
                ));
            }
            if item.note.to_lowercase().contains(&query) {
                return Some((1, 0));
            }
            let scores = query
                .split_whitespace()
                .map(|word| matcher.fuzzy_match(&label, word));
            Some((0, scores.sum::<Option<i64>>()?))
        };
        let mut ranked: Vec<_> = (self.items.iter().enumerate())
            .filter_map(|(at, item)| Some((Reverse(rank(item)?), at)))
            .collect();
        ranked.sort_unstable();
        self.matches = ranked.into_iter().map(|(_, at)| at).collect();
        self.scroll.jump(0);
    }

    pub fn items(&self) -> &[Item<T>] {
        &self.items
    }

    pub fn match_count(&self) -> usize {
        self.matches.len()
    }

    /// The item on a row of the narrowed list.
    pub fn row(&self, row: usize) -> Option<&Item<T>> {
        self.matches.get(row).map(|&at| &self.items[at])
    }

    pub fn selected(&self) -> Option<&Item<T>> {
        self.row(self.scroll.selected)
    }
}
