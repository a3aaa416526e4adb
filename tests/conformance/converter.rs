//! The rewriting of `allkeys.txt` as a Common Template Table.

use std::collections::{BTreeMap, BTreeSet};

use cttx::internals::syntax::allkeys::{Variable, convert, is_allkeys};

use crate::common::{read, shared};
use crate::oracle::parse::{Statement, parse};
use crate::support::{ODD_QUOTATION_MARKS, project_file};

/// The symbols in the order of their places, and the weight list of each element.
fn contents(table: &str) -> (Vec<String>, BTreeMap<String, Vec<Vec<String>>>) {
    let (mut symbols, mut lists) = (Vec::new(), BTreeMap::new());
    for statement in parse(table) {
        match statement {
            Statement::Weight(line) if line.levels.is_empty() => symbols.push(line.name),
            Statement::Weight(line) => assert!(lists.insert(line.name, line.levels).is_none()),
            _ => {}
        }
    }
    (symbols, lists)
}

fn shifted(allkeys: &str) -> String {
    convert(allkeys, Variable::Shifted).unwrap()
}

fn assert_has_lines(table: &str, lines: &[&str]) {
    for line in lines {
        assert!(table.lines().any(|it| it == *line), "no {line} in\n{table}");
    }
}

#[test]
fn the_committed_tables_are_what_the_converter_gives() {
    for version in ["13.0", "15.0"] {
        let source = project_file(&format!("tables/allkeys-{version}.0.txt"));
        let table = project_file(&format!("tables/{version}.ctt"));
        assert!(is_allkeys(&source) && !is_allkeys(&table));
        assert!(
            shifted(&source) == table,
            "run `cargo run --example regenerate_tables`"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn version_17_gives_the_published_table_but_for_14_quotation_marks() {
    let (symbols, lists) = contents(&shifted(&read(shared("unicode/allkeys-17.0.0.txt"))));
    let (published_symbols, published) = contents(&read(shared("unicode/CTT_V17_0.txt")));

    assert_eq!(lists.len(), 39_749);
    assert!(lists.keys().eq(published.keys()));
    let differing: BTreeSet<String> = (lists.keys())
        .filter(|name| lists[*name] != published[*name])
        .cloned()
        .collect();
    let odd = ODD_QUOTATION_MARKS.map(|mark| format!("<U{:04X}>", u32::from(mark)));
    assert_eq!(differing, BTreeSet::from(odd));

    // Every symbol has the same place, used or not. The published table forgets one.
    let mut expected = published_symbols;
    let before = expected.iter().position(|name| name == "<RFB85>").unwrap();
    expected.insert(before + 1, "<RFB86>".into());
    assert!(symbols == expected);
}

const SMALL: &str = "@version 15.0.0
0000 ; [.0000.0000.0000]
002D ; [*020D.0020.0002]
2260 ; [*020D.0020.0002][.0000.0024.0002]
0301 ; [.0000.0024.0002]
0041 ; [.2075.0020.0008]
0061 ; [.2075.0020.0002]
00E6 ; [.2075.0020.0004][.0000.0118.0004][*020D.0020.0004]
0061 0061 ; [.2076.0020.0002]
2F00 ; [.FB40.0020.0004][.CE00.0000.0000]
";

#[test]
fn shifted_elements_weigh_at_level_4_and_silence_their_marks() {
    assert_has_lines(
        &shifted(SMALL),
        &[
            "<U0000> IGNORE;IGNORE;IGNORE;IGNORE",
            "<U002D> IGNORE;IGNORE;IGNORE;<S002D>",
            "<U2260> IGNORE;IGNORE;IGNORE;<S002D>",
            "<U0301> IGNORE;<AIGUT>;<MIN>;<SFFFF>",
            "<U0041> <S0061>;<BASE>;<CAP>;<SFFFF>",
            r#"<U00E6> <S0061>;"<BASE><VRNT1>";"<COMPAT><COMPAT>";"<SFFFF><SFFFF><S002D>""#,
            r#"collating-element <U0061_0061> from "<U0061><U0061>""#,
            "<U0061_0061> <L1-2076>;<BASE>;<MIN>;<SFFFF>",
            r#"<U2F00> "<RFB40><TCE00>";<BASE>;<COMPAT>;<SFFFF>"#,
        ],
    );
}

#[test]
fn non_ignorable_elements_weigh_at_level_1() {
    assert_has_lines(
        &convert(SMALL, Variable::NonIgnorable).unwrap(),
        &[
            "<U002D> <S002D>;<BASE>;<MIN>;<SFFFF>",
            r#"<U2260> <S002D>;"<BASE><AIGUT>";"<MIN><MIN>";"<SFFFF><SFFFF>""#,
        ],
    );
}

#[test]
fn older_forms_of_the_file_are_read() {
    let text = "\u{FEFF}% old\r\n@version 6.0.0d3\r\n@backwards 2\r\n@variable shifted\r\n\
                0061 ; [.15D4.0020.0002.0061] % SMALL A\r\n";
    assert!(is_allkeys(text));
    assert_has_lines(
        &shifted(text),
        &[
            "% Unicode version: 6.0.0",
            "order_start forward;backward;forward;forward,position",
            "<U0061> <S0061>;<BASE>;<MIN>;<SFFFF> % SMALL A",
            "%      cp >= 0x04E00 && cp <= 0x09FCB",
        ],
    );
}

#[test]
fn a_fault_is_reported_with_its_line_and_cause() {
    for (line, cause) in [
        ("0062 [.2076.0020.0002]", "`;`"),
        ("0062 ;", "in brackets"),
        ("0062 ; [.2076.0020]", "three weights"),
        ("0062 ; [2076.0020.0002]", "`.` or `*`"),
        ("0062 ; [.12076.0020.0002]", "`12076` is not a weight"),
        ("D800 ; [.2076.0020.0002]", "`D800` is not the code point"),
        (
            "0061 ; [.2076.0020.0002]",
            "already have weights, on line 1",
        ),
        (
            &format!("{}; [.2076.0020.0002]", "0062 ".repeat(65)),
            "64 code points",
        ),
        (
            &format!("0062 ; {}", "[.2076.0020.0002]".repeat(257)),
            "256 brackets",
        ),
        ("@version next", "expected a version"),
        ("@rearrange 0E40", "unknown directive `rearrange`"),
        ("@implicitweights 18000..17000; FB00", "ends before"),
        ("@implicitweights 10000..1FFFF; FB00", "32,768"),
        ("@implicitweights 17000..18000; 0100", "FB00..FB3F"),
    ] {
        let text = format!("0061 ; [.2075.0020.0002]\n\n{line}\n");
        let error = convert(&text, Variable::Shifted).unwrap_err();
        assert_eq!(error.line, 3, "{line}");
        assert!(error.message.contains(cause), "{line}: {error}");
    }
    assert!(convert("@version 15.0.0\n", Variable::Shifted).is_err());
}
