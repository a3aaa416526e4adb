//! A file that is open for editing, and is saved back in its own form.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::decode::{Decoding, Form, LineEnd, Text, decode};
use super::error::{ErrorKind, FileError, name_of};
use super::read::Input;
use super::save::{is_read_only, write_atomically};

/// The bytes that each occurrence of a line had on disk.
type OldLines<'a> = FxHashMap<&'a str, VecDeque<&'a [u8]>>;

/// A file as it was last read or saved. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Document {
    path: PathBuf,
    decoding: Decoding,
    form: Form,
    /// Nothing while there is no file.
    on_disk: Option<Arc<Vec<u8>>>,
}

impl Document {
    /// Reads a file, and gives its text.
    pub fn open(path: &Path, decoding: Decoding) -> Result<(Self, Text), FileError> {
        let bytes = Input::File(path.to_owned()).bytes(decoding)?;
        let text = decode(&name_of(path), bytes.clone(), decoding)?;
        let document = Self {
            path: path.to_owned(),
            decoding,
            form: text.form,
            on_disk: Some(Arc::new(bytes)),
        };
        Ok((document, text))
    }

    /// As `open`, but a path with no file starts an empty one, which the first save creates.
    pub fn open_or_start(path: &Path, decoding: Decoding) -> Result<(Self, Text), FileError> {
        match Self::open(path, decoding) {
            Err(error) if error.kind == ErrorKind::NotFound => Ok((
                Self::start(path, decoding),
                Text {
                    name: name_of(path),
                    ..Text::default()
                },
            )),
            opened => opened,
        }
    }

    /// A new file in UTF-8. If the path has a file after all, saving reports it as changed.
    pub fn start(path: &Path, decoding: Decoding) -> Self {
        Self {
            path: path.to_owned(),
            decoding: Decoding {
                encoding: None,
                ..decoding
            },
            form: Form::default(),
            on_disk: None,
        }
    }

    /// A new file in the form of this one, for "save as".
    pub fn copy_at(&self, path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            on_disk: None,
            ..self.clone()
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the file has yet to be written.
    pub fn is_new(&self) -> bool {
        self.on_disk.is_none()
    }

    pub fn is_read_only(&self) -> bool {
        is_read_only(&self.path)
    }

    /// Reads the file again, as it is now.
    pub fn reload(&mut self) -> Result<Text, FileError> {
        let (document, text) = Self::open(&self.path, self.decoding)?;
        *self = document;
        Ok(text)
    }

    /// Whether the file holds something else than was last read or saved. Contents are compared,
    /// since times can be equal after a change and differ without one. A file that is gone has
    /// nothing to lose.
    pub fn changed_on_disk(&self) -> bool {
        let Some(metadata) = fs::metadata(&self.path).ok().filter(fs::Metadata::is_file) else {
            return false;
        };
        self.on_disk.as_deref().is_none_or(|known| {
            metadata.len() != known.len() as u64
                || !fs::read(&self.path).is_ok_and(|now| now == *known)
        })
    }

    /// Saves `text`, which has LF line ends, unless the file has changed on disk.
    pub fn save(&mut self, text: &str) -> Result<(), FileError> {
        if self.changed_on_disk() {
            let cause = if self.is_new() {
                "a file of this name exists"
            } else {
                "the file has changed on disk"
            };
            return Err(
                FileError::new(name_of(&self.path), cause).of_kind(ErrorKind::ChangedOnDisk)
            );
        }
        self.overwrite(text)
    }

    /// Saves `text` over whatever the file holds now.
    pub fn overwrite(&mut self, text: &str) -> Result<(), FileError> {
        let bytes = self.encode(text)?;
        write_atomically(&self.path, |file| file.write_all(&bytes))?;
        self.on_disk = Some(Arc::new(bytes));
        Ok(())
    }

    /// Makes later saves write UTF-8: the way out when the file's code page lacks a character.
    pub fn convert_to_utf8(&mut self) {
        self.form = Form {
            line_end: self.form.line_end,
            ..Form::default()
        };
        self.decoding.encoding = None;
    }

    /// The bytes that saving would write.
    ///
    /// A line that was not edited gets its old bytes back, so that bad bytes, odd line ends and
    /// characters with two codes all survive.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, FileError> {
        let old = self.old_text();
        let irregular = old
            .as_ref()
            .map(|(text, bytes)| self.irregular_lines(text, bytes));
        if let Some(old_lines) = irregular.filter(|lines| !lines.is_empty()) {
            let bytes = self.encode_keeping(text, old_lines)?;
            // Odd line ends can run together with those of their new neighbours.
            let forced = Decoding {
                encoding: Some(self.form.encoding),
                ..self.decoding
            };
            if !decode("", bytes.clone(), forced).is_ok_and(|reread| reread.text != text) {
                return Ok(bytes);
            }
        }
        self.encode_keeping(text, OldLines::default())
    }

