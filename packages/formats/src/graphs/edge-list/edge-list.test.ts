import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../../reading.fixture.js';
import { writeTable } from '../../tables/write-table.js';

const body = 'Zoë,Šime Li,1.5\nŠime Li,007,2\n007,__proto__,3\n1e3,Zoë,4\n';
const clean = `source,target,weight\n${body}`;
const semicolons = clean.replaceAll(',', ';');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const eachLine = (change) => clean.replace(/.+/g, change);

test.each(
  Object.entries({
    clean,
    'no header': body,
    'byte-order mark': `\ufeff${clean}`,
    'UTF-16': utf16(`\ufeff${clean}`),
    'UTF-16, big-endian and unmarked': utf16(clean).swap16(),
    'Windows-1252': Buffer.from(clean.replaceAll('Š', '\x8a'), 'latin1'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'no last line end': clean.trim(),
    semicolons,
    'decimal comma': semicolons.replace('1.5', '1,5'),
    'quoted decimal comma': clean.replace('1.5', '"1,5"'),
    tabs: clean.replaceAll(',', '\t'),
    spaces: clean.replaceAll('Šime Li', '"Šime Li"').replaceAll(',', '  '),
    'sep=': `sep=;\n${semicolons}`,
    quoted: clean.replace(/[^,\n]+/g, '"$&"'),
    'quoted and padded': clean.replace(/[^,\n]+/g, ' "$&" '),
    padded: clean.replaceAll(',', ' ,\t'),
    'decomposed accents': clean.replace('Zoë', 'Zoë'.normalize('NFD')),
    title: `Who works with whom,,\n${clean}`,
    'title with a comma': `Pairs, spring\n\n${clean}`,
    'empty rows and columns': eachLine(',$&,,\n,,,,\n'),
    'extra column': eachLine('$&,remark'),
    'row numbers': `,${clean.replace(
      /\n(?=.)/g,
      (
        (row) => () =>
          `\n${row++},`
      )(0),
    )}`,
    'other column order': eachLine((line) => line.split(',').reverse().join()),
    comments: `# made "today\n${clean}% the end\n`,
    'upper-case header': `SOURCE,Target,WEIGHT\n${body}`,
    "the user's header": `Student A,Student B,Score\n${body}`,
    'a header in unknown words': `wer,mit wem,wie gern\n${body}`,
    'repeated header': `${clean}source,target,weight\n`,
    gzip: gzipSync(clean),
    'a total': `${clean}Total,,10.5\n`,
    'a Markdown fence': `\`\`\`csv\r\n${clean}\`\`\`\r\n`,
    'a Markdown table': eachLine('| $& |').replaceAll(',', ' | ').replace('\n', '\n|---|:--|--:|\n'),
  }),
)('%s', async (_, content) => {
  const { edges } = await read(content, { file: 'pairs.csv' });
  expect(edges).toBe('Zoë-Šime Li:1.5 Šime Li-007:2 007-__proto__:3 1e3-Zoë:4');
});

test.each([
  ['a b\nb c', { file: 'a.csv' }, 'a-b b-c', /space-separated, no header/],
  [
    'a b\nb a\nb c\nc c\nb c',
    {},
    'a-b b-c',
    /1 loop dropped; 1 edge listed in both.*1 repeated.*\n.*--mutual/,
  ],
  ['a b\nb a\nb c', { mutual: true }, 'a-b', /1 one-way edge dropped/],
  ['3\t4\n10\t20\n20\t10\n20\t30\n30\t20', {}, '10-20 20-30', /counts the vertices/],
  ['4 3\n1 2\n2 3\n1 4', { header: false }, '4-3 1-2 2-3 1-4', /no header/],
  ['1 1\n2 2', { bipartite: true }, '1 (left)-1 (right) 2 (left)-2 (right)', /4 vertices/],
  ['driver,route\nann,north\nbo,north', {}, 'ann-north bo-north', /--no-header/],
  ['pilot,plane\nAnn,P1\nBo,P1', { header: true }, 'Ann-P1 Bo-P1', /header "pilot"/],
  ['Ann,Bob\nCyd,Dee\nEve,Fay', {}, 'Ann-Bob Cyd-Dee Eve-Fay', /--header/],
  ['node1 node2\nnode3 node4', {}, 'node1-node2 node3-node4', /no header/],
  ['My small graph\n1 2\n2 3', {}, '1-2 2-3', /title/],
  ['a b 1\nb a 2', { weights: false }, 'a-b', /weights left out.*--duplicates/],
  ['a b 1\nb a 2', { duplicates: 'sum' }, 'a-b:3', /with weights/],
  ['Ann,Bo\nann,Cy\nBo,Cy', { names: 'exact' }, 'Ann-Bo ann-Cy Bo-Cy', /4 vertices/],
  ['A a\na b', {}, 'A-a a-b', /"a" looks like "A".*--names/],
  ['1,2\n2.0,3', {}, '1-2 2.0-3', /"2.0" looks like "2".*--names/],
  ['1,2\n2.0,3', { names: 'ignore-case' }, '1-2 2-3', /3 vertices/],
  [
    'Student A Student B Score\nAnn Bo 1\nBo Cy 2',
    {},
    'Ann-Bo:1 Bo-Cy:2',
    /header "Student A Student B Score"/,
  ],
  ['x,y\nAnn,Bo\nBo,Cy', {}, 'Ann-Bo Bo-Cy', /--no-header/],
  ['Spring term, week 3\n,Mon,Tue\nAnn,1,\nBo,,2', {}, 'Ann-Mon:1 Bo-Tue:2', /title/],
  ['\t"x"\t"y"\n"a"\t"1"\t"2"\n"b"\t"3"\t', {}, 'a-x:1 a-y:2 b-x:3', /TSV/],
  ['Export 2024-03-01\nMentor Mentee\nAnn Bo', {}, 'Ann-Bo', /title/],
  ['Student A,Student B\nStudent 1,Student 2', {}, 'Student 1-Student 2', /header "Student A"/],
  ['u,v\na,b\nb,c', {}, 'u-v a-b b-c', /--header/],
  ['0,1,2\nAnn,Bo,4\nBo,Cy,5', {}, 'Ann-Bo:4 Bo-Cy:5', /--no-header/],
  ['Teams 2024\nAnn Bo\nBo Cy', {}, 'Teams-2024 Ann-Bo Bo-Cy', /--header/],
  ['Class,Mentor,Mentee\n5b,Ann,Bo\n5b,Cy,Di', {}, 'Ann-Bo Cy-Di', /ignored column "Class"/],
  [',u,v,weight\n0,1,2,5\n1,2,3,6', {}, '1-2:5 2-3:6', /edge list/],
  ['1 - 2\n2 -- 3\n3 -> 4', {}, '1-2 2-3 3-4', /4 vertices/],
  ['a,b # first\nb,Room # 5', {}, 'a-b b-Room # 5', /3 vertices/],
  ["a\tb\t{'weight': 2}\nb\tc\t{'kind': 'x', 'weight': 3}", {}, 'a-b:2 b-c:3', /TSV/],
  ['a,b,red\nb,c,blue', { weights: false }, 'a-b b-c', /ignored column 3/],
  [',x,y,Total\na,1,2,3\nb,3,,3\nTotal,4,2,6', {}, 'a-x:1 a-y:2 b-x:3', /line 4 was skipped as a total/],
  [',p,q\na,x,\nb,,X', {}, 'a-p b-q', /2 edges$/],
  ['Who\t1\t2\n1\t5\t6', { format: 'table' }, '1 (row)-1 (column):5 1 (row)-2:6', /3 vertices/],
  ['Ann,Bo\nann,Cy\nBo,Cy', { names: 'ignore-case' }, 'Ann-Bo Ann-Cy Bo-Cy', /3 vertices/],
  ['a b 1,5\nb c 1,250', {}, 'a-b:1.5 b-c:1.25', /space/],
  ['a;b;1.250', { decimal: 'comma' }, 'a-b:1250', /semicolons/],
  ["a b {'weight': 2, 'kind': 'x'}\nb c {'weight': 3}", {}, 'a-b:2 b-c:3', /space/],
  ['a b # first\nb c', {}, 'a-b b-c', /3 vertices/],
  ['p,q,r,s\n1,a,5,b', { columns: ['S', '2', 'r'] }, 'b-a:5', /header "s", "q", "r"/],
  ['a:b\nb:c', { delimiter: ':' }, 'a-b b-c', /separated by ":"/],
  [Buffer.from('\xe8,b', 'latin1'), { encoding: 'windows-1250' }, 'č-b', /CSV/],
  [',x,y\nAnn,1,\nBo,0,2', {}, 'Ann-x:1 Bo-x:0 Bo-y:2', /rows against columns/],
  ['\t1\t2\n1\t5\t\n2\t\t6', {}, '1 (row)-1 (column):5 2 (row)-2 (column):6', /both sides/],
  ['Who,x,y\nAnn,1,\nBo,3,2', { format: 'table' }, 'Ann-x:1 Bo-x:3 Bo-y:2', /rows against columns/],
])('reads %j with %j', async (content, options, edges, said) => {
  expect(await read(content, options)).toMatchObject({ edges, said: expect.stringMatching(said) });
});

test.each([
  ['a b 1\nb c heavy', /line 2: the weight "heavy" is not a number/],
  ['a,b,x\nb,c,1', /line 1: the weight "x"/],
  ['source,weight\na,1\nb,2', /line 1: .*column of names is missing/],
  ['a b 1e999', /line 1: the weight/],
  ['a b\nc\nd e', /line 2: an edge needs two names/],
  ['a b 1\nb c', /line 2: .*no weight/],
  ['a b 1\nb a 2', /line 2: .*2 here and 1 on line 1.*--duplicates/],
  ['a;b;1,234', /line 1: .*--decimal/],
  ['source,target,weight\na,b,1,5', /line 2: the row has 4 cells/],
  ['pilot,plane\nAnn,P1\nBo,P1', /line 1: .*--header.*--no-header/],
  ['4 3\n1 2\n2 3\n1 4', /line 1: .*--header.*--no-header/],
  ['Who,x,y\nAnn,1,4\nBo,3,2', /--format table/],
  ['0 1 1\n1 0 1\n1 1 0', /matrix without names/],
  ['a,b,c\nb,c,d\nc,a,b', /holds names too.*--columns/],
  ['Ann,Bo\nann,Cy\nBo,Cy', /line 2: "ann" looks like "Ann" on line 1.*--names ignore-case.*--names exact/],
  ["O'Neil,Bo\nBo,O’Neil", /line 2: .*looks like/],
  ['Ann Lee,Bo\nBo,Ann\u00a0Lee', /line 2: .*looks like/],
  ['from,to\nLee, Ann,Bo\nBo,Cy', /line 2: the row has 3 cells/],
  ['a,b,1\nb,c,2\nc,Al', /line 3: .*cut off/],
  [',x,y,z\na,1,2,3\nb,2', /line 3: .*cut off/],
  [
    `500 9000\n${Array.from({ length: 200 }, (_, end) => `${end} ${end + 1}\n`).join('')}`,
    /line 1: .*cut off/,
  ],
  ['(1, 2)\n(2, 3)', /pairs in brackets/],
  ['1: 2 3\n2: 3 4', /lists of neighbours/],
  ['/* made by a tool */\ngraph {\n0 -- 1;\n}', /DOT/],
  ['a,b\nb,"c', /line 2: a quote opens/],
  [',x,x\na,1,2', /two columns are named "x"/],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('reads the chosen sheet of a workbook', async () => {
  const workbook = await writeTable(
    [
      { name: 'List', rows: [['Our pairs'], [], ['', 'From', 'To', 'Cost'], ['', '007', 8, 1.125]] },
      {
        name: 'Grid',
        rows: [
          ['', 'x', 'y'],
          ['a', '', 2],
        ],
      },
    ],
    'xlsx',
  );
  expect(await read(workbook)).toMatchObject({
    edges: '007-8:1.125',
    said: expect.stringMatching(/--sheet/),
  });
  expect((await read(workbook, { sheet: 'grid' })).edges).toBe('a-y:2');
  await expect(read(workbook.subarray(0, 900))).rejects.toThrow(/damaged or cut off/);
});

test('where weights are to be used, a third column must hold them', async () => {
  await expect(read('a,b,red\nb,c,blue', { weights: true })).rejects.toThrow(/line 1: the weight "red"/);
});

test('many names keep their vertices', async () => {
  const names = Array.from({ length: 30_000 }, (_, rank) => `é${rank.toString(36)}`);
  names.push('x'.repeat(70_000));
  const loaded = await read(
    names
      .slice(1)
      .map((name, rank) => `${names[rank]},${name}\n`)
      .join(''),
    { header: false },
  );
  expect(loaded.names).toEqual(names);
  expect(loaded.graph.to.every((to, edge) => to === edge + 1 && loaded.graph.from[edge] === edge)).toBe(true);
});
