//! The lock that keeps two runs of `fsac edit` from changing one file at the same time.
//!
//! The lock is on a file of its own beside that one. The file itself would not do: Windows cannot
//! rename over a file that is open, and NFS locks only a file that is open for writing.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::replace::{Target, folder_of};
use super::signals::Unfinished;

/// Held until it is dropped, which removes the lock file.
pub struct EditLock {
    path: PathBuf,
    unfinished: Option<Unfinished>,
    _locked: File,
}

impl EditLock {
    /// Waits until no other program holds the lock for `file`.
    pub fn acquire(file: &Path) -> io::Result<Self> {
        let Target::File(file) = Target::of(file)? else { return Err(io::ErrorKind::Unsupported.into()) };
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        // By a checksum, since a name may be as long as names can be.
        let path = folder_of(&file).join(format!(".fsac-{:08x}.lock", crc32fast::hash(name.to_lowercase().as_bytes())));
        loop {
            let locked = open(&path)?;
            locked.lock()?;
            // Each holder removes the file, so a lock counts only if the name still leads to it.
            let own = same_file::Handle::from_file(locked.try_clone()?)?;
            if same_file::Handle::from_path(&path).is_ok_and(|named| named == own) {
                let (path, unfinished) = Unfinished::make(|| io::Result::Ok(path), |path| path)?;
                return Ok(Self { path, unfinished: Some(unfinished), _locked: locked });
            }
        }
    }
}

impl Drop for EditLock {
    fn drop(&mut self) {
        // Once it is removed, the name may be another program's.
        self.unfinished = None;
        let _ = fs::remove_file(&self.path);
    }
}

/// Creates or opens the lock file. It retries for a moment, since the last holder may be removing the file, or its
/// creator may not have opened it to other users yet.
fn open(path: &Path) -> io::Result<File> {
    const MAX_TRIES: usize = 50;
    let once = || match File::create_new(path) {
        Ok(made) => {
            // Other users must be able to wait for it too.
            #[cfg(unix)]
            let _ = made.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
            Ok(made)
        }
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => File::options().write(true).open(path),
        Err(error) => Err(error),
    };
    for _ in 1..MAX_TRIES {
        match once() {
            Ok(file) => return Ok(file),
            Err(_) => std::thread::sleep(Duration::from_millis(5)),
        }
    }
    once()
}
