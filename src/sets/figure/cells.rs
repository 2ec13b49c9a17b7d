//! Cutting the solid part of a figure into patches.

use std::f64::consts::TAU;

use super::edge::{Curve, Edge, cross};
use super::rules::Track;
use super::{Placement, bounds, loops, triangles};
use crate::array::c64;
use crate::context::Context;
use crate::error::Result;
use crate::sets::axis::Axis;
use crate::sets::patch::Patch;
use crate::sets::plane::Point;
use crate::sets::{disk, pieces};

/// The points along an edge at which the sign of a Jacobian is checked.
const CHECKS: usize = 128;

/// A Jacobian below this is rounding error.
const FLAT: f64 = 1e-14;

/// A chain with more edges than this is not searched for a point that sees them all.
const MOST_CONES: usize = 64;

#[derive(Clone)]
pub enum Cell {
    /// A triangle or a convex quadrilateral, counterclockwise.
    Straight(Vec<Point>),
    /// The image of the unit disk.
    Disk(Placement),
    /// The segments from the points of an edge to one point on its left.
    Cone(Track, c64),
    /// The segments from the points of an edge to those with the same parameter on another, which lies on its left.
    Band(Track, Track),
}

impl Cell {
    /// `None` unless the apex sees the whole edge from the left. A flat cone has no cells.
    pub fn cone(edge: &Edge, apex: c64) -> Option<Vec<Self>> {
        if !is_untwisted(edge, &Edge::line(apex, apex)) {
            return None;
        }
        let [a, b] = edge.ends;
        Some(match edge.curve {
            Curve::Line if cross(b - a, apex - a) <= FLAT * (b - a).norm() => Vec::new(),
            Curve::Line => vec![Self::Straight(coordinates([a, b, apex]))],
            _ => Track::for_area(edge).into_iter().map(|track| Self::Cone(track, apex)).collect(),
        })
    }

    /// `None` if the segments would cross. Arcs are refused, since only cones over them have a mesh constant.
    pub fn band(bottom: &Edge, top: &Edge) -> Option<Self> {
        if [bottom, top].iter().any(|edge| matches!(edge.curve, Curve::Ellipse(_))) || !is_untwisted(bottom, top) {
            return None;
        }
        if bottom.is_straight() && top.is_straight() {
            return Some(Self::Straight(coordinates([bottom.ends[0], bottom.ends[1], top.ends[1], top.ends[0]])));
        }
        let [[mut lower], [upper]]: [[Track; 1]; 2] =
            [Track::for_area(bottom).try_into().ok()?, Track::for_area(top).try_into().ok()?];
        lower.axis = match (lower.axis, upper.axis) {
            (Axis::Curved { percent, extra }, Axis::Curved { percent: other, extra: more }) => {
                Axis::Curved { percent: percent.max(other), extra: extra.max(more) }
            }
            (Axis::PLAIN, axis) | (axis, _) => axis,
        };
        Some(Self::Band(lower, upper))
    }

    /// A patch of R², or of C if `complex`.
    pub fn patch(&self, complex: bool) -> Patch {
        let write = |z: c64, point: &mut [c64]| point.copy_from_slice(&[z.re.into(), z.im.into()]);
        let patch = match self.clone() {
            Self::Straight(corners) => pieces::patch(&corners),
            Self::Disk(place) => disk::unit_patch().then(2, move |unit, point| {
                write(place.point(c64::new(unit[0].re, unit[1].re)), point);
                cross(place.axes[0], place.axes[1]).abs()
            }),
            Self::Cone(track, apex) => Patch::new(vec![track.axis, Axis::Linear { power: 1 }], move |at, point| {
                let ((z, velocity), [rest, t]) = (track.at(at[0]), at[1]);
                write(z * rest + apex * t, point);
                cross(velocity, apex - z).abs()
            }),
            Self::Band(bottom, top) => Patch::new(vec![bottom.axis, Axis::PLAIN], move |at, point| {
                let ((z, z_velocity), (w, w_velocity), [rest, t]) = (bottom.at(at[0]), top.at(at[0]), at[1]);
                write(if z == w { z } else { z * rest + w * t }, point);
                cross(z_velocity * rest + w_velocity * t, w - z).abs()
            }),
        };
        if !complex {
            return patch;
        }
        patch.then(2, |parts, point| {
            point[0] = c64::new(parts[0].re, parts[1].re);
            1.0
        })
    }
}

