//! Styles by role, from a RON file. The REPL and the TUI share them.
use std::collections::BTreeMap;
use std::path::Path;

use include_dir::{Dir, include_dir};
use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use strum::{EnumCount, EnumString, VariantNames};

use crate::compile::Error;
use crate::debugger::text::{Piece, Role};
use crate::rewrite::{RonFile, Unknown};
use crate::syntax::TokenClass;

pub(crate) static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/themes");

pub(crate) const BUILT_IN: [&str; 4] = ["dark", "light", "high-contrast", "monochrome"];

const MODIFIERS: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

/// Something that a theme gives a style.
/// Something that has a style of its own.
#[derive(Clone, Copy, EnumCount, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Element {
    Heading,
    Quiet,
    Error,
    Warning,
    Added,
    Removed,
    /// Laid over the changed part of an added line.
    AddedPart,
    RemovedPart,
    /// Laid over the source expression that something came from.
    Origin,
    Bar,
    Keyword,
    Type,
    Annotation,
    Literal,
    String,
    Comment,
    Border,
    FocusedBorder,
    Selection,
    Match,
    StatusBar,
    Key,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    version: u32,
    name: String,
    /// The built-in theme that supplies the styles not given here.
    #[serde(default)]
    base: Option<String>,
    styles: BTreeMap<String, String>,
}

/// A style for each element.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theme {
    pub name: String,
    styles: [Style; Element::COUNT],
}

impl Theme {
    /// The theme asked for; failing that, the default one, which under `NO_COLOR` has no colours.
    pub fn choose(name: Option<&str>) -> Result<Theme, Error> {
        let wants_no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        match name.unwrap_or(if wants_no_colour { "monochrome" } else { BUILT_IN[0] }) {
            path if path.contains(['.', '/']) => Theme::parse(&RonFile::read(Path::new(""), Path::new(path))?),
            name => Theme::parse(&built_in(name)?),
        }
    }

    fn parse(file: &RonFile) -> Result<Theme, Error> {
        let ThemeFile { version, name, base, styles } = file.parse()?;
        file.check_version(version)?;
        let base = base.map(|name| built_in(&name)).transpose().map_err(|unknown| unknown.in_file(file))?;
        let mut theme = Theme { name, ..base.map(|file| Theme::parse(&file)).transpose()?.unwrap_or_default() };
        for (name, style) in &styles {
            let element =
                name.parse::<Element>().map_err(|_| Unknown::among("element", name, Element::VARIANTS.iter().copied()));
            let element = element.map_err(|unknown| unknown.in_file(file))?;
            theme.styles[element as usize] = parse_style(style).map_err(|unknown| unknown.in_file(file))?;
        }
        Ok(theme)
    }

    pub fn style(&self, element: Element) -> Style {
        self.styles[element as usize]
    }

    /// The style of a piece in a line whose first piece has the role `lead`.
    pub fn style_of(&self, piece: &Piece, lead: Role) -> Style {
        let own = element_of(piece.role).map_or(Style::new(), |element| self.style(element));
        match lead {
            _ if !piece.is_marked => own,
            Role::Added => own.patch(self.style(Element::AddedPart)),
            Role::Removed => own.patch(self.style(Element::RemovedPart)),
            _ => own.patch(self.style(Element::Origin)),
        }
    }
}

fn element_of(role: Role) -> Option<Element> {
    Some(match role {
        Role::Heading => Element::Heading,
        Role::Quiet => Element::Quiet,
        Role::Error => Element::Error,
        Role::Warning => Element::Warning,
        Role::Added => Element::Added,
        Role::Removed => Element::Removed,
        Role::Bar => Element::Bar,
        Role::Token(TokenClass::Keyword) => Element::Keyword,
        Role::Token(TokenClass::Type) => Element::Type,
        Role::Token(TokenClass::Annotation) => Element::Annotation,
        Role::Token(TokenClass::Number) => Element::Literal,
        Role::Token(TokenClass::String) => Element::String,
        Role::Token(TokenClass::Comment) => Element::Comment,
        Role::Plain | Role::Token(_) => return None,
    })
}

fn built_in(name: &str) -> Result<RonFile, Unknown> {
    let text = FILES.get_file(format!("{name}.ron")).and_then(|file| file.contents_utf8());
    let text = text.ok_or_else(|| Unknown::among("theme", name, BUILT_IN))?;
    Ok(RonFile { name: format!("themes/{name}.ron"), text: text.into() })
}

/// Reads words such as `bold yellow on #202020`.
fn parse_style(text: &str) -> Result<Style, Unknown> {
    let colour = |word: &str| {
        word.parse::<Color>().map_err(|_| Unknown {
            word: text.into(),
            message: format!(
                "`{word}` is not a colour (a name, 0 to 255, or #rrggbb), nor bold, dim, italic, underline or reverse"
            ),
        })
    };
    let (mut style, mut words) = (Style::new(), text.split_whitespace());
    while let Some(word) = words.next() {
        style = match MODIFIERS.iter().find(|(name, _)| *name == word) {
            Some((_, modifier)) => style.add_modifier(*modifier),
            None if word == "on" => style.bg(colour(words.next().unwrap_or(word))?),
            None => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

#[test]
fn no_built_in_theme_signals_by_colour_alone() {
    for name in BUILT_IN {
        let theme = Theme::choose(Some(name)).unwrap();
        for element in [Element::AddedPart, Element::RemovedPart, Element::Origin, Element::Match] {
            assert!(!theme.style(element).add_modifier.is_empty(), "{name}");
        }
    }
    let monochrome = Theme::choose(Some("monochrome")).unwrap();
    assert!(monochrome.styles.iter().all(|style| style.fg.is_none() && style.bg.is_none()));
}

#[test]
fn a_users_theme_lies_over_its_base_and_its_faults_have_a_line() {
    let file = |styles: &str| RonFile {
        name: "mine.ron".into(),
        text: format!("(version: 1, name: \"mine\", base: \"dark\",\nstyles: {{{styles}}})"),
    };
    let theme = Theme::parse(&file(r##""keyword": "bold red on #102030""##)).unwrap();
    assert_eq!(theme.style(Element::Keyword), Style::new().bold().red().bg(Color::Rgb(16, 32, 48)));
    assert_eq!(theme.style(Element::Added), Theme::choose(Some("dark")).unwrap().style(Element::Added));
    let error = Theme::parse(&file(r#""keywrod": "red""#)).unwrap_err().to_string();
    assert!(error.starts_with("mine.ron:2:10: error: unknown element `keywrod`; did you mean `keyword`?"), "{error}");
}
