import type { Absence, Pin } from '@divmatch/rotation';
import { counted } from '../messages.js';
import type { Table } from '../tables/read-table.js';
import { faultIn, summarize } from './cells.js';
import type { Directory } from './directory.js';
import { ignoredColumns, readRoundTable, requireRound } from './round-table.js';

const MAX_RANGE = 5_000;

/** A round may be a range, such as `3-5`. */
export function readAbsences(
  table: Table,
  directory: Directory,
  firstRound: number,
): { absent: Absence[]; summary: string } {
  const layout = readRoundTable(table, directory, 'name,round');
  const absent = layout.rows.flatMap((row) => {
    const cell = row.cells[layout.roundColumn];
    const ends = /^(\d+)\s*[-–]\s*(\d+)$/.exec(cell)?.slice(1) ?? [cell, cell];
    const [first, last] = ends.map((end) => requireRound(table, row, end));
    if (last < first || last - first > MAX_RANGE) {
      throw faultIn(table, row, `"${cell}" is not a rising range of at most ${MAX_RANGE} rounds`);
    }
    const cells = layout.nameColumns
      .map((column) => row.cells[column])
      .filter((name, rank) => name || rank === 0);
    return cells
      .flatMap((name) => directory.require(name, table, row) ?? [])
      .flatMap((name) =>
        Array.from({ length: last - first + 1 }, (_, offset) => ({ name, round: first + offset })),
      );
  });
  const facts = [
    counted(absent.length, 'absence'),
    ...alreadyHeld(absent, firstRound),
    ...ignoredColumns(layout),
  ];
  return { absent, summary: summarize(table, layout.header, facts) };
}

export function readPins(
  table: Table,
  directory: Directory,
  firstRound: number,
  absent: readonly Absence[],
): { pins: Pin[]; summary: string } {
  const layout = readRoundTable(table, directory, 'round,person1,person2');
  const taken = new Map(absent.map(({ name, round }) => [`${round} ${name}`, 'absent']));
  const pins = layout.rows.map((row): Pin => {
    const round = requireRound(table, row, row.cells[layout.roundColumn]);
    const cells = layout.nameColumns.map((column) => row.cells[column]).filter(Boolean);
    if (cells.length !== 2) throw faultIn(table, row, `a pin is a round and two names, not ${cells.length}`);
    const [first, second] = cells.map((cell) => {
      if (round < firstRound) return cell;
      const name = directory.require(cell, table, row);
      if (name === undefined) throw faultIn(table, row, `"${cell}" is no longer on the roster`);
      const clash = taken.get(`${round} ${name}`);
      if (clash) throw faultIn(table, row, `"${name}" cannot be pinned in round ${round}, being ${clash}`);
      taken.set(`${round} ${name}`, `pinned on line ${row.line}`);
      return name;
    });
    return { round, pair: [first, second] };
  });
  const facts = [counted(pins.length, 'pin'), ...alreadyHeld(pins, firstRound), ...ignoredColumns(layout)];
  return { pins, summary: summarize(table, layout.header, facts) };
}

function alreadyHeld(rules: readonly { round: number }[], firstRound: number): string[] {
  const { length } = rules.filter(({ round }) => round < firstRound);
  return length > 0 ? [`${length} ignored, since the new rounds start at ${firstRound}`] : [];
}
