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

const DIGIT = { width: 7.4, height: 11, slant: 0.08, half: 0.5, gap: 0.14 };

/** Segments a to g, each from x, y to x, y. */
const SEGMENTS = [
	[1, 1, 5.2, 1], [5.2, 1, 5.2, 5.5], [5.2, 5.5, 5.2, 10], [1, 10, 5.2, 10],
	[1, 5.5, 1, 10], [1, 1, 1, 5.5], [1, 5.5, 5.2, 5.5],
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

/**
 * A bar with pointed ends.
 * @param {number[]} segment
 * @returns {number[][]}
 */
function outlineOf([x0, y0, x1, y1]) {
	const { half, gap } = DIGIT, length = x1 - x0 + y1 - y0;
	const corners = [
		[gap, 0], [gap + half, -half], [length - gap - half, -half],
		[length - gap, 0], [length - gap - half, half], [gap + half, half],
	];
	return corners.map(([along, across]) => y0 === y1 ? [x0 + along, y0 + across] : [x0 + across, y0 + along]);
}

/** @param {number} digits @param {number[]} points @param {number[]} colons */
function digitFace(digits, points, colons) {
	/** @type {Led[]} */
	const leds = [];
	for (let byte = 0; byte < digits; byte++) {
		/** @type {(point: number[]) => number[]} */
		const place = ([x, y]) => [byte * DIGIT.width + x + (DIGIT.height - y) * DIGIT.slant, y];
		/** @type {(point: number[], more: Partial<Led>) => void} */
		const add = (point, more) => {
			const [x, y] = place(point);
			leds.push({ x, y, byte, mask: 0x80, slot: 9 * byte + 7, radius: 0.5, ...more });
		};
		SEGMENTS.forEach(([x0, y0, x1, y1], bit) => add([(x0 + x1) / 2, (y0 + y1) / 2],
			{ mask: 1 << bit, slot: 9 * byte + bit, outline: outlineOf([x0, y0, x1, y1]).map(place) }));
		if (points.includes(byte)) add([6.6, 10], {});
		for (const y of colons.includes(byte) ? [3.6, 7.4] : []) {
			add([6.8, y], { colon: byte, slot: 9 * byte + 8, byte: points.includes(byte) ? -1 : byte });
		}
	}
	return { width: digits * DIGIT.width + 0.3, height: DIGIT.height, size: digits, leds };
}

/** @param {Shape} shape @returns {Face} */
export function faceOf({ digits, points = [], colons = [], width = 0, height = 0 }) {
	return digits ? digitFace(digits, points, colons) : matrixFace(width, height);
}
