//! How a block's states and edges are shown, where that is not just by their names.

use std::collections::BTreeMap;
use std::ops::Bound::{Included, Unbounded};

use super::{Level, ScriptedText, Style};

/// The `label` and `mark` statements of a block, by state name. An entry for a name that a stage lacks has no effect
/// there.
#[derive(Clone, Debug, Default)]
pub struct Appearance {
    /// The text to show in place of a name.
    pub labels: BTreeMap<String, ScriptedText>,
    /// The style of a state `(name, None)`, or of the arrow `(source, Some(target))`.
    pub marks: BTreeMap<(String, Option<String>), Style>,
    /// Whether `q0` is shown as q₀.
    pub has_subscripts: bool,
}

impl Appearance {
    /// Whether any state may be shown otherwise than by its name.
    pub fn changes_names(&self) -> bool {
        self.has_subscripts || !self.labels.is_empty()
    }

    /// A state's label, or else its name. In a set or a pair, each member is shown in its own way.
    pub fn shown(&self, name: &str) -> ScriptedText {
        if !self.changes_names() || !name.starts_with(['{', '(']) {
            return self.single(name);
        }
        let (mut shown, mut rest) = (ScriptedText::default(), name);
        while !rest.is_empty() {
            let length = self.first_part(rest);
            match rest[..length].strip_prefix('"').and_then(|quoted| self.labels.get(quoted.strip_suffix('"')?)) {
                Some(label) => shown.append(label),
                None => shown.append(&self.single(&rest[..length])),
            }
            rest = &rest[length..];
        }
        shown
    }

    /// As [`shown`](Self::shown), but `None` where that is the name itself.
    pub fn label(&self, name: &str) -> Option<ScriptedText> {
        let shown = self.changes_names().then(|| self.shown(name))?;
        (!shown.spans().eq([(Level::Base, name)])).then_some(shown)
    }

    pub fn state_style(&self, name: &str) -> Style {
        self.style(name, None)
    }

    pub fn arrow_style(&self, from: &str, to: &str) -> Style {
        self.style(from, Some(to))
    }

    /// The same entries for a stage whose states have other names. An entry for which `rename` gives `None` is
    /// dropped.
    pub fn renamed(&self, rename: impl Fn(&str) -> Option<String>) -> Self {
        let labels = self.labels.iter().filter_map(|(state, label)| Some((rename(state)?, label.clone())));
        let marks = self.marks.iter().filter_map(|((from, to), &style)| {
            let to = if let Some(to) = to { Some(rename(to)?) } else { None };
            Some(((rename(from)?, to), style))
        });
        Self { labels: labels.collect(), marks: marks.collect(), has_subscripts: self.has_subscripts }
    }

    /// For the same states with each arrow turned round.
    pub fn reversed(&self) -> Self {
        let turned = |((from, to), style)| match to {
            Some(to) => ((to, Some(from)), style),
            None => ((from, None), style),
        };
        Self { marks: self.marks.clone().into_iter().map(turned).collect(), ..self.clone() }
    }

    fn style(&self, from: &str, to: Option<&str>) -> Style {
        let key = (!self.marks.is_empty()).then(|| (from.to_owned(), to.map(str::to_owned)));
        key.and_then(|key| self.marks.get(&key).copied()).unwrap_or_default()
    }

    /// How a name that is no set or pair is shown.
    fn single(&self, name: &str) -> ScriptedText {
        match self.labels.get(name) {
            Some(label) => label.clone(),
            None if self.has_subscripts => ScriptedText::subscripted(name),
            None => ScriptedText::plain(name),
        }
    }

    /// The length in bytes of the next piece of a set's or pair's name: an inner set that has a label of its own, a
    /// bracket or separator, or a member.
    fn first_part(&self, rest: &str) -> usize {
        const PUNCTUATION: [char; 6] = ['{', '}', '(', ')', ',', ' '];
        if rest.starts_with(['{', '(']) {
            // No set's name is a prefix of another's. So if `rest` begins with a set that has a label, that set is
            // the last key that does not sort after `rest`.
            let last = self.labels.range::<str, _>((Unbounded, Included(rest))).next_back();
            return last
                .map(|(name, _)| name)
                .filter(|name| name.ends_with(['}', ')']) && rest.starts_with(*name))
                .map_or(1, String::len);
        }
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"'));
        quoted.map_or_else(|| rest.find(PUNCTUATION).unwrap_or(rest.len()).max(1), |length| length + 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_of_sets_are_shown_by_their_labels() {
        let labels = [("p", "x^2"), ("a,b", "c"), ("{r,s}", "A")];
        let labels = labels.map(|(name, label)| (name.to_owned(), ScriptedText::parse(label).unwrap())).into();
        let appearance = Appearance { labels, has_subscripts: true, ..Appearance::default() };
        let shown = ["p", "pp", "{p,q1}", "(p, q1)", r#"{"a,b",p}"#, "{r,s}", "{{p},{r,s}}", "{é"];
        let shown = shown.map(|name| appearance.shown(name).unicode());
        assert_eq!(shown, ["x²", "pp", "{x²,q₁}", "(x², q₁)", "{c,x²}", "A", "{{x²},A}", "{é"]);
    }
}
