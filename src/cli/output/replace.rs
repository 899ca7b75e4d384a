//! Replaces a file whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::signals::Unfinished;
use super::{BUFFER, Content, to_stdout};
use crate::cli::Failure;
use crate::{Code, Problem};

/// Whether a file is synced to the disk before it replaces the old one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Durability {
    /// It can be compiled again, so it is not synced.
    Rebuildable,
    /// The file may be the only copy, so it is on the disk before the old one goes.
    OnlyCopy,
}

/// Writes beside `path` and renames, keeping a symbolic link and the old file's owner and permissions.
pub fn replace(path: &Path, durability: Durability, content: impl Content) -> Result<(), Failure> {
    replace_file(path, durability, content).map_err(|failure| match failure {
        Failure::Output(error) if error.kind() != io::ErrorKind::BrokenPipe => unwritable(path, &error).into(),
        other => other,
    })
}

/// The problem for a file that could not be written.
pub fn unwritable(path: &Path, error: &io::Error) -> Problem {
    let (cause, help) = match error.kind() {
        io::ErrorKind::NotFound => ("its folder does not exist".into(), "make the folder first"),
        kind => (kind.to_string(), "nothing was changed; check the folder's permissions and free space"),
    };
    let problem = Problem::error(Code::Unwritable, format!("cannot write it: {cause}"));
    problem.in_file(&path.to_string_lossy()).with_help(help)
}

/// Where a path leads.
pub enum Target {
    /// It need not exist.
    File(PathBuf),
    /// A file that the caller has open, as `/dev/stdout` names one. Its earlier contents are the caller's.
    Descriptor(u32),
}

impl Target {
    /// Follows links one by one, since `canonicalize` fails on a dangling one and hides a descriptor.
    pub fn of(path: &Path) -> io::Result<Self> {
        const MAX_LINKS: usize = 40;
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let folder = fs::canonicalize(folder_of(&path))?;
            let lists_descriptors =
                folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"));
            let number = path.file_name().and_then(|name| name.to_str()?.parse().ok());
            match (number.filter(|_| lists_descriptors), fs::read_link(&path)) {
                (Some(number), _) => return Ok(Self::Descriptor(number)),
                (None, Ok(next)) => path = folder.join(next),
                (None, Err(_)) => return Ok(Self::File(path)),
            }
        }
        Err(fs::metadata(&path).err().unwrap_or_else(|| io::ErrorKind::InvalidInput.into()))
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace_file(path: &Path, durability: Durability, content: impl Content) -> Result<(), Failure> {
    let existing = fs::metadata(path).ok();
    let target = match Target::of(path)? {
        Target::Descriptor(1) => return to_stdout(content),
        Target::Descriptor(2) => return write_into(io::stderr(), content),
        Target::Descriptor(_) => return write_into(File::options().append(true).open(path)?, content),
        // A device or a pipe cannot be replaced, only written to.
        Target::File(_) if existing.as_ref().is_some_and(|existing| !existing.is_file()) => {
            return write_into(File::options().write(true).open(path)?, content);
        }
        Target::File(target) => target,
    };
    let folder = folder_of(&target);
    let make = || tempfile::Builder::new().prefix(".fsac-").make_in(folder, |path| File::create_new(path));
    let (temporary, _unfinished) = Unfinished::make(make, |temporary| temporary.path())?;
    if let Some(existing) = existing {
        keep_owner(temporary.as_file(), &existing);
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    write_into(temporary.as_file(), content)?;
    if durability == Durability::OnlyCopy {
        temporary.as_file().sync_all()?;
    }
    // This closes the file, since Windows renames no open one.
    temporary.into_temp_path().persist(&target).map_err(|failed| failed.error)?;
    if durability == Durability::OnlyCopy {
        // The new name lives in the folder. Some systems cannot sync one, and the file is whole either way.
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
    Ok(())
}

fn write_into(file: impl Write, content: impl Content) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(BUFFER, file);
    content(&mut out)?;
    Ok(out.flush()?)
}

/// Only root can give a file away. Anyone else keeps at least its group, if they are in it.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
