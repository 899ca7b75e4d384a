//! Opens files by path, from the disk or through a function of the caller's.

use std::fmt;
use std::io::{self, Read};
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

/// A function that returns the contents of the file at a path.
type Supplier = dyn Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync;

/// Where inputs and the files that they name come from.
#[derive(Default)]
pub enum FileProvider {
    /// The file system.
    #[default]
    Disk,
    /// The caller's function, for hosts without a file system. The wrapper keeps `Compiler` usable inside
    /// `catch_unwind`.
    Supplied(AssertUnwindSafe<Arc<Supplier>>),
}

impl FileProvider {
    pub fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::Disk => Box::new(std::fs::File::open(path)?),
            Self::Supplied(supply) => Box::new(io::Cursor::new((supply.0)(path)?)),
        })
    }

    /// The size of a file in bytes.
    pub fn size(&self, path: &Path) -> io::Result<u64> {
        Ok(match self {
            Self::Disk => path.metadata()?.len(),
            Self::Supplied(supply) => (supply.0)(path)?.len() as u64,
        })
    }
}

impl Clone for FileProvider {
    fn clone(&self) -> Self {
        match self {
            Self::Disk => Self::Disk,
            Self::Supplied(supply) => Self::Supplied(AssertUnwindSafe(supply.0.clone())),
        }
    }
}

impl fmt::Debug for FileProvider {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if matches!(self, Self::Disk) { "Disk" } else { "Supplied" })
    }
}
