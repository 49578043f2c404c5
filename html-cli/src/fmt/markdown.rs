//! The Rust examples of a Markdown file.

use super::{Config, Formatted, Mistake, Rustfmt, source};

/// Formats each fenced block that is marked `rust`. An example may be a fragment, so it need only
/// be made of tokens.
pub fn format(text: &str, config: &Config, rustfmt: &Rustfmt) -> Formatted {
    let mut all = Formatted::default();
    let mut lines = text.split_inclusive('\n').enumerate().peekable();
    while let Some((index, line)) = lines.next() {
        all.text.push_str(line);
        let opening = line.trim_start_matches('\u{feff}').trim();
        let info = opening.trim_start_matches(['`', '~']);
        let fence = &opening[..opening.len() - info.len()];
        if fence.len() < 3 || info.contains('`') {
            continue;
        }
        let is_code = |(_, line): &(usize, &str)| !line.trim_start().starts_with(fence);
        let code: String = std::iter::from_fn(|| lines.next_if(is_code))
            .map(|(_, line)| line)
            .collect();
        let mut marks = info.trim().split([',', ' ']);
        let is_rust = matches!(marks.next(), Some("rust" | "rs"))
            && !marks.any(|mark| matches!(mark, "ignore" | "compile_fail"));
        let unchanged = |mistakes| Formatted {
            text: code.clone(),
            mistakes,
            left_alone: Vec::new(),
        };
        let one = match is_rust {
            true => source::fragment(&code, config, rustfmt)
                .unwrap_or_else(|mistake| unchanged(vec![mistake])),
            false => unchanged(Vec::new()),
        };
        let moved = |mistake: Mistake| Mistake {
            line: mistake.line + index + 1,
            ..mistake
        };
        all.text.push_str(&one.text);
        all.mistakes.extend(one.mistakes.into_iter().map(moved));
        all.left_alone.extend(one.left_alone.into_iter().map(moved));
        all.text.extend(lines.next().map(|(_, closing)| closing));
    }
    all
}
