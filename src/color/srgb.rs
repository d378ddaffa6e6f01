//! The screen swatch of a color.

use palette::white_point::D65;
use palette::{FromColor, Srgb};

use super::lab::Lab;

impl Lab {
    /// The nearest sRGB color as `0xRRGGBB`, taking the white point to be D65.
    pub fn srgb(self) -> u32 {
        let color = Srgb::from_color(palette::Lab::<D65, f64>::new(self.l, self.a, self.b))
            .into_format::<u8>();
        u32::from_be_bytes([0, color.red, color.green, color.blue])
    }

    pub fn hex(self) -> String {
        format!("#{:06x}", self.srgb())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_colors_and_colors_beyond_the_screen() {
        assert_eq!(Lab::new(53.2408, 80.0925, 67.2032).hex(), "#ff0000");
        assert_eq!(Lab::new(50.0, 0.0, 0.0).hex(), "#777777");
        assert_eq!(Lab::new(110.0, 0.0, 0.0).hex(), "#ffffff");
    }
}
