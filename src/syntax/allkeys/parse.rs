//! The file format of UTS #10, section 9.1.

use std::fmt;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::Error;
use crate::syntax::limits::{MAX_ELEMENT, MAX_WEIGHTS};

/// The primaries that UTS #10 keeps for the first half of an implicit weight.
pub const IMPLICIT_LEADS: RangeInclusive<u16> = 0xFB00..=0xFBFF;

/// A version of Unicode: major, minor, update.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u16, pub u16, pub u16);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.0, self.1, self.2)
    }
}

/// One bracket of weights. Zero is no weight.
#[derive(Clone, Copy, Debug)]
pub struct CollationElement {
    pub variable: bool,
    pub primary: u16,
    pub secondary: u16,
    pub tertiary: u16,
}

impl CollationElement {
    /// Whether this is the second half of an implicit weight.
    pub fn is_implicit_trail(self) -> bool {
        !self.variable && self.primary >= 0x8000 && self.secondary == 0 && self.tertiary == 0
    }
}

pub struct Entry<'a> {
    pub characters: Vec<char>,
    pub elements: Vec<CollationElement>,
    /// The line's comment, which may be empty.
    pub name: &'a str,
}

/// An `@implicitweights` line.
#[derive(Clone)]
pub struct Block {
    pub range: RangeInclusive<u32>,
    pub base: u16,
}

#[derive(Default)]
pub struct Source<'a> {
    pub version: Option<Version>,
    /// The copyright lines of the file's head, which a derived file has to keep.
    pub notices: Vec<&'a str>,
    /// Which of levels 1 to 3 are named by `@backwards`.
    pub backward: [bool; 3],
    pub blocks: Vec<Block>,
    pub entries: Vec<Entry<'a>>,
}

pub struct Line<'a> {
    pub number: u32,
    pub content: &'a str,
    pub comment: &'a str,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    text.lines().zip(1..=u32::MAX).map(|(line, number)| {
        let (content, comment) = line.split_once(['#', '%']).unwrap_or((line, ""));
        Line {
            number,
            content: content.trim(),
            comment: comment.trim(),
        }
    })
}

pub fn parse(text: &str) -> Result<Source<'_>, Error> {
    let mut source = Source::default();
    let mut seen: FxHashMap<Vec<char>, u32> = FxHashMap::default();
    for line in lines(text) {
        let at_line = |message: String| Error {
            line: line.number,
            message,
        };
        if line.content.is_empty() {
            let is_notice = ["Copyright", "©", "terms of use"]
                .iter()
                .any(|mark| line.comment.contains(mark));
            if is_notice && source.entries.is_empty() {
                source.notices.push(line.comment);
            }
        } else if let Some(rest) = line.content.strip_prefix('@') {
            directive(rest, &mut source).map_err(at_line)?;
        } else {
            let entry = entry(&line).map_err(at_line)?;
            if let Some(first) = seen.insert(entry.characters.clone(), line.number) {
                return Err(at_line(format!(
                    "these code points already have weights, on line {first}"
                )));
            }
            source.entries.push(entry);
        }
    }
    if source.entries.is_empty() {
        return Err(Error {
            line: 1,
            message: "the table has no entry such as `0061 ; [.2075.0020.0002]`".into(),
        });
    }
    Ok(source)
}

