//! Character encodings, in both directions.

use std::fmt;
use std::str::FromStr;

/// How a file's characters are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16(ByteOrder),
    Utf32(ByteOrder),
    CodePage(&'static encoding_rs::Encoding),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// The value of one code unit.
    pub(super) fn read(self, unit: &[u8]) -> u32 {
        let join = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        match self {
            Self::Little => unit.iter().rev().fold(0, join),
            Self::Big => unit.iter().fold(0, join),
        }
    }

    fn write<const WIDTH: usize>(self, mut big_endian: [u8; WIDTH], bytes: &mut Vec<u8>) {
        if self == Self::Little {
            big_endian.reverse();
        }
        bytes.extend(big_endian);
    }
}

impl Encoding {
    /// The encoding that a byte-order mark at the start of `bytes` declares.
    pub(super) fn from_mark(bytes: &[u8]) -> Option<Self> {
        use ByteOrder::{Big, Little};
        // The mark of UTF-32LE begins with that of UTF-16LE.
        let marked = [
            Self::Utf8,
            Self::Utf32(Little),
            Self::Utf32(Big),
            Self::Utf16(Little),
            Self::Utf16(Big),
        ];
        marked
            .into_iter()
            .find(|encoding| bytes.starts_with(encoding.mark()))
    }

    pub(super) fn mark(self) -> &'static [u8] {
        match self {
            Self::Utf8 => b"\xEF\xBB\xBF",
            Self::Utf16(ByteOrder::Little) => b"\xFF\xFE",
            Self::Utf16(ByteOrder::Big) => b"\xFE\xFF",
            Self::Utf32(ByteOrder::Little) => b"\xFF\xFE\0\0",
            Self::Utf32(ByteOrder::Big) => b"\0\0\xFE\xFF",
            Self::CodePage(_) => b"",
        }
    }

    /// How many bytes at the start are marks. Some tools add one to a file that has one.
    pub(super) fn marks_in(self, bytes: &[u8]) -> usize {
        let mark = self.mark();
        bytes
            .chunks(mark.len().max(1))
            .take_while(|chunk| *chunk == mark)
            .count()
            * mark.len()
    }

    /// The width and byte order of a code unit.
    pub(super) fn unit(self) -> (usize, ByteOrder) {
        match self {
            Self::Utf16(order) => (2, order),
            Self::Utf32(order) => (4, order),
            Self::Utf8 | Self::CodePage(_) => (1, ByteOrder::Big),
        }
    }

    fn standard(self) -> Option<&'static encoding_rs::Encoding> {
        match self {
            Self::Utf8 => Some(encoding_rs::UTF_8),
            Self::Utf16(ByteOrder::Little) => Some(encoding_rs::UTF_16LE),
            Self::Utf16(ByteOrder::Big) => Some(encoding_rs::UTF_16BE),
            Self::Utf32(_) => None,
            Self::CodePage(page) => Some(page),
        }
    }

    /// Appends the text of `bytes`, and tells whether any had to be replaced by U+FFFD. Stops
    /// early once `text` is longer than `limit`.
    pub(super) fn decode(self, mut bytes: &[u8], text: &mut String, limit: usize) -> bool {
        let mut replaced = false;
        let Some(standard) = self.standard() else {
            for unit in bytes.chunks(4) {
                let character =
                    char::from_u32(self.unit().1.read(unit)).filter(|_| unit.len() == 4);
                replaced |= character.is_none();
                text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
            }
            return replaced;
        };
        let mut decoder = standard.new_decoder_without_bom_handling();
        let mut piece = String::with_capacity(1 << 16);
        loop {
            let (result, read, errors) = decoder.decode_to_string(bytes, &mut piece, true);
            replaced |= errors;
            bytes = &bytes[read..];
            text.push_str(&piece);
            piece.clear();
            if result == encoding_rs::CoderResult::InputEmpty || text.len() > limit {
                return replaced;
            }
        }
    }

    /// Appends `text`, or gives the first character that this encoding lacks.
    pub(super) fn encode(self, text: &str, bytes: &mut Vec<u8>) -> Result<(), char> {
        match self {
            Self::Utf8 => bytes.extend(text.as_bytes()),
            Self::Utf16(order) => text
                .encode_utf16()
                .for_each(|u| order.write(u.to_be_bytes(), bytes)),
            Self::Utf32(order) => text
                .chars()
                .for_each(|c| order.write(u32::from(c).to_be_bytes(), bytes)),
            Self::CodePage(page) => {
                // Some encoders put a look-alike in silence: Shift_JIS writes ¥ as a backslash.
                let reads_as = |encoded: &[u8], text: &str| {
                    page.decode_without_bom_handling(encoded).0 == text
                };
                let lacks = |c: &char| {
                    let alone = c.to_string();
                    !reads_as(&page.encode(&alone).0, &alone)
                };
                let encoded = page.encode(text).0;
                if !reads_as(&encoded, text)
                    && let Some(missing) = text.chars().find(lacks)
                {
                    return Err(missing);
                }
                bytes.extend_from_slice(&encoded);
            }
        }
        Ok(())
    }
}

impl FromStr for Encoding {
    type Err = String;

    /// Takes the labels of the WHATWG Encoding Standard, and their usual other spellings.
    fn from_str(label: &str) -> Result<Self, String> {
        let label = label.trim().to_ascii_lowercase().replace('_', "-");
        let joined = label.replace('-', "");
        let usual = match joined.as_str() {
            "utf8" | "utf8sig" | "utf8bom" => return Ok(Self::Utf8),
            "utf16" | "utf16le" => return Ok(Self::Utf16(ByteOrder::Little)),
            "utf16be" => return Ok(Self::Utf16(ByteOrder::Big)),
            "utf32" | "utf32le" => return Ok(Self::Utf32(ByteOrder::Little)),
            "utf32be" => return Ok(Self::Utf32(ByteOrder::Big)),
            "macroman" => "macintosh",
            "maccyrillic" => "x-mac-cyrillic",
            "latin9" => "iso-8859-15",
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" | "euckr" => "euc-kr",
            "cp950" => "big5",
            "eucjp" => "euc-jp",
            other => other,
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        match find(&label).or_else(|| find(usual)) {
            Some(page) if page == encoding_rs::UTF_8 => Ok(Self::Utf8),
            Some(page) if page == encoding_rs::UTF_16LE => Ok(Self::Utf16(ByteOrder::Little)),
            Some(page) if page == encoding_rs::UTF_16BE => Ok(Self::Utf16(ByteOrder::Big)),
            Some(page) => Ok(Self::CodePage(page)),
            None => Err(
                "not a known encoding; try utf-8, utf-16le, windows-1252, iso-8859-2, \
                         koi8-r, macintosh, shift_jis or gbk"
                    .to_owned(),
            ),
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.standard(), self.unit().1) {
            (Some(standard), _) => standard.name(),
            (None, ByteOrder::Little) => "UTF-32LE",
            (None, ByteOrder::Big) => "UTF-32BE",
        })
    }
}
