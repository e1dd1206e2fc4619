/** Finding and making elements. Strings only ever become text, never markup. */

/** @param {string} selector @param {ParentNode} [parent] */
export const find = (selector, parent = document) =>
	/** @type {HTMLElement} */ (parent.querySelector(selector));

/** @param {string} selector @param {ParentNode} [parent] @returns {HTMLElement[]} */
export const findAll = (selector, parent = document) =>
	/** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/** @param {ParentNode} form @param {string} name */
export const field = (form, name) => /** @type {HTMLInputElement} */ (find(`[name="${name}"]`, form));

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
 */
export function setText(selector, text) {
	const element = find(selector);
	if (element.textContent !== text) element.textContent = text;
}

/** Shows the elements whose `data-NAME` lists the value of the chosen radio button. @param {string} name */
export function showTab(name) {
	const { value } = /** @type {HTMLInputElement} */ (find(`[name=${name}]:checked`));
	for (const pane of findAll(`[data-${name}]`)) pane.hidden = !pane.dataset[name]?.split(" ").includes(value);
	return value;
}

/** @param {string} name @param {(value: string) => void} [changed] */
export function wireTabs(name, changed = () => {}) {
	const update = () => changed(showTab(name));
	for (const radio of findAll(`[name=${name}]`)) radio.addEventListener("change", update);
	update();
}

/** @param {string} title @param {Node | string} aside @param {Node[]} rest */
export const card = (title, aside, ...rest) => make("section", { className: "card" },
	make("div", { className: "title" }, make("h3", {}, title), aside), ...rest);

/** @param {string} text @param {boolean} good */
export const badge = (text, good) => make("span", { className: good ? "badge good" : "badge bad" }, text);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
