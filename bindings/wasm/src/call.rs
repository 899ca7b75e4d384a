//! One call of the module: its request, its settings, and the reply that it builds up.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use fsac::settings::{Cause, FromValue, InvalidSetting, Lowering, Reversal, Settings, Value};
use fsac::{Automaton, Block, Code, Compiler, Error, Input, Problem, Spelling, Stage};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::spelling;

/// What the host asks for.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Request {
    /// One of the names in `actions!`.
    pub action: String,
    host: Host,
    /// The name of the input, whose extension tells its format.
    file: Option<String>,
    /// Settings by name, and the action's own arguments. `null` leaves one out.
    options: serde_json::Map<String, serde_json::Value>,
    /// The text of each file that the input may `include`. Without this, `include` is refused.
    files: Option<BTreeMap<PathBuf, serde_json::Value>>,
}

/// Who calls, which decides how messages spell a setting.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Host {
    #[default]
    Web,
    Typst,
}

/// Where a file lies among the attachments of a reply: its start and its end, in bytes.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Attachment(usize, usize);

/// A file to download or to include.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Output {
    pub data: Attachment,
    pub extension: &'static str,
}

/// The result of an action, or of a step in one.
pub type Outcome<T> = Result<T, Failure>;

/// The problems that ended an action.
pub struct Failure(Vec<Problem>);

/// A request that is being answered.
pub struct Call<'a> {
    /// Those that no step has used yet.
    pub settings: Settings,
    /// The warnings so far.
    pub problems: Vec<Problem>,
    contents: &'a [u8],
    request: Request,
    attachments: Vec<u8>,
}

impl<'a> Call<'a> {
    /// `contents` are those of the input.
    pub fn new(request: Request, contents: &'a [u8]) -> Self {
        let mut settings = Settings::default();
        for (name, value) in request.options.iter().filter(|(_, value)| !value.is_null()) {
            settings.set(name, setting_value(value));
        }
        Self { settings, problems: Vec::new(), contents, request, attachments: Vec::new() }
    }

    pub fn input(&self) -> Input<'a> {
        Input::text(self.request.file.as_deref().unwrap_or("spec.fsa"), self.contents)
    }

    /// The input, for an action that needs it to be UTF-8.
    pub fn text(&self) -> Outcome<&'a str> {
        Ok(str::from_utf8(self.contents).map_err(|_| Problem::error(Code::Encoding, "this is not UTF-8"))?)
    }

    /// Takes an argument that the action cannot do without.
    pub fn required<T: FromValue>(&mut self, name: &'static str) -> Outcome<T> {
        let missing = || InvalidSetting { name: name.into(), cause: Cause::Type("given") };
        Ok(self.settings.take(name)?.ok_or_else(missing)?)
    }

    fn spelling(&self) -> Spelling {
        match self.request.host {
            Host::Web => spelling::web,
            Host::Typst => spelling::typst,
        }
    }

    /// A compiler with the host's spelling and files, and none of the settings.
    pub fn bare_compiler(&self) -> Compiler {
        let compiler = Compiler::new().spelling(self.spelling());
        let Some(files) = self.request.files.clone() else { return compiler };
        compiler.files(move |path| {
            let missing = || io::Error::new(io::ErrorKind::NotFound, "it is not among the `files`");
            files.get(path).and_then(|text| text.as_str()).map(Vec::from).ok_or_else(missing)
        })
    }

    /// Takes the settings for reading, and then refuses any that are left. So it comes after all steps that take some.
    pub fn compiler(&mut self) -> Outcome<Compiler> {
        let (bare, assertions) = (self.bare_compiler(), self.settings.take("assertions")?);
        let compiler = self.settings.compiler(bare)?.assertions(assertions.unwrap_or(true));
        let (warnings, spelling) = (std::mem::take(&mut self.settings).finish()?, self.spelling());
        self.problems.extend(warnings.into_iter().map(|warning| warning.spelled(spelling)));
        Ok(compiler)
    }

    /// Reads the input's block. Like [`compiler`](Self::compiler), it takes the last of the settings.
    pub fn block(&mut self) -> Outcome<Block> {
        let is_reversed = self.settings.apply::<Reversal>(false)?;
        let block = self.compiler()?.load(self.input())?;
        self.problems.extend_from_slice(block.warnings());
        Ok(if is_reversed { block.reversed()? } else { block })
    }

    /// Compiles the input's block to the stage that the settings name. It takes the last of them.
    pub fn automaton(&mut self) -> Outcome<Automaton> {
        let options = self.settings.apply::<Lowering>(Stage::Min.into())?;
        Ok(self.block()?.at(options)?)
    }

    /// Adds `output` to the reply, with its warnings.
    pub fn attach(&mut self, output: &fsac::Output) -> Attachment {
        self.problems.extend_from_slice(output.warnings());
        let start = self.attachments.len();
        self.attachments.extend_from_slice(output.as_ref());
        Attachment(start, self.attachments.len())
    }

    /// The bytes of the reply, as the crate's documentation describes them.
    pub fn reply(self, outcome: Outcome<Box<RawValue>>) -> Vec<u8> {
        let (value, problems) = match &outcome {
            Ok(value) => (value.get(), &self.problems),
            Err(Failure(problems)) => ("null", problems),
        };
        let problems: Vec<String> = problems.iter().map(Problem::to_json).collect();
        let header = format!(r#"{{"value":{value},"problems":[{}]}}"#, problems.join(","));
        [&(header.len() as u32).to_le_bytes(), header.as_bytes(), &self.attachments].concat()
    }
}

fn setting_value(json: &serde_json::Value) -> Value {
    use serde_json::Value as Json;
    match json {
        Json::Bool(flag) => Value::Flag(*flag),
        Json::Number(number) => {
            number.as_i128().map(Value::Integer).or(number.as_f64().map(Value::Number)).unwrap_or(Value::Other)
        }
        Json::String(text) => Value::Text(text.clone()),
        Json::Array(values) => Value::List(values.iter().map(setting_value).collect()),
        Json::Null | Json::Object(_) => Value::Other,
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error.problems().to_vec())
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl From<InvalidSetting> for Failure {
    fn from(invalid: InvalidSetting) -> Self {
        Problem::error(Code::Usage, invalid.to_string()).into()
    }
}
