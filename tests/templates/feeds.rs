//! Atom and RSS, whose `link` is no void element.

use html_runtime::html;

#[test]
fn an_atom_feed_keeps_its_slashes() {
    let (url, title) = ("/a?b&c", "Salt & <pepper>");
    let expected = concat!(
        r#"<?xml version="1.0"?><feed xmlns="http://www.w3.org/2005/Atom"><title>Salt &amp; &lt;pepper&gt;</title>"#,
        r#"<link href="/a?b&amp;c"/><entry><category term="a"/><source><id>1</id></source>"#,
        r#"<content type="xhtml"><div><p>a<br/>b</p></div></content></entry></feed>"#,
    );
    assert_eq!(
        html! {
            <?xml version="1.0"?>
            <feed xmlns="http://www.w3.org/2005/Atom">
                <title>{title}</title>
                <link href={url}/>
                <entry>
                    <category term="a"/>
                    <source><id>1</id></source>
                    <content type="xhtml"><div><p>a<br>b</div></content>
                </entry>
            </feed>
        },
        expected
    );
}

#[test]
fn an_rss_link_has_content() {
    let urls = ["/a", "/b&"];
    assert_eq!(
        html!(
            "<rss><channel><link>${urls[0]}</link><image><url>i</url></image>@for url in urls {<item><link>${url}</link><pubDate>1</pubDate></item>}</channel></rss>"
        ),
        "<rss><channel><link>/a</link><image><url>i</url></image><item><link>/a</link><pubDate>1</pubDate></item><item><link>/b&amp;</link><pubDate>1</pubDate></item></channel></rss>"
    );
}

#[test]
fn an_entry_may_have_its_own_template() {
    let url = "/a";
    assert_eq!(
        html! { <item><link>{url}</link><guid>1</guid></item><entry><link href={url}/></entry> },
        r#"<item><link>/a</link><guid>1</guid></item><entry><link href="/a"/></entry>"#
    );
    // In a page, such an element is still HTML.
    assert_eq!(
        html! { <item><div/><br></item> },
        "<item><div></div><br></item>"
    );
}

#[test]
fn holes_in_a_feed_keep_their_places() {
    let v = "javascript:'";
    assert_eq!(
        html! { <feed><link href={v}><script>"f(${v})"</script></feed> },
        r#"<feed><link href="about:invalid#blocked"/><script>f("javascript:\u0027")</script></feed>"#
    );
}
