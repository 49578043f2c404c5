//! What `type=email` and `type=url` accept.

use std::net::Ipv6Addr;

/// HTML §4.10.5.1.5, "valid email address". Chromium also takes a domain that is not ASCII.
pub(super) fn is_email(address: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.chars().all(|c| c.is_alphanumeric() || c == '-')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    address.split_once('@').is_some_and(|(local, domain)| {
        !local.is_empty()
            && local
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || ".!#$%&'*+/=?^_`{|}~-".contains(c))
            && domain.split('.').all(is_label)
    })
}

/// Whether the URL standard's parser takes this without a base. Only a scheme, a host or a port can
/// make it fail. The finer rules for international domains are not applied.
pub(super) fn is_absolute_url(url: &str) -> bool {
    let url = url
        .trim_matches(|c| c <= ' ')
        .replace(['\t', '\n', '\r'], "");
    let Some((scheme, rest)) = url.split_once(':') else {
        return false;
    };
    if !scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        || !scheme
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    {
        return false;
    }
    let scheme = scheme.to_ascii_lowercase();
    let is_special = matches!(&*scheme, "ftp" | "http" | "https" | "ws" | "wss");
    let rest = match rest.strip_prefix("//") {
        _ if is_special => rest.trim_start_matches(['/', '\\']),
        Some(rest) if scheme != "file" => rest,
        _ => return true,
    };
    let mut parts = rest.split(|c| "/?#".contains(c) || (is_special && c == '\\'));
    let authority = parts.next().unwrap_or("");
    let place = authority.rsplit('@').next().unwrap_or("");
    let (host, port) = match place.rsplit_once(':') {
        Some(parts) if !place.ends_with(']') => parts,
        _ => (place, ""),
    };
    let is_port = port.is_empty() || (!port.starts_with('+') && port.parse::<u16>().is_ok());
    is_port
        && match host
            .strip_prefix('[')
            .and_then(|host| host.strip_suffix(']'))
        {
            Some(address) => address.parse::<Ipv6Addr>().is_ok(),
            None if host.is_empty() => !is_special && authority.is_empty(),
            None if is_special => is_domain_or_ipv4(host),
            None => !host.contains([' ', ':', '<', '>', '[', '\\', ']', '^', '|']),
        }
}

fn is_domain_or_ipv4(host: &str) -> bool {
    // Chromium escapes a space, which the standard forbids.
    let is_forbidden = |c: char| c.is_ascii_control() || "#%/:<>?@[\\]^|".contains(c);
    let mut pieces = host.split('%');
    let is_clean = pieces
        .next()
        .is_some_and(|first| !first.contains(is_forbidden))
        && pieces.all(|piece| {
            let byte = piece
                .get(..2)
                .and_then(|hex| u8::from_str_radix(hex, 16).ok());
            byte.is_some_and(|byte| !is_forbidden(byte.into())) && !piece.contains(is_forbidden)
        });
    let number = |label: &str| match label.strip_prefix("0x").or(label.strip_prefix("0X")) {
        Some("") => Some(0),
        Some(hex) => u64::from_str_radix(hex, 16).ok(),
        None if label.starts_with('0') => u64::from_str_radix(label, 8).ok(),
        None => label.parse().ok().filter(|_| !label.starts_with('+')),
    };
    let labels: Vec<_> = host.strip_suffix('.').unwrap_or(host).split('.').collect();
    let (last, first) = labels.split_last().expect("a split has a piece");
    let is_digits = !last.is_empty() && last.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits && number(last).is_none() {
        return is_clean;
    }
    first.len() < 4
        && first
            .iter()
            .all(|label| number(label).is_some_and(|number| number < 256))
        && number(last).is_some_and(|number| number < 1 << (8 * (4 - first.len())))
}
