import type { Model } from '../model/model.js';

const MAX_LISTED = 8;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function list(items: readonly (string | number)[]): string {
  if (items.length > MAX_LISTED + 1)
    return `${items.slice(0, MAX_LISTED).join(', ')} and ${items.length - MAX_LISTED} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function listNames({ names }: Model, people: readonly number[]): string {
  return list(people.map((person) => names[person]));
}
