//! The licences that must go with a copy of the binary. `deploy/notices.py` gathers those of other people's code.

use std::io::{self, Write};

use super::failure::Failure;

const NOTICES: &str = concat!(
    "curvebound ",
    env!("CARGO_PKG_VERSION"),
    " is under the MIT licence or the Apache License 2.0, as you choose. Both follow.\n\
     After them are the notices of the code by others that is built into it.\n\n",
    include_str!("../../LICENSE-MIT"),
    "\n",
    include_str!("../../LICENSE-APACHE"),
    "\n",
    include_str!("notices/crates.txt"),
    "\n",
    include_str!("notices/swagger-ui.txt"),
    "\n",
    include_str!("notices/toolchain.txt"),
);

pub(super) fn print() -> Result<(), Failure> {
    match io::stdout().write_all(NOTICES.as_bytes()) {
        // The reader, such as `head`, has all that it wants.
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(|cause| Failure::system("cannot write standard output", &cause)),
    }
}
