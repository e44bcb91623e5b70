// A small dense basis, kept as its edges: moving along an edge changes its own row by 1 and no other row.

export class Basis {
  /** A row of `size` numbers for each edge. */
  readonly edges: Float64Array;
  /** The row that is about to enter. */
  readonly normal: Float64Array;
  /** Its product with each edge, after `project`. */
  readonly products: Float64Array;

  constructor(readonly size: number) {
    this.edges = new Float64Array(size * size);
    this.normal = new Float64Array(size);
    this.products = new Float64Array(size);
  }

  /** Each row holds one coordinate still. */
  reset(): void {
    this.edges.fill(0);
    for (let row = 0; row < this.size; row++) this.edges[row * (this.size + 1)] = 1;
  }

  /** Fills `products`, and clears `normal`. */
  project(): void {
    const { size, edges, normal, products } = this;
    for (let row = 0; row < size; row++) products[row] = 0;
    for (let axis = 0; axis < size; axis++) {
      const entry = normal[axis];
      if (entry === 0) continue;
      for (let row = 0; row < size; row++) products[row] += entry * edges[row * size + axis];
      normal[axis] = 0;
    }
  }

  /** The projected row takes this one's place. */
  replace(leaving: number): void {
    const { size, products } = this;
    this.scale(leaving, 1 / products[leaving]);
    for (let row = 0; row < size; row++)
      if (row !== leaving && products[row] !== 0) this.add(row, leaving, -products[row]);
  }

  scale(row: number, factor: number): void {
    const { size, edges } = this;
    for (let axis = 0; axis < size; axis++) edges[row * size + axis] *= factor;
  }

  add(row: number, other: number, factor: number): void {
    const { size, edges } = this;
    for (let axis = 0; axis < size; axis++) edges[row * size + axis] += factor * edges[other * size + axis];
  }
}
