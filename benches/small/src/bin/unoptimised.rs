//! Prints render times beside maud's. `benches/run` builds this one without optimisation.

include!("../shared.rs");

#[path = "../../../src/engines/maud.rs"]
mod maud;
#[path = "../../../src/table.rs"]
mod table;

fn beside_maud<T: ?Sized>(name: &str, data: &T, ours: fn(&T) -> String, maud: fn(&T) -> String) {
    let times = timer::side_by_side(&[&|| ours(data), &|| maud(data)]);
    let micros = |engine: usize| format!("{:.0}", times[engine] / 1000.0);
    table::row(
        name,
        [micros(0), micros(1), table::ratio(times[0] / times[1])],
    );
}

fn main() {
    table::head("debug build | html!, µs | maud, µs | ratio");
    let (orders, products) = (&*data::orders(50), &*data::products(100));
    beside_maud("admin, flat", orders, html::admin, maud::admin);
    beside_maud("admin, from a kit", orders, kit::admin, maud::admin);
    let rows = data::table(100, |column, _| column as i64);
    beside_maud("table", &*rows, html::table, maud::table);
    let paragraphs = data::prose(100, data::LATIN, 3);
    beside_maud("prose", &*paragraphs, html::prose, maud::prose);
    beside_maud("cards, as tags", products, html::cards_as_tags, maud::cards);
}
