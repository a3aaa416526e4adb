//! Keeping a copy of unsaved work, and offering the copies that ended instances left.

use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use super::App;
use super::popup::answer;
use super::save::Which;
use crate::files::{Abandoned, FileError, Recovery};
use crate::tui::text;
use crate::tui::unsaved::{Draft, Record, Recovered, Unsaved};

/// A copy's claim, which whichever answer is given takes out.
type Claim = Arc<Mutex<Option<Recovery>>>;

fn take(claim: &Claim) -> Option<Recovery> {
    claim.lock().ok()?.take()
}

fn age(written: SystemTime) -> String {
    match written.elapsed().unwrap_or_default().as_secs() as usize / 60 {
        0 => "a moment".to_owned(),
        minutes @ ..120 => text::count(minutes, "minute"),
        minutes @ ..2880 => text::count(minutes / 60, "hour"),
        minutes => text::count(minutes / 1440, "day"),
    }
}

impl App {
    pub(super) fn unsaved(&self) -> Option<Unsaved> {
        let (delta, words) = (&self.delta, &self.words);
        self.is_modified().then(|| Unsaved {
            order: self.order.clone(),
            reading: words.reading.clone(),
            delta: Draft::new(
                &delta.file,
                delta.saved.clone(),
                delta.is_modified().then(|| delta.text()),
            ),
            words: Draft::new(
                &words.file,
                words.saved.clone(),
                words.is_modified().then(|| words.list.clone()),
            ),
        })
    }

    pub(super) fn note_kept(&mut self, outcome: Result<(), FileError>) {
        let was_faulty = std::mem::replace(&mut self.has_recovery_fault, outcome.is_err());
        match outcome {
            Ok(()) => self.adopted.drain(..).for_each(|mut copy| copy.discard()),
            Err(error) if !was_faulty => {
                self.warn(format!("No recovery copy can be kept: {error}"))
            }
            Err(_) => {}
        }
    }

    /// Asks about each copy, the newest first. One that is not answered stays for the next start.
    pub fn offer_recovery(&mut self, copies: Vec<Abandoned>) {
        for copy in copies.into_iter().rev() {
            let Some(record) = Record::from_json(&copy.text) else {
                continue;
            };
            let names: Vec<_> = record.changed().map(|name| format!("  {name}")).collect();
            let text = format!(
                "A workbench ended {} ago with unsaved changes to:\n{}",
                age(copy.written),
                names.join("\n")
            );
            let claim: Claim = Arc::new(Mutex::new(Some(copy.recovery)));
            let unwanted = Arc::clone(&claim);
            let answers = vec![
                answer('y', "recover them", move |app| {
                    app.recover(record.clone(), Arc::clone(&claim))
                }),
                answer('d', "delete them", move |app| {
                    app.confirm_deleting(Arc::clone(&unwanted))
                }),
            ];
            self.ask("Recover unsaved work", text, answers);
        }
        self.settle();
    }

    /// One stray letter must not be enough to lose the work.
    fn confirm_deleting(&mut self, claim: Claim) {
        let delete = answer('y', "delete", move |_| {
            take(&claim).iter_mut().for_each(Recovery::discard)
        });
        self.ask(
            "Delete unsaved work",
            "These changes exist nowhere else. Delete them for good?",
            vec![delete],
        );
    }

    fn recover(&mut self, record: Record, claim: Claim) {
        self.popups.clear();
        let order = self.order.clone();
        self.start("recovering", move || record.open(&order), move |app, recovered| match recovered {
            Ok(_) if Which::BOTH.iter().any(|&which| app.has_changes(which)) => {
                app.warn("Not recovered, since there are new changes; the next start offers it again");
            }
            Ok(recovered) => {
                app.take_up(recovered);
                app.adopted.extend(take(&claim));
            }
            Err(error) => app.fail("Not recovered", &error),
        });
    }

    fn take_up(
        &mut self,
        Recovered {
            delta,
            mut words,
            unsaved_delta,
            unsaved_words,
        }: Recovered,
    ) {
        words.expect = self.words.expect && words.file.short_name() == self.words.file.short_name();
        self.adopt_delta(delta);
        self.adopt_words(words);
        if let Some(text) = unsaved_delta {
            self.rewrite_delta(&text);
        }
        if let Some(list) = unsaved_words {
            (self.words.list, self.words.saved_revision) = (list, None);
        }
        self.say("Recovered. Nothing is saved yet");
    }
}
