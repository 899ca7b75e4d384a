//! 32-bit ids. Each kind of thing has its own id type, so that the compiler rejects a mix-up.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the item at `index`. It fits, because the size limits keep every count below 2³².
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
    /// The number of a symbol class: a set of symbols that label the same edges throughout an automaton.
    SymbolClass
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
    /// A state of an automaton at any stage, numbered in the order in which the states are shown to the user.
    StateId
}

/// A stage is shown with the numbering of its automaton, so the conversion keeps the number.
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
