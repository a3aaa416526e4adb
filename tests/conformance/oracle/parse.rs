//! Reads the regular spellings of clause 6.3.1, and panics on anything else.

/// A weight assignment: a name, and its weight list if it has one.
#[derive(Clone, Debug)]
pub struct Line {
    pub name: String,
    pub levels: Vec<Vec<String>>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Element(String, String),
    Weight(Line),
    OrderStart(String),
    ReorderAfter(String),
    ReorderEnd,
    Section(String, Vec<String>),
    ReorderSectionAfter(String, String),
}

/// The statements of a text, with every range expanded (I2, I3).
pub fn parse(text: &str) -> Vec<Statement> {
    let mut statements = Vec::new();
    for line in text.lines() {
        let code = line.split('%').next().unwrap();
        let words: Vec<&str> = code.split_whitespace().collect();
        match words[..] {
            [] | ["order_end"] | ["collating-symbol", _] => {}
            ["collating-element", name, "from", sequence] => {
                for (index, name) in expand(name).into_iter().enumerate() {
                    let parts = symbols(sequence, index);
                    let text = parts.iter().map(|part| character(part).unwrap()).collect();
                    statements.push(Statement::Element(name, text));
                }
            }
            ["order_start", directions] => {
                statements.push(Statement::OrderStart(directions.into()));
            }
            ["reorder-after", target] => statements.push(Statement::ReorderAfter(target.into())),
            ["reorder-end"] => statements.push(Statement::ReorderEnd),
            ["section", name] => statements.push(Statement::Section(name.into(), Vec::new())),
            ["section", name, list] => {
                let members = list.split(';').flat_map(expand).collect();
                statements.push(Statement::Section(name.into(), members));
            }
            ["reorder-section-after", name, target] => {
                statements.push(Statement::ReorderSectionAfter(name.into(), target.into()));
            }
            [name] => statements.extend(weight_lines(name, None)),
            [name, list] => statements.extend(weight_lines(name, Some(list))),
            _ => panic!("the oracle cannot read {line:?}"),
        }
    }
    statements
}

fn weight_lines(names: &str, list: Option<&str>) -> Vec<Statement> {
    let mut lines = Vec::new();
    for (index, name) in expand(names).into_iter().enumerate() {
        let tokens = list.into_iter().flat_map(|list| list.split(';'));
        let levels = tokens
            .map(|token| match token {
                "IGNORE" => Vec::new(),
                "" => vec![name.clone()], // WF3
                _ => symbols(token, index),
            })
            .collect();
        lines.push(Statement::Weight(Line { name, levels }));
    }
    lines
}

/// The symbols of a token or quoted sequence, taking the `index`th value of each range.
fn symbols(token: &str, index: usize) -> Vec<String> {
    let spaced = token.trim_matches('"').replace("><", "> <");
    spaced
        .split(' ')
        .map(|element| {
            let mut names = expand(element);
            names.swap_remove(if names.len() == 1 { 0 } else { index })
        })
        .collect()
}

fn expand(element: &str) -> Vec<String> {
    let Some((first, last)) = element.split_once("..") else {
        return vec![element.into()];
    };
    let (first, last) = (first.trim_end_matches('>'), last.trim_end_matches('>'));
    let common = first.bytes().zip(last.bytes()).take_while(|(a, b)| a == b);
    let prefix = common.count();
    let value = |name: &str| u32::from_str_radix(&name[prefix..], 16).unwrap();
    let width = first.len() - prefix;
    (value(first)..=value(last))
        .map(|value| format!("{}{value:0width$X}>", &first[..prefix]))
        .collect()
}

/// The character that a name such as `<U0061>` stands for.
pub fn character(name: &str) -> Option<char> {
    let digits = name.strip_prefix("<U")?.strip_suffix('>')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}
