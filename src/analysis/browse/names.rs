//! The names of all characters, for search. They are gathered once, on first use.

use std::sync::LazyLock;

use crate::analysis::write::known_name;

/// In the order of the code points. Names that are made by rule, as Han and Hangul have, are left out.
pub(super) static NAMES: LazyLock<Vec<(char, String)>> = LazyLock::new(|| {
    let listed = ('\0'..'\u{3400}')
        .chain('\u{4DC0}'..'\u{4E00}')
        .chain('\u{A000}'..'\u{AC00}')
        .chain('\u{D7B0}'..='\u{D7FF}')
        .chain('\u{FB00}'..'\u{20000}')
        .chain('\u{E0000}'..'\u{E0200}');
    listed.filter_map(|c| Some((c, known_name(c)?))).collect()
});
