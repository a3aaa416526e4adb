//! The examples in `docs/deltas.md`.

use cttx::internals::collate::Options;

use crate::common::cttx;
use crate::support::{assert_chain, built_in, collator, evaluate, project_file};

#[test]
fn each_example_is_clean_and_gives_the_order_that_it_claims() {
    let page = project_file("docs/deltas.md");
    let examples: Vec<&str> = (page.split("```ctt\n").skip(1))
        .map(|rest| rest.split_once("```").unwrap().0)
        .collect();
    assert!(examples.len() >= 8);
    for example in examples {
        let run = cttx(&["check", "--strict", "-"], example);
        assert_eq!(run.status, 0, "{example}{}{}", run.stdout, run.stderr);
        let (_, chain) = example.split_once("% Gives: ").unwrap();
        let evaluation = evaluate(&built_in("15.0"), &[example]);
        assert_chain(&collator(evaluation, Options::default()), chain.trim_end());
    }
}
