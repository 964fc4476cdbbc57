//! Files that are written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path, PathBuf, Prefix};

use super::compression::Compression;
use super::input::io_error;
use crate::Error;
use crate::base::memory::Reservation;

/// More symbolic links in a row than any system follows.
const MAX_LINKS: usize = 64;

/// Gives the file at `path` the bytes that `fill` writes: all of them, or none.
///
/// They go to a temporary file beside it, which takes its place once they are on the disk. After any failure,
/// a full disk included, `path` is as it was. A name that ends in `.gz` or `.bz2` is compressed. A device or
/// a pipe is written directly.
pub fn write_path<E: From<Error>>(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let failed = |source| E::from(io_error(&name, source));
    let draft = Draft::create(path).map_err(failed)?;
    let mut sink = BufWriter::new(Witness { file: &draft.file, failure: None });
    let filled = match Compression::from_path(path) {
        None => fill(&mut sink),
        Some(compression) => {
            let _room = Reservation::new(compression.room_to_compress()).map_err(Error::from)?;
            let mut encoder = compression.encoder(&mut sink, &name)?;
            fill(&mut encoder).and_then(|()| encoder.end().map_err(failed))
        }
    };
    let filled = filled.and_then(|()| sink.flush().map_err(failed));
    if let Some(source) = sink.into_parts().0.failure {
        return Err(failed(source));
    }
    filled?;
    draft.commit().map_err(failed)
}

/// Remembers a failed write, so that it is reported under the file's name whatever the caller makes of it.
struct Witness<'a> {
    file: &'a File,
    failure: Option<io::Error>,
}

impl Write for Witness<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|error| {
            let kind = error.kind();
            if kind != io::ErrorKind::Interrupted {
                self.failure.get_or_insert(error);
            }
            kind.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A file being written.
struct Draft {
    file: File,
    /// After `file`, since Windows removes no open file.
    temporary: Option<Temporary>,
}

/// The name of a draft, removed unless it has replaced its target.
struct Temporary {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    fn create(path: &Path) -> io::Result<Self> {
        // Windows has no metadata for devices such as NUL, and cannot append to its pipes.
        if cfg!(windows) && names_a_windows_device(path) {
            return Ok(Self { file: OpenOptions::new().write(true).open(path)?, temporary: None });
        }
        let mut permissions = None;
        // Opening the old file first respects its write protection, which a rename would not.
        match OpenOptions::new().append(true).open(path) {
            Ok(file) => {
                let about = file.metadata()?;
                if !about.is_file() || names_a_descriptor(path) {
                    return Ok(Self { file, temporary: None });
                }
                permissions = Some(about.permissions());
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let target = follow_links(path);
        let path = target.with_file_name(format!(".muller-{:016x}.tmp", RandomState::new().hash_one(0)));
        let draft = Self { file: File::create_new(&path)?, temporary: Some(Temporary { path, target }) };
        if let Some(permissions) = permissions {
            draft.file.set_permissions(permissions)?;
        }
        Ok(draft)
    }

    fn commit(self) -> io::Result<()> {
        let Some(temporary) = &self.temporary else { return Ok(()) };
        // Some file systems report a full disk only here.
        self.file.sync_all()?;
        // Not all of Windows' file systems rename an open file.
        drop(self.file);
        fs::rename(&temporary.path, &temporary.target)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        // After the rename nothing has this name, and after a failure the first error is the one to report.
        let _ = fs::remove_file(&self.path);
    }
}

/// Replacing the file behind an open descriptor would cut its owner off from it.
fn names_a_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|prefix| path.starts_with(prefix))
}

/// Windows spells `NUL` in full as `\\.\NUL`. The same prefix may also stand before a drive.
fn names_a_windows_device(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|path| {
        matches!(path.components().next(), Some(Component::Prefix(prefix))
            if matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":")))
    })
}

/// Where `path` leads, even if nothing is there yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        path.pop();
        path.push(next);
    }
    path
}
