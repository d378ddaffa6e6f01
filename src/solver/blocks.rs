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

/// A covering problem laid out for vector instructions. Consecutive sites tend to be neighbors and share most of
/// their items, so a block lists each item once, with a bit for each of its sites that covers it.
pub struct Blocks {
    ends: Vec<usize>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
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
            let entry = |&item: &u32| Entry { item, lanes: std::mem::take(&mut lanes[item as usize]) };
            blocks.entries.extend(touched[..count].iter().map(entry));
            blocks.ends.push(blocks.entries.len());
        }
        blocks
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Sets `sums[site]` to the sum of `values` over the site's items. `sums` is padded to whole blocks.
    pub fn sum(&self, values: &[f32], sums: &mut [f32]) {
        sum(self, values, sums);
    }
}

/// Every variant adds in the same order, so results do not depend on the processor.
#[multiversion(targets("x86_64+avx2"))]
fn sum(blocks: &Blocks, values: &[f32], sums: &mut [f32]) {
    #[inline(always)]
    fn add(totals: &mut [[f32; 8]; 2], entry: Entry, values: &[f32]) {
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
