//! Reads the file of `html_file!`.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const LIMIT: u64 = 16 * 1024 * 1024;
const SAVE_AS_UTF_8: &str = "save it as UTF-8";

/// The cause and the fix.
type Failure = (String, &'static str);

/// The file's text, with LF line ends.
pub fn read(path: &Path) -> Result<String, Failure> {
    let unreadable = |error| {
        let fix = "give its path from the folder that holds the crate's Cargo.toml";
        (format!("cannot be read: {error}"), fix)
    };
    let mut bytes = Vec::new();
    let file = File::open(path).map_err(unreadable)?;
    file.take(LIMIT + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > LIMIT {
        let fix = "split it, or serve it as a static file";
        return Err(("is over the limit of 16 MiB for a template".into(), fix));
    }
    // The HTML parser reads a lone CR as a line break too.
    Ok(decode(&bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

fn decode(bytes: &[u8]) -> Result<String, Failure> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(("is UTF-32".into(), SAVE_AS_UTF_8));
        }
        [0xff, 0xfe, rest @ ..] => utf_16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf_16(rest, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => {
            let cause = "holds NUL bytes: it is binary, or UTF-16 without a byte-order mark";
            return Err((cause.into(), SAVE_AS_UTF_8));
        }
        _ => str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let line = 1 + valid.split(|&byte| byte == b'\n').skip(1).count();
            let cause = format!(
                "is not UTF-8: line {line} has the byte {:#04X}, as windows-1252 or Latin-1 would",
                rest[0]
            );
            (cause, SAVE_AS_UTF_8)
        })?,
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Failure> {
    let (pairs, odd) = bytes.as_chunks();
    let text: Option<String> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .map(Result::ok)
        .collect();
    let cause = "starts as UTF-16, but is cut short or holds half of a surrogate pair";
    text.filter(|_| odd.is_empty())
        .ok_or((cause.into(), SAVE_AS_UTF_8))
}
