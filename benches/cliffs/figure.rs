//! A time or a ratio, which stopped runs leave known only within bounds.

use std::fmt;

use crate::runs::Time;

#[derive(Clone, Copy)]
pub struct Figure {
    least: f64,
    most: f64,
    unit: &'static str,
}

impl From<Time> for Figure {
    fn from(time: Time) -> Self {
        let least = time.seconds * 1e3;
        Self { least, most: if time.was_stopped { f64::INFINITY } else { least }, unit: " ms" }
    }
}

impl Figure {
    pub fn factor(value: f64) -> Self {
        Self { least: value, most: value, unit: "×" }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { least: self.least * factor, most: self.most * factor, ..self }
    }

    pub fn ratio(time: Time, other: Time) -> Self {
        let (time, other) = (Self::from(time), Self::from(other));
        Self { least: time.least / other.most, most: time.most / other.least, unit: "×" }
    }

    /// `None` if the bounds do not tell.
    pub fn is_within(self, limit: Self) -> Option<bool> {
        if self.least > limit.most { Some(false) } else { (self.most <= limit.least).then_some(true) }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (sign, value) = match (self.least > 0.0, self.most.is_finite()) {
            (true, true) => ("", self.least),
            (true, false) => ("> ", self.least),
            (false, true) => ("< ", self.most),
            (false, false) => return write!(out, "stopped"),
        };
        write!(out, "{sign}{value:.*}{}", if value < 10.0 { 2 } else { 0 }, self.unit)
    }
}

pub fn cell(figure: Option<impl Into<Figure>>) -> String {
    figure.map_or("–".into(), |figure| figure.into().to_string())
}
