//! A table in normal form (I6), evaluated (E1, E2): a shared base with an overlay on it.

use std::sync::Arc;

use super::base::{Base, BaseLine};
use super::locale::{OWN_FILE, Scans};
use super::overlay::{Node, Overlay};
use super::script::{Action, Role, Script};
use super::{Implicit, Names, Symbol, Weight, WeightList};
use crate::syntax::{Directions, Level, Origin, Source, SourceId, comment, read_name};

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) base: Arc<Base>,
    pub(super) overlay: Arc<Overlay>,
    pub(super) names: Arc<Names>,
    pub(super) sources: Arc<[Source]>,
    pub(super) scripts: Arc<[Arc<Script>]>,
    pub(super) levels: Level,
    pub(super) order_start: Option<(Directions, Origin)>,
    /// Only a glibc locale has them.
    pub(super) scans: Option<Arc<Scans>>,
}

/// One weight assignment.
#[derive(Clone, Copy, Debug)]
pub struct Line<'t> {
    pub symbol: Symbol,
    /// The line's place, which is what its symbol weighs.
    pub weight: Weight,
    /// A bare symbol has none. A bare character or element has itself at every level.
    pub weights: Option<WeightList<'t>>,
    pub origin: Origin,
    pub change: Change,
}

/// What tailoring did to a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    None,
    Added,
    /// It has a new place and the weights that it had.
    Moved,
    Reweighted,
}

