//! Writes rules as ICU's own parser reads them. It knows no `\u` escapes, so none are written.

use std::fmt;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::is_nfd;

use super::rule::POSITIONS;
use super::scanner::{is_space, is_syntax};
use super::{Case, Position, Relation, Reset, Rule, Setting, Strength};

/// From this many single characters on, a starred list is the easier to read.
const SHORTEST_LIST: usize = 5;
const LONGEST_LIST: usize = 40;
/// Characters on a line, after which a chain goes on in the next.
const WIDTH: usize = 80;

/// Whether a character can stand in rules. ICU refuses the last three, and the others would act on
/// a terminal or an editor, since they could only be written raw.
pub fn is_writable(c: char) -> bool {
    !c.is_control()
        && !matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFD}'..='\u{FFFF}')
}

/// Each setting and each reset starts a line.
pub fn write(rules: &[Rule]) -> String {
    let chains = rules.chunk_by(|_, next| matches!(next, Rule::Relation(_)));
    chains.map(|chain| write_chain(chain) + "\n").collect()
}

/// A setting, or a reset with its relations.
pub fn write_chain(mut rules: &[Rule]) -> String {
    let (mut text, mut width) = (String::new(), 0);
    while let Some(first) = rules.first() {
        let strength = listable(first).map(|(strength, _)| strength);
        let members = rules.iter().take(LONGEST_LIST).map_while(listable);
        let list: Vec<&str> = members
            .take_while(|member| Some(member.0) == strength)
            .map(|member| member.1)
            .collect();
        let (piece, count) = match strength {
            Some(strength) if list.len() >= SHORTEST_LIST => (
                format!("{}* {}", strength.operator(), Quoted(&list.concat())),
                list.len(),
            ),
            _ => (first.to_string(), 1),
        };
        let length = piece.chars().count() + 1;
        if width > 0 && width + length > WIDTH {
            (text, width) = (text + "\n ", 0);
        }
        if !text.is_empty() {
            text.push(' ');
        }
        (text, width, rules) = (text + &piece, width + length, &rules[count..]);
    }
    text
}

/// ICU takes into a starred list only characters that normalization leaves alone.
fn listable(rule: &Rule) -> Option<(Strength, &str)> {
    let Rule::Relation(Relation {
        strength,
        prefix,
        text,
        extension,
    }) = rule
    else {
        return None;
    };
    let is_starter = text
        .parse()
        .is_ok_and(|c| canonical_combining_class(c) == 0);
    (is_starter && is_nfd(text) && prefix.is_empty() && extension.is_empty())
        .then_some((*strength, text))
}

/// Text that stays text, whatever it holds.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_open = false;
        for c in self.0.chars() {
            // A doubled apostrophe is one in a quote and out of it. A backslash is read alike by
            // ICU and by those who unescape first only if it is outside.
            let needs_quote = if c == '\'' {
                is_open
            } else {
                c != '\\' && (is_syntax(c) || is_space(c))
            };
            if std::mem::replace(&mut is_open, needs_quote) != needs_quote {
                f.write_str("'")?;
            }
            if matches!(c, '\'' | '\\') {
                write!(f, "{c}{c}")?
            } else {
                write!(f, "{c}")?
            }
        }
        f.write_str(if is_open { "'" } else { "" })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reset(Reset { before, position }) => {
                f.write_str("&")?;
                if let Some(strength) = before {
                    write!(f, "[before {}]", *strength as usize + 1)?;
                }
                match position {
                    Position::Text(text) => Quoted(text).fmt(f),
                    _ => {
                        let named = POSITIONS.iter().find(|(_, known)| known == position);
                        write!(f, "[{}]", named.map_or("", |(name, _)| name))
                    }
                }
            }
            Self::Relation(Relation {
                strength,
                prefix,
                text,
                extension,
            }) => {
                let bar = if prefix.is_empty() { "" } else { "|" };
                let slash = if extension.is_empty() { "" } else { "/" };
                let [prefix, text, extension] = [prefix, text, extension].map(|part| Quoted(part));
                write!(
                    f,
                    "{} {prefix}{bar}{text}{slash}{extension}",
                    strength.operator()
                )
            }
            Self::Setting(setting) => setting.fmt(f),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let switch = |is_on: &bool| if *is_on { "on" } else { "off" };
        match self {
            Self::Strength(Strength::Identical) => f.write_str("[strength I]"),
            Self::Strength(strength) => write!(f, "[strength {}]", *strength as usize + 1),
            Self::Shifted(true) => f.write_str("[alternate shifted]"),
            Self::Shifted(false) => f.write_str("[alternate non-ignorable]"),
            Self::MaxVariable(group) => write!(f, "[maxVariable {group}]"),
            Self::Backwards => f.write_str("[backwards 2]"),
            Self::CaseFirst(None) => f.write_str("[caseFirst off]"),
            Self::CaseFirst(Some(Case::Upper)) => f.write_str("[caseFirst upper]"),
            Self::CaseFirst(Some(_)) => f.write_str("[caseFirst lower]"),
            Self::CaseLevel(is_on) => write!(f, "[caseLevel {}]", switch(is_on)),
            Self::NumericOrdering(is_on) => write!(f, "[numericOrdering {}]", switch(is_on)),
            Self::Normalization(is_on) => write!(f, "[normalization {}]", switch(is_on)),
            Self::HiraganaQuaternary(is_on) => write!(f, "[hiraganaQ {}]", switch(is_on)),
            Self::Reorder(codes) => write!(f, "[reorder {}]", codes.join(" ")),
            Self::Import(tag) => write!(f, "[import {tag}]"),
            Self::Optimize => f.write_str("[optimize []]"),
            Self::SuppressContractions(ranges) => {
                f.write_str("[suppressContractions [")?;
                for range in ranges {
                    write!(
                        f,
                        "\\x{{{:X}}}-\\x{{{:X}}}",
                        u32::from(*range.start()),
                        u32::from(*range.end())
                    )?;
                }
                f.write_str("]]")
            }
        }
    }
}
