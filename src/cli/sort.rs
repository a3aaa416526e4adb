//! `cttx sort`

use std::hint::black_box;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::disorder::{Disorders, Expected, Reporting};
use super::shared::read_words;
use super::{Answer, Failure, Format, Outcome, Output, Shared, output};
use crate::collate::{Collator, Entries, Gap, Sorted, Ties, parallel};
use crate::files::{self, Reading, Terminator, WordList};

/// Sort lines, or rows of CSV, as sort(1) does
///
/// Lines that compare equal go by code point. Output is UTF-8 with LF line ends.
#[derive(Args)]
pub struct Sort {
    /// Word lists; with none, or with -, standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// Check that each file is in order, and explain the first pair that is not
    #[arg(short, long, conflicts_with_all = ["output", "show_prepared"])]
    check: bool,
    /// As -c, but say nothing
    #[arg(short = 'C', long, conflicts_with_all = ["output", "show_prepared", "check", "all"])]
    check_quietly: bool,
    /// With -c, explain every pair that is out of order
    #[arg(long, requires = "check")]
    all: bool,
    /// Sort in descending order
    #[arg(short, long)]
    reverse: bool,
    /// Keep only the first of lines that compare equal; with -c, refuse ties
    #[arg(short, long)]
    unique: bool,
    /// Keep lines that compare equal in their input order
    #[arg(short, long)]
    stable: bool,
    /// Lines end in NUL, and may hold line ends
    #[arg(short, long)]
    zero_terminated: bool,
    /// Write to this file, which may be an input; it is replaced whole or not at all
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// After each line, print a tab and the string as --prepare made it
    #[arg(long, requires = "prepare")]
    show_prepared: bool,
    #[command(flatten)]
    shared: Shared,
}

/// A list and its order.
struct SortedList {
    list: WordList,
    entries: Entries,
    order: Vec<Sorted>,
}

impl SortedList {
    fn index(&self, sorted: Sorted) -> usize {
        self.entries.word_id(sorted.entry()).index()
    }

    fn gather(&self, order: &[Sorted], terminator: u8, buffer: &mut Vec<u8>) {
        let mut rows = Vec::new();
        for batch in order.chunks(256) {
            rows.extend(
                batch
                    .iter()
                    .map(|&item| self.list.rows().bytes(self.index(item))),
            );
            // Touching a batch before copying any of it lets the processor fetch many rows at once.
            black_box(
                rows.iter()
                    .filter_map(|row| row.first())
                    .fold(0, |all, byte| all ^ byte),
            );
            for row in rows.drain(..) {
                buffer.extend_from_slice(row);
                buffer.push(terminator);
            }
        }
    }
}

impl Sort {
    pub fn run(self, out: &mut Output) -> Outcome {
        let collator = self.shared.collator()?;
        if self.check || self.check_quietly {
            return self.check(&collator, out);
        }
        let list = self.read_all(&collator)?;
        output::tell(
            list.check_rotations(&collator.options().preparation)?
                .as_slice(),
        );
        let sorted = self.sort(&collator, list);
        match self
            .output
            .as_deref()
            .filter(|&path| path != Path::new("-"))
        {
            Some(path) => files::write_atomically(path, |file| {
                let mut buffered = io::BufWriter::new(file);
                self.write(&sorted, &mut buffered)
                    .and_then(|()| buffered.flush())
            })?,
            None => self.write(&sorted, out)?,
        }
        Ok(Answer::Yes)
    }

    fn terminator(&self) -> Terminator {
        if self.zero_terminated {
            Terminator::Nul
        } else {
            Terminator::LineEnd
        }
    }

    fn read(&self, path: &Path, collator: &Collator) -> Result<WordList, Failure> {
        let list = read_words(
            path,
            &Reading {
                terminator: self.terminator(),
                ..self.shared.reading()
            },
        )?;
        if list.damaged
            && self
                .output
                .as_ref()
                .is_some_and(|output| files::is_same_file(path, output))
        {
            let advice = "mend them, name its encoding with --encoding, or write to another file";
            return Err(Failure::new(format!(
                "{}: sorting it in place would lose its invalid bytes; {advice}",
                list.name
            )));
        }
        output::tell(
            list.check_choices(&collator.options().preparation)
                .as_slice(),
        );
        Ok(list)
    }

