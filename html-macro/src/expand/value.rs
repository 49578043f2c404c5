//! Holes outside content: each goes to its place's escaper, and has its kind checked.

use std::fmt::Debug;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{Code, at, local, receiver, slots};
use html_syntax::facts::rules::{Rule, UrlRule};
use html_syntax::tree::{Escaper, Hole, Needs, Part, Place, Plan, Scope, Step};

/// Mirrors the run-time type of this name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Host {
    Attribute,
    Element,
}

impl Code<'_> {
    /// The path of a variant of one of the enums that html-runtime shares.
    pub(super) fn variant(&self, enumeration: &str, variant: impl Debug) -> TokenStream {
        let private = &self.private;
        let [enumeration, variant] =
            [enumeration, &format!("{variant:?}")].map(|name| Ident::new(name, Span::call_site()));
        quote!(#private::#enumeration::#variant)
    }

    pub(super) fn rule(&self, rule: Rule) -> TokenStream {
        let Rule::Url(rule) = rule else {
            return self.variant("Rule", rule);
        };
        let (private, rule) = (&self.private, self.variant("UrlRule", rule));
        quote!(#private::Rule::Url(#rule))
    }

    /// Where a report of a blocked value points, for a hole that can block one.
    pub(super) fn site(&self, hole: Option<&Hole>) -> TokenStream {
        let private = &self.private;
        let hole = hole.filter(|_| slots::has_places());
        let Some((file, line, column)) = hole.map(|hole| hole.location.position()) else {
            return quote!(#private::Site::NONE);
        };
        let [line, column] = [line, column].map(Literal::usize_unsuffixed);
        quote!(#private::Site::at(#file, #line, #column))
    }

    pub(super) fn put(&mut self, hole: &Hole, place: Place, sink: &TokenStream, is_style: bool) {
        self.on_line(&hole.location, |code| {
            code.put_here(hole, place, sink, is_style)
        });
    }

    fn put_here(&mut self, hole: &Hole, place: Place, sink: &TokenStream, is_style: bool) {
        if !self.is_sound {
            return self.mention(hole);
        }
        let mut sink = sink.clone();
        for (is_around, variable) in [
            (place.is_recorded, "__html_recording"),
            (self.has_reader, "__html_reader"),
        ] {
            if is_around {
                let variable = local(variable);
                sink = quote!(#variable.hole(#sink));
            }
        }
        let sink = self.inlined_or_apart(sink);
        let (span, value) = (at(hole.location.span), receiver(hole));
        let style = is_style.then(|| {
            let site = self.site(Some(hole));
            quote_spanned!(span=> .__style(#site))
        });
        let (warning, name) = place
            .is_in_name
            .then(|| super::policy::warning_in_name(&hole.location))
            .unzip();
        let policy = self.policy(place, &hole.location);
        let mut put = quote_spanned!(span=> #value.__hole()#style #name.__put(#sink));
        if place.may_start_script {
            let (watcher, kind) = (local("__html_start"), local("__html_kind"));
            put = quote_spanned!(span=> match #put { #kind => #watcher.mark(#kind) });
        }
        let statement = quote_spanned!(span=> #policy(#put););
        self.statement(match warning {
            Some(warning) => quote!({ #warning #statement }),
            None => statement,
        });
        self.size += 16;
    }

    pub(super) fn parts(&mut self, parts: &[Part], host: Host) {
        if !parts.iter().any(|part| matches!(part, Part::Open(_))) {
            return parts.iter().for_each(|part| self.part(part, host, None));
        }
        // The scopes' variables get a block. Markup that is waiting goes in, to merge with more.
        let is_literal = |part: &&Part| matches!(part, Part::Literal(_));
        let (scoped, after) =
            parts.split_at(parts.len() - parts.iter().rev().take_while(is_literal).count());
        let waiting = std::mem::take(&mut self.markup);
        let statements = self.apart(|code| {
            code.markup = waiting;
            let mut last_hole = None;
            for part in scoped {
                if let Part::Hole(hole, _) = part {
                    last_hole = Some(hole);
                }
                code.part(part, host, last_hole);
            }
        });
        self.statement(quote!({ #statements }));
        self.parts(after, host);
    }

    fn part(&mut self, part: &Part, host: Host, last_hole: Option<&Hole>) {
        let (private, out) = (&self.private, &self.out);
        let (url, css, start) = (
            || local("__html_url"),
            || local("__html_css"),
            || local("__html_start"),
        );
        let statement = match part {
            Part::Literal(text) if host == Host::Element => return self.markup.push_str(text),
            Part::Literal(text) => return self.markup.push_str(&text.replace('"', "&quot;")),
            Part::Hole(hole, place) => {
                if is_plain(place) && !self.has_reader && self.choice(hole, "", "") {
                    return;
                }
                return self.put(hole, *place, &self.sink(hole, place.escaper, host), false);
            }
            Part::Open(Scope::Url(_)) => {
                // Markup that is still waiting lies before the URL, and merges with its start.
                let (url, waiting) = (url(), slots::number(self.markup.len()));
                return self
                    .statements
                    .extend(quote!(let mut #url = #private::Url::new(#out, #waiting);));
            }
            Part::Open(Scope::CssUrl) => {
                let (url, host) = (url(), self.variant("Host", host));
                quote!(let mut #url = #private::Url::in_css(#out, #host);)
            }
            Part::Open(Scope::CssValue) => {
                let (css, host) = (css(), self.variant("Host", host));
                quote!(let mut #css = #private::Css::new(#out, #host);)
            }
            Part::Open(Scope::NoScriptPrefix) => {
                let start = start();
                quote!(let mut #start = #private::NoPrefix::new(#out);)
            }
            Part::Close(scope @ (Scope::Url(_) | Scope::CssUrl)) => {
                let rule = if let Scope::Url(rule) = scope {
                    *rule
                } else {
                    UrlRule::Image
                };
                let (url, rule) = (url(), self.variant("UrlRule", rule));
                let site = self.site(last_hole);
                quote!(#url.finish(#out, #rule, #site);)
            }
            Part::Close(Scope::CssValue) => {
                let (css, site) = (css(), self.site(last_hole));
                quote!(#css.finish(#out, #site);)
            }
            Part::Close(Scope::NoScriptPrefix) => {
                let start = start();
                quote!(#start.finish(#out);)
            }
            Part::Open(Scope::MergedObject | Scope::CommaItem) => {
                let start = local("__html_from");
                quote!(let #start = #private::len(#out);)
            }
            Part::Close(Scope::MergedObject) => {
                let start = local("__html_from");
                quote!(#private::merged_object(#out, #start);)
            }
            Part::Close(Scope::CommaItem) => {
                let start = local("__html_from");
                quote!(#private::comma_item(#out, #start);)
            }
            Part::Open(Scope::Recording) => {
                let recording = local("__html_recording");
                quote!(let mut #recording = #private::Recording::default();)
            }
            Part::Close(Scope::Recording) => return,
            Part::Defer(plans) => {
                let (tag, recording) = (local("__html_tag"), local("__html_recording"));
                let plans = plans.iter().map(|plan| self.plan(plan));
                quote!(#tag.defer(#recording, &[#(#plans),*]);)
            }
        };
        self.statement(statement);
    }

    fn plan(&self, (rule, steps): &Plan) -> TokenStream {
        let (private, rule) = (&self.private, self.variant("UrlRule", rule));
        let steps = steps.iter().map(|step| match step {
            Step::Literal(text) => {
                let text = text.replace('"', "&quot;");
                quote!(#private::Step::Literal(#text))
            }
            Step::Hole(part) => {
                let part = self.variant("UrlPart", part);
                quote!(#private::Step::Hole(#part))
            }
            _ => self.variant("Step", step),
        });
        quote!((#rule, &[#(#steps),*]))
    }

    fn sink(&self, hole: &Hole, escaper: Escaper, host: Host) -> TokenStream {
        let site = self.site(Some(hole));
        let (private, out) = (&self.private, &self.out);
        match escaper {
            Escaper::Plain => quote!(#private::Plain(#out)),
            Escaper::Setting => quote!(#private::Setting(#out, #site)),
            Escaper::Trigger => quote!(#private::Trigger(#out, #site)),
            Escaper::Srcdoc => quote!(#private::Srcdoc(#out)),
            Escaper::Url(part) => {
                let (url, part) = (local("__html_url"), self.variant("UrlPart", part));
                quote!(#url.hole(#out, #part))
            }
            Escaper::CssDeclarations => {
                let host = self.variant("Host", host);
                quote!(#private::DeclarationList(#out, #host, #site))
            }
            Escaper::Css(part) => {
                let (css, part) = (local("__html_css"), self.variant("CssPart", part));
                quote!(#css.hole(#out, #part))
            }
            Escaper::Commas => quote!(#private::Commas(#out)),
            Escaper::Js(script, dialect) => {
                let (host, script) = (self.variant("Host", host), self.variant("Script", script));
                let dialect = self.variant("Dialect", dialect);
                quote!(#private::Js(#out, #host, #script, #dialect, #site))
            }
            Escaper::Hyperscript(part) => {
                let (host, part) = (
                    self.variant("Host", host),
                    self.variant("Hyperscript", part),
                );
                quote!(#private::InHyperscript(#out, #host, #part, #site))
            }
        }
    }
}

/// Whether ordinary text is written there as it is, and nothing needs to know of it.
fn is_plain(place: &Place) -> bool {
    matches!((place.escaper, place.needs), (Escaper::Plain, Needs::Text))
        && !place.is_recorded
        && !place.may_start_script
}
