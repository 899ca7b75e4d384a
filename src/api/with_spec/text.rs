//! Showing users' text safely, as the library's own messages do, and colouring a spec. Needs the feature `spec`.

pub use crate::automaton::show::{cited, counted, visible};
pub use crate::emit::json::string as json_string;
pub use crate::source::user_input::trimmed;
pub use crate::spec::quote::token as spec_token;
pub use crate::spec::{Highlight, highlights};
