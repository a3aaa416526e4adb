use cttx::internals::analysis::derive::{Derived, from_sorted};
use cttx::internals::builtin::{self, TABLES};
use cttx::internals::collate::Options;
use fastrand::Rng;

use crate::common::{cttx, read, shared};
use crate::orders::{Language, assert_passes_strict_check, assert_rising, collator, misplace};

pub fn derive(words: &[impl AsRef<str>]) -> Derived {
    from_sorted(
        &TABLES[0].load(),
        &Options::default(),
        &words.iter().collect(),
    )
    .unwrap()
}

/// The delta reproduces the list, says just these things, and cites pairs of the list for them.
fn assert_explains(list: &str, sentences: &[&str]) {
    let words: Vec<&str> = list.split(", ").collect();
    let delta = derive(&words).text;
    assert_rising(&collator(&delta), &words, &delta);
    assert_passes_strict_check(&delta);
    let mut said = Vec::new();
    for comment in delta
        .lines()
        .skip(1)
        .filter_map(|line| line.strip_prefix("% "))
    {
        let (sentence, pair) = comment
            .split_once(": ")
            .unwrap_or_else(|| panic!("{delta}"));
        assert!(list.contains(&pair.replace(" < ", ", ")), "{delta}");
        said.extend((!sentence.starts_with("The ")).then_some(sentence));
    }
    assert_eq!(said, sentences, "{delta}");
}

fn assert_explains_nothing(words: &[&str]) {
    let derived = derive(words);
    assert!(
        derived.text.lines().all(|line| line.starts_with('%')),
        "{}",
        derived.text
    );
    assert_eq!(derived.contradicting, [0; 0]);
}

#[test]
fn a_list_in_the_tables_order_needs_nothing() {
    assert_explains_nothing(&["a", "B", "c"]);
}

#[test]
fn blank_lines_are_no_words() {
    assert_explains_nothing(&["a", "", "b", "  ", "c", "\t", "d"]);
    let error = from_sorted(
        &TABLES[0].load(),
        &Options::default(),
        &["a", " "].iter().collect(),
    );
    assert!(
        error
            .unwrap_err()
            .to_string()
            .contains("at least two words")
    );
}

#[test]
fn letters_move() {
    assert_explains(
        "rand, sama, zoo, zulu, tuli, uks, uni, vesi",
        &["z moves after s"],
    );
}

#[test]
fn accented_letters_become_letters() {
    assert_explains("nada, nube, ñame, ñu, oso", &["ñ is a letter after n"]);
    assert_explains(
        "apa, bil, ost, yxa, åker, ål, öl, öra",
        &["å is a letter after z", "ö is a letter after å"],
    );
}

#[test]
fn digraphs_are_found() {
    assert_explains(
        "cena, cibule, cukr, dub, hrad, hudba, chata, chyba, idea",
        &["ch is a letter after h"],
    );
}

#[test]
fn expansions_are_found() {
    let list = "Mode, Moebel, Möller, Moers, Mofa, Rodel, Röhre, Roemer, Rösti, Rogen";
    assert_explains(list, &["ö is filed as oe, and follows it at level 2"]);
}

#[test]
fn accents_have_an_order_and_a_direction() {
    assert_explains(
        "cote, côte, coté, côté",
        &["Accents count from the end of the word"],
    );
    let delta = derive(&["la", "là", "lá", "me", "mè", "mé"]).text;
    assert_rising(&collator(&delta), &["o", "ò", "ó"], &delta);
}

#[test]
fn case_has_an_order() {
    assert_explains("Karl, karl, Lise", &["Capitals come before small letters"]);
}

#[test]
fn punctuation_may_count() {
    assert_explains(
        "de la Rue, de Vries, dean, dell",
        &["space counts at level 1"],
    );
}

#[test]
fn thousands_of_han_characters_take_a_new_order() {
    let mut words: Vec<String> = ('一'..).take(4000).map(String::from).collect();
    Rng::with_seed(1).shuffle(&mut words);
    assert_rising(&collator(&derive(&words).text), &words, "");
}

#[test]
fn signs_that_weigh_as_han_characters_stand_among_them() {
    let list = "一, 三, 二a, ⼆b, 二c, 人, ㈱, ㍿, 水";
    assert_explains_nothing(&list.split(", ").collect::<Vec<_>>());
    let words = ["一", "㈱a", "㈱b", "三", "人", "株", "水"];
    let delta = derive(&words).text;
    assert_rising(&collator(&delta), &words, &delta);
}

