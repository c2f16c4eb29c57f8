/** A value, or a promise of it where there is something to wait for. A few promises cost more than a small graph. */
export type Eventual<Value> = Value | Promise<Value>;

/** `then`, but at once where the value is there. */
export function andThen<Value, Next>(
  value: Eventual<Value>,
  next: (value: Value) => Eventual<Next>,
): Eventual<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
