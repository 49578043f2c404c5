//! Whether the sources could ask for a snapshot that no test did.
//!
//! No run shows every test: some are ignored, or behind a feature, a platform or a variable. So a
//! file counts as unused only if no code, compiled or not, could name it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use html_syntax::source::string_literal;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::files::{self, shown};
use crate::template::{is_punct, lex};

const KINDS: [(&str, &str); 5] = [
    ("html", "html"),
    ("text", "txt"),
    ("json", "json"),
    ("xml", "xml"),
    ("xlsx", "xlsx"),
];

/// Macros that take no snapshot, and keywords that a `!` may follow.
const HARMLESS: &str = "assert assert_eq assert_ne attrs concat dbg env eprintln format html html_file if include_str json matches panic println vec while write";

/// A file that is named as the macros name theirs: `snapshots/<stem>__<name>.<extension>`.
pub struct Snapshot<'a> {
    pub path: &'a Path,
    /// In lower case, as everything that it is compared with, since some systems ignore case.
    base: String,
    extension: &'static str,
}

impl<'a> Snapshot<'a> {
    pub fn at(path: &'a Path) -> Option<Self> {
        let base = path.file_stem()?.to_str()?.to_lowercase();
        let (_, extension) = KINDS
            .into_iter()
            .find(|(_, one)| files::has_extension(path, &[one]))?;
        let is_stored = base.contains("__") && !base.ends_with(".actual");
        (is_stored && path.parent()?.ends_with("snapshots")).then_some(Self {
            path,
            base,
            extension,
        })
    }
}

/// What a call gives as the snapshot's name, or `SnapshotFile::new` as its path.
enum Name {
    Literal(String),
    /// Only its start is known, if that.
    Computed(String),
    /// It is named after the running test.
    Unnamed,
}

struct Call {
    name: Name,
    /// Unknown for a macro that wraps one of html-testing's.
    extension: Option<&'static str>,
    line: usize,
    /// The `#[test]` function that it stands in.
    test: Option<String>,
}

#[derive(Default)]
struct Source {
    path: PathBuf,
    is_unreadable: bool,
    /// Its strings, and its doc comments.
    strings: Vec<String>,
    calls: Vec<Call>,
    /// The line of a `SnapshotFile` whose path is not a literal.
    computed_path: Option<usize>,
}

#[derive(Default)]
pub struct Sources {
    all: Vec<Source>,
    /// What a test could be named after: functions, and the words given to macros outside them.
    test_names: HashSet<String>,
    /// The macros that may expand to a snapshot macro, and the new names of those.
    wrappers: HashSet<String>,
}

#[derive(Clone, Copy, Default)]
struct Within<'a> {
    test: Option<&'a str>,
    function: bool,
    macro_call: bool,
    definition: Option<&'a str>,
}

impl Sources {
    pub fn read(paths: &[PathBuf]) -> Self {
        let paths = paths
            .iter()
            .filter(|path| files::has_extension(path, &["rs"]));
        let tokens = |path| lex(&std::fs::read_to_string(path).ok()?).ok();
        let lexed: Vec<_> = paths.map(|path| (path, tokens(path))).collect();
        let mut sources = Self::default();
        // A wrapper may be defined after its use, and may wrap another.
        loop {
            let known = sources.wrappers.len();
            sources.all.clear();
            for (path, tokens) in &lexed {
                let mut source = Source {
                    path: path.to_path_buf(),
                    is_unreadable: tokens.is_none(),
                    ..Source::default()
                };
                sources.scan(
                    tokens.clone().unwrap_or_default(),
                    Within::default(),
                    &mut source,
                );
                sources.all.push(source);
            }
            if sources.wrappers.len() == known {
                return sources;
            }
        }
    }

