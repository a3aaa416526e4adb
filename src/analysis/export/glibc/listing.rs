//! The body of LC_COLLATE: every character and spelling with its weights, then the weights in order.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::analysis::display::visible;
use crate::analysis::labels::line_label;
use crate::analysis::write::{name_stem, weight_list};
use crate::collate::{Collator, Part, Weighting};
use crate::syntax::glibc::spell_character;
use crate::syntax::{Directions, Level, Origin};
use crate::table::{Symbol, Weight};

/// localedef stores the length of a level's weights in one byte, and a weight takes up to four.
pub(super) const MOST_WEIGHTS: usize = 63;

/// libc gives an unknown character the weights of the longest element that starts with U+0001.
/// This one, which no text holds, keeps such characters from being ignored.
const STAND_IN: &str = "\u{1}\u{FFFD}\u{1}\u{FFFD}\u{1}\u{FFFD}";

/// The place of a weight. A pair of implicit weights is written as one, and has both their places.
type Place = (Weight, Weight);

/// The line that holds a place.
struct Holder {
    name: String,
    /// The character that weighs this, if the line is its own.
    character: Option<char>,
    /// Whether another line names it.
    is_used: bool,
}

struct Entry {
    text: String,
    levels: Vec<Vec<Place>>,
    /// The delta's line for it.
    origin: Option<Origin>,
}

pub(super) struct Listing<'c> {
    collator: &'c Collator,
    places: BTreeMap<Place, Holder>,
    /// In code point order, in which localedef files them fastest.
    characters: Vec<Entry>,
    elements: Vec<Entry>,
    /// The later levels of a character without a line.
    unlisted: Vec<Vec<Place>>,
}

pub(super) fn is_assigned(c: char) -> bool {
    c.general_category() != GeneralCategory::Unassigned
}

impl<'c> Listing<'c> {
    pub fn new(collator: &'c Collator, spellings: BTreeSet<String>) -> Self {
        let mut listing = Self {
            collator,
            places: BTreeMap::new(),
            characters: Vec::new(),
            elements: Vec::new(),
            unlisted: Vec::new(),
        };
        let has_line = |c: char| collator.table().place(c.into()).is_some();
        let repertoire =
            ('\0'..=char::MAX).filter(|&c| has_line(c) || (c < '\u{F0000}' && is_assigned(c)));
        let listed: Vec<char> = repertoire.filter(|&c| !listing.give_own_place(c)).collect();
        listing.characters = listed
            .iter()
            .map(|c| listing.entry(c.to_string()))
            .collect();
        listing.elements = spellings
            .into_iter()
            .map(|text| listing.entry(text))
            .collect();
        let last = ('\0'..=char::MAX)
            .rfind(|&c| !has_line(c))
            .unwrap_or(char::MAX);
        let unknown = listing.entry(last.to_string());
        listing.unlisted = unknown.levels[1..].to_vec();
        listing.elements.push(Entry {
            text: STAND_IN.to_owned(),
            ..unknown
        });
        listing
    }

    /// Read backward, the second of a pair of implicit weights would have to count first.
    fn joins_pairs(&self) -> bool {
        !self.collator.directions().is_backward(Level::FIRST)
    }

    /// Makes a character without a line its own first weight, so that `..` can list such characters.
    fn give_own_place(&mut self, c: char) -> bool {
        let (Weighting::Implicit(pair) | Weighting::Undefined(pair)) =
            self.collator.weighting(c.into())
        else {
            return false;
        };
        let elements = self.collator.elements(c.encode_utf8(&mut [0; 4]));
        let place = pair
            .map(|symbol| self.collator.table().weight(symbol))
            .into();
        let is_own = self.joins_pairs()
            && matches!(elements[..], [only] if only.symbol == c.into())
            && !self.places.contains_key(&place);
        if is_own {
            let holder = Holder {
                name: spell_character(c),
                character: Some(c),
                is_used: false,
            };
            self.places.insert(place, holder);
        }
        is_own
    }

    /// A subkey is already in the order in which libc is to read it. What 6.2.2.3 gives to
    /// letters under `position` is what libc's `position` gives to ignored elements.
    fn entry(&mut self, text: String) -> Entry {
        let table = self.collator.table();
        let elements = self.collator.elements(&text);
        let subkeys = self.collator.subkeys(&elements).into_iter();
        let levels =
            (self.collator.last_level().and_before().zip(subkeys)).map(|(level, mut parts)| {
                parts.retain(|part| part.symbol != Symbol::PLAIN);
                self.places_of(&parts, level)
            });
        let lines = elements
            .iter()
            .filter_map(|element| table.line(element.symbol));
        Entry {
            levels: levels.collect(),
            origin: lines
                .map(|line| line.origin)
                .find(|origin| table.is_delta(origin.source)),
            text,
        }
    }

