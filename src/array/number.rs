//! One real or complex number. Real operands give a real result wherever there is one.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{c64, complex};

#[derive(Debug, Clone, Copy)]
pub enum Number {
    Real(f64),
    Complex(c64),
}

use Number::{Complex, Real};

impl Number {
    pub fn to_complex(self) -> c64 {
        match self {
            Real(x) => x.into(),
            Complex(z) => z,
        }
    }

    /// The value, if its imaginary part is zero.
    pub fn to_real(self) -> Option<f64> {
        let z = self.to_complex();
        (z.im == 0.0).then_some(z.re)
    }

    /// A real number if the imaginary part is zero.
    pub fn narrowed(z: c64) -> Self {
        if z.im == 0.0 { Real(z.re) } else { Complex(z) }
    }

    pub fn real_part(self) -> Self {
        Real(self.to_complex().re)
    }

    pub fn imaginary_part(self) -> Self {
        Real(self.to_complex().im)
    }

    /// For an entry of a mask.
    pub fn is_true(self) -> bool {
        self != Real(0.0)
    }

    pub fn modulus(self) -> f64 {
        match self {
            Real(x) => x.abs(),
            Complex(z) => z.norm(),
        }
    }

    pub fn map_parts(self, function: impl Fn(f64) -> f64) -> Self {
        match self {
            Real(x) => Real(function(x)),
            Complex(z) => Complex(c64::new(function(z.re), function(z.im))),
        }
    }

    pub fn conj(self) -> Self {
        match self {
            Real(_) => self,
            Complex(z) => Complex(z.conj()),
        }
    }

    /// z / |z|, and zero at zero.
    pub fn sign(self) -> Self {
        match self {
            _ if self.modulus() == 0.0 => self,
            Real(x) => Real(x.signum()),
            Complex(z) => Complex(z / z.norm()),
        }
    }

    /// The principal power.
    pub fn power(self, exponent: Self) -> Self {
        match (self, exponent) {
            (Real(x), Real(2.0)) => Real(x * x),
            (Real(x), Real(p)) if !(x < 0.0 && p.fract().abs() > 0.0) => Real(x.powf(p)),
            _ => Complex(complex::power(self.to_complex(), exponent.to_complex())),
        }
    }

    /// Applies `real` on the real domain and `complex` elsewhere. `real` marks the end of its domain with NaN.
    pub fn apply(self, real: fn(f64) -> f64, complex: fn(c64) -> c64) -> Self {
        match self {
            Real(x) => match real(x) {
                y if y.is_nan() && x.is_finite() => match complex(x.into()) {
                    z if z.is_nan() => Real(y),
                    z => Complex(z),
                },
                y => Real(y),
            },
            Complex(z) => Complex(complex(z)),
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.to_complex() == other.to_complex()
    }
}

impl From<f64> for Number {
    fn from(x: f64) -> Self {
        Real(x)
    }
}

impl From<c64> for Number {
    fn from(z: c64) -> Self {
        Complex(z)
    }
}

/// A real operand is never promoted, so that 2·(inf + i) has no NaN part.
macro_rules! mixed_operator {
    ($trait:ident, $method:ident) => {
        impl $trait for Number {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                match (self, other) {
                    (Real(a), Real(b)) => Real(a.$method(b)),
                    (Real(a), Complex(b)) => Complex(a.$method(b)),
                    (Complex(a), Real(b)) => Complex(a.$method(b)),
                    (Complex(a), Complex(b)) => Complex(a.$method(b)),
                }
            }
        }
    };
}
mixed_operator!(Add, add);
mixed_operator!(Sub, sub);
mixed_operator!(Mul, mul);

impl Div for Number {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        match (self, other) {
            (Real(a), Real(b)) => Real(a / b),
            _ => Complex(complex::divide(self.to_complex(), other.to_complex())),
        }
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        self.map_parts(|x| -x)
    }
}
