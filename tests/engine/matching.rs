//! Matching by level.

use cttx::internals::collate::{Matcher, Options};
use cttx::internals::syntax::Level;

use crate::random::collator;

#[test]
fn a_query_is_found_up_to_the_level_at_which_it_differs() {
    let collator = collator(
        "reorder-after <SFFFF>\norder_start forward;backward;forward;forward,position\nreorder-end",
        Options::default(),
    );
    let cases = [
        ("cote", "Côté", 1),
        ("cote", "à côté", 1),
        ("cote", "coté", 1),
        ("côté", "Côtés", 2),
        ("côté", "co\u{302}te\u{301}s", 4),
        ("coop", "la co-op", 3),
        ("co-", "la co-op", 4),
        ("co", "la co-op", 4),
        ("ss", "Straße", 1),
        ("cotes", "cote", 0),
        ("", "cote", 4),
    ];
    for (query, text, last) in cases {
        for level in Level::FOURTH.and_before() {
            assert_eq!(
                Matcher::new(&collator, query, level).is_in(text),
                level.number() <= last,
                "{query} in {text} at {level}"
            );
        }
    }
    let mut hyphen = Matcher::new(&collator, "-", Level::FOURTH);
    assert!(hyphen.is_in("co-op") && !hyphen.is_in("coop"));
}
