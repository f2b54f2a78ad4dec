// The page's state, in the fragment of its address.
// oxlint-disable no-unused-vars -- the script that follows this one in the page uses them.

/**
 * @typedef {object} Address
 * @property {string} [g] the name of a built-in table
 * @property {string} [e] the expression
 * @property {string} [t] the table's text, if it was edited
 * @property {string} [s] the step, counted from 1
 * @property {string} [l] the first table to compare, if it is not the one in the editor
 * @property {string} [r] the second
 */

/**
 * `URLSearchParams` would read the `+` of `e=1+2` as a space.
 * @returns {Address}
 */
function readAddress() {
  /** @type {(text: string) => string} */
  const decoded = (text) =>
    // A stray `%`, as in `e=7%2`, stays as it is.
    text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
    );
  const pairs = location.hash.slice(1).split("&").map((pair) => pair.split(/=(.*)/s));
  return Object.fromEntries(pairs.map(([key, value = ""]) => [key, decoded(value)]));
}

let addressTimer = 0;

/**
 * Browsers limit how often the address may change, so it waits for a pause.
 * @param {() => Address} address
 */
function writeAddress(address) {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const pairs = Object.entries(address()).filter(([, value]) => value !== undefined);
    const fragment = pairs.map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`).join("&");
    history.replaceState(null, "", `#${fragment}`);
  }, 150);
}
