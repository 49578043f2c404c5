use html_runtime::html;

fn code(v: &str) {
    let _ = html!(r#"<script type="importmap">{"imports": {"theme": ${v}}}</script>"#);
    let _ = html!(r#"<script type="importmap">{"scopes": {"/": {"a": "https://${v}/a.js"}}}</script>"#);
    let _ = html!("<script type=module>import('${v}')</script>");
    let _ = html!("<script>a = {} /'/ + ${v} // '</script>");
    let _ = html!(r#"<a _="on click get <a[title='${v}'], #$id/>"></a>"#);
    let _ = html!(r#"<a hx-config='{"action": ${v}}'></a>"#);
    let _ = html! { <iframe src="data:text/html;${v}"></iframe> };
    let _ = html! { <script src={v}></script> };
}

fn elsewhere(v: &str) {
    macro_rules! link {
        ($id:expr) => {
            html! { <a href="/u/${$id}"></a> }
        };
    }
    let _ = link!(1);
    let _ = html!("<!--[if ${v}]><b><![endif]-->");
    let _ = html!("<!--[if mso]><${v}><![endif]-->");
}

fn chosen_keys(k: &str, v: &str) {
    let _ = html!(r#"<a hx-status:422='{"${k}": "${v}"}'></a>"#);
    let _ = html!(r#"<a hx-boost='{"request": {${k}: ${v}}}'></a>"#);
    // These keys cannot be one that runs.
    let _ = html!(r#"<a hx-config='{"x-${k}": ${v}, "headers": {"${k}": ${v}}}'></a>"#);
}

fn main() {}
