//! From a request to a path that the schemes can trust.

use super::error::Error;
use super::limits::Limits;
use super::request::Request;
use super::solution::Warning;
use crate::scheme::path::Path;

/// Checks the limits and every field but the constraints' own, and merges repeated points.
pub(super) fn validate(request: &Request, limits: &Limits, warnings: &mut Vec<Warning>) -> Result<Path, Error> {
    todo!()
}
