//! Bytes as people save them to UTF-8 with LF line ends. All input passes through here.

use memchr::{memchr, memchr_iter, memmem};

use super::detect::{self, SAMPLE_BYTES};
use super::encoding::Encoding;
use super::error::{FileError, Notice, fault_on_lines, line_at};
use super::limits::MAX_SOURCE_BYTES;
use super::read::too_large;

/// How to read a file.
#[derive(Clone, Copy, Debug)]
pub struct Decoding {
    /// In place of a guess. A byte-order mark still goes first.
    pub encoding: Option<Encoding>,
    /// In place of a guess, but only for a file that is not in a Unicode encoding.
    pub code_page: Option<Encoding>,
    pub terminator: Terminator,
    /// In bytes, before and after decoding.
    pub limit: usize,
}

impl Decoding {
    /// For tables, deltas and the like.
    pub const SOURCE: Self = Self {
        encoding: None,
        code_page: None,
        terminator: Terminator::LineEnd,
        limit: MAX_SOURCE_BYTES,
    };
}

/// What ends a record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Terminator {
    #[default]
    LineEnd,
    /// Line ends are then data, and stay as they are.
    Nul,
}

impl Terminator {
    pub fn byte(self) -> u8 {
        match self {
            Self::LineEnd => b'\n',
            Self::Nul => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Cr => "\r",
        }
    }
}

/// How a file stores its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub encoding: Encoding,
    pub byte_order_mark: bool,
    /// The one that most lines have.
    pub line_end: LineEnd,
}

/// A decoded file.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub name: String,
    /// With LF line ends and no byte-order mark.
    pub text: String,
    pub form: Form,
    /// Whether bad bytes were replaced; a notice then names their lines.
    pub damaged: bool,
    pub notices: Vec<Notice>,
}

/// What a file's start tells about its encoding, if anything, or why it is not text.
pub(super) fn sniff(
    name: &str,
    bytes: &[u8],
    decoding: Decoding,
) -> Result<Option<Encoding>, FileError> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let declared = Encoding::from_mark(sample).or(decoding.encoding);
    if decoding.terminator == Terminator::Nul {
        return Ok(declared);
    }
    let encoding = declared.or_else(|| detect::wide_encoding(sample));
    match detect::binary_cause(sample) {
        Some(cause) if encoding.is_none_or(|e| e.unit().0 == 1) => Err(FileError::new(name, cause)),
        _ => Ok(encoding),
    }
}

/// Decodes the bytes of the file that messages call `name`. UTF-8 is not copied.
pub fn decode(name: &str, mut bytes: Vec<u8>, decoding: Decoding) -> Result<Text, FileError> {
    let sniffed = sniff(name, &bytes, decoding)?;
    let marked = Encoding::from_mark(&bytes);
    bytes.drain(..marked.map_or(0, |encoding| encoding.marks_in(&bytes)));

    let mut decoded = Text {
        name: name.to_owned(),
        ..Text::default()
    };
    if sniffed.is_none_or(|e| e == Encoding::Utf8) && simdutf8::basic::from_utf8(&bytes).is_ok() {
        // SAFETY: the bytes were just validated. The standard check would take most of the time
        // that reading a large list does.
        decoded.text = unsafe { String::from_utf8_unchecked(bytes) };
    } else {
        let encoding = sniffed.unwrap_or_else(|| {
            if detect::is_damaged_utf8(&bytes) {
                Encoding::Utf8
            } else {
                decoding
                    .code_page
                    .unwrap_or_else(|| detect::code_page(&bytes))
            }
        });
        decoded.form.encoding = encoding;
        decoded.damaged = encoding.decode(&bytes, &mut decoded.text, decoding.limit);
        if decoded.text.len() > decoding.limit {
            return Err(too_large(name, decoding.limit));
        }
    }
    decoded.form.byte_order_mark = marked.is_some();
    if decoding.terminator == Terminator::LineEnd {
        decoded.form.line_end = unify_line_ends(&mut decoded.text);
    }
    decoded.notices = notices(&decoded, decoding);
    Ok(decoded)
}

fn notices(decoded: &Text, decoding: Decoding) -> Vec<Notice> {
    let (name, text, encoding) = (
        &decoded.name,
        decoded.text.as_bytes(),
        decoded.form.encoding,
    );
    let mut notices = Vec::new();
    if decoded.form.byte_order_mark {
        if let Some(asked) = decoding
            .encoding
            .filter(|asked| asked.unit().0 != encoding.unit().0 || asked.mark().is_empty())
        {
            let message =
                format!("read as {encoding}, which its byte-order mark declares, not as {asked}");
            notices.push(Notice::guess(name, None, message));
        }
    } else if decoding.encoding.is_none()
        && encoding != Encoding::Utf8
        && decoding.code_page != Some(encoding)
    {
        let first = text.iter().position(|byte| !byte.is_ascii());
        let line = first
            .filter(|_| encoding.unit().0 == 1)
            .map(|at| line_at(text, at));
        let message =
            format!("not UTF-8, so read as {encoding}; if that guess is wrong, use --encoding");
        notices.push(Notice::guess(name, line, message));
    }
    let end = decoding.terminator.byte();
    if decoded.damaged {
        let replaced = lines_of(text, memmem::find_iter(text, "\u{FFFD}"), end);
        let fault = format!("bytes that are invalid in {encoding} were read as U+FFFD");
        notices.extend(fault_on_lines(name, replaced, &fault));
    }
    if decoding.terminator == Terminator::LineEnd {
        let nuls = lines_of(text, memchr_iter(0, text), end);
        notices.extend(fault_on_lines(
            name,
            nuls,
            "holds a NUL character, which was kept",
        ));
    }
    notices
}

/// The lines that hold the ascending `offsets`, each once.
fn lines_of(
    text: &[u8],
    offsets: impl Iterator<Item = usize>,
    end: u8,
) -> impl Iterator<Item = usize> {
    let (mut line, mut counted_to, mut last_given) = (1, 0, 0);
    offsets.filter_map(move |offset| {
        line += memchr_iter(end, &text[counted_to..offset]).count();
        counted_to = offset;
        (std::mem::replace(&mut last_given, line) != line).then_some(line)
    })
}

/// Turns line ends into LF, and gives the kind that most had. In a file that mainly ends its lines
/// otherwise, a lone CR is a character of its line, as it is to sort(1).
fn unify_line_ends(text: &mut String) -> LineEnd {
    let bytes = text.as_bytes();
    if memchr(b'\r', bytes).is_none() {
        return LineEnd::Lf;
    }
    let feeds = memchr_iter(b'\n', bytes).count();
    let pairs = memmem::find_iter(bytes, "\r\n").count();
    let ends_line = |at: usize| !matches!(bytes.get(at + 1), Some(b'\r' | b'\n'));
    let lone = memchr_iter(b'\r', bytes)
        .filter(|&at| ends_line(at))
        .count();
    let line_end = if lone > feeds || feeds == 0 {
        LineEnd::Cr
    } else if pairs * 2 >= feeds {
        LineEnd::CrLf
    } else {
        LineEnd::Lf
    };
    let mut unified = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.strip_suffix('\n').unwrap_or(line);
        if line_end == LineEnd::Cr {
            let content = line.strip_suffix("\r\n").unwrap_or(content);
            unified.push_str(&content.replace('\r', "\n"));
        } else {
            // CR CR LF comes of converting a file twice.
            unified.push_str(content.trim_end_matches('\r'));
        }
        if line.ends_with('\n') || (line_end != LineEnd::Cr && line.ends_with('\r')) {
            unified.push('\n');
        }
    }
    *text = unified;
    line_end
}
