/** Writes a surveyed board as config. */
import { yaml } from "./snippets.js";
import { range } from "./survey.js";
/** @import { Answers, Board } from "./survey.js" */

/** Writes three or more neighbours as a run, such as 7..0. @param {string[]} words */
const withRuns = (words) => words.map((word, i) => Math.abs(+words[i - 1] - +words[i + 1]) === 2 &&
	2 * +word === +words[i - 1] + +words[i + 1] ? "~" : word).join(" ").replace(/( ~)+ /g, "..");

/**
 * If each column is one line of RAM and each row one place, or the other way round, two orders say it all.
 * @param {string[][]} rows @param {string[]} names of a line and a place
 */
function ordersOf(rows, names) {
	for (const x of [0, 1]) {
		const columns = rows[0].map((bit) => bit.split("/")[x]), down = rows.map(([bit]) => bit.split("/")[1 - x]);
		if (rows.every((row, i) =>
			row.every((bit, j) => bit === (x ? `${down[i]}/${columns[j]}` : `${columns[j]}/${down[i]}`)))) {
			return [`x: ${names[x].toLowerCase()}`, `x_order: ${withRuns(columns)}`, `y_order: ${withRuns(down)}`];
		}
	}
}

/** @param {Board} board @param {Answers} map */
export function boardConfig({ name, chip, chain, ram, width, height, segments }, map) {
	/** @type {(answer: unknown) => string} */
	const bitsAt = (answer) => [...map.keys()].filter((bit) => map.get(bit) === answer).join("+") || ".";
	const rows = range(height).map((y) => range(width).map((x) => bitsAt(y * width + x)));
	const table = rows.map((row) => `  - ${row.map((bit) => bit.padEnd(5)).join(" ").trimEnd()}`);
	const indicators = [...new Set(map.values())].filter((it) => typeof it === "string");
	const lines = [
		`chip: ${chip}`, ...ram.commons === 16 ? ["commons: 16"] : [], ...ram.pmos ? ["pmos: true"] : [],
		...segments ? [`digits: ${height}`, "segments:", ...table]
			: [`width: ${width}`, `height: ${height}`, ...ordersOf(rows, [ram.line_name, ram.place_name]) ??
				["pixels:", ...table]],
		...indicators.length ? ["indicators:", ...indicators.map((it) => `  ${yaml(it)}: ${bitsAt(it)}`)] : [],
	];
	return `# Add this to the config, give the chain ${chain} "board: ${name}", and reload.\n` +
		`boards:\n  ${yaml(name)}:\n${lines.map((it) => `    ${it}\n`).join("")}`;
}
