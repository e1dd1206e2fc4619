/** Draws a panel's frame on a canvas. */

const LIT = "#ff5a36";
const DARK = "#2a1713";
const PITCH = 16;

/** Segments a to g and the point, each a line from x, y to x, y in a cell of 5 by 8. */
const SEGMENTS = [
  [1.1, 0.6, 3.1, 0.6], [3.6, 1.1, 3.6, 3.5], [3.6, 4.5, 3.6, 6.9], [1.1, 7.4, 3.1, 7.4],
  [0.6, 4.5, 0.6, 6.9], [0.6, 1.1, 0.6, 3.5], [1.1, 4, 3.1, 4], [4.5, 7.4, 4.5, 7.4],
];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./api.js").State} state
 * @param {string} hex the frame's bytes
 * @returns {void}
 */
export function draw(canvas, { digits, width = 0, height = 0 }, hex) {
  const bytes = (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  canvas.width = (digits ? digits * 5 : width) * PITCH;
  canvas.height = (digits ? 8 : height) * PITCH;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(PITCH, PITCH);
  pen.lineCap = "round";
  pen.lineWidth = digits ? 0.6 : 0.8;

  /** @type {(lit: number, line: number[]) => void} */
  const led = (lit, [x0, y0, x1, y1]) => {
    pen.strokeStyle = lit ? LIT : DARK;
    pen.beginPath();
    pen.moveTo(x0, y0);
    pen.lineTo(x1 + 0.001, y1);
    pen.stroke();
  };
  for (let digit = 0; digit < (digits ?? 0); digit++) {
    SEGMENTS.forEach(([x0, y0, x1, y1], bit) =>
      led(bytes[digit] >> bit & 1, [digit * 5 + x0, y0, digit * 5 + x1, y1]));
  }
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const byte = bytes[y * Math.ceil(width / 8) + (x >> 3)];
      led(byte >> (7 - x % 8) & 1, [x + 0.5, y + 0.5, x + 0.5, y + 0.5]);
    }
  }
}
