//! Tells text from binary data, and one encoding from another, where a file does not say.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::MACINTOSH;

use super::encoding::{ByteOrder, Encoding};

/// How much of a file's start decides whether it is text, and whether its units are wide.
pub const SAMPLE_BYTES: usize = 64 << 10;

/// Files that people mistake for text, and what to do about each.
const SIGNATURES: [(&[u8], &str); 6] = [
    (
        b"PK\x03\x04",
        "this is a spreadsheet, document or zip archive, not text; save it as CSV or plain text",
    ),
    (
        b"\xD0\xCF\x11\xE0",
        "this is an Excel or Word file, not text; save it as CSV or plain text",
    ),
    (
        b"%PDF-1.",
        "this is a PDF file, not text; copy its text into a plain text file",
    ),
    (b"{\\rtf1", "this is rich text (RTF); save it as plain text"),
    (
        b"\x1F\x8B\x08",
        "this is compressed with gzip; decompress it first",
    ),
    (
        b"\xFD7zXZ\0",
        "this is compressed with xz; decompress it first",
    ),
];

/// Whether a code point is a control character that text has no use for.
fn is_stray_control(value: u32) -> bool {
    matches!(value, 1..=6 | 0x0E..=0x1A | 0x1C..=0x1F)
}

/// UTF-16 or UTF-32, if the start of a file without a byte-order mark reads as such.
pub fn wide_encoding(sample: &[u8]) -> Option<Encoding> {
    use ByteOrder::{Big, Little};
    let candidates = [
        Encoding::Utf16(Big),
        Encoding::Utf16(Little),
        Encoding::Utf32(Big),
        Encoding::Utf32(Little),
    ];
    let scored = candidates
        .into_iter()
        .filter_map(|e| Some((evidence(sample, e)?, e)));
    scored
        .max_by_key(|(score, _)| *score)
        .map(|(_, encoding)| encoding)
}

/// How much speaks for a wide encoding: line ends, then spaces, then units of one small script.
fn evidence(sample: &[u8], encoding: Encoding) -> Option<(usize, usize, usize)> {
    let (width, order) = encoding.unit();
    let (mut line_ends, mut spaces, mut small, mut stray, mut like_line_feeds) = (0, 0, 0, 0, 0);
    let mut in_pair = false;
    for unit in sample.chunks_exact(width).map(|unit| order.read(unit)) {
        let ends_pair = (0xDC00..0xE000).contains(&unit);
        if matches!(unit, 0 | 0xFFFE | 0xFFFF | 0x11_0000..) || ends_pair != in_pair {
            return None;
        }
        in_pair = (0xD800..0xDC00).contains(&unit);
        line_ends += usize::from(matches!(unit, 0x0A | 0x0D));
        spaces += usize::from(unit == 0x20);
        stray += usize::from(is_stray_control(unit));
        // The high byte of Latin, Greek, Cyrillic, Arabic or Thai would be a stray control.
        small += usize::from(unit < 0x100 || is_stray_control(unit >> 8));
        // That of Gurmukhi and Gujarati is a line feed.
        like_line_feeds += usize::from(unit >> 8 == 0x0A);
    }
    let units = sample.len() / width;
    // Line feeds that are bytes of their own speak for narrow text with a NUL in it.
    let narrow_line_ends = memchr::memchr_iter(b'\n', sample)
        .count()
        .saturating_sub(line_ends);
    let whole = sample.len().is_multiple_of(width) || units > 16;
    let mostly_small = units >= 2 && small * 4 > units * 3;
    // Wide text of any length has bytes that narrow text has no use for.
    let is_narrow = narrow_line_ends > units / 4
        || (narrow_line_ends > line_ends
            && !sample.iter().any(|&byte| is_stray_control(byte.into())));
    let has_lines = line_ends > 0 && (!is_narrow || (small + like_line_feeds) * 4 > units * 3);
    (whole && stray * 20 <= units && (has_lines || mostly_small))
        .then_some((line_ends, spaces, small))
}

/// Why the start of a file that is not in a wide encoding cannot be text, if so.
pub fn binary_cause(sample: &[u8]) -> Option<&'static str> {
    if let Some((_, cause)) = SIGNATURES
        .iter()
        .find(|(start, _)| sample.starts_with(start))
    {
        return Some(cause);
    }
    let count = |test: fn(u8) -> bool| sample.iter().filter(|&&byte| test(byte)).count();
    let nuls = count(|byte| byte == 0);
    let stray = count(|byte| is_stray_control(byte.into()));
    // A character that the sample's end cuts is no fault.
    let is_utf8 = std::str::from_utf8(sample).map_or_else(|e| e.error_len().is_none(), |_| true);
    let too_many_nuls = nuls > count(|byte| matches!(byte, b'\n' | b'\r'));
    if too_many_nuls && is_utf8 && stray == 0 && nuls * 2 <= sample.len() {
        Some("this looks like binary data; if NUL bytes end its words, use `cttx sort -z`")
    } else if too_many_nuls || (!is_utf8 && nuls + stray > 1 + sample.len() / 50) {
        Some("this is binary data, not text")
    } else {
        None
    }
}

/// Whether bytes that are not all valid UTF-8 are UTF-8 all the same. Code pages seldom form valid
/// sequences, and next to never whole lines of them.
pub fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut good_lines, mut bad_lines, mut good, mut bad) = (0, 0, 0, 0);
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r' | 0));
    for line in lines.filter(|line| !line.is_ascii()) {
        let bad_before = bad;
        for chunk in line.utf8_chunks() {
            good += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
            bad += usize::from(!chunk.invalid().is_empty());
        }
        *if bad == bad_before {
            &mut good_lines
        } else {
            &mut bad_lines
        } += 1usize;
    }
    (good_lines > 0 && good_lines * 2 >= bad_lines) || good >= bad * 2
}

/// The likeliest code page, judged by the lines that are not ASCII.
pub fn code_page(bytes: &[u8]) -> Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let mut room = 4 * SAMPLE_BYTES;
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r' | 0));
    for line in lines.filter(|line| !line.is_ascii()) {
        let part = &line[..line.len().min(room)];
        detector.feed(part, false);
        room -= part.len();
        if room == 0 {
            break;
        }
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector is made for the web, and does not know what Excel on a Mac writes.
    let sample = &bytes[..bytes.len().min(4 * SAMPLE_BYTES)];
    let is_mac = guess.is_single_byte() && misfits(sample, MACINTOSH) * 4 < misfits(sample, guess);
    Encoding::CodePage(if is_mac { MACINTOSH } else { guess })
}

/// How often a code page puts a capital or an odd sign right after a small ASCII letter.
fn misfits(sample: &[u8], page: &'static encoding_rs::Encoding) -> usize {
    let (text, _) = page.decode_without_bom_handling(sample);
    let fits = |c: char| {
        c.is_ascii() || !(c.is_uppercase() || "‚„†‡ˆ‰‹›•˜ƒ".contains(c) || c.is_control())
    };
    let pairs = text.chars().zip(text.chars().skip(1));
    pairs
        .filter(|&(previous, next)| previous.is_ascii_lowercase() && !fits(next))
        .count()
}
