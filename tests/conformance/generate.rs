//! Random well-formed deltas and strings. They fit the small table and the built-in ones alike.

use fastrand::Rng;
use unicode_normalization::UnicodeNormalization;

/// Characters that have a line.
const LISTED: &str = "abcdAB#-\u{1}\u{301}\u{30A}\u{323}\u{341}áåÅ\u{212B}ạǻ";
/// Characters that the small table has no line for.
const UNLISTED: &str = "xyć";
const SYMBOLS: [&str; 13] = [
    "<MIN>", "<CAP>", "<BASE>", "<AIGUT>", "<CRCLE>", "<POINS>", "<S0023>", "<S002D>", "<S0061>",
    "<S0062>", "<S0063>", "<S0064>", "<SFFFF>",
];

fn ucs_symbol(c: char) -> String {
    format!("<U{:04X}>", u32::from(c))
}

pub struct Generator {
    rng: Rng,
    /// The names that have a line so far.
    placed: Vec<String>,
    /// The texts of the collating elements so far, so that strings can hold them.
    contractions: Vec<String>,
    names: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let symbols = SYMBOLS.map(String::from).into_iter();
        Self {
            rng: Rng::with_seed(seed),
            placed: symbols.chain(LISTED.chars().map(ucs_symbol)).collect(),
            contractions: vec!["dd".into()],
            names: 0,
        }
    }

    fn character(&mut self) -> char {
        let all: Vec<char> = LISTED.chars().chain(UNLISTED.chars()).collect();
        self.rng.choice(all).unwrap()
    }

    fn placed(&mut self) -> String {
        self.rng.choice(&self.placed).unwrap().clone()
    }

    fn new_name(&mut self, kind: &str) -> String {
        self.names += 1;
        format!("{kind}-{}", self.names)
    }

    /// Strings that are often near one another, so that the later levels get to decide.
    pub fn strings(&mut self, count: usize) -> Vec<String> {
        let mut strings = vec![String::new()];
        while strings.len() < count {
            let mut text: Vec<char> = self.rng.choice(&strings).unwrap().chars().collect();
            let at = self.rng.usize(..=text.len());
            match self.rng.u8(..6) {
                0 => text = text.into_iter().nfd().collect(),
                1 => self.rng.shuffle(&mut text),
                2 if at < text.len() => text[at] = self.character(),
                3 => {
                    drop(text.splice(at..at, self.rng.choice(&self.contractions).unwrap().chars()))
                }
                _ => text.insert(at, self.character()),
            }
            strings.push(text.into_iter().collect());
        }
        strings
    }

    /// One to three deltas.
    pub fn deltas(&mut self) -> Vec<String> {
        (0..self.rng.usize(1..=3)).map(|_| self.delta()).collect()
    }

    fn delta(&mut self) -> String {
        let levels = if self.rng.u8(..6) == 0 { 3 } else { 4 };
        let scans: Vec<&str> = (0..levels)
            .map(|_| {
                if self.rng.u8(..3) == 0 {
                    "backward"
                } else {
                    "forward"
                }
            })
            .collect();
        let position = if levels > 3 && self.rng.bool() {
            ",position"
        } else {
            ""
        };
        let mut text = format!(
            "reorder-after <SFFFF>\norder_start {}{position}\nreorder-end\n",
            scans.join(";")
        );
        for _ in 0..self.rng.usize(1..=4) {
            text += &if self.rng.u8(..5) == 0 {
                self.section()
            } else {
                self.block(levels)
            };
        }
        text
    }

    fn section(&mut self) -> String {
        let name = self.new_name("part");
        self.rng.shuffle(&mut self.placed);
        let (target, members) = (&self.placed[0], &self.placed[1..self.rng.usize(2..6)]);
        format!(
            "section {name} {}\nreorder-section-after {name} {target}\n",
            members.join(";")
        )
    }

    fn block(&mut self, levels: usize) -> String {
        let (mut declarations, anchor) = (String::new(), self.placed());
        let (mut lines, mut heads) = (String::new(), Vec::new());
        for _ in 0..self.rng.usize(1..=4) {
            let (head, is_text) = match self.rng.u8(..12) {
                0 => ("UNDEFINED".to_owned(), false),
                1 => (anchor.clone(), false),
                2 | 3 => (self.placed(), false),
                4 | 5 => {
                    let name = format!("<{}>", self.new_name("symbol"));
                    declarations += &format!("collating-symbol {name}\n");
                    (name, false)
                }
                6 | 7 => {
                    let name = format!("<{}>", self.new_name("element"));
                    let text: String = (0..self.rng.usize(2..=3))
                        .map(|_| self.character())
                        .collect();
                    let from: String = text.chars().map(ucs_symbol).collect();
                    declarations += &format!("collating-element {name} from \"{from}\"\n");
                    self.contractions.push(text);
                    (name, true)
                }
                _ => (ucs_symbol(self.character()), true),
            };
            if heads.contains(&head) {
                continue;
            }
            lines += &if is_text {
                format!("{head} {}\n", self.weight_list(levels))
            } else {
                format!("{head}\n")
            };
            if !self.placed.contains(&head) {
                self.placed.push(head.clone());
            }
            heads.push(head);
        }
        format!("{declarations}reorder-after {anchor}\n{lines}reorder-end\n")
    }

    fn weight_list(&mut self, levels: usize) -> String {
        let ignored = self.rng.usize(..2 * levels).saturating_sub(levels - 1);
        let mut tokens = vec!["IGNORE".to_owned(); ignored];
        while tokens.len() < levels {
            let usual = ["<S0061>", "<BASE>", "<MIN>", "<SFFFF>"][tokens.len()];
            let mut weight = || {
                Some(self.placed())
                    .filter(|it| it != "UNDEFINED")
                    .unwrap_or(usual.into())
            };
            let (first, second) = (weight(), weight());
            tokens.push(match self.rng.u8(..8) {
                0 => String::new(),
                1 => format!("\"{first}{second}\""),
                2..=4 => first,
                _ => usual.into(),
            });
        }
        tokens.join(";")
    }
}