fn directive(text: &str, source: &mut Source<'_>) -> Result<(), String> {
    let (name, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let value = value.trim();
    match name {
        "version" => {
            source.version =
                Some(version(value).ok_or("expected a version such as `@version 15.0.0`")?);
        }
        "implicitweights" => {
            let block = block(value)?;
            check_block(&block, &source.blocks)?;
            source.blocks.push(block);
        }
        "backwards" | "forwards" => {
            let level = ["1", "2", "3"]
                .iter()
                .position(|level| *level == value)
                .ok_or_else(|| format!("`@{name}` takes a level from 1 to 3"))?;
            source.backward[level] = name == "backwards";
        }
        // These only name a default for what the caller chooses.
        "variable" | "alternate" => {}
        _ => return Err(format!("unknown directive {}", quoted(name))),
    }
    Ok(())
}

fn version(text: &str) -> Option<Version> {
    // Drafts add a suffix, as in 6.3.0d2.
    let end = text
        .find(|c: char| !c.is_ascii_digit() && c != '.')
        .unwrap_or(text.len());
    let mut parts = text[..end].split('.').map(str::parse::<u16>);
    let major = parts.next()?.ok()?;
    let mut next = || parts.next().unwrap_or(Ok(0)).ok();
    Some(Version(major, next()?, next()?))
}

fn block(text: &str) -> Result<Block, String> {
    let (range, base) = text
        .split_once(';')
        .ok_or("expected `@implicitweights FIRST..LAST; BASE`")?;
    let (first, last) = range.split_once("..").unwrap_or((range, range));
    Ok(Block {
        range: u32::from(character(first.trim())?)..=u32::from(character(last.trim())?),
        base: weight(base)?,
    })
}

fn check_block(block: &Block, earlier: &[Block]) -> Result<(), String> {
    let (first, last) = (*block.range.start(), *block.range.end());
    if first > last {
        return Err("the range ends before it starts".into());
    }
    if !(0xFB00..0xFB40).contains(&block.base) {
        return Err("the base of a script's implicit weights lies in FB00..FB3F".into());
    }
    if earlier.len() >= 1024 {
        return Err("more than 1024 `@implicitweights` lines".into());
    }
    let overlaps = |other: &Block| first <= *other.range.end() && *other.range.start() <= last;
    if earlier.iter().any(overlaps) {
        return Err("the range overlaps that of an earlier `@implicitweights`".into());
    }
    let (low, high) = earlier
        .iter()
        .filter(|other| other.base == block.base)
        .fold((first, last), |(low, high), other| {
            (low.min(*other.range.start()), high.max(*other.range.end()))
        });
    if high - low > 0x7FFF {
        return Err("one base can serve a span of 32,768 code points at most".into());
    }
    Ok(())
}

fn entry<'a>(line: &Line<'a>) -> Result<Entry<'a>, String> {
    let (key, weights) = line
        .content
        .split_once(';')
        .ok_or("expected code points, `;` and weights, as in `0061 ; [.2075.0020.0002]`")?;
    let characters = key
        .split_whitespace()
        .map(character)
        .collect::<Result<Vec<_>, _>>()?;
    if characters.is_empty() {
        return Err("expected a code point before `;`".into());
    }
    let mut elements = Vec::new();
    let mut rest = weights.trim_start();
    while !rest.is_empty() || elements.is_empty() {
        let (inside, after) = rest
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(']'))
            .ok_or("expected weights in brackets, as in `[.2075.0020.0002]`")?;
        elements.push(collation_element(inside)?);
        rest = after.trim_start();
    }
    // Each bracket gives a weight at up to four levels.
    let most_brackets = MAX_WEIGHTS / 4;
    if characters.len() > MAX_ELEMENT || elements.len() > most_brackets {
        return Err(format!(
            "an entry may have {MAX_ELEMENT} code points and {most_brackets} brackets at most"
        ));
    }
    Ok(Entry {
        characters,
        elements,
        name: line.comment,
    })
}

fn collation_element(text: &str) -> Result<CollationElement, String> {
    let mut weights = text
        .strip_prefix(['.', '*'])
        .ok_or("expected `.` or `*` after `[`")?
        .split('.');
    let mut next = || {
        weight(
            weights
                .next()
                .ok_or("expected three weights in a bracket")?,
        )
    };
    let element = CollationElement {
        variable: text.starts_with('*'),
        primary: next()?,
        secondary: next()?,
        tertiary: next()?,
    };
    // Up to version 6.2 a fourth field repeats the code point; it is no weight.
    if weights.count() > 1 {
        return Err("expected three weights in a bracket".into());
    }
    Ok(element)
}

fn hexadecimal(text: &str) -> Option<u32> {
    u32::from_str_radix(text, 16)
        .ok()
        .filter(|_| !text.starts_with('+'))
}

fn character(text: &str) -> Result<char, String> {
    hexadecimal(text)
        .and_then(char::from_u32)
        .ok_or_else(|| format!("{} is not the code point of a character", quoted(text)))
}

fn weight(text: &str) -> Result<u16, String> {
    hexadecimal(text.trim())
        .and_then(|value| u16::try_from(value).ok())
        .ok_or_else(|| format!("{} is not a weight from 0000 to FFFF", quoted(text.trim())))
}

/// The start of the user's text, safe to print.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    format!("`{}`", start.escape_debug())
}
