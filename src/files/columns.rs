//! Finds the separator, the header and the wanted column of a CSV or TSV file.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::csv::Dialect;
use super::error::{FileError, Notice, line_at};
use super::limits::MAX_LINE_BYTES;
use crate::syntax::excerpt;

/// Where they fit equally well, the earlier wins: commas are the likeliest to be part of the data.
const SEPARATORS: [u8; 4] = *b"\t;|,";
const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

/// A column by its header, or by its number from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column(String);

impl Column {
    pub fn first() -> Self {
        Self::at(0)
    }

    /// `index` counts from 0.
    pub fn at(index: usize) -> Self {
        Self((index + 1).to_string())
    }

    fn number(&self) -> Option<usize> {
        self.0.parse().ok()
    }

    /// The places in a row that have this name: as typed if any, or else whatever their case.
    fn places_in(&self, row: &Row) -> Vec<usize> {
        let places = |form: fn(&str) -> String| -> Vec<usize> {
            let wanted = form(&self.0);
            (0..row.values.len())
                .filter(|&place| form(&row.values[place]) == wanted)
                .collect()
        };
        let exact = places(|name| name.trim().nfc().collect());
        if exact.is_empty() {
            places(loose)
        } else {
            exact
        }
    }
}

fn loose(name: &str) -> String {
    let words: Vec<&str> = name.split_whitespace().collect();
    words.join(" ").to_lowercase().nfc().collect()
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(column: &str) -> Result<Self, String> {
        match column.trim() {
            "" => Err("give the column's header, or its number from 1".to_owned()),
            column => Ok(Self(column.to_owned())),
        }
    }
}

/// Whether the first row of a table names its columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Header {
    #[default]
    Present,
    Absent,
}

/// How a file is laid out.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub dialect: Dialect,
    /// Counted from 0.
    pub column: usize,
    /// How many fields the header has.
    pub width: usize,
    /// Where the header begins, or without one the first row.
    pub header: usize,
    /// Where the rows to order begin. Title and header lie before.
    pub body: usize,
}

/// One of the first rows.
struct Row {
    start: usize,
    next: usize,
    values: Vec<String>,
}

impl Row {
    fn is_blank(&self) -> bool {
        self.values.iter().all(String::is_empty)
    }
}

/// The first rows that are not blank, as one separator splits them.
struct Sample {
    dialect: Dialect,
    rows: Vec<Row>,
    /// The number of fields that most rows have, and how many rows have it.
    width: usize,
    agreeing: usize,
}

impl Sample {
    fn new(text: &str, mut start: usize, dialect: Dialect) -> Self {
        let (mut rows, mut fields) = (Vec::new(), Vec::new());
        while start < text.len().min(SAMPLE_BYTES)
            && rows.len() < SAMPLE_ROWS
            && let Ok(range) = dialect.row(text, start, &mut fields)
            && range.len() <= MAX_LINE_BYTES
        {
            let values = fields
                .iter()
                .map(|field| field.value(text).into_owned())
                .collect();
            let row = Row {
                start,
                next: text.len().min(range.end + 1),
                values,
            };
            start = row.next;
            rows.extend((!row.is_blank()).then_some(row));
        }
        let having = |width: usize| rows.iter().filter(|row| row.values.len() == width).count();
        let widths = rows
            .iter()
            .map(|row| row.values.len())
            .filter(|&width| width > 1);
        let (agreeing, width) = widths
            .map(|width| (having(width), width))
            .max()
            .unwrap_or((0, 1));
        Self {
            dialect,
            rows,
            width,
            agreeing,
        }
    }

    /// The first row that is no title. A title has fewer fields than the table, or only a first one.
    fn header(&self) -> Option<&Row> {
        let is_table = |row: &&Row| {
            row.values.len() >= self.width && row.values[1..].iter().any(|v| !v.is_empty())
        };
        // A separator that only a few rows hold is part of their data.
        let is_split = self.agreeing * 3 > self.rows.len();
        self.rows
            .iter()
            .find(is_table)
            .filter(|_| is_split)
            .or(self.rows.first())
    }

    fn layout(&self, header: &Row, column: usize) -> Layout {
        Layout {
            dialect: self.dialect,
            column,
            width: header.values.len(),
            header: header.start,
            body: header.next,
        }
    }
}