    fn encode_keeping(
        &self,
        text: &str,
        mut old_lines: OldLines<'_>,
    ) -> Result<Vec<u8>, FileError> {
        let encoding = self.form.encoding;
        let mut bytes = Vec::with_capacity(text.len());
        if self.form.byte_order_mark {
            bytes.extend(encoding.mark());
        }
        for (index, line) in text.split_inclusive('\n').enumerate() {
            if let Some(old_bytes) = old_lines.get_mut(line).and_then(VecDeque::pop_front) {
                bytes.extend(old_bytes);
                continue;
            }
            encode_line(line, self.form, &mut bytes).map_err(|missing| {
                let cause = format!(
                    "{encoding} has no {missing} (U+{:04X}); save the file as UTF-8",
                    u32::from(missing)
                );
                FileError::new(name_of(&self.path), cause)
                    .at_line(index + 1)
                    .of_kind(ErrorKind::Unencodable)
            })?;
        }
        Ok(bytes)
    }

    /// The text on disk and its bytes, unless the encoding is being changed.
    fn old_text(&self) -> Option<(String, &[u8])> {
        let bytes = self.on_disk.as_deref()?;
        let old = decode("", bytes.clone(), self.decoding).ok()?;
        let unmarked = &bytes[old.form.encoding.marks_in(bytes)..];
        (old.form.encoding == self.form.encoding).then_some((old.text, unmarked))
    }

    /// The old lines that encoding would not restore.
    fn irregular_lines<'a>(&self, text: &'a str, bytes: &'a [u8]) -> OldLines<'a> {
        let lines = || text.split_inclusive('\n').zip(raw_lines(bytes, self.form));
        let mut irregular = OldLines::default();
        let mut encoded = Vec::new();
        for (line, raw) in lines() {
            encoded.clear();
            if encode_line(line, self.form, &mut encoded).is_err() || encoded != raw {
                irregular.entry(line).or_default();
            }
        }
        if !irregular.is_empty()
            && text.split_inclusive('\n').count() == raw_lines(bytes, self.form).count()
        {
            for (line, raw) in lines() {
                irregular.entry(line).and_modify(|all| all.push_back(raw));
            }
        }
        irregular
    }
}

fn encode_line(line: &str, form: Form, bytes: &mut Vec<u8>) -> Result<(), char> {
    match line.strip_suffix('\n') {
        Some(content) => {
            form.encoding.encode(content, bytes)?;
            form.encoding.encode(form.line_end.as_str(), bytes)
        }
        None => form.encoding.encode(line, bytes),
    }
}

/// Splits undecoded bytes after each line end.
fn raw_lines(mut bytes: &[u8], form: Form) -> impl Iterator<Item = &[u8]> {
    let (width, order) = form.encoding.unit();
    std::iter::from_fn(move || {
        let unit = |index: usize| {
            bytes
                .get(index * width..(index + 1) * width)
                .map(|unit| order.read(unit))
        };
        let last = (0..bytes.len() / width).find(|&index| match unit(index) {
            Some(0x0D) => form.line_end == LineEnd::Cr && unit(index + 1) != Some(0x0A),
            other => other == Some(0x0A),
        });
        let line = bytes.split_off(..last.map_or(bytes.len(), |last| (last + 1) * width))?;
        (!line.is_empty()).then_some(line)
    })
}
