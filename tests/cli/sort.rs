//! `cttx sort` and its flags.

use crate::common::{cttx, read};
use crate::support::{Folder, json, lines};

fn sort(flags: &[&str], input: &str) -> String {
    cttx(&[&["sort"], flags].concat(), input).quiet()
}

#[test]
fn lines_are_sorted_and_none_is_lost() {
    assert_eq!(
        sort(&[], "côté\n\ncote \nCote\ncote\ncote"),
        "\ncote\ncote\ncote \nCote\ncôté\n"
    );
    assert_eq!(sort(&[], ""), "");
    assert_eq!(sort(&["-r"], "b\nA\nc\n"), "c\nb\nA\n");
}

#[test]
fn ties_go_by_code_point_or_by_input() {
    let input = "b\na\ná\nA\n";
    assert_eq!(sort(&["--level", "1"], input), "A\na\ná\nb\n");
    assert_eq!(sort(&["--level", "1", "-r"], input), "b\ná\na\nA\n");
    assert_eq!(sort(&["--level", "1", "-s"], input), "a\ná\nA\nb\n");
    assert_eq!(sort(&["--level", "1", "-rs"], input), "b\na\ná\nA\n");
    assert_eq!(sort(&["--level", "1", "-u"], input), "a\nb\n");
    assert_eq!(sort(&["--level", "1", "-ru"], input), "b\na\n");
}

#[test]
fn a_list_longer_than_the_output_buffers_comes_out_whole() {
    let line = |number: u32| format!("{number:06}\n");
    let shuffled: String = (0..300_007)
        .map(|index| line(index * 11 % 300_007))
        .collect();
    assert!(sort(&[], &shuffled) == (0..300_007).map(line).collect::<String>());
}

#[test]
fn flags_and_columns_hold_across_the_parts_of_a_long_list() {
    const COUNT: u32 = 40_009;
    let shuffled = || (0..COUNT).map(|index| index * 11 % COUNT);
    let each = |numbers: &mut dyn Iterator<Item = u32>, lines: fn(u32) -> String| {
        numbers.map(lines).collect::<String>()
    };
    let input = each(&mut shuffled(), |n| format!("a{n:05}\n"))
        + &each(&mut shuffled(), |n| format!("A{n:05}\n"));
    let descending = |lines: fn(u32) -> String| each(&mut (0..COUNT).rev(), lines);
    assert!(
        sort(&["--level", "1", "-rs"], &input) == descending(|n| format!("a{n:05}\nA{n:05}\n"))
    );
    assert!(sort(&["--level", "1", "-ru"], &input) == descending(|n| format!("a{n:05}\n")));

    let table =
        "id,word\n".to_owned() + &each(&mut shuffled(), |n| format!("2,{n:05}\n1,{n:05}\n"));
    let rows = descending(|n| format!("2,{n:05}\n1,{n:05}\n"));
    assert!(sort(&["--column", "word", "-r"], &table) == format!("id,word\n{rows}"));
}

#[test]
fn records_may_end_in_nul() {
    assert_eq!(sort(&["-z"], "c\0b\r\nx\0a"), "a\0b\r\nx\0c\0");
}

#[test]
fn several_files_are_sorted_together() {
    let folder = Folder::with("one", "c\na");
    let second = folder.write("two", "\u{FEFF}d\r\n");
    let (one, two) = (folder.path("one"), second.to_str().unwrap().to_owned());
    assert_eq!(
        sort(&[one.to_str().unwrap(), "-", &two], "b\n"),
        "a\nb\nc\nd\n"
    );
    folder
        .cttx(&["sort", "one", "missing"])
        .refused(&["missing: no such file"]);
    folder.cttx(&["sort", "."]).refused(&["directory"]);
}

#[test]
fn json_is_an_array_of_lines() {
    assert_eq!(
        json(&sort(&["--format", "json"], "b\n\"a\n")),
        serde_json::json!(["\"a", "b"])
    );
    assert_eq!(
        json(&sort(&["--format", "json"], "")),
        serde_json::json!([])
    );
}

#[test]
fn a_file_can_be_sorted_onto_itself() {
    let folder = Folder::with("words", "b\na\n");
    assert_eq!(folder.cttx(&["sort", "-o", "words", "words"]).quiet(), "");
    assert_eq!(
        (folder.read("words"), folder.names().len()),
        (b"a\nb\n".into(), 1)
    );
}

#[cfg(unix)]
#[test]
fn sorting_in_place_keeps_a_link_and_its_permissions_and_heeds_them() {
    let folder = Folder::with("words", "b\na\n");
    folder
        .shell("chmod 440 words; ln -s words link; $CTTX sort -o link link")
        .refused(&["read-only"]);
    assert_eq!(folder.read("words"), b"b\na\n");
    let listed = folder
        .shell("chmod 640 words; $CTTX sort -o link link; ls -l words")
        .quiet();
    assert!(listed.starts_with("-rw-r-----"), "{listed}");
    assert!(folder.path("link").is_symlink());
    assert_eq!(folder.read("words"), b"a\nb\n");
}