#[test]
fn ties_are_no_way_out() {
    // Ignoring z would fit level 1, but not the order of case.
    let list = "c C cz ç Ç d g G gz ğ Ğ h n N nz ñ Ñ o s S sz ş Ş t z Z";
    let words: Vec<&str> = list.split(' ').collect();
    let delta = derive(&words).text;
    assert_rising(&collator(&delta), &words, &delta);
}

#[test]
fn the_benchmarks_are_reproduced() {
    for name in ["canadian", "danish"] {
        let words: Vec<&str> = builtin::delta(name).unwrap().words.lines().collect();
        let derived = derive(&words);
        assert_eq!(derived.contradicting, [0; 0], "{}", derived.text);
        assert_passes_strict_check(&derived.text);
    }
}

#[test]
fn code_point_order_is_reproduced() {
    let rng = &mut Rng::with_seed(1);
    let word = |_| (0..4).map(|_| rng.alphanumeric()).collect::<String>();
    let mut words: Vec<String> = (0..500).map(word).collect();
    words.sort();
    words.dedup();
    let delta = derive(&words).text;
    assert_rising(&collator(&delta), &words, &delta);
}

#[test]
fn a_list_sorted_under_a_random_delta_is_reproduced() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let words = language.words(rng, 400);
        let delta = derive(&words).text;
        let order = collator(&delta);
        let wrong: Vec<_> = words
            .array_windows()
            .filter(|[a, b]| order.compare(a, b).is_gt())
            .collect();
        assert!(
            wrong.is_empty(),
            "seed {seed}: {wrong:?}\n{}\n{delta}",
            language.delta
        );
        if seed % 10 == 0 {
            assert_passes_strict_check(&delta);
        }
    }
}

#[test]
fn misplaced_words_are_reported_and_not_fitted() {
    for seed in 0..4 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let words = language.words(rng, 1000);
        let mut faulty = words.clone();
        misplace(rng, &mut faulty, 8);
        let derived = derive(&faulty);
        assert!(
            (6..=8).contains(&derived.contradicting.len()),
            "{seed}: {derived:?}"
        );
        let order = collator(&derived.text);
        let wrong = words
            .array_windows()
            .filter(|[a, b]| order.compare(a, b).is_gt());
        assert_eq!(
            wrong.count(),
            0,
            "{seed}: {}\n{}",
            language.delta,
            derived.text
        );
    }
}

#[test]
fn the_command_names_the_line_of_a_mistake() {
    let list = "apa\narm\nbil\nbok\nost\nbad\nyxa\nåker\nål\n";
    let run = cttx(&["derive", "--sorted", "-"], list);
    assert_eq!(run.status, 0);
    assert!(run.stderr.contains(":6: bad contradicts"), "{}", run.stderr);
    assert_rising(
        &collator(&run.stdout),
        &["bad", "bil", "ost", "zon", "åker"],
        &run.stdout,
    );
    let run = cttx(&["derive", "--sorted", "-", "--format", "json"], list);
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        report["contradicting"],
        serde_json::json!([{ "line": 6, "word": "bad" }])
    );
}

#[test]
fn the_list_is_never_overwritten() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "b\na\n").unwrap();
    let path = file.path().to_str().unwrap();
    assert_eq!(
        cttx(&["derive", "--sorted", path, "-o", path], "").status,
        2
    );
    assert_eq!(read(path), "b\na\n");
}

#[test]
#[ignore = "needs ../shared"]
fn glibcs_lists_are_nearly_reproduced() {
    let (mut words, mut left) = (0, 0);
    for file in std::fs::read_dir(shared("glibc")).unwrap() {
        let path = file.unwrap().path();
        let text = read(&path);
        let list: Vec<&str> = text.lines().collect();
        // The Chinese list alone would outweigh all the others.
        if list.len() > 5_000 {
            continue;
        }
        let derived = derive(&list);
        assert_passes_strict_check(&derived.text);
        println!(
            "{}: {} of {}",
            path.display(),
            derived.contradicting.len(),
            list.len()
        );
        (words, left) = (words + list.len(), left + derived.contradicting.len());
    }
    assert!(words > 5_000 && left * 20 < words, "{left} of {words}");
}
