/** The strongly connected components, each before those that it leads to. Meant for graphs of tables, not of rows. */
export function components<Node>(nodes: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[][] {
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const result: Node[][] = [];

  function visit(node: Node): number {
    const own = order.size;
    order.set(node, own);
    const position = open.push(node) - 1;
    let lowest = own;
    for (const other of next(node)) {
      const seen = order.get(other);
      if (seen === undefined) lowest = Math.min(lowest, visit(other));
      else if (open.includes(other)) lowest = Math.min(lowest, seen);
    }
    if (lowest === own) result.push(open.splice(position));
    return lowest;
  }

  // Backwards, so that nodes without an order between them keep theirs.
  for (const node of [...nodes].reverse()) if (!order.has(node)) visit(node);
  return result.reverse();
}

/** A graph that stays free of cycles by declining the edges that would close one. */
export class Precedence<Node> {
  readonly #after = new Map<Node, Set<Node>>();

  add(node: Node): Node {
    if (!this.#after.has(node)) this.#after.set(node, new Set());
    return node;
  }

  /** False if `second` has to come first already. */
  require(first: Node, second: Node): boolean {
    const reached = new Set([second]);
    for (const node of reached) for (const other of this.#after.get(node) ?? []) reached.add(other);
    if (reached.has(first)) return false;
    this.#after.get(first)?.add(second);
    return true;
  }

  sorted(): Node[] {
    return components(this.#after.keys(), (node) => this.#after.get(node) ?? []).flat();
  }
}
