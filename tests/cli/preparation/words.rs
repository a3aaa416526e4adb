//! The steps that move, replace or drop letters and words.

use cttx::internals::collate::prepare::Preparation;

use super::{assert_order, assert_same_value, prepared};
use crate::common::cttx;
use crate::support::{Folder, lines};

#[test]
fn leading_vowels_follow_their_consonant() {
    assert_eq!(
        prepared("thai-swap", "เกม ໄປ เ").replace('\u{34F}', ""),
        "กเม ປໄ เ"
    );
    assert_same_value("thai-swap", &["แก", "เเก"]);
    // The built-in table has the contractions, which must not swap a second time.
    assert_order("thai-swap", &["กา", "กำ", "เกม", "เกา", "แกง", "ไก่", "ขา"]);
}

#[test]
fn a_leading_article_moves_to_the_end() {
    assert_eq!(
        prepared("articles", "A Tale of two cities"),
        "Tale of two cities, A"
    );
    assert_order(
        "articles",
        &[
            "Animal Farm",
            "The Hobbit",
            "An Ideal Husband",
            "A Tale of two cities",
            "The",
            "Theory",
        ],
    );
    assert_order(
        "articles=french+al-",
        &["L’Étranger", "al-Farabi", "Les Misérables", "The End"],
    );
    let folder = Folder::with("mine", "# Danish\r\nDen\r\n\r\net\r\n");
    folder.write("titles", "Den grimme ælling\nEt dukkehjem\nFyrtøjet\n");
    let sorted = folder
        .cttx(&["sort", "--prepare", "articles=@mine", "titles"])
        .quiet();
    assert_eq!(sorted, "Et dukkehjem\nFyrtøjet\nDen grimme ælling\n");
}

#[test]
fn abbreviations_are_written_out() {
    assert_order(
        "replace",
        &[
            "Mabel",
            "MacArthur",
            "McArthur",
            "MCBAIN",
            "MacDonald",
            "Madison",
        ],
    );
    assert_eq!(
        prepared("replace", "Tomcat mcbain MCMXC"),
        "Tomcat macbain MCMXC"
    );
    assert_eq!(
        prepared("replace=St$:Saint+&:and", "St Paul & Stan"),
        "Saint Paul and Stan"
    );
    assert_eq!(prepared("replace=a:b+b:a", "a b a\u{301}"), "b a á");
    let folder = Folder::with("mine", "St.\tSaint\nDr. = Doctor\n");
    folder.write("names", "Sand\nSt. Paul\nDog\nDr. No\n");
    let sorted = folder
        .cttx(&["sort", "--prepare", "replace=@mine", "names"])
        .quiet();
    assert_eq!(sorted, "Dr. No\nDog\nSt. Paul\nSand\n");
}

#[test]
fn rotation_gives_an_entry_for_each_keyword() {
    let index = cttx(
        &["sort", "--prepare", "rotate=english", "--show-prepared"],
        "International string ordering\nThe map of pain\n",
    );
    let expected = [
        "International string ordering\tInternational string ordering",
        "The map of pain\tmap of pain, The",
        "International string ordering\tordering, International string",
        "The map of pain\tpain, The map of",
        "International string ordering\tstring ordering, International",
    ];
    assert_eq!(index.quiet(), lines(&expected));
    let rotate: Preparation = "rotate".parse().unwrap();
    assert_eq!(rotate.expand("").len(), 1);
    assert_eq!(rotate.expand("The map of pain").len(), 4);
    assert_eq!(rotate.expand(&"a ".repeat(1 << 19)).len(), 4);
}

#[test]
fn escape_sequences_do_not_count_but_are_printed() {
    let words = [
        "\x1b[31mapple\x1b[0m",
        "banana",
        "\x1b]8;;a\x1b\\cherry\x1b]8;;\x07",
        "\u{9b}1mdate",
        "\x1b(Belder",
    ];
    assert_order("controls", &words);
    assert_order("natural,articles,controls", &["\x1b[9mThe 2", "\x1b[1m10"]);
    assert_eq!(prepared("controls", "a\tb\x07c\x1b]unended"), "a bcunended");
}
