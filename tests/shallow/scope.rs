//! Which components are replaced, and for how long.

use std::{panic, thread};

use html_runtime::{Html, component, html};
use html_testing::{Stubs, shallow};

use crate::{Avatar, FULL, Page, SHALLOW};

#[test]
fn the_outermost_components_render_as_tags_or_as_calls() {
    assert_eq!(shallow(|| html! { <Page/> }), SHALLOW);
    assert_eq!(shallow(Page), SHALLOW);
    assert_eq!(
        shallow(|| html! { <Page/><Page/> }),
        SHALLOW.repeat(2).as_str()
    );
}

#[test]
fn a_replaced_component_does_not_run() {
    #[component]
    fn Broken() -> Html {
        panic!("the body ran")
    }
    #[component]
    fn Parent() -> Html {
        html! { <Broken/>{Broken()} }
    }
    assert_eq!(
        shallow(Parent),
        "<x-broken></x-broken><x-broken></x-broken>"
    );
}

#[test]
fn a_recursive_component_renders_one_level() {
    #[component]
    fn Tree(depth: u8) -> Html {
        html! { <b><Tree depth={depth + 1}/></b> }
    }
    assert_eq!(shallow(|| Tree(0)), r#"<b><x-tree depth="1"></x-tree></b>"#);
}

#[test]
fn leaving_a_tag_early_does_not_count_as_nesting() {
    fn failing() -> Option<Html> {
        Some(html! { <Avatar name={None?}/> })
    }
    assert_eq!(shallow(|| html! { {failing()}<Page/> }), SHALLOW);
}

#[test]
fn the_scope_ends_with_the_closure_even_by_a_panic() {
    assert_eq!(shallow(Page), SHALLOW);
    assert_eq!(Page(), FULL);
    assert!(panic::catch_unwind(|| shallow(|| panic!("on purpose"))).is_err());
    assert_eq!(Page(), FULL);
}

#[test]
fn another_thread_is_unaffected() {
    assert_eq!(shallow(|| thread::spawn(Page).join().unwrap()), FULL);
}

#[test]
fn an_inner_scope_has_only_its_own_rules() {
    let both = shallow(|| html! { {Stubs::new().render(Page)}<Page/> });
    assert_eq!(both, format!("{FULL}{SHALLOW}").as_str());
}

#[test]
fn a_replaced_component_is_not_awaited_cannot_fail_and_needs_no_context() {
    use std::task::{Context, Poll, Waker};

    use html_runtime::Href;

    #[component]
    async fn Stats(to: Href, #[prop(context)] user: &u8, children: Html) -> Option<Html> {
        std::future::pending::<()>().await;
        Some(html! { {to}{user}{children} })
    }
    #[component]
    async fn Report(id: &str) -> Option<Html> {
        Some(html! { <Stats.await? to="/${id}">{id}</Stats><Stats.await? to="/" user={&1}/> })
    }
    let html = shallow(|| {
        let page = std::pin::pin!(async { Some(html! { <Report.await? id="a b"/> }) });
        match page.poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(Some(html)) => html,
            _ => panic!("the body ran"),
        }
    });
    assert_eq!(
        html,
        r#"<x-stats to="/a%20b">a b</x-stats><x-stats to="/" user="1"></x-stats>"#
    );
}
