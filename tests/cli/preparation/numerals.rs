//! Numbers go by their value.

use super::{assert_order, assert_same_value, prepared};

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
