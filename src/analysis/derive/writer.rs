//! Writes a plan as a commented delta.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::case::Casing;
use super::plan::{Evidence, Plan, Rule, Run, Sign, has_capitals_first};
use crate::analysis::draft::{Draft, Side};
use crate::analysis::write::{code_points, name_stem};
use crate::collate::Collator;
use crate::syntax::{Directions, Level};
use crate::table::{Symbol, Table};

const SMALL_FORMS: [&str; 5] = ["<MIN>", "<WIDE>", "<COMPAT>", "<FONT>", "<CIRCLE>"];
const CAPITAL_FORMS: [&str; 5] = [
    "<CAP>",
    "<WIDECAP>",
    "<COMPATCAP>",
    "<FONTCAP>",
    "<CIRCLECAP>",
];
/// A comment shows no more of a word than this.
const LONGEST_QUOTE: usize = 40;

/// Whether the text gets an `order_start` line. A delta has one (6.4), and may have no second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderStart {
    Written,
    Omitted,
}

pub struct Written {
    pub text: String,
    /// The name of each symbol that the text declares.
    pub names: FxHashMap<Sign, String>,
}

struct Writer<'a> {
    plan: &'a Plan,
    base: &'a Collator,
    draft: Draft<'a>,
    rules: FxHashMap<&'a str, &'a Rule>,
    names: FxHashMap<Sign, String>,
    /// The first-level weights of the letters that have new ones.
    letters: FxHashMap<&'a Sign, Vec<String>>,
    /// The signs that need weight lines, in the order of their blocks.
    weighed: Vec<(&'a Sign, Rule)>,
}

impl Plan {
    /// `base` is the order that the delta will tailor.
    pub fn write(&self, base: &Collator, order_start: OrderStart) -> Written {
        let mut writer = Writer {
            plan: self,
            base,
            draft: Draft::new(base.table()),
            rules: self.rules.iter().map(|rule| (rule.name(), rule)).collect(),
            names: FxHashMap::default(),
            letters: FxHashMap::default(),
            weighed: Vec::new(),
        };
        self.heading
            .iter()
            .for_each(|line| writer.draft.heading(line));
        if let Some(swap) = &self.case_swap {
            writer.swap_case(swap.evidence.as_ref());
        }
        self.runs.iter().for_each(|run| writer.place(run));
        let first_evidence = (writer.weighed.iter())
            .find_map(|(sign, rule)| self.evidence.get(&(rule.level, (*sign).clone())));
        let mut comments: Vec<String> = (self.direction_sentences(base.table()))
            .map(|(sentence, evidence)| cited(&sentence, evidence))
            .collect();
        if !writer.weighed.is_empty() {
            comments.push(cited(
                "The characters that take these places",
                first_evidence,
            ));
        }
        writer.weigh_all();
        let is_needed = !self.runs.is_empty() || self.case_swap.is_some() || !comments.is_empty();
        if comments.is_empty() {
            let any = self
                .runs
                .iter()
                .find_map(|run| self.evidence.get(&(run.level, run.members[0].clone())));
            let any = any.or_else(|| self.case_swap.as_ref()?.evidence.as_ref());
            comments.push(cited("The levels keep their directions", any));
        }
        let directions = self.new_directions().unwrap_or(base.directions());
        let directions = (is_needed && order_start == OrderStart::Written).then_some(directions);
        Written {
            text: writer.draft.finish(directions, &comments),
            names: writer.names,
        }
    }

    pub fn new_directions(&self) -> Option<Directions> {
        self.directions.last().map(|setting| setting.value)
    }

    /// A sentence for each thing that the plan does.
    pub fn sentences(&self, table: &Table) -> Vec<String> {
        let rules = self.rules.iter().map(|rule| (rule.name(), rule)).collect();
        let moves = self
            .runs
            .iter()
            .flat_map(|run| run_sentences(table, &rules, run));
        let swap = self
            .case_swap
            .as_ref()
            .map(|_| swap_sentence(table).to_owned());
        let directions = self
            .direction_sentences(table)
            .map(|(sentence, _)| sentence);
        moves.chain(swap).chain(directions).collect()
    }