    fn read_all(&self, collator: &Collator) -> Result<WordList, Failure> {
        let mut all = self.read(&self.files[0], collator)?;
        for path in &self.files[1..] {
            all.append(self.read(path, collator)?)?;
        }
        Ok(all)
    }

    fn check(&self, collator: &Collator, out: &mut Output) -> Outcome {
        let expected = Expected {
            descending: self.reverse,
            without_ties: self.unique,
        };
        let reporting = match (self.check_quietly, self.all) {
            (true, _) => Reporting::Nothing,
            (false, true) => Reporting::All,
            (false, false) => Reporting::First,
        };
        let mut disorders = Disorders::new(collator, expected, reporting, self.shared.format);
        for path in &self.files {
            disorders.check(&self.read(path, collator)?);
        }
        disorders.conclude(out)?;
        Ok(Answer::yes_if(disorders.is_empty()))
    }

    fn sort(&self, collator: &Collator, list: WordList) -> SortedList {
        let entries = Entries::new(list.words().clone(), &collator.options().preparation);
        let ties = if self.stable || self.unique {
            Ties::Input
        } else {
            Ties::CodePoint
        };
        let mut order = collator.sort(&entries, ties);
        if self.unique {
            order.retain(|sorted| sorted.gap() != Gap::None);
        } else if self.stable && self.reverse {
            // Reversed twice, ties keep their input order.
            order.chunk_by_mut(are_tied).for_each(<[Sorted]>::reverse);
        } else if ties == Ties::CodePoint && !list.is_plain() {
            // Equal cells leave it to the whole rows, so that the input order never shows.
            let row = |sorted: &Sorted| list.rows().get(entries.word_id(sorted.entry()).index());
            for tied in order.chunk_by_mut(are_tied) {
                tied.sort_by_key(|sorted| (entries.word(sorted.entry()), row(sorted)));
            }
        }
        if self.reverse {
            order.reverse();
        }
        SortedList {
            list,
            entries,
            order,
        }
    }

    fn write(&self, sorted: &SortedList, out: &mut dyn Write) -> io::Result<()> {
        let SortedList {
            list,
            entries,
            order,
        } = sorted;
        let terminator = self.terminator().byte();
        let shown = order.iter().map(|&item| {
            let row = list.rows().get(sorted.index(item));
            if self.show_prepared {
                format!("{row}\t{}", entries.text(item.entry()))
            } else {
                row.to_owned()
            }
        });
        let blank_rows = list
            .blank_rows()
            .take(if self.unique { 1 } else { usize::MAX });
        if self.shared.format == Format::Json {
            let head = list.head().split_terminator(char::from(terminator));
            let rows = head
                .map(str::to_owned)
                .chain(shown)
                .chain(blank_rows.map(str::to_owned));
            return output::write_json_array(out, rows);
        }
        out.write_all(list.head().as_bytes())?;
        if self.show_prepared {
            shown
                .into_iter()
                .try_for_each(|line| write!(out, "{line}{}", char::from(terminator)))?;
        } else {
            write_rows(sorted, terminator, out)?;
        }
        blank_rows
            .into_iter()
            .try_for_each(|row| write!(out, "{row}{}", char::from(terminator)))
    }
}

fn are_tied(_: &Sorted, next: &Sorted) -> bool {
    next.gap() == Gap::None
}

/// Sorted rows lie all over memory, and waiting for them is a fifth of a large sort. So all cores
/// gather them, a wave at a time to keep the buffers small.
fn write_rows(sorted: &SortedList, terminator: u8, out: &mut dyn Write) -> io::Result<()> {
    const ROWS_IN_A_JOB: usize = 4096;
    let threads = parallel::threads_for(sorted.order.len());
    let mut buffers = vec![Vec::new(); 16 * threads];
    for wave in sorted.order.chunks(ROWS_IN_A_JOB * buffers.len()) {
        let jobs = wave.chunks(ROWS_IN_A_JOB).zip(&mut buffers);
        parallel::run(threads, jobs, |(job, buffer), (): &mut ()| {
            // Neighbouring buffers share a cache line, so each grows apart from the others.
            let mut own = std::mem::take(buffer);
            sorted.gather(job, terminator, &mut own);
            *buffer = own;
        });
        for buffer in &mut buffers {
            out.write_all(buffer)?;
            buffer.clear();
        }
    }
    Ok(())
}