#[test]
fn a_sort_that_fails_or_would_lose_bytes_leaves_its_output_alone() {
    let damaged = ["é\nè\n".as_bytes(), b"a\xFF\n"].concat();
    let folder = Folder::with("words", &damaged);
    folder
        .cttx(&["sort", "-o", "./words", "words"])
        .refused(&["line 3", "in place"]);
    folder
        .cttx(&["sort", "-o", "words", "missing"])
        .refused(&["missing"]);
    assert_eq!(folder.read("words"), damaged);
}

#[cfg(unix)]
#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let folder = Folder::with("words", "b\na\n");
    assert_eq!(
        folder
            .shell("mkfifo pipe; cat pipe & $CTTX sort -o pipe words; wait; test -p pipe")
            .quiet(),
        "a\nb\n"
    );
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_is_not_replaced() {
    let folder = Folder::with("words", "b\na\n");
    folder
        .shell("ln -s loop loop; $CTTX sort -o loop words")
        .refused(&["loop: cannot write"]);
    assert!(folder.path("loop").is_symlink());
}

#[test]
fn checking_explains_the_first_pair_or_all() {
    let input = "a\nB\nb\nd\nc\n";
    let first = cttx(&["sort", "-c"], input);
    assert!(!first.stderr.contains("line 5"));
    assert_eq!(
        first.saying(
            1,
            &[
                "line 3: `b` belongs before `B` on line 2",
                "level 3",
                "2 of 4 pairs",
                "--all"
            ]
        ),
        ""
    );
    cttx(&["sort", "-c", "--all"], input).saying(1, &["line 3", "line 5: `c`", "level 1"]);
    let quiet = cttx(&["sort", "-C"], input);
    assert_eq!(
        (quiet.status, quiet.stdout + &quiet.stderr),
        (1, String::new())
    );

    let report = json(&cttx(&["sort", "-c", "--all", "--format", "json"], input).saying(1, &[]));
    assert_eq!(
        (&report["sorted"], &report["pairs"], &report["out_of_order"]),
        (&false.into(), &4.into(), &2.into())
    );
    let pair = &report["disorders"][0];
    assert_eq!(
        (
            &pair["word"],
            &pair["previous"],
            &pair["line"],
            &pair["level"]
        ),
        (&"b".into(), &"B".into(), &3.into(), &3.into())
    );
}

#[test]
fn checking_accepts_ties_in_any_order_unless_unique() {
    assert_eq!(sort(&["-c", "--level", "1"], "á\nA\na\nb\n"), "");
    assert_eq!(sort(&["-cr"], "b\na\na\n"), "");
    cttx(&["sort", "-cr"], "a\nb\n").saying(1, &["descending"]);
    cttx(&["sort", "-cu"], "é\ne\u{301}\n").saying(1, &["ties with"]);
    assert_eq!(sort(&["-c", "--prepare", "natural"], "9\n010\n10\n"), "");
}

#[test]
fn the_benchmarks_of_annex_b_are_restored() {
    for delta in ["canadian", "danish"] {
        let expected = read(format!(
            "{}/deltas/{delta}.words",
            env!("CARGO_MANIFEST_DIR")
        ));
        let mut words: Vec<&str> = expected.lines().collect();
        fastrand::Rng::with_seed(1).shuffle(&mut words);
        assert_eq!(sort(&["-d", delta], &lines(&words)), expected);
    }
}

#[test]
fn each_option_of_the_order_has_its_effect() {
    assert_eq!(sort(&[], "x#y\nxy\n"), "xy\nx#y\n");
    assert_eq!(sort(&["--method", "uca"], "xy\nx#y\n"), "x#y\nxy\n");
    assert_eq!(sort(&[], "a c\nab\n"), "ab\na c\n");
    assert_eq!(
        sort(&["--variable", "non-ignorable"], "ab\na c\n"),
        "a c\nab\n"
    );
    // U+A7C1, an old Polish o, came with Unicode 14.
    assert_eq!(sort(&["-t", "15.0"], "z\nꟁ\n"), "ꟁ\nz\n");
    assert_eq!(sort(&["-t", "13.0"], "ꟁ\nz\n"), "z\nꟁ\n");
    let two_orders_of_marks = "a\u{301}\u{323}\na\u{323}\u{301}\n";
    assert_eq!(sort(&["-u"], two_orders_of_marks).lines().count(), 1);
    assert_eq!(
        sort(&["-u", "--normalize", "none"], two_orders_of_marks)
            .lines()
            .count(),
        2
    );
}
