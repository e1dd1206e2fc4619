/** One panel alone, for a dashboard's frame: embed.html?panel=NAME, or the first panel. */
import { get, inPath, listen } from "./api.js";
import { find } from "./dom.js";
import { askToken } from "./login.js";
import { Screen } from "./screen.js";

const main = find("main"), asked = new URLSearchParams(location.search).get("panel");
let name = "";
/** @type {Screen | undefined} */
let screen;

async function opened() {
	main.hidden = false;
	document.body.classList.remove("offline");
	try {
		const state = asked ? await get(`panels/${inPath(asked)}`) : (await get("panels"))[0];
		document.title = name = state.name;
		screen = new Screen(state, 1700);
		main.replaceChildren(screen.element);
	} catch (error) {
		main.replaceChildren(/** @type {Error} */ (error).message);
	}
}

listen({
	opened, askToken, lost: () => document.body.classList.add("offline"),
	event(kind, data) {
		if (kind === "state" && data.name === name) screen?.showState(data);
		if (kind === "frame" && data.panel === name) screen?.showFrame(data);
	},
});
