//! Gathers rules from a text or from CLDR's XML, with all that they import.

use roxmltree::{Document, Node, ParsingOptions};

use crate::syntax::icu::{self, MAX_RELATIONS, Rule, Setting};
use crate::syntax::{Columns, Diagnostic, Origin, Source, SourceId, Span, excerpt};

const STANDARD: &str = "standard";
const ROOT: &str = "root";
/// Imports in one set of rules, however they nest.
const MAX_IMPORTS: usize = 32;
/// CLDR's files have a few dozen. The XML parser recurses, so this bounds its depth too.
const MAX_NODES: u32 = 2000;

/// The types whose names are too long for a language tag.
const SHORT_TYPES: [(&str, &str); 4] = [
    ("phonebk", "phonebook"),
    ("trad", "traditional"),
    ("dict", "dictionary"),
    ("gb2312", "gb2312han"),
];

/// Gives the XML file of a CLDR locale such as `sr_Latn`, if there is one.
pub type Library<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Source>, String>;

#[derive(Default)]
pub struct Gathered {
    /// Each import is followed by its rules.
    pub rules: Vec<(Rule, Span)>,
    /// What spans point into. Rules from XML keep their line numbers.
    pub sources: Vec<Source>,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<String>,
    /// The type that was taken from an XML file.
    pub kind: Option<String>,
    /// The imports under way, and how many there have been.
    open: Vec<(String, String)>,
    imports: usize,
}

/// What a CLDR collation file says.
struct Collations {
    locale: Option<String>,
    default: Option<String>,
    /// By type. Rules in a form that is not read are an error.
    rules: Vec<(String, Result<Source, String>)>,
}

impl Collations {
    fn read(file: &Source) -> Result<Self, String> {
        let options = ParsingOptions {
            allow_dtd: true,
            nodes_limit: MAX_NODES,
            ..ParsingOptions::default()
        };
        let document = Document::parse_with_options(file.text(), options).map_err(|error| {
            format!(
                "{}, line {}: this is not well-formed XML: {error}",
                file.name(),
                error.pos().row
            )
        })?;
        let named = |name: &'static str| {
            document
                .descendants()
                .filter(move |node| node.has_tag_name(name))
        };
        let subtags = ["language", "script", "territory", "variant"]
            .map(|name| named(name).next()?.attribute("type"));
        let locale = subtags.into_iter().flatten().collect::<Vec<_>>().join("_");
        // Proposals and shortened forms count only where there is nothing else.
        let mut collations: Vec<Node<'_, '_>> = named("collation").collect();
        collations.sort_by_key(|node| node.has_attribute("alt"));
        if collations.is_empty() && !document.root_element().has_tag_name("ldml") {
            return Err(format!("{}: this XML has no <collation>", file.name()));
        }
        let typed = |node: Node<'_, '_>| {
            (
                node.attribute("type").unwrap_or(STANDARD).to_owned(),
                rules_of(node, file),
            )
        };
        Ok(Self {
            locale: locale_of(&locale),
            default: named("defaultCollation")
                .next()
                .and_then(|node| node.text())
                .map(|kind| kind.trim().to_owned()),
            rules: collations.into_iter().map(typed).collect(),
        })
    }

    fn of_type(&self, kind: &str) -> Result<Option<Source>, String> {
        self.rules
            .iter()
            .find(|(known, _)| known == kind)
            .map(|(_, rules)| rules.clone())
            .transpose()
    }

    fn types(&self) -> Vec<&str> {
        let mut types: Vec<&str> = self.rules.iter().map(|(kind, _)| kind.as_str()).collect();
        types.sort_unstable();
        types.dedup();
        types
    }
}

fn rules_of(collation: Node<'_, '_>, file: &Source) -> Result<Source, String> {
    let line_of = |node: Node<'_, '_>| {
        memchr::memchr_iter(b'\n', &file.text().as_bytes()[..node.range().start]).count()
    };
    let mut text = String::new();
    for child in collation.children().filter(Node::is_element) {
        let name = child.tag_name().name();
        if name != "cr" {
            let (file, line, name) = (file.name(), line_of(child) + 1, excerpt(name));
            return Err(format!(
                "{file}, line {line}: <{name}> is not read, only rules in <cr>, as CLDR has had them since version 24"
            ));
        }
        for part in child.children().filter(Node::is_text) {
            text += &"\n".repeat(line_of(part).saturating_sub(text.matches('\n').count()));
            text += part.text().unwrap_or_default();
        }
    }
    Ok(Source::new(file.name(), text))
}

/// The name of a locale's file, without its extension. It holds nothing that leads out of a folder.
fn locale_of(tag: &str) -> Option<String> {
    let subtag = |(index, subtag): (usize, &str)| {
        let (lower, upper) = (subtag.to_ascii_lowercase(), subtag.to_ascii_uppercase());
        ((1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric()))
            .then(|| match (index, subtag.len()) {
                (0, _) if lower == "und" => ROOT.to_owned(),
                (0, _) => lower,
                (_, 4) => format!("{}{}", &upper[..1], &lower[1..]),
                _ => upper,
            })
    };
    let subtags: Vec<String> = tag
        .split(['-', '_'])
        .take(8)
        .enumerate()
        .map(subtag)
        .collect::<Option<_>>()?;
    Some(subtags.join("_"))
}

/// The locale that another takes its missing types from.
fn parent(locale: &str) -> Option<&str> {
    match locale {
        ROOT => None,
        "nb" | "nn" => Some("no"),
        _ => Some(locale.rsplit_once('_').map_or(ROOT, |(parent, _)| parent)),
    }
}

