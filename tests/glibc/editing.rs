//! A locale in the workbench: edits, blocks written for the user, and saving.

use cttx::internals::analysis::edit::{Placement, Relation, put};
use cttx::internals::collate::Method;
use cttx::internals::files::Order;
use cttx::internals::syntax::Source;
use cttx::internals::table::Tailoring;

use crate::libc::Libc;
use crate::locale::{collator, source, tailoring};
use crate::reading::TEMPLATE;

const A_LAST: &str = "reorder-after <AFTER-Z>\n<S0061>\nreorder-end";

fn line_count(source: &Source) -> usize {
    source.text().split('\n').count()
}

fn is_a_first(tailoring: &Tailoring) -> bool {
    let evaluation = tailoring.evaluate();
    assert_eq!(evaluation.diagnostics, []);
    collator(evaluation.table, Method::Strcoll)
        .compare("a", "b")
        .is_lt()
}

#[test]
fn an_edit_reads_only_the_own_file_and_keeps_the_base() {
    let mut live = tailoring(
        source("mine", "copy \"template\""),
        &[source("template", TEMPLATE)],
    );
    let before = live.evaluate().table;
    let edited = source(
        "mine",
        &format!("% new\ncopy \"template\"\ncollating-symbol <x>\n{A_LAST}"),
    );
    assert_eq!(live.edit(edited.clone()), line_count(&edited));
    assert!(!is_a_first(&live) && live.evaluate().table.shares_base(&before));
}

#[test]
fn a_changed_copy_line_reads_only_what_is_new() {
    let other = source("other", &format!("copy \"template\"\n{A_LAST}"));
    let mut live = tailoring(
        source("mine", "copy \"template\""),
        &[source("template", TEMPLATE), other.clone()],
    );
    live.edit(source("mine", "copy \"oth\""));
    assert!(live.evaluate().has_errors());
    let edited = source("mine", "copy \"other\"");
    assert_eq!(
        live.edit(edited.clone()),
        line_count(&edited) + line_count(&other)
    );
    assert!(!is_a_first(&live));
    let table = live.evaluate().table;
    assert_eq!(
        table
            .source(table.line('a'.into()).unwrap().origin.source)
            .name(),
        "template"
    );
}

#[test]
fn the_own_file_comes_off_and_deltas_go_on() {
    let own = source("mine", &format!("copy \"template\"\n{A_LAST}"));
    let mut live = tailoring(own.clone(), &[source("template", TEMPLATE)]);
    live.push(Source::new(
        "delta",
        "reorder-after <S0061>\n<S0062>\nreorder-end",
    ));
    assert!(is_a_first(&live) && !is_a_first(&live.without_deltas()));
    assert_eq!(
        [live.pop().unwrap().name(), live.pop().unwrap().name()],
        ["delta", "mine"]
    );
    assert!(is_a_first(&live) && live.pop().is_none());
    live.push(own);
    assert!(!is_a_first(&live));
}

fn put_letter(live: &mut Tailoring, letter: &str, after: &str) {
    let placement = Placement {
        letter: letter.to_owned(),
        after: after.to_owned(),
        relation: Relation::Letter,
    };
    let edit = put(
        &collator(live.evaluate().table, Method::Strcoll),
        &placement,
    )
    .unwrap();
    live.edit(Source::new("mine", &edit.text));
    let evaluation = live.evaluate();
    assert!(
        !evaluation.has_errors(),
        "{:#?}\n{}",
        evaluation.diagnostics,
        edit.text
    );
}

#[test]
fn a_letter_is_put_where_localedef_heeds_it() {
    for lines in [
        String::new(),
        format!("collating-symbol <x>\n% a is last\n{A_LAST}"),
    ] {
        let own = source("mine", &format!("copy \"template\"\n{lines}"));
        let mut live = tailoring(own, &[source("template", TEMPLATE)]);
        for (letter, after) in [("cc", "c"), ("𐐨", "b"), ("cc", "b")] {
            put_letter(&mut live, letter, after);
        }
        let evaluation = live.evaluate();
        assert_eq!(evaluation.diagnostics, []);
        let collator = collator(evaluation.table, Method::Strcoll);
        let expected = ["bc", "cc", "𐐨", "𐐀", "c"];
        assert!(
            expected
                .windows(2)
                .all(|pair| collator.compare(pair[0], pair[1]).is_lt())
        );
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn a_letter_put_into_a_real_locale_compiles() {
    let order = Order {
        locale: Some("cs_CZ".into()),
        ..Order::default()
    };
    let mut live = order.load().unwrap().tailoring;
    put_letter(&mut live, "ch", "z");
    put_letter(&mut live, "ñ", "n");
    let pairs = [["zz", "ch"], ["nz", "ña"], ["Ña", "o"]];
    let orders = Libc::of_whole(live.sources()[0].text()).compare(Method::Strcoll, &pairs);
    assert!(orders.iter().all(|order| order.is_lt()), "{orders:?}");
}

#[test]
fn saving_changes_only_the_edited_line() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("template"), source("", TEMPLATE).text()).unwrap();
    let bytes = |moved: &str| {
        let head: &[u8] = b"comment_char %\r\n% caf\xC3\xA9 \xC3\xA9t\xC3\xA9 \xFF\t \nLC_COLLATE\ncopy \"template\"\nreorder-after <AFTER-Z>\n";
        [
            head,
            moved.as_bytes(),
            b"\nreorder-end\nEND LC_COLLATE\n\n\nLC_TIME\r\nEND LC_TIME",
        ]
        .concat()
    };
    let path = folder.path().join("xx_XX");
    std::fs::write(&path, bytes("<S0062>")).unwrap();
    let order = Order {
        locale: Some(path.clone()),
        ..Order::default()
    };
    let (mut loaded, edited) = order.load_for_editing().unwrap();
    let edited = edited.unwrap();
    let id = loaded.tailoring.push(edited.source.clone());
    assert!(is_a_first(&loaded.tailoring) && loaded.tailoring.evaluate().table.is_delta(id));
    let text = edited.source.text().replace("<S0062>", "<S0061>");
    loaded
        .tailoring
        .edit(Source::new(edited.source.name(), &text));
    assert!(!is_a_first(&loaded.tailoring));
    edited.document.unwrap().save(&text).unwrap();
    let saved = std::fs::read(&path).unwrap();
    assert_eq!(
        saved.escape_ascii().to_string(),
        bytes("<S0061>").escape_ascii().to_string()
    );
}