pub fn coordinates(points: impl IntoIterator<Item = c64>) -> Vec<Point> {
    points.into_iter().map(|z| [z.re, z.im]).collect()
}

/// Whether the Jacobian of a band is nowhere negative. It is linear along each segment, so the ends decide.
fn is_untwisted(bottom: &Edge, top: &Edge) -> bool {
    let checks = if bottom.is_straight() && top.is_straight() { 1 } else { CHECKS };
    (0..=checks).map(|j| j as f64 / checks as f64).all(|t| {
        let across = top.point(t) - bottom.point(t);
        let velocities = [bottom.velocity(t), top.velocity(t)];
        // Where a curve stops, as at a cusp, the direction of its velocity is rounding error.
        velocities.iter().all(|&velocity| cross(velocity, across) >= -FLAT * velocity.norm() || velocity.norm() < 1e-9)
    })
}

/// Cells that cover what the rim encloses, once.
pub fn cover(rim: &[Edge], context: &Context) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for solid in loops::solids(rim) {
        let few = match &solid[..] {
            [chain] => without_holes(chain, context),
            [outer, hole] => ring(outer, hole),
            _ => None,
        };
        context.poll()?;
        cells.extend(few.map_or_else(|| triangles::cover(solid.concat(), context), Ok)?);
    }
    Ok(cells)
}

fn without_holes(chain: &[Edge], context: &Context) -> Option<Vec<Cell>> {
    if let [Edge { curve: Curve::Ellipse(place), .. }] = chain {
        return Some(vec![Cell::Disk(*place)]);
    }
    let corners = chain.iter().map(|edge| edge.ends[0]);
    if chain.iter().all(Edge::is_straight) {
        return Some(pieces::few(&coordinates(corners), context).ok()?.into_iter().map(Cell::Straight).collect());
    }
    if chain.len() > MOST_CONES {
        return None;
    }
    // A corner saves the cones over its straight sides.
    let is_bend = |i: &usize| chain[*i].is_straight() && chain[(i + 1) % chain.len()].is_straight();
    let bends = (0..chain.len()).filter(is_bend).map(|i| chain[i].ends[1]);
    let middles = chain.iter().filter(|edge| edge.is_straight()).map(|edge| edge.point(0.5));
    let (center, half) = bounds(chain.iter().flat_map(Edge::polyline));
    let spiral = (0..100).map(|j| c64::from_polar((f64::from(j) / 100.0).sqrt(), 0.382 * TAU * f64::from(j)));
    let inner = spiral.map(|z| center + c64::new(z.re * half.re, z.im * half.im));
    let sees_all = |&apex: &c64| chain.iter().all(|edge| is_untwisted(edge, &Edge::line(apex, apex)));
    let apex = bends.chain(middles).chain(inner).chain(corners).find(sees_all)?;
    Some(chain.iter().map(|edge| Cell::cone(edge, apex)).collect::<Option<Vec<_>>>()?.concat())
}

/// The band between two ellipses, each of which is an image of the other by a scaling and a shift.
fn ring(outer: &[Edge], hole: &[Edge]) -> Option<Vec<Cell>> {
    let ([outer], [hole]) = (outer, hole) else { return None };
    let (Curve::Ellipse(large), Curve::Ellipse(small)) = (&outer.curve, &hole.curve) else { return None };
    let ratio = small.axes[0].norm() / large.axes[0].norm();
    if (0..2).any(|j| (large.axes[j] * ratio - small.axes[j]).norm() > FLAT) {
        return None;
    }
    let [bottom, top] = [outer, &hole.reversed()].map(|edge| Track::for_area(edge).remove(0));
    Some(vec![Cell::Band(bottom, top)])
}
