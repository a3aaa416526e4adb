//! What the workbench relies on to lose no work.

use std::fs;
use std::sync::mpsc;
use std::time::Duration;

use cttx::internals::files::{
    Decoding, Document, Entry, ErrorKind, Reading, Recovery, Scratch, Watch, WordList, list_folder,
    write_atomically,
};

use crate::support::{Folder, utf16};

/// The bytes of a file after `old` in its text was replaced by `new`.
fn edited(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let folder = Folder::with("file", bytes);
    let (mut document, text) = Document::open(&folder.path("file"), Decoding::SOURCE).unwrap();
    document.save(&text.text.replace(old, new)).unwrap();
    assert_eq!(folder.names(), ["file"]);
    folder.read("file")
}

#[test]
fn saving_keeps_encoding_mark_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for encode in encodings {
        for end in ["\n", "\r\n", "\r"] {
            let saved = edited(&encode(&format!("côté{end}old{end}été")), "old", "là\nnew");
            assert_eq!(saved, encode(&format!("côté{end}là{end}new{end}été")));
        }
    }
}

#[test]
fn lines_that_were_not_edited_keep_every_byte() {
    let file = |word: &str| {
        [
            "é è\r\n\n\r\nb\rc\n".as_bytes(),
            b"bad \xFF\r\n",
            word.as_bytes(),
            b"\r\n",
        ]
        .concat()
    };
    assert_eq!(edited(&file("old"), "old", "new"), file("new"));
    // A line that is added after a file's cut-off end does not join its last line.
    assert_eq!(edited(b"a\r\nb\r", "b\n", "b\nc\n"), b"a\r\nb\r\nc\r\n");
}

#[test]
fn a_character_that_the_code_page_lacks_stops_the_save() {
    let folder = Folder::with("file", b"c\xF4t\xE9\r\n");
    let (mut document, _) = Document::open(&folder.path("file"), Decoding::SOURCE).unwrap();
    let error = document.save("côté\n𝒜\n").unwrap_err();
    assert_eq!((error.kind, error.line), (ErrorKind::Unencodable, Some(2)));
    assert_eq!(folder.read("file"), b"c\xF4t\xE9\r\n");
    document.convert_to_utf8();
    document.save("côté\n𝒜\n").unwrap();
    assert_eq!(folder.read("file"), "côté\r\n𝒜\r\n".as_bytes());
}

#[test]
fn a_look_alike_in_the_code_page_does_not_stand_in() {
    let folder = Folder::with("file", "");
    let decoding = Decoding {
        encoding: "shift_jis".parse().ok(),
        ..Decoding::SOURCE
    };
    let (mut document, _) = Document::open(&folder.path("file"), decoding).unwrap();
    for text in ["¥100", "−1"] {
        assert_eq!(
            document.save(text).unwrap_err().kind,
            ErrorKind::Unencodable
        );
    }
    document.save("円\\").unwrap();
    assert_eq!(folder.read("file"), b"\x89\x7E\\");
}

#[test]
fn a_file_changed_on_disk_is_not_overwritten_unasked() {
    let folder = Folder::with("file", "one\n");
    let (mut document, _) = Document::open(&folder.path("file"), Decoding::SOURCE).unwrap();
    folder.write("file", "one\n");
    assert!(!document.changed_on_disk());
    folder.write("file", "two\n");
    assert_eq!(
        document.save("mine\n").unwrap_err().kind,
        ErrorKind::ChangedOnDisk
    );
    assert_eq!(folder.read("file"), b"two\n");
    document.overwrite("mine\n").unwrap();
    assert!(!document.changed_on_disk());

    let (mut new, _) = Document::open_or_start(&folder.path("new"), Decoding::SOURCE).unwrap();
    folder.write("new", "theirs\n");
    assert_eq!(
        new.save("mine\n").unwrap_err().kind,
        ErrorKind::ChangedOnDisk
    );
    assert_eq!(new.reload().unwrap().text, "theirs\n");
}

#[test]
fn a_failed_save_leaves_the_file_whole() {
    let folder = Folder::with("file", "whole\n");
    let path = folder.path("file");
    let full = write_atomically(&path, |file| {
        file.write_all(b"half")?;
        Err(std::io::ErrorKind::StorageFull.into())
    });
    assert!(full.unwrap_err().cause.contains("cannot write"));

    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let (mut document, _) = Document::open(&path, Decoding::SOURCE).unwrap();
    assert_eq!(
        document.save("new\n").unwrap_err().kind,
        ErrorKind::ReadOnly
    );
    assert_eq!(
        (folder.read("file"), folder.names().len()),
        (b"whole\n".into(), 1)
    );
}

