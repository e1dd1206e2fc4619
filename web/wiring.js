/** Each chain's health, and which module is where. */
import { badge, card, counted, find, make } from "./dom.js";
/** @import { Chain, Module, Placing } from "./api.js" */

const DIGIT_ASPECT = 0.67;

/** @param {Chain} chain */
function chainCard(chain) {
	const counters = [counted(chain.frames, "frame"), counted(chain.bus_errors, "bus error"),
		counted(chain.repairs, "repair"), chain.simulated && "simulated"];
	return card(chain.name, badge(chain.healthy ? "Healthy" : "Failed", chain.healthy),
		make("p", {}, `${chain.modules} × ${chain.chip.toUpperCase()} on ${chain.board}`),
		make("p", { className: "hint" }, counters.filter(Boolean).join(" · ")),
		make("p", { className: "error" }, chain.error ?? ""));
}

/** @param {Placing} panel @param {Module} module @param {boolean} healthy */
function moduleBox(panel, { name, x, y, width, height, rotate, mirror }, healthy) {
	const notes = [rotate && `${rotate}°`, mirror && "mirrored", !healthy && "failed"];
	const box = make("div", { className: "module" }, make("b", {}, name), notes.filter(Boolean).join(", "));
	box.classList.toggle("bad", !healthy);
	box.classList.toggle("right", (rotate >= 180) !== mirror);
	box.classList.toggle("bottom", rotate === 90 || rotate === 180);
	Object.assign(box.style, {
		left: `${100 * x / panel.width}%`, width: `${100 * width / panel.width}%`,
		top: `${100 * y / panel.height}%`, height: `${100 * height / panel.height}%`,
	});
	return box;
}

/** @param {Placing[]} layout @param {Chain[]} chains */
export function showWiring(layout, chains) {
	const failed = new Set(chains.filter((chain) => !chain.healthy).map((chain) => chain.name));
	find("#chains").replaceChildren(...chains.map(chainCard));
	find("#maps").replaceChildren(...layout.map((panel) => {
		const map = make("div", { className: "map" },
			...panel.modules.map((module) => moduleBox(panel, module, !failed.has(module.chain))));
		map.style.setProperty("--aspect", `${panel.width / panel.height * (panel.digits ? DIGIT_ASPECT : 1)}`);
		const size = panel.digits ? counted(panel.width, "digit") : `${panel.width}×${panel.height}`;
		return card(panel.name, make("span", { className: "hint" }, size), map);
	}));
}
