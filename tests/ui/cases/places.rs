//! Holes where nothing can be escaped.

use html_runtime::html;

fn tokens() {
    let v = "";
    let _ = html! { <!-- {v} --> };
    let _ = html! { <h{v}></p> };
    let _ = html! { <p data-{v}="a"></p> };
    let _ = html! { <p {v}="a"></p> };
    let _ = html! { <xmp>{v}</xmp> };
    let _ = html! { <iframe>{v}</iframe> };
    let _ = html! { <svg><script>{v}</script></svg> };
    let _ = html! { <svg><style>{v}</style></svg> };
    let _ = html! { <a href="javascript:go(${v})"></a> };
    let _ = html! { <a onclick="go('\\${v}')"></a> };
    let _ = html! { <a style="--a: '\\${v}'"></a> };
    let _ = html! { <iframe srcdoc="<a href='${v}'>"></iframe> };
}

fn strings() {
    let v = "";
    let _ = html!(r#"<!-- ${v} -->"#);
    let _ = html!(r#"<h${v}></p>"#);
    let _ = html!(r#"<p data-${v}="a"></p>"#);
    let _ = html!(r#"<p ${v}="a"></p>"#);
    let _ = html!(r#"<xmp>${v}</xmp>"#);
    let _ = html!(r#"<iframe>${v}</iframe>"#);
    let _ = html!(r#"<svg><script>${v}</script></svg>"#);
    let _ = html!(r#"<svg><style>${v}</style></svg>"#);
    let _ = html!(r#"<a href="javascript:go(${v})"></a>"#);
    let _ = html!(r#"<a onclick="go('\${v}')"></a>"#);
    let _ = html!(r#"<a style="--a: '\${v}'"></a>"#);
    let _ = html!(r#"<iframe srcdoc="<a href='${v}'>"></iframe>"#);
}

fn main() {}
