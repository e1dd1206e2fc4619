/** What the chosen panel's settings, buttons and picture form send. */
import { act } from "./actions.js";
import { read } from "./composer.js";
import { field, find, findAll } from "./dom.js";

/** @param {string} panel @param {File} file */
export function sendPicture(panel, file) {
	const form = find("[data-tool=picture]");
	const query = Object.fromEntries(Object.entries(read(form)).map(([key, value]) => [key, `${value}`]));
	act({ panel, command: "bitmap", body: file, query }, form.hidden ? find("#settings") : form);
}

/** @param {() => string} chosen gives the panel's name */
export function wireForms(chosen) {
	for (const form of findAll("#detail form")) {
		form.addEventListener("click", ({ target }) => {
			if (target instanceof HTMLButtonElement && target.dataset.send) {
				act({ panel: chosen(), command: target.dataset.send, body: target.value }, form);
			}
		});
	}

	const settings = find("#settings");
	settings.addEventListener("input", ({ target }) => {
		const { name, type, checked, value } = /** @type {HTMLInputElement} */ (target);
		act({ panel: chosen(), command: name, body: type !== "checkbox" ? value : checked ? "on" : "off" }, settings);
	});

	const picture = find("[data-tool=picture]");
	picture.addEventListener("change", () => {
		const file = field(picture, "bitmap").files?.[0];
		if (file) sendPicture(chosen(), file);
	});
}
