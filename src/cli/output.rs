//! Where the result goes. A file appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process;

use super::failure::Failure;
use super::inputs::STANDARD_STREAM;
use crate::format::write::Export;

const BUFFER_BYTES: usize = 1 << 16;
/// A chain of links is followed no further than the system itself would.
const MOST_LINKS: usize = 40;

/// Writes to the file at `path`, or else to standard output.
pub(super) fn write(export: &Export, path: Option<&Path>) -> Result<(), Failure> {
    let path = path.filter(|path| ![STANDARD_STREAM, "/dev/stdout"].map(Path::new).contains(path));
    let outcome = match path {
        None => stream(export, io::stdout().lock()),
        // A pipe or a device cannot be replaced, only written to.
        Some(path) if fs::metadata(path).is_ok_and(|data| !data.is_file()) => {
            File::options().write(true).open(path).and_then(|file| stream(export, file))
        }
        Some(path) => replace(export, &through_links(path)),
    };
    match outcome {
        // The reader, such as `head`, has all that it wants.
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(|cause| {
            let name = path.map_or_else(|| "standard output".into(), Path::to_string_lossy);
            Failure::system(format!("cannot write {name}"), &cause)
        }),
    }
}

fn stream(export: &Export, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    export.write(&mut out)?;
    out.flush()
}

/// Writes beside the file and then renames, which is one step that cannot be half done.
fn replace(export: &Export, path: &Path) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
    }
    let draft = path.with_file_name(format!(".curvebound-{}.tmp", process::id()));
    let file = File::create_new(&draft)?;
    let outcome = (permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions)))
        .and_then(|()| stream(export, &file))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, path));
    if outcome.is_err() {
        let _ = fs::remove_file(&draft);
    }
    outcome
}

/// The file that a symbolic link names, whether or not it exists yet, so that the link itself stays.
fn through_links(path: &Path) -> PathBuf {
    let target = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS).last().unwrap_or_else(|| path.to_owned())
}
