//! Every collation that CLDR has, imported and tried against ICU4C with the same rules.

use std::collections::HashSet;

use cttx::internals::analysis::icu::export;
use cttx::internals::analysis::lint::diagnose;
use cttx::internals::collate::Collator;
use cttx::internals::table::Tailoring;
use roxmltree::{Document, ParsingOptions};

use crate::common;
use crate::oracle::Icu;
use crate::orders::{
    CLDR, each_char, import, non_ignorable, random_strings, shifted, tailor, up_to_third_level,
};

/// Letters of several scripts and a digit, which show what `[reorder]` does.
const OTHER_LETTERS: &str = "aAéz7αжբאبकকกཀ가";

struct Collation {
    name: String,
    kind: String,
    file: String,
    rules: String,
}

fn collations() -> Vec<Collation> {
    let mut paths: Vec<_> = std::fs::read_dir(CLDR)
        .expect(CLDR)
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let mut collations = Vec::new();
    for path in paths {
        let file = common::read(&path);
        let document = Document::parse_with_options(
            &file,
            ParsingOptions {
                allow_dtd: true,
                ..ParsingOptions::default()
            },
        )
        .unwrap();
        for node in document
            .descendants()
            .filter(|node| node.has_tag_name("collation") && !node.has_attribute("alt"))
        {
            let rules = node
                .children()
                .filter(|child| child.has_tag_name("cr"))
                .filter_map(|child| child.text())
                .collect();
            let (name, kind) = (
                path.file_stem().unwrap().display().to_string(),
                node.attribute("type").unwrap().to_owned(),
            );
            collations.push(Collation {
                name,
                kind,
                file: file.clone(),
                rules,
            });
        }
    }
    collations
}

impl Collation {
    fn collator(&self, base: Tailoring) -> Collator {
        let imported = import(&base, &self.file, Some(&self.kind)).unwrap();
        let delta = imported
            .delta
            .unwrap_or_else(|| panic!("{} {}: {:?}", self.name, self.kind, imported.diagnostics));
        tailor(base, &delta)
    }

    fn icu(&self, attributes: &[&'static str]) -> Icu {
        Icu::rules(&self.rules)
            .with(&["unescape", "normalize"])
            .with(attributes)
    }

    fn strings(&self, collator: &Collator) -> Vec<String> {
        let mut letters = self
            .icu(&[])
            .tailored()
            .unwrap_or_else(|cause| panic!("{}: {cause}", self.name));
        letters.extend(each_char(OTHER_LETTERS));
        random_strings(collator, &letters, 3000, 14651)
    }
}

/// Prints each collation that differs at all, and returns the share of those that do not.
fn share_that_agrees(
    title: &str,
    collations: &[Collation],
    disagreements: impl Fn(&Collation) -> (Vec<String>, usize),
) -> f64 {
    let mut agreeing = 0;
    for collation in collations {
        let (found, tried) = disagreements(collation);
        match found.first() {
            Some(first) => println!(
                "{title}: {} {}: {} of {tried} neighbours, such as {first}",
                collation.name,
                collation.kind,
                found.len()
            ),
            None => agreeing += 1,
        }
    }
    println!(
        "{title}: {agreeing} of {} agree on every string",
        collations.len()
    );
    f64::from(agreeing) / collations.len() as f64
}

fn standard() -> Vec<Collation> {
    let standard: Vec<Collation> = collations()
        .into_iter()
        .filter(|collation| collation.kind == "standard")
        .collect();
    assert!(standard.len() > 80);
    standard
}

fn when_shifted(collation: &Collation) -> (Vec<String>, usize) {
    let collator = up_to_third_level(&collation.collator(shifted()));
    let strings = collation.strings(&collator);
    (
        collation
            .icu(&["shifted"])
            .disagreements(&collator, &strings),
        strings.len(),
    )
}

#[test]
#[ignore = "needs libicu-dev and unicode-cldr-core"]
fn standard_collations_agree_with_icu_when_both_shift_punctuation() {
    assert!(share_that_agrees("shifted", &standard(), when_shifted) >= 0.9);
}

#[test]
#[ignore = "needs libicu-dev and unicode-cldr-core"]
fn standard_collations_agree_with_icu_as_it_is_by_default() {
    let share = share_that_agrees("non-ignorable", &standard(), |collation| {
        let base = if collation.rules.contains("[alternate shifted]") {
            shifted()
        } else {
            non_ignorable()
        };
        let collator = up_to_third_level(&collation.collator(base));
        let strings = collation.strings(&collator);
        (
            collation.icu(&[]).disagreements(&collator, &strings),
            strings.len(),
        )
    });
    assert!(share >= 0.9);
}

#[test]
#[ignore = "needs libicu-dev and unicode-cldr-core"]
fn standard_collations_agree_with_icu_on_letters_when_neither_has_options() {
    let share = share_that_agrees("no options", &standard(), |collation| {
        let collator = collation.collator(shifted());
        let mut strings = collation.strings(&collator);
        let third = up_to_third_level(&collator);
        let mut signs: HashSet<char> = strings.iter().flat_map(|text| text.chars()).collect();
        signs.retain(|c| third.compare(&c.to_string(), "").is_eq());
        strings.retain(|text| !text.contains(|c| signs.contains(&c)));
        (
            collation.icu(&[]).disagreements(&collator, &strings),
            strings.len(),
        )
    });
    assert!(share >= 0.9);
}

#[test]
#[ignore = "needs libicu-dev and unicode-cldr-core"]
fn other_types_import_and_most_agree() {
    let mut others = collations();
    others.retain(|collation| {
        collation.kind != "standard" && !collation.kind.starts_with("private-")
    });
    // Some twenty locales only add their standard rules to the root's for searching.
    others.retain(|collation| collation.kind != "search" || collation.name == "root");
    assert!(share_that_agrees("other types", &others, when_shifted) >= 0.6);
}

#[test]
#[ignore = "needs libicu-dev and unicode-cldr-core"]
fn imported_collations_pass_check_and_export_again() {
    let share = share_that_agrees("exported again", &standard(), |collation| {
        let collator = collation.collator(shifted());
        let errors: Vec<_> = diagnose(&collator, Vec::new())
            .into_iter()
            .filter(|fault| fault.is_error())
            .collect();
        assert_eq!(errors, [], "{}", collation.name);
        let collator = up_to_third_level(&collator);
        let strings = collation.strings(&collator);
        (
            Icu::rules(&export(&collator).unwrap().rules).disagreements(&collator, &strings),
            strings.len(),
        )
    });
    assert!(share >= 0.9);
}
