// A PDF's text, through PDF.js, in the two orders that the library asks for.
import { scriptAddress } from "./library.js";

/** @typedef {{text: string, x: number, y: number, width: number, height: number}} Piece */

/** @type {Promise<any> | undefined} */
let loading;

async function load() {
  const script = document.createElement("script");
  script.src = await scriptAddress("pdf");
  await new Promise((resolve) => {
    script.onload = resolve;
    document.head.append(script);
  });
  const library = /** @type {any} */ (window).pdfjsLib;
  library.GlobalWorkerOptions.workerPort = new Worker(await scriptAddress("pdf-worker"));
  return library;
}

/**
 * Splits pieces into lines, where the height on the page changes.
 * @param {Piece[]} pieces
 */
function linesOf(pieces) {
  /** @type {Piece[][]} */
  const lines = [];
  for (const piece of pieces) {
    const line = lines[lines.length - 1];
    if (line && Math.abs(piece.y - line[0].y) < 0.5 * Math.max(piece.height, line[0].height))
      line.push(piece);
    else lines.push([piece]);
  }
  return lines;
}

/**
 * A wide gap moves the next piece to its column.
 * @type {(line: Piece[], cell: number) => string}
 */
function lineText(line, cell) {
  let text = "";
  let end = -Infinity;
  for (const piece of line) {
    const gap = Math.abs(piece.x - end) / piece.height;
    if (gap > 0.8 && cell) text = `${text}  `.padEnd(Math.min(piece.x / cell, 400));
    else if (gap > 0.15) text += " ";
    text += piece.text;
    end = piece.x + piece.width;
  }
  return `${text}\n`;
}

/** @type {(library: any, page: any) => Promise<Piece[]>} */
async function piecesOf(library, page) {
  const view = page.getViewport({ scale: 1 }).transform;
  /** @type {any[]} */
  const items = (await page.getTextContent()).items;
  return items.flatMap((item) => {
    const [along, across, , down, x, y] = library.Util.transform(view, item.transform);
    // Slanted text is a watermark.
    const isLevel = Math.abs(across) < 0.2 * Math.abs(along);
    // A font with no letter map gives control characters, which the library turns back into
    // letters. Those that would end the text, the line or the page become spaces.
    const text = item.str.replace(/[\0\t-\r]/g, " ");
    return text.trim() && isLevel
      ? [{ text, x, y, width: item.width, height: Math.abs(down) || 1 }]
      : [];
  });
}

/**
 * Returns the text as it is laid out, and as it is stored.
 * @param {Uint8Array} data
 */
export async function pdfTexts(data) {
  loading = loading || load();
  const library = await loading;
  const pdf = await library.getDocument({ data, isEvalSupported: false, verbosity: 0 }).promise;
  const texts = ["", ""];
  for (let number = 1; number <= pdf.numPages; number++) {
    const pieces = await piecesOf(library, await pdf.getPage(number));
    const cells = pieces.map((piece) => piece.width / piece.text.length).sort((a, b) => a - b);
    const cell = 0.8 * cells[cells.length >> 1] || 4;
    const rows = linesOf([...pieces].sort((a, b) => a.y - b.y));
    texts[0] += `${rows
      .map((row) =>
        lineText(
          row.sort((a, b) => a.x - b.x),
          cell,
        ),
      )
      .join("")}\f`;
    texts[1] += `${linesOf(pieces)
      .map((line) => lineText(line, 0))
      .join("")}\f`;
  }
  return texts;
}
