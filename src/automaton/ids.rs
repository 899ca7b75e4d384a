//! 32-bit ids, a type for each thing that they number.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The size limits keep every count below 2³².
            #[inline]
            pub fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A symbol's position in its alphabet.
    Symbol
}
id! {
    /// A set of symbols that behave alike.
    Class
}
id! {
    /// A state of a nondeterministic automaton.
    NfaState
}
id! {
    /// A state of a deterministic automaton.
    DfaState
}
id! {
    /// A state of an automaton at any stage, by its place in the order shown.
    StateId
}

/// A stage keeps the numbering of the automaton that it shows.
impl From<NfaState> for StateId {
    fn from(state: NfaState) -> Self {
        Self(state.0)
    }
}

impl From<DfaState> for StateId {
    fn from(state: DfaState) -> Self {
        Self(state.0)
    }
}
