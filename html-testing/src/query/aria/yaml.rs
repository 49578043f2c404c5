//! YAML with every scalar as it was written, so that `007` is not `7`.

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use crate::dom::parse::MAX_DEPTH;
use crate::error::{Error, ErrorKind};

pub(super) enum Yaml {
    Nothing,
    Text(String),
    List(Vec<Yaml>),
    /// Keys and values in turn.
    Map(Vec<Yaml>),
}

/// The documents in `source`.
pub(super) fn parse(source: &str) -> Result<Vec<Yaml>, Error> {
    let mut parser = Parser::new_from_str(source.trim_start_matches('\u{feff}'));
    let (mut items, mut outer) = (Vec::new(), Vec::new());
    loop {
        let (event, place) = parser.next_token().map_err(|error| {
            let (line, column) = (error.marker().line(), error.marker().col() + 1);
            let message = format!(
                "it is not valid YAML at line {line}, column {column}: {}",
                error.info()
            );
            Error::new(ErrorKind::InvalidInput, message)
        })?;
        match event {
            Event::StreamEnd => return Ok(items),
            // A level of the tree is a list and a map.
            Event::SequenceStart(..) | Event::MappingStart(..)
                if outer.len() > 2 * MAX_DEPTH + 2 =>
            {
                let message = format!("it is nested deeper than the limit of {MAX_DEPTH}");
                return Err(Error::new(ErrorKind::TooDeep, message));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                outer.push(std::mem::take(&mut items))
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let inner = std::mem::replace(&mut items, outer.pop().unwrap_or_default());
                items.push(if event == Event::SequenceEnd {
                    Yaml::List(inner)
                } else {
                    Yaml::Map(inner)
                });
            }
            Event::Scalar(text, TScalarStyle::Plain, 0, None) if text.is_empty() => {
                items.push(Yaml::Nothing)
            }
            Event::Scalar(text, _, 0, None) => items.push(Yaml::Text(text)),
            // YAML would drop the first word, and the pattern would say less than it seems to.
            Event::Scalar(..) | Event::Alias(_) => {
                let message = format!(
                    "the text on line {} starts with `&`, `*` or `!`, and needs quotes",
                    place.line()
                );
                return Err(Error::new(ErrorKind::InvalidInput, message));
            }
            _ => {}
        }
    }
}
