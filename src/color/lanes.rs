//! Sixteen numbers or colors at once, in single precision, for simulations.
//!
//! Everything here is inlined, so that a caller under `multiversion` gets vector instructions. Each
//! lane is rounded as a lone number would be, so the results are the same on every processor.

use std::ops::{Add, Div, Mul, Sub};

use super::lab::Lab;

pub const LANES: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Lanes(pub [f32; LANES]);

#[derive(Clone, Copy, Default)]
pub struct LabLanes {
    pub l: Lanes,
    pub a: Lanes,
    pub b: Lanes,
}

impl Lanes {
    /// Lanes beyond the end of the `numbers` hold zero.
    #[inline(always)]
    pub fn of(numbers: impl IntoIterator<Item = f64>) -> Self {
        let mut lanes = Self::default();
        lanes.0.iter_mut().zip(numbers).for_each(|(lane, number)| *lane = number as f32);
        lanes
    }

    #[inline(always)]
    pub fn all(number: f64) -> Self {
        Self([number as f32; LANES])
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.0.into_iter().map(f64::from).sum()
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.zip(self, |number, _| number.sqrt())
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.if_below(other, self, other)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.if_below(other, other, self)
    }

    #[inline(always)]
    pub fn if_below(self, limit: Self, then: Self, mut otherwise: Self) -> Self {
        for lane in 0..LANES {
            otherwise.0[lane] =
                if self.0[lane] < limit.0[lane] { then.0[lane] } else { otherwise.0[lane] };
        }
        otherwise
    }

    #[inline(always)]
    pub fn are_above(self, limit: f32) -> bool {
        self.0.into_iter().fold(true, |all, number| all & (number > limit))
    }

    /// (1 + x/64)⁶⁴, which is near enough to eˣ for a soft edge or a kernel. It is flat beyond ±20,
    /// so that nothing underflows.
    #[inline(always)]
    pub fn rough_exp(self) -> Self {
        let mut power = self.max(Self::all(-20.0)).min(Self::all(20.0)) * (1.0 / 64.0) + 1.0;
        for _ in 0..6 {
            power = power * power;
        }
        power
    }

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        for lane in 0..LANES {
            self.0[lane] = combine(self.0[lane], other.0[lane]);
        }
        self
    }
}

impl LabLanes {
    /// Lanes beyond the end of the `colors` hold the last one.
    #[inline(always)]
    pub fn of(colors: impl IntoIterator<Item = Lab>) -> Self {
        let (mut lanes, mut colors, mut color) = (Self::default(), colors.into_iter(), Lab::BLACK);
        for lane in 0..LANES {
            color = colors.next().unwrap_or(color);
            [lanes.l.0[lane], lanes.a.0[lane], lanes.b.0[lane]] =
                color.axes().map(|axis| axis as f32);
        }
        lanes
    }

    #[inline(always)]
    pub fn all(color: Lab) -> Self {
        Self { l: Lanes::all(color.l), a: Lanes::all(color.a), b: Lanes::all(color.b) }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Lab {
        Lab::new(self.l.0[lane].into(), self.a.0[lane].into(), self.b.0[lane].into())
    }

    #[inline(always)]
    pub fn sum(self) -> Lab {
        Lab::new(self.l.sum(), self.a.sum(), self.b.sum())
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> Lanes {
        self.l * other.l + self.a * other.a + self.b * other.b
    }
}

macro_rules! arithmetic {
    ($trait:ident, $method:ident) => {
        impl $trait for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f32::$method)
            }
        }

        impl $trait<f64> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, number: f64) -> Self {
                self.$method(Self::all(number))
            }
        }

        impl $trait for LabLanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self {
                    l: self.l.$method(other.l),
                    a: self.a.$method(other.a),
                    b: self.b.$method(other.b),
                }
            }
        }

        impl $trait<Lanes> for LabLanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, numbers: Lanes) -> Self {
                self.$method(Self { l: numbers, a: numbers, b: numbers })
            }
        }
    };
}

arithmetic!(Add, add);
arithmetic!(Sub, sub);
arithmetic!(Mul, mul);
arithmetic!(Div, div);

/// One number or sixteen, for a formula that serves both.
pub trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn root(self) -> Self;

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }
}

impl Real for f64 {
    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }
}

impl Real for Lanes {
    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }
}
