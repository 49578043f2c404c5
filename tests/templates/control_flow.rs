//! `@if`, `@for`, `@while`, `@match` and `@let`.

use html_runtime::html;

struct Point {
    x: i32,
}

#[test]
fn if_chains() {
    let sign =
        |n: i32| html! { @if n < 0 { minus } @else if n == 0 { <i>zero</i> } @else { plus } };
    assert_eq!(
        [sign(-1), sign(0), sign(1)],
        ["minus", "<i>zero</i>", "plus"]
    );
    let sign = |n: i32| html!("@if n < 0 {minus} @else if n == 0 {<i>zero</i>}\n@else {plus}!");
    assert_eq!(
        [sign(-1), sign(0), sign(1)],
        ["minus!", "<i>zero</i>!", "plus!"]
    );
}

#[test]
fn heads_may_hold_braces() {
    let points = [Point { x: 1 }, Point { x: 2 }];
    let tokens = html! {
        @for Point { x } in &points { {x} }
        ""@if let Some(Point { x: x @ 0..=1 }) = points.first() && *x > 0 { a }
        ""@if match points[0].x { 1 => true, _ => false } { b }
        ""@if points.iter().any(|point| { point.x > 1 }) { c }
        ""@for n in if points.is_empty() { 0..0 } else { 7..8 } { {n} }
    };
    assert_eq!(tokens, "12abc7");
    let string = html!(r#"@for Point { x } in &points {${x}}@if "}{".contains('{') {a}"#);
    assert_eq!(string, "12a");
}

#[test]
fn loops_may_break_and_continue() {
    let mut stack = vec![1, 2, 3, 4];
    let html = html! {
        @while let Some(n) = stack.pop() {
            @if n == 3 { @let () = continue; }<i>{n}</i>
        }
    };
    assert_eq!(html, "<i>4</i><i>2</i><i>1</i>");
}

#[test]
fn match_arms() {
    let tokens = |value: Option<u8>| {
        html! {
            @match value {
                Some(0 | 1) => { few }
                Some(n) if n > 9 => { <b>{n}</b> },
                _ => {}
            }
        }
    };
    let string = |value: Option<u8>| {
        html!("@match value { Some(0 | 1) => {few} Some(n) if n > 9 => {<b>${n}</b>}, _ => {} }")
    };
    for render in [&tokens as &dyn Fn(_) -> _, &string] {
        assert_eq!(
            [render(Some(1)), render(Some(10)), render(None)],
            ["few", "<b>10</b>", ""]
        );
    }
}

#[test]
fn let_binds_for_what_follows_it() {
    assert_eq!(
        html! { <p>a @let (x, y): (u8, _) = (1, "<"); {x}{y}</p> },
        "<p>a 1&lt;</p>"
    );
    assert_eq!(html!(r#"@let text = "a;b";${text}"#), "a;b");
}

#[test]
fn omitted_end_tags_close_with_their_block() {
    assert_eq!(
        html! { <ul>@for n in 1..3 { <li>{n} }</ul> },
        "<ul><li>1</li><li>2</li></ul>"
    );
}

#[test]
fn other_at_signs_are_text() {
    assert_eq!(
        html!("me@for.example @media @iffy a@if b @let's"),
        "me@for.example @media @iffy a@if b @let's"
    );
    assert_eq!(html! { me@for.example @media }, "me@for.example @media");
}

#[test]
#[expect(deprecated, reason = "braces that are text are warned of")]
fn literal_braces_in_a_string_block_pair_up() {
    assert_eq!(html!("@if true {a {b} c} }"), "a {b} c }");
}

#[test]
fn blocks_work_in_title_and_textarea() {
    assert_eq!(
        html!("<title>@if true {a <b>} ${1}</title>"),
        "<title>a <b> 1</title>"
    );
}

#[test]
fn a_jump_keeps_the_elements_before_it_whole() {
    let html = html! {
        @for n in 0..4 {
            <i>{n}</i>{if n == 0 { continue }}<hr>@let 1..3 = n else { break };@if n == 1 { {continue} }<b>@for m in 0..1 { @if m == 0 { {break} } }</b>
        }
    };
    assert_eq!(html, "<i>0</i><i>1</i><hr><i>2</i><hr><b></b><i>3</i><hr>");
}

#[test]
fn let_ends_with_its_element() {
    let x = 1;
    assert_eq!(html! { <p>@let x = 2;{x}</p>{x} }, "<p>2</p>1");
}

#[test]
fn nested_loops_draw_no_warning() {
    #[html_runtime::component]
    fn Cell(children: html_runtime::Html) -> html_runtime::Html {
        children
    }
    let html = html! {
        @for a in 0..1 { <p>@for b in 1..2 { <b><Cell>@for c in 2..3 { <i>{html! { @for d in 3..4 { <u>{a}{b}{c}{d}</u> } }}</i> }</Cell></b> }</p> }
    };
    assert_eq!(html, "<p><b><i><u>0123</u></i></b></p>");
}
