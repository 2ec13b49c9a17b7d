//! The points at which two edges meet.

use super::TOUCHING;
use super::edge::{Edge, cross};
use crate::array::c64;

/// A curved edge is searched in this many parts, along each of which the distance to another has one extreme at most.
const PARTS: usize = 64;

/// A common point, and its parameter on each edge.
pub struct Contact {
    pub point: c64,
    pub at: [f64; 2],
}

/// Whether rectangles around the edges overlap.
pub fn may_meet(a: &Edge, b: &Edge) -> bool {
    let room = a.sag() + b.sag() + 2.0 * TOUCHING;
    let overlap = |[p, q]: [f64; 2], [r, s]: [f64; 2]| p.min(q) <= r.max(s) + room && r.min(s) <= p.max(q) + room;
    overlap(a.ends.map(|z| z.re), b.ends.map(|z| z.re)) && overlap(a.ends.map(|z| z.im), b.ends.map(|z| z.im))
}

/// Each crossing, each point of tangency, and the ends of each stretch that the edges share.
pub fn contacts(a: &Edge, b: &Edge) -> Vec<Contact> {
    let mut found = Vec::new();
    for end in [0.0, 1.0] {
        found.extend(b.find(a.point(end), TOUCHING).map(|t| Contact { point: a.point(end), at: [end, t] }));
        found.extend(a.find(b.point(end), TOUCHING).map(|s| Contact { point: b.point(end), at: [s, end] }));
    }
    let [first, second] = [a, b].map(|edge| edge.split(if edge.is_straight() { 1 } else { PARTS }));
    for (i, part) in first.iter().enumerate() {
        for (j, other) in second.iter().enumerate().filter(|(_, other)| may_meet(part, other)) {
            for local in candidates(part, other) {
                let (point, s) = (part.point(local), (i as f64 + local) / first.len() as f64);
                let t = other.project(point);
                // Edges that stay together all the way from a known contact have not met anew.
                let is_known = |known: &Contact| {
                    [0.382, 0.707].iter().all(|share| b.is_near(a.point(s + share * (known.at[0] - s)), TOUCHING))
                };
                if (other.point(t) - point).norm() <= TOUCHING && !found.iter().any(is_known) {
                    found.push(Contact { point, at: [s, (j as f64 + t) / second.len() as f64] });
                }
            }
        }
    }
    found
}

/// The parameters on `a` at which its signed distance from `b`, continued by its tangents, vanishes or is extreme.
fn candidates(a: &Edge, b: &Edge) -> Vec<f64> {
    let foot = |s: f64| b.project(a.point(s));
    let height = |s: f64| {
        let t = foot(s);
        cross(b.velocity(t), a.point(s) - b.point(t))
    };
    let extreme = sign_change(|s| cross(b.velocity(foot(s)), a.velocity(s)), 0.0, 1.0);
    let stops: Vec<f64> = [0.0].into_iter().chain(extreme).chain([1.0]).collect();
    let zeros = stops.windows(2).filter_map(|stop| sign_change(height, stop[0], stop[1]));
    extreme.into_iter().chain(zeros).chain([0.0, 1.0]).collect()
}

/// By bisection, if the signs at the ends differ.
pub fn sign_change(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> Option<f64> {
    let starts_negative = f(low) < 0.0;
    if starts_negative == (f(high) < 0.0) {
        return None;
    }
    while high - low > f64::EPSILON {
        let middle = (low + high) / 2.0;
        *(if (f(middle) < 0.0) == starts_negative { &mut low } else { &mut high }) = middle;
    }
    Some((low + high) / 2.0)
}
