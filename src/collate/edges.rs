//! Whether a character can be collated apart from its neighbours.

use unicode_normalization::char::canonical_combining_class;

use super::Collator;
use crate::table::Normalization;

/// It begins with a mark.
const MARK: u16 = 1 << 15;
/// It has no shortcut.
const GENERAL: u16 = 1 << 14;

/// One of the other bits. Characters that share one only cost a needless trip down the general path.
fn bit_of(c: char) -> u16 {
    1 << (u32::from(c) % 14)
}

/// How a character bears on its neighbours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edges {
    /// The combining classes at the two ends of its decomposition.
    first_class: u8,
    last_class: u8,
    /// Its own bit, if it can go on a contraction that began before it; and the two flags.
    joins: u16,
    /// The bits of the characters that a contraction can go on to from it, and both flags.
    invites: u16,
}

impl Edges {
    /// What stands before a text.
    pub const START: Self = Self {
        first_class: 0,
        last_class: 0,
        joins: 0,
        invites: MARK | GENERAL,
    };
    pub const NO_SHORTCUT: Self = Self {
        joins: GENERAL,
        ..Self::START
    };

    #[inline]
    pub fn has_shortcut(self) -> bool {
        self.joins & GENERAL == 0
    }

    /// Whether [`Self::cuts_after`] can be asked of this character without knowing what stands before
    /// it. Normalization may put an earlier mark after a later one, and an element may start there.
    #[inline]
    pub fn hides_nothing(self) -> bool {
        self.joins & (GENERAL | MARK) == 0
    }

    /// Whether no element reaches from `previous`, or from before it, to this character or past it.
    #[inline]
    pub fn cuts_after(self, previous: Self) -> bool {
        self.joins & previous.invites == 0
    }

    /// Whether this character's own elements stand after those of `previous`, as long as the same
    /// holds for all characters that follow.
    #[inline]
    pub fn stands_alone_after(self, previous: Self) -> bool {
        self.cuts_after(previous) || (self.joins == MARK && previous.last_class <= self.first_class)
    }
}

impl Collator {
    pub(super) fn edges(&self, whole: char) -> Edges {
        let lexicons = self.lexicons();
        let class_of = |c: char| match self.options.normalization {
            Normalization::Nfd => canonical_combining_class(c),
            Normalization::None => 0,
        };
        let (mut edges, mut is_first) = (Edges::START, true);
        self.normalized(whole, |c| {
            edges.last_class = class_of(c);
            if is_first && edges.last_class != 0 {
                (edges.first_class, edges.joins) = (edges.last_class, MARK);
            }
            if (is_first || edges.first_class != 0)
                && lexicons.iter().any(|lexicon| lexicon.trails(c))
            {
                edges.joins |= bit_of(c);
            }
            // A mark that can join anything never stands alone, so only starters need inviting.
            let followers = lexicons.iter().flat_map(|lexicon| lexicon.followers(c));
            followers
                .filter(|&&next| class_of(next) == 0)
                .for_each(|&next| edges.invites |= bit_of(next));
            is_first = false;
        });
        edges
    }
}