    fn direction_sentences(
        &self,
        table: &Table,
    ) -> impl Iterator<Item = (String, Option<&Evidence>)> {
        let mut before = table.directions();
        self.directions.iter().map(move |setting| {
            let now = setting.value;
            let was = std::mem::replace(&mut before, now);
            let sentence = match now.is_backward(Level::SECOND) {
                is_backward if is_backward == was.is_backward(Level::SECOND) => {
                    if now.has_position(now.last()) {
                        "Punctuation is weighed by its position"
                    } else {
                        "The last level is compared without position"
                    }
                }
                true => "Accents count from the end of the word",
                false => "Accents count from the start of the word",
            };
            (sentence.to_owned(), setting.evidence.as_ref())
        })
    }
}

impl<'a> Writer<'a> {
    fn swap_case(&mut self, evidence: Option<&Evidence>) {
        let table = self.base.table();
        let [first, second] = if has_capitals_first(table) {
            [CAPITAL_FORMS, SMALL_FORMS]
        } else {
            [SMALL_FORMS, CAPITAL_FORMS]
        };
        let place = |name: &&str| table.place(table.symbol(name)?);
        let anchor = second.into_iter().max_by_key(place).unwrap_or(second[0]);
        let moved = first.into_iter().filter(|name| place(name).is_some());
        let moved: Vec<_> = moved.map(|name| (name.to_owned(), String::new())).collect();
        let comments = [cited(swap_sentence(table), evidence)];
        self.draft.block(&comments, Side::After, anchor, &moved);
    }

    fn place(&mut self, run: &'a Run) {
        let table = self.base.table();
        let Some((&anchor, leads)) = run.anchor.split_last() else {
            return;
        };
        let mut symbols = Vec::new();
        for sign in &run.members {
            let label = sign.label(table);
            let rule = match sign {
                Sign::Table(symbol) => {
                    let remark = if label.starts_with('<') {
                        String::new()
                    } else {
                        label
                    };
                    symbols.push((table.spell(*symbol), remark));
                    continue;
                }
                Sign::New(name) => self.rules[&**name].clone(),
                Sign::Character(_) => Rule::letter(Casing::Usual.forms(&label)),
            };
            let name = self.draft.declare(&stem(&rule));
            if run.level == Level::FIRST {
                let leads = leads.iter().map(|&lead| table.spell(lead));
                self.letters
                    .insert(sign, leads.chain([name.clone()]).collect());
            }
            self.names.insert(sign.clone(), name.clone());
            self.weighed.push((sign, rule));
            symbols.push((name, label));
        }
        let evidence = |sign: &Sign| self.plan.evidence.get(&(run.level, sign.clone()));
        let comments: Vec<String> = (run_sentences(table, &self.rules, run)
            .iter()
            .zip(&run.members))
        .map(|(sentence, sign)| cited(sentence, evidence(sign)))
        .collect();
        self.draft
            .block(&comments, run.side, &table.spell(anchor), &symbols);
    }

    fn weigh_all(&mut self) {
        // A rule for a capital alone goes before the case forms of another.
        let mut taken: FxHashSet<&str> = self.weighed.iter().map(|(_, rule)| rule.name()).collect();
        for (sign, rule) in &self.weighed {
            for (rank, spelling) in rule.spellings.iter().enumerate() {
                if rank > 0 && !taken.insert(spelling) {
                    continue;
                }
                let levels = self.weights(sign, rule, rank);
                self.draft.weigh(spelling, &levels, spelling);
                let decomposed: String = spelling.nfd().collect();
                if self.plan.has_decompositions && decomposed != *spelling {
                    self.draft
                        .weigh(&decomposed, &levels, &format!("{spelling}, decomposed"));
                }
            }
        }
    }

