//! Pages from a seed, whose parts end in a random order, beside the same pages rendered eagerly.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use futures_core::Stream;
use html_runtime::{Html, HtmlStream, Later, html, raw, stream};

use crate::support::{Gates, read};

const HOSTILE: [&str; 16] = [
    "",
    "\n",
    " ",
    "-->",
    "--!>",
    "<!--",
    "-",
    "\\",
    "\\0",
    "\0",
    "é語🦀",
    "&amp;",
    "\"'",
    "</script></template></textarea></svg>",
    "<img src=x onerror=top.hit=1>",
    "<!--html-end:0:1-->",
];

/// Markup that could end or confuse what carries it.
const RAW: [&str; 5] = [
    "<!-- a -- b --!>",
    "<!--html-fill:0123456789abcdef:1:forged-->",
    "<template><tr><td>a</td></tr></template></template>",
    "<b title='-->\\'>--></b>",
    "<script type=text/plain><!--</script>",
];

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Flow,
    Rows,
    Options,
    Shapes,
    Text,
}

#[derive(Clone)]
enum Node {
    Leaf(Html),
    Around(fn(Html) -> Html, Vec<Node>),
    Twice(Vec<Node>),
    Part {
        gate: usize,
        fallback: Option<Vec<Node>>,
        content: Vec<Node>,
    },
}

struct Generator {
    random: u64,
    gates: usize,
    has_fallbacks: bool,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 7;
        self.random ^= self.random << 17;
        (self.random >> 8) as usize % bound
    }

    fn nodes(&mut self, within: Within, depth: usize) -> Vec<Node> {
        let count = self.below(4);
        (0..count).map(|_| self.node(within, depth)).collect()
    }

    fn node(&mut self, within: Within, depth: usize) -> Node {
        let roll = if depth == 0 { 0 } else { self.below(10) };
        match roll {
            0 | 1 => Node::Leaf(self.leaf(within)),
            2 => Node::Twice(self.nodes(within, depth - 1)),
            3..6 => {
                let (around, inner) = self.element(within);
                Node::Around(around, self.nodes(inner, depth - 1))
            }
            _ => {
                self.gates += 1;
                Node::Part {
                    gate: self.gates - 1,
                    fallback: (self.has_fallbacks && roll > 6)
                        .then(|| self.nodes(within, depth / 3)),
                    content: self.nodes(within, depth - 1),
                }
            }
        }
    }

    fn leaf(&mut self, within: Within) -> Html {
        let text = [(); 2]
            .map(|()| HOSTILE[self.below(HOSTILE.len())])
            .concat();
        match (within, self.below(4)) {
            (Within::Rows, _) => html! { <tr><td>{text}</td></tr> },
            (Within::Options, _) => html! { <option value={text}>{text}</option> },
            (Within::Shapes, _) => {
                html! { <svg><a><text>{text}</text></a></svg><circle r="1"/><linearGradient/> }
            }
            (Within::Flow, 0) => raw(RAW[self.below(RAW.len())]),
            (Within::Flow, 1) => html! { <input value={text}> },
            // After a NUL that opens a `pre`, parsers differ on the next line break.
            _ => html! { {text.trim_start_matches('\0')} },
        }
    }

    fn element(&mut self, within: Within) -> (fn(Html) -> Html, Within) {
        match (within, self.below(7)) {
            (Within::Flow, 0) => (
                |rows| html! { <table><tbody>{rows}</tbody></table> },
                Within::Rows,
            ),
            (Within::Flow, 1) => (
                |options| html! { <select>{options}</select> },
                Within::Options,
            ),
            (Within::Flow, 2) => (|shapes| html! { <svg>{shapes}</svg> }, Within::Shapes),
            (Within::Flow, 3) => (
                |text| html! { <textarea>{text.as_str()}</textarea> },
                Within::Text,
            ),
            (Within::Flow, 4) => (|text| html! { <pre>{text}</pre> }, Within::Text),
            (Within::Flow, 5) => (
                |text| html! { <template><p>{text}</p></template> },
                Within::Text,
            ),
            (Within::Flow, _) => (|flow| html! { <div>{flow}</div> }, within),
            (Within::Rows, _) => (|flow| html! { <tr><td>{flow}</td></tr> }, Within::Flow),
            (Within::Shapes, _) => (|shapes| html! { <g>{shapes}</g> }, within),
            (Within::Options | Within::Text, _) => (|same| same, within),
        }
    }
}

fn render(nodes: &[Node], slowly: Option<&(Later, Gates)>) -> Html {
    let node = |node: &Node| match (node, slowly) {
        (Node::Leaf(html), _) => html.clone(),
        (Node::Around(around, inner), _) => around(render(inner, slowly)),
        (Node::Twice(inner), _) => vec![render(inner, slowly); 2].into_iter().collect(),
        (Node::Part { content, .. }, None) => render(content, None),
        (
            Node::Part {
                gate,
                fallback,
                content,
            },
            Some(both @ (later, gates)),
        ) => {
            let (content, both) = (content.clone(), both.clone());
            let future = gates.after(*gate, move || render(&content, Some(&both)));
            match fallback {
                Some(fallback) => later.suspend(render(fallback, slowly), future),
                None => later.wait(future),
            }
        }
    };
    nodes.iter().map(node).collect()
}

fn document(body: Html) -> Html {
    html! { <!DOCTYPE html><html><head><title>Generated</title></head><body>{body}</body></html> }
}

/// A stream that opens one more gate each time it has to wait.
pub struct Generated {
    pub eager: Html,
    page: HtmlStream,
    gates: Gates,
    closed: Vec<usize>,
}

impl Generated {
    pub fn new(seed: u64, has_fallbacks: bool) -> Self {
        let mut generator = Generator {
            random: (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15),
            gates: 0,
            has_fallbacks,
        };
        let nodes: Vec<_> = (0..4).map(|_| generator.node(Within::Flow, 4)).collect();
        let mut closed: Vec<_> = (0..generator.gates).collect();
        closed.sort_by_cached_key(|_| generator.below(1000));
        let gates = Gates::new(closed.len());
        Self {
            eager: document(render(&nodes, None)),
            page: stream(|later| document(render(&nodes, Some(&(later, gates.clone()))))),
            gates,
            closed,
        }
    }
}

impl Stream for Generated {
    type Item = <HtmlStream as Stream>::Item;

    fn poll_next(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let next = Pin::new(&mut self.page).poll_next(task);
        if next.is_pending()
            && let Some(gate) = self.closed.pop()
        {
            self.gates.open(gate);
            task.waker().wake_by_ref();
        }
        next
    }
}

#[test]
fn into_html_equals_the_eager_page() {
    let mut parts = 0;
    for seed in 0..1000 {
        let mut generated = Generated::new(seed, true);
        parts += generated.closed.len();
        let mut page = pin!(generated.page.into_html());
        let html = loop {
            match page.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(html) => break html,
                Poll::Pending => generated
                    .closed
                    .pop()
                    .into_iter()
                    .for_each(|gate| generated.gates.open(gate)),
            }
        };
        assert_eq!(html, generated.eager, "seed {seed}");
    }
    assert!(parts > 5000, "{parts}");
}

#[test]
fn with_waits_alone_the_bytes_equal_the_eager_page() {
    for seed in 0..1000 {
        let mut generated = Generated::new(seed, false);
        let mut text = read(&mut generated.page).0;
        for gate in generated.closed {
            generated.gates.open(gate);
            text += &read(&mut generated.page).0;
        }
        assert_eq!(text, generated.eager.as_str(), "seed {seed}");
    }
}
