//! From an attribute's name to its cell, and the errors for a name that has none.
//!
//! A literal hash costs the compiler nothing, so most tags use no more. Evaluating a constant is
//! slow, and is kept for names that may be misspelt, and for strings and files, whose errors must
//! quote their line. That line is `place`.

use core::marker::PhantomData;
use core::ops::Index;

/// A type that `#[component]` declares. It has a `__KEY` of its own if `NAME` is a prop's hash,
/// and a deprecated one if `NAME` is one more than the index of a prop that was nearly named.
pub type Key<Component, const NAME: usize> = <Component as Index<[(); NAME]>>::Output;

pub struct NoChildren<Component: ?Sized>(PhantomData<Component>);

/// The keys that a component does not declare.
pub trait OtherKeys {
    const __KEY: () = ();
    const __CHILDREN: NoChildren<Self> = NoChildren(PhantomData);
}

impl<T: ?Sized> OtherKeys for T {}

/// A component's name, the names of its props, and whether it takes the rest.
pub type Signature = (&'static str, &'static [&'static str], bool);

/// No prop has this hash.
const REST: usize = 0;

/// Text for a panic in a constant, where nothing can be formatted.
struct Message {
    bytes: [u8; 1024],
    len: usize,
}

impl Message {
    const fn about(signature: Signature) -> Self {
        let empty = Self {
            bytes: [0; 1024],
            len: 0,
        };
        empty.and("`<").and(signature.0).and(">` ")
    }

    const fn and(mut self, text: &str) -> Self {
        if let Some((_, free)) = self.bytes.split_at_mut_checked(self.len)
            && let Some((place, _)) = free.split_at_mut_checked(text.len())
        {
            place.copy_from_slice(text.as_bytes());
            self.len += text.len();
        }
        self
    }

    #[track_caller]
    const fn raise(self, place: &str) -> ! {
        let all = self.and(place);
        match core::str::from_utf8(all.bytes.split_at(all.len).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => unreachable!(),
        }
    }
}

/// The `NAME` for an attribute that is not a prop.
#[track_caller]
pub const fn other_key(signature: Signature, name: &str, may_warn: bool, place: &str) -> usize {
    let (_, props, has_rest) = signature;
    let mut index = 0;
    if has_rest {
        while may_warn && index < props.len() {
            index += 1;
            if is_near(props[index - 1].as_bytes(), name.as_bytes()) {
                return index;
            }
        }
        return REST;
    }
    let mut message = Message::about(signature).and("has no prop `").and(name);
    message = message.and(if props.is_empty() {
        "`; it takes none"
    } else {
        "`; its props are "
    });
    while index < props.len() {
        let open = if index == 0 { "`" } else { ", `" };
        message = message.and(open).and(props[index]).and("`");
        index += 1;
    }
    message.raise(place)
}

/// Whether one edit, or only letter case and separators, part the names. Almost any three
/// letters are one edit from another three, so among those only a swap counts.
const fn is_near(prop: &[u8], name: &[u8]) -> bool {
    let (mut a, mut b) = (prop, name);
    loop {
        (a, b) = match (a, b) {
            ([b'_', a @ ..], b) | (a, [b'_' | b'-', b @ ..]) => (a, b),
            ([x, a @ ..], [y, b @ ..]) if x.eq_ignore_ascii_case(y) => (a, b),
            _ => break,
        };
    }
    loop {
        (a, b) = match (a, b) {
            ([a @ .., b'_'], b) | (a, [b @ .., b'_' | b'-']) => (a, b),
            ([a @ .., x], [b @ .., y]) if x.eq_ignore_ascii_case(y) => (a, b),
            _ => break,
        };
    }
    match (a, b) {
        ([], []) => true,
        ([x, y], [z, w]) => *x == *w && *y == *z && prop.len() >= 3,
        ([_], [_] | []) | ([], [_]) => prop.len() >= 4,
        _ => false,
    }
}

/// Passes on `hash`, which is that of `children`.
#[track_caller]
pub const fn children_key(signature: Signature, hash: usize, place: &str) -> usize {
    let mut props = signature.1;
    while let [prop, later @ ..] = props {
        if matches!(prop.as_bytes(), b"children") {
            return hash;
        }
        props = later;
    }
    Message::about(signature)
        .and("takes no children; close it with `/>`, or give it a `children: Html` prop")
        .raise(place)
}

#[track_caller]
pub const fn spread_key(signature: Signature, place: &str) -> usize {
    if signature.2 {
        return REST;
    }
    Message::about(signature)
        .and("takes no spread; write `name={name}` for a prop, or give it a `#[prop(rest)] rest: Attrs`")
        .raise(place)
}
