//! Each workload: its data, and a renderer for each engine.

use std::borrow::Borrow;
use std::hint::black_box;
use std::rc::Rc;

use crate::data::{self, LATIN, NON_LATIN};
use crate::dom;
use crate::engines::{askama, html, hypertext, kit, maud, sailfish, topcoat};

pub const ENGINES: [&str; 6] = [
    "html!",
    "sailfish",
    "askama",
    "hypertext",
    "maud",
    "Topcoat",
];

pub type Renderer = Box<dyn Fn() -> String>;

type RenderFn<T> = fn(&T) -> String;

pub struct Workload {
    pub name: &'static str,
    /// In the order of `ENGINES`.
    pub renderers: [Option<Renderer>; ENGINES.len()],
}

fn workload<T: ?Sized + 'static>(
    name: &'static str,
    data: impl Borrow<T> + 'static,
    engines: [Option<RenderFn<T>>; ENGINES.len()],
) -> Workload {
    let data = Rc::new(data);
    let renderers = engines.map(|engine| {
        let (engine, data) = (engine?, data.clone());
        Some(Box::new(move || engine(black_box((*data).borrow()))) as Renderer)
    });
    Workload { name, renderers }
}

macro_rules! engines {
    ($page:ident) => {
        engines!(html::$page, $page)
    };
    ($ours:path, $page:ident) => {
        engines!($ours, $page, None)
    };
    ($ours:path, $page:ident, $topcoat:expr) => {
        [
            Some($ours),
            Some(sailfish::$page),
            Some(askama::$page),
            Some(hypertext::$page),
            Some(maud::$page),
            $topcoat,
        ]
    };
}

/// The main workloads, with `times` as much data.
pub fn main(times: usize) -> Vec<Workload> {
    let count = 100 * times;
    let products = || data::products(count as u32);
    vec![
        workload(
            "admin, flat",
            data::orders(count / 2),
            engines!(html::admin, admin, Some(topcoat::admin)),
        ),
        workload(
            "admin, from a kit",
            data::orders(count / 2),
            engines!(kit::admin, admin, Some(topcoat::admin_from_a_kit)),
        ),
        workload(
            "table",
            data::table(count, |column, _| column as i64),
            engines!(table),
        ),
        workload(
            "integers",
            data::table(count / 10, |_, random| random.integer()),
            engines!(table),
        ),
        workload("teams", data::league(4 * times, LATIN, 0), engines!(teams)),
        workload("prose", data::prose(count, LATIN, 3), engines!(prose)),
        workload(
            "cards, as tags",
            products(),
            engines!(html::cards_as_tags, cards),
        ),
        workload(
            "cards, as functions",
            products(),
            engines!(html::cards_as_functions, cards),
        ),
        workload(
            "form",
            data::fields(count as u32 / 5),
            [Some(html::form), None, None, None, Some(maud::form), None],
        ),
    ]
}

/// The same templates on other data.
pub fn variations() -> Vec<Workload> {
    let table = |name, cell: fn(u64) -> i64| {
        let rows = data::table(100, |_, random| cell(random.bits()));
        workload(name, rows, engines!(table))
    };
    let prose = |name, alphabet, percent| {
        workload(name, data::prose(100, alphabet, percent), engines!(prose))
    };
    let teams = |name, alphabet, percent| {
        workload(name, data::league(4, alphabet, percent), engines!(teams))
    };
    vec![
        workload("admin, 2,000 orders", data::orders(2000), engines!(admin)),
        table("table, 1 to 6 digits", |bits| {
            (bits % 1_000_000 / 10_u64.pow((bits >> 40) as u32 % 6)) as i64
        }),
        table("table, negative", |bits| -((bits % 10_000) as i64)),
        table("table, 64-bit", |bits| bits as i64),
        teams("teams, non-Latin", NON_LATIN, 0),
        teams("teams, 20% specials", LATIN, 20),
        prose("prose, no specials", LATIN, 0),
        prose("prose, 30% specials", LATIN, 30),
        prose("prose, non-Latin", NON_LATIN, 3),
    ]
}

impl Workload {
    pub fn ours(&self) -> &dyn Fn() -> String {
        self.renderers[0]
            .as_deref()
            .expect("html! has every workload")
    }

    /// Panics unless every engine's output parses to the same DOM.
    pub fn check(&self) {
        // A line break between two component tags is a space, which between cells means nothing.
        let page = |render: &Renderer| render().replace("</td> <td", "</td><td");
        let pages = self
            .renderers
            .each_ref()
            .map(|render| render.as_ref().map(page));
        let ours = pages[0].as_ref().expect("html! has every workload");
        for (engine, page) in ENGINES.iter().zip(&pages) {
            let difference = page.as_ref().and_then(|page| dom::difference(ours, page));
            assert_eq!(
                difference, None,
                "{}: {engine} renders another DOM",
                self.name
            );
        }
    }
}
