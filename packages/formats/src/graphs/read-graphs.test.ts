import { gzipSync } from 'node:zlib';
import { InputError, Random } from '@divmatch/graph';
import { describe, expect, test } from 'vitest';
import { bytesOf, entriesOf, read } from '../reading.fixture.js';
import { loadGraph, readGraphs } from './read-graphs.js';

const matrix = (kind, rest) => `%%MatrixMarket matrix ${kind}\n% note\n${rest}`;
const graphml = (inner) => `<?xml version="1.0"?>\n<graphml>
<key id="n" for="node" attr.name="label"/><key id="w" for="edge" attr.name="weight"><default>1</default></key>
<graph edgedefault="directed">${inner}</graph></graphml>`;

// The first two lines are the examples of the formats' specification.
const samples = [
  ['DQc', '0-2 1-3 0-4 3-4'],
  [':Fa@x^', '0-1 0-2 1-2 5-6'],
  [':Fa@x^~', '0-1 0-2 1-2 5-6'],
  ['>>graph6<<A_\r\n', '0-1'],
  [`~??~_${'?'.repeat(325)}`, '0-1'],
  ['&AW', '0-1'],
  ['c hello\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ns 11', '1-2 2-3'],
  ['p sp 3 2\na 1 2 7\na 3 2 -1.5', '1-2:7 3-2:-1.5'],
  ['p tw 4 2\n1 2\nc between\n2 3', '1-2 2-3'],
  [matrix('coordinate pattern symmetric', '3 3 3\n1 1\n2 1\n3 2'), '2-1 3-2'],
  [matrix('coordinate real general', '2 3 2\n1 1 .5\n2 3 1D2'), 'r1-c1:0.5 r2-c3:100'],
  [matrix('array integer general', '2 2\n1\n2\n0\n4'), 'r1-c1:1 r2-c1:2 r2-c2:4'],
  [matrix('array real symmetric', '3 3\n0\n5\n0\n0\n6\n0'), '2-1:5 3-2:6'],
  ['*Vertices 3\n1 "A b" 0.1 0.2\n2 c\n3 "d"\n*Arcs\n1 2 4 c Red\n*Edges\n2 3', 'A b-c:4 c-d:1'],
  ['*Network x\n*vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2', '1-2 1-3'],
  ['*Vertices 3 1\n*Matrix\n2 3', '1-2:2 1-3:3'],
  [
    'Creator "x"\ngraph\n[ edge [ source 1 target 2 value 3 ]\nnode [ id 1 label "Zo&euml; ]" graphics [ id 9 ] ] # c\nnode [ id 2 label "&#66;o" ] ]',
    'Zoë ]-Bo:3',
  ],
  ['graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]', '1-2'],
  [
    graphml(
      '<node id="1"><data key="n">a&amp;b</data></node><node id="2"><data key="n"><![CDATA[c]]></data></node><edge source="1" target="2"/>',
    ),
    'a&b-c:1',
  ],
  [
    graphml(
      '<node id="a"><graph><node id="b"/></graph></node><edge source="a" target="b"><data key="w">2</data></edge>',
    ),
    'a-b:2',
  ],
  [
    '{"graph":{},"nodes":[{"id":"__proto__"},{"id":2}],"edges":[{"source":"__proto__","target":2,"weight":3,"key":0}]}',
    '__proto__-2:3',
  ],
  ['{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":2}]}', 'b-a:2'],
  [
    '{"options":{"type":"mixed"},"nodes":[{"key":"1","attributes":{"label":"a"}},{"key":"2","attributes":{"label":"b"}}],"edges":[{"source":"1","target":"2","attributes":{"weight":5}}]}',
    'a-b:5',
  ],
  ['[["007","1e3",2],\n["1e3",4,{"weight":3}]]', '007-1e3:2 1e3-4:3'],
  ['source;target;weight\n"a b";c;1,5\nc;d;2', 'a b-c:1.5 c-d:2'],
  [',x,y\na,1,\nb,2,3', 'a-x:1 b-x:2 b-y:3'],
];

