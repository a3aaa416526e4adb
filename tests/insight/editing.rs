use cttx::internals::analysis::edit::{
    Placement, Relation, complete, put, set_directions, stands_for, symbol_at,
};
use cttx::internals::analysis::labels::Labels;
use cttx::internals::collate::Options;
use cttx::internals::syntax::{Directions, Level};

use crate::setup::{assert_ascending, built_in, collator, faults, toggle};

fn try_put(delta: &str, letter: &str, after: &str, relation: Relation) -> Result<String, String> {
    let placement = Placement {
        letter: letter.to_owned(),
        after: after.to_owned(),
        relation,
    };
    put(&collator(delta), &placement).map(|edit| edit.text)
}

fn put_letter(delta: &str, letter: &str, after: &str) -> String {
    try_put(delta, letter, after, Relation::Letter).unwrap()
}

#[test]
fn a_block_has_its_declarations_and_capitals() {
    let wanted = "\
% ñ follows n, as a letter of its own.
collating-symbol <S00F1> % ñ
reorder-after <S006E>
<S00F1>
reorder-after <U006E>
<U00F1> <S00F1>;<BASE>;<MIN>;<SFFFF> % ñ
<U00D1> <S00F1>;<BASE>;<CAP>;<SFFFF> % Ñ
reorder-end
";
    assert_eq!(put_letter("", "ñ", "n"), wanted);
    assert_eq!(put_letter("", "Ñ", "n"), wanted);
    let spanish = put_letter(wanted, "ch", "c");
    assert_ascending(
        &collator(&spanish),
        "cuneo cúneo chapeo Chapeo CHAPEO dado nodo nuez ñaco Ñaco oca",
    );
}

#[test]
fn putting_a_letter_again_replaces_its_block() {
    let start = "% Mine\n";
    assert_eq!(
        put_letter(&put_letter(start, "ñ", "z"), "ñ", "n"),
        put_letter(start, "ñ", "n")
    );
}

#[test]
fn variants_differ_at_their_level_in_both_cases() {
    let accent = try_put("", "w", "v", Relation::Accent).unwrap();
    assert_ascending(&collator(&accent), "va Va wa Wa vb");
    let case = try_put("", "w", "v", Relation::Case).unwrap();
    assert_ascending(&collator(&case), "va wa Va Wa vá");
}

