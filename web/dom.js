/** Finding and making elements. Strings only ever become text, never markup. */

/**
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @returns {HTMLElement}
 */
export const find = (selector, parent = document) =>
  /** @type {HTMLElement} */ (parent.querySelector(selector));

/**
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @returns {HTMLElement[]}
 */
export const findAll = (selector, parent = document) =>
  /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/**
 * @param {ParentNode} form
 * @param {string} name
 * @returns {HTMLInputElement}
 */
export const field = (form, name) => /** @type {HTMLInputElement} */ (find(`[name=${name}]`, form));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Leaves a text alone if it is right, so that a screen reader does not say it again.
 * @param {string} selector
 * @param {string} text
 * @returns {void}
 */
export function setText(selector, text) {
  const element = find(selector);
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Has each radio button of that name show the element with its value as `data-NAME`.
 * @param {string} name
 * @param {(value: string) => void} changed
 * @returns {void}
 */
export function wireTabs(name, changed) {
  const update = () => {
    const { value } = /** @type {HTMLInputElement} */ (find(`[name=${name}]:checked`));
    for (const pane of findAll(`[data-${name}]`)) pane.hidden = pane.dataset[name] !== value;
    changed(value);
  };
  for (const radio of findAll(`[name=${name}]`)) radio.addEventListener("change", update);
  update();
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
