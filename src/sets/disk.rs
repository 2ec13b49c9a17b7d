//! Disks and ellipses in the real plane.

use super::Set;
use super::axis::Axis;
use super::frame::Frame;
use super::patch::Patch;
use super::rounding::unit_vector;
use super::shape::{Geometry, Shape, Space};
use crate::array::c64;
use crate::array::text::{real_text, rounded_text};
use crate::error::{Result, ensure};

const OUTLINE_SEGMENTS: usize = 360;

struct UnitDisk;

pub fn disk(center: [f64; 2], radius: f64) -> Result<Set> {
    ensure!(center.iter().all(|x| x.is_finite()), "the center of a disk must be finite");
    check_length("the radius of a disk", radius)?;
    let [x, y, r] = [center[0], center[1], radius].map(short_text);
    Ok(Set::new(format!("disk of radius {r} about ({x}, {y})"), UnitDisk, Frame::scaling(&center, &[radius; 2])?))
}

/// The solid ellipse (x/a)² + (y/b)² ≤ 1.
pub fn ellipse(a: f64, b: f64) -> Result<Set> {
    [a, b].into_iter().try_for_each(|length| check_length("each semi-axis of an ellipse", length))?;
    let name = format!("ellipse with semi-axes {} and {}", short_text(a), short_text(b));
    Ok(Set::new(name, UnitDisk, Frame::scaling(&[0.0; 2], &[a, b])?))
}

pub(super) fn check_length(what: &str, length: f64) -> Result<()> {
    ensure!(length > 0.0 && length.is_finite(), "{what} must be positive and finite, but it is {}", real_text(length));
    Ok(())
}

pub(super) fn short_text(x: f64) -> String {
    rounded_text(x, 10)
}

pub(super) fn unit_patch() -> Patch {
    Patch::new(vec![Axis::HalfTurn, Axis::Diameter], |parameters, point| {
        let (direction, [r, _]) = (parameters[0], parameters[1]);
        point.copy_from_slice(&direction.map(|part| c64::from(r * part)));
        1.0
    })
}

impl Shape for UnitDisk {
    fn space(&self) -> Space {
        Space::real(2)
    }

    fn contains(&self, z: &[c64], slack: &[f64]) -> bool {
        let [x, y] = [0, 1].map(|j| (z[j].re.abs() - slack[j]).max(0.0));
        x.hypot(y) <= 1.0 + f64::EPSILON
    }

    fn patches(&self) -> Vec<Patch> {
        vec![unit_patch()]
    }

    fn outline(&self) -> Option<Vec<Vec<[f64; 2]>>> {
        Some(vec![(0..=OUTLINE_SEGMENTS).map(|j| unit_vector(2 * j, OUTLINE_SEGMENTS)).collect()])
    }

    fn geometry(&self) -> Geometry {
        Geometry::Ball
    }
}