    /// The weights of a rule's spelling, from level 1 on.
    fn weights(&self, sign: &Sign, rule: &Rule, rank: usize) -> Vec<Vec<String>> {
        let own = self.names[sign].clone();
        let repeated = |name: &str, count: usize| vec![name.to_owned(); count];
        // Capital forms get lists of one length, so that what follows them stays in step.
        let case = match rank {
            0 => repeated("<MIN>", 1),
            _ => {
                let smalls = rule.spellings.len() - 1 - rank;
                [
                    repeated("<CAP>", 1),
                    repeated("<MIN>", smalls),
                    repeated("<CAP>", rank - 1),
                ]
                .concat()
            }
        };
        let letters: Vec<String> = rule
            .like
            .iter()
            .flat_map(|sign| self.letter(sign))
            .collect();
        let others = rule.like.len().saturating_sub(1);
        let [plain, small] = ["<BASE>", "<MIN>"].map(|name| repeated(name, others));
        match rule.level {
            Level::FIRST => vec![self.letter(sign), repeated("<BASE>", 1), case],
            Level::SECOND => vec![letters, [vec![own], plain].concat(), [case, small].concat()],
            Level::THIRD => {
                let case = if rule.spellings.len() > 1 {
                    case
                } else {
                    small
                };
                vec![
                    letters,
                    repeated("<BASE>", rule.like.len()),
                    [vec![own], case].concat(),
                ]
            }
            _ => vec![Vec::new(), Vec::new(), Vec::new(), vec![own]],
        }
    }

    fn letter(&self, sign: &Sign) -> Vec<String> {
        self.letters.get(sign).cloned().unwrap_or_else(|| {
            let symbols = sign.home(self.base).unwrap_or_default();
            (symbols
                .iter()
                .map(|&symbol| self.base.table().spell(symbol)))
            .collect()
        })
    }
}

/// `letter-ch`, `variant-00E4`
fn stem(rule: &Rule) -> String {
    let kind = match rule.level {
        Level::FIRST => "letter",
        Level::SECOND => "variant",
        Level::THIRD => "form",
        _ => "special",
    };
    if rule.name().bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        format!("{kind}-{}", rule.name())
    } else {
        format!("{kind}-{}", name_stem(rule.name()))
    }
}

fn swap_sentence(table: &Table) -> &'static str {
    if has_capitals_first(table) {
        "Small letters come before capitals"
    } else {
        "Capitals come before small letters"
    }
}

/// A sentence for each member.
fn run_sentences(table: &Table, rules: &FxHashMap<&str, &Rule>, run: &Run) -> Vec<String> {
    let labels: Vec<String> = run
        .members
        .iter()
        .map(|sign| shown(sign.label(table)))
        .collect();
    let anchor = shown(run.anchor_label.clone());
    let sentence = |(index, sign): (usize, &Sign)| {
        let label = &labels[index];
        let place = match run.side {
            Side::After => format!("after {}", labels[..index].last().unwrap_or(&anchor)),
            Side::Before => format!("before {}", labels.get(index + 1).unwrap_or(&anchor)),
        };
        let Sign::New(name) = sign else {
            return match run.level {
                Level::FIRST => format!("{label} moves {place}"),
                level => format!("At level {level}, {label} moves {place}"),
            };
        };
        let rule = rules[&**name];
        let like = shown(rule.like.iter().map(|sign| sign.label(table)).collect());
        let [anchor, plain] = [run.anchor[0], Symbol::BASE].map(|symbol| table.weight(symbol));
        let is_first = anchor < plain || (anchor == plain && run.side == Side::Before);
        match rule.level {
            Level::FIRST if name.chars().any(char::is_alphabetic) => {
                format!("{label} is a letter {place}")
            }
            Level::FIRST if run.anchor_label == **name => format!("{label} counts at level 1"),
            Level::FIRST => format!("{label} counts at level 1, {place}"),
            level if rule.like.is_empty() => format!("{label} is ignored until level {level}"),
            Level::THIRD => format!("{label} is filed as {like}, and differs from it at level 3"),
            level if is_first => {
                format!("{label} is filed as {like}, and comes before it at level {level}")
            }
            level => format!("{label} is filed as {like}, and follows it at level {level}"),
        }
    };
    run.members.iter().enumerate().map(sentence).collect()
}

/// A blank cannot stand for itself in a sentence.
fn shown(label: String) -> String {
    match label.as_str() {
        " " => "space".to_owned(),
        _ if label.chars().any(char::is_whitespace) => code_points(&label),
        _ => label,
    }
}

fn cited(sentence: &str, evidence: Option<&Evidence>) -> String {
    let Some(words) = evidence else {
        return format!("{sentence}.");
    };
    let [first, second] =
        words
            .each_ref()
            .map(|word| match word.char_indices().nth(LONGEST_QUOTE) {
                Some((end, _)) => format!("{}…", &word[..end]),
                None => word.clone(),
            });
    format!("{sentence}: {first} < {second}")
}
