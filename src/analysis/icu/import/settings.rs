//! What ICU's settings mean for a delta.

use rustc_hash::FxHashMap;

use crate::analysis::icu::model::Model;
use crate::syntax::icu::{Case, Rule, Setting, Strength};
use crate::syntax::{Diagnostic, Directions, Level, Span};

/// The last setting of each kind, in the order of the rules.
pub struct Settings<'r> {
    in_force: Vec<(&'r Setting, Span)>,
    /// The first `<<<<`.
    quaternary: Option<Span>,
}

impl<'r> Settings<'r> {
    pub fn of(rules: &'r [(Rule, Span)]) -> Self {
        let (mut last, mut quaternary) = (FxHashMap::default(), None);
        for (rule, span) in rules {
            match rule {
                Rule::Setting(setting) => {
                    _ = last.insert(std::mem::discriminant(setting), (setting, *span))
                }
                Rule::Relation(relation) if relation.strength == Strength::Quaternary => {
                    quaternary = quaternary.or(Some(*span))
                }
                _ => {}
            }
        }
        let mut in_force: Vec<_> = last.into_values().collect();
        in_force.sort_by_key(|(_, span)| *span);
        Self {
            in_force,
            quaternary,
        }
    }

    fn has(&self, setting: &Setting) -> bool {
        self.in_force.iter().any(|(other, _)| *other == setting)
    }

    fn strength(&self) -> Option<Strength> {
        Strength::ALL
            .into_iter()
            .find(|&strength| self.has(&Setting::Strength(strength)))
    }

    pub fn case_first(&self) -> Option<Case> {
        [Case::Lower, Case::Upper]
            .into_iter()
            .find(|&case| self.has(&Setting::CaseFirst(Some(case))))
    }

    pub fn reorder(&self) -> Option<(&'r [String], Span)> {
        self.in_force
            .iter()
            .find_map(|&(setting, span)| match setting {
                Setting::Reorder(codes) => Some((&codes[..], span)),
                _ => None,
            })
    }

    /// Whether the rules leave it to ICU's default how punctuation weighs.
    pub fn is_silent_on_punctuation(&self) -> bool {
        !self.has(&Setting::Shifted(true)) && !self.has(&Setting::Shifted(false))
    }

    /// The directions, and a comment for each way in which they are not the usual ones.
    pub fn directions(&self, model: &Model<'_>) -> (Directions, Vec<String>) {
        let levels = model.table().base_levels();
        let is_shifted = self.has(&Setting::Shifted(true));
        let stops_early = self
            .strength()
            .map(|strength| strength <= Strength::Tertiary);
        // Three levels would lose the punctuation that ICU, unless it shifts, counts at level 1.
        let (mut directions, comment) =
            if stops_early == Some(true) && (is_shifted || !model.is_shifted) {
                (
                    Directions::forward(Level::THIRD.min(levels)),
                    "Level 4 is not compared.",
                )
            } else if stops_early != Some(true)
                && (self.quaternary.is_some() || (is_shifted && stops_early.is_some()))
            {
                (
                    Directions::forward(levels),
                    "Level 4 is compared as ICU compares it, without \"position\".",
                )
            } else {
                (Directions::usual(levels), "")
            };
        let mut comments: Vec<String> = Some(comment.to_owned())
            .into_iter()
            .filter(|comment| !comment.is_empty())
            .collect();
        if self.has(&Setting::Backwards) {
            directions = directions.with_backward(Level::SECOND);
            comments.push("[backwards 2]: accents count from the end of the word.".to_owned());
        }
        (directions, comments)
    }

    /// The settings that a delta cannot hold.
    pub fn losses(&self, model: &Model<'_>) -> Vec<Diagnostic> {
        let loss = |&(setting, span): &(&Setting, Span)| {
            let hint = match setting {
                Setting::Strength(strength @ (Strength::Primary | Strength::Secondary)) => format!("use the delta with --level {}", strength.level()?),
                Setting::Strength(Strength::Identical) => "`cttx sort` breaks ties by code point, but they still count as equal".to_owned(),
                Setting::Shifted(true) if !model.is_shifted => "derive and use the delta without --variable non-ignorable".to_owned(),
                Setting::Shifted(false) if model.is_shifted => "derive and use the delta with --variable non-ignorable".to_owned(),
                Setting::MaxVariable(group) if *group != "symbol" && self.has(&Setting::Shifted(true)) => {
                    "the table leaves spaces, punctuation and symbols to level 4, and never currency signs".to_owned()
                }
                Setting::NumericOrdering(true) => "use the delta with --prepare natural".to_owned(),
                Setting::CaseLevel(true) => "case still counts at level 3, but not before the other differences there".to_owned(),
                Setting::HiraganaQuaternary(true) => "ICU has dropped it too: put katakana after hiragana with <<<<".to_owned(),
                _ => return None,
            };
            Some(
                Diagnostic::warning(
                    "icu-setting",
                    span,
                    format!("a delta cannot say `{setting}`"),
                )
                .hint(hint),
            )
        };
        self.in_force.iter().filter_map(loss).collect()
    }
}
