//! Under which keys a hole stands in literal JSON, for the documents in which some values are code.

use crate::source::script::HOLE;

#[derive(Default)]
pub(super) struct InJson {
    /// The key of each object around it, from the outermost. A hole in one shows as [`HOLE`].
    pub keys: Vec<String>,
    pub is_key: bool,
    /// The text before it, if it is inside a string.
    pub string: Option<String>,
}

/// One entry for each hole of `json`.
pub(super) fn holes(json: &str) -> Vec<InJson> {
    let mut found = Vec::new();
    // For each open bracket: its closer, its last key, and whether that key has had its colon.
    let mut open: Vec<(char, String, bool)> = Vec::new();
    let (mut string, mut is_escaped) = (None::<String>, false);
    for character in json.chars() {
        let is_key = matches!(open.last(), Some(('}', _, false)));
        if character == HOLE {
            let keys = open.iter().filter(|(_, _, has_value)| *has_value);
            found.push(InJson {
                keys: keys.map(|(_, key, _)| key.clone()).collect(),
                is_key,
                string: string.clone(),
            });
        }
        let was_escaped = std::mem::take(&mut is_escaped);
        match (&mut string, character, open.last_mut()) {
            (Some(text), '"', level) if !was_escaped => {
                if let Some((_, key, _)) = level.filter(|_| is_key) {
                    *key = std::mem::take(text);
                }
                string = None;
            }
            (Some(text), _, _) => {
                is_escaped = character == '\\' && !was_escaped;
                text.push(character);
            }
            (None, '"', _) => string = Some(String::new()),
            (None, HOLE, Some((_, key, _))) if is_key => *key = HOLE.into(),
            (None, '{', _) => open.push(('}', String::new(), false)),
            (None, '[', _) => open.push((']', String::new(), false)),
            (None, '}' | ']', _) => drop(open.pop()),
            (None, ':' | ',', Some(('}', _, has_value))) => *has_value = character == ':',
            _ => {}
        }
    }
    found
}
