//! Finds lines by character, code point, symbol or name.

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::names::NAMES;
use crate::analysis::labels::Labels;
use crate::analysis::outline::placed_elements;
use crate::table::{Symbol, Table};

/// No name is longer, so a longer query is only text.
const LONGEST_NAME: usize = 100;
const MOST_GUESSES: usize = 50;

/// How well a line matches, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The query is its character, code point, symbol or whole name.
    Exact,
    /// It is the symbol named after the character, an element that holds it, or a number that starts so.
    Related,
    /// Each word of the query is a word of its name.
    Words,
    /// Each word of the query starts a word of its name.
    Starts,
    /// It is one of the characters of the query.
    Part,
    /// Its name is close to the query.
    Guess,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub symbol: Symbol,
    pub rank: Rank,
}

/// Best first. Characters are found whether they have a line or not.
pub fn search(labels: &Labels, query: &str) -> Vec<Hit> {
    let table = labels.table();
    // A space alone is a character like any other.
    let query = if query.trim().is_empty() {
        query
    } else {
        query.trim()
    };
    let hit = |rank: Rank| move |symbol: Symbol| Hit { symbol, rank };
    let mut hits: Vec<Hit> = exact(table, query)
        .into_iter()
        .map(hit(Rank::Exact))
        .collect();
    if let Some(c) = hits.first().and_then(|hit| hit.symbol.as_char()) {
        hits.extend(related(table, c).into_iter().map(hit(Rank::Related)));
    }
    let upper = query.to_ascii_uppercase();
    let words: Vec<&str> = words_of(upper.trim_start_matches('<').trim_end_matches('>')).collect();
    let is_name = query.is_ascii()
        && (2..=LONGEST_NAME).contains(&query.len())
        && words
            .iter()
            .any(|word| word.contains(char::is_alphanumeric));
    if is_name {
        let named = named_symbols(labels);
        hits.extend(by_name(table, &named, &words));
        hits.extend(hex(query).map(Symbol::from).map(hit(Rank::Words)));
        hits.extend(by_number(table, &upper).map(hit(Rank::Related)));
        if hits.is_empty() && !query.starts_with('<') {
            hits.extend(guesses(&named, &words).into_iter().map(hit(Rank::Guess)));
        }
    } else if hits.is_empty() {
        hits.extend(
            query
                .chars()
                .take(LONGEST_NAME)
                .map(Symbol::from)
                .map(hit(Rank::Part)),
        );
    }
    hits.sort_by_key(|hit| hit.rank);
    let mut seen = FxHashSet::default();
    hits.retain(|hit| seen.insert(hit.symbol));
    hits
}

fn words_of(name: &str) -> impl Iterator<Item = &str> + Clone {
    name.split([' ', '-', '_']).filter(|word| !word.is_empty())
}

/// `U+00E5`, `\u{e5}`, `0xE5`, or at least four bare digits.
fn hex(query: &str) -> Option<char> {
    let marked = ["U+", "u+", "0x", "0X", "\\u{", "\\u", "\\U"]
        .iter()
        .find_map(|prefix| query.strip_prefix(prefix));
    let digits = marked
        .map(|digits| digits.trim_end_matches('}'))
        .or((query.len() >= 4).then_some(query))?;
    digits
        .bytes()
        .all(|byte| byte.is_ascii_hexdigit())
        .then_some(())?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn exact(table: &Table, query: &str) -> Vec<Symbol> {
    // Bare hex without a digit, such as "face", is more likely a word.
    let code_point = hex(query).filter(|_| query.contains(|c: char| !c.is_ascii_alphabetic()));
    let characters = [
        query.parse().ok(),
        query.nfc().collect::<String>().parse().ok(),
        code_point,
    ];
    let mut found: Vec<Symbol> = characters
        .into_iter()
        .flatten()
        .map(|c: char| c.into())
        .collect();
    found.extend(
        placed_elements(table)
            .filter(|(_, text)| text.nfd().eq(query.nfd()))
            .map(|(symbol, _)| symbol),
    );
    if query.len() > 2 {
        let exists = |symbol: &Symbol| match symbol.as_char() {
            // U00E is more likely the start of a code point than a whole one.
            Some(_) => query.len() > 4,
            None => {
                table.place(*symbol).is_some()
                    || (query.starts_with('<')
                        && table.is_declared(*symbol)
                        && symbol.named_after().is_none())
            }
        };
        found.extend(
            table
                .symbol(query)
                .filter(exists)
                .or_else(|| table.symbol(&query.to_ascii_uppercase()).filter(exists)),
        );
    }
    if (3..=LONGEST_NAME).contains(&query.len())
        && query
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'-'))
    {
        let is_its_name = |c: &char| {
            unicode_names2::name(*c)
                .is_some_and(|name| name.to_string().eq_ignore_ascii_case(query))
        };
        found.extend(
            unicode_names2::character(query)
                .filter(is_its_name)
                .map(Symbol::from),
        );
    }
    found
}

