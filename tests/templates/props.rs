//! The options of a prop, and what else a parameter can have.

use std::fmt::Display;
use std::panic::catch_unwind;

use html_runtime::{Attrs, Html, Render, component, html, provide};

use crate::both;

struct Csrf(&'static str);
struct User {
    name: &'static str,
}

#[component]
fn Form(
    #[prop(context)] csrf: &Csrf,
    #[prop(context)] user: Option<&User>,
    children: Html,
) -> Html {
    html! { <form data-token={csrf.0}>{user.map(|user| user.name)}{children}</form> }
}

#[test]
fn a_context_prop_is_looked_up_unless_the_tag_passes_it() {
    provide(Csrf("outer"), || {
        both!({ <Form>x</Form> }, "<Form>x</Form>", r#"<form data-token="outer">x</form>"#);
        provide(User { name: "Ada" }, || {
            both!({ <Form/> }, "<Form/>", r#"<form data-token="outer">Ada</form>"#);
            both!(
                { <Form csrf={&Csrf("own")} user={None}/> },
                r#"<Form csrf=${&Csrf("own")} user=${None}/>"#,
                r#"<form data-token="own"></form>"#
            );
        });
    });
    assert_eq!(
        Form(&Csrf("a"), None, Html::new()),
        r#"<form data-token="a"></form>"#
    );
}

#[test]
fn a_missing_context_names_the_component_the_type_and_provide() {
    let message = catch_unwind(|| html! { <Form/> }).unwrap_err();
    assert_eq!(
        message.downcast_ref::<String>().unwrap(),
        "`<Form>` needs a `templates::props::Csrf` for its prop `csrf`, but the context has none; render it \
         inside `provide(value, …)` or `provide_async(value, …)`, or pass `csrf={&value}`"
    );
}

#[test]
fn a_default_may_use_a_context_prop() {
    #[component]
    fn Hello<'a>(
        #[prop(context)] user: &'a User,
        #[prop(default = user.name)] name: &'a str,
    ) -> Html {
        html! { {name} }
    }
    provide(
        User { name: "Ada" },
        || both!({ <Hello/><Hello name="B"/> }, r#"<Hello/><Hello name="B"/>"#, "AdaB"),
    );
}

#[test]
fn into_takes_whatever_converts() {
    #[component]
    fn Label(
        #[prop(into)] label: String,
        #[prop(into, default)] note: Option<String>,
        #[prop(into, default = 7)] size: u64,
    ) -> Html {
        html! { [{label},{note},{size}] }
    }
    let (text, small) = ("<", 1_u8);
    both!(
        { <Label label="a"/><Label label={text} note={'c'} size={small}/><Label label="${text}!" note="d"/><Label label={'e'} note={None}/> },
        r#"<Label label="a"/><Label label=${text} note=${'c'} size=${small}/><Label label="${text}!" note="d"/><Label label=${'e'} note=${None}/>"#,
        "[a,,7][&lt;,c,1][&lt;!,d,7][e,,7]"
    );
    assert_eq!(Label("a", None, small), "[a,,1]");
}

#[test]
fn conditions_lints_and_patterns_work_as_on_a_parameter() {
    struct Id(u8);
    #[component]
    #[deny(unused_variables, unfulfilled_lint_expectations)]
    fn Point(
        #[cfg(any())] missing: NoSuchType,
        #[cfg(test)] label: &str,
        #[cfg(not(test))] label: u8,
        #[expect(unused_variables)] spare: u8,
        Id(id): Id,
        at @ (x, y): (String, u8),
        &size: &u8,
    ) -> Html {
        html! { {label}{id}{x}{y}{size} }
    }
    both!(
        { <Point label="p" spare=0 id={Id(1)} at={("2".into(), 3)} size={&4}/> },
        r#"<Point label="p" spare=0 id=${Id(1)} at=${("2".into(), 3)} size=${&4}/>"#,
        "p1234"
    );
}

#[deny(warnings)]
#[allow(clippy::allow_attributes)]
mod lints {
    use html_runtime::{Html, component, html};

    #[component]
    #[expect(dead_code, unused_variables, reason = "to show that both are raised")]
    fn Unused(spare: u8) -> Html {
        html! {}
    }

    #[component]
    #[deprecated = "use something else"]
    fn Old() -> Html {
        html! { old }
    }

    #[forbid(dead_code)]
    #[component]
    fn OnlyAsATag(#[prop(default)] children: Option<Html>) -> Html {
        html! { {children} }
    }

    #[test]
    fn lints_work_as_on_a_function() {
        #[expect(deprecated)]
        let tokens = html! { <OnlyAsATag><Old/></OnlyAsATag> };
        #[expect(deprecated)]
        let string = html!("<Old/>");
        assert_eq!([tokens, string], ["old"; 2]);
    }
}

#[test]
fn an_optional_reference_is_coerced() {
    #[component]
    fn Empty(
        #[prop(default)] fallback: Option<&dyn Fn() -> Html>,
        #[prop(default)] row: Option<&dyn Fn(&str) -> Html>,
        #[prop(default)] class: Option<&dyn Display>,
    ) -> Html {
        html! { [{fallback.map(|make| make())}{row.map(|make| make("r"))}{class}] }
    }
    both!(
        { <Empty/><Empty fallback={&|| html! { f }} row={&|text| text.to_uppercase().render()} class={&3}/> },
        "<Empty/><Empty fallback=${&|| html! { f }} row=${&|text| text.to_uppercase().render()} class=${&3}/>",
        "[][fR3]"
    );
}

#[test]
fn a_closure_is_inferred_in_either_order() {
    #[component]
    fn List<T>(row: impl Fn(&T) -> Html, items: &[T]) -> Html {
        html! { {items.iter().map(row)} }
    }
    let users = vec![User { name: "a" }];
    both!(
        { <List row={|u| u.name.render()} items={&users}/><List items={&users} row={move |u| u.name.render()}/> },
        "<List row=${|u| u.name.render()} items=${&users}/><List items=${&users} row=${move |u| u.name.render()}/>",
        "aa"
    );
}

#[test]
fn an_optional_generic_that_is_passed_still_works() {
    #[component]
    fn Slot(#[prop(default)] content: Option<impl Render>) -> Html {
        html! { {content} }
    }
    both!({ <Slot content={1}/> }, "<Slot content=${1}/>", "1");
}

#[test]
fn a_value_with_a_destructor_may_borrow_a_temporary() {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars()
    }
    #[component]
    fn Count(items: impl Iterator<Item = char>, label: &str, children: Html) -> Html {
        html! { {label}{items.count()}{children} }
    }
    let (owned, on) = (String::from("n"), true);
    assert_eq!(
        html! { <Count items={letters(&"ab".repeat(2))} label={if on { &owned } else { "" }}>{on}</Count> },
        "n4true"
    );
}

#[test]
fn a_tag_finds_its_component_through_aliases_and_macros() {
    macro_rules! kit {
        ($name:ident, $prop:ident: $type:ty) => {
            #[component]
            fn $name($prop: $type, #[prop(rest)] rest: Attrs) -> Html {
                html! { <i {rest}>{$prop}</i> }
            }
        };
    }
    kit!(Copy, variant: Option<u8>);
    type Alias = Copy;
    both!(
        { <Alias variant=1 "varaint"="kept"/> },
        r#"<Alias variant=1 "varaint"="kept"/>"#,
        r#"<i varaint="kept">1</i>"#
    );
}

#[test]
fn bounds_lifetimes_and_mutable_props_pass_through() {
    #[component]
    fn Table<'a, T, F>(
        rows: &'a mut Vec<T>,
        cell: F,
        last: Box<dyn Fn() -> Html + 'a>,
        #[prop(default = "rows")] mut label: String,
        mut children: html_runtime::Html,
        #[prop(rest)] mut rest: Attrs,
    ) -> html_runtime::Html
    where
        F: for<'b> Fn(&'b T) -> &'b str,
    {
        label.push('!');
        children.extend([last()]);
        rest.try_set("id", &label).unwrap();
        html! { <p {rest}>{rows.pop().as_ref().map(cell)}{children}</p> }
    }
    let (mut rows, end) = (vec![User { name: "a" }, User { name: "b" }], "z");
    assert_eq!(
        html! { @for n in 0..2 { <Table cell={|user| user.name} rows={&mut rows} last={Box::new(|| end.render())} lang="sv">{n}</Table> } },
        r#"<p lang="sv" id="rows!">b0z</p><p lang="sv" id="rows!">a1z</p>"#
    );
}