#[test]
fn what_cannot_be_put_is_refused_with_a_reason() {
    for (letter, after, reason) in [
        ("", "a", "name a letter"),
        ("a", "A", "same letter"),
        ("a", "-", "no weight at level 1"),
        (&"a".repeat(17), "b", "too long"),
    ] {
        let refusal = try_put("", letter, after, Relation::Letter).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn a_written_block_switches_off_as_a_whole_from_any_of_its_lines() {
    let delta = put_letter("", "ñ", "n");
    for line in 1..=delta.lines().count() as u32 {
        let off = toggle(&delta, line).unwrap().text;
        assert_eq!(faults(&off, &Options::default()), [], "{off}");
        assert_ascending(&collator(&off), "ñaco nodo");
        assert_eq!(toggle(&off, line).unwrap().text, delta);
    }
    assert_eq!(toggle("% nothing\n", 1), None);
    assert_eq!(toggle(&delta, 99), None);
}

#[test]
fn blocks_that_share_an_end_switch_apart() {
    let delta = "reorder-after <CAP>\n<MIN>\nreorder-after <S007A>\n<S0061>\nreorder-end\n";
    let second_off = toggle(delta, 4).unwrap().text;
    assert_eq!(
        second_off,
        "reorder-after <CAP>\n<MIN>\n%off reorder-after <S007A>\n%off <S0061>\nreorder-end\n"
    );
    let both_off = toggle(&second_off, 1).unwrap().text;
    assert!(both_off.lines().all(|line| line.starts_with("%off ")));
    let first_off = toggle(&both_off, 3).unwrap().text;
    assert_eq!(faults(&first_off, &Options::default()), []);
    assert_ascending(&collator(&first_off), "z Z a");
}

#[test]
fn lines_in_other_blocks_go_with_the_symbol_that_they_need() {
    let delta = "\
collating-symbol <ch>
collating-symbol <ll>
collating-symbol <x>
collating-element <c-h> from \"<U0063><U0068>\"
collating-element <l-l> from \"<U006C><U006C>\"

% ch is a letter after c.
reorder-after <S0063>
<ch>
reorder-end
reorder-after <S006C>
<ll>
reorder-end
reorder-after <ch>
<x>
reorder-end
reorder-after <U0020>
<c-h> <ch>;<BASE>;<MIN>;<SFFFF>
<l-l> <ll>;<BASE>;<MIN>;<SFFFF>
<U0078> <x>;<BASE>;<MIN>;<SFFFF>
reorder-end
";
    assert_ascending(&collator(delta), "cu cha x d lu lla");
    let toggled = |text: &str, line: u32| {
        let text = toggle(text, line).unwrap().text;
        let mut kinds = faults(&text, &Options::default())
            .into_iter()
            .map(|fault| fault.kind);
        assert!(kinds.all(|kind| kind == "missing-capital"), "{text}");
        text
    };
    for line in [1, 7, 9] {
        let off = toggled(delta, line);
        assert_ascending(&collator(&off), "cha cu d lu lla x");
        assert_eq!(toggled(&off, line), delta);
        // Switching the characters off and on does not bring back those whose symbol is off.
        assert_eq!(toggled(&toggled(&off, 17), 17), off);
    }
}

#[test]
fn every_block_of_a_built_in_delta_switches_off_without_an_error_and_on_again() {
    for delta in cttx::internals::builtin::DELTAS {
        let starts = delta
            .text
            .lines()
            .zip(1..)
            .filter(|(text, _)| text.starts_with("reorder-after"));
        for (_, line) in starts {
            let off = toggle(delta.text, line).unwrap().text;
            let error = faults(&off, &Options::default())
                .into_iter()
                .find(|fault| fault.is_error());
            assert_eq!(error, None, "{}:{line}", delta.name);
            assert_eq!(toggle(&off, line).unwrap().text, delta.text);
        }
    }
}

#[test]
fn a_block_of_a_locale_is_switched_off_with_its_own_comment_character() {
    let locale =
        "LC_COLLATE\n# a last\nreorder-after <S007A> # z\n<S0061>\nreorder-end\nEND LC_COLLATE\n";
    let off = toggle(locale, 2).unwrap().text;
    assert_eq!(
        off,
        "LC_COLLATE\n# a last\n#off reorder-after <S007A> # z\n#off <S0061>\n#off reorder-end\nEND LC_COLLATE\n"
    );
    assert_eq!(toggle(&off, 4).unwrap().text, locale);
}

#[test]
fn directions_are_set_in_place_or_in_a_new_block() {
    let backward = Directions::usual(Level::FOURTH).with_backward(Level::SECOND);
    for delta in ["", "% no line end", built_in("minimal")] {
        let edit = set_directions(collator(delta).table(), backward);
        assert_eq!(faults(&edit.text, &Options::default()), []);
        assert_eq!(collator(&edit.text).directions(), backward);
        assert!(
            edit.text
                .starts_with(delta.lines().next().unwrap_or_default())
        );
    }
}

#[test]
fn completion_knows_where_it_is() {
    let labels = Labels::new(collator(built_in("danish")).table());
    for (typed, completed) in [
        ("å|", "<U00E5>"),
        ("<å|", "<U00E5>"),
        ("<å>|", "<U00E5>"),
        ("a\u{30A}|", "<U00E5>"),
        ("reo|", "reorder-after "),
        ("reorder-after z|", "reorder-after <S007A>"),
        ("reorder-after å|", "reorder-after <A-A>"),
        ("reorder-after <U+7a|", "reorder-after <U007A>"),
        ("<U00E5> <S0061>;<BA|;<MIN>", "<U00E5> <S0061>;<BASE>;<MIN>"),
        ("<U00E5> <S0061>;<LI|GH>", "<U00E5> <S0061>;<LIGHT>"),
        ("<U00E5> <S0061>;acute|", "<U00E5> <S0061>;<AIGUT>"),
        ("<U00E5> <S0061>;<BASE>;<|", "<U00E5> <S0061>;<BASE>;<MIN>"),
        ("<U00E5> ig|", "<U00E5> IGNORE"),
        ("order_start forward;b|", "order_start forward;backward"),
        (
            "collating-element <x> from \"<U0063>h|\"",
            "collating-element <x> from \"<U0063><U0068>\"",
        ),
    ] {
        let mut line = typed.replace('|', "");
        let offered =
            complete(&labels, &line, typed.find('|').unwrap()).unwrap_or_else(|| panic!("{typed}"));
        line.replace_range(offered.range, &offered.items[0].insert);
        assert_eq!(line, completed);
    }
    for whole in ["<U00E5> % å", "<U00E5>"] {
        assert_eq!(complete(&labels, whole, whole.len()), None);
    }
}

#[test]
fn a_line_shows_the_characters_that_it_stands_for() {
    let labels = Labels::new(collator(built_in("danish")).table());
    for (line, characters) in [
        ("reorder-after <S007A>", Some("z")),
        ("<A-A>", Some("å")),
        (
            "collating-element <new> from \"<U0063><U0068>\"",
            Some("ch"),
        ),
        ("<U0061>..<U007A> IGNORE;IGNORE;IGNORE;IGNORE", Some("a…z")),
        ("<CAP>", None),
    ] {
        assert_eq!(stands_for(&labels, line).as_deref(), characters);
    }
    let at = |cursor: usize| symbol_at(labels.table(), "<U0061> <U0062>;IGNORE", cursor);
    assert_eq!([at(9), at(18)], [Some('b'.into()), Some('a'.into())]);
}
