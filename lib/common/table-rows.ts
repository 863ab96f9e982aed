/** How a table row is written in a chunk. */
export function formatRow(cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

export function parseRow(row: string): string[] {
  return row
    .slice(2, -2)
    .split(' | ')
    .map((cell) => cell.replaceAll('\\|', '|').trim());
}

/** A row that reads alone: "Service: Express; Price: $12.99". */
export function labelRow(header: string[], cells: string[]): string {
  return cells
    .flatMap((cell, column) => (cell ? [header[column] ? `${header[column]}: ${cell}` : cell] : []))
    .join('; ');
}
