/** A binary min-heap of vertices. A vertex may be in it several times, with different keys. */
export class VertexHeap {
  private readonly keys: number[] = [];
  private readonly vertices: number[] = [];

  /** Infinity where the heap is empty. */
  get leastKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, vertex: number): void {
    const { keys, vertices } = this;
    let hole = keys.length;
    for (let parent = (hole - 1) >> 1; hole > 0 && keys[parent] > key; parent = (hole - 1) >> 1) {
      keys[hole] = keys[parent];
      vertices[hole] = vertices[parent];
      hole = parent;
    }
    keys[hole] = key;
    vertices[hole] = vertex;
  }

  pop(): number {
    const { keys, vertices } = this;
    const least = vertices[0];
    const last = keys.length - 1;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[hole] = keys[child];
      vertices[hole] = vertices[child];
      hole = child;
    }
    keys[hole] = keys[last];
    vertices[hole] = vertices[last];
    keys.pop();
    vertices.pop();
    return least;
  }
}
