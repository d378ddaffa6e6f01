// What the page calls each of the API's parameters, and what it says beneath the control.

/** @type {Record<string, [label: string, note?: string]>} */
const FIELDS = {
  question: ["Find"],
  tabs: ["Number of tabs"],
  target_percent: ["Percentage of these teeth"],
  expected_percent: ["To match what percentage of new patients?", "A high one may be out of reach by eye."],
  picked_by: ["How will tabs be picked?", "This sets the usual errors, and the result says what they were."],
  picking_error: [
    "Our picking error, ΔE",
    "Scoring a guide measures it, if your file names the tabs that were picked.",
  ],
  reading_error: [
    "How well does your instrument repeat?",
    "The ΔE by which a reading usually misses the tooth: under 1 for the best, and up to 2.5. With 0 it is exact.",
  ],
  preset: [
    "How close is a match?",
    "Studies of shade guides count ΔE 3.7. The stricter 2.7 is what one observer in two accepts, side by side.",
  ],
  threshold: ["Largest difference, ΔE"],
  metric: ["ΔE formula"],
  k_l: ["Lightness factor kL"],
  perceptibility: ["Not seen below ΔE"],
  acceptability: [
    "Accepted below ΔE",
    "These two are for the table for a paper. Left empty, they are those for teeth.",
  ],
  ceramics: ["Do you want recipes?", "Give a file with the measured colors of your fired base ceramics, by name."],
  mixing_error: [
    "How far do fired tabs miss, in ΔE?",
    "If you do not know, leave it empty. Checking your fired tabs will measure it.",
  ],
  name: ["Name"],
  design_for: ["Design for", "A guide for only these teeth scores higher on them, and lower in the clinic."],
  objective: ["Aim for"],
  recipe_ingredients: ["Most ceramics in a tab"],
  recipe_step: ["Round recipes to steps of, in %", "With 5, a recipe can read 65% + 35%, and firings can come closer."],
  grid_step: ["Which L*, a* and b* may a tab have?"],
  candidates: ["Choose tabs only from a list"],
  spacing: ["Spacing of tabs, ΔE", "From each tab to its nearest."],
  min: ["Least spacing"],
  max: ["Greatest spacing"],
  curve: ["Also try tab counts", "This shows what fewer or more tabs would match."],
  from: ["Fewest tabs to try"],
  to: ["Most tabs to try"],
  compare: ["Compare with", "Best: guides that you measured on the same instrument as the teeth."],
  equal_spacing: ["Equally spaced tabs", "In rows of equal lightness, with equal steps. It usually costs few matches."],
  half_shades: ["Also with half shades", "This shows what mixing two neighboring tabs half and half would add."],
  fixed_tabs: ["Tabs to keep", "They count toward the number of tabs. Untick any that must go."],
  replace: ["How many of them may give way?", "They are replaced only where another color matches more teeth."],
  take_out: ["Tabs to keep"],
  time_limit_s: ["Stop after, in seconds", "You get the best guide so far."],
  validate: ["Change the settings"],
  guide: ["Guide"],
  batch_g: ["Grams for each tab"],
  recipes_of: ["Mixed by sheet"],
  number: ["Sheet number"],
  size: ["Tabs in the guide that you mixed"],
  rival: ["Compare with"],
  familiar: ["Convert from a guide that your dentists know", "Best: your own copy, measured on your instrument."],
  cells: ["Cells, with their header row"],
  key: ["API key", "From whoever runs this server. It is kept until you sign out or close this tab."],
  L: ["L*"],
  a: ["a*"],
  b: ["b*"],
  sheet: ["Sheet"],
  triple: ["Color, if a row has several", "Its name, or all"],
  l_column: ["L*"],
  a_column: ["a*"],
  b_column: ["b*"],
  c_column: ["C*"],
  h_column: ["h"],
  axes: ["What the three columns hold", "In their order, for example: Lba or LCh"],
  id_column: ["Tooth’s name"],
  weight_column: ["Weight"],
  group_column: ["Group"],
  patient_column: ["Rows of one patient"],
  picked_column: ["Tab that was picked"],
  repeats_column: ["Tooth, if each was read several times"],
  recipe_column: ["Recipes that were weighed"],
  rows: ["Only rows where", "For example: site=middle"],
  keep_rows: ["Rows to keep", "For example: 3,7-9"],
  drop_rows: ["Rows to drop"],
  hue_unit: ["Unit of hue", "Either degrees or radians"],
  encoding: ["Text encoding", "For example: gbk"],
  illuminant: ["Light (illuminant)", "For example: D65"],
  observer: ["Field of view (observer)", "Either 2 or 10"],
};

/** @type {Record<string, string>} The values of the parameters that are one of several words. */
export const WORDS = {
  eye: "By eye",
  instrument: "With an instrument",
  population: "New patients",
  sample: "Only these teeth",
  coverage: "Most teeth matched",
  mean_delta_e: "Closest on average",
  cie76: "CIE76",
  ciede2000: "CIEDE2000",
};

/** @param {string} name With its file's option in front, as in `guide.sheet`, it means the same. */
const entryOf = (name) => FIELDS[name.slice(name.lastIndexOf(".") + 1)];

/** @type {(name: string) => string | undefined} */
export const labelOf = (name) => entryOf(name)?.[0];

/** @param {string} name */
export const noteOf = (name) => entryOf(name)?.[1];

/** @param {string} message The server writes a parameter in backticks, and one of its words in quotes after it. */
export const withLabels = (message) =>
  message.replace(/`([\w.]+)`(?: "(\w+)")?/g, (_, name, word) =>
    word ? `“${labelOf(name) ?? name}: ${WORDS[word] ?? word}”` : `“${labelOf(name) ?? name}”`,
  );
