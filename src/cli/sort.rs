//! `cttx sort`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::disorder::{Disorders, Expected, Reporting};
use super::shared::read_words;
use super::{Answer, Failure, Format, Outcome, Output, Shared, output};
use crate::collate::{Collator, Entries, Gap, Heading, Sorted, Stretch, Strings, Ties};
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
        let entries = Entries::new(list.words().clone(), &collator.options().preparation);
        let heading = if self.reverse {
            Heading::Descending
        } else {
            Heading::Ascending
        };
        collator.sort_in_stretches(&entries, self.ties(), heading, |stretches| {
            let rows = stretches.map(|stretch| {
                self.arrange(Rows {
                    list: &list,
                    entries: &entries,
                    stretch,
                })
            });
            match self
                .output
                .as_deref()
                .filter(|&path| path != Path::new("-"))
            {
                Some(path) => files::write_atomically(path, |file| {
                    let mut buffered = io::BufWriter::new(file);
                    self.write(&list, rows, &mut buffered)
                        .and_then(|()| buffered.flush())
                })?,
                None => self.write(&list, rows, out)?,
            }
            Ok(Answer::Yes)
        })
    }

    fn ties(&self) -> Ties {
        if self.stable || self.unique {
            Ties::Input
        } else {
            Ties::CodePoint
        }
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

    /// Applies -u and -r, and orders the rows of a table that tie.
    fn arrange<'a>(&self, mut rows: Rows<'a>) -> Rows<'a> {
        let mut order = std::mem::take(&mut rows.stretch.order);
        if self.unique {
            order.retain(|sorted| sorted.gap() != Gap::None);
        } else if self.stable && self.reverse {
            // Reversed twice, ties keep their input order.
            order.chunk_by_mut(are_tied).for_each(<[Sorted]>::reverse);
        } else if self.ties() == Ties::CodePoint && !rows.list.is_plain() {
            // Equal cells leave it to the whole rows, so that the input order never shows.
            for tied in order.chunk_by_mut(are_tied) {
                tied.sort_by_key(|&item| (rows.stretch.entries.word(item.entry()), rows.row(item)));
            }
        }
        if self.reverse {
            order.reverse();
        }
        rows.stretch.order = order;
        rows
    }

    /// A row as it is printed.
    fn shown(&self, rows: &Rows<'_>, item: Sorted) -> String {
        let row = rows.row(item);
        if self.show_prepared {
            format!("{row}\t{}", rows.stretch.entries.text(item.entry()))
        } else {
            row.to_owned()
        }
    }

    fn write<'a>(
        &self,
        list: &WordList,
        mut sorted: impl Iterator<Item = Rows<'a>>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let terminator = char::from(self.terminator().byte());
        let each_shown = |rows: Rows<'a>| {
            (0..rows.stretch.order.len()).map(move |row| self.shown(&rows, rows.stretch.order[row]))
        };
        let mut blank_rows = list
            .blank_rows()
            .take(if self.unique { 1 } else { usize::MAX });
        if self.shared.format == Format::Json {
            let head = list.head().split_terminator(terminator).map(str::to_owned);
            let rows = head
                .chain(sorted.flat_map(each_shown))
                .chain(blank_rows.map(str::to_owned));
            return output::write_json_array(out, rows);
        }
        out.write_all(list.head().as_bytes())?;
        if self.show_prepared {
            sorted
                .flat_map(each_shown)
                .try_for_each(|line| write!(out, "{line}{terminator}"))?;
        } else {
            sorted.try_for_each(|rows| rows.write(self.terminator(), out))?;
        }
        blank_rows.try_for_each(|row| write!(out, "{row}{terminator}"))
    }
}

fn are_tied(_: &Sorted, next: &Sorted) -> bool {
    next.gap() == Gap::None
}

/// The rows of one stretch of the order.
struct Rows<'a> {
    list: &'a WordList,
    entries: &'a Entries,
    stretch: Stretch<'a>,
}

impl Rows<'_> {
    /// The strings that hold the rows. A plain list's are the stretch's own words, which lie close together.
    fn strings(&self) -> &Strings {
        if self.list.is_plain() {
            self.stretch.entries.words()
        } else {
            self.list.rows()
        }
    }

    /// The place of a row in [`Self::strings`].
    fn index(&self, item: Sorted) -> usize {
        if self.list.is_plain() {
            self.stretch.entries.word_id(item.entry()).index()
        } else {
            self.entries
                .word_id(self.stretch.original(item.entry()))
                .index()
        }
    }

    fn row(&self, item: Sorted) -> &str {
        self.strings().get(self.index(item))
    }

    fn write(&self, terminator: Terminator, out: &mut dyn Write) -> io::Result<()> {
        const BUFFER: usize = 1 << 16;
        let (strings, mut buffer) = (self.strings(), Vec::with_capacity(2 * BUFFER));
        for batch in self.stretch.order.chunks(256) {
            let indices = batch.iter().map(|&item| self.index(item));
            strings.fetch(indices.clone());
            for index in indices {
                buffer.extend_from_slice(strings.bytes(index));
                buffer.push(terminator.byte());
                if buffer.len() >= BUFFER {
                    out.write_all(&buffer)?;
                    buffer.clear();
                }
            }
        }
        out.write_all(&buffer)
    }
}
