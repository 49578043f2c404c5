//! The `Refresh` header and its `<meta>` (HTML §4.2.5.3).

use super::view::View;

/// After how many seconds the document asks to go where. An empty URL is its own.
pub(super) fn of(view: &View) -> Option<(u64, String)> {
    let header = view
        .document()
        .ok()
        .and_then(|request| request.response_header("refresh"));
    let nodes = view.dom.tree().root().descendants();
    let metas = nodes.filter(|node| node.is("meta") && node.attr_is("http-equiv", "refresh"));
    let written = header
        .into_iter()
        .chain(metas.filter_map(|meta| meta.attr("content")));
    // In Chromium the soonest wins, and the last of those.
    written
        .filter_map(parse)
        .reduce(|old, new| if new.0 <= old.0 { new } else { old })
}

fn parse(text: &str) -> Option<(u64, String)> {
    let is_gap = |character: char| character.is_ascii_whitespace() || ";,".contains(character);
    let text = text.trim_ascii();
    let (time, rest) = text.split_at(text.find(is_gap).unwrap_or(text.len()));
    if time.is_empty()
        || !time
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
    {
        return None;
    }
    let seconds = format!("0{}", time.split('.').next()?).parse().ok()?;
    let rest = rest.trim_ascii_start();
    let mut url = rest
        .strip_prefix([';', ','])
        .unwrap_or(rest)
        .trim_ascii_start();
    if let Some((name, value)) = url.split_once('=')
        && name.trim_ascii_end().eq_ignore_ascii_case("url")
    {
        url = value.trim_ascii_start();
    }
    for quote in ['"', '\''] {
        if let Some(inside) = url.strip_prefix(quote) {
            url = inside.split(quote).next()?;
        }
    }
    Some((seconds, url.to_owned()))
}
