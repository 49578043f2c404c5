include!("../shared.rs");

fn main() {
    compare(
        &*data::prose(100, data::LATIN, 3),
        html::prose,
        sailfish::prose,
    );
}
