//! Python's values as the library's.

use std::ops::Deref;
use std::path::{Path, PathBuf};

use fsac::{Code, Mention};
use fsac_settings::{Mistake, MistakeKind, Settings, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString, PyTuple};

use crate::problems;

/// `from` is a keyword in Python.
fn keyword(setting: &str) -> String {
    if setting == "from" { "format".into() } else { setting.replace('-', "_") }
}

pub fn spelling(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name, value, .. } => {
            let is_bare = |value: &str| value.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase());
            let value = value.as_ref().map(|value| if is_bare(value) { value.clone() } else { format!("{value:?}") });
            format!("{}={}", keyword(name), value.unwrap_or_default())
        }
        Mention::Action("new") => "fsac new FILE.fsa".into(),
        Mention::Action("pack") => "Table.save()".into(),
        Mention::Action("compile") => "emit()".into(),
        Mention::Action(method) => format!("{method}()"),
        _ => format!("{mention:?}"),
    }
}

pub type Keywords<'py> = Bound<'py, PyDict>;

/// Lets `take` use the keyword arguments, and refuses any that it leaves. `None` is as good as absent.
pub fn settings<T>(
    py: Python,
    keywords: Option<&Keywords>,
    take: impl FnOnce(&mut Settings) -> Result<T, Mistake>,
) -> PyResult<T> {
    let mut settings = Settings::default();
    for (name, given) in keywords.into_iter().flatten().filter(|(_, given)| !given.is_none()) {
        let name = name.extract::<Query>()?.replace('_', "-");
        settings.set(if name == "format" { "from" } else { &name }, value(&given, true)?);
    }
    let taken = take(&mut settings).and_then(|taken| settings.finish().map(|()| taken));
    taken.map_err(|mistake| match mistake.kind {
        MistakeKind::Value(_) => problems::error(py, Code::Usage, mistake.describe(keyword)),
        _ => PyTypeError::new_err(mistake.describe(keyword)),
    })
}

/// For a setting that a positional argument has made already.
pub fn refuse_keyword(keywords: Option<&Keywords>, name: &str) -> PyResult<()> {
    match keywords.map_or(Ok(false), |keywords| keywords.contains(name))? {
        true => Err(PyTypeError::new_err(format!("`{name}` is the first argument here"))),
        false => Ok(()),
    }
}

/// A positional argument that is one of the library's choices.
pub fn choice<C: fsac::Choice>(py: Python, name: &'static str, given: &str) -> PyResult<C> {
    settings(py, None, |settings| {
        settings.set(name, Value::Text(given.into()));
        Ok(settings.take::<fsac_settings::Named<C>>(name)?.expect("it was just set").0)
    })
}

fn value(given: &Bound<PyAny>, may_be_list: bool) -> PyResult<Value> {
    let is_collection = given.is_instance_of::<PyList>()
        || given.is_instance_of::<PyTuple>()
        || given.is_instance_of::<PySet>()
        || given.is_instance_of::<PyFrozenSet>();
    Ok(if let Ok(flag) = given.cast::<PyBool>() {
        Value::Flag(flag.is_true())
    } else if given.is_instance_of::<PyString>() {
        Value::Text(given.extract::<Text>()?.into())
    } else if is_collection && may_be_list {
        Value::List(given.try_iter()?.map(|item| value(&item?, false)).collect::<PyResult<_>>()?)
    } else if let Ok(path) = given.extract::<PathBuf>() {
        Value::Text(path.to_string_lossy().into_owned())
    } else {
        // No setting takes an empty list of lists, so this is reported with the setting's name.
        given.extract().map_or(Value::List(vec![Value::List(Vec::new())]), Value::Number)
    })
}

/// A `str` that is to be stored or compiled, so a lone surrogate in it is an error.
pub struct Text(String);

/// A `str` to look for. A lone surrogate becomes U+FDD0, which keeps the offsets. Unlike U+FFFD, that is
/// reserved for a program's own use, so real word lists lack it.
pub struct Query(String);

/// Lends the UTF-8 of `text` to `read`, or `None` if it has a lone surrogate. The stable ABI of Python
/// 3.9 has no way to borrow it, so this saves at least a second copy.
#[inline]
pub fn with_utf8<T>(text: &Bound<PyString>, read: impl FnOnce(Option<&str>) -> T) -> T {
    let bytes = text.encode_utf8().ok();
    // SAFETY: Python's strict encoder made these bytes, and it refuses surrogates. Checking them again
    // takes a tenth of `word in table`.
    read(bytes.as_ref().map(|bytes| unsafe { str::from_utf8_unchecked(bytes.as_bytes()) }))
}

pub fn surrogate_error(py: Python) -> PyErr {
    problems::error(py, Code::Encoding, "the text has a lone surrogate, which is no character")
}

impl FromPyObject<'_, '_> for Text {
    type Error = PyErr;

    fn extract(given: Borrowed<PyAny>) -> PyResult<Self> {
        with_utf8(&*given.cast()?, |text| text.map(str::to_owned)).map(Self).ok_or_else(|| surrogate_error(given.py()))
    }
}

impl FromPyObject<'_, '_> for Query {
    type Error = PyErr;

    fn extract(given: Borrowed<PyAny>) -> PyResult<Self> {
        let text = given.cast::<PyString>()?;
        if let Some(sound) = with_utf8(&text, |text| text.map(str::to_owned)) {
            return Ok(Self(sound));
        }
        let units = given.py().get_type::<PyString>().call_method1("encode", (text, "utf-32-le", "surrogatepass"))?;
        let (units, _) = units.cast::<PyBytes>()?.as_bytes().as_chunks();
        Ok(Self(units.iter().map(|&unit| char::from_u32(u32::from_le_bytes(unit)).unwrap_or('\u{FDD0}')).collect()))
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.0
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Deref for Query {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Query {
    fn as_ref(&self) -> &str {
        self
    }
}

/// A string would pass for an iterable of its characters, which nobody means.
pub fn iterable<'py>(given: &Bound<'py, PyAny>, of_what: &str) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
    if given.is_instance_of::<PyString>() || given.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err(format!("expected an iterable of {of_what}, not one string")));
    }
    given.try_iter()
}

/// In lower case, as the library's lists of formats have it.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Replaces the file whole or not at all.
pub fn save(py: Python, path: &Path, contents: &[u8]) -> PyResult<()> {
    py.import("fsac._files")?.call_method1("replace", (path, PyBytes::new(py, contents))).map(drop)
}

/// `str` for a text format and `bytes` for any other.
pub fn output<'py>(py: Python<'py>, output: &fsac::Output, is_text: bool) -> PyResult<Bound<'py, PyAny>> {
    problems::warn(py, output.warnings())?;
    Ok(if is_text {
        PyString::new(py, &output.to_string()).into_any()
    } else {
        PyBytes::new(py, output.as_ref()).into_any()
    })
}
