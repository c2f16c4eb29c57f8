import { spawnSync } from 'node:child_process';
import { linkSync, lstatSync, openSync, readdirSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { binary, divmatch, folder, read, start, write } from './cli.fixture.js';

const at = (name) => join(folder, name);
const drafts = () => readdirSync(folder).filter((name) => name.endsWith('.part'));

describe('reading flags', () => {
  test.each([
    ['--header', 'pilot,plane\nAnn,P1\nAnn,P1', 'Ann P1'],
    ['--no-header', 'from,to', 'from to'],
    ['--delimiter :', 'a b:c', 'a b c'],
    ['--encoding windows-1250', Buffer.from('\xe8,b', 'latin1'), 'b č'],
    ['--columns q,r', 'p,q,r\n1,a,b', 'a b'],
    ['--format table', 'Who,x\na,1', 'a x'],
    ['--mutual', 'a b\nb a\nc d', 'a b'],
    ['--bipartite', gzipSync('[[1,1]]'), '1 (left) 1 (right)'],
    ['--names ignore-case', 'Ann,Bo\nbo,ann', 'Ann Bo'],
    ['--prefer max-weight --duplicates sum', 'a b 2\nb a 2\nb c 3', 'a b'],
    ['--prefer max-weight --decimal comma', 'a;b;1.250\nb;c;3', 'a b'],
  ])('%s', (flags, input, names) => {
    const { stdout, stderr } = divmatch(`match - --json ${flags}`, input);
    expect(JSON.parse(stdout).pairs.flat().sort().join(' ')).toBe(names);
    expect(stderr).toMatch(/^standard input: .*vertices.*\n$/);
  });

  test('a doubt is one message with file, line and flag', () => {
    write('cased.csv', 'Ann,Bo\nann,Bo');
    expect(divmatch('match cased.csv')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^error: cased.csv, line 2: .*--names ignore-case.*\n$/),
    });
  });

  test('rotate reads its roster and history in the same ways', () => {
    write('people.txt', Buffer.from('\ufeffLee, Ann\r\nLi, Zoë\r\n', 'utf16le'));
    write('past.csv', Buffer.from('Term 1\nWeek;Student A;Student B\n1;lee, ann;Li, Zo\xeb\n', 'latin1'));
    const flags = '--no-header --delimiter none --names ignore-case --history past.csv';
    expect(JSON.parse(divmatch(`rotate people.txt --rounds 1 --json ${flags}`).stdout).repeats).toBe(1);
  });
});

describe('an output file', () => {
  write('input.csv', 'a,b\n');
  linkSync(at('input.csv'), at('hard.csv'));
  symlinkSync('.', at('here'));

  test.each([
    'match input.csv --out hard.csv',
    'kernel here/input.csv -k 1 --out input.csv',
    'solve petersen.g6 --from input.csv --out ./input.csv',
    'rotate class.csv --rounds 1 --history input.csv --out here/input.csv',
  ])('is never an input: %s', (line) => {
    expect(divmatch(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(/overwrite an input/) });
    expect(read('input.csv')).toBe('a,b\n');
  });

  test('is never standard input', () => {
    const stdio = [openSync(at('input.csv'), 'r'), 'pipe', 'pipe'];
    const { status } = spawnSync(process.execPath, [binary, 'match', '-', '--out', at('input.csv')], {
      stdio,
    });
    expect([status, read('input.csv')]).toEqual([2, 'a,b\n']);
  });

  test('keeps the link and the permissions of the one that it replaces', () => {
    write('real.csv', 'earlier');
    chmodSync(at('real.csv'), 0o600);
    symlinkSync('real.csv', at('alias.csv'));
    divmatch('match - --out alias.csv', '=a @b');
    expect(read('real.csv')).toBe("matching,vertex1,vertex2\n1,'=a,'@b\n");
    expect([lstatSync(at('alias.csv')).isSymbolicLink(), statSync(at('real.csv')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });

  test('stays as it was when a later graph is bad', () => {
    write('kernels.json', 'earlier');
    expect(divmatch('kernel - -k 1 --out kernels.json', 'A_\nDQ\n').status).toBe(2);
    expect([read('kernels.json'), drafts()]).toEqual(['earlier', []]);
  });

  test('stays as it was when the run is killed', async () => {
    write('killed.json', 'earlier');
    const { child, until, ended } = start('match - --out killed.json');
    child.stdin.write('A_\nA_\nA_\n');
    await until('stdout', /graph 1/);
    child.kill('SIGKILL');
    await ended;
    expect(read('killed.json')).toBe('earlier');
  });
});
