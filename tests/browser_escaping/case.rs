//! One template with a hole named `v`, written in every form that can express it.

use html_runtime::{Html, html, raw};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Htmx {
    Two,
    Four,
}

pub type Strings = &'static [&'static str];

/// How the test learns what became of an everyday value.
#[derive(Clone, Copy)]
pub enum Arrival {
    /// As the parser reads the markup, after percent-decoding if it needs that.
    InMarkup,
    /// It is handed to the page's `use`, or sent in a request.
    Received,
    /// It is what this expression gives, in which `e` is the last element.
    Read(&'static str),
}

const EVERYDAY: Strings = &[
    "ada@example.com",
    "O'Brien & \"Sons\"",
    "日本語 Ελληνικά 🦀",
];

pub struct Case {
    /// The string form's source.
    pub source: &'static str,
    /// Renders each form with a user's text.
    pub escaped: fn(&str) -> Vec<Html>,
    /// Renders each form with the same text in `trusted`.
    pub with_trusted: fn(&str) -> Vec<Html>,
    /// Renders the first form with a 64-bit id.
    pub with_id: fn(u64) -> Html,
    /// Values that must arrive exactly, where the usual ones and an id would make no sense.
    pub takes: Option<Strings>,
    pub arrival: Option<Arrival>,
    /// Strings that leave the attribute or element. They run with `raw` alone.
    pub breakouts: Strings,
    /// Strings in the context's own language. They run with `raw` and with `trusted`.
    pub attacks: Strings,
    /// The one major of htmx that evaluates this context.
    pub only: Option<Htmx>,
    /// Whether each rendering loads a frame or a file, which is too slow to do for every string.
    pub loads: bool,
    pub around: (&'static str, &'static str),
    pub in_frame: bool,
}

impl Case {
    pub const BLANK: Self = Self {
        source: "",
        escaped: |_| Vec::new(),
        with_trusted: |_| Vec::new(),
        with_id: |_| Html::new(),
        takes: None,
        arrival: None,
        breakouts: &[r#"" onclick="HIT" x=""#],
        attacks: &[],
        only: None,
        loads: false,
        around: ("", ""),
        in_frame: false,
    };

    pub fn breakouts(self, breakouts: Strings) -> Self {
        Self { breakouts, ..self }
    }

    pub fn attacks(self, attacks: Strings) -> Self {
        Self { attacks, ..self }
    }

    pub fn takes(self, values: Strings) -> Self {
        let takes = Some(values);
        Self { takes, ..self }
    }

    pub fn reads(self, expression: &'static str) -> Self {
        let arrival = Some(Arrival::Read(expression));
        Self { arrival, ..self }
    }

    pub fn sent(self) -> Self {
        let arrival = Some(Arrival::Received);
        Self { arrival, ..self }
    }

    pub fn everyday(&self) -> Strings {
        self.takes.unwrap_or(EVERYDAY)
    }

    pub fn arrival(&self) -> Arrival {
        let usual = if self.source.contains("use(") {
            Arrival::Received
        } else {
            Arrival::InMarkup
        };
        self.arrival.unwrap_or(usual)
    }

    pub fn only(self, htmx: Htmx) -> Self {
        let only = Some(htmx);
        Self { only, ..self }
    }

    pub fn loads(self) -> Self {
        let loads = true;
        Self { loads, ..self }
    }

    pub fn between(self, before: &'static str, after: &'static str) -> Self {
        let around = (before, after);
        Self { around, ..self }
    }

    /// Gives it a document of its own, because it acts on a whole one.
    pub fn in_frame(self) -> Self {
        Self {
            in_frame: true,
            breakouts: &[r#""><script>HIT</script>"#],
            ..self.loads()
        }
    }

    pub fn strings(&self) -> impl Iterator<Item = &'static str> {
        self.breakouts.iter().chain(self.attacks).copied()
    }

    /// What an engine that escapes nothing would write.
    pub fn with_raw(&self, text: &str) -> Html {
        let (_, hole) = self.source.split_once("${").expect("a hole");
        let (hole, _) = hole.split_once('}').expect("the hole's end");
        raw(self.source.replace(&format!("${{{hole}}}"), text))
    }

    pub fn place(&self, markup: &Html) -> Html {
        let (before, after) = self.around;
        let markup = html! { {raw(before)}{markup}{raw(after)} };
        if self.in_frame {
            html! { <iframe srcdoc={markup}></iframe> }
        } else {
            markup
        }
    }
}

/// A case from the expressions that render it. Each is compiled for text and for `trusted` text,
/// unless the hole's name is in brackets because it has another wrapper, such as `json`.
macro_rules! forms {
    ([$v:ident], $source:tt, $first:expr $(, $form:expr)*) => {
        $crate::case::Case {
            source: $source,
            escaped: |$v| vec![$first $(, $form)*],
            with_id: |$v| $first,
            ..$crate::case::Case::BLANK
        }
    };
    ($v:ident, $source:tt, $first:expr $(, $form:expr)*) => {
        $crate::case::Case {
            source: $source,
            escaped: |$v| vec![$first $(, $form)*],
            with_id: |$v| $first,
            with_trusted: |text| {
                let $v = html_runtime::trusted(text);
                vec![$first $(, $form)*]
            },
            ..$crate::case::Case::BLANK
        }
    };
}

/// The string form and the token form.
macro_rules! content {
    ($v:tt, $source:tt, $($tokens:tt)+) => {
        forms!($v, $source, html!($source), html! { $($tokens)+ })
    };
}

/// The string form, the token form, `attrs!` and a component's rest attributes.
macro_rules! attribute {
    ($v:tt, $source:tt, $tag:ident [$($fixed:tt)*] $name:tt = $value:tt) => {{
        host!($tag $($fixed)*);
        forms!(
            $v,
            $source,
            html!($source),
            html! { <$tag $($fixed)* $name=$value/> },
            html! { <$tag $($fixed)* {attrs! { $name: $value }}/> },
            html! { <Host $name=$value/> }
        )
    }};
}

/// `attrs!` and rest attributes alone, for a hole that does not compile on the tag itself.
macro_rules! spread {
    ($v:ident, $source:tt, $tag:ident [$($fixed:tt)*] $name:tt = $value:tt) => {{
        host!($tag $($fixed)*);
        forms!(
            $v,
            $source,
            html! { <$tag $($fixed)* {attrs! { $name: $value }}/> },
            html! { <Host $name=$value/> }
        )
    }};
}

macro_rules! host {
    ($($tag:tt)+) => {
        #[html_runtime::component]
        fn Host(#[prop(rest)] rest: html_runtime::Attrs) -> html_runtime::Html {
            html! { <$($tag)+ {rest}/> }
        }
    };
}
