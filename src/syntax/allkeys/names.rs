//! The standard's names for collating symbols, on which deltas depend.

/// Third-level symbols, indexed by their tertiary weight.
#[rustfmt::skip]
pub const THIRD_LEVEL: [&str; 32] = [
    "RES-1", "BLK", "MIN", "WIDE", "COMPAT", "FONT", "CIRCLE", "RES-2",
    "CAP", "WIDECAP", "COMPATCAP", "FONTCAP", "CIRCLECAP", "HIRA-SMALL", "HIRA", "SMALL",
    "SMALL-NARROW", "KATA", "NARROW", "CIRCLE-KATA", "MNN", "MNS", "VERTICAL", "AINI",
    "AMED", "AFIN", "AISO", "NOBREAK", "SQUARED", "MISCCAP", "FRACTION", "MAX",
];

/// Second-level symbols that are not `<D` and the code point, each by a mark that has its weight.
#[rustfmt::skip]
pub const SECOND_LEVEL: &[(char, &str)] = &[
    ('\u{0332}', "LOWLINE"), ('\u{0313}', "PSILI"), ('\u{0314}', "DASIA"), ('\u{0301}', "AIGUT"),
    ('\u{0300}', "GRAVE"), ('\u{0306}', "BREVE"), ('\u{0302}', "CIRCF"), ('\u{030C}', "CARON"),
    ('\u{030A}', "CRCLE"), ('\u{0342}', "PERIS"), ('\u{0308}', "TREMA"), ('\u{030B}', "2AIGU"),
    ('\u{0303}', "TILDE"), ('\u{0307}', "POINT"), ('\u{0338}', "OBLIK"), ('\u{0327}', "CEDIL"),
    ('\u{0328}', "OGONK"), ('\u{0304}', "MACRO"), ('\u{030D}', "DABOVE"), ('\u{0316}', "DBELOW"),
    ('\u{0336}', "DTHRU"), ('\u{20DD}', "DAROUND"), ('\u{3099}', "KNVCE"), ('\u{309A}', "KNSMV"),
    ('\u{0335}', "BARRE"), ('\u{0305}', "OVERLINE"), ('\u{0309}', "CROOK"), ('\u{030F}', "2GRAV"),
    ('\u{0311}', "BREVR"), ('\u{031B}', "HORNU"), ('\u{0321}', "PALCR"), ('\u{0322}', "RETCR"),
    ('\u{0323}', "POINS"), ('\u{0324}', "TREMS"), ('\u{0325}', "CRCLS"), ('\u{0326}', "COMMS"),
    ('\u{032D}', "CIRCS"), ('\u{032E}', "BREVS"), ('\u{0330}', "TILDS"), ('\u{0331}', "MACRS"),
    ('\u{0334}', "TILDX"), ('\u{0339}', "CRCL2"), ('\u{0345}', "YPOGE"), ('\u{05B0}', "SHEVA"),
    ('\u{05B1}', "HTFSG"), ('\u{05B2}', "HTFPT"), ('\u{05B3}', "HTFQM"), ('\u{05B4}', "HIRIQ"),
    ('\u{05B5}', "TSERE"), ('\u{05B6}', "SEGOL"), ('\u{05B7}', "PATAH"), ('\u{05B8}', "QAMAT"),
    ('\u{05B9}', "HOLAM"), ('\u{05BB}', "QUBUT"), ('\u{05C2}', "SINPT"), ('\u{05C1}', "SHINP"),
    ('\u{05BC}', "DAGES"), ('\u{05BF}', "RAPHE"), ('\u{FB1E}', "VARIKA"), ('\u{064B}', "FATHATAN"),
    ('\u{064C}', "DAMMATAN"), ('\u{064D}', "KASRATAN"), ('\u{064E}', "FATHA"), ('\u{064F}', "DAMMA"),
    ('\u{0650}', "KASRA"), ('\u{0651}', "SHADDA"), ('\u{0652}', "SUKUN"), ('\u{0653}', "MADDA"),
    ('\u{0654}', "HAMZA"), ('\u{0655}', "HAMZB"), ('\u{0656}', "SUBALEF"), ('\u{0670}', "SUPERALEF"),
    ('\u{093C}', "NUKTA"), ('\u{0901}', "CANDRABINDU"), ('\u{0902}', "ANUSVARA"), ('\u{0903}', "VISARGA"),
    // The published tables have these two the wrong way round, and deltas are written for those.
    ('\u{08FB}', "D08FC"), ('\u{08FC}', "D08FB"),
];

/// Characters that name their symbol although an earlier one has the very same weights.
pub const PREFERRED: [char; 8] = [
    '\u{081D}', '\u{0820}', '\u{0823}', '\u{0825}', '\u{0827}', '\u{082A}', '\u{1FBF}', '\u{20D3}',
];
