//! Enums whose values have names, so that every front end spells them alike.

/// An option with a fixed list of values. Each also implements `Display`, which gives its name.
///
/// ```
/// use fsac::{Choice, Stage};
/// assert_eq!(Stage::named("epsilon-free"), Some(Stage::EpsilonFree));
/// assert_eq!(Stage::Min.name(), "min");
/// ```
pub trait Choice: Sealed + Copy + Send + Sync + 'static {
    /// Every value. Later releases may add more.
    const ALL: &[Self];

    /// The name, and then any other that is accepted for it.
    fn names(self) -> &'static [&'static str];

    /// A line for a menu or a help text.
    fn about(self) -> &'static str;

    /// In lower case with hyphens.
    fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The value that has this among its [`names`](Self::names).
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.names().contains(&name))
    }
}

/// Not exported, so that no other crate implements [`Choice`], and that can grow.
pub trait Sealed {}

/// Defines a public enum and its [`Choice`]. A value's line of documentation is its `about`.
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        pub enum $choice:ident {
            $(#[doc = $about:literal] $(#[cfg($built:meta)])? $value:ident = $($name:literal)|+,)+
        }
        $(default $default:ident)?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $(#[doc = $about] $(#[cfg($built)])? $value,)+
        }

        impl $crate::automaton::Sealed for $choice {}

        impl $crate::automaton::Choice for $choice {
            const ALL: &[Self] = &[$($(#[cfg($built)])? Self::$value,)+];

            fn names(self) -> &'static [&'static str] {
                match self {
                    $($(#[cfg($built)])? Self::$value => &[$($name),+],)+
                }
            }

            fn about(self) -> &'static str {
                match self {
                    $($(#[cfg($built)])? Self::$value => $about.trim(),)+
                }
            }
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad($crate::automaton::Choice::name(*self))
            }
        }

        $(impl Default for $choice {
            fn default() -> Self {
                Self::$default
            }
        })?
    };
}
pub(crate) use choices;
