//! `Input`: a file, a text or a stream to read.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::read::{FileProvider, IncludePolicy};

/// Something to read: a spec, a word list, a compiled table or another tool's automaton.
///
/// Its name stands in messages, and the name's extension tells the format.
pub struct Input<'a> {
    pub(in crate::api) name: PathBuf,
    /// `None` for the file of that name.
    contents: Option<Box<dyn Read + 'a>>,
    folder: Option<PathBuf>,
}

impl<'a> Input<'a> {
    /// A file, which may `include` others.
    pub fn file(path: impl AsRef<Path>) -> Self {
        Self { name: path.as_ref().to_owned(), contents: None, folder: None }
    }

    /// Text or bytes in memory. `include` is an error, unless the compiler was given
    /// [`files`](crate::Compiler::files) or the input a [`folder`](Self::folder).
    pub fn text(name: impl AsRef<Path>, contents: impl AsRef<[u8]> + 'a) -> Self {
        Self::stream(name, io::Cursor::new(contents))
    }

    /// As [`text`](Self::text), but read piece by piece, so a word list is never held whole.
    pub fn stream(name: impl AsRef<Path>, contents: impl Read + 'a) -> Self {
        Self { name: name.as_ref().to_owned(), contents: Some(Box::new(contents)), folder: None }
    }

    /// Allows `include`, with paths relative to `folder`.
    #[must_use]
    pub fn folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// The name as messages show it.
    pub fn name(&self) -> Cow<'_, str> {
        self.name.to_string_lossy()
    }

    pub(in crate::api) fn is_file(&self) -> bool {
        self.contents.is_none()
    }

    pub(in crate::api) fn includes(&self, files: &FileProvider) -> IncludePolicy {
        match &self.folder {
            Some(folder) => IncludePolicy::RelativeTo(folder.clone()),
            None if self.is_file() || matches!(files, FileProvider::Supplied(_)) => IncludePolicy::beside(&self.name),
            None => IncludePolicy::Refused,
        }
    }

    pub(in crate::api) fn open(&mut self, files: &FileProvider) -> io::Result<Box<dyn Read + 'a>> {
        match self.contents.take() {
            Some(contents) => Ok(contents),
            None => Ok(files.open(&self.name)?),
        }
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}
