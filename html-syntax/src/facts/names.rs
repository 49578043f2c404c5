//! Known names of elements and attributes, and the near misses of them.

use super::elements::{HTML, SVG, has, is_html, is_mathml, is_svg};
use super::libraries::htmx_name;

/// The attributes that a near miss is corrected to.
const COMMON_ATTRIBUTES: &str = "\x20\
    class href style type name value src alt title for rel accept accesskey action autocomplete \
    autofocus autoplay charset checked colspan content contenteditable controls crossorigin \
    datetime defer disabled download draggable enctype formaction formmethod height hidden \
    http-equiv inputmode integrity label lang loading maxlength method minlength multiple \
    novalidate pattern placeholder popover popovertarget readonly referrerpolicy required role \
    rowspan selected spellcheck srcdoc srcset tabindex target width viewbox stroke stroke-width \
    stroke-linecap stroke-linejoin transform onblur onchange onclick onerror onfocus oninput \
    onkeydown onkeyup onload onsubmit ";

/// Names in real use that lie one edit from a common one.
const OTHER_ATTRIBUTES: &str = "\x20\
    values hreflang srclang colspan rowspan ref refx refy rev role rule mode same tape weight \
    length context contents control option caption section fraction actions labels titles \
    targets types names classes styles long land lane leading heading loaded lading fore form \
    rol rows real tile tiles typeof time game frame nave valid range blur heights widths depth \
    patterns strike inert refer differ default onclose onunload onkey onfocusin selector select \
    enabled check require edit lazy ";

const ARIA: &str = "\x20\
    activedescendant atomic autocomplete braillelabel brailleroledescription busy checked \
    colcount colindex colindextext colspan controls current describedby description details \
    disabled dropeffect errormessage expanded flowto grabbed haspopup hidden invalid \
    keyshortcuts label labelledby level live modal multiline multiselectable orientation owns \
    placeholder posinset pressed readonly relevant required roledescription rowcount rowindex \
    rowindextext rowspan selected setsize sort valuemax valuemin valuenow valuetext ";

/// Of htmx 2 and 4 and their extensions.
const HTMX: &str = "\x20\
    get post put patch delete target trigger swap action alpine-compat boost browser-indicator \
    config confirm disable disabled-elt disinherit download encoding ext head headers history \
    history-elt ignore include indicator inherit live method morph-skip morph-skip-children \
    multipart nonce on optimistic params partial pending preload preserve prompt ptag push-url \
    query replace-url request select select-oob sse status swap-oob sync targets upsert validate \
    vals vars ws ";

/// An attribute that is on whenever it is present, whatever its value.
#[rustfmt::skip]
pub fn is_boolean_attribute(name: &str) -> bool {
    matches!(
        name,
        "async" | "autofocus" | "autoplay" | "checked" | "controls" | "defer" | "disabled" | "hidden"
            | "inert" | "loop" | "multiple" | "muted" | "novalidate" | "open" | "readonly"
            | "required" | "reversed" | "selected"
    )
}

/// The same, with the rarer ones.
#[rustfmt::skip]
pub fn is_on_when_present(name: &str) -> bool {
    is_boolean_attribute(name) || matches!(
        name,
        "allowfullscreen" | "default" | "formnovalidate" | "ismap" | "itemscope" | "nomodule" | "playsinline"
    )
}

/// Whether the name is plainly an attribute's, and so no misspelling of a component's prop.
pub fn is_attribute(name: &str) -> bool {
    const MORE: &str = " id size form min max step cols rows wrap list dir open start span slot \
        scope media sizes cite poster fill inert translate nonce ";

    has(COMMON_ATTRIBUTES, name)
        || has(MORE, name)
        || ["data-", "aria-", "hx-", "x-"]
            .iter()
            .any(|prefix| name.starts_with(prefix))
        || name.contains([':', '@', '.'])
}

pub fn is_element(name: &str) -> bool {
    is_html(name) || is_svg(name) || is_mathml(name)
}

/// The element that an unknown name was probably meant to be.
pub fn element_meant(name: &str) -> Option<&'static str> {
    if is_element(name) || name.contains(['-', ':']) {
        return None;
    }
    nearest(name, HTML).or_else(|| nearest(name, SVG))
}

/// The attribute that an unknown name was probably meant to be. A custom element's own attributes
/// may be anything, so with `only_prefixed` just `aria-*` and `hx-*` are looked at.
pub fn attribute_meant(name: &str, only_prefixed: bool) -> Option<String> {
    if let Some(rest) = name.strip_prefix("aria-") {
        return (!has(ARIA, rest)).then(|| Some(format!("aria-{}", nearest(rest, ARIA)?)))?;
    }
    if let Some(rest) = htmx_name(name) {
        let head = rest.split(':').next().unwrap_or(rest);
        let meant = (!has(HTMX, head)).then(|| nearest(head, HTMX))??;
        return Some(name.replacen(&format!("hx-{head}"), &format!("hx-{meant}"), 1));
    }
    if only_prefixed || name.starts_with("data-") || name.contains([':', '@', '.', '_']) {
        return None;
    }
    let meant = match name {
        "classname" => "class",
        "htmlfor" => "for",
        _ if has(COMMON_ATTRIBUTES, name) || has(OTHER_ATTRIBUTES, name) => return None,
        _ => nearest(name, COMMON_ATTRIBUTES)?,
    };
    Some(if meant == "viewbox" { "viewBox" } else { meant }.to_owned())
}

/// A word of `list` that is one edit away. Among short words only a swap or a doubled letter
/// counts, since almost any three letters are one edit from another three.
fn nearest(name: &str, list: &'static str) -> Option<&'static str> {
    let sorted = |word: &str| {
        let mut letters: Vec<u8> = word.bytes().collect();
        letters.sort_unstable();
        letters.dedup();
        letters
    };
    list.split_ascii_whitespace().find(|known| {
        known.len().abs_diff(name.len()) <= 1
            && name.len() >= 3
            // One edit leaves one of the two ends as it was.
            && (known.bytes().next() == name.bytes().next() || known.bytes().last() == name.bytes().last())
            && strsim::osa_distance(name, known) == 1
            && (name.len().min(known.len()) >= 4 || sorted(name) == sorted(known))
    })
}
