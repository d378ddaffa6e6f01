// The page's state is in its address, so that a link or a reload leads back to it.

export const address = () => new URLSearchParams(location.hash.slice(1));

/**
 * @param {string} view
 * @param {string} id A job's.
 * @param {Record<string, string | number | null>} [more] Null leaves a parameter out.
 */
export function linkTo(view, id, more = {}) {
  const given = Object.entries(more).flatMap(([name, value]) => (value === null ? [] : [[name, String(value)]]));
  return `#${new URLSearchParams([[view, id], ...given])}`;
}

/**
 * Changes the address without going anywhere.
 * @param {string} name
 * @param {string} value Empty removes it.
 */
export function noteInAddress(name, value) {
  const changed = address();
  if (value) changed.set(name, value);
  else changed.delete(name);
  history.replaceState(history.state, "", `#${changed}`);
}
