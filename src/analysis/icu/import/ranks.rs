//! The weights that rules make, each in a ring around the table's symbol that it was put beside.

use rustc_hash::FxHashMap;

use crate::analysis::draft::Side;
use crate::syntax::icu::Strength;
use crate::table::Symbol;

/// How many weaker neighbours a new rank steps over at most, so that no rules take quadratic time.
const MAX_WEAKER: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rank {
    Table(Symbol),
    New(usize),
}

/// The weights of one unit. Without any it is completely ignorable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Weights {
    /// By level.
    pub ranks: [Option<Rank>; 4],
    /// The first half of an implicit weight, whose second half is the first rank.
    pub lead: Option<Symbol>,
    /// Only the first rank counts, and that at level 4.
    pub is_variable: bool,
}

impl Weights {
    /// The strongest level at which it weighs.
    pub fn strength(&self) -> Strength {
        Strength::ALL[self.ranks.iter().take_while(|rank| rank.is_none()).count()]
    }

    /// These weights at the levels before `level`.
    fn before(mut self, level: Strength) -> Self {
        self.ranks[level as usize..].fill(None);
        if level == Strength::Primary {
            Self::default()
        } else {
            self
        }
    }
}

/// A weight matters only among units that tie at the stronger levels, so each such set has its own rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Home {
    pub level: Strength,
    pub stronger: Weights,
    pub anchor: Symbol,
}

struct Node {
    previous: usize,
    next: usize,
    /// Of the relation that made it. Punctuation has one ring for all strengths.
    strength: Strength,
    text: String,
}

/// The new ranks on each side of an anchor, lightest first.
pub struct Ring {
    pub home: Home,
    pub before: Vec<usize>,
    pub after: Vec<usize>,
}

#[derive(Default)]
pub struct Ranks {
    nodes: Vec<Node>,
    /// The node of each anchor. The one numbered before it is where its ring starts and ends.
    anchors: FxHashMap<Home, usize>,
}

impl Ranks {
    fn node(&mut self, weights: Weights, level: Strength, rank: Rank) -> usize {
        let anchor = match rank {
            Rank::New(node) => return node,
            Rank::Table(anchor) => anchor,
        };
        *self
            .anchors
            .entry(Home {
                level,
                stronger: weights.before(level),
                anchor,
            })
            .or_insert_with(|| {
                let end = self.nodes.len();
                let linked_to = |other| Node {
                    previous: other,
                    next: other,
                    strength: Strength::Primary,
                    text: String::new(),
                };
                self.nodes.extend([end + 1, end].map(linked_to));
                end + 1
            })
    }

    /// A new rank at `level` of `weights`, right beside `rank`, for the text of a relation.
    pub fn insert(
        &mut self,
        weights: Weights,
        level: Strength,
        rank: Rank,
        side: Side,
        (strength, text): (Strength, &str),
    ) -> Rank {
        let node = self.node(weights, level, rank);
        let previous = match side {
            Side::Before => self.nodes[node].previous,
            Side::After => {
                let weaker = |&node: &usize| {
                    Some(self.nodes[node].next).filter(|&next| self.nodes[next].strength > strength)
                };
                std::iter::successors(Some(node), weaker)
                    .take(MAX_WEAKER)
                    .last()
                    .unwrap_or(node)
            }
        };
        let (new, next) = (self.nodes.len(), self.nodes[previous].next);
        self.nodes.push(Node {
            previous,
            next,
            strength,
            text: text.to_owned(),
        });
        (self.nodes[previous].next, self.nodes[next].previous) = (new, new);
        Rank::New(new)
    }

    /// The last rank that was put after `anchor`, or else the anchor.
    pub fn last(&mut self, weights: Weights, level: Strength, anchor: Symbol) -> Rank {
        let node = self.node(weights, level, Rank::Table(anchor));
        match self.nodes[node - 1].previous {
            last if last == node => Rank::Table(anchor),
            last => Rank::New(last),
        }
    }

    /// The text of the relation that made a rank.
    pub fn text(&self, node: usize) -> &str {
        &self.nodes[node].text
    }

    /// The rings in the order in which they were made, with only the ranks that are `wanted`.
    pub fn rings(&self, wanted: impl Fn(usize) -> bool) -> Vec<Ring> {
        let between = |from: usize, to: usize| {
            let following = std::iter::successors(Some(from), |&node| Some(self.nodes[node].next));
            following
                .skip(1)
                .take_while(|&node| node != to)
                .filter(|&node| wanted(node))
                .collect()
        };
        let mut anchors: Vec<_> = self.anchors.iter().collect();
        anchors.sort_unstable_by_key(|(_, node)| **node);
        let ring = |(&home, &node): (&Home, &usize)| Ring {
            home,
            before: between(node - 1, node),
            after: between(node, node - 1),
        };
        anchors.into_iter().map(ring).collect()
    }
}
