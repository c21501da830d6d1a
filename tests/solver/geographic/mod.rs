//! Requests in longitude and latitude, measured on the ellipsoid.

mod earth;
mod promises;
mod refusals;