#[cfg(unix)]
#[test]
fn saving_keeps_permissions_and_symbolic_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with("target", "old\n");
    fs::set_permissions(folder.path("target"), fs::Permissions::from_mode(0o640)).unwrap();
    for (target, link) in [
        ("target", "link"),
        ("link", "second"),
        ("unborn", "dangling"),
    ] {
        symlink(target, folder.path(link)).unwrap();
        let (mut document, _) =
            Document::open_or_start(&folder.path(link), Decoding::SOURCE).unwrap();
        document.save(link).unwrap();
        assert!(folder.path(link).is_symlink());
        assert_eq!(folder.read(target), link.as_bytes());
    }
    assert_eq!(crate::common::mode(&folder.path("target")), 0o640);
}

#[test]
fn an_edited_table_keeps_all_but_the_edited_cells() {
    let folder = Folder::with(
        "list.csv",
        "Title\r\nid;name;note\r\n1; b ;\"x\"\r\n;;\r\n2;\"a\";y\r\n3;c;z\r\n4",
    );
    let reading = Reading {
        column: "name".parse().ok(),
        ..Reading::default()
    };
    let (mut document, list) = WordList::open(&folder.path("list.csv"), &reading).unwrap();
    assert_eq!(list.words().iter().collect::<Vec<_>>(), ["b", "a", "c", ""]);
    let entries = [
        (Some(0), "b"),
        (None, "n;\"m\""),
        (Some(1), "å"),
        (Some(3), "d"),
    ];
    document
        .save(&list.text_with(entries.map(|(origin, word)| Entry { origin, word })))
        .unwrap();
    let expected =
        "Title\r\nid;name;note\r\n1; b ;\"x\"\r\n;;\r\n;\"n;\"\"m\"\"\";\r\n2;\"å\";y\r\n4;d";
    assert_eq!(
        String::from_utf8(folder.read("list.csv")).unwrap(),
        expected
    );
}

#[test]
fn a_copy_is_offered_only_once_its_instance_has_ended() {
    let folder = Folder::new();
    let start = || Recovery::in_folder(&folder.path("state"));
    let (mut one, mut two) = (start(), start());
    one.write("first").unwrap();
    one.write("one").unwrap();
    two.write("two").unwrap();
    assert!(start().abandoned().is_empty());

    // Under load, a child that another test has just forked may hold the lock for a moment.
    drop(one);
    let mut offered = std::iter::repeat_with(|| start().abandoned())
        .take(100_000)
        .find(|copies| !copies.is_empty())
        .unwrap();
    assert_eq!(
        offered.iter().map(|copy| &copy.text).collect::<Vec<_>>(),
        ["one"]
    );
    assert!(
        start().abandoned().is_empty(),
        "a copy is offered to one instance at a time"
    );
    offered[0].recovery.discard();
    two.discard();
    assert_eq!(list_folder(&folder.path("state")).unwrap(), []);
}

#[test]
fn a_copy_of_another_version_is_left_alone() {
    let folder = Folder::with("1.recovery", "cttx recovery 2\ntext");
    assert!(Recovery::in_folder(&folder.path("")).abandoned().is_empty());
    assert_eq!(folder.read("1.recovery"), b"cttx recovery 2\ntext");
}

#[test]
fn a_watch_sees_a_file_that_is_renamed_into_place() {
    let folder = Folder::with("file", "old");
    let (sender, touched) = mpsc::channel();
    let _watch = Watch::new(&folder.path("file"), move || _ = sender.send(())).unwrap();
    fs::rename(folder.write("other", "new"), folder.path("file")).unwrap();
    touched.recv_timeout(Duration::from_secs(60)).unwrap();
}

#[test]
fn a_scratch_file_goes_with_its_owner() {
    let scratch = Scratch::new("deltas/my.delta", "text").unwrap();
    let path = scratch.path().to_owned();
    assert!(path.ends_with("my.delta"));
    assert_eq!(scratch.read().unwrap().text, "text");
    drop(scratch);
    assert!(!path.exists());
}
