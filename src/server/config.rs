//! The flags of `curvebound serve`.

/// How the service listens, and how much it takes on.
#[derive(Clone, Debug, clap::Args)]
pub struct Config {
    /// The address to listen on
    #[arg(long, env = "CURVEBOUND_BIND", default_value = "127.0.0.1:8080")]
    pub(super) bind: String,
}
