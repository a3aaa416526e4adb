//! The note that glibc's two methods disagree.

use super::{Pair, relation};
use crate::collate::{Collator, Method, Options, Verdict};

impl Pair<'_> {
    pub(super) fn other_method(&self, verdict: Verdict) -> Option<String> {
        let options = self.collator.options();
        let (method, name) = match options.method {
            Method::Strcoll => (Method::Strxfrm, "strxfrm, which makes sort keys,"),
            Method::Strxfrm => (
                Method::Strcoll,
                "strcoll, which sort(1) and PostgreSQL use,",
            ),
            Method::Iso | Method::Uca => return None,
        };
        let other = Collator::new(
            self.collator.table().clone(),
            Options {
                method,
                ..options.clone()
            },
        );
        let words = self.sides.map(|side| side.typed.as_str());
        let theirs = other.verdict(words[0], words[1]);
        (theirs.order.is_gt() || theirs.order.is_eq() != verdict.order.is_eq()).then(|| {
            format!(
                "strcoll and strxfrm disagree: {name} has {}. strcoll skips or misreads elements in a run of backward ones, such as digits, punctuation and marks.",
                relation(words, theirs)
            )
        })
    }
}
