import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../reading.fixture.js';
import { readTable } from './read-table.js';

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
<cellStyleXfs><xf numFmtId="0"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>`;

/** A cell is a number, inline text, or [attributes, content] in XML. */
function cellXml(cell, address) {
  if (cell === '') return '';
  const [head, body] = Array.isArray(cell)
    ? cell
    : typeof cell === 'number'
      ? ['', `<v>${cell}</v>`]
      : ['t="inlineStr"', `<is><t>${cell}</t></is>`];
  return `<c r="${address}" ${head}>${body}</c>`;
}

function workbookOf(...sheets) {
  const each = (write) => sheets.map((sheet, rank) => write(sheet, rank + 1)).join('');
  const sheetXml = ({ rows, merged = [] }) =>
    `<worksheet><sheetData>${rows
      .map(
        (cells, row) =>
          `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, 'ABCD'[column] + (row + 1))).join('')}</row>`,
      )
      .join(
        '',
      )}<row r="1048576"><c r="Z1048576" s="1"/></row></sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`;
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each(({ state = 'visible' }, id) => `<sheet name="S${id}" state="${state}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="r${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/${id}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': '<sst><si><r><t>An</t></r><r><t>n</t></r></si></sst>',
    ...Object.fromEntries(sheets.map((sheet, rank) => [`xl/worksheets/${rank + 1}.xml`, sheetXml(sheet)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test.each([
  ['Ann', ['t="s"', '<v>0</v>']],
  ['7', 7.000000000000001],
  ['0.3', ['', '<f>0.1*3</f><v>0.30000000000000004</v>']],
  ['Bo', ['t="str"', '<f>A1</f><v>Bo</v>']],
  ['', ['t="str"', '<f>""</f><v></v>']],
  ['007', ['s="1"', '<v>7</v>']],
  ['2024-03-01', ['s="2"', '<v>45352</v>']],
  ['09:30', ['s="3"', '<v>0.39583333333333331</v>']],
  ['TRUE', ['t="b"', '<v>1</v>']],
  ['#N/A', ['t="e"', '<f t="shared" si="0"/><v>#N/A</v>']],
])('reads the cell %j', async (text, cell) => {
  const { rows } = await readTable(
    workbookOf({
      rows: [
        ['a', cell],
        ['b', 'c'],
      ],
    }),
  );
  expect(rows[0].cells).toEqual(['a', text]);
});

test.each([
  ['an error', ['t="e"', '<v>#DIV/0!</v>'], /line 2: the weight "#DIV\/0!"/],
  ['a formula without a result', ['', '<f>1+1</f><v/>'], /line 2: .*FORMULA/],
])('%s does not pass for an empty cell', async (_, cell, message) => {
  await expect(
    read(
      workbookOf({
        rows: [
          ['', 'x', 'y'],
          ['a', 1, cell],
        ],
      }),
    ),
  ).rejects.toThrow(message);
});

test('merged cells fill their range, but for a title', async () => {
  const list = { rows: [['Our pairs'], ['from', 'to'], ['a', 'b'], ['', 'c']], merged: ['A1:B1', 'A3:A4'] };
  expect((await read(workbookOf(list))).edges).toBe('a-b a-c');
  const grid = {
    rows: [
      ['', 'x', 'y'],
      ['a', 1],
    ],
    merged: ['B2:C2'],
  };
  expect((await read(workbookOf(grid))).edges).toBe('a-x:1 a-y:1');
});

test('passes over hidden sheets and a cover', async () => {
  const workbook = workbookOf(
    { rows: [['x', 'y']], state: 'hidden' },
    { rows: [['Exported today']] },
    { rows: [['a', 'b']] },
  );
  expect(await read(workbook)).toMatchObject({ edges: 'a-b', said: expect.stringMatching(/"S3".*--sheet/) });
  expect((await read(workbook, { sheet: '1' })).edges).toBe('x-y');
});

test('refuses a part that is larger than the zip file says', async () => {
  const workbook = Buffer.from(
    workbookOf({
      rows: [
        ['a', 'b'],
        ['b', 'c'],
      ],
    }),
  );
  workbook.writeUInt32LE(100, workbook.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(workbook)).rejects.toThrow(/damaged/);
});
