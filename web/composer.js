/** The one form for own content, pages and notifications. Its fields come from the API's own description. */
import { act, showLines } from "./actions.js";
import { inPath } from "./api.js";
import { field, find, findAll, make, setText, showTab } from "./dom.js";
import { toJson } from "./snippets.js";

/** @typedef {Record<string, any>} Schema */

/** The keys under each switch. Any key that is not listed is under Style. */
const PARTS = {
	"": "text icon font align duration priority hold", Number: "number unit prefix decimals", Clock: "clock",
	Timer: "timer", Progress: "progress", Chart: "chart", History: "history", Shapes: "draw",
	Bitmap: "bitmap fit threshold dither", Style: "", Timing: "ttl repeat when focus id wake",
};
const FOR_PIXELS = ["Chart", "History", "Shapes", "Bitmap"];
/** @type {Record<string, string>} */
const HINTS = { ttl: "for ever", bitmap: "# and .", values: "3, 0, 7", left: "5m", span: "24h", days: "mon-fri",
	pixel: "x, y", at: "x, y", line: "x, y, x, y", rectangle: "x, y, w, h", circle: "x, y, r" };

const form = find("#composer");
/** @type {Schema} */
let schemas;
/** @type {Schema} */
let pageKeys = {};
/** @type {WeakMap<Element, () => unknown>} gives a field's value, or undefined if it is left alone */
const readers = new WeakMap();

/** A schema, and all that it is put together from. @param {Schema} schema @returns {Schema[]} */
const formsOf = (schema) => schema.$ref ? formsOf(schemas[schema.$ref.split("/").pop()])
	: [schema, ...(schema.allOf ?? schema.anyOf ?? []).flatMap(formsOf)];

/** @param {Schema} schema @returns {Schema} */
const keysOf = (schema) => Object.assign({}, ...formsOf(schema).map((it) => it.properties));

/** Digits become a number only if none is lost by that. @param {string} text @param {string[]} types */
function valueOf(text, types) {
	if (types.some((it) => it === "number" || it === "integer") && `${parseFloat(text)}` === text && isFinite(+text)) {
		return +text;
	}
	const numbers = text.trim().split(text.includes(";") ? ";" : /[\s,]+/).map(parseFloat);
	return types.join() === "array" && /^[\d\s,.-]+$/.test(text) && numbers.every(isFinite) ? numbers : text;
}