fn long_type(kind: &str) -> &str {
    SHORT_TYPES
        .iter()
        .find(|(short, _)| *short == kind)
        .map_or(kind, |(_, long)| long)
}

/// The rules of a type, from the first of `locale` and its parents that has it.
fn inherit(
    locale: Option<&str>,
    kind: &str,
    library: Library<'_>,
) -> Result<Option<Source>, String> {
    for locale in std::iter::successors(locale, |locale| parent(locale)) {
        if let Some(file) = library(locale)?
            && let Some(rules) = Collations::read(&file)?.of_type(kind)?
        {
            return Ok(Some(rules));
        }
    }
    Ok(None)
}

/// No rules start with `<`, so XML is told by that and by what follows it.
fn is_xml(text: &str) -> bool {
    let starts = ["<?xml", "<!", "<ldml", "<collation"];
    starts
        .iter()
        .any(|start| text.trim_start().starts_with(start))
}

impl Gathered {
    pub fn from(file: &Source, kind: Option<&str>, library: Library<'_>) -> Result<Self, String> {
        let mut gathered = Self::default();
        let rules = match kind {
            _ if is_xml(file.text()) => gathered.choose(file, kind.map(long_type), library)?,
            Some(_) => {
                return Err(format!(
                    "{} is no XML, so it has no types to choose from",
                    file.name()
                ));
            }
            None => file.clone(),
        };
        gathered.read(rules, library);
        Ok(gathered)
    }

    fn choose(
        &mut self,
        file: &Source,
        wanted: Option<&str>,
        library: Library<'_>,
    ) -> Result<Source, String> {
        let collations = Collations::read(file)?;
        let (name, types) = (file.name(), collations.types());
        let only = match types[..] {
            [only] if !only.starts_with("search") => Some(only),
            _ => None,
        };
        let kind = wanted
            .or(collations.default.as_deref())
            .or(only)
            .unwrap_or(STANDARD);
        self.kind = Some(kind.to_owned());
        let others: Vec<&str> = types
            .iter()
            .copied()
            .filter(|other| *other != kind && !other.starts_with("private-"))
            .collect();
        if wanted.is_none() && !others.is_empty() {
            self.notes.push(format!(
                "{name}: taking the type `{kind}`; --type chooses among {}",
                others.join(", ")
            ));
        }
        if let Some(rules) = collations.of_type(kind)? {
            return Ok(rules);
        }
        match inherit(collations.locale.as_deref().and_then(parent), kind, library)? {
            Some(rules) => {
                self.notes.push(format!(
                    "{name} inherits the type `{kind}` from {}",
                    rules.name()
                ));
                Ok(rules)
            }
            None if kind == STANDARD => {
                self.notes.push(format!(
                    "{name} has no rules of the type `{kind}`, so the table's order stands"
                ));
                Ok(Source::new(name, ""))
            }
            None if types.is_empty() => Err(format!(
                "{name} has no collation of the type `{}`",
                excerpt(kind)
            )),
            None => Err(format!(
                "{name} has no collation of the type `{}`, only {}",
                excerpt(kind),
                types.join(", ")
            )),
        }
    }

    fn read(&mut self, source: Source, library: Library<'_>) {
        let id = SourceId(self.sources.len() as u16);
        let (rules, faults) = icu::parse(source.text(), id);
        if self.rules.len() + rules.len() > MAX_RELATIONS {
            let span = Origin {
                source: id,
                line: 1,
            }
            .span(Columns::default());
            self.diagnostics.push(Diagnostic::error(
                "limit",
                span,
                format!("with these, there are more rules than the limit of {MAX_RELATIONS}"),
            ));
            return self.sources.push(source);
        }
        self.sources.push(source);
        self.diagnostics.extend(faults);
        for (rule, span) in rules {
            self.rules.push((rule.clone(), span));
            if let Rule::Setting(Setting::Import(tag)) = rule
                && let Err(cause) = self.import(&tag, library)
            {
                self.diagnostics
                    .push(Diagnostic::error("icu-import", span, cause));
            }
        }
    }

    fn import(&mut self, tag: &str, library: Library<'_>) -> Result<(), String> {
        let lower = tag.to_ascii_lowercase();
        let (language, kind) = lower.split_once("-u-co-").unwrap_or((&lower, STANDARD));
        let (kind, tag) = (long_type(kind), excerpt(tag));
        let locale = locale_of(language).ok_or_else(|| format!("`{tag}` is not a language tag"))?;
        let import = (locale.clone(), kind.to_owned());
        self.imports += 1;
        if self.open.contains(&import) {
            return Err(format!("`{tag}` imports itself"));
        }
        if self.imports > MAX_IMPORTS {
            return Err(format!(
                "the limit of {MAX_IMPORTS} imports is reached here"
            ));
        }
        let language = locale.split('_').next().unwrap_or(ROOT);
        if (language, kind) != (ROOT, STANDARD)
            && library(&locale)?.is_none()
            && library(language)?.is_none()
        {
            return Err(format!(
                "`{tag}` needs CLDR's {locale}.xml, which is neither beside the rules nor installed (Debian has it in unicode-cldr-core)"
            ));
        }
        match inherit(Some(&locale), kind, library)? {
            Some(rules) => {
                self.open.push(import);
                self.read(rules, library);
                self.open.pop();
                Ok(())
            }
            None if kind == STANDARD => Ok(()),
            None => Err(format!(
                "{locale}.xml has no collation of the type `{}`",
                excerpt(kind)
            )),
        }
    }
}
