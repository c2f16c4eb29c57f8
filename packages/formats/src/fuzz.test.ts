import { gzipSync } from 'node:zlib';
import { InputError, Random } from '@divmatch/graph';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { samples } from './graphs/samples.fixture.js';
import { loadGraph, readRotation, writeTable } from './index.js';
import { bytesOf, entriesOf, read } from './reading.fixture.js';

const PIECES = [...'"\n\t ,;|[]{}<>*#-.019~:\0é', 'null', '1e999', '99999999999', '__proto__', '&#0;', ''];
const random = new Random(1);
const pick = (list) => list[random.below(list.length)];

function damageText(text) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    text = text.slice(0, at) + pick(PIECES) + text.slice(at + random.below(4) ** 2);
  }
  return text;
}

function damageBytes(bytes) {
  const damaged = Uint8Array.from(bytes);
  damaged[random.below(bytes.length)] ^= 1 << random.below(8);
  return random.below(4) ? damaged : damaged.subarray(0, random.below(bytes.length));
}

async function expectSimpleGraphs(content) {
  for (const { graph, names } of (await entriesOf(content)).map(loadGraph)) {
    const pairs = [...graph.from].map((from, edge) => [...new Set([from, graph.to[edge]])].sort());
    expect(new Set(pairs.filter((pair) => pair.length === 2).map(String)).size).toBe(graph.edgeCount);
    expect(new Set(names).size).toBe(graph.vertexCount);
  }
}

/** Packed files have checksums. An empty file is a graph without vertices. */
async function expectUnchanged(bytes) {
  const { edges } = await read(bytes);
  if (bytes.length > 0) expect(edges).toBe('a-b:1 b-c:2');
}

const rotation = {
  roster: 'name,team\nAnn,a\nBo,b\nCy,a\n',
  history: 'round,person1,person2\n1,Ann,Bo\n1,Cy,\n',
  allowed: 'Ann,Bo,1\nBo,Cy,2\n',
  avoid: ',Bo,Cy\nAnn,,x\n',
  absent: 'name,round\nAnn,2-3\n',
  pins: '4,Ann,Bo\n',
};

async function expectRotation(texts) {
  const files = Object.entries(texts).map(([role, text]) => [role, { file: role, bytes: bytesOf(text) }]);
  const { people } = (await readRotation(Object.fromEntries(files))).problem;
  expect(new Set(people.filter(Boolean)).size).toBe(people.length);
}

const workbook = await writeTable(
  [
    ['from', 'to', 'cost'],
    ['a', 'b', 1],
    ['b', 'c', 2],
  ],
  'xlsx',
);
const parts = unzipSync(workbook);
const withDamagedPart = (name) => zipSync({ ...parts, [name]: strToU8(damageText(strFromU8(parts[name]))) });
const withDamagedFile = (role) => ({ ...rotation, [role]: damageText(rotation[role]) });

test.each([
  ['text', 3000, () => damageText(pick(samples)[0]), expectSimpleGraphs],
  ['gzip', 200, () => damageBytes(gzipSync('a b 1\nb c 2')), expectUnchanged],
  ['zip', 150, () => damageBytes(workbook), expectUnchanged],
  ['XML in a workbook', 100, () => withDamagedPart(pick(Object.keys(parts))), expectSimpleGraphs],
  ['files of a rotation', 500, () => withDamagedFile(pick(Object.keys(rotation))), expectRotation],
])('damaged %s: a sound result or an input error', async (_, rounds, damaged, check) => {
  let refusals = 0;
  for (let round = 0; round < rounds; round++) {
    const content = damaged();
    await check(content).catch((error) => {
      expect(error, `${JSON.stringify(content)}: ${error.stack}`).toBeInstanceOf(InputError);
      refusals++;
    });
  }
  expect(Math.min(refusals, rounds - refusals)).toBeGreaterThan(rounds / 50);
});
