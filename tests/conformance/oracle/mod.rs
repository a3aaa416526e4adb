//! Clause 6, read as literally as can be and with no thought for speed. It shares no code with the
//! engine: the table is a list of lines, a reordering splices it, and a weight is a line's number.

pub mod parse;

use std::collections::HashMap;

use unicode_normalization::char::canonical_combining_class as class_of;
use unicode_normalization::{UnicodeNormalization, is_nfd};

use parse::{Line, Statement, character, parse};

pub type Key = Vec<Vec<usize>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Literal,
    /// Text is decomposed. The base table's precomposed lines must repeat their decompositions.
    Canonical,
}

/// A table in normal form (I6).
#[derive(Clone, Default)]
pub struct Table {
    lines: Vec<Line>,
    elements: HashMap<String, String>,
    sections: HashMap<String, Vec<String>>,
    directions: String,
    /// The names of the lines that deltas wrote, in the order of writing.
    tailored: Vec<String>,
}

impl Table {
    pub fn new(text: &str) -> Self {
        let mut table = Self::default().tailor(text);
        table.tailored.clear();
        table
    }

    pub fn tailor(mut self, text: &str) -> Self {
        let mut block: Option<(String, Vec<Line>)> = None;
        let mut section: Option<String> = None;
        for statement in parse(text) {
            if !matches!(statement, Statement::Weight(_) | Statement::Element(..)) {
                section = None;
            }
            match statement {
                Statement::Element(name, text) => drop(self.elements.insert(name, text)),
                Statement::OrderStart(directions) => self.directions = directions,
                Statement::Weight(line) => {
                    self.tailored.push(line.name.clone());
                    if let Some(section) = &section {
                        let members = self.sections.get_mut(section).unwrap();
                        members.push(line.name.clone());
                    }
                    match &mut block {
                        Some((_, lines)) => lines.push(line),
                        None => self.lines.push(line),
                    }
                }
                Statement::ReorderAfter(target) => self.splice(block.replace((target, Vec::new()))),
                Statement::ReorderEnd => self.splice(block.take()),
                Statement::Section(name, members) => {
                    section = members.is_empty().then(|| name.clone());
                    self.sections.insert(name, members);
                }
                Statement::ReorderSectionAfter(name, target) => {
                    let members = &self.sections[&name];
                    let lines = self.lines.iter().filter(|it| members.contains(&it.name));
                    self.splice(Some((target, lines.cloned().collect())));
                }
            }
        }
        self
    }

    /// I4a and I5: the lines go after the target, and their earlier namesakes go away.
    fn splice(&mut self, block: Option<(String, Vec<Line>)>) {
        let Some((target, lines)) = block else {
            return;
        };
        let at = self.lines.iter().position(|it| it.name == target).unwrap();
        let mut after = self.lines.split_off(at + 1);
        let is_kept = |old: &Line| lines.iter().all(|new| new.name != old.name);
        self.lines.retain(is_kept);
        after.retain(is_kept);
        self.lines.extend(lines);
        self.lines.extend(after);
    }

    pub fn names(&self) -> Vec<&str> {
        self.lines.iter().map(|line| line.name.as_str()).collect()
    }

    /// E1 and E2.
    pub fn evaluate(&self, reading: Reading) -> Evaluated {
        let mut lines = self.lines.clone();
        if !self.names().contains(&"UNDEFINED") {
            let at = lines.iter().position(|it| it.name == "<SFFFF>").unwrap();
            let (name, levels) = ("UNDEFINED".into(), Vec::new());
            lines.insert(at, Line { name, levels });
        }
        let weights: HashMap<String, usize> = (lines.iter().map(|line| line.name.clone()))
            .zip(1..)
            .collect();
        let text_of = |name: &String| {
            (character(name).map(String::from)).or_else(|| self.elements.get(name).cloned())
        };
        let base = (lines.iter().map(|line| &line.name)).filter(|name| {
            reading == Reading::Literal || text_of(name).is_some_and(|it| is_nfd(&it))
        });
        let directions: Vec<String> = self.directions.split(';').map(String::from).collect();
        let mut lists = HashMap::new();
        // Of two lines for one text, the one written last counts.
        for name in base.chain(&self.tailored) {
            let Some(text) = text_of(name) else { continue };
            let line = &lines[weights[name] - 1];
            let list: Key = if line.levels.is_empty() {
                vec![vec![weights[name]]; directions.len()]
            } else {
                let weigh = |symbols: &Vec<String>| symbols.iter().map(|it| weights[it]).collect();
                line.levels.iter().map(weigh).collect()
            };
            lists.insert(normalize(&text, reading), list);
        }
        Evaluated {
            reading,
            directions,
            weights,
            lists,
        }
    }
}

fn normalize(text: &str, reading: Reading) -> Vec<char> {
    match reading {
        Reading::Literal => text.chars().collect(),
        Reading::Canonical => text.nfd().collect(),
    }
}

pub struct Evaluated {
    reading: Reading,
    directions: Vec<String>,
    weights: HashMap<String, usize>,
    lists: HashMap<Vec<char>, Key>,
}

impl Evaluated {
    /// 6.2.2. Keys compare as 6.2.3 says, which is how vectors do.
    pub fn key(&self, text: &str) -> Key {
        const PLAIN: usize = usize::MAX;
        let elements = self.weight_lists(text);
        let mut key = Vec::new();
        for (level, direction) in self.directions.iter().enumerate() {
            let has_position = direction.ends_with(",position");
            let mut subkey = Vec::new();
            for list in &elements {
                if has_position && list[..level].iter().any(|weights| !weights.is_empty()) {
                    subkey.push(PLAIN);
                } else {
                    subkey.extend(list.get(level).into_iter().flatten());
                }
            }
            if direction.starts_with("backward") {
                subkey.reverse();
            }
            while subkey.last() == Some(&PLAIN) {
                subkey.pop();
            }
            key.push(subkey);
        }
        key
    }

    fn weight_lists(&self, text: &str) -> Vec<Key> {
        let mut rest = normalize(text, self.reading);
        let mut lists = Vec::new();
        while !rest.is_empty() {
            let longest = (1..=rest.len()).rfind(|&end| self.lists.contains_key(&rest[..end]));
            let mut element: Vec<char> = rest.drain(..longest.unwrap_or(1)).collect();
            // UTS #10, S2.1.
            let mut at = 0;
            while self.reading == Reading::Canonical && at < rest.len() && class_of(rest[at]) != 0 {
                let is_blocked = rest[..at]
                    .iter()
                    .any(|&c| class_of(c) >= class_of(rest[at]));
                let longer = [&element[..], &[rest[at]]].concat();
                if !is_blocked && self.lists.contains_key(&longer) {
                    element = longer;
                    rest.remove(at);
                } else {
                    at += 1;
                }
            }
            let list = self.lists.get(&element).cloned();
            lists.push(list.unwrap_or_else(|| self.undefined(element[0])));
        }
        lists
    }

    /// The note in 6.2.2: UNDEFINED, then the character's own line at the end of the table.
    fn undefined(&self, c: char) -> Key {
        let own = self.weights.len() + 1 + c as usize;
        let mut list = vec![
            vec![self.weights["UNDEFINED"], own],
            vec![self.weights["<BASE>"]],
            vec![self.weights["<MIN>"]],
        ];
        list.resize(self.directions.len().max(3), vec![self.weights["<SFFFF>"]]);
        list
    }
}
