//! Lines and symbols that do nothing.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::{Linter, fix, named};
use crate::analysis::edit::lines::{Levels, Writer, capitals, spelled, usual};
use crate::analysis::edit::{Placement, Relation, put_in};
use crate::analysis::outline::{Block, Located};
use crate::analysis::weights::symbols_of_text;
use crate::syntax::{Diagnostic, Fix, Level, Origin};
use crate::table::{Change, Instruction, Symbol, WeightList};

impl Linter<'_> {
    /// A later delta may well override an earlier one, and a line may be there to hold an anchor.
    pub(super) fn overridden_lines(&self, found: &mut Vec<Diagnostic>) {
        let overrider = |&(origin, instruction): &Located<'_>| {
            let Instruction::Place { symbol, .. } = instruction else {
                return None;
            };
            (self.outline.placements[&symbol] > 1).then_some(())?;
            let last = self.table.line(symbol)?.origin;
            let anchors = self
                .outline
                .anchors
                .get(&symbol)
                .map_or(&[][..], Vec::as_slice);
            let is_anchored = anchors
                .get(anchors.partition_point(|&anchor| anchor < origin))
                .is_some_and(|&anchor| anchor < last);
            (last.source == origin.source && last > origin && !is_anchored)
                .then_some((symbol, last))
        };
        for line in self.sound_lines() {
            if let Some((symbol, last)) = overrider(&line[0])
                && line.iter().all(|member| overrider(member).is_some())
            {
                let message = format!(
                    "line {} overrides this line for {}",
                    last.line,
                    self.named(symbol)
                );
                found.push(
                    Diagnostic::warning("overridden-line", self.head(line[0].0), message)
                        .offer(self.removal(line[0].0)),
                );
            }
        }
    }

    fn sound_lines(&self) -> impl Iterator<Item = &[Located<'_>]> {
        self.outline
            .lines()
            .filter(|line| !self.faulty.contains(&line[0].0))
    }

    fn is_relied_on(&self, symbol: Symbol) -> bool {
        self.outline.weights.contains(&symbol)
            || self.outline.anchors.contains_key(&symbol)
            || self.mentioned.contains(&symbol)
    }

    pub(super) fn unused_symbols(&self, found: &mut Vec<Diagnostic>) {
        let is_unused = |symbol: Symbol| {
            let is_implied = symbol == Symbol::UNDEFINED
                || symbol == Symbol::SFFFF
                || symbol.number_in(b'R').or(symbol.number_in(b'T')).is_some();
            let is_text = symbol.as_char().is_some() || self.table.element_text(symbol).is_some();
            !is_text
                && !is_implied
                && !self.is_relied_on(symbol)
                && self.table.base_line(symbol).is_none()
        };
        // A symbol is reported once: at its line, or without one at its declaration.
        let unused = |&(origin, instruction): &Located<'_>| match instruction {
            Instruction::Place {
                symbol,
                weights: None,
            } if self.table.line(symbol)?.origin == origin => {
                Some(symbol).filter(|&symbol| is_unused(symbol))
            }
            Instruction::Declare(symbol) if !self.outline.placements.contains_key(&symbol) => {
                Some(symbol).filter(|&symbol| is_unused(symbol))
            }
            _ => None,
        };
        for line in self
            .sound_lines()
            .filter(|line| line.iter().all(|member| unused(member).is_some()))
        {
            let (origin, Some(symbol)) = (line[0].0, unused(&line[0])) else {
                continue;
            };
            let message = format!("no character uses {}", self.table.spell(symbol));
            let warning = Diagnostic::warning("unused-symbol", self.head(origin), message);
            let is_placed = line.len() == 1 && self.table.place(symbol).is_some();
            let declaration = self.outline.declarations.get(&symbol).filter(|_| is_placed);
            let misspelled = (is_placed && declaration.is_none()).then(|| {
                self.meant_symbol(&self.table.names().bare(symbol), |meant| {
                    self.table.base_line(meant).is_some()
                })
            });
            found.push(match (misspelled.flatten(), is_placed.then(|| self.first_use(symbol, origin)).flatten()) {
                (Some(meant), _) => self.did_you_mean(warning, meant),
                (_, Some(first_use)) => warning.offer(first_use),
                _ => {
                    let declaration = declaration.filter(|declaration| declaration.source == origin.source && !self.outline.is_range(**declaration));
                    let removals = declaration.into_iter().chain([&origin]).map(|line| self.draft(origin).remove(line.line));
                    warning.hint("a symbol orders nothing until a character's line has it as a weight").offer(fix("remove the symbol", removals))
                }
            });
        }
    }

    /// Gives `<S00E5>` to å and Å, which is what its name suggests.
    fn first_use(&self, symbol: Symbol, origin: Origin) -> Option<Fix> {
        let text = symbol.named_after()?.to_string();
        let forms = capitals(&text);
        let mut texts = forms.iter().map(|form| &form.1).chain([&text]);
        texts
            .all(|text| self.outline.equivalents(text).next().is_none())
            .then_some(())?;
        let later = self
            .table
            .base_levels()
            .and_before()
            .skip(1)
            .map(|level| usual(self.table, level).into_iter().collect());
        let weights: Vec<Vec<Symbol>> = [vec![symbol]].into_iter().chain(later).collect();
        let mut writer = Writer::new(self.outline);
        writer.line(
            &text,
            &weights
                .iter()
                .map(|level| spelled(self.table, level))
                .collect::<Levels>(),
        );
        forms.iter().for_each(|form| writer.capital(form, &weights));
        if !self.outline.declarations.contains_key(&symbol) && !self.table.is_declared(symbol) {
            writer
                .declarations
                .push(format!("collating-symbol {}", self.table.spell(symbol)));
        }
        let draft = self.draft(origin);
        let replacements = draft
            .declare(self.outline, &writer.declarations)
            .into_iter()
            .chain([draft.insert_after(origin.line, &writer.lines)]);
        Some(fix(
            format!("give it to {} as its first-level weight", named(&text)),
            replacements,
        ))
    }

    pub(super) fn lines_without_effect(&self, found: &mut Vec<Diagnostic>) {
        let mut changed_in_gap = FxHashMap::<u32, usize>::default();
        self.table
            .changed_lines()
            .for_each(|line| *changed_in_gap.entry(line.weight.gap()).or_default() += 1);
        for block in self.outline.blocks() {
            if self.leaves_symbols_in_place(&block, &changed_in_gap) {
                let message =
                    "this block changes no order: the table has these lines there already";
                let lines = block
                    .body
                    .chunk_by(|a, b| a.0 == b.0)
                    .map(|line| self.draft(block.start).remove(line[0].0.line));
                found.push(
                    Diagnostic::warning("no-effect", self.statement(block.start), message)
                        .offer(fix("remove its lines", lines)),
                );
            }
            for line in block
                .body
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|line| line.iter().all(|member| self.restated(member).is_some()))
            {
                let (origin, Some(symbol)) = (line[0].0, self.restated(&line[0])) else {
                    continue;
                };
                let message = format!(
                    "this line changes no order: {} keeps the weights that it has in the table",
                    self.named(symbol)
                );
                let warning = Diagnostic::warning("no-effect", self.head(origin), message)
                    .hint("a character sorts by its weights, wherever its line stands");
                let meant = (line.len() == 1)
                    .then(|| self.letter_after_anchor(symbol, &block))
                    .flatten();
                found.push(warning.offer(meant.unwrap_or_else(|| self.removal(origin))));
            }
        }
    }

    /// Whether a block only lists the symbols that follow its anchor anyway, and nothing else goes among them.
    fn leaves_symbols_in_place(
        &self,
        block: &Block<'_, '_>,
        changed_in_gap: &FxHashMap<u32, usize>,
    ) -> bool {
        let Some(gap) = block
            .anchor
            .and_then(|anchor| self.table.line(anchor))
            .filter(|line| line.change == Change::None)
            .map(|line| line.weight.gap())
        else {
            return false;
        };
        let stays = |(&(origin, instruction), place): (&Located<'_>, u32)| {
            let Instruction::Place {
                symbol,
                weights: None,
            } = instruction
            else {
                return false;
            };
            self.table
                .base_line(symbol)
                .is_some_and(|line| line.weights.is_none() && line.weight.gap() == place)
                && self
                    .table
                    .line(symbol)
                    .is_some_and(|line| line.origin == origin)
                && self.outline.placements[&symbol] == 1
                && !changed_in_gap.contains_key(&place)
        };
        changed_in_gap.get(&gap) == Some(&block.body.len())
            && block.body.iter().zip(gap + 1..).all(stays)
    }

    /// The character of a line that only repeats the table's.
    fn restated(&self, &(origin, instruction): &Located<'_>) -> Option<Symbol> {
        let Instruction::Place {
            symbol,
            weights: Some(weights),
        } = instruction
        else {
            return None;
        };
        let before = self.table.base_line(symbol)?.weights?;
        let is_only_line = || {
            self.outline.placements[&symbol] == 1
                && self
                    .table
                    .line(symbol)
                    .is_some_and(|line| line.origin == origin)
        };
        (self.weigh_alike(symbol, [before, weights])
            && is_only_line()
            && !self.is_relied_on(symbol)
            && !self.holds_back(symbol))
        .then_some(symbol)
    }

    fn weigh_alike(&self, own: Symbol, [before, now]: [WeightList<'_>; 2]) -> bool {
        self.collator.directions().last().and_before().all(|level| {
            let is_replaced = self.collator.uses_position(level) && now.has_weight_before(level);
            is_replaced
                || (before.level(level) == now.level(level) && !now.level(level).contains(&own))
        })
    }

    /// Whether the line keeps å where it was while another line moves a, the ring, or another spelling of å.
    fn holds_back(&self, symbol: Symbol) -> bool {
        let parts: Vec<char> = self.table.text(symbol).unwrap_or_default().nfd().collect();
        let runs = (0..parts.len())
            .flat_map(|start| (start + 1..=parts.len()).map(move |end| start..end))
            .map(|run| String::from_iter(&parts[run]));
        let skipping = parts
            .iter()
            .skip(2)
            .map(|&mark| String::from_iter([parts[0], mark]));
        runs.chain(skipping)
            .any(|text| self.outline.equivalents(&text).any(|other| other != symbol))
    }

    /// The block that does what moving a letter's line after another letter was meant to do.
    fn letter_after_anchor(&self, symbol: Symbol, block: &Block<'_, '_>) -> Option<Fix> {
        let is_letter = |text: &String| text.starts_with(char::is_alphabetic);
        let letter = self.table.text(symbol).filter(is_letter)?;
        let anchor = self.labels.characters(block.anchor?).filter(is_letter)?;
        let [own, other] = [&letter, &anchor]
            .map(|text| symbols_of_text(self.collator, text).swap_remove(Level::FIRST.index()));
        (own != other && self.can_afford()).then_some(())?;
        // Letters that were put there before stay in front, so that mending line after line keeps their order.
        let added = self
            .table
            .lines_from(self.table.place(*other.last()?)?)
            .skip(1)
            .take_while(|line| line.change == Change::Added);
        let after = added
            .filter(|line| self.outline.weights.contains(&line.symbol))
            .filter_map(|line| self.labels.characters(line.symbol))
            .last()
            .unwrap_or(anchor);
        let title = format!("make {letter} a letter of its own after {after}");
        let placement = Placement {
            letter,
            after,
            relation: Relation::Letter,
        };
        Some(fix(
            title,
            put_in(
                self.collator,
                self.outline,
                &self.draft(block.start),
                &placement,
            )
            .ok()?,
        ))
    }
}
