//! Output that must be as it was typed, where Rust's tokens make that hard to see.

use html_runtime::{attrs, html};

#[test]
fn text_that_touches_a_hole_is_part_of_the_value() {
    let (t, base, extra) = ("a", "/u", attrs! { hidden: true });
    assert_eq!(html! { <p id={t}-err></p> }, html!("<p id=${t}-err></p>"));
    assert_eq!(html! { <p id={t}-err></p> }, r#"<p id="a-err"></p>"#);
    assert_eq!(
        html! { <a href={base}/{"x y"}?q={t} id={t}_{1} title={t}" b"/><img width={5}% src={base}/> },
        r#"<a href="/u/x%20y?q=a" id="a_1" title="a b"></a><img width="5%" src="/u">"#
    );
    assert_eq!(
        html! { <p id={t}class="b" lang={t}{extra} title={t} -x></p> },
        r#"<p id="a" class="b" lang="a" hidden title="a" -x></p>"#
    );
}

#[test]
fn a_possessive_gets_no_space() {
    let n = "Ada";
    assert_eq!(html! { <b>{n}'s</b>! }, "<b>Ada's</b>!");
    assert_eq!(html! { {n}'ll go, {n}'s. }, "Ada'll go, Ada's.");
    assert_eq!(html! { <b>{n}'s </b> }, "<b>Ada's </b>");
}

#[test]
fn a_repetition_has_only_the_spaces_that_were_typed() {
    macro_rules! forms {
        ($($e:expr),*) => {
            [
                html! { <p>$(<b>{$e}</b>)*</p> },
                html! { <p>$({$e})*.</p> },
                html! { <p>a $(<b>{$e}</b>)* z</p> },
                html! { <p>$({$e}{$e} )*</p> },
                html! { <p>$({$e}), *</p> },
                html! { <p$( class={$e})*>$({$e})-*</p> },
            ]
        };
    }
    assert_eq!(
        forms!(1, 2)[..5],
        [
            "<p><b>1</b><b>2</b></p>",
            "<p>12.</p>",
            "<p>a <b>1</b><b>2</b> z</p>",
            "<p>11 22 </p>",
            "<p>1, 2</p>",
        ]
    );
    assert_eq!(forms!()[..3], ["<p></p>", "<p>.</p>", "<p>a z</p>"]);
    assert_eq!(forms!(1, 2)[5], r#"<p class="1 2">1-2</p>"#);
}

#[test]
fn a_bool_is_spelled_as_its_attribute_reads_it() {
    let [on, off] = [true, false].map(|b| {
        html! {
            <p hx-swap-oob={b} hx-preserve={b} hx-boost={b} translate={b} autocomplete={b}></p>
            <math displaystyle={b}><mo stretchy={b} fence={b}/></math>
            <my-menu separator={b}></my-menu>
        }
    });
    assert_eq!(
        on,
        r#"<p hx-swap-oob="true" hx-preserve="true" hx-boost="true" translate="yes" autocomplete="on"></p><math displaystyle="true"><mo stretchy="true" fence="true"/></math> <my-menu separator></my-menu>"#
    );
    assert_eq!(
        off,
        r#"<p hx-boost="false" translate="no" autocomplete="off"></p><math displaystyle="false"><mo stretchy="false" fence="false"/></math> <my-menu></my-menu>"#
    );
}
