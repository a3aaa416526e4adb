//! The stretches of first-level weights that `[reorder]` moves: five kinds of signs, and the scripts.

use unicode_script::{Script, UnicodeScript};

use super::model::base_weight;
use crate::syntax::excerpt;
use crate::table::{Symbol, Table};

/// The groups that are no scripts, with the character that each starts at.
const SIGNS: [(&str, char); 5] = [
    ("space", '\t'),
    ("punct", '_'),
    ("symbol", '`'),
    ("currency", '¤'),
    ("digit", '0'),
];

/// The first halves of the implicit weights of Han.
const HAN_LEADS: std::ops::RangeInclusive<u32> = 0xFB40..=0xFBBF;

pub const OTHERS: &str = "others";

pub struct Group {
    /// As `[reorder]` spells it.
    pub code: &'static str,
    pub script: Option<Script>,
    /// In the base table's order. Never empty.
    pub symbols: Vec<Symbol>,
}

impl Group {
    pub fn name(&self) -> &'static str {
        self.script.map_or(self.code, Script::full_name)
    }
}

/// The groups of the base table, in its order.
pub fn groups(table: &Table) -> Vec<Group> {
    let is_primary = |symbol: &Symbol| {
        symbol
            .named_after()
            .is_some_and(|c| !matches!(c, '\u{FFFD}' | '\u{FFFF}'))
            || script_of(table, *symbol).is_some()
    };
    let symbols = table.lines().map(|line| line.symbol).filter(is_primary);
    let mut symbols: Vec<_> = symbols
        .filter_map(|symbol| Some((base_weight(table, symbol)?, symbol)))
        .collect();
    symbols.sort_unstable();
    let mut groups: Vec<Group> = Vec::new();
    let mut is_past_signs = false;
    for (_, symbol) in symbols {
        let sign = SIGNS
            .iter()
            .find(|sign| symbol.named_after() == Some(sign.1));
        let is_new = |script: &Script| {
            is_past_signs
                && groups
                    .iter()
                    .rev()
                    .all(|group| group.script != Some(*script))
        };
        let script = script_of(table, symbol).filter(is_new);
        is_past_signs |= symbol.named_after() == Some('9');
        match (
            sign.map(|sign| sign.0).or(script.map(Script::short_name)),
            groups.last_mut(),
        ) {
            (Some(code), _) => groups.push(Group {
                code,
                script,
                symbols: vec![symbol],
            }),
            (None, Some(group)) => group.symbols.push(symbol),
            (None, None) => {}
        }
    }
    groups
}

fn script_of(table: &Table, symbol: Symbol) -> Option<Script> {
    match symbol.number_in(b'R') {
        Some(lead) if HAN_LEADS.contains(&lead) => return Some(Script::Han),
        // Which script has which lead changed with Unicode 17.
        Some(lead) => {
            let mut ranges = table.implicit()?.ranges().iter();
            let range = ranges.find(|range| u32::from(range.lead) == lead)?;
            let script = char::from_u32(range.first)?.script();
            return (script != Script::Unknown).then_some(script);
        }
        None => {}
    }
    let script = unified(symbol.named_after()?.script());
    (!matches!(
        script,
        Script::Common | Script::Inherited | Script::Unknown | Script::Han
    ))
    .then_some(script)
}

/// Scripts that share their first-level weights move as one.
fn unified(script: Script) -> Script {
    match script {
        Script::Hiragana => Script::Katakana,
        Script::Meroitic_Hieroglyphs => Script::Meroitic_Cursive,
        _ => script,
    }
}

fn find(groups: &[Group], code: &str) -> Option<usize> {
    let is = |name: &str| name.eq_ignore_ascii_case(code);
    let shared = [
        ("Hans", "Hani"),
        ("Hant", "Hani"),
        ("Hrkt", "Kana"),
        ("Hira", "Kana"),
        ("Hiragana", "Kana"),
        ("Mero", "Merc"),
    ];
    match shared.iter().find(|(alias, _)| is(alias)) {
        Some((_, code)) => find(groups, code),
        None => groups
            .iter()
            .position(|group| is(group.code) || is(group.name())),
    }
}

/// The indexes of all groups, in the order that `[reorder codes]` gives, and what is amiss with
/// the codes that were passed over.
///
/// Signs that are not named stay in front, and scripts that are not named go where `others` stands.
pub fn arrange(groups: &[Group], codes: &[impl AsRef<str>]) -> (Vec<usize>, Vec<String>) {
    let (mut named, mut others_at, mut faults) = (Vec::new(), None, Vec::new());
    for code in codes.iter().map(AsRef::as_ref) {
        let is = |name: &str| name.eq_ignore_ascii_case(code);
        match find(groups, code) {
            Some(index) if !named.contains(&index) => named.push(index),
            Some(_) => faults.push(format!(
                "`{code}` is named twice, or shares its weights with an earlier script"
            )),
            None if is(OTHERS) || is("Zzzz") => others_at = others_at.or(Some(named.len())),
            None if is("default") => {}
            None => faults.push(format!(
                "the table has no letters of `{}` to move",
                excerpt(code)
            )),
        }
    }
    let unnamed = (0..groups.len()).filter(|index| !named.contains(index));
    let (signs, others): (Vec<usize>, Vec<usize>) =
        unnamed.partition(|&index| groups[index].script.is_none());
    let (front, back) = named.split_at(others_at.unwrap_or(named.len()));
    ([&signs, front, &others, back].concat(), faults)
}

/// The fewest codes that `arrange` turns into `order`.
pub fn codes(groups: &[Group], order: &[usize]) -> Vec<String> {
    let is_script = |index: usize| groups[index].script.is_some();
    let runs: Vec<&[usize]> = order
        .chunk_by(|&a, &b| is_script(a) && is_script(b) && a < b)
        .collect();
    let longest = (0..runs.len())
        .filter(|&run| is_script(runs[run][0]))
        .max_by_key(|&run| runs[run].len());
    let mut codes = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        if Some(index) != longest {
            codes.extend(run.iter().map(|&group| groups[group].code.to_owned()));
        } else if index + 1 < runs.len() {
            codes.push(OTHERS.to_owned());
        }
    }
    let needless = (0..=codes.len().min(SIGNS.len()))
        .rev()
        .find(|&count| arrange(groups, &codes[count..]).0 == order);
    codes.split_off(needless.unwrap_or(0))
}