    fn places_of(&mut self, parts: &[Part], level: Level) -> Vec<Place> {
        let (mut parts, mut places) = (parts.iter(), Vec::new());
        while let Some(first) = parts.next().filter(|_| places.len() < MOST_WEIGHTS) {
            let leads = first.symbol == Symbol::UNDEFINED || first.symbol.number_in(b'R').is_some();
            let second = (leads && level == Level::FIRST && self.joins_pairs())
                .then(|| parts.next())
                .flatten();
            let place = (first.weight, second.map_or(Weight::END, |part| part.weight));
            if !self.places.contains_key(&place) {
                let holder = Holder {
                    name: self.name(first.symbol, second.map(|part| part.symbol)),
                    character: None,
                    is_used: true,
                };
                self.places.insert(place, holder);
            }
            self.places
                .entry(place)
                .and_modify(|holder| holder.is_used = true);
            places.push(place);
        }
        places
    }

    /// A symbol keeps its name. The names that are made up have a dot, which no table's can have.
    fn name(&self, first: Symbol, second: Option<Symbol>) -> String {
        let table = self.collator.table();
        let bare = |symbol: Symbol| table.names().bare(symbol);
        let name = match second {
            Some(second) => format!("pair.{}.{}", bare(first), bare(second)),
            None if table.text(first).is_some() || first == Symbol::UNDEFINED => {
                format!("at.{}", bare(first))
            }
            None => bare(first),
        };
        let is_plain = |symbol: Symbol| {
            let name = bare(symbol);
            name.len() < 90
                && name
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b"-_+".contains(&byte))
        };
        if is_plain(first) && second.is_none_or(is_plain) {
            format!("<{name}>")
        } else {
            format!("<weight.{}>", self.places.len())
        }
    }

    fn directions(&self) -> Directions {
        let last = self.collator.last_level();
        last.and_before()
            .fold(Directions::forward(last), |mut directions, level| {
                if self.collator.directions().is_backward(level) {
                    directions = directions.with_backward(level);
                }
                if self.collator.uses_position(level) {
                    directions = directions.with_position(level);
                }
                directions
            })
    }

    fn weights(&self, levels: &[Vec<Place>]) -> String {
        weight_list(
            levels
                .iter()
                .map(|level| level.iter().map(|place| &self.places[place].name)),
        )
    }

    fn line(&self, f: &mut Formatter<'_>, name: &str, entry: &Entry) -> fmt::Result {
        write!(f, "{name} {}", self.weights(&entry.levels))?;
        if let Some(origin) = entry.origin {
            let label = line_label(self.collator.table(), origin);
            write!(f, " % {} ({})", visible(&entry.text), visible(&label))?;
        }
        writeln!(f)
    }

    fn place_lines(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let later = match self.unlisted.as_slice() {
            [] => String::new(),
            levels => format!(";{}", self.weights(levels)),
        };
        // `..` leaves out what the charmap lacks, so a character that is a weight is written out.
        let continues = |a: &&Holder, b: &&Holder| {
            let is_next = |(a, b): (char, char)| {
                u32::from(a) + 1 == u32::from(b) && a.len_utf8() == b.len_utf8()
            };
            !a.is_used && !b.is_used && a.character.zip(b.character).is_some_and(is_next)
        };
        for run in Vec::from_iter(self.places.values()).chunk_by(continues) {
            let [first, last] = [run[0], run[run.len() - 1]].map(|holder| &holder.name);
            match (run[0].character, run.len()) {
                (None, _) => writeln!(f, "{first}")?,
                (_, 1) => writeln!(f, "{first} {first}{later}")?,
                (_, 2) => writeln!(f, "{first} {first}{later}\n{last} {last}{later}")?,
                _ => writeln!(
                    f,
                    "{first} {first}{later}\n.. ..{later}\n{last} {last}{later}"
                )?,
            }
        }
        Ok(())
    }
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let spell = |text: &str| text.chars().map(spell_character).collect::<String>();
        let name = |(number, entry): (usize, &Entry)| match &*entry.text {
            STAND_IN => "<any.unknown>".to_owned(),
            text if text.len() > 30 => format!("<element.{number}>"),
            text => format!("<e.{}>", name_stem(text)),
        };
        let names: Vec<String> = self.elements.iter().enumerate().map(name).collect();
        for holder in self
            .places
            .values()
            .filter(|holder| holder.character.is_none())
        {
            writeln!(f, "collating-symbol {}", holder.name)?;
        }
        f.write_str(
            "\n% Contractions, in each of their spellings. Unknown characters weigh as the last.\n",
        )?;
        for (name, entry) in names.iter().zip(&self.elements) {
            writeln!(
                f,
                "collating-element {name} from \"{}\"",
                spell(&entry.text)
            )?;
        }
        writeln!(
            f,
            "\norder_start {}\n\n% The weights of each character and element.",
            self.directions()
        )?;
        for entry in &self.characters {
            self.line(f, &spell(&entry.text), entry)?;
        }
        for (name, entry) in names.iter().zip(&self.elements) {
            self.line(f, name, entry)?;
        }
        f.write_str(
            "\n% The order of the weights. Han and the like are their own first weight.\n",
        )?;
        self.place_lines(f)?;
        f.write_str("order_end\n")
    }
}
