//! Colors and their differences as vectors.

use std::ops::{Add, Mul, Sub};

use super::lab::Lab;

impl Lab {
    pub fn dot(self, other: Self) -> f64 {
        self.l * other.l + self.a * other.a + self.b * other.b
    }

    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.a * other.b - self.b * other.a,
            self.b * other.l - self.l * other.b,
            self.l * other.a - self.a * other.l,
        )
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }
}

impl Add for Lab {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.l + other.l, self.a + other.a, self.b + other.b)
    }
}

impl Sub for Lab {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.l - other.l, self.a - other.a, self.b - other.b)
    }
}

impl Mul<f64> for Lab {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.l * factor, self.a * factor, self.b * factor)
    }
}
