//! Debian's locales, against their published lists and against libc.

use cttx::internals::collate::Method;
use cttx::internals::files::{LocaleFolders, Order};
use cttx::internals::table::{Evaluation, Table};
use fastrand::Rng;

use crate::common::{self, cttx};
use crate::libc::Libc;
use crate::locale::{METHODS, RandomLocale, collator, source, tailoring, words};
use crate::strings::{families, letters, pool};

pub fn evaluate(name: &str) -> Evaluation {
    let order = Order {
        locale: Some(name.into()),
        ..Order::default()
    };
    order.load().unwrap().tailoring.evaluate()
}

#[test]
#[ignore = "needs Debian's locales"]
fn every_source_loads_without_errors() {
    let installed = LocaleFolders::from_environment().installed();
    assert!(installed.len() >= 348, "{}", installed.len());
    let mut faults = Vec::new();
    for locale in installed {
        let Evaluation { table, diagnostics } = evaluate(&locale.name);
        assert!(
            collator(table.clone(), Method::Strcoll)
                .compare("a", "b")
                .is_lt(),
            "{}",
            locale.name
        );
        for fault in diagnostics
            .iter()
            .filter(|fault| fault.is_error() || fault.rule.is_some())
        {
            let origin = fault.span.origin;
            faults.push(format!(
                "{}:{}: {}",
                table.source(origin.source).name(),
                origin.line,
                fault.message
            ));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs Debian's locales and ../shared"]
fn every_published_list_is_restored() {
    let mut count = 0;
    for entry in std::fs::read_dir(common::shared("glibc")).unwrap() {
        let path = entry.unwrap().path();
        let (name, list) = (
            path.file_stem().unwrap().to_str().unwrap(),
            common::read(&path),
        );
        let mut lines: Vec<&str> = list.split_terminator('\n').collect();
        Rng::with_seed(1).shuffle(&mut lines);
        for method in ["strcoll", "strxfrm"] {
            let sorted = cttx(
                &["sort", "--locale", name, "--method", method],
                lines.join("\n") + "\n",
            );
            assert_eq!(
                (&*sorted.stdout, &*sorted.stderr),
                (&*list, ""),
                "{name} {method}"
            );
        }
        count += 1;
    }
    assert!(count >= 41);
}

fn hard_strings(table: &Table) -> Vec<String> {
    let pools = [
        letters(table),
        letters(table),
        pool("aAbceéèEhlsz"),
        pool("0129½²٣"),
        pool(" -'.,_!…\u{1}\t\u{AD}\u{200D}"),
        pool("\u{300}\u{301}\u{306}\u{308}\u{30A}\u{323}\u{E48}"),
        pool("一丁中龥\u{9FA6}\u{3400}\u{F900}\u{20000}"),
        pool("가각힣\u{1100}\u{1161}あアйβก😀\u{378}"),
    ];
    families(&mut Rng::with_seed(7), &pools, 30_000)
}

/// Every kind of source: copies, tailorings of several scripts, and all the stand-alone tables.
#[test]
#[ignore = "needs Debian's locales"]
fn hard_strings_order_as_in_libc() {
    let varied = "en_US fr_CA sv_SE da_DK hu_HU cs_CZ hr_HR tr_TR vi_VN uk_UA fa_IR dz_BT om_ET \
                  yo_NG zh_CN C POSIX ja_JP km_KH ko_KR lo_LA th_TH";
    let chosen = std::env::var("CTTX_LOCALES").unwrap_or_else(|_| varied.to_owned());
    for name in chosen.split_whitespace() {
        let (table, libc) = (evaluate(name).table, Libc::of_installed(name));
        let strings = hard_strings(&table);
        for method in METHODS {
            libc.assert_agrees(method, &collator(table.clone(), method), &strings, name);
        }
    }
}

#[test]
#[ignore = "needs Debian's locales"]
fn random_locales_order_as_in_libc() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let source = source("random", &RandomLocale::new(rng).whole(rng));
        let evaluation = tailoring(source.clone(), &[]).evaluate();
        assert!(!evaluation.has_errors(), "{:?}", evaluation.diagnostics);
        let (libc, words) = (Libc::of_collation(source.text()), words(rng, 3000));
        for method in METHODS {
            let collator = collator(evaluation.table.clone(), method);
            libc.assert_agrees(
                method,
                &collator,
                &words,
                &format!("seed {seed}\n{}", source.text()),
            );
        }
    }
}