    fn scan(&mut self, stream: TokenStream, within: Within, source: &mut Source) {
        let tokens: Vec<_> = stream.into_iter().collect();
        let word = |at: usize| match tokens.get(at) {
            Some(TokenTree::Ident(word)) => word.to_string().replace("r#", ""),
            _ => String::new(),
        };
        let (mut is_test, mut function) = (false, None);
        for (at, token) in tokens.iter().enumerate() {
            let back = |steps: usize| at.checked_sub(steps).map(word).unwrap_or_default();
            let follows = |steps: usize, mark| at >= steps && is_punct(&tokens[at - steps], mark);
            match token {
                TokenTree::Literal(_) => source
                    .strings
                    .extend(string_literal(token).map(|(text, _)| text.to_lowercase())),
                TokenTree::Punct(_) if is_punct(token, ';') => (is_test, function) = (false, None),
                TokenTree::Punct(_) => {}
                TokenTree::Ident(_) => {
                    let own = word(at);
                    if back(1) == "fn" {
                        function = Some(own.to_lowercase());
                    }
                    if back(1) == "fn" || within.macro_call && !within.function {
                        self.test_names.insert(own.to_lowercase());
                    } else if back(1) == "as" && self.takes_snapshot(&back(2)) {
                        self.wrappers.insert(own);
                    } else if back(1) == "as" && back(2) == "SnapshotFile" {
                        source
                            .computed_path
                            .get_or_insert(token.span().start().line);
                    }
                }
                TokenTree::Group(group) => {
                    let line = group.span().start().line;
                    let (mut inside, defined, mut body_of) = (within, back(1), None);
                    if follows(1, '#') {
                        let path = group.stream().into_iter().last();
                        is_test |= path.is_some_and(|last| last.to_string() == "test");
                    } else if follows(2, '!') && back(3) == "macro_rules" {
                        inside.definition = Some(&defined);
                    } else if follows(1, '!') {
                        inside.macro_call = true;
                        if self.takes_snapshot(&back(2)) {
                            self.wrappers.extend(within.definition.map(str::to_owned));
                            source
                                .calls
                                .push(self.call(&back(2), group.stream(), line, within));
                        } else if !back(2).is_empty()
                            && !HARMLESS.split(' ').any(|name| name == back(2))
                        {
                            // Another crate's macro may wrap one of html-testing's.
                            let first: Vec<_> = group.stream().into_iter().take(1).collect();
                            let literal = Some(name_in(&first))
                                .filter(|name| matches!(name, Name::Literal(_)));
                            let test = within.test.map(str::to_owned);
                            let call = |name| Call {
                                name,
                                extension: None,
                                line,
                                test: test.clone(),
                            };
                            source
                                .calls
                                .extend(literal.into_iter().chain([Name::Unnamed]).map(call));
                        }
                    } else if back(1) == "new" && back(4) == "SnapshotFile" {
                        if !matches!(
                            name_in(&group.stream().into_iter().collect::<Vec<_>>()),
                            Name::Literal(_)
                        ) {
                            source.computed_path.get_or_insert(line);
                        }
                    } else if group.delimiter() == Delimiter::Brace {
                        body_of = function.take();
                    }
                    if let Some(name) = &body_of {
                        let is_plain = std::mem::take(&mut is_test)
                            && !within.macro_call
                            && within.definition.is_none();
                        (inside.function, inside.test) = (true, is_plain.then_some(name.as_str()));
                    }
                    self.scan(group.stream(), inside, source);
                }
            }
        }
    }

    fn takes_snapshot(&self, name: &str) -> bool {
        name.contains("snapshot") || self.wrappers.contains(name)
    }

    fn call(&self, name: &str, arguments: TokenStream, line: usize, within: Within) -> Call {
        let kind = KINDS.into_iter().find(|(kind, _)| {
            ["assert", "check"]
                .iter()
                .any(|verb| name == format!("{verb}_{kind}_snapshot"))
        });
        let extension = kind
            .map(|(_, extension)| extension)
            .filter(|_| !self.wrappers.contains(name));
        let tokens: Vec<_> = arguments.into_iter().collect();
        let arguments: Vec<_> = tokens
            .split(|token| is_punct(token, ','))
            .filter(|tokens| !tokens.is_empty())
            .collect();
        let name = match (extension, arguments.as_slice()) {
            (Some(_), [_]) => Name::Unnamed,
            (Some("html"), [_, [first, ..]]) if first.to_string() == "Normalizer" => Name::Unnamed,
            (Some(_), [first, ..]) => name_in(first),
            _ => Name::Computed(String::new()),
        };
        Call {
            name,
            extension,
            line,
            test: within.test.map(str::to_owned),
        }
    }

