//! Moves a leading article to the end: "A tale of two cities" as "tale of two cities, A" (C.1).

use super::words::{List, folded, split_folded};

const LANGUAGES: [(&str, &str); 7] = [
    ("english", "a an the"),
    ("dutch", "de het een 't"),
    ("french", "le la les l' un une"),
    (
        "german",
        "der die das den dem des ein eine einen einem einer eines",
    ),
    ("italian", "il lo la i gli le l' un uno una un'"),
    ("portuguese", "o a os as um uma"),
    ("spanish", "el la los las un una"),
];

/// The words that count as articles.
#[derive(Clone, Debug, PartialEq)]
pub struct Articles {
    pub(super) written: String,
    /// Folded, longest first.
    articles: Vec<String>,
}

impl Default for Articles {
    fn default() -> Self {
        Self::new(List {
            written: String::new(),
            entries: vec!["english".to_owned()],
        })
    }
}

impl Articles {
    /// An entry is an article, or the name of a language that stands for all of its own.
    pub(super) fn new(list: List) -> Self {
        let mut articles = Vec::new();
        for entry in list.entries.iter().map(|entry| folded(entry)) {
            match LANGUAGES.iter().find(|(name, _)| *name == entry) {
                Some((_, words)) => articles.extend(words.split(' ').map(str::to_owned)),
                None => articles.push(entry),
            }
        }
        articles.sort_by_key(|article| std::cmp::Reverse(article.len()));
        Self {
            written: list.written,
            articles,
        }
    }

    pub(super) fn move_to_end(&self, text: &str) -> Option<String> {
        let opens = |c: char| c.is_whitespace() || "\"“„«‘([¡¿".contains(c);
        let (opening, title) = text.split_at(text.len() - text.trim_start_matches(opens).len());
        self.articles.iter().find_map(|article| {
            let (typed, rest) = split_folded(title, article)?;
            // Elided and prefixed articles (l', al-) need no space after them.
            let apart = article.ends_with(['\'', '-']) || rest.starts_with(char::is_whitespace);
            let rest = rest.trim();
            (apart && !rest.is_empty()).then(|| format!("{opening}{rest}, {typed}"))
        })
    }
}
