//! The size of binary keys.

use crate::inputs::{self, LANGUAGES};
use crate::measure::{Lab, Target, report};

pub fn run(lab: &Lab) {
    let collator = inputs::collator(&inputs::tailoring(""));
    for language in LANGUAGES {
        let words = inputs::words(&[language], 200_000);
        let characters = words
            .lines()
            .map(|word| word.chars().count())
            .sum::<usize>() as f64;
        let own = words
            .lines()
            .map(|word| collator.binary_key(word).len())
            .sum::<usize>() as f64;
        let peer = lab.icu4c(["key-bytes", lab.write("words", &words).to_str().unwrap()]);
        let work = format!("binary key for each character, {language}");
        report(
            &work,
            "B",
            own / characters,
            ("ICU4C", peer / characters),
            Target::AtLeast(1.0),
        );
    }
}