/** Reads the fields that are in view. @param {Element} parent @returns {Record<string, unknown>} */
export function read(parent) {
	const owner = (/** @type {Element} */ it) => it.parentElement?.closest("[data-key], form");
	const fields = findAll("[data-key]", parent).filter((it) => owner(it) === parent &&
		!it.closest("[hidden], .digits .pixels"));
	const entries = fields.map((it) => [it.dataset.key, readers.get(it)?.()]);
	return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** @param {string} name @param {Schema} schema @returns {HTMLElement} */
function inputFor(name, schema) {
	const forms = formsOf(schema), key = name.split(".").pop() ?? "", types = forms.flatMap((it) => it.type ?? []);
	/** @type {unknown[]} */
	const words = forms.flatMap((it) => it.enum ?? []), usual = schema.default;
	const options = words.filter((it) => it !== usual).map((it) => make("option", {}, `${it}`));
	const isSwitch = types[0] === "boolean", isChoice = words.length && types.length === 1;
	const input = isSwitch ? make("input", { type: "checkbox", checked: usual })
		: isChoice ? make("select", {}, make("option", { value: "" }, usual ?? "default"), ...options)
		: make(key === "bitmap" ? "textarea" : "input", { placeholder: HINTS[key] ?? usual ?? "" });
	const label = make("label", { className: isSwitch ? "check" : "" }, key === "ttl" ? "Lifetime" : key, input);
	Object.assign(input, { name, title: forms.find((it) => it.description)?.description ?? "" });
	if (words.length && !isChoice) {
		input.setAttribute("list", name);
		label.append(make("datalist", { id: name }, ...options));
	}
	readers.set(label, () => isSwitch ? (input.matches(":checked") === usual ? undefined : !usual)
		: input.value ? valueOf(input.value, types) : undefined);
	return label;
}

/** A list of objects, to which a button adds. @param {string} name @param {Schema} item */
function listFor(name, item) {
	const add = make("button", { type: "button", id: `add-${name}` }, "Add a shape");
	const list = make("div", { className: "shapes" }, add);
	add.onclick = () => {
		const entry = fieldFor(name, item);
		add.before(entry);
		find("input", entry).focus();
	};
	readers.set(list, () => {
		const entries = findAll(":scope > [data-key]", list).flatMap((it) => readers.get(it)?.() ?? []);
		return entries.length ? entries : undefined;
	});
	return list;
}

/** @param {string} name @param {Schema} schema @returns {HTMLElement} */
function fieldFor(name, schema) {
	const inner = Object.entries(keysOf(schema)).filter(([, it]) => !it.description?.startsWith("The same as"));
	const element = inner.length
		? make("div", { className: "fields" }, ...inner.map(([key, it]) => fieldFor(`${name}.${key}`, it)))
		: schema.items?.$ref ? listFor(name, schema.items) : inputFor(name, schema);
	// An object with no keys is left out, unless `true` may stand for it, as for a clock.
	const bare = formsOf(schema).some((it) => it.type === "boolean") || undefined;
	if (inner.length) readers.set(element, () => Object.keys(read(element)).length ? read(element) : bare);
	element.dataset.key = name.split(".").pop();
	return element;
}

/** @param {string} title */
function addPart(title) {
	const fields = make("div", { className: "fields" }), className = FOR_PIXELS.includes(title) ? "pixels" : "";
	const part = make("fieldset", { hidden: true, className }, make("legend", {}, title), fields);
	const box = make("input", { type: "checkbox", value: title, oninput: () => { part.hidden = !box.checked; } });
	find("#parts").append(make("label", { className }, box, title));
	find("#help").before(part);
	return fields;
}

/** @param {Schema} description the OpenAPI document */
export function buildComposer(description) {
	schemas = description.components.schemas;
	pageKeys = keysOf(schemas.Page);
	const notifyKeys = keysOf(schemas.Notification), keys = { ...pageKeys, ...notifyKeys };
	delete notifyKeys.history;
	for (const [title, listed] of Object.entries(PARTS)) {
		const parent = title ? addPart(title) : find("#common");
		const names = listed ? listed.split(" ")
			: Object.keys(keys).filter((it) => !Object.values(PARTS).join(" ").split(" ").includes(it));
		for (const key of names) {
			const fixed = field(form, key), element = fixed?.closest("label") ?? parent.appendChild(fieldFor(key, keys[key]));
			if (fixed) readers.set(element, () => fixed.value || undefined);
			Object.assign(element.dataset,
				{ key, tool: `${key in pageKeys ? "text pages" : ""} ${key in notifyKeys ? "notify" : ""}` });
		}
	}
	find("#fitting").append(...["fit", "scroll", "threshold", "dither", "invert"].map((key) => fieldFor(key, keys[key])));
	field(form, "bitmap").parentElement?.after(find("#bitmap-file"));
	find("#bitmap-file").hidden = false;
	showTab("tool");
}

/** A text goes plain only where no shell, broker or template could take it for anything else. @param {string} panel */
export function composed(panel) {
	const tool = showTab("tool"), keys = read(form), { text = "", ...rest } = keys, name = field(form, "pages").value;
	const isPlain = !Object.keys(rest).length && !/^[\s["]|[{\p{C}\p{Zl}\p{Zp}]|\s$/u.test(`${text}`);
	const command = tool === "pages" ? `pages/${inPath(name)}` : tool === "notify" ? tool : isPlain ? "text" : "show";
	const lasting = Object.entries(keys).filter(([key]) => key in pageKeys && key !== "ttl");
	return { panel, command, body: isPlain ? `${text}` : toJson(keys),
		page: { name, keys: Object.fromEntries(lasting) } };
}

/** @param {() => string} chosen gives the panel's name */
export function wireComposer(chosen) {
	const text = field(form, "text"), file = field(form, "file");
	form.oninput = () => showLines(composed(chosen()));
	form.onsubmit = () => act(composed(chosen()), form);
	form.addEventListener("focusin", ({ target }) => setText("#help", /** @type {HTMLElement} */ (target).title));
	text.onkeydown = (event) => {
		if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
		event.preventDefault();
		text.form?.requestSubmit();
	};
	file.onchange = () => {
		const reader = new FileReader();
		reader.onload = () => fillIn("bitmap", `${reader.result}`);
		if (file.files?.[0]) reader.readAsDataURL(file.files[0]);
	};
}

/** @param {string} key @param {string} value */
export function fillIn(key, value) {
	field(form, key).value = value;
	form.dispatchEvent(new Event("input"));
}
