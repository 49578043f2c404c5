//! The macros that users call. Each hands `$crate` to its procedural half, so that generated code
//! finds this crate under any name and through any re-export.

/// Compiles HTML with holes into an [`Html`](crate::Html).
///
/// Write the markup as tokens, with `{expr}` holes:
///
/// ```
/// use html_runtime::html;
///
/// let (user, unread) = ("<Ada>", ["Hello", "Lunch?"]);
/// let inbox = html! {
///     <h1>Mail for {user}</h1>
///     <ul>
///         @for (id, subject) in unread.iter().enumerate() {
///             <li><a href="/mail/${id}" class=["mail", "first" if id == 0]>{subject}</a></li>
///         }
///     </ul>
/// };
/// assert!(inbox.as_str().starts_with(
///     r#"<h1>Mail for &lt;Ada&gt;</h1><ul><li><a href="/mail/0" class="mail first">Hello</a>"#
/// ));
/// ```
///
/// Or as one string, into which any HTML pastes unchanged, with `${expr}` holes:
///
/// ```
/// # use html_runtime::html;
/// let name = "Ada";
/// assert_eq!(html!(r#"<p class='hi'>It's ${name}</p>"#), r#"<p class="hi">It's Ada</p>"#);
/// ```
///
/// Each hole is evaluated once, in order and in your scope, so `?`, `.await` and `return` work. It
/// is escaped for where it stands: text, a URL, CSS or JavaScript. Between tags, `@if`, `@else`,
/// `@for`, `@while`, `@match` and `@let` work as they do in Rust.
#[macro_export]
macro_rules! html {
    ($($template:tt)*) => {
        $crate::__private::html! {
            $crate // In a suggestion, this stands for the code in your template.
            $($template)*
        }
    };
}

/// Compiles a file as the string form of [`html!`], with your variables in scope.
///
/// The path is relative to the crate's `Cargo.toml`, and editing the file rebuilds the crate. The
/// file is UTF-8, or UTF-16 with a byte-order mark, and at most 16 MiB.
///
/// ```
/// use html_runtime::html_file;
///
/// // The file holds `<h1>Hello, ${name}!</h1>`.
/// let name = "Ada";
/// assert_eq!(html_file!("examples/greeting.html").as_str().trim(), "<h1>Hello, Ada!</h1>");
/// ```
#[macro_export]
macro_rules! html_file {
    ($($path:tt)*) => {
        $crate::__private::html_file! {
            $crate // In a suggestion, this stands for the code in your template.
            $($path)*
        }
    };
}

/// Builds an [`Attrs`](crate::Attrs), to spread into a tag as `{attrs}`.
///
/// A bare name takes the variable of that name. `false`, `None` and an empty list leave an
/// attribute out, and `..other` adds the attributes of another `Attrs`.
///
/// ```
/// use html_runtime::attrs;
///
/// let (name, active, width) = ("fruit", true, 40);
/// let field = attrs! {
///     name,
///     checked: active,
///     aria-label: "Pick a ${name}",
///     class: ["field", "on" if active],
///     style: { width: "${width}px", color: None::<&str> },
/// };
/// assert_eq!(
///     field.to_string(),
///     r#"name="fruit" checked aria-label="Pick a fruit" class="field on" style="width: 40px""#,
/// );
/// ```
#[macro_export]
macro_rules! attrs {
    ($($attributes:tt)*) => {
        $crate::__private::attrs! { $crate $($attributes)* }
    };
}

/// Builds an [`Href`](crate::Href), with each hole encoded as in `href="…"`.
///
/// ```
/// use html_runtime::{href, html};
///
/// let (id, query) = (7, "a&b");
/// let to = href!("/users/${id}?q=${query}&page=2");
/// assert_eq!(to.as_str(), "/users/7?q=a%26b&page=2");
/// assert_eq!(html! { <a href={to}></a> }, r#"<a href="/users/7?q=a%26b&amp;page=2"></a>"#);
/// ```
#[macro_export]
macro_rules! href {
    ($($url:tt)*) => {
        $crate::__private::href! { $crate $($url)* }
    };
}

/// Builds a [`Js`](crate::Js), with each hole escaped as in `onclick="…"`.
///
/// ```
/// use html_runtime::{html, js};
///
/// let name = "Ada";
/// let go = js!("open('${name}')");
/// assert_eq!(html! { <a onclick={go}></a> }, r#"<a onclick="open(&#39;Ada&#39;)"></a>"#);
/// ```
#[macro_export]
macro_rules! js {
    ($($code:tt)*) => {
        $crate::__private::js! { $crate $($code)* }
    };
}
