//! Annex C. The orders are those that the standard requires, or that arithmetic does.

mod dates;
mod numerals;
mod words;

use cttx::internals::collate::prepare::{Preparation, Step};

use crate::common::cttx;
use crate::support::lines;

/// Asserts that `words` are in strictly ascending order, from whatever order they come in.
#[track_caller]
fn assert_order(steps: &str, words: &[&str]) {
    let mut shuffled = words.to_vec();
    shuffled.reverse();
    let mut random = fastrand::Rng::with_seed(3);
    for delta in ["minimal", "danish", "canadian"] {
        let sorted = cttx(
            &["sort", "-u", "-d", delta, "--prepare", steps],
            lines(&shuffled),
        );
        assert_eq!(sorted.quiet(), lines(words), "{steps} under {delta}");
        random.shuffle(&mut shuffled);
    }
}

fn prepared(steps: &str, text: &str) -> String {
    steps.parse::<Preparation>().unwrap().prepare(text).text
}

#[track_caller]
fn assert_same_value(steps: &str, spellings: &[&str]) {
    for spelling in spellings {
        assert_eq!(
            prepared(steps, spelling),
            prepared(steps, spellings[0]),
            "{spelling}"
        );
    }
}

#[test]
fn what_another_choice_would_read_otherwise_is_pointed_out() {
    let sort = |steps, words| cttx(&["sort", "--prepare", steps], words);
    sort("dates", "1995-03-03\n19.07.1955\n").saying(0, &["line 2", "dates=dmy"]);
    sort("dates", "07/19/1955\n").saying(0, &["line 1", "dates=mdy"]);
    sort("decimal", "1,200\n1.200,5\n").saying(0, &["line 2", "decimal=comma"]);
}

#[test]
fn no_step_makes_different_strings_tie() {
    let pairs = [
        ("natural", "a01", "a1"),
        ("decimal", "1e3", "1000"),
        ("roman", "V", "5"),
        ("han", "十", "一十"),
        ("dates", "1995-03-03", "3 March 1995"),
        ("articles", "The End", "End, The"),
        ("replace", "McArthur", "MacArthur"),
        ("controls", "\x1b[1ma", "a"),
    ];
    for (steps, one, other) in pairs {
        assert_same_value(steps, &[one, other]);
        let sort =
            |words: &[&str]| cttx(&["sort", "-su", "--prepare", steps], lines(words)).quiet();
        assert_eq!(sort(&[one, other]).lines().count(), 2, "{steps}");
        assert_eq!(sort(&[one, other]), sort(&[other, one]), "{steps}");
    }
}

#[test]
fn case_and_accents_still_tie_at_level_one() {
    let sorted = cttx(
        &["sort", "-u", "--level", "1", "--prepare", "natural,replace"],
        "McCôté 7\nmccote 7\n",
    );
    assert_eq!(sorted.quiet(), "McCôté 7\n");
}

#[test]
fn a_chain_is_written_as_it_is_read() {
    let written = "controls,decimal=comma,roman=capitals+DIX,articles=french,replace=Mc:Mac,rotate";
    let mut chain: Preparation = written.parse().unwrap();
    assert_eq!(chain.to_string(), written);
    chain.toggle(Step::Controls);
    chain.toggle(Step::Han);
    assert_eq!(
        chain.to_string(),
        format!("{},han", &written["controls,".len()..])
    );
}

#[test]
fn a_wrong_step_is_explained() {
    let sort = |steps| cttx(&["sort", "--prepare", steps], "a\n");
    sort("naturel").refused(&["did you mean `natural`"]);
    sort("decimal=dot").refused(&["decimal=comma"]);
    sort("han=1").refused(&["takes no value"]);
    sort("replace=Mc").refused(&["FROM:TO"]);
    sort("articles=mine.txt").refused(&["@mine.txt"]);
    sort("articles=@missing").refused(&["missing", "no such file"]);
}
