//! Children and rest attributes, which a tag writes by several routes that must all agree.

use std::cell::Cell;

use html_runtime::{Attrs, Html, Render, attrs, component, html};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::both;

#[component]
fn Wrap(#[prop(default = "w")] kind: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <div class="a ${kind}" {rest}><i>{kind}</i>{children}<hr></div> }
}

#[component]
fn Twice(children: Html) -> Html {
    html! { {children}|{children} }
}

#[test]
fn children_nest_in_wrappers_and_in_other_components() {
    let n = 1;
    both!(
        { <Twice><Wrap kind="k" class="b">{n}<Twice>{n + 1}</Twice></Wrap></Twice> },
        r#"<Twice><Wrap kind="k" class="b">${n}<Twice>${n + 1}</Twice></Wrap></Twice>"#,
        [r#"<div class="a k b"><i>k</i>12|2<hr></div>"#; 2].join("|").as_str()
    );
    assert_eq!(
        Wrap("k", html! { c }, Attrs::new()),
        html! { <Wrap kind="k">c</Wrap> }
    );
}

#[test]
fn children_run_before_a_body_that_could_tell() {
    struct Count(Cell<u8>);
    impl Render for Count {
        fn render(&self) -> Html {
            self.0.get().render()
        }
    }
    thread_local!(static SEEN: Cell<u8> = const { Cell::new(0) });
    fn seen() -> u8 {
        SEEN.get()
    }
    #[component]
    fn ByProp(count: &Count, children: Html) -> Html {
        html! { {count}{children} }
    }
    #[component]
    fn ByCall(children: Html) -> Html {
        html! { {seen()}{children} }
    }
    #[component]
    fn ByDefault(#[prop(default = seen())] n: u8, children: Html) -> Html {
        html! { {n}{children} }
    }
    #[component]
    fn Framed(children: Html) -> Html {
        html! { <pre>{children}</pre> }
    }
    #[component]
    #[rustfmt::skip]
    fn InString(children: Html) -> Html {
        html!("@if true {<b>${children}</b>}",)
    }
    assert_eq!(html! { <InString>{1}</InString> }, "<b>1</b>");
    let count = Count(Cell::new(0));
    assert_eq!(
        html! { <ByProp count={&count}>{count.0.set(1)}</ByProp><ByCall>{SEEN.set(2)}</ByCall><ByDefault>{SEEN.set(3)}</ByDefault> },
        "123"
    );
    assert_eq!(html! { <Framed>{"\na"}</Framed> }, "<pre>\n\na</pre>");
}

#[test]
fn a_jump_out_of_children_leaves_nothing_of_them() {
    macro_rules! skip {
        ($when:expr) => {
            if $when {
                continue;
            }
        };
    }
    let expected = r#"<div class="a w"><i>w</i>1<hr></div>"#;
    assert_eq!(
        html! { @for n in 0..2 { <Wrap>{n}{if n == 0 { continue }}</Wrap> } },
        expected
    );
    assert_eq!(
        html! { @for n in 0..2 { <Wrap>{n}{skip!(n == 0)}</Wrap> } },
        expected
    );

    #[component]
    fn Early(n: u8) -> Html {
        html! { <Twice><Wrap>{n}{if n == 0 { return html! { none } }}</Wrap></Twice> }
    }
    assert_eq!(html! { <Early n=0/>,<Early n=0/> }, "none,none");
}

#[test]
fn a_literal_rest_attribute_is_escaped_as_a_hole_is() {
    let text = "<>&'\"\r é";
    assert_eq!(
        html!(r#"<Wrap title="<>&amp;'&quot;&#13; é"/>"#),
        html! { <Wrap title={text}/> }
    );
}

#[test]
fn rest_attributes_are_the_same_whether_a_body_spreads_or_owns_them() {
    #[component]
    fn Spreads(children: Html, #[prop(rest)] rest: Attrs) -> Html {
        html! { <p class="a" hidden data-on title="t" {rest}>{children}</p> }
    }
    #[component]
    fn Owns(children: Html, #[prop(rest)] rest: Attrs) -> Html {
        let own: Attrs = rest;
        html! { <Spreads {own}>{children}</Spreads> }
    }
    macro_rules! both_ways {
        ($expected:literal, $($attribute:tt)*) => {
            let n = 1;
            assert_eq!(html! { <Spreads $($attribute)*>{n}</Spreads> }, $expected);
            assert_eq!(html! { <Owns $($attribute)*>{n}</Owns> }, $expected);
            assert_eq!(html! { @for _ in 0..1 { <Spreads $($attribute)*>{n}</Spreads> } }, $expected);
            assert_eq!(html! { @for _ in 0..1 { <Owns $($attribute)*>{n}</Owns> } }, $expected);
        };
    }
    both_ways!(r#"<p class="a" hidden data-on title="t">1</p>"#,);
    both_ways!(r#"<p class="a b c1" hidden data-on title="t" id="i">1</p>"#, class="b" id="i" class="c${1}");
    both_ways!(r#"<p class="a" title="u" lang="1">1</p>"#, hidden={false} data-on={false} title="u" lang="${1}");
    both_ways!(r#"<p class="a" hidden data-on title="t">1</p>"#, hidden={false} hidden id={None::<u8>});
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// A spread, which knows where each `class` stands, against single attributes, which search.
    #[test]
    fn a_spread_merges_as_single_attributes_do(
        [a, b, c, id, title] in prop::array::uniform5(prop::option::of("[aé\"]{0,2}")),
    ) {
        let (early, late) = (attrs! { class: b, id }, attrs! { title, class: c });
        prop_assert_eq!(html! { <p class={a} {early} {late}></p> }, html! { <p class={a} class={b} id={id} title={title} class={c}></p> });
        prop_assert_eq!(html! { <p class="x" lang="y" {late} {early}></p> }, html! { <p class="x" lang="y" title={title} class={c} class={b} id={id}></p> });
        prop_assert_eq!(html! { <p id="long" class="x" {early} {late}></p> }, html! { <p id="long" class="x" class={b} id={id} title={title} class={c}></p> });
        prop_assert_eq!(html! { <p class {attrs! { ..late, ..early }}></p> }, html! { <p class title={title} class={c} class={b} id={id}></p> });
    }
}
