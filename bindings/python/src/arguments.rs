//! Python's values as the library's.

use std::ops::Deref;
use std::path::PathBuf;

use fsac::Code;
use fsac::settings::{Cause, InvalidSetting, Named, Settings, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString, PyTuple};

use crate::problems;
use crate::spelling::keyword;

/// A function's `**options`.
pub type Keywords<'py> = Bound<'py, PyDict>;

/// Lets `take` use the keyword arguments, and refuses any that it leaves. `None` is as good as absent.
pub fn settings<T>(
    py: Python,
    keywords: Option<&Keywords>,
    take: impl FnOnce(&mut Settings) -> Result<T, InvalidSetting>,
) -> PyResult<T> {
    let mut settings = Settings::default();
    for (name, given) in keywords.into_iter().flatten().filter(|(_, given)| !given.is_none()) {
        let name = name.extract::<Query>()?.replace('_', "-");
        settings.set(if name == "format" { "from" } else { &name }, value(&given, true)?);
    }
    let taken = take(&mut settings).and_then(|taken| settings.finish().map(|warnings| (taken, warnings)));
    let (taken, warnings) = taken.map_err(|invalid| match invalid.cause {
        Cause::Value(_) => problems::error(py, Code::Usage, invalid.describe(keyword)),
        _ => PyTypeError::new_err(invalid.describe(keyword)),
    })?;
    problems::warn(py, &warnings).map(|()| taken)
}

/// Fails if `keywords` has `name`, a setting that the function takes as its first argument.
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
        Ok(settings.take::<Named<C>>(name)?.expect("it was just set").0)
    })
}

/// The value of a setting. Lists do not nest, so only the outermost value `may_be_list`.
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
        Value::Path(path)
    } else if let Ok(integer) = given.extract() {
        Value::Integer(integer)
    } else {
        given.extract().map_or(Value::Other, Value::Number)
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

/// The error for a `str` that cannot be UTF-8.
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

/// Iterates over `given`, but refuses a string: it would pass for an iterable of its characters, which nobody means.
pub fn iterable<'py>(given: &Bound<'py, PyAny>, of_what: &str) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
    if given.is_instance_of::<PyString>() || given.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err(format!("expected an iterable of {of_what}, not one string")));
    }
    given.try_iter()
}
