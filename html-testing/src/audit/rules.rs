//! Every rule, by name.

use super::view::Part;
use super::{attributes, focus, names, ownership, structure};
use Reach::{Exposed, HiddenToo};

/// The elements that a rule is asked about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those that a screen reader is told of.
    Exposed,
    HiddenToo,
}

/// Gives the fix if the element breaks the rule.
type Check = fn(&Part<'_>) -> Option<String>;

pub(super) const RULES: &[(&str, Reach, Check)] = &[
    ("area-alt", HiddenToo, names::area),
    ("aria-allowed-attr", Exposed, attributes::allowed),
    ("aria-command-name", Exposed, names::command),
    ("aria-conditional-attr", Exposed, attributes::conditional),
    ("aria-deprecated-role", Exposed, attributes::deprecated_role),
    ("aria-dialog-name", Exposed, names::dialog),
    ("aria-hidden-body", HiddenToo, focus::hidden_body),
    ("aria-hidden-focus", HiddenToo, focus::hidden),
    ("aria-input-field-name", Exposed, names::input_field),
    ("aria-meter-name", Exposed, |part| {
        names::widget(part, &["meter"])
    }),
    ("aria-progressbar-name", Exposed, |part| {
        names::widget(part, &["progressbar"])
    }),
    ("aria-prohibited-attr", Exposed, attributes::prohibited),
    ("aria-required-attr", Exposed, attributes::required),
    ("aria-required-children", Exposed, ownership::children),
    ("aria-required-parent", Exposed, ownership::parent),
    ("aria-roles", Exposed, attributes::roles),
    ("aria-tab-name", Exposed, |part| {
        names::widget(part, &["tab"])
    }),
    ("aria-toggle-field-name", Exposed, names::toggle_field),
    ("aria-tooltip-name", Exposed, |part| {
        names::widget(part, &["tooltip"])
    }),
    ("aria-treeitem-name", Exposed, |part| {
        names::widget(part, &["treeitem"])
    }),
    ("aria-valid-attr", Exposed, attributes::known),
    ("aria-valid-attr-value", Exposed, attributes::values),
    ("button-name", Exposed, names::button),
    ("definition-list", Exposed, structure::definition_list),
    ("dlitem", Exposed, structure::definition_item),
    ("document-title", Exposed, structure::title),
    ("duplicate-id-aria", HiddenToo, structure::duplicate_id),
    ("frame-title", Exposed, names::frame),
    ("html-has-lang", Exposed, structure::has_language),
    ("html-lang-valid", Exposed, structure::page_language),
    ("html-xml-lang-mismatch", Exposed, structure::two_languages),
    ("image-alt", Exposed, names::image),
    ("input-button-name", Exposed, names::input_button),
    ("input-image-alt", Exposed, names::input_image),
    ("label", Exposed, names::field),
    ("link-name", Exposed, names::link),
    ("list", Exposed, structure::list),
    ("listitem", Exposed, structure::list_item),
    ("nested-interactive", Exposed, focus::nested),
    ("object-alt", Exposed, names::object),
    ("role-img-alt", Exposed, names::image_role),
    ("scope-attr-valid", Exposed, structure::scope),
    ("select-name", Exposed, names::select),
    ("summary-name", Exposed, names::summary),
    ("svg-img-alt", Exposed, names::drawing),
    ("td-headers-attr", Exposed, structure::headers),
    ("valid-lang", Exposed, structure::part_language),
];
