//! The two scalar types that one code path serves.

use std::iter::Sum;
use std::ops::{AddAssign, Div, Mul, MulAssign, SubAssign};

pub use faer::c64;
use faer::traits::ComplexField;

pub trait Scalar:
    ComplexField<Real = f64, Canonical = Self>
    + Copy
    + From<f64>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + Div<Self, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + Sum
    + Send
    + Sync
    + 'static
{
    const IS_COMPLEX: bool;

    fn to_complex(self) -> c64;
    /// A real scalar keeps the real part.
    fn from_complex(z: c64) -> Self;
    fn modulus(self) -> f64;
}

impl Scalar for f64 {
    const IS_COMPLEX: bool = false;

    #[inline(always)]
    fn to_complex(self) -> c64 {
        c64::new(self, 0.0)
    }
    #[inline(always)]
    fn from_complex(z: c64) -> Self {
        z.re
    }
    #[inline(always)]
    fn modulus(self) -> f64 {
        self.abs()
    }
}

impl Scalar for c64 {
    const IS_COMPLEX: bool = true;

    #[inline(always)]
    fn to_complex(self) -> c64 {
        self
    }
    #[inline(always)]
    fn from_complex(z: c64) -> Self {
        z
    }
    #[inline(always)]
    fn modulus(self) -> f64 {
        self.norm()
    }
}
