include!("../shared.rs");

fn main() {
    compare(
        &data::league(4, data::LATIN, 0),
        html::teams,
        sailfish::teams,
    );
}
