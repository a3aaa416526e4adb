//! Rows of CSV and TSV go by one column, and stay as they were typed.

use crate::common::{Run, cttx};
use crate::support::Folder;

fn sort(column: &str, rows: &str) -> Run {
    cttx(&["sort", "--column", column], rows)
}

#[test]
fn any_usual_separator_is_found() {
    for separator in [",", ";", "\t", "|", ", "] {
        let rows = |text: &str| text.replace('/', separator);
        let sorted = rows("id/name\n3/Abel\n1/Émile\n2/Zoë\n");
        let input = rows("id/name\n2/Zoë\n3/Abel\n1/Émile");
        assert_eq!(sort("name", &input).quiet(), sorted);
        assert_eq!(sort("NAME", &input).quiet(), sorted);
        assert_eq!(
            sort("2", &input).saying(0, &["line 1", "--no-header"]),
            sorted
        );
    }
}

#[test]
fn commas_in_the_data_do_not_hide_the_separator() {
    let sorted = sort("2", "price, net;name\n1,5;b\n2,5;a\n");
    assert_eq!(sorted.saying(0, &[]), "price, net;name\n2,5;a\n1,5;b\n");
    assert_eq!(
        sort("b", "sep=:\na:b\n1:z\n2:y\n").quiet(),
        "sep=:\na:b\n2:y\n1:z\n"
    );
    assert_eq!(
        sort("name", "name\nb, z\nba\nb, a c\n").quiet(),
        "name\nba\nb, a c\nb, z\n"
    );
}

#[test]
fn quoted_fields_hold_separators_quotes_and_line_ends() {
    let rows = [
        "\"name\",note\n",
        "\"\"\"a\"\"\", 1\n",
        "b,\"two\nlines, z\"\n",
        "\"c, d\",3\n",
        "\"Weird\" Al,5\" tall\n",
    ];
    let input = [0, 4, 3, 2, 1].map(|index| rows[index]).concat();
    assert_eq!(sort("name", &input).quiet(), rows.concat());
    sort("a", "a,b\n1,2\n\"3,4\n5,6\n").refused(&["line 3", "never closed"]);
    assert_eq!(
        sort("a", "a\tb\n\"z\t1\ny\t2\n").quiet(),
        "a\tb\ny\t2\n\"z\t1\n"
    );
}

#[test]
fn a_title_stays_above_the_header() {
    for title in [
        "Members\n",
        "Members,,\n,,\n",
        "Members, 2024\n\n",
        "\n\n",
        "name\n",
    ] {
        let input = format!("{title}id,name,town\n1,b,x\n2,a,y\n");
        for column in ["name", "2"] {
            assert_eq!(
                sort(column, &input).saying(0, &[]),
                format!("{title}id,name,town\n2,a,y\n1,b,x\n")
            );
        }
    }
}

#[test]
fn a_header_that_is_not_the_first_row_is_pointed_out() {
    let rows = "who,where\nname,town\nb,x\na,y\n";
    assert_eq!(
        sort("name", rows).saying(0, &["line 2: taken as the header"]),
        "who,where\nname,town\na,y\nb,x\n"
    );
}

#[test]
fn empty_rows_go_last_and_odd_ones_are_named() {
    let sorted = sort("b", "a,b\n1,z\n\n,\n2\n3,y\n4,x,w\n").saying(
        0,
        &[
            "line 5: the row has no column 2",
            "line 7: the row has more",
        ],
    );
    assert_eq!(sorted, "a,b\n2\n4,x,w\n3,y\n1,z\n\n,\n");
    assert_eq!(sort("a", "a,b").quiet(), "a,b\n");
    assert_eq!(sort("a", "").quiet(), "");
}

#[test]
fn a_file_may_have_no_header() {
    assert_eq!(
        cttx(&["sort", "--column", "2", "--no-header"], "1,b\n2,a\n").quiet(),
        "2,a\n1,b\n"
    );
    cttx(&["sort", "--column", "x", "--no-header"], "1,b\n").refused(&["from 1 to 2"]);
}

#[test]
fn a_column_that_is_missing_or_ambiguous_is_explained() {
    sort("town", "id,name\n1,a\n").refused(&["no column `town`", "1 `id`, 2 `name`"]);
    sort("3", "id,name\n1,a\n").refused(&["no column `3`"]);
    sort("a", "a,b,a\n1,2,3\n").refused(&["columns 1, 3"]);
    assert_eq!(
        sort("2024", "id,2024\n1,b\n2,a\n").quiet(),
        "id,2024\n2,a\n1,b\n"
    );
}

#[test]
fn rows_that_tie_go_by_code_point_or_stay_in_order() {
    let rows = "name,n\na,2\na,1\n";
    assert_eq!(sort("name", rows).quiet(), "name,n\na,1\na,2\n");
    assert_eq!(
        cttx(&["sort", "-s", "--column", "name"], rows).quiet(),
        rows
    );
    assert_eq!(
        cttx(&["sort", "-u", "--column", "name"], rows).quiet(),
        "name,n\na,2\n"
    );
}

#[test]
fn checking_names_the_line_of_the_file() {
    let run = cttx(
        &["sort", "-c", "--column", "name"],
        "name,note\nb,\"x\ny\"\n\na,z\n",
    );
    run.saying(1, &["line 5"]);
}

#[test]
fn files_with_one_header_are_merged_under_it() {
    let folder = Folder::with("one.csv", "id,name\n1,c\n");
    folder.write("two.csv", "id,name\r\n2,a\r\n");
    folder.write("other.csv", "name,id\nb,3\n");
    let sort = |other| folder.cttx(&["sort", "--column", "name", "one.csv", other]);
    assert_eq!(sort("two.csv").quiet(), "id,name\n2,a\n1,c\n");
    sort("other.csv").refused(&["other.csv", "header differs"]);
}
