//! The library's outputs as Python's strings, bytes and files.

use std::path::Path;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::problems;

/// The extension of `path` in lower case, as the library's lists of formats have it.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Replaces the file whole or not at all.
pub fn save(py: Python, path: &Path, contents: &[u8]) -> PyResult<()> {
    py.import("fsac._files")?.call_method1("replace", (path, PyBytes::new(py, contents))).map(drop)
}

/// Issues the warnings of `output`, and gives it as `str` for a text format and as `bytes` for any other.
pub fn converted<'py>(py: Python<'py>, output: &fsac::Output, is_text: bool) -> PyResult<Bound<'py, PyAny>> {
    problems::warn(py, output.warnings())?;
    Ok(if is_text {
        PyString::new(py, &output.to_string()).into_any()
    } else {
        PyBytes::new(py, output.as_ref()).into_any()
    })
}
