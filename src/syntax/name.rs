//! Reads the names of symbols, and ranges of them.

use std::borrow::Cow;

use super::lexer::is_dash;
use super::limits::{MAX_NAME, MAX_RANGE};
use super::{Diagnostic, Name, Span, Symbols, excerpt};

/// Reads what stands between angle brackets. An irregular spelling adds a warning.
pub fn read_name<'a>(
    inner: &'a str,
    span: Span,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Name<'a>, Diagnostic> {
    let mut respell = |regular: String| {
        let message = format!("`<{inner}>` is read as `{regular}`");
        warnings.push(Diagnostic::warning("spelling", span, message).replace_with(regular));
    };
    if let Some((digits, is_regular)) = code_point_digits(inner) {
        let value = u32::from_str_radix(digits, 16).unwrap_or(u32::MAX);
        if char::from_u32(value).is_none() {
            return Err(Diagnostic::error(
                "not-a-character",
                span,
                format!("`<{inner}>` is not a character"),
            )
            .hint("code points run from 0 to 10FFFF, less the surrogates D800 to DFFF"));
        }
        if !is_regular {
            respell(format!("<U{value:04X}>"));
        }
        return Ok(Name::CodePoint(value));
    }
    if let Some(digits) = inner
        .strip_prefix('@')
        .filter(|digits| digits.len() == 4 && is_hex(digits))
    {
        let message =
            format!("`<{inner}>` is a fixed weight of the 1998 draft, lighter than every line");
        warnings.push(Diagnostic::warning("fixed-weight", span, message).hint(format!(
            "the regular spelling is a named symbol such as <W{digits}>, declared by `collating-symbol` and placed on a line of its own"
        )));
        return Ok(Name::Fixed(
            u16::from_str_radix(digits, 16).unwrap_or_default(),
        ));
    }
    if inner == "UNDEFINED" {
        return Ok(Name::Undefined);
    }
    let regular = if is_lower_case_first_level(inner) {
        Cow::Owned(inner.to_ascii_uppercase())
    } else if !inner.is_ascii() && inner.len() > 3 {
        Cow::Owned(inner.replace(is_dash, "-"))
    } else {
        Cow::Borrowed(inner)
    };
    check_identifier(&regular, span)?;
    if regular != inner {
        respell(format!("<{regular}>"));
    }
    Ok(Name::Simple(regular))
}

fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn is_upper_hex(text: &str) -> bool {
    is_hex(text) && !text.bytes().any(|byte| byte.is_ascii_lowercase())
}

/// The digits of a character's symbol, and whether it is spelled as the standard has it.
fn code_point_digits(inner: &str) -> Option<(&str, bool)> {
    let after = inner.strip_prefix(['U', 'u'])?;
    let digits = after.strip_prefix(['-', '+']).unwrap_or(after);
    if digits.len() > 8 || !is_hex(digits) {
        return None;
    }
    let is_regular = inner.starts_with('U') && !after.starts_with('+') && is_upper_hex(digits);
    // Shorter irregular forms, such as <ue> and <U-e>, are names that people give to elements.
    (is_regular || digits.len() >= 4).then_some((digits, is_regular))
}

/// `<S00e6>` and `<sffff>`, but not a word that happens to be made of hex letters.
fn is_lower_case_first_level(inner: &str) -> bool {
    inner.strip_prefix(['S', 's']).is_some_and(|digits| {
        matches!(digits.len(), 4 | 5)
            && inner.bytes().any(|byte| byte.is_ascii_lowercase())
            && is_hex(digits)
            && (digits.bytes().any(|byte| byte.is_ascii_digit())
                || digits.eq_ignore_ascii_case("FFFF"))
    })
}

fn check_identifier(name: &str, span: Span) -> Result<(), Diagnostic> {
    let fault = |message: String| Diagnostic::error("bad-name", span, message);
    if name.len() > MAX_NAME {
        return Err(Diagnostic::error(
            "limit",
            span,
            format!("this name is longer than the limit of {MAX_NAME} bytes"),
        ));
    }
    if name.is_empty() {
        return Err(fault("this symbol has no name".to_owned())
            .hint("write a name or a code point, as in <BASE> or <U0061>"));
    }
    let Some(stray) = name
        .chars()
        .find(|&c| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_' | '+'))
    else {
        return Ok(());
    };
    let code = u32::from(stray);
    if name.chars().count() == 1 {
        return Err(fault("a character is named by its code point".to_owned())
            .replace_with(format!("<U{code:04X}>")));
    }
    Err(
        fault(format!("the name `<{}>` holds U+{code:04X}", excerpt(name)))
            .hint("a name is made of A to Z, a to z, digits, `-` and `_`"),
    )
}

/// Joins the two ends of a range, if they meet WF12.
pub fn read_range<'a>(
    first: &Name<'_>,
    last: &Name<'_>,
    span: Span,
) -> Result<Symbols<'a>, Diagnostic> {
    let fault = |message: &str| Diagnostic::error("bad-range", span, message).breaking(12);
    let ends = match (first, last) {
        (&Name::CodePoint(from), &Name::CodePoint(to)) => {
            Some((Name::CodePoint(from), from.into(), to.into()))
        }
        (&Name::Fixed(from), &Name::Fixed(to)) => Some((Name::Fixed(from), from.into(), to.into())),
        (Name::Simple(first), Name::Simple(last)) => numbered_ends(first, last),
        _ => None,
    };
    let Some((first, from, to)) = ends else {
        return Err(
            fault("the ends of a range must be one prefix and two hex numbers")
                .hint("write both ends alike, as in <S4E00>..<S9FA5>"),
        );
    };
    if from >= to {
        return Err(fault("a range must run upwards")
            .hint("put the smaller number first, or write a single symbol"));
    }
    if to - from >= MAX_RANGE {
        let message = format!(
            "this range has {} symbols, and the limit is {MAX_RANGE}",
            u128::from(to - from) + 1
        );
        return Err(Diagnostic::error("limit", span, message)
            .hint("name only the symbols that the table uses"));
    }
    Ok(Symbols {
        first,
        count: (to - from + 1) as u32,
        columns: span.columns,
    })
}

fn numbered_ends<'a>(first: &str, last: &str) -> Option<(Name<'a>, u64, u64)> {
    const MOST_DIGITS: usize = 15;
    let stem = |name: &str| {
        name.trim_end_matches(|c| matches!(c, '0'..='9' | 'A'..='F'))
            .len()
    };
    let prefix = first.get(..stem(first).max(first.len().saturating_sub(MOST_DIGITS)))?;
    let value = |name: &str| {
        let digits = name
            .strip_prefix(prefix)
            .filter(|digits| is_upper_hex(digits))?;
        u64::from_str_radix(digits, 16).ok()
    };
    let (from, to) = (value(first)?, value(last)?);
    let digits = (first.len() - prefix.len()) as u8;
    Some((
        Name::Numbered {
            prefix: prefix.to_owned().into(),
            value: from,
            digits,
        },
        from,
        to,
    ))
}
