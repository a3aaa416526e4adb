//! What rules say.

use crate::syntax::Level;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Reset(Reset),
    Relation(Relation),
    Setting(Setting),
}

/// `&[before 1]z`: where the relations that follow start from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reset {
    pub before: Option<Strength>,
    pub position: Position,
}

/// `<<< prefix | text / extension`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub strength: Strength,
    /// What must come before the text for the rule to hold. Mostly empty.
    pub prefix: String,
    pub text: String,
    /// Its weights follow those of the text. Mostly empty.
    pub extension: String,
}

/// The level at which two texts differ, strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Strength {
    Primary,
    Secondary,
    Tertiary,
    Quaternary,
    Identical,
}

impl Strength {
    /// In order, so that the index is the number of levels that are equal.
    pub const ALL: [Self; 5] = [
        Self::Primary,
        Self::Secondary,
        Self::Tertiary,
        Self::Quaternary,
        Self::Identical,
    ];

    pub fn operator(self) -> &'static str {
        ["<", "<<", "<<<", "<<<<", "="][self as usize]
    }

    pub fn level(self) -> Option<Level> {
        Level::new(self as usize + 1).filter(|_| self != Self::Identical)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Position {
    Text(String),
    FirstTertiaryIgnorable,
    LastTertiaryIgnorable,
    FirstSecondaryIgnorable,
    LastSecondaryIgnorable,
    FirstPrimaryIgnorable,
    LastPrimaryIgnorable,
    FirstVariable,
    LastVariable,
    FirstRegular,
    LastRegular,
    FirstImplicit,
    FirstTrailing,
}

/// The positions that have a name. The last two are older spellings.
pub(super) static POSITIONS: [(&str, Position); 14] = [
    ("first tertiary ignorable", Position::FirstTertiaryIgnorable),
    ("last tertiary ignorable", Position::LastTertiaryIgnorable),
    (
        "first secondary ignorable",
        Position::FirstSecondaryIgnorable,
    ),
    ("last secondary ignorable", Position::LastSecondaryIgnorable),
    ("first primary ignorable", Position::FirstPrimaryIgnorable),
    ("last primary ignorable", Position::LastPrimaryIgnorable),
    ("first variable", Position::FirstVariable),
    ("last variable", Position::LastVariable),
    ("first regular", Position::FirstRegular),
    ("last regular", Position::LastRegular),
    ("first implicit", Position::FirstImplicit),
    ("first trailing", Position::FirstTrailing),
    ("top", Position::LastRegular),
    ("variable top", Position::LastVariable),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Lower,
    Mixed,
    Upper,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    Strength(Strength),
    /// `[alternate shifted]` as against `[alternate non-ignorable]`.
    Shifted(bool),
    /// The last group that is shifted: `space`, `punct`, `symbol` or `currency`.
    MaxVariable(&'static str),
    Backwards,
    CaseFirst(Option<Case>),
    CaseLevel(bool),
    NumericOrdering(bool),
    Normalization(bool),
    HiraganaQuaternary(bool),
    Reorder(Vec<String>),
    /// A language tag, such as `de-u-co-phonebk`.
    Import(String),
    SuppressContractions(Vec<std::ops::RangeInclusive<char>>),
    /// It makes ICU faster, and changes no order.
    Optimize,
}