test.each(samples)('tells %j by its content, also packed or in UTF-16', async (text, edges) => {
  for (const content of [text, gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect((await read(content)).edges).toBe(edges);
  }
});

test('keeps isolated vertices, sides, and with mutual the undirected edges', async () => {
  expect((await read('p edge 3 0')).names).toEqual(['1', '2', '3']);
  expect([...(await read(matrix('coordinate pattern general', '1 2 0'))).sides]).toEqual([0, 1, 1]);
  const network = '*Vertices 4\n*Arcs\n1 2\n2 1\n2 3\n*Edges\n3 4';
  expect((await read(network, { mutual: true })).edges).toBe('1-2 3-4');
  expect((await read(network)).said).toMatch(/read as undirected/);
  expect((await read('p tw 2 1', { format: 'edges', columns: ['1', '2'] })).edges).toBe('p-tw');
});

describe('a file of many graphs', () => {
  test('goes on after a malformed line', async () => {
    const entries = await entriesOf('A_\n\nDQ\nBw', { file: 'a.g6' });
    expect(() => loadGraph(entries[1])).toThrow(/a.g6, line 3: .*3 characters/);
    expect(loadGraph(structuredClone(entries[2])).graph.edgeCount).toBe(3);
  });

  test('gives each graph before the next line is asked for', async () => {
    const events = [];
    async function* pipe() {
      for (const piece of ['A', '_\r', '\nBw\n']) {
        events.push('read');
        yield bytesOf(piece);
      }
    }
    for await (const { line } of readGraphs(pipe())) events.push(line);
    expect(events).toEqual(['read', 'read', 1, 'read', 2]);
  });
});

test.each([
  ['a binary file', Uint8Array.of(0x89, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13), /binary/],
  ['cut-off gzip', gzipSync('a b\nb c\n').subarray(0, 20), /gzip data is damaged/],
  ['a gzip bomb', gzipSync(Buffer.alloc(40e6, 'a b\n')), /decompresses to more/],
  [
    'mixed encodings',
    Buffer.concat([bytesOf('é ü\n'), Buffer.from('\xe9 b', 'latin1')]),
    /line 2: .*--encoding/,
  ],
  ['cut-off DIMACS', 'p edge 3 2\ne 1 2\n', /line 2: .*promises 2 edges/],
  ['a vertex out of range', 'p edge 3 1\ne 1 4', /line 2: vertex 4 is out of range/],
  ['four billion vertices in DIMACS', 'p edge 4000000000 0', /line 1: .*limit/],
  ['four billion vertices in Pajek', '*Vertices 4000000000', /line 1: .*limit/],
  ['four billion rows', matrix('coordinate real general', '4000000000 1 0'), /line 3: .*limit/],
  ['billions of vertices in sparse6', ':~~C?????', /line 1: .*limit/],
  ['cut-off Matrix Market', matrix('coordinate real general', '2 2 2\n1 1 1'), /line 4: .*cut off/],
  ['cut-off GML', 'graph [\nnode [ id 1', /line 2: .*never closed/],
  ['an unknown node', 'graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]', /line 2: .*"2"/],
  ['cut-off XML', graphml('').slice(0, -5), /line 4: .*cut off/],
  ['XML entities', '<!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>', /entities/],
  ['cut-off JSON', '[[1,2],\n[2,', /line 2: .*cut off/],
  ['a JSON weight', '[[1,2,3],\n[2,3,"x"]]', /line 2: the weight "x"/],
  ['deep JSON', '['.repeat(1e5), /nested more than/],
  ['deep GML', 'graph [ '.repeat(1e5), /nested more than/],
  ['deep XML', '<graphml>'.repeat(1e5), /nested more than/],
  ['a control character', 'a b 1\nb c \x1b[2J', /"\\u001b\[2J"/],
])('refuses %s', async (_, content, message) => {
  const error = await read(content, { file: 'input' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ file: 'input', message: expect.stringMatching(message) });
});

test('a damaged file gives a simple graph or an input error', async () => {
  const random = new Random(1);
  const pieces = [...'"\n\t ,;[]{}<>*#-.019~:\0é', 'null', '1e999', '99999999999', '__proto__', ''];
  const outcomes = { graph: 0, refusal: 0 };
  for (let round = 0; round < 3000; round++) {
    let [text] = samples[round % samples.length];
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const at = random.below(text.length);
      text = text.slice(0, at) + pieces[random.below(pieces.length)] + text.slice(at + random.below(4) ** 2);
    }
    try {
      for (const { graph, names } of (await entriesOf(text)).map(loadGraph)) {
        const pairs = [...graph.from].map((from, edge) => [...new Set([from, graph.to[edge]])].sort());
        expect(new Set(pairs.filter((pair) => pair.length === 2).map(String)).size).toBe(graph.edgeCount);
        expect(new Set(names).size).toBe(graph.vertexCount);
      }
      outcomes.graph++;
    } catch (error) {
      expect(error, `${JSON.stringify(text)}: ${error.stack}`).toBeInstanceOf(InputError);
      outcomes.refusal++;
    }
  }
  expect(Math.min(outcomes.graph, outcomes.refusal)).toBeGreaterThan(150);
});