impl Table {
    /// The table's own files, then the deltas.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    pub fn source(&self, id: SourceId) -> &Source {
        &self.sources[usize::from(id.0)]
    }

    /// Whether a source tailors the table. A locale's own file does, and those that it copies do not.
    pub fn is_delta(&self, id: SourceId) -> bool {
        (self.is_locale() && id == OWN_FILE)
            || (self.scripts.iter()).any(|script| script.source == id && script.role == Role::Delta)
    }

    /// The comment on a line of a source.
    pub fn comment(&self, origin: Origin) -> Option<&str> {
        comment(self.source(origin.source).line(origin.line))
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    /// A symbol as a table spells it: `<S0061>`.
    pub fn spell(&self, symbol: Symbol) -> String {
        self.names.spell(symbol)
    }

    /// The symbol with this name, given with or without its brackets. It need not have a line.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let inner = name
            .strip_prefix('<')
            .and_then(|rest| rest.strip_suffix('>'))
            .unwrap_or(name);
        self.names
            .find(&read_name(inner, Default::default(), &mut Vec::new()).ok()?)
    }

    /// The levels and directions in force.
    pub fn directions(&self) -> Directions {
        self.order_start
            .map_or(Directions::usual(self.levels), |(directions, _)| directions)
    }

    /// The `order_start` line in force, if there is one.
    pub fn order_start(&self) -> Option<Origin> {
        self.order_start.map(|(_, origin)| origin)
    }

    /// How many levels the base table's lines have. A delta may use fewer.
    pub fn base_levels(&self) -> Level {
        self.levels
    }

    pub fn implicit(&self) -> Option<&Implicit> {
        self.base.implicit.as_ref()
    }

    pub fn is_declared(&self, symbol: Symbol) -> bool {
        symbol.is_predeclared()
            || self.overlay.index.get(symbol).is_declared()
            || self.base.index.get(symbol).is_declared()
    }

    /// What the table and the deltas declare. A symbol that both do comes twice.
    pub fn declared(&self) -> impl Iterator<Item = Symbol> {
        (self.base.index.declared()).chain(self.overlay.index.declared())
    }

    /// The characters of a `collating-element`.
    pub fn element_text(&self, symbol: Symbol) -> Option<&str> {
        self.overlay
            .elements
            .get(&symbol)
            .or_else(|| self.base.elements.get(&symbol))
            .map(|text| &**text)
    }

    /// The characters of a character's or an element's symbol.
    pub fn text(&self, symbol: Symbol) -> Option<String> {
        symbol
            .as_char()
            .map(String::from)
            .or_else(|| self.element_text(symbol).map(str::to_owned))
    }

    /// The weight of a symbol's line, if it has one.
    #[inline]
    pub fn place(&self, symbol: Symbol) -> Option<Weight> {
        match self.overlay.node(symbol) {
            Some(node) => Some(node.weight),
            None => self.base.index.get(symbol).line().map(Weight::of_base_line),
        }
    }

    /// What a symbol weighs in a subkey (E2).
    #[inline]
    pub fn weight(&self, symbol: Symbol) -> Weight {
        self.place(symbol)
            .unwrap_or_else(|| self.weight_without_line(symbol))
    }

    #[cold]
    fn weight_without_line(&self, symbol: Symbol) -> Weight {
        match (symbol, symbol.number_in(b'@')) {
            (_, Some(value)) => Weight::fixed(value),
            (Symbol::PLAIN, _) => Weight::PLAIN,
            // 6.2.2: just before <SFFFF>.
            (Symbol::UNDEFINED, _) => self
                .place(Symbol::SFFFF)
                .map_or(Weight::unplaced(symbol), Weight::just_before),
            _ => Weight::unplaced(symbol),
        }
    }

    /// The weight list of a symbol's line: `None` without a line, `Some(None)` for a bare one.
    #[inline]
    pub fn weights(&self, symbol: Symbol) -> Option<Option<WeightList<'_>>> {
        match self
            .overlay
            .node(symbol)
            .and_then(|node| self.written(node))
        {
            Some((weights, _)) => Some(weights),
            None => self.base.line(symbol).map(|line| self.base.weights(line)),
        }
    }

    /// Whether a delta wrote the symbol's line, rather than leave it or take it along in a section.
    pub fn is_rewritten(&self, symbol: Symbol) -> bool {
        self.overlay
            .node(symbol)
            .is_some_and(|node| node.written.is_some())
    }

    pub fn line(&self, symbol: Symbol) -> Option<Line<'_>> {
        self.overlay
            .node(symbol)
            .map(|node| self.overlay_line(node))
            .or_else(|| self.base_line(symbol))
    }

    /// The line that a symbol had before any tailoring.
    pub fn base_line(&self, symbol: Symbol) -> Option<Line<'_>> {
        self.base
            .index
            .get(symbol)
            .line()
            .map(|index| self.line_of_base(index, self.base.lines[index]))
    }

    /// Every line, by weight.
    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.lines_from(Weight::END)
    }

    /// The lines that weigh `first` or more, by weight.
    pub fn lines_from(&self, first: Weight) -> impl Iterator<Item = Line<'_>> {
        let skipped = (first.gap() as usize).saturating_sub(1);
        let base = self
            .base_lines(skipped..self.base.lines.len())
            .filter(move |line| line.weight >= first);
        let overlay = &self.overlay.order[self.overlay_rank(first)..];
        merge(
            base,
            overlay
                .iter()
                .map(|&id| self.overlay_line(&self.overlay.nodes[id as usize])),
            |a, b| a < b,
        )
    }

    /// The lines that weigh less than `end`, nearest first.
    pub fn lines_before(&self, end: Weight) -> impl Iterator<Item = Line<'_>> {
        let count = (end.gap() as usize).min(self.base.lines.len());
        let base = self
            .base_lines(0..count)
            .rev()
            .filter(move |line| line.weight < end);
        let overlay = &self.overlay.order[..self.overlay_rank(end)];
        merge(
            base,
            overlay
                .iter()
                .rev()
                .map(|&id| self.overlay_line(&self.overlay.nodes[id as usize])),
            |a, b| a > b,
        )
    }

    /// The lines that tailoring added, moved or reweighted, by weight.
    pub fn changed_lines(&self) -> impl ExactSizeIterator<Item = Line<'_>> + DoubleEndedIterator {
        self.overlay
            .order
            .iter()
            .map(|&id| self.overlay_line(&self.overlay.nodes[id as usize]))
    }

    /// Whether both tables tailor the very same base.
    #[cfg(feature = "internals")]
    pub fn shares_base(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.base, &other.base)
    }

    fn overlay_rank(&self, weight: Weight) -> usize {
        self.overlay
            .order
            .partition_point(|&id| self.overlay.nodes[id as usize].weight < weight)
    }

    fn base_lines(
        &self,
        range: std::ops::Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Line<'_>> {
        range
            .filter(|&index| self.overlay.node(self.base.lines[index].symbol).is_none())
            .map(|index| self.line_of_base(index, self.base.lines[index]))
    }

    fn line_of_base(&self, index: usize, line: BaseLine) -> Line<'_> {
        let weight = Weight::of_base_line(index);
        Line {
            symbol: line.symbol,
            weight,
            weights: self.base.weights(line),
            origin: line.origin(),
            change: Change::None,
        }
    }

    #[inline]
    fn written(&self, node: &Node) -> Option<(Option<WeightList<'_>>, Origin)> {
        let id = node.written?;
        let script = &self.scripts[id.script as usize];
        let step = script.steps[id.step as usize];
        let weights = match step.action {
            Action::Place { weights, .. } => weights.map(|offset| script.list(offset)),
            _ => None,
        };
        Some((weights, script.origin(step.line)))
    }

    fn overlay_line(&self, node: &Node) -> Line<'_> {
        let before = self.base_line(node.symbol);
        let (weights, origin) = self
            .written(node)
            .or(before.map(|line| (line.weights, line.origin)))
            .unwrap_or_default();
        let change = match before {
            None => Change::Added,
            Some(before) if before.weights == weights => Change::Moved,
            Some(_) => Change::Reweighted,
        };
        Line {
            symbol: node.symbol,
            weight: node.weight,
            weights,
            origin,
            change,
        }
    }
}

fn merge<'t>(
    left: impl Iterator<Item = Line<'t>>,
    right: impl Iterator<Item = Line<'t>>,
    goes_first: fn(Weight, Weight) -> bool,
) -> impl Iterator<Item = Line<'t>> {
    let (mut left, mut right) = (left.peekable(), right.peekable());
    std::iter::from_fn(move || match (left.peek(), right.peek()) {
        (Some(a), Some(b)) if goes_first(b.weight, a.weight) => right.next(),
        (Some(_), _) => left.next(),
        (None, _) => right.next(),
    })
}
