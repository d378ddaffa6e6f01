// Figures and jobs in words.

/** @type {(count: number, one: string, many: string) => string} */
export const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {number} value One decimal, but never 100.0% or 0.0% for what is not. */
export const percent = (value) =>
  `${(value > 0 && value < 100 ? Math.min(Math.max(value, 0.1), 99.9) : value).toFixed(1)}%`;

/** @type {(job: Api.Job, size?: number) => string} With a size, it is that guide of the job's curve. */
export function titleOf(job, size) {
  const { expected_percent } = job.options;
  const tabs = size && size !== job.outcome?.tabs ? counted(size, "tab", "tabs") : null;
  if (job.name) return tabs ? `${job.name}, ${tabs}` : job.name;
  if (expected_percent && !tabs) return `How many tabs for ${expected_percent}%?`;
  return `${tabs ?? capitalized(job.settings[0])} for ${counted(job.teeth_count, "tooth", "teeth")}`;
}

/** @param {{ created_at: string }} made To the second, which tells apart runs of one sitting. */
export const dateOf = ({ created_at }) =>
  new Date(created_at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** @param {{ edition?: number | null, created_at?: string | null }} guide */
export const editionOf = ({ edition, created_at }) =>
  `edition ${edition}, ${new Date(created_at ?? "").toLocaleDateString(undefined, { dateStyle: "medium" })}`;

/** @param {Api.Job} job */
export const resultOf = (job) => job.outcome?.summary ?? capitalized(job.status);
