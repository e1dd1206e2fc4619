/** Drawing on a screen, with the pointer or the keyboard. */
/** @import { Led } from "./leds.js" */
/** @import { Screen } from "./screen.js" */

const HOLD_MS = 400; // until the daemon's frames have caught up with a stroke
const ARROWS = new Map([["ArrowLeft", [-1, 0]], ["ArrowRight", [1, 0]], ["ArrowUp", [0, -1]], ["ArrowDown", [0, 1]]]);

export class Sketch {
	/**
	 * @param {Screen} screen
	 * @param {(bytes: Uint8Array<ArrayBuffer>) => void} changed
	 * @param {() => void} [rested]
	 */
	constructor(screen, changed, rested = () => {}) {
		this.screen = screen;
		this.changed = changed;
		this.rested = rested;
		this.leds = screen.face.leds.filter((led) => led.byte >= 0);
		this.enabled = false;
		/** While it is set, the screen shows the drawing and not the daemon's frames. */
		this.busy = 0;
		/** @type {{x: number, y: number, lights: boolean} | undefined} */
		this.stroke = undefined;

		const { canvas } = screen;
		canvas.onpointerdown = (event) => this.begin(event);
		canvas.onpointermove = (event) => this.extend(event);
		canvas.onlostpointercapture = () => { this.stroke = undefined; };
		canvas.onkeydown = (event) => this.press(event);
		canvas.onblur = () => this.moveCursor(undefined);
	}

	/** @param {boolean} enabled */
	enable(enabled) {
		this.enabled = enabled;
		this.screen.element.classList.toggle("drawable", enabled);
		this.screen.canvas.tabIndex = enabled ? 0 : -1;
		this.screen.canvas.role = enabled ? "application" : "img";
	}

	/** @param {Led[]} leds @param {boolean} lit */
	set(leds, lit) {
		const { bytes } = this.screen;
		for (const { byte, mask } of leds) bytes[byte] = lit ? bytes[byte] | mask : bytes[byte] & ~mask;
		this.screen.paint();
		this.changed(bytes.slice());
		clearTimeout(this.busy);
		this.busy = setTimeout(() => {
			this.busy = 0;
			this.rested();
		}, HOLD_MS);
	}

	/** @param {number} x @param {number} y @param {Led[]} [leds] @returns {Led} */
	nearest(x, y, leds = this.leds) {
		/** @type {(led: Led) => number} */
		const distance = (led) => (led.x - x) ** 2 + (led.y - y) ** 2;
		return leds.reduce((best, led) => distance(led) < distance(best) ? led : best, leds[0]);
	}

	/** @param {MouseEvent} event @returns {{x: number, y: number}} */
	pointOf({ offsetX, offsetY }) {
		const { face, canvas } = this.screen;
		return { x: offsetX / canvas.clientWidth * face.width, y: offsetY / canvas.clientHeight * face.height };
	}

	/** @param {PointerEvent} event */
	begin(event) {
		if (!this.enabled || event.button !== 0) return;
		const { x, y } = this.pointOf(event), led = this.nearest(x, y);
		this.stroke = { x, y, lights: !this.screen.isLit(led) };
		this.screen.canvas.setPointerCapture(event.pointerId);
		this.set([led], this.stroke.lights);
	}

	/** @param {PointerEvent} event */
	extend(event) {
		const from = this.stroke;
		if (!from) return;
		const { x, y } = this.pointOf(event);
		const length = Math.ceil(Math.max(Math.abs(x - from.x), Math.abs(y - from.y)));
		const leds = Array.from({ length }, (_, step) =>
			this.nearest(x - (x - from.x) * step / length, y - (y - from.y) * step / length));
		this.stroke = { ...from, x, y };
		this.set(leds, from.lights);
	}

	/** @param {Led | undefined} led */
	moveCursor(led) {
		this.screen.cursor = led;
		this.screen.paint();
	}

	/** @param {KeyboardEvent} event */
	press(event) {
		const arrow = ARROWS.get(event.key), at = this.screen.cursor ?? this.leds[0];
		if (!this.enabled || !(arrow || event.key === " " || event.key === "Enter")) return;
		event.preventDefault();
		const [right, down] = arrow ?? [0, 0];
		const ahead = this.leds.filter(({ x, y }) => (x - at.x) * right + (y - at.y) * down > 0.5);
		this.moveCursor(this.nearest(at.x, at.y, ahead) ?? at);
		if (!arrow) this.set([at], !this.screen.isLit(at));
	}
}