fn related(table: &Table, c: char) -> Vec<Symbol> {
    let own = Some(Symbol::first_level(c)).filter(|&symbol| table.place(symbol).is_some());
    own.into_iter()
        .chain(
            placed_elements(table)
                .filter(|(_, text)| text.contains(c))
                .map(|(symbol, _)| symbol),
        )
        .collect()
}

/// The symbols with a name of their own, each with that name and its meaning, in capitals.
fn named_symbols(labels: &Labels) -> Vec<(Symbol, String)> {
    let table = labels.table();
    let placed = table
        .names()
        .iter()
        .filter(|&(symbol, _)| table.place(symbol).is_some());
    placed
        .map(|(symbol, name)| {
            (
                symbol,
                format!("{name} {}", labels.meaning(symbol)).to_ascii_uppercase(),
            )
        })
        .collect()
}

fn candidates(named: &[(Symbol, String)]) -> impl Iterator<Item = (Symbol, &str)> {
    let characters = NAMES
        .iter()
        .map(|(c, name)| (Symbol::from(*c), name.as_str()));
    characters.chain(named.iter().map(|(symbol, name)| (*symbol, name.as_str())))
}

/// Of names that match alike, the shorter has less that was not asked for.
fn by_name(table: &Table, named: &[(Symbol, String)], words: &[&str]) -> Vec<Hit> {
    let longest = words
        .iter()
        .max_by_key(|word| word.len())
        .copied()
        .unwrap_or_default();
    let finder = memchr::memmem::Finder::new(longest);
    let unfinished_words = |name: &str| {
        finder.find(name.as_bytes())?;
        words.iter().try_fold(0, |count, word| {
            let starting = words_of(name).filter(|own| own.starts_with(word));
            Some(count + starting.map(|own| usize::from(own != *word)).min()?)
        })
    };
    let mut found: Vec<_> = candidates(named)
        .filter_map(|(symbol, name)| {
            Some((
                unfinished_words(name)?,
                table.place(symbol).is_none(),
                !is_everyday(symbol),
                name.len(),
                symbol,
            ))
        })
        .collect();
    found.sort_unstable();
    found
        .into_iter()
        .map(|(unfinished, .., symbol)| Hit {
            symbol,
            rank: if unfinished == 0 {
                Rank::Words
            } else {
                Rank::Starts
            },
        })
        .collect()
}

/// The alphabets in wide use and the named symbols go before pictographs and historic scripts.
fn is_everyday(symbol: Symbol) -> bool {
    symbol.as_char().is_none_or(|c| c < '\u{2070}')
}

/// The lines whose symbols start as `<S00E` or `U+01` does.
fn by_number<'t>(table: &'t Table, upper: &str) -> impl Iterator<Item = Symbol> + use<'t> {
    let typed = upper.trim_start_matches('<').replace('+', "");
    let digits = typed.get(1..).filter(|digits| {
        (1..=3).contains(&digits.len()) && digits.starts_with(|c: char| c.is_ascii_digit())
    });
    let numbers = digits.and_then(|digits| {
        let (start, open) = (
            u32::from_str_radix(digits, 16).ok()?,
            4 * (4 - digits.len()),
        );
        Some(start << open..(start + 1) << open)
    });
    let family = typed.chars().next();
    let symbols = numbers
        .into_iter()
        .flatten()
        .filter_map(char::from_u32)
        .filter_map(move |c| match family? {
            'U' => Some(Symbol::from(c)),
            'S' => Some(Symbol::first_level(c)),
            _ => None,
        });
    symbols.filter(|&symbol| table.place(symbol).is_some())
}

/// Names with a slip in a word, or failing that, names that hold the query's letters in order.
fn guesses(named: &[(Symbol, String)], words: &[&str]) -> Vec<Symbol> {
    let is_near = |word: &str, own: &str| {
        let slips = usize::from(word.len() > 3) + usize::from(word.len() > 7);
        own == word
            || (own.as_bytes()[0] == word.as_bytes()[0]
                && own.len().abs_diff(word.len()) <= slips
                && strsim::osa_distance(word, own) <= slips)
    };
    let misspelled = candidates(named).filter(|(_, name)| {
        words
            .iter()
            .all(|word| words_of(name).any(|own| is_near(word, own)))
    });
    let mut found: Vec<_> = misspelled
        .map(|(symbol, name)| (i64::from(!is_everyday(symbol)), name.len(), symbol))
        .collect();
    if found.is_empty() {
        let (matcher, pattern) = (SkimMatcherV2::default(), words.concat());
        found.extend(candidates(named).filter_map(|(symbol, name)| {
            Some((-matcher.fuzzy_match(name, &pattern)?, name.len(), symbol))
        }));
    }
    found.sort_unstable();
    found
        .into_iter()
        .take(MOST_GUESSES)
        .map(|(.., symbol)| symbol)
        .collect()
}
