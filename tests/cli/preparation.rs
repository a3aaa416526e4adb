//! Annex C. The orders are those that the standard requires, or that arithmetic does.

use cttx::internals::collate::prepare::{Preparation, Step};

use crate::common::cttx;
use crate::support::{Folder, lines};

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
fn natural_numbers_go_by_value_and_then_by_padding() {
    let releases = ["01", "1", "2", "09", "9", "12", "20"].map(|n| format!("Release {n}"));
    assert_order("natural", &releases.each_ref().map(String::as_str));
    assert_order(
        "natural",
        &["v00", "v0", "v1.2", "v1.9.1", "v1.10", "v2", "va"],
    );
    // Padding counts for less than the text after it.
    assert_order("natural", &["a1a", "a01b", "a1b"]);
}

#[test]
fn natural_numbers_have_any_length() {
    let lengths = [1, 8, 9, 10, 99, 100, 101, 1000];
    let numbers = lengths
        .map(|n| [format!("1{}z", "0".repeat(n - 1)), "9".repeat(n)])
        .concat();
    assert_order(
        "natural",
        &numbers.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}

#[test]
fn each_script_has_its_own_numerals() {
    assert_order(
        "natural",
        &["x٢", "x๙", "x१०", "x11", "x１２", "x𝟙𝟛", "x١٠٠"],
    );
    assert_same_value("natural", &["1٢", "١2"]);
    assert_order("natural", &["1٢", "3", "12"]);
}

#[test]
fn whole_numbers_order_as_in_c_3_4() {
    for minus in ["-", "−", "–"] {
        let values = ["-14", "-09", "-9", "-0", "0", "+05", "+5", "05", "5", "105"];
        let lines = values.map(|value| format!("Temperature: {} °C", value.replace('-', minus)));
        assert_order("decimal", &lines.each_ref().map(String::as_str));
    }
}

#[test]
fn fractions_and_exponents_order_as_in_c_3_5_and_c_3_6() {
    assert_order("decimal", &["-12.34", "3.14", "3.1415", "12.34"]);
    assert_order(
        "decimal",
        &["-2.5*10^7", "-2.5*10^-7", "2.5*10^-7", "2.5*10^7"],
    );
    assert_order(
        "decimal",
        &[
            "-3.1415 a",
            "-3.14 z",
            "-3 z",
            ".05",
            "0.5",
            "3 z",
            "3.01 z",
            "3.14 z",
            "3.1415 a",
        ],
    );
    assert_order(
        "decimal",
        &[
            "1e-99999999999999999999",
            "1e-400",
            "1e400",
            "1e99999999999999999999",
        ],
    );
    let same = [
        "25000000",
        "2.5e7",
        "2.5E+07",
        "2.5*10^7",
        "2.5 × 10⁷",
        "25,000,000.0",
        "250x10^(5)",
    ];
    assert_same_value("decimal", &same);
    assert_same_value("decimal", &["0.001", "10^-3", "10⁻³", "٠٫٠٠١"]);
    assert_order("decimal", &["-$20", "$-5", "$3", "$1,200"]);
}

#[test]
fn the_decimal_comma_is_a_choice() {
    assert_order(
        "decimal=comma",
        &["-1,5", "1,234", "1,5", "2", "1.234", "1\u{202F}234,5"],
    );
    assert_order("decimal", &["1.234", "1.5", "2", "1,234"]);
}

#[test]
fn a_hyphen_in_a_word_is_no_minus_and_a_version_no_fraction() {
    assert_order("decimal", &["B-2", "B-17", "B-52"]);
    assert_order("decimal", &["pages 3-5", "pages 3-12"]);
    assert_order("decimal", &["1.2.9", "1.2.10", "1.10.0"]);
}

#[test]
fn random_decimals_order_as_their_values() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut numbers: Vec<(f64, String)> = (0..2000)
        .map(|_| {
            let (whole, fraction) = (random.i32(-120..120), random.u32(0..200));
            let text = match random.u8(0..3) {
                0 => format!("{whole}"),
                1 => format!("{whole}.{fraction:03}"),
                _ => format!("{whole}.{fraction}e{}", random.i32(-12..12)),
            };
            (
                text.parse().unwrap(),
                format!("{text} {}", random.alphabetic()),
            )
        })
        .collect();
    numbers.sort_by(|a, b| a.0.total_cmp(&b.0));
    numbers.dedup_by_key(|number| number.0);
    assert_order(
        "decimal",
        &numbers.iter().map(|n| n.1.as_str()).collect::<Vec<_>>(),
    );
}

#[test]
fn roman_numerals_go_by_value() {
    assert_order(
        "roman",
        &[
            "Louis IV",
            "Louis V",
            "Louis 6",
            "Louis IX",
            "Louis Ⅻ",
            "Louis xiv",
            "Louis XL",
            "Louis MCMXC",
        ],
    );
    for word in [
        "mix",
        "MIXED",
        "XÍ",
        "XI\u{301}",
        "L'Étranger",
        "I'm",
        "IIX",
        "VV",
    ] {
        assert!(
            !prepared("roman", word).contains(|c: char| c.is_ascii_digit()),
            "{word}"
        );
    }
    assert_same_value("roman", &["Henry 5's", "Henry V's"]);
    assert_same_value("roman", &["CHAPITRE 509", "CHAPITRE DIX"]);
    assert_eq!(prepared("roman=DIX", "CHAPITRE DIX"), "CHAPITRE DIX");
    assert_eq!(prepared("roman=capitals", "vi"), "vi");
    assert_same_value("roman=any-case", &["1009", "mix"]);
}

