//! Finds the files to grade.

use std::fs;
use std::path::{Path, PathBuf};

use crate::automaton::natural_order;
use crate::load::unreadable;
use crate::source::{Code, Problem};

/// A file to grade.
pub struct Submission {
    pub path: PathBuf,
    /// The reason not to open it, if there is one.
    pub obstacle: Option<Problem>,
}

/// The files among `given`, and those in and below its folders in natural order. In a folder,
/// hidden files, the `reference` files and `output` are not submissions.
pub fn gather(given: &[PathBuf], reference: &[PathBuf], output: Option<&Path>) -> Vec<Submission> {
    let own: Vec<PathBuf> =
        reference.iter().map(PathBuf::as_path).chain(output).filter_map(|path| fs::canonicalize(path).ok()).collect();
    let mut found = Vec::new();
    // Each with whether it was named on the command line.
    let mut agenda: Vec<(PathBuf, bool)> = given.iter().rev().map(|path| (path.clone(), true)).collect();
    while let Some((path, is_given)) = agenda.pop() {
        let obstacle = match fs::symlink_metadata(&path).map(|metadata| metadata.file_type()) {
            Ok(kind) if kind.is_dir() || (is_given && path.is_dir()) => match entries(&path) {
                Ok(entries) => {
                    agenda.extend(entries.into_iter().rev().map(|entry| (entry, false)));
                    continue;
                }
                Err(error) => Some(unreadable(&path, &error)),
            },
            // A link could lead to the reference, or to a file that the feedback would then quote.
            Ok(kind) if kind.is_symlink() => {
                Some(Problem::error(Code::Unreadable, "this is a link to another file, so it is not read"))
            }
            // A pipe would never end.
            Ok(kind) if !kind.is_file() => Some(Problem::error(Code::Unreadable, "this is not a regular file")),
            Ok(_) if !is_given && fs::canonicalize(&path).is_ok_and(|path| own.contains(&path)) => continue,
            Ok(_) => None,
            Err(error) => Some(unreadable(&path, &error)),
        };
        found.push(Submission { path, obstacle });
    }
    found
}

/// The contents of `folder` in natural order, without hidden files.
fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut names: Vec<_> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect::<std::io::Result<_>>()?;
    // What archivers and file managers leave behind.
    let is_hidden = |name: &str| name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name);
    names.retain(|name| !is_hidden(&name.to_string_lossy()));
    names.sort_by(|a, b| natural_order(&a.to_string_lossy(), &b.to_string_lossy()).then_with(|| a.cmp(b)));
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}
