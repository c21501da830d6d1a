//! `curvebound serve`.

use super::failure::Failure;
use super::maps::{self, MapFlag};
use crate::server::{self, Config};

#[derive(clap::Args)]
pub(super) struct Serve {
    /// Hold a file of constraints, for requests to name: JSON, GeoJSON or a ROS map's YAML. Options follow the file, as in
    /// FILE,keep=inside,unknown=free,threshold=100. Repeat the flag for more maps, or separate them with semicolons
    #[arg(long, env = "CURVEBOUND_MAP", value_name = maps::VALUE_NAME, value_parser = MapFlag::parse)]
    #[arg(value_delimiter = ';')]
    map: Vec<MapFlag>,
    #[command(flatten)]
    config: Config,
}

impl Serve {
    pub fn run(self) -> Result<(), Failure> {
        let (maps, warnings) = maps::load(&self.map, &self.config.limits.limits())?;
        Ok(server::serve(self.config, maps, &warnings)?)
    }
}
