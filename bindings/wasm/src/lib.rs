//! fsac as one WebAssembly module. It converts values, and leaves all else to the library.
//!
//! It speaks wasm-minimal-protocol, as a Typst plugin must, and the playground supplies that protocol's
//! two imports too. So there is one slow build for both, and no wasm-bindgen program to install.
//!
//! The one export is [`call`]. It takes a `Request` as JSON and the contents of the input. The reply is a
//! length in four bytes, little-endian; so many bytes of JSON with the keys `value`, which is `null` after a
//! failure, and `problems`; and then the attachments. The value refers to an attachment as `[start, end]`, so a
//! picture is never escaped, which Typst's interpreter would be slow to do.

mod automata;
mod call;
mod editing;
mod lessons;
mod menus;
mod practice;
mod spelling;
#[cfg(test)]
mod typescript;

use fsac::{Code, Problem};
use serde_json::value::{RawValue, to_raw_value};
#[cfg(target_arch = "wasm32")]
use wasm_minimal_protocol::wasm_func;

use call::{Call, Outcome, Request};

#[cfg(target_arch = "wasm32")]
wasm_minimal_protocol::initiate_protocol!();

/// Answers one request. It keeps no state, as Typst requires.
#[cfg_attr(target_arch = "wasm32", wasm_func)]
pub fn call(request: &[u8], input: &[u8]) -> Vec<u8> {
    match serde_json::from_slice::<Request>(request) {
        Ok(request) => {
            let action = request.action.clone();
            let mut call = Call::new(request, input);
            let outcome = dispatch(&action, &mut call);
            call.reply(outcome)
        }
        Err(error) => {
            let problem = Problem::error(Code::Usage, format!("the request cannot be read: {error}"));
            Call::new(Request::default(), input).reply(Err(problem.into()))
        }
    }
}

/// Lists the actions, each with its function and the type of its reply's value.
macro_rules! actions {
    ($($name:literal => $function:path => $value:ty,)+) => {
        fn dispatch(action: &str, call: &mut Call) -> Outcome<Box<RawValue>> {
            let json = match action {
                $($name => to_raw_value::<$value>(&$function(call)?),)+
                _ => return Err(Problem::error(Code::Usage, "the request names no action").into()),
            };
            Ok(json.expect("the keys of all replies are strings"))
        }

        #[cfg(test)]
        fn declare_actions(declarations: &mut typescript::Declarations) {
            $(declarations.add_action::<$value>($name);)+
        }
    };
}

actions! {
    "menus" => menus::all => menus::Menus,
    "check" => editing::check => Vec<editing::Block>,
    "highlight" => editing::highlight => Vec<editing::Highlight>,
    "format" => editing::format => String,
    "open" => editing::open => editing::Opened,
    "place" => editing::place => String,
    "size" => automata::size => automata::Size,
    "draw" => automata::draw => automata::Drawing,
    "emit" => automata::emit => call::Output,
    "run" => automata::run => automata::Runs,
    "explain" => lessons::pages => lessons::Pages,
    "emit-lesson" => lessons::emit => call::Output,
    "exercise" => lessons::exercise => String,
    "grade" => practice::grade => practice::Grade,
}
