/** Where a panel's LEDs are, their shapes, and which bit of a frame each is. */
/** @import { Shape } from "./api.js" */

/**
 * @typedef {object} Led
 * @property {number} x of its middle
 * @property {number} y
 * @property {number} byte in the frame; -1 for a colon that a frame's bytes do not hold
 * @property {number} mask
 * @property {number} slot its place in a board's `pixels` or `segments`
 * @property {number} [colon] the digit whose colon it is
 * @property {number[][]} [outline] of a segment
 * @property {number} [radius] of anything else
 *
 * @typedef {{width: number, height: number, size: number, leds: Led[]}} Face
 */

const DIGIT = { width: 7.4, height: 11, slant: 0.08 };

/** The segments of a digit in the order of their bits, each from x, y to x, y. */
const SEVEN = [
	[1, 1, 5.2, 1], [5.2, 1, 5.2, 5.5], [5.2, 5.5, 5.2, 10], [1, 10, 5.2, 10],
	[1, 5.5, 1, 10], [1, 1, 1, 5.5], [1, 5.5, 5.2, 5.5],
];
const FOURTEEN = [
	...SEVEN.slice(0, 6), [1, 5.5, 3.1, 5.5], [3.1, 5.5, 5.2, 5.5],
	[1.4, 1.4, 2.7, 5.1], [3.1, 1.2, 3.1, 5.5], [4.8, 1.4, 3.5, 5.1],
	[2.7, 5.9, 1.4, 9.6], [3.1, 5.5, 3.1, 9.8], [3.5, 5.9, 4.8, 9.6],
];

/** @param {number} width @param {number} height */
function matrixFace(width, height) {
	const stride = Math.ceil(width / 8);
	const leds = Array.from({ length: width * height }, (_, index) => {
		const x = index % width, y = Math.floor(index / width);
		return { x: x + 0.5, y: y + 0.5, byte: y * stride + (x >> 3), mask: 0x80 >> x % 8, slot: index, radius: 0.39 };
	});
	return { width, height, size: stride * height, leds };
}

/** A bar with pointed ends. @param {number[]} segment @param {number} half of its thickness */
function outlineOf([x0, y0, x1, y1], half) {
	const length = Math.hypot(x1 - x0, y1 - y0), right = (x1 - x0) / length, down = (y1 - y0) / length;
	const start = 0.14, end = length - start;
	return [[start, 0], [start + half, -half], [end - half, -half], [end, 0], [end - half, half], [start + half, half]]
		.map(([along, across]) => [x0 + along * right - across * down, y0 + along * down + across * right]);
}

/** @param {Shape} shape */
function digitFace({ digits = 0, segments = 7, points = [], colons = [] }) {
	/** @type {Led[]} */
	const leds = [];
	const size = segments / 7; // the bytes of a digit
	for (let digit = 0; digit < digits; digit++) {
		/** @type {(point: number[]) => number[]} */
		const place = ([x, y]) => [digit * DIGIT.width + x + (DIGIT.height - y) * DIGIT.slant, y];
		/** @type {(point: number[], bit: number, more?: Partial<Led>) => void} */
		const add = (point, bit, more) => {
			const [x, y] = place(point), slot = digit * (segments + 2) + bit;
			leds.push({ x, y, byte: digit * size + (bit >> 3), mask: 1 << bit % 8, slot, radius: 0.5, ...more });
		};
		(size > 1 ? FOURTEEN : SEVEN).forEach(([x0, y0, x1, y1], bit) => add([(x0 + x1) / 2, (y0 + y1) / 2], bit,
			{ outline: outlineOf([x0, y0, x1, y1], size > 1 ? 0.3 : 0.5).map(place) }));
		const hasPoint = points.includes(digit), slot = (digit + 1) * (segments + 2) - 1;
		if (hasPoint) add([6.6, 10], segments);
		for (const y of colons.includes(digit) ? [3.6, 7.4] : []) {
			add([6.8, y], segments, { colon: digit, slot, ...hasPoint && { byte: -1 } });
		}
	}
	return { width: digits * DIGIT.width + 0.3, height: DIGIT.height, size: digits * size, leds };
}

/** @param {Shape} shape @returns {Face} */
export const faceOf = (shape) => shape.digits ? digitFace(shape) : matrixFace(shape.width ?? 0, shape.height ?? 0);