    /// Why the file may be in use, if it may.
    pub fn claim(&self, snapshot: &Snapshot) -> Option<String> {
        let package = snapshot
            .path
            .ancestors()
            .find(|folder| folder.join("Cargo.toml").is_file());
        let in_package = || {
            self.all
                .iter()
                .filter(|source| package.is_some_and(|folder| source.path.starts_with(folder)))
        };
        let mentions = |source: &&Source, text: &str| {
            source.strings.iter().any(|string| string.contains(text))
        };
        if let Some(source) = self
            .all
            .iter()
            .find(|source| mentions(source, &format!("{}.", snapshot.base)))
        {
            return Some(format!("{} names it", shown(&source.path)));
        }
        if let Some(source) = in_package().find(|source| source.is_unreadable) {
            return Some(format!("{} cannot be read as Rust", shown(&source.path)));
        }
        if in_package().any(|source| mentions(&source, "snapshots") || mentions(&source, "__"))
            && let Some((source, line)) =
                in_package().find_map(|source| Some((source, source.computed_path?)))
        {
            return Some(format!(
                "the `SnapshotFile` at {}:{line} computes its path",
                shown(&source.path)
            ));
        }
        let folder = snapshot.path.parent().and_then(Path::parent);
        let mut beside = self
            .all
            .iter()
            .filter(|source| source.path.parent() == folder);
        beside.find_map(|source| {
            let stem = source.path.file_stem()?.to_string_lossy().to_lowercase();
            let name = snapshot.base.strip_prefix(&stem)?.strip_prefix("__")?;
            self.claim_by(source, name, snapshot.extension)
        })
    }

    fn claim_by(&self, source: &Source, name: &str, extension: &str) -> Option<String> {
        let file = shown(&source.path);
        let calls = source
            .calls
            .iter()
            .filter(|call| call.extension.is_none_or(|own| own == extension));
        let is_part = |test: &str| name.split('-').any(|part| part == test);
        for Call {
            name: given,
            line,
            test,
            ..
        } in calls
        {
            let by_test = match test {
                Some(test) => is_part(test),
                None => self.test_names.iter().any(|test| {
                    is_part(test)
                        || name.starts_with(&format!("{test}_"))
                        || name.ends_with(&format!("_{test}"))
                }),
            };
            let why = match given {
                Name::Literal(own) if own == name => "asks for it, but did not run",
                Name::Computed(start) if name.starts_with(start) => "computes its name",
                // What looks like a name may be the HTML, before a normalizer.
                Name::Literal(own) | Name::Computed(own) if !own.contains(['<', ' ']) => continue,
                _ if by_test => "may ask for it in another run",
                _ => continue,
            };
            return Some(format!("the call at {file}:{line} {why}"));
        }
        let has_example = source
            .strings
            .iter()
            .any(|text| text.contains("_snapshot!"));
        has_example.then(|| format!("a doc test in {file} may ask for it"))
    }
}

fn name_in(argument: &[TokenTree]) -> Name {
    let text = |token: &TokenTree| string_literal(token).map(|(text, _)| text.to_lowercase());
    let argument = match argument {
        [first, rest @ ..] if is_punct(first, '&') => rest,
        all => all,
    };
    match argument {
        [only] => text(only).map(Name::Literal),
        [name, _, TokenTree::Group(group)] if name.to_string() == "format" => {
            let pattern = group.stream().into_iter().next().as_ref().and_then(text);
            pattern.and_then(|pattern| {
                Some(Name::Computed(pattern.split(['{', '}']).next()?.to_owned()))
            })
        }
        _ => None,
    }
    .unwrap_or(Name::Computed(String::new()))
}
