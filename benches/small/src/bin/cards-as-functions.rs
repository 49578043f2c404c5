include!("../shared.rs");

fn main() {
    compare(
        &*data::products(100),
        html::cards_as_functions,
        sailfish::cards,
    );
}
