//! Results go to standard output, and all else to standard error.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

use crate::analysis::display::{is_hidden, visible};
use crate::files::Notice;

/// Standard output, buffered. It writes what it is given: pass users' text through `visible`.
///
/// Once its reader has gone it discards the rest, so a command ends quietly, with its true status.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_closed: bool,
}

impl Output {
    pub fn new() -> Self {
        Self {
            writer: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            is_closed: false,
        }
    }

    /// Whether the reader has gone, so that a long loop can stop.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn has_color(&self) -> bool {
        has_color(self.writer.get_ref())
    }

    /// Writes a value as JSON, on one line.
    pub fn json(&mut self, value: &impl Serialize) -> io::Result<()> {
        write_json(self, value)?;
        writeln!(self)
    }

    fn unless_closed(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.is_closed {
            return Ok(());
        }
        let result = write(&mut self.writer);
        self.is_closed = result
            .as_ref()
            .is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        if self.is_closed { Ok(()) } else { result }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|writer| writer.write_all(bytes))
            .map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|writer| writer.flush())
    }
}

pub fn has_color(stream: &impl IsTerminal) -> bool {
    let variable = |name: &str| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

pub fn write_json(writer: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(
        writer, SafeJson,
    ))?)
}

/// Writes an array as its items come, one on a line.
pub fn write_json_array<T: Serialize>(
    writer: &mut dyn Write,
    items: impl Iterator<Item = T>,
) -> io::Result<()> {
    writer.write_all(b"[")?;
    for (index, item) in items.enumerate() {
        writer.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        write_json(writer, &item)?;
    }
    writer.write_all(b"\n]\n")
}

/// JSON must escape only C0 controls, but C1 and bidi controls act on a terminal too.
struct SafeJson;

impl Formatter for SafeJson {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        while let Some((at, hidden)) = text
            .char_indices()
            .find(|&(_, character)| is_hidden(character))
        {
            writer.write_all(&text.as_bytes()[..at])?;
            for unit in hidden.encode_utf16(&mut [0; 2]) {
                write!(writer, "\\u{unit:04x}")?;
            }
            text = &text[at + hidden.len_utf8()..];
        }
        writer.write_all(text.as_bytes())
    }
}

/// Writes one line to standard error, made safe.
pub fn remark(line: &str) {
    // With standard error gone there is no one left to tell.
    _ = io::stderr().write_all(format!("{}\n", visible(line)).as_bytes());
}

pub fn note(message: &str) {
    remark(&format!("note: {message}"));
}

pub fn warn(message: &str) {
    remark(&format!("warning: {message}"));
}

/// Says what was guessed or repaired in reading files.
pub fn tell(notices: &[Notice]) {
    for notice in notices {
        let say = if notice.is_fault { warn } else { note };
        say(&notice.to_string());
    }
}

/// `1 error`, `2 errors`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
