include!("../shared.rs");

fn main() {
    compare(
        &*data::table(10, |_, random| random.integer()),
        html::table,
        sailfish::table,
    );
}
