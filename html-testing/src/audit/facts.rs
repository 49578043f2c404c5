//! What WAI-ARIA and "ARIA in HTML" say of roles, attributes and elements.
//!
//! Lists are words between spaces. Where ARIA 1.1 allowed more than 1.2 does, it is still allowed.

use super::view::is_among;

pub(super) struct Attribute {
    pub name: &'static str,
    pub kind: Kind,
    roles: Roles,
}

/// ARIA §6.2.4, "Value".
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Token(&'static str),
    Tokens(&'static str),
    /// With its least value.
    Integer(i64),
    Number,
    Ids,
    Text,
}

#[derive(Clone, Copy)]
enum Roles {
    Global,
    Only(&'static str),
    AllBut(&'static str),
}

impl Attribute {
    pub(super) fn is_global(&self) -> bool {
        matches!(self.roles, Roles::Global)
    }

    pub(super) fn is_allowed_on(&self, role: Option<&str>) -> bool {
        match (self.roles, role) {
            (Roles::Global, _) => true,
            (_, None) => false,
            (Roles::Only(roles), Some(role)) => is_among(role, roles),
            (Roles::AllBut(roles), Some(role)) => !is_among(role, roles),
        }
    }
}

/// The attribute with this whole name, such as `aria-label`.
pub(super) fn attribute(name: &str) -> Option<&'static Attribute> {
    let name = name.strip_prefix("aria-")?;
    ATTRIBUTES.iter().find(|attribute| attribute.name == name)
}

#[rustfmt::skip]
pub(super) const ATTRIBUTES: &[Attribute] = {
    use Kind::{Ids, Integer, Number, Text, Token, Tokens};
    use Roles::{AllBut, Global, Only};
    const fn a(name: &'static str, kind: Kind, roles: Roles) -> Attribute {
        Attribute { name, kind, roles }
    }
    const BOOLEAN: Kind = Token("true false");
    const OPTIONAL: Kind = Token("true false undefined");
    const TRISTATE: Kind = Token("true false mixed undefined");
    const CELLS: Roles = Only("cell columnheader gridcell rowheader");
    const CELLS_AND_ROWS: Roles = Only("cell columnheader gridcell row rowheader");
    const TABLES: Roles = Only("grid table treegrid");
    const RANGES: Roles = Only("meter progressbar scrollbar separator slider spinbutton");
    const TEXT_FIELDS: Roles = Only("searchbox textbox");
    const ITEMS: Roles =
        Only("article comment listitem menuitem menuitemcheckbox menuitemradio option radio row tab treeitem");
    &[
        a("actions", Ids, Global),
        a("activedescendant", Ids, Only(
            "application combobox grid group listbox menu menubar radiogroup row searchbox spinbutton tablist \
             textbox toolbar tree treegrid",
        )),
        a("atomic", BOOLEAN, Global),
        a("autocomplete", Token("inline list both none"), Only("combobox searchbox textbox")),
        a("braillelabel", Text, Global),
        a("brailleroledescription", Text, Global),
        a("busy", BOOLEAN, Global),
        a("checked", TRISTATE, Only("checkbox menuitemcheckbox menuitemradio option radio switch treeitem")),
        a("colcount", Integer(-1), TABLES),
        a("colindex", Integer(1), CELLS_AND_ROWS),
        a("colspan", Integer(1), CELLS),
        a("controls", Ids, Global),
        // Any other word means `true`.
        a("current", Text, Global),
        a("describedby", Ids, Global),
        a("description", Text, Global),
        a("details", Ids, Global),
        a("disabled", BOOLEAN, Global),
        a("dropeffect", Tokens("copy execute link move none popup"), Global),
        a("errormessage", Ids, Global),
        a("expanded", OPTIONAL, AllBut(
            "blockquote caption code comment deletion emphasis generic graphics-document graphics-object \
             graphics-symbol insertion mark meter none option paragraph radio rowgroup scrollbar searchbox \
             sectionfooter sectionheader separator slider spinbutton strong subscript suggestion superscript \
             textbox time",
        )),
        a("flowto", Ids, Global),
        a("grabbed", OPTIONAL, Global),
        a("haspopup", Token("true false menu listbox tree grid dialog"), Global),
        a("hidden", OPTIONAL, Global),
        a("invalid", Token("true false grammar spelling"), Global),
        a("keyshortcuts", Text, Global),
        a("label", Text, Global),
        a("labelledby", Ids, Global),
        a("level", Integer(1), Only("comment grid heading listitem row tablist treegrid treeitem")),
        a("live", Token("assertive off polite"), Global),
        a("modal", BOOLEAN, Only("alertdialog dialog")),
        a("multiline", BOOLEAN, TEXT_FIELDS),
        a("multiselectable", BOOLEAN, Only("grid listbox tablist tree treegrid")),
        a("orientation", Token("horizontal vertical undefined"), Only(
            "combobox listbox menu menubar radiogroup scrollbar separator slider tablist toolbar tree treegrid",
        )),
        a("owns", Ids, Global),
        a("placeholder", Text, TEXT_FIELDS),
        a("posinset", Integer(1), ITEMS),
        a("pressed", TRISTATE, Only("button")),
        a("readonly", BOOLEAN, Only(
            "checkbox columnheader combobox grid gridcell listbox menuitemcheckbox menuitemradio radiogroup \
             rowheader searchbox slider spinbutton switch textbox treegrid",
        )),
        a("relevant", Tokens("additions all removals text"), Global),
        a("required", BOOLEAN, Only(
            "checkbox columnheader combobox gridcell listbox radio radiogroup rowheader searchbox slider \
             spinbutton switch textbox tree treegrid",
        )),
        a("roledescription", Text, Global),
        a("rowcount", Integer(-1), TABLES),
        a("rowindex", Integer(1), CELLS_AND_ROWS),
        a("rowspan", Integer(0), CELLS),
        a("selected", OPTIONAL, Only("columnheader gridcell option row rowheader tab treeitem")),
        a("setsize", Integer(-1), ITEMS),
        a("sort", Token("ascending descending none other"), Only("columnheader rowheader")),
        a("valuemax", Number, RANGES),
        a("valuemin", Number, RANGES),
        a("valuenow", Number, RANGES),
        a("valuetext", Text, RANGES),
    ]
};

/// ARIA §5.3.1.
pub(super) const ABSTRACT_ROLES: &str = "command composite input landmark range roletype section sectionhead select structure widget window";

/// The roles of a single control.
pub(super) const WIDGETS: &str = "button checkbox combobox gridcell link listbox menuitem menuitemcheckbox \
    menuitemradio option progressbar radio scrollbar searchbox slider spinbutton switch tab textbox treeitem";

/// ARIA §5.2.9, "Presentational Children".
pub(super) const LEAVES: &str = "button checkbox graphics-symbol img math menuitemcheckbox menuitemradio meter \
    option progressbar radio scrollbar separator slider switch tab";

/// The roles that may not have a name.
pub(super) const NAMELESS_ROLES: &str = "caption code deletion emphasis generic insertion mark none paragraph strong subscript suggestion superscript";

/// "ARIA in HTML" §4: the elements that may not have a name unless they have a role.
pub(super) const NAMELESS_ELEMENTS: &str = "a abbr area b bdi bdo body caption cite code data dd del div em \
    figcaption i ins kbd label legend mark p pre q rp rt s samp small span strong sub sup time u var";

/// "ARIA in HTML" §4: the elements that take no ARIA attribute, or only `aria-hidden`.
pub(super) const PLAIN_ELEMENTS: &str = "br col colgroup html map picture slot source track wbr";

/// ARIA §5.2.2, "Required States and Properties".
pub(super) fn required_attributes(role: &str) -> &'static [&'static str] {
    match role {
        "checkbox" | "menuitemcheckbox" | "menuitemradio" | "radio" | "switch" => &["aria-checked"],
        "combobox" => &["aria-expanded", "aria-controls"],
        "heading" => &["aria-level"],
        "meter" | "scrollbar" | "separator" | "slider" => &["aria-valuenow"],
        _ => &[],
    }
}

/// ARIA §5.2.6, "Required Owned Elements".
pub(super) fn required_children(role: &str) -> Option<&'static str> {
    Some(match role {
        "feed" => "article",
        "grid" | "table" | "treegrid" => "row rowgroup",
        "list" => "listitem",
        "listbox" => "option group",
        "menu" | "menubar" => "menuitem menuitemcheckbox menuitemradio group menu separator",
        "row" => "cell columnheader gridcell rowheader",
        "rowgroup" => "row",
        "suggestion" => "insertion deletion",
        "tablist" => "tab",
        "tree" => "treeitem group",
        _ => return None,
    })
}

/// ARIA §5.2.7, "Required Context Role".
pub(super) fn required_parents(role: &str) -> Option<&'static str> {
    Some(match role {
        "caption" => "figure grid table treegrid",
        "cell" | "columnheader" | "gridcell" | "rowheader" => "row",
        "listitem" => "list",
        "menuitem" | "menuitemcheckbox" | "menuitemradio" => "menu menubar",
        "option" => "listbox",
        "row" => "grid rowgroup table treegrid",
        "rowgroup" => "grid table treegrid",
        "tab" => "tablist",
        "treeitem" => "tree",
        _ => return None,
    })
}
