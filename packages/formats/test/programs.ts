const WIDTHS = [3, 10, 10, 15, 10, 12];

/** Lays out `TYPE|NAME|NAME|VALUE|NAME|VALUE` in the columns of fixed MPS. A line with no bar stays as it is. */
function card(line) {
  if (!line.includes('|')) return line;
  const fields = line.split('|').map((field, k) => field.padEnd(WIDTHS[k]));
  return ` ${fields.join('')}`.trimEnd();
}

export const fixedMps = (...lines) => `${lines.flat().map(card).join('\n')}\n`;

export const QPS = fixedMps(
  ['* A note', 'NAME          SMALL', 'OBJSENSE', '    MAX'],
  ['ROWS', 'N|COST', 'L|CAP', 'N|SPARE', 'G|NEED', 'E|BALANCE'],
  ['COLUMNS', '|X|COST|1.5|CAP|2', '|X|SPARE|9|NEED|-.25', "|M1|'MARKER'||'INTORG'", '|Y|BALANCE|3'],
  ["|M2|'MARKER'||'INTEND'", '|Z|COST|-1|CAP|1.5D+02'],
  ['RHS', '|B|COST|-7|CAP|4', '|B|NEED|1|SPARE|5', 'RANGES', '|R|CAP|2.5'],
  ['BOUNDS', 'UP|BND|Y|8', 'FR|BND|Z', 'QUADOBJ', '|X|X|-2', '|X|Z|0.5', '|Z|Z|-4', 'ENDATA'],
);

export const LIBSVM = '# A note\n2\n+1 1:0.5 4:-2 # first\n-1.5 qid:7 3:1e1 2:0 1:4\n';
