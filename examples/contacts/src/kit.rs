//! The components that the pages share. None of them knows what a contact is.

use html_runtime::{Attrs, Href, Html, component, html};

use crate::session::Session;
use crate::urls::{self, Place};
use crate::visit::Visit;

/// The session is optional here, since loading it can fail, and the error has a page too.
#[component]
pub(crate) fn Layout(
    #[prop(context)] visit: &Visit,
    #[prop(context)] session: Option<&Session>,
    title: &str,
    #[prop(default)] narrow: bool,
    #[prop(default)] flash: Option<&str>,
    #[prop(default)] actions: Option<Html>,
    children: Html,
) -> Html {
    let sections = [
        ("Dashboard", urls::dashboard()),
        ("Contacts", urls::list(&Place::default())),
    ];
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title} " · Address book"</title>
                <link rel="icon" href="/static/icon.svg">
                <link rel="stylesheet" href="/static/style.css">
                {visit.htmx.script(&visit.nonce)}
            </head>
            <body>
                <header class="bar">
                    <strong>
                        <img src="/static/icon.svg" alt="" width="24" height="24">Address book
                    </strong>
                    @if let Some(user) = session.and_then(|session| session.user.as_ref()) {
                        <nav aria-label="Main">
                            @for (name, to) in sections {
                                <a href={to} aria-current={(name == title).then_some("page")}>
                                    {name}
                                </a>
                            }
                        </nav>
                        <Form action={urls::logout()}>
                            <span class="muted">{user}</span>
                            <Button>Sign out</Button>
                        </Form>
                    }
                </header>
                <main class=["narrow" if narrow]>
                    <div class="heading"><h1>{title}</h1>{actions}</div>
                    {children}
                    <Notice text={flash}/>
                </main>
            </body>
        </html>
    }
}

/// Every page has one, so that htmx has a place for a message.
#[component]
pub fn Notice(text: Option<&str>, #[prop(rest)] rest: Attrs) -> Html {
    html! {
        <div id="notice" role="status" {rest}>
            @if let Some(text) = text {
                <p>{text}</p>
            }
        </div>
    }
}

/// A form that posts, with the session's CSRF token.
#[component]
pub fn Form(
    #[prop(context)] session: &Session,
    action: Href,
    children: Html,
    #[prop(rest)] rest: Attrs,
) -> Html {
    html! {
        <form method="post" action={action} {rest}>
            <input type="hidden" name="csrf" value={session.csrf}>
            {children}
        </form>
    }
}

/// A labelled input. Its `error` is shown below it, and read out with it.
#[component]
pub fn Field(
    id: &str,
    label: &str,
    #[prop(default)] error: Option<&str>,
    #[prop(rest)] rest: Attrs,
) -> Html {
    let error_id = error.map(|_| format!("{id}-error"));
    html! {
        <div class="field">
            <label for={id}>{label}</label>
            <input id={id} aria-invalid={error.map(|_| "true")} aria-describedby={error_id} {rest}>
            @if let Some(error) = error {
                <p id={error_id} class="error">{error}</p>
            }
        </div>
    }
}

#[component]
pub fn Button(children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <button class="button" {rest}>{children}</button> }
}

#[component]
pub fn LinkButton(to: Href, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <a class="button" href={to} {rest}>{children}</a> }
}

#[component]
pub fn Card(title: &str, children: Html) -> Html {
    html! { <section class="card padded" aria-label={title}><h2>{title}</h2>{children}</section> }
}

/// Initials on a colour that the name picks.
#[component]
pub fn Avatar(name: &str) -> Html {
    let mut initials = name
        .split_whitespace()
        .filter_map(|word| word.chars().next());
    let tone = name.bytes().map(usize::from).sum::<usize>() % 5;
    html! {
        <span class="avatar tone-${tone}" aria-hidden="true">
            {initials.next()}{initials.next_back()}
        </span>
    }
}

/// Links to the first page, the last, and those around `page`. One page alone gets none.
#[component]
pub fn Pager(page: u32, pages: u32, to: impl Fn(u32) -> Href) -> Html {
    html! {
        @if pages > 1 {
            <nav class="pager" aria-label="Pages">
                @if page > 1 {
                    <a href={to(page - 1)} rel="prev">Previous</a>
                }
                @for number in 1..=pages {
                    @if number == 1 || number == pages || number.abs_diff(page) < 2 {
                        <a href={to(number)} aria-current={(number == page).then_some("page")}>
                            {number}
                        </a>
                    } @else if number.abs_diff(page) == 2 {
                        <span>"…"</span>
                    }
                }
                @if page < pages {
                    <a href={to(page + 1)} rel="next">Next</a>
                }
            </nav>
        }
    }
}
