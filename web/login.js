/** Asks for the daemon's token, on the whole page and in a frame alike. */
import { find, make } from "./dom.js";

/** @param {boolean} wrong @returns {Promise<string>} */
export function askToken(wrong) {
	const input = make("input", { name: "token", type: "password", autocomplete: "current-password", required: true });
	const form = make("form", { id: "login", className: "card" }, make("h2", {}, "This display needs its token"),
		make("p", { className: "hint" }, "It is in the file that http.token_file names. This browser will remember it."),
		make("div", { className: "row" }, make("label", { className: "grow" }, "Token", input),
			make("button", { className: "primary" }, "Connect")),
		make("p", { className: "error", role: "alert" }, wrong ? "The daemon does not take this token." : ""));
	find("main").hidden = true;
	find("main").before(form);
	input.focus();
	return new Promise((resolve) => {
		form.onsubmit = (event) => {
			event.preventDefault();
			form.remove();
			resolve(input.value.trim());
		};
	});
}
