//! The solver's innermost loop: for every site, the sum of a number per item.

use multiversion::multiversion;

use super::problem::Problem;

/// Sites per block.
pub const LANES: usize = 16;

/// For each byte, eight lanes that are all ones where its bits are set.
static LANE_MASKS: [[u32; 8]; 256] = {
    let mut masks = [[0; 8]; 256];
    let mut bit = 0;
    while bit < 256 * 8 {
        masks[bit / 8][bit % 8] = if (bit / 8) >> (bit % 8) & 1 == 1 { u32::MAX } else { 0 };
        bit += 1;
    }
    masks
};

/// A covering problem laid out for vector instructions. Consecutive sites tend to be neighbors and
/// share most of their items, so a block lists each item once, with a bit for each of its sites
/// that covers it.
pub struct Blocks {
    ends: Vec<usize>,
    entries: Vec<BlockEntry>,
}

#[derive(Clone, Copy)]
struct BlockEntry {
    item: u32,
    lanes: u16,
}

impl Blocks {
    pub fn of(problem: &Problem) -> Self {
        let mut blocks = Self { ends: Vec::new(), entries: Vec::new() };
        let mut lanes = vec![0u16; problem.weights().len()];
        let mut touched = vec![0u32; lanes.len() + 1];
        for first in problem.sites().step_by(LANES) {
            let mut count = 0;
            for (lane, site) in (first..problem.site_count()).take(LANES).enumerate() {
                for &item in problem.items(site) {
                    // Written without a branch, which would be mispredicted half the time.
                    touched[count] = item;
                    count += usize::from(lanes[item as usize] == 0);
                    lanes[item as usize] |= 1 << lane;
                }
            }
            let entry =
                |&item: &u32| BlockEntry { item, lanes: std::mem::take(&mut lanes[item as usize]) };
            blocks.entries.extend(touched[..count].iter().map(entry));
            blocks.ends.push(blocks.entries.len());
        }
        blocks
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Sets `sums[site]` to the sum of `values` over the site's items. `sums` is padded to whole
    /// blocks.
    #[allow(unsafe_code)]
    pub fn sum(&self, values: &[f32], sums: &mut [f32]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has just been found to have these instructions.
            return unsafe { sum_with_masks(self, values, sums) };
        }
        sum(self, values, sums);
    }
}

/// Every variant adds in the same order, so results do not depend on the processor.
#[multiversion(targets("x86_64+avx2"))]
fn sum(blocks: &Blocks, values: &[f32], sums: &mut [f32]) {
    #[inline(always)]
    fn add(totals: &mut [[f32; 8]; 2], entry: BlockEntry, values: &[f32]) {
        let value = values[entry.item as usize].to_bits();
        for (half, byte) in totals.iter_mut().zip(entry.lanes.to_le_bytes()) {
            let mask = &LANE_MASKS[usize::from(byte)];
            *half = std::array::from_fn(|lane| half[lane] + f32::from_bits(value & mask[lane]));
        }
    }

    let mut start = 0;
    for (&end, block) in blocks.ends.iter().zip(sums.as_chunks_mut::<LANES>().0) {
        // Two running totals hide the latency of an addition.
        let (mut even, mut odd) = ([[0.0; 8]; 2], [[0.0; 8]; 2]);
        let (pairs, rest) = blocks.entries[start..end].as_chunks();
        for &[first, second] in pairs {
            add(&mut even, first, values);
            add(&mut odd, second, values);
        }
        for &last in rest {
            add(&mut even, last, values);
        }
        *block = std::array::from_fn(|lane| even[lane / 8][lane % 8] + odd[lane / 8][lane % 8]);
        start = end;
    }
}

/// The same with AVX-512, where an entry's bits are an instruction's mask. The compiler does not
/// find that by itself.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
#[allow(unsafe_code)]
fn sum_with_masks(blocks: &Blocks, values: &[f32], sums: &mut [f32]) {
    use std::arch::x86_64::{
        _mm512_add_ps, _mm512_mask_add_ps, _mm512_set1_ps, _mm512_setzero_ps, _mm512_storeu_ps,
    };

    let add = |totals, entry: BlockEntry| {
        _mm512_mask_add_ps(totals, entry.lanes, totals, _mm512_set1_ps(values[entry.item as usize]))
    };
    let mut start = 0;
    for (&end, block) in blocks.ends.iter().zip(sums.as_chunks_mut::<LANES>().0) {
        let (mut even, mut odd) = (_mm512_setzero_ps(), _mm512_setzero_ps());
        let (pairs, rest) = blocks.entries[start..end].as_chunks();
        for &[first, second] in pairs {
            even = add(even, first);
            odd = add(odd, second);
        }
        for &last in rest {
            even = add(even, last);
        }
        // SAFETY: a block holds the 16 numbers that are written.
        unsafe { _mm512_storeu_ps(block.as_mut_ptr(), _mm512_add_ps(even, odd)) };
        start = end;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn this_processors_sums_are_those_of_any_other() {
        let mut problem = Problem::covering(vec![1.0; 101]);
        for site in 0..45 {
            problem.push_site(
                (0..101).filter(|item| (item * 7 + site) % 5 < 2).map(|item| (item, 1.0)),
            );
        }
        let values: Vec<f32> = (0..101u8).map(|item| f32::from(item).sin()).collect();
        let (blocks, mut here, mut anywhere) = (Blocks::of(&problem), [0.0; 48], [0.0; 48]);
        blocks.sum(&values, &mut here);
        sum(&blocks, &values, &mut anywhere);
        let plain: f32 = problem.items(44).iter().map(|&item| values[item as usize]).sum();
        assert!(here == anywhere && (here[44] - plain).abs() < 1e-4);
    }
}