/// What is asked of a file.
pub struct Request<'a> {
    pub name: &'a str,
    pub column: &'a Column,
    pub header: Header,
    pub terminator: u8,
}

impl Request<'_> {
    pub fn layout(&self, text: &str, notices: &mut Vec<Notice>) -> Result<Layout, FileError> {
        let (samples, start) = self.samples(text);
        let best = &samples[0];
        let Some(header) = best.header() else {
            return Ok(Layout {
                dialect: best.dialect,
                column: 0,
                width: 1,
                header: start,
                body: start,
            });
        };
        let line = line_at(text.as_bytes(), header.start);
        let width = header.values.len().max(best.width);
        let numbered = self
            .column
            .number()
            .filter(|number| (1..=width).contains(number));
        match (numbered, self.header) {
            (Some(number), Header::Absent) => Ok(Layout {
                body: start,
                ..best.layout(header, number - 1)
            }),
            (Some(number), Header::Present) => {
                let message = "taken as the header; if the file has none, use --no-header";
                notices.push(Notice::guess(self.name, Some(line), message));
                Ok(best.layout(header, number - 1))
            }
            (None, Header::Absent) => Err(FileError::new(
                self.name,
                format!("without a header, --column takes a number from 1 to {width}"),
            )),
            (None, Header::Present) => self.named(text, &samples, notices)?.ok_or_else(|| {
                let names: Vec<String> = (1..)
                    .zip(&header.values)
                    .take(30)
                    .map(|(n, name)| format!("{n} `{}`", excerpt(name)))
                    .collect();
                let cause = format!(
                    "no column `{}`; the columns are {}",
                    self.column.0,
                    names.join(", ")
                );
                FileError::new(self.name, cause).at_line(line)
            }),
        }
    }

    /// One for each possible separator, the best fit first, and where their rows begin.
    fn samples(&self, text: &str) -> (Vec<Sample>, usize) {
        let sample = |separator, start| {
            Sample::new(
                text,
                start,
                Dialect {
                    separator,
                    terminator: self.terminator,
                },
            )
        };
        // Excel's way to declare the separator.
        if let [b's' | b'S', b'e', b'p', b'=', separator, b'\n', ..] = *text.as_bytes()
            && separator.is_ascii()
            && !b"\" \n".contains(&separator)
        {
            let start = "sep=,\n".len();
            return (vec![sample(separator, start)], start);
        }
        let mut samples = Vec::from(SEPARATORS.map(|separator| sample(separator, 0)));
        let is_tsv = self.name.to_lowercase().ends_with(".tsv");
        samples.sort_by_key(|sample| {
            let declared = is_tsv && sample.dialect.separator == b'\t';
            // With no separator in sight, an added word is quoted as CSV would have it.
            let unsplit_csv = sample.agreeing == 0 && sample.dialect.separator == b',';
            Reverse((
                declared && sample.agreeing > 0,
                sample.agreeing,
                declared,
                unsplit_csv,
            ))
        });
        (samples, 0)
    }

    fn named(
        &self,
        text: &str,
        samples: &[Sample],
        notices: &mut Vec<Notice>,
    ) -> Result<Option<Layout>, FileError> {
        for sample in samples {
            let naming = |row: &&Row| !self.column.places_in(row).is_empty();
            let Some(header) = sample
                .header()
                .filter(naming)
                .or_else(|| sample.rows.iter().find(naming))
            else {
                continue;
            };
            let line = line_at(text.as_bytes(), header.start);
            // The name may be a mere value that happens to be there.
            if sample
                .header()
                .is_some_and(|first| first.start < header.start)
            {
                let message = "taken as the header, since it has that name; the rows above it stay as they are";
                notices.push(Notice::guess(self.name, Some(line), message));
            }
            // A header of one field means a single column, whose commas are data.
            let unsplit = samples
                .iter()
                .find(|other| other.agreeing == 0)
                .filter(|_| header.values.len() == 1);
            return match self.column.places_in(header)[..] {
                [place] => Ok(Some(unsplit.unwrap_or(sample).layout(header, place))),
                ref places => {
                    let numbers: Vec<String> =
                        places.iter().map(|place| (place + 1).to_string()).collect();
                    let cause = format!(
                        "columns {} are all named `{}`; give a number",
                        numbers.join(", "),
                        self.column.0
                    );
                    Err(FileError::new(self.name, cause).at_line(line))
                }
            };
        }
        Ok(None)
    }
}