#[test]
fn han_numerals_go_by_value() {
    let numerals = [
        "零",
        "一",
        "二",
        "九",
        "十",
        "十一",
        "二十",
        "廿一",
        "百",
        "一百零五",
        "一百一十",
        "两千",
        "二〇二四",
        "三万",
        "十二万三千",
        "一亿",
        "三万亿",
    ];
    let chapters = numerals.map(|numeral| format!("第{numeral}章"));
    assert_order("han", &chapters.each_ref().map(String::as_str));
    assert_same_value(
        "han",
        &[
            "12034",
            "一万二千零三十四",
            "壹萬貳仟零參拾肆",
            "1万2034",
            "一二〇三四",
        ],
    );
    assert_same_value("han", &["0", "0万", "〇千", "0千万"]);
    assert_same_value("han", &["10000", "万", "一万"]);
    assert_same_value("han", &["5000", "0万5千"]);
    assert_same_value("han,decimal", &["15000", "1.5万"]);
    assert_same_value("han", &["六", "\u{F9D1}"]);
}

#[test]
fn dates_order_as_in_d2_8() {
    let dates = [
        "Dated: January, 20 B.C.",
        "Dated: 11-june/345 A.D.",
        "Dated: July 19, 1955, at 1 p.m. GMT",
        "Dated: Sept. 20, 1995, at 1 p.m. PST",
    ];
    for steps in [
        "dates",
        "dates,decimal,natural",
        "natural,decimal,dates",
        "roman,dates,han",
    ] {
        assert_order(steps, &dates);
    }
}

#[test]
fn dates_go_by_the_point_in_time() {
    assert_order(
        "dates",
        &[
            "March 3",
            "19 July",
            "10,000 BC",
            "15 March 44 BC",
            "1 April 44 BCE",
            "1 B.C.",
            "AD 1",
            "1994",
            "March 1995",
            "3 March 1995",
            "1995-03-03T00:30Z",
            "March 3rd, 1995 11:59 am",
            "3 Mar 1995 at noon",
            "3 March 1995 12:30 pm",
            "1995-03-04T01:00+09:00",
            "1995-03-03 17:00:00.25",
            "1995-03-03 17:00:00.3",
            "1995-03-04",
            "3 March 1995, 11 p.m. EST",
            "1996",
            "+12000-01-01",
        ],
    );
    assert_order(
        "dates",
        &["12:10 a.m.", "9:30", "11 am", "1 p.m.", "13:30", "11.15 pm"],
    );
}

#[test]
fn one_moment_has_many_spellings() {
    assert_same_value(
        "dates",
        &[
            "2000-01-01T02:00:00Z",
            "20000101T0200Z",
            "1999-12-31T21:00-05:00",
            "1999-W52-6T02",
            "2000-001T07:30+0530",
            "2000/1/1 2:00",
            "Friday, December 31, 1999 at 6 PM PST",
            "Sat, 01 Jan 2000 03:00:00 GMT+1",
            "Sat Jan  1 02:00:00 UTC 2000",
            "2 a.m. on 1st of January 2000",
        ],
    );
    assert_same_value("dates", &["2024-03-01T00:30+01:00", "2024-02-29T23:30Z"]);
    assert_same_value("dates", &["15 March 44 BC", "-0043-03-15"]);
    for no_date in ["1995-02-30", "May", "Marching 12", "1995-13-01"] {
        assert_eq!(prepared("dates", no_date), prepared("decimal", no_date));
    }
}

#[test]
fn a_date_all_in_digits_needs_its_order_given() {
    assert_order(
        "dates=dmy",
        &["31.12.2023", "2/1/2024 9:00", "2024-01-15", "01/02/2024"],
    );
    assert_order(
        "dates=mdy",
        &["12-31-2023", "01/02/2024", "2024-01-15", "2/1/2024 9:00"],
    );
    assert_eq!(
        prepared("dates", "01/02/2024"),
        prepared("decimal", "01/02/2024")
    );
}

#[test]
fn what_another_choice_would_read_otherwise_is_pointed_out() {
    let sort = |steps, words| cttx(&["sort", "--prepare", steps], words);
    sort("dates", "1995-03-03\n19.07.1955\n").saying(0, &["line 2", "dates=dmy"]);
    sort("dates", "07/19/1955\n").saying(0, &["line 1", "dates=mdy"]);
    sort("decimal", "1,200\n1.200,5\n").saying(0, &["line 2", "decimal=comma"]);
}

#[test]
fn a_span_of_time_has_no_zone() {
    assert_order(
        "dates",
        &["09:00-10:00", "09:00-17:00", "11:00-11:30", "12:00"],
    );
}

#[test]
fn numeral_steps_chain_in_any_order() {
    for steps in [
        "roman,natural",
        "natural,roman",
        "natural,natural,roman,decimal",
    ] {
        assert_order(
            steps,
            &["Part II 9", "Part II 10", "Part 3", "Part IX", "Part 10"],
        );
    }
    assert_same_value("natural,replace=1:9", &["1", "9"]);
}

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
