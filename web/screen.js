/** A panel drawn live: one canvas of dark LEDs, and over it one of those that are lit. */
import { make } from "./dom.js";
import { faceOf } from "./leds.js";
/** @import { Shape, State } from "./api.js" */
/** @import { Led } from "./leds.js" */

const COLOURS = { dark: "#261a16", lit: "#ff6333", core: "#ffb48a", cursor: "#fff" };

export class Screen {
	/**
	 * @param {Shape} state
	 * @param {number} widthPx the most that it is drawn at
	 */
	constructor(state, widthPx) {
		this.face = faceOf(state);
		this.bytes = new Uint8Array(this.face.size);
		/** @type {number[]} */
		this.colons = [];
		/** @type {Led | undefined} */
		this.cursor = undefined;
		this.stale = false;

		const { width, height, leds } = this.face;
		this.pitch = Math.max(2, Math.min(40, Math.floor(widthPx / Math.max(width, height))));
		const size = { width: Math.ceil(width * this.pitch), height: height * this.pitch };
		const dark = make("canvas", { ...size, ariaHidden: "true" });
		this.canvas = make("canvas", { ...size, className: "lit", role: "img" });
		this.lamps = make("p", { className: "lamps" });
		this.element = make("div", { className: state.digits ? "screen digits" : "screen" }, dark, this.canvas, this.lamps);
		this.element.style.setProperty("--aspect", `${width / height}`);
		this.fill(dark, leds, COLOURS.dark, 1);
	}

	/**
	 * @param {HTMLCanvasElement} canvas
	 * @param {Led[]} leds
	 * @param {string} colour
	 * @param {number} scale of round LEDs; below 1, segments are left out
	 */
	fill(canvas, leds, colour, scale) {
		const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
		pen.setTransform(this.pitch, 0, 0, this.pitch, 0, 0);
		pen.fillStyle = colour;
		for (const { x, y, outline, radius = 0 } of leds) {
			pen.beginPath();
			if (outline && scale === 1) outline.forEach(([cornerX, cornerY]) => pen.lineTo(cornerX, cornerY));
			else pen.arc(x, y, radius * scale, 0, 2 * Math.PI);
			pen.fill();
		}
	}

	/** @param {Led} led */
	isLit({ byte, mask, colon = -1 }) {
		return byte < 0 ? this.colons.includes(colon) : (this.bytes[byte] & mask) !== 0;
	}

	paint() {
		if (this.stale) return;
		this.stale = true;
		requestAnimationFrame(() => {
			this.stale = false;
			const { width, height, leds } = this.face, lit = leds.filter((led) => this.isLit(led));
			this.canvas.getContext("2d")?.clearRect(0, 0, width + 1, height);
			this.fill(this.canvas, lit, COLOURS.lit, 1);
			this.fill(this.canvas, lit.filter((led) => !led.outline), COLOURS.core, 0.45);
			if (this.cursor) this.fill(this.canvas, [this.cursor], COLOURS.cursor, 0.6);
		});
	}

	/** @param {{frame: string, colons?: number[]}} frame */
	showFrame({ frame, colons = [] }) {
		this.bytes = Uint8Array.from(frame.match(/../g) ?? [], (pair) => parseInt(pair, 16));
		this.colons = colons;
		this.paint();
	}

	/**
	 * What is lit in a panel that shows nothing belongs to others that overlap it.
	 * @param {State} state
	 */
	showState({ name, text, effective: { brightness, blink }, showing, power, indicators = {} }) {
		this.lamps.replaceChildren(...Object.entries(indicators).map(([lamp, mode]) =>
			make("span", { className: power === "on" ? mode : "off", title: mode }, lamp)));
		const own = showing !== "nothing";
		this.canvas.ariaLabel = text && showing === "own" ? `${name}: ${text}` : name;
		this.element.style.setProperty("--level", `${own && brightness ? 0.25 + 0.075 * Math.sqrt(brightness) : 1}`);
		this.element.style.setProperty("--period", `${blink && 1 / blink}s`);
		this.element.classList.toggle("blinks", own && showing !== "test" && blink > 0);
	}
}
