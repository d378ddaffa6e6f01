//! The Z-order curve, along which consecutive colors tend to be neighbors.

use crate::color::Lab;

/// Makes every index positive, for the Z-order curve.
const EXTENT: i32 = 1 << 13;

/// Sorts colors so that consecutive ones tend to be neighbors.
pub fn sort_along_curve(colors: &mut [Lab]) {
    colors.sort_by_cached_key(|color| {
        morton(color.axes().map(|coordinate| (coordinate * 32.0) as i32))
    });
}

/// The position on the Z-order curve: the bits of the three indices, interleaved.
pub fn morton(index: [i32; 3]) -> u64 {
    let spread = |coordinate: i32| {
        let masks = [
            (16, 0x001f_0000_ff00_00ff),
            (8, 0x100f_00f0_0f00_f00f),
            (4, 0x10c3_0c30_c30c_30c3),
            (2, 0x1249_2492_4924_9249),
        ];
        masks
            .iter()
            .fold((coordinate + EXTENT) as u64, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    spread(index[0]) << 2 | spread(index[1]) << 1 | spread(index[2])
}
