/**
 * Decides which RAM bit to light next, and what the answers say about the board.
 *
 * RAM is cut into blocks of 8 lines by 8 places. One line and one place of the first block give all of that block.
 * Every other block is taken to be a copy that is moved, and perhaps turned or mirrored, so one LED places it.
 * Two more LEDs check the result. Whatever that leaves open is asked bit by bit.
 */

/**
 * @typedef {number | string | null} Answer an LED's slot, an indicator's name, or null for nothing
 * @typedef {Map<string, Answer>} Answers by RAM bit, written LINE/PLACE
 * @typedef {{line_name: string, place_name: string, lines: number[], places: number[], commons?: number,
 *   pmos?: boolean}} Ram
 * @typedef {{name: string, chip: string, chain: string, ram: Ram, width: number, height: number, segments: number,
 *   indicators: boolean}} Board On digits, `width` counts the LEDs of one digit, and `height` the digits.
 * @typedef {{line: number, place: number, x: number, y: number}} Spot an LED, and its bit within a block
 * @typedef {(line: number, place: number) => string | undefined} Block gives a bit, if the chip has it
 */
/** @template T @typedef {Generator<string, T, Answer>} Asking */

const SIDE = 8;

/** @param {number} count */
export const range = (count) => [...Array(count).keys()];

/** @param {Ram} ram */
export const bitsOf = ({ lines, places }) => lines.flatMap((line, i) => range(places[i]).map((it) => `${line}/${it}`));

/** @param {number} count */
const starts = (count) => range(Math.ceil(count / SIDE)).map((it) => it * SIDE);

/** @param {Ram} ram @returns {Block[]} */
const blocksOf = ({ lines, places }) => starts(lines.length).flatMap((i) => starts(places[0]).map((j) =>
	(line, place) => j + place < places[i + line] ? `${lines[i + line]}/${j + place}` : undefined));

/** @param {Board} board @param {Answers} map */
const isFull = ({ width, height }, map) => new Set([...map.values()].filter(Number.isInteger)).size === width * height;

/**
 * @param {Board} board @param {Block} block @param {number} line @param {number} place
 * @returns {Asking<Spot | undefined>}
 */
function* locate({ width }, block, line, place) {
	const bit = block(line, place), slot = bit && (yield bit);
	return typeof slot === "number" ? { line, place, x: slot % width, y: Math.floor(slot / width) } : undefined;
}

/** @param {Board} board @param {Block} block @param {Spot} origin @returns {Asking<Spot[]>} */
function* learnBlock(board, block, origin) {
	const lines = [], places = [];
	for (const i of range(SIDE)) lines.push(yield* locate(board, block, i, origin.place));
	for (const i of range(SIDE)) places.push(yield* locate(board, block, origin.line, i));
	const across = places.filter((it) => !!it);
	return lines.filter((it) => !!it).flatMap((a) =>
		across.map((b) => ({ line: a.line, place: b.place, x: a.x + b.x - origin.x, y: a.y + b.y - origin.y })));
}

/**
 * Places a copy of the spots by one LED. An LED off the diagonals of a square tells all eight turns apart.
 * @param {Board} board @param {Block} block @param {Spot[]} spots @param {number} [index] of the LED to ask for
 * @returns {Asking<Spot[]>}
 */
function* placeCopy(board, block, spots, index) {
	const left = Math.min(...spots.map((it) => it.x)), top = Math.min(...spots.map((it) => it.y));
	const local = spots.map((it) => ({ ...it, x: it.x - left, y: it.y - top })), last = SIDE - 1;
	const isSquare = local.filter(({ x, y }) => x < SIDE && y < SIDE).length === SIDE * SIDE;
	const at = index ?? Math.max(0, local.findIndex(({ x, y }) => x !== y && x + y !== last));
	const seen = yield* locate(board, block, local[at].line, local[at].place);
	if (!seen) return [];
	const turns = range(isSquare ? 8 : 1).map((turn) => local.map((it) => {
		const [x, y] = turn & 4 ? [it.y, it.x] : [it.x, it.y];
		return { ...it, x: turn & 1 ? last - x : x, y: turn & 2 ? last - y : y };
	}));
	const copy = turns.find((it) => (seen.x - left - it[at].x) % SIDE === 0 && (seen.y - top - it[at].y) % SIDE === 0) ??
		local;
	return copy.map((it) => ({ ...it, x: it.x + seen.x - copy[at].x, y: it.y + seen.y - copy[at].y }));
}

/** @param {Board} board @returns {Asking<Answers>} */
function* infer(board) {
	const { width, height } = board, blocks = blocksOf(board.ram), map = new Map();
	/** @type {(block: Block, spots: Spot[]) => void} */
	const enter = (block, spots) => {
		if (spots.length) blocks.splice(blocks.indexOf(block), 1);
		for (const { line, place, x, y } of spots) {
			if (block(line, place) && x >= 0 && x < width && y >= 0 && y < height) map.set(block(line, place), y * width + x);
		}
	};
	/** @type {Spot[]} */
	let spots = [];
	for (const [block, offset] of [2, 5, 0].flatMap((it) => blocks.map((one) => /** @type {const} */ ([one, it])))) {
		const origin = spots.length ? undefined : yield* locate(board, block, offset, offset);
		if (origin) enter(block, spots = yield* learnBlock(board, block, origin));
	}
	// A block that is only partly used may be dark at the first LED, and is then tried at its corners.
	for (const index of spots.length ? [undefined, 0, spots.length - 1] : []) {
		for (const block of [...blocks]) {
			if (!isFull(board, map)) enter(block, yield* placeCopy(board, block, spots, index));
		}
	}
	return map;
}

/** @param {Board} board @param {Answers} answers @param {boolean} infers @returns {Asking<Answers>} */
function* survey(board, answers, infers) {
	let map = infers ? yield* infer(board) : new Map();
	const bits = [...map.keys()];
	let holds = new Set(map.values()).size === map.size;
	for (const bit of [bits[Math.floor(bits.length * 0.3) | 1], bits.at(-2)]) {
		if (holds && bit) holds = (yield bit) === map.get(bit);
	}
	if (!holds || [...answers].some(([bit, answer]) => map.has(bit) && map.get(bit) !== answer)) map = new Map();
	map = new Map([...map, ...answers]);
	for (const bit of bitsOf(board.ram)) {
		if (!map.has(bit) && (board.indicators || !isFull(board, map))) map.set(bit, yield bit);
	}
	return map;
}

/**
 * Runs the survey from its start, so that taking an answer back undoes all that followed from it.
 * @param {Board} board @param {Answers} answers @param {boolean} infers
 * @param {boolean} ended whether the bits that are still open are dark
 * @returns {string | Answers} the bit to light, or the whole board
 */
export function nextStep(board, answers, infers, ended) {
	const steps = survey(board, answers, infers && !board.segments);
	let step = steps.next();
	while (!step.done && (ended || answers.has(step.value))) step = steps.next(answers.get(step.value) ?? null);
	return step.value;
}
