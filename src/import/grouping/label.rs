//! What the rows say besides their colors, kept compactly for the doubts to look at.

use std::collections::HashMap;

/// One column's cell for each tooth.
pub struct Label {
    pub name: String,
    /// Equal cells have the same code, and an empty one has 0.
    pub codes: Vec<u32>,
    /// By code.
    pub values: Vec<String>,
    known: HashMap<String, u32>,
}

impl Label {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            codes: Vec::new(),
            values: vec![String::new()],
            known: HashMap::new(),
        }
    }

    pub fn of<'a>(name: &str, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut label = Self::new(name);
        cells.enumerate().for_each(|(tooth, cell)| label.set(tooth, cell));
        label
    }

    /// Teeth must come in order. Those that are passed over have an empty cell.
    pub fn set(&mut self, tooth: usize, cell: &str) {
        let code = match self.known.get(cell) {
            Some(&code) => code,
            None if cell.is_empty() => 0,
            None => {
                let code = self.values.len() as u32;
                self.values.push(cell.into());
                self.known.insert(cell.into(), code);
                code
            }
        };
        self.codes.resize(tooth, 0);
        self.codes.push(code);
    }

    /// Each value but the empty one, in order of first appearance.
    pub fn distinct(&self) -> &[String] {
        &self.values[1..]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.codes.iter().map(|&code| self.values[code as usize].as_str())
    }
}
