use html_runtime::{Html, component, html};

use crate::color::Color;

/// A link to bookmark or share.
#[component]
pub fn Footer(color: Color) -> Html {
    html! {
        <footer>
            Nothing is stored. To keep this colour, save the
            <a href="/?color=${color}">link to {color}</a>.
        </footer>
    }
}
