//! One page with the alphabet and some words, for those who speak the language to review.

mod alphabet;

use std::fmt::{self, Display, Formatter};

use alphabet::{Alphabet, Form, Letter, Role};

use super::heading::Heading;
use crate::analysis::display::visible;
use crate::analysis::labels::level_label;
use crate::analysis::write::{code_points, text_name};
use crate::collate::Collator;
use crate::syntax::{Level, Source, comment};

/// Beyond these a page is of no use to a reader. It says how many it leaves out.
const MOST_LETTERS: usize = 2_000;
const MOST_WORDS: usize = 10_000;

/// Prints as a whole HTML document, which loads nothing and runs nothing.
pub struct Chart<'a> {
    collator: &'a Collator,
    alphabet: Alphabet,
    /// In order.
    words: Vec<&'a str>,
    words_left_out: usize,
}

/// A user's text, safe in an element and in a quoted attribute.
struct Text<'a>(&'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        visible(self.0).chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            _ => c.fmt(f),
        })
    }
}

/// Forms with blanks between them, each isolated so that right-to-left ones keep their order.
struct Forms<'a>(&'a [Form]);

impl Display for Forms<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, Form { text, role, .. }) in self.0.iter().enumerate() {
            let (gap, class) = (
                if index == 0 { "" } else { " " },
                if *role == Role::Tailored {
                    " class=\"tailored\""
                } else {
                    ""
                },
            );
            let title = format!("{} {}", code_points(text), text_name(text));
            write!(
                f,
                "{gap}<bdi{class} title=\"{}\">{}</bdi>",
                Text(&title),
                Text(&text.replace(' ', "␣"))
            )?;
        }
        Ok(())
    }
}

impl<'a> Chart<'a> {
    pub fn new(collator: &'a Collator, words: impl IntoIterator<Item = &'a str>) -> Self {
        let mut words = words.into_iter().filter(|word| !word.trim().is_empty());
        let mut shown: Vec<&str> = words.by_ref().take(MOST_WORDS).collect();
        shown.sort_by(|a, b| collator.compare(a, b).then_with(|| a.cmp(b)));
        Self {
            collator,
            alphabet: Alphabet::of(collator, &shown),
            words: shown,
            words_left_out: words.count(),
        }
    }

    fn write_head(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Heading { deltas, .. } = Heading::of(self.collator.table());
        let source = deltas
            .last()
            .copied()
            .or(self.collator.table().sources().first());
        let description = deltas
            .last()
            .and_then(|delta| delta.text().lines().next())
            .filter(|line| line.starts_with('%'))
            .and_then(comment);
        let name = source.map_or("", Source::file_name);
        let fallback = if deltas.is_empty() {
            format!("The order of {name}")
        } else {
            name.to_owned()
        };
        // A plain sentence is about the block under it, and is no name for the whole.
        let description = description
            .filter(|text| !text.is_empty() && (text.contains(": ") || !text.ends_with('.')))
            .unwrap_or(&fallback);
        let (title, summary) = description.split_once(": ").unwrap_or((description, ""));
        writeln!(
            f,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">"
        )?;
        writeln!(
            f,
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        )?;
        writeln!(
            f,
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        )?;
        writeln!(
            f,
            "<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>",
            Text(title),
            include_str!("style.css")
        )?;
        writeln!(
            f,
            "<header>\n<p class=\"kicker\">Alphabetical order</p>\n<h1><bdi>{}</bdi></h1>",
            Text(title)
        )?;
        if !summary.is_empty() {
            writeln!(f, "<p class=\"summary\">{}</p>", Text(summary))?;
        }
        writeln!(f, "</header>")
    }

    fn write_alphabet(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let letters = &self.alphabet.letters;
        writeln!(f, "<section>\n<h2>The alphabet</h2>")?;
        write!(
            f,
            "<p>Each box is one letter. The smaller forms in it count as that letter, and only break ties."
        )?;
        let has = |role: Role| letters.values().any(|letter| letter.role == role);
        if has(Role::Tailored) {
            write!(f, " A heavy frame marks a letter that is new or has moved.")?;
        }
        let dims = !self.words.is_empty() && has(Role::Context);
        if dims {
            write!(
                f,
                " A dashed one marks a letter that the sample words do not use."
            )?;
        }
        writeln!(f, "</p>\n<ol class=\"alphabet\">")?;
        for letter in letters.values().take(MOST_LETTERS) {
            let class = match letter.role {
                Role::Tailored => "new",
                Role::Context if dims => "unused",
                _ => "usual",
            };
            write!(f, "<li class=\"{class}\">")?;
            let plain = letter.plain();
            for (index, forms) in letter.variants.iter().enumerate() {
                let class = if index == plain { "letter" } else { "variant" };
                write!(f, "<span class=\"{class}\">{}</span>", Forms(forms))?;
            }
            writeln!(f, "</li>")?;
        }
        writeln!(f, "</ol>")?;
        write_left_out(f, letters.len().saturating_sub(MOST_LETTERS), "letters")?;
        writeln!(f, "</section>")
    }

