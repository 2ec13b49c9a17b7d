//! A rectangular grid on a real 2-plane of Cⁿ, whose points are made on demand.

use super::{Matrix, c64};
use crate::error::{Error, Result, ensure};

/// The points origin + x·u + y·v, with x varying fastest.
#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    x: Vec<f64>,
    y: Vec<f64>,
    origin: Vec<c64>,
    u: Vec<c64>,
    v: Vec<c64>,
}

const FIRST_AXIS: [c64; 2] = [c64::ONE, c64::ZERO];
const SECOND_AXIS: [c64; 2] = [c64::ZERO, c64::ONE];

impl Grid {
    /// The points (x, y) of R².
    pub fn new(x: Vec<f64>, y: Vec<f64>) -> Self {
        Self { x, y, origin: vec![c64::ZERO; 2], u: FIRST_AXIS.to_vec(), v: SECOND_AXIS.to_vec() }
    }

    pub fn on_plane(self, origin: Vec<c64>, u: Vec<c64>, v: Vec<c64>) -> Result<Self> {
        let lengths = [origin.len(), u.len(), v.len()];
        ensure!(lengths == [u.len(); 3], "origin, u and v need equally many coordinates, but have {lengths:?}");
        ensure!(origin.iter().chain(&u).chain(&v).all(|z| z.is_finite()), "origin, u and v must be finite");
        let length = |w: &[c64]| w.iter().fold(0.0, |length, z| z.norm().hypot(length));
        let (u_length, v_length) = (length(&u), length(&v));
        let cosine: f64 = u.iter().zip(&v).map(|(a, b)| ((a / u_length).conj() * (b / v_length)).re).sum();
        ensure!(!u.is_empty() && cosine.abs() < 1.0 - 1e-15, "u and v must span a plane, but are parallel or zero");
        Ok(Self { origin, u, v, ..self })
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    pub fn y(&self) -> &[f64] {
        &self.y
    }

    /// The origin, u and v.
    pub fn plane(&self) -> [&[c64]; 3] {
        [&self.origin, &self.u, &self.v]
    }

    pub fn len(&self) -> usize {
        self.x.len() * self.y.len()
    }

    pub fn dimension(&self) -> usize {
        self.origin.len()
    }

    pub fn is_complex(&self) -> bool {
        self.origin.iter().chain(&self.u).chain(&self.v).any(|z| z.im != 0.0)
    }

    /// Moves every point. Where the axes are coordinates they move too, so that figures stay in the right place.
    pub fn shifted(&self, shift: &[c64]) -> Result<Self> {
        let (given, dimension) = (shift.len(), self.dimension());
        ensure!(given == dimension, "the grid's points have {dimension} coordinates, but the shift has {given}");
        ensure!(shift.iter().all(|z| z.is_finite()), "the shift of a grid must be finite");
        let (along_x, along_y) = match (&self.u[..], &self.v[..]) {
            (u, v) if u == FIRST_AXIS && v == SECOND_AXIS => (shift[0].re, shift[1].re),
            (u, v) if u == [c64::ONE] && v == [c64::I] => (shift[0].re, shift[0].im),
            _ => (0.0, 0.0),
        };
        let mut grid = self.clone();
        grid.x.iter_mut().for_each(|x| *x += along_x);
        grid.y.iter_mut().for_each(|y| *y += along_y);
        for (j, coordinate) in grid.origin.iter_mut().enumerate() {
            *coordinate += shift[j] - self.u[j] * along_x - self.v[j] * along_y;
        }
        Ok(grid)
    }

    /// Reads each point (x, y) of R² as x + iy. A grid in C is returned as it is.
    pub fn as_complex(&self) -> Result<Self> {
        if self.dimension() == 1 {
            return Ok(self.clone());
        }
        if self.dimension() != 2 || self.is_complex() {
            return Err(Error::new(format!("a grid in {} cannot be read as points of C", self.space()))
                .with_hint("only a grid in R² can; to shift it in C, write as_complex(G) + 0.1*I"));
        }
        let join = |w: &[c64]| vec![c64::new(w[0].re, w[1].re)];
        Ok(Self { origin: join(&self.origin), u: join(&self.u), v: join(&self.v), ..self.clone() })
    }

    /// The name of the space that holds the points, such as R².
    pub fn space(&self) -> String {
        let field = if self.is_complex() { 'C' } else { 'R' };
        match self.dimension() {
            1 => field.to_string(),
            2 => format!("{field}²"),
            3 => format!("{field}³"),
            n => format!("{field}^{n}"),
        }
    }

    pub fn coordinate(&self, point: usize, j: usize) -> c64 {
        self.origin[j] + self.u[j] * self.x[point % self.x.len()] + self.v[j] * self.y[point / self.x.len()]
    }

    pub fn points(&self) -> Matrix {
        Matrix::from_fn(self.is_complex(), self.len(), self.dimension(), |i, j| self.coordinate(i, j))
    }
}
