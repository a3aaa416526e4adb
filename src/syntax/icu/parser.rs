//! Reads resets and relations.

use super::rule::POSITIONS;
use super::scanner::{Parsed, Scanner, is_space};
use super::{
    MAX_FAULTS, MAX_RELATIONS, Position, Relation, Reset, Rule, Setting, Strength, settings,
};
use crate::syntax::{Diagnostic, SourceId, Span, excerpt};

/// The rules of a text with LF line ends. After a fault, reading goes on at the next `&`.
///
/// A starred list gives a relation for each of its characters.
pub fn parse(text: &str, source: SourceId) -> (Vec<(Rule, Span)>, Vec<Diagnostic>) {
    let mut parser = Parser {
        scanner: Scanner::new(text, source),
        rules: Vec::new(),
    };
    let mut faults = Vec::new();
    loop {
        parser.scanner.skip_blanks();
        if parser.scanner.peek().is_none() || faults.len() == MAX_FAULTS {
            return (parser.rules, faults);
        }
        if let Err(fault) = parser.statement() {
            faults.push(fault);
            let is_full = parser.rules.len() >= MAX_RELATIONS;
            parser.scanner.take_while(|c| is_full || c != '&');
        }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    rules: Vec<(Rule, Span)>,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Parsed<()> {
        let start = self.scanner;
        match self.scanner.bump() {
            Some('&') => self.chain(start),
            Some('[') => {
                let setting = settings::setting(&mut self.scanner, start)?;
                self.push(Rule::Setting(setting), start)
            }
            Some('@') => self.push(Rule::Setting(Setting::Backwards), start),
            // It once swapped Thai and Lao vowels, which every table now does.
            Some('!') => Ok(()),
            Some('<' | '=' | ';' | ',') => Err(self
                .scanner
                .error(start, "this relation has no reset before it")
                .hint("say where it starts from, as in: &z < æ")),
            _ => Err(self
                .scanner
                .error(start, "a reset, a relation or a setting must stand here")
                .hint("spaces and ASCII punctuation in a text need quotes, as in: &z < 'a b'")),
        }
    }

    fn push(&mut self, rule: Rule, start: Scanner<'a>) -> Parsed<()> {
        self.push_at(rule, self.scanner.since(start))
    }

    fn push_at(&mut self, rule: Rule, span: Span) -> Parsed<()> {
        if self.rules.len() >= MAX_RELATIONS {
            return Err(Diagnostic::error(
                "limit",
                span,
                format!("the limit of {MAX_RELATIONS} rules is reached here"),
            ));
        }
        self.rules.push((rule, span));
        Ok(())
    }

    fn chain(&mut self, reset_start: Scanner<'a>) -> Parsed<()> {
        let reset = self.reset()?;
        let before = reset.before;
        let no_relation = self
            .scanner
            .error(reset_start, "no relation follows this reset");
        self.push(Rule::Reset(reset), reset_start)?;
        let count = self.rules.len();
        loop {
            self.scanner.skip_blanks();
            let start = self.scanner;
            let is_first = self.rules.len() == count;
            let Some(strength) = self.operator() else {
                return if is_first {
                    Err(no_relation.hint("add one, as in: &z < æ"))
                } else {
                    Ok(())
                };
            };
            if let Some(before) =
                before.filter(|&before| strength < before || (is_first && strength != before))
            {
                let message = format!(
                    "`{}` does not go with `[before {}]`",
                    strength.operator(),
                    before as usize + 1
                );
                let hint = format!(
                    "the first relation must be `{}`, and no later one stronger",
                    before.operator()
                );
                return Err(self.scanner.error(start, message).hint(hint));
            }
            if self.scanner.eat("*") {
                self.starred(strength, start)?;
            } else {
                self.relation(strength, start)?;
            }
        }
    }

    fn reset(&mut self) -> Parsed<Reset> {
        let mut before = None;
        loop {
            self.scanner.skip_blanks();
            let start = self.scanner;
            if !self.scanner.eat("[") {
                return Ok(Reset {
                    before,
                    position: Position::Text(self.scanner.text()?),
                });
            }
            let name = settings::words(&mut self.scanner).join(" ");
            settings::close(&mut self.scanner, start)?;
            if let Some((_, position)) = POSITIONS.iter().find(|(known, _)| *known == name) {
                return Ok(Reset {
                    before,
                    position: position.clone(),
                });
            }
            before = Some(match (name.as_str(), before) {
                ("before 1", None) => Strength::Primary,
                ("before 2", None) => Strength::Secondary,
                ("before 3", None) => Strength::Tertiary,
                _ => {
                    let message = format!("`[{}]` is no place to reset to", excerpt(&name));
                    let hint = "write some text or a place such as [last regular], after [before 1], 2 or 3 if need be";
                    return Err(self.scanner.error(start, message).hint(hint));
                }
            });
        }
    }

    fn operator(&mut self) -> Option<Strength> {
        let older = [(";", Strength::Secondary), (",", Strength::Tertiary)];
        let longest_first = Strength::ALL
            .into_iter()
            .rev()
            .map(|strength| (strength.operator(), strength));
        let mut operators = longest_first.chain(older);
        operators
            .find(|(operator, _)| self.scanner.eat(operator))
            .map(|(_, strength)| strength)
    }

    /// Steps over `mark` and the spaces before it, if it comes next.
    fn follows(&mut self, mark: &str) -> bool {
        let mut ahead = self.scanner;
        ahead.take_while(is_space);
        let is_there = ahead.eat(mark);
        if is_there {
            self.scanner = ahead;
        }
        is_there
    }

    fn relation(&mut self, strength: Strength, start: Scanner<'a>) -> Parsed<()> {
        let (mut prefix, mut text) = (String::new(), self.scanner.text()?);
        if self.follows("|") {
            prefix = std::mem::replace(&mut text, self.scanner.text()?);
        }
        let extension = if self.follows("/") {
            self.scanner.text()?
        } else {
            String::new()
        };
        self.push(
            Rule::Relation(Relation {
                strength,
                prefix,
                text,
                extension,
            }),
            start,
        )
    }

    /// `<*abc` and `<*a-z`.
    fn starred(&mut self, strength: Strength, start: Scanner<'a>) -> Parsed<()> {
        let mut list: Vec<char> = self.scanner.characters()?.chars().collect();
        while list.len() <= MAX_RELATIONS && self.scanner.eat("-") {
            let more = self.scanner.characters()?;
            let mut more = more.chars();
            match (list.last(), more.next()) {
                (Some(&first), Some(last)) if first <= last => list.extend((first..=last).skip(1)),
                _ => return Err(self.scanner.error(start, "a range must run upwards")),
            }
            list.extend(more);
        }
        let span = self.scanner.since(start);
        for &c in &list {
            let relation = Relation {
                strength,
                prefix: String::new(),
                text: c.into(),
                extension: String::new(),
            };
            self.push_at(Rule::Relation(relation), span)?;
        }
        self.scanner.check_tailorable(start, list)
    }
}