    fn write_others(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Alphabet {
            expansions,
            accents,
            ignored,
            controls,
            ..
        } = &self.alphabet;
        if !expansions.is_empty() {
            writeln!(
                f,
                "<section>\n<h2>Filed under several letters</h2>\n<ul class=\"expansions\">"
            )?;
            for (spelled, forms) in expansions.iter().take(MOST_LETTERS) {
                writeln!(
                    f,
                    "<li>{} <small>as</small> <bdi>{}</bdi></li>",
                    Forms(forms),
                    Text(spelled)
                )?;
            }
            writeln!(f, "</ul>")?;
            write_left_out(
                f,
                expansions.len().saturating_sub(MOST_LETTERS),
                "spellings",
            )?;
            writeln!(f, "</section>")?;
        }
        if *controls > 0 {
            writeln!(
                f,
                "<p><small>Not shown: the place of {controls} control characters.</small></p>"
            )?;
        }
        for (title, class, forms) in [
            ("Accents, in their order", "accents", accents),
            ("Passed over, unless all else is equal", "ignored", ignored),
        ] {
            if !forms.is_empty() {
                writeln!(
                    f,
                    "<section>\n<h2>{title}</h2>\n<p class=\"{class}\">{}</p>",
                    Forms(&forms[..forms.len().min(MOST_LETTERS)])
                )?;
                write_left_out(f, forms.len().saturating_sub(MOST_LETTERS), "characters")?;
                writeln!(f, "</section>")?;
            }
        }
        Ok(())
    }

    /// Says what each level does. The examples are ordered by the collator, so they cannot be wrong.
    fn write_method(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let collator = self.collator;
        writeln!(
            f,
            "<section>\n<h2>How two words are compared</h2>\n<ol class=\"levels\">"
        )?;
        for level in collator.last_level().and_before() {
            let when = if level == Level::FIRST {
                "First"
            } else {
                "If that ties,"
            };
            let end = if collator.directions().is_backward(level) {
                "end"
            } else {
                "start"
            };
            write!(
                f,
                "<li>{when} by <b>{}</b>, from the {end} of the word",
                level_label(level)
            )?;
            let decides =
                |pair: &&[&str]| collator.verdict(pair[0], pair[1]).level() == Some(level);
            if let Some([first, second]) = self.words.windows(2).find(decides) {
                write!(
                    f,
                    ": <bdi class=\"word\">{}</bdi> before <bdi class=\"word\">{}</bdi>",
                    Text(first),
                    Text(second)
                )?;
            }
            writeln!(f, ".</li>")?;
        }
        writeln!(f, "</ol>")?;
        let steps: Vec<&str> = collator
            .options()
            .preparation
            .steps()
            .iter()
            .map(|step| step.summary())
            .collect();
        if !steps.is_empty() {
            writeln!(
                f,
                "<p>Before that, words are prepared: {}.</p>",
                Text(&steps.join("; "))
            )?;
        }
        writeln!(f, "</section>")
    }

    fn write_words(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "<section>\n<h2>Sample words</h2>")?;
        writeln!(
            f,
            "<p>Read down each column. Where a word has the same letters as the one above it, a note says what decides.</p>\n<div class=\"words\">"
        )?;
        let filed: Vec<(Option<&Letter>, &str)> = self
            .words
            .iter()
            .map(|&word| (self.alphabet.initial(self.collator, word), word))
            .collect();
        for group in
            filed.chunk_by(|a, b| a.0.map(std::ptr::from_ref) == b.0.map(std::ptr::from_ref))
        {
            let forms = group[0]
                .0
                .map_or(&[][..], |letter| &letter.variants[letter.plain()]);
            let initial = forms
                .iter()
                .find(|form| form.text.starts_with(char::is_uppercase))
                .or(forms.first());
            writeln!(
                f,
                "<h3><bdi>{}</bdi></h3>\n<ol>",
                Text(&initial.map_or("…".to_owned(), |form| form.text.replace(' ', "␣")))
            )?;
            for (index, (_, word)) in group.iter().enumerate() {
                write!(f, "<li><bdi>{}</bdi>", Text(word))?;
                let verdict = index
                    .checked_sub(1)
                    .map(|above| self.collator.verdict(group[above].1, word));
                match verdict.map(|verdict| (verdict.order.is_eq(), verdict.level())) {
                    Some((true, _)) => write!(f, " <small>equal</small>")?,
                    Some((_, Some(level))) if level > Level::FIRST => {
                        write!(f, " <small>{}</small>", level_label(level))?
                    }
                    _ => {}
                }
                writeln!(f, "</li>")?;
            }
            writeln!(f, "</ol>")?;
        }
        writeln!(f, "</div>")?;
        write_left_out(f, self.words_left_out, "words")?;
        writeln!(f, "</section>")
    }
}

fn write_left_out(f: &mut Formatter<'_>, count: usize, things: &str) -> fmt::Result {
    if count == 0 {
        Ok(())
    } else {
        writeln!(f, "<p>More {things} that are not shown: {count}.</p>")
    }
}

impl Display for Chart<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_head(f)?;
        writeln!(f, "<main>")?;
        self.write_alphabet(f)?;
        self.write_others(f)?;
        self.write_method(f)?;
        if !self.words.is_empty() {
            self.write_words(f)?;
        }
        let sources: Vec<&str> = self
            .collator
            .table()
            .sources()
            .iter()
            .map(Source::file_name)
            .collect();
        let (directions, version) = (self.collator.directions(), env!("CARGO_PKG_VERSION"));
        writeln!(
            f,
            "</main>\n<footer>ISO/IEC 14651 · table {} · {directions} · cttx {version}</footer>\n</body>\n</html>",
            Text(&sources.join(" + "))
        )
    }
}
