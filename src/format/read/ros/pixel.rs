//! What a pixel of a map means. ROS 1's `map_server` and Nav2's differ, and the robot may run either, so each pixel is
//! read in both ways and the more blocked reading holds.

use serde::Deserialize;

const FREE: i8 = 0;
const OCCUPIED: i8 = 100;
const UNKNOWN: i8 = -1;
/// Both work on channels of 8 bits.
const WHITE: f64 = 255.0;
/// The shares of red, green and blue in the luma of ITU-R BT.601, by which Nav2's GraphicsMagick makes a grey.
const LUMA: [f64; 3] = [0.299, 0.587, 0.114];
/// Nav2 compares in single precision, so an occupancy this near to a threshold may be at it.
const SINGLE_ROUNDING: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// Red, green and blue.
    pub colour: [u32; 3],
    pub opacity: Option<u32>,
    /// The most that one channel can be.
    pub white: u32,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Mode {
    /// Between the thresholds a cell is unknown.
    #[default]
    #[serde(alias = "Trinary", alias = "TRINARY")]
    Trinary,
    /// Between the thresholds occupancy rises from 0 to 100.
    #[serde(alias = "Scale", alias = "SCALE")]
    Scale,
    /// A pixel's value is the cell's, and above 100 unknown.
    #[serde(alias = "Raw", alias = "RAW")]
    Raw,
}

/// How one map's pixels are read.
pub(super) struct Reading {
    pub mode: Mode,
    pub negate: bool,
    /// `free_thresh` and `occupied_thresh`.
    pub free: f64,
    pub occupied: f64,
    /// The least value of a blocked cell.
    pub threshold: f64,
}

impl Reading {
    /// A cell that is blocked if either reading is, whatever unknown cells count as.
    pub fn cell(&self, pixel: Pixel) -> i8 {
        let (one, other) = (self.by_ros_1(pixel), self.by_nav2(pixel));
        let higher = one.max(other);
        if one.min(other) == UNKNOWN && f64::from(higher) < self.threshold { UNKNOWN } else { higher }
    }

    /// The mean of the channels, among which opacity counts in the default mode.
    fn by_ros_1(&self, Pixel { colour, opacity, white }: Pixel) -> i8 {
        let byte = |sample: u32| f64::from(sample * u32::from(u8::MAX) / white);
        let sum: f64 = colour.map(byte).iter().sum();
        let grey = match (self.mode, opacity) {
            (Mode::Trinary, Some(opacity)) => (sum + byte(opacity)) / 4.0,
            _ => sum / 3.0,
        };
        let occupancy = self.occupancy(grey);
        match self.mode {
            Mode::Raw => raw(grey),
            _ if occupancy > self.occupied => OCCUPIED,
            _ if occupancy < self.free => FREE,
            Mode::Scale if opacity != Some(0) && self.free < self.occupied => {
                (1.0 + 98.0 * self.share(occupancy)) as i8
            }
            _ => UNKNOWN,
        }
    }

    /// The luma. A pixel that is not opaque is unknown, and one at a threshold is past it.
    fn by_nav2(&self, Pixel { colour, opacity, white }: Pixel) -> i8 {
        let luma: f64 = colour.iter().zip(LUMA).map(|(&sample, share)| f64::from(sample) * share).sum();
        let grey = (luma / f64::from(white) * WHITE).round();
        let occupancy = self.occupancy(grey);
        match self.mode {
            Mode::Raw => raw(grey),
            _ if opacity.is_some_and(|opacity| opacity < white) => UNKNOWN,
            _ if occupancy >= self.occupied - SINGLE_ROUNDING => OCCUPIED,
            _ if occupancy <= self.free => FREE,
            Mode::Scale => (100.0 * self.share(occupancy)).round() as i8,
            Mode::Trinary => UNKNOWN,
        }
    }

    fn occupancy(&self, grey: f64) -> f64 {
        (if self.negate { grey } else { WHITE - grey }) / WHITE
    }

    /// How far an occupancy is along the way from one threshold to the other.
    fn share(&self, occupancy: f64) -> f64 {
        (occupancy - self.free) / (self.occupied - self.free)
    }
}

fn raw(grey: f64) -> i8 {
    if grey.floor() <= f64::from(OCCUPIED) { grey as i8 } else { UNKNOWN }
}
